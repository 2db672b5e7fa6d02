"""Tells the rows around the data from the data: totals, repeated titles and headers, page numbers, signatures."""

import re
from collections.abc import Sequence
from typing import Any

from plaza_core.files.header import Header, has_figures, is_figure, is_numbering, shape
from plaza_core.files.layout import TableRow
from plaza_core.files.values import is_empty

_TOTAL_WORDS = r"(?:grand |sub-? ?|общий |загальний )?(?:totals?|итог[ои]?|всего|разом|[ув]сього|підсумок)"
_TOTAL = re.compile(
    rf"\W*{_TOTAL_WORDS}(?:\W*|\s*[:(].*|\s+(?:по|за|на|for|of|by|сделок|угод|trades)\b.*)", re.I | re.S
)
_LOOSE_TOTAL = re.compile(rf"\W*{_TOTAL_WORDS}\b.*|.*\s{_TOTAL_WORDS}\W*", re.I | re.S)
_ASIDE = re.compile(
    r"\s*(?:```|//|#(?![A-Z/0!]{3})|[-=_*\s]{3,}$|\(\d+ rows?\b|(?:page|стр|страница|стор|сторінка|лист|аркуш)\.? *\d"
    r"|(?:generated|exported|printed|signature|end of|сформирован|сформован|дата формирования|дата формування"
    r"|исполнитель|виконавець|подпись|підпис|руководитель|керівник|конец отч|кінець зві"
    r"|(?:главный |головний )?бухгалтер|(?:генеральн[ыи]й )?директор|chief accountant|prepared by|checked by)"
    r"|\D*_{4})",
    re.IGNORECASE,
)
_SUMMED = frozenset({"qty", "lots", "bought", "sold", "volume", "nkd_1", "commission"})
_LINES_LISTED = 10


class Asides:
    """Knows one table's asides, and keeps count of those that were skipped."""

    def __init__(self) -> None:
        self._shapes: set[str] = set()
        self._first_heading = ""
        self._fields = 0
        self.after_total = False
        self.other_tables: list[int] = []
        """The lines of their headers."""
        self.count = 0
        self.first_lines: list[int] = []

    def learn(self, header: Header) -> None:
        self._shapes |= header.shapes - {""}
        self._first_heading = next(filter(None, header.headings), "")
        self._fields = len(header.match.columns)

    def skip(self, line: int) -> None:
        if line not in self.first_lines:
            self.count += 1
            self.first_lines += [line] * (len(self.first_lines) < _LINES_LISTED)

    def at_sight(self, first: Any, cells: Sequence[Any]) -> bool:
        """Asks first a quick question of the first filled cell, which most rows of data fail."""
        if not isinstance(first, str) or first[0].isdigit():
            return False
        suspect = (
            first.strip() == self._first_heading or _LOOSE_TOTAL.fullmatch(first[:200]) or _ASIDE.match(first[:200])
        )
        return bool(suspect) and self.includes(cells)

    def on_reading(self, row: TableRow) -> bool:
        under_header = row.line == row.layout.header_line + 1
        if under_header and (row.problems or "issue_name" in row.values) and is_numbering(filled_cells(row.cells)):
            return True
        if row.problems:
            return self.includes(row.cells)
        return 2 * len(row.values) <= self._fields and (self.includes(row.cells) or _is_bare_total(row))

    def includes(self, cells: Sequence[Any]) -> bool:
        filled = filled_cells(cells)
        whole = len(filled) >= self._fields
        if is_total(filled, whole):
            self.after_total = True
            return True
        return (shape(cells) in self._shapes and not has_figures(cells, 2)) or _is_remark(filled, whole)


def filled_cells(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in cells if not is_empty(cell)]


def _is_bare_total(row: TableRow) -> bool:
    """Sums without a label, under a table whose other columns are all blank there."""
    return bool(row.values) and row.values.keys() <= _SUMMED and len(row.layout.columns.keys() - _SUMMED) > 2


def is_total(filled: Sequence[Any], whole_row: bool) -> bool:
    """A label and sums. An issuer may be called Total too, but its row is whole and has more words in it."""
    labels = [cell[:200] for cell in filled if not is_figure(cell)]
    if whole_row:
        return len(labels) == 1 and labels[0] == filled[0] and bool(_TOTAL.fullmatch(labels[0]))
    return len(labels) <= 3 and any(map((_LOOSE_TOTAL if len(labels) == 1 else _TOTAL).fullmatch, labels))


def _is_remark(filled: Sequence[Any], whole_row: bool) -> bool:
    """A comment, a ruled line, a page number or a signature."""
    return (
        isinstance(filled[0], str)
        and bool(_ASIDE.match(filled[0][:200]))
        and not (whole_row and has_figures(filled, 1))
    )
