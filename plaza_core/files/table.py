"""One sheet, read by a vocabulary into typed rows. No row that holds data is dropped."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.files import header, limits
from plaza_core.files.asides import Asides, filled_cells
from plaza_core.files.config import CHOICES, FileOptions
from plaza_core.files.headings import Match, Vocabulary
from plaza_core.files.layout import Layout, Problem, RawRow, Sheet, TableRow, brief
from plaza_core.files.lookahead import Lookahead
from plaza_core.files.source import Source
from plaza_core.files.values import Kind, Misread, Style, Undecided, is_empty

_STYLED = {Kind.NUMBER: Kind.NUMBER, Kind.NUMBER_OR_TEXT: Kind.NUMBER, Kind.DATE: Kind.DATE, Kind.TIME: Kind.TIME}
_KEY_SETS_KEPT = 256
_FEWEST_HEADINGS = 3


def _may_be_header(cells: Sequence[Any]) -> bool:
    return len(filled_cells(cells)) >= _FEWEST_HEADINGS and not header.has_figures(cells, 1)


class Table:
    """`found` says whether the sheet has the vocabulary's header; if not, `nearest` is the row most like one."""

    def __init__(self, source: Source, sheet: Sheet, vocabulary: Vocabulary, options: FileOptions) -> None:
        self._source, self.sheet, self._vocabulary, self._options = source, sheet, vocabulary, options
        self._rows = Lookahead(sheet.rows)
        self._style = Style(options.decimal, options.date_order)
        self._style.point_by_default = sheet.delimiter == "," or sheet.format in ("json", "jsonl", "xml")
        self._layouts: dict[tuple[str, ...], Layout] = {}
        self.asides = Asides()
        self._fewest_cells = 0
        self._rivals: dict[str, int] = {}
        self.layout = Layout(source.name, sheet.format, sheet.name, source.packed, source.encoding, sheet.delimiter)
        self.nearest: Sequence[str] = ()
        self.first_problem: Phrase | None = None
        self.found = self._find_keys() if sheet.keyed else self._find_header()

    def start(self) -> None:
        """Learns from the first rows how values are written. What stays ambiguous stops the work before it begins."""
        self._refuse_rivals(self.layout, self._rivals)
        sample = [] if self._source.live else list(islice(self._rows.ahead(), limits.SAMPLE_ROWS))
        undecided = [row for row in sample if not self._observe(row[1])]
        if self.sheet.format == "csv":
            self._fewest_cells = self._needed_width([cells for _, cells in sample if isinstance(cells, list)])
        for line, cells in undecided:
            self.convert(line, cells)
        shown = {"decimal": self._style.decimal, "date_order": self._style.date_order}
        self.layout = replace(self.layout, encoding=self._source.encoding, **shown)  # type: ignore[arg-type]
        self._layouts.clear()
        self.asides.after_total = False

    def preview(self) -> list[TableRow]:
        """The readable among the first rows, which are still to come. A pipe gives none."""
        rows = []
        for line, cells in [] if self._source.live else list(islice(self._rows.ahead(), limits.SAMPLE_ROWS)):
            if isinstance(cells, dict):
                rows.append(self._typed(line, self._layout_of(tuple(cells)), list(cells.values())))
            elif isinstance(cells, list):
                rows.append(self._typed(line, self.layout, cells))
        return [row for row in rows if row.values and not row.problems]

    def sample(self, column: str | int) -> list[Any]:
        """A column's first filled cells, as written. A pipe gives none, since it might make us wait."""
        index = column if isinstance(column, int) else self.layout.columns.get(column)
        if index is None or self._source.live or self.sheet.keyed:
            return []
        rows = (cells for _, cells in islice(self._rows.ahead(), limits.SAMPLE_ROWS) if isinstance(cells, list))
        return [cells[index] for cells in rows if len(cells) > index and not is_empty(cells[index])]

    def leave_out(self, name: str) -> None:
        """For a column whose cells belie its heading."""
        self.layout = replace(self.layout, columns={key: at for key, at in self.layout.columns.items() if key != name})

    def take(self, name: str, index: int) -> None:
        """For a column whose cells show what its heading does not."""
        columns = {key: at for key, at in self.layout.columns.items() if at != index} | {name: index}
        self.layout = replace(self.layout, columns=dict(sorted(columns.items(), key=lambda item: item[1])))

    def raw_rows(self) -> Lookahead[RawRow]:
        return self._rows

    def __iter__(self) -> Iterator[TableRow]:
        last, elsewhere = self.layout.header_line, False
        for line, cells in self._rows:
            row = self.convert(line, cells)
            # Any header ends another table, even one that cannot be read: what follows it may be trades.
            elsewhere = elsewhere and not (isinstance(cells, list) and _may_be_header(cells))
            suspect = row and (row.problems or (len(row.values) < 2 and "msg" not in row.values))
            if row and suspect and not self.sheet.keyed and self._starts_section(row):
                self.asides.skip(line)
            elif row and suspect and line > last + 1 and self._is_other_header(row.cells):
                self.asides.other_tables.append(line)
                elsewhere = True
            elif row and not (elsewhere and self._is_foreign(row)):
                last, elsewhere, self.asides.after_total = line, False, False
                yield row

    def close(self) -> None:
        self._rows.close()

    def convert(self, line: int, cells: Sequence[Any] | dict[str, Any] | Problem) -> TableRow | None:
        """None for a row that is blank, or a total, a title or the header again."""
        if isinstance(cells, Problem):
            return TableRow(line, self.layout, (), {}, (cells,))
        if isinstance(cells, dict):
            return self._typed(line, self._layout_of(tuple(cells)), list(cells.values()))
        first = next((cell for cell in cells if not is_empty(cell)), None)
        if first is None:
            return None
        if not self.asides.at_sight(first, cells):
            row = self._typed(line, self.layout, cells)
            if not self.asides.on_reading(row):
                return row
        self.asides.skip(line)
        return None

    def read(self, row: TableRow, name: str, kind: Kind) -> Any:
        """One cell, as `kind`. Raises Misread."""
        index = row.layout.columns[name]
        try:
            return self._style.read(kind, row.cells[index], name)
        except Undecided:
            return self._settle(row, name, kind)

    def _find_header(self) -> bool:
        if self.sheet.headings is not None:
            headings = tuple(map(str, self.sheet.headings))
            found: header.Header | list[str] = header.Header(0, headings, self._match(headings), frozenset())
        else:
            found = header.find_header(self._rows, self._vocabulary, self._match)
        if isinstance(found, list):
            self.nearest = found
            return False
        if self.sheet.headings is None and self._is_other_header(found.headings):
            found = self._later_header(found)
        self._adopt(found)
        return self._vocabulary.is_header(found.match.columns)

    def _later_header(self, first: header.Header) -> header.Header:
        """Holdings have a price and a quantity too. They give way to a table below that is surely the wanted one."""
        ahead = [] if self._source.live else list(islice(self._rows.ahead(), limits.ROWS_ABOVE_HEADER))
        rest = Lookahead(ahead)
        while isinstance(found := header.find_header(rest, self._vocabulary, self._match), header.Header):
            if not self._is_other_header(found.headings):
                self.asides.other_tables.append(first.line)
                for _ in range(sum(line <= found.line for line, _ in ahead)):
                    next(self._rows)
                return found
        return first

    def _adopt(self, found: header.Header) -> None:
        self.nearest, self._rivals = found.headings, found.match.rivals
        self.asides.learn(found)
        layout = self._laid_out(found.headings, found.match)
        self.layout = replace(layout, header_line=found.line)

    def _find_keys(self) -> bool:
        if self.sheet.format == "jsonl" and self._vocabulary.takes_any_line:
            return True
        for line, record in islice(self._rows.ahead(), limits.ROWS_ABOVE_HEADER):
            if isinstance(record, Problem):
                self.first_problem = self.first_problem or texts.AT_ROW(
                    place=self.layout.place, row=line, problem=record.phrase
                )
            if isinstance(record, dict):
                self.nearest = self.nearest or list(record)
                found = self._match(tuple(record))
                if self._vocabulary.is_header(found.columns):
                    self.layout, self._rivals = self._laid_out(tuple(record), found), found.rivals
                    return True
        return False

    def _match(self, headings: Sequence[Any]) -> Match:
        return self._vocabulary.match(headings, self._options.columns)

    def _laid_out(self, headings: tuple[str, ...], found: Match) -> Layout:
        layout = self._vocabulary.refine(replace(self.layout, headings=headings, columns=found.columns))
        return replace(layout, **{key: given for key in CHOICES if (given := getattr(self._options, key))})

    def _layout_of(self, keys: tuple[str, ...]) -> Layout:
        if keys not in self._layouts:
            if len(self._layouts) >= _KEY_SETS_KEPT:
                self._layouts.clear()
            found = self._match(keys)
            self._layouts[keys] = self._laid_out(keys, found)
            self._refuse_rivals(self._layouts[keys], found.rivals)
        return self._layouts[keys]

    @staticmethod
    def _refuse_rivals(layout: Layout, rivals: dict[str, int]) -> None:
        for name, index in rivals.items():
            if name in layout.columns and index not in layout.columns.values():
                both = [f"{column + 1} ({brief(layout.headings[column])})" for column in (layout.columns[name], index)]
                raise PlazaError(texts.IN_FILE(place=layout.place, problem=texts.TWO_COLUMNS(field=name, columns=both)))

    def _needed_width(self, sample: list[list[Any]]) -> int:
        """Some programs leave out a row's last empty cells. A row without a cell that all others fill is cut short."""
        used = sorted(self.layout.columns.values(), reverse=True)
        whole = [cells for cells in sample if len(cells) > used[0] and header.has_figures(cells, 1)]
        whole = [cells for cells in whole if not self.asides.includes(cells)]
        if not whole and not self._source.live:
            return 0
        return next((index + 1 for index in used if not any(is_empty(cells[index]) for cells in whole)), 0)

    def _typed(self, line: int, layout: Layout, cells: Sequence[Any]) -> TableRow:
        row = TableRow(line, layout, cells, {})
        width, kinds, problems = len(layout.headings), self._vocabulary.kinds, []
        if len(cells) < self._fewest_cells or (
            self.sheet.format != "workbook" and not all(map(is_empty, cells[width:]))
        ):
            problems.append(Problem(None, None, texts.WRONG_WIDTH(got=len(cells), expected=width)))
        for name, index in layout.columns.items():
            if index < len(cells) and cells[index] is not None and cells[index] != "":
                try:
                    if (value := self.read(row, name, kinds[name])) is not None:
                        row.values[name] = value
                except Misread as misread:
                    problems.append(Problem(name, cells[index], misread.text(got=brief(cells[index]))))
        return row._replace(problems=tuple(problems)) if problems else row

    def _observe(self, cells: Any) -> bool:
        """Lets the style see a row. Returns whether it could read it without doubt."""
        if isinstance(cells, Problem):
            return True
        layout = self._layout_of(tuple(cells)) if isinstance(cells, dict) else self.layout
        cells = list(cells.values()) if isinstance(cells, dict) else cells
        certain = True
        for name, index in layout.columns.items():
            kind = _STYLED.get(self._vocabulary.kinds[name])
            try:
                if kind and index < len(cells) and isinstance(cells[index], str):
                    self._style.read(kind, cells[index], name)
            except Misread as misread:
                certain &= not isinstance(misread, Undecided)
        return certain

    def _settle(self, row: TableRow, name: str, kind: Kind) -> Any:
        """Looks further into the file, to its end if need be, for a cell that shows how this one is meant."""
        cell = row.cells[row.layout.columns[name]]
        own = dict(zip(row.layout.headings, row.cells, strict=False)) if self.sheet.keyed else row.cells
        for cells in chain([own], (cells for _, cells in self._rows.ahead())):
            self._observe(cells)
            with suppress(Undecided):
                return self._style.read(kind, cell, name)
        self._style.point_by_default = True
        self._style.hints = self._options.hints
        try:
            return self._style.read(kind, cell, name)
        except Undecided as doubt:
            heading, problem = row.layout.headings[row.layout.columns[name]], doubt.text(got=brief(cell))
            raise PlazaError(
                texts.AT_CELL(place=row.layout.place, row=row.line, column=heading, problem=problem)
            ) from None

    def _starts_section(self, row: TableRow) -> bool:
        """A header with other columns, which then holds; or a caption before a header or after a total."""
        filled = filled_cells(row.cells)
        if header.is_numbering(filled):
            return True
        if len(filled) == 1 and not header.has_figures(filled, 1):
            following = (cells for _, cells in islice(self._rows.ahead(), 0 if self._source.live else 3))
            heading = next((cells for cells in following if isinstance(cells, list) and any(cells)), None)
            titled = heading is not None and (self._is_header(heading) or self._is_other_header(heading))
            return self.asides.after_total or titled
        if not self._is_header(row.cells) or (self._is_other_header(row.cells) and not self._is_plain_itself()):
            return False
        found = header.find_header(Lookahead([(row.line, list(row.cells))]), self._vocabulary, self._match)
        if isinstance(found, header.Header):
            self._adopt(found)
            self._refuse_rivals(self.layout, self._rivals)
            self._fewest_cells = 0
        return isinstance(found, header.Header)

    def _is_other_header(self, cells: Sequence[Any]) -> bool:
        if self.sheet.keyed or not _may_be_header(cells):
            return False
        return self._vocabulary.is_other_table(cells, self._match(cells).columns)

    def _is_plain_itself(self) -> bool:
        """Whether the wanted table could as well be taken for another."""
        return self._is_other_header(self.layout.headings)

    def _is_foreign(self, row: TableRow) -> bool:
        """Under another table's header, only a whole and readable row shows that ours has resumed."""
        return bool(row.problems) or not self.layout.columns.keys() & self._vocabulary.key_fields <= row.values.keys()

    def _is_header(self, cells: Sequence[Any]) -> bool:
        return not header.has_figures(cells, 1) and self._vocabulary.is_header(
            self._vocabulary.match(cells, {}).columns
        )
