"""A file as the rows of every sheet that a vocabulary knows."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, Self

from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions, unknown_key
from plaza_core.files.headings import Vocabulary
from plaza_core.files.layout import Note, Sheet, TableRow, brief, ignore
from plaza_core.files.sheets import read_sheets
from plaza_core.files.source import Source, StrPath
from plaza_core.files.table import Table

_HEADINGS_SHOWN = 20


class TableFile:
    """A context manager that is read once. A file with no such table, or no row in it, raises PlazaError."""

    def __init__(
        self, path: StrPath, vocabulary: Vocabulary, options: FileOptions | None = None, note: Note = ignore
    ) -> None:
        self._vocabulary, self.options, self._note = vocabulary, options or FileOptions(), note
        for name in self.options.columns.keys() - vocabulary.kinds.keys():
            raise PlazaError(unknown_key("columns.", name, vocabulary.kinds))
        self.has_several_sheets = False
        self.source = Source(path, self.options.encoding)
        try:
            self._tables = self._started(self._wanted_tables())
            self._table = next(self._tables)
        except BaseException:
            self.source.close()
            raise
        self.layout = self._table.layout
        """The first table's."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._table.close()
        self.source.close()

    def __iter__(self) -> Iterator[TableRow]:
        empty = True
        for table in self.tables():
            for row in table:
                empty = False
                yield row
        if empty:
            raise self.no_rows()

    def convert(self, line: int, cells: Sequence[Any]) -> TableRow | None:
        """A row that the caller has split itself. None for one that is blank, a total, a title or the header."""
        return self._table.convert(line, cells)

    def tables(self) -> Iterator[Table]:
        for self._table in chain([self._table], self._tables):  # noqa: B020
            yield self._table
            asides, place = self._table.asides, self._table.layout.place
            if asides.count:
                rows = [*asides.first_lines, *["…"] * (asides.count > len(asides.first_lines))]
                self._note(texts.ROWS_SKIPPED(place=place, count=asides.count, rows=rows))
            if asides.other_tables:
                self._note(texts.TABLES_SKIPPED(place=place, rows=asides.other_tables[:_HEADINGS_SHOWN]))

    def no_rows(self) -> PlazaError:
        return PlazaError(texts.NO_ROWS(place=self.layout.place))

    def _accepts(self, table: Table) -> bool:
        return table.found

    def _start(self, table: Table) -> None:
        found = self._vocabulary.match(table.layout.headings, self.options.columns).columns
        missing = [place for name, place in self.options.columns.items() if place and name not in found]
        if missing and not table.sheet.keyed and not self.has_several_sheets:
            problem = texts.NO_SUCH_COLUMN(column=brief(missing[0]), headings=_shown(table.layout.headings))
            raise PlazaError(texts.IN_FILE(place=table.layout.place, problem=problem))
        table.start()
        self._note(table.layout.describe())

    def _started(self, tables: Iterator[Table]) -> Iterator[Table]:
        for table in tables:
            self._start(table)
            yield table

    def _wanted_tables(self) -> Iterator[Table]:
        tables: Iterator[Table] | list[Table] = (
            Table(self.source, sheet, self._vocabulary, self.options) for sheet in self._sheets()
        )
        needed: set[str] | None = None
        if self.source.workbook:
            tables = list(tables)
            needed = max((self._key_fields(table) for table in tables if table.found), key=len, default=None)
            self.has_several_sheets = sum(self._is_wanted(table, needed) for table in tables) > 1
        nearest: Sequence[str] = ()
        passed_over, any_read, broken = [], False, None
        for table in tables:
            if self._is_wanted(table, needed):
                self.has_several_sheets |= any_read
                needed, any_read = self._key_fields(table) if needed is None else needed, True
                yield table
            else:
                nearest = max(nearest, table.nearest, key=lambda row: (self._score(list(row)), len(row)))
                passed_over += [table.sheet.name] * bool(self.source.workbook and table.nearest)
                broken = broken or table.first_problem
                table.close()
        if broken and not any_read and not nearest:
            raise PlazaError(broken)
        if not any_read:
            raise PlazaError(texts.NO_TABLE(file=self.source.name, what=self._vocabulary.what, found=_shown(nearest)))
        if passed_over:
            self._note(texts.SHEETS_SKIPPED(file=self.source.name, sheets=passed_over))

    def _is_wanted(self, table: Table, needed: set[str] | None) -> bool:
        return self._accepts(table) and self._key_fields(table) >= (needed or set())

    def _sheets(self) -> Iterator[Sheet]:
        wanted = (self.options.sheet or "").strip().casefold()
        others: list[str] = []
        found = False
        for sheet in read_sheets(self.source, self.options, self._score):
            if not wanted or sheet.name.strip().casefold() in ("", wanted):
                found = True
                yield sheet
            elif len(others) < _HEADINGS_SHOWN:
                others.append(sheet.name)
        if wanted and not found:
            raise PlazaError(texts.NO_SUCH_SHEET(file=self.source.name, sheet=self.options.sheet, sheets=others))

    def _key_fields(self, table: Table) -> set[str]:
        return table.layout.columns.keys() & self._vocabulary.key_fields

    def _score(self, cells: list[str]) -> tuple[bool, int]:
        return self._vocabulary.score(cells, self.options.columns)


def _shown(headings: Sequence[str]) -> list[str]:
    return [brief(heading) for heading in headings if heading][:_HEADINGS_SHOWN]
