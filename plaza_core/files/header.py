"""Finds a table's header among titles, over one line or two."""

import re
from collections.abc import Callable, Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from plaza_core.files import limits
from plaza_core.files.headings import UNIT_WORDS, Match, Vocabulary, fold, words
from plaza_core.files.layout import RawRow
from plaza_core.files.lookahead import Lookahead
from plaza_core.files.values import is_empty

Matcher = Callable[[Sequence[Any]], Match]
_FIGURES = re.compile(r"[-+(]?[0-9][0-9\s.,:/)T+Z-]*")
_FEWEST_NUMBERED = 4


class Header(NamedTuple):
    line: int
    """Its last."""
    headings: tuple[str, ...]
    match: Match
    shapes: frozenset[str]
    """Of its own rows and of the titles above it, which each page may repeat."""


def find_header(rows: Lookahead[RawRow], vocabulary: Vocabulary, match: Matcher) -> Header | list[str]:
    """Takes the rows up to the data. Where there is no header, returns the row that came nearest."""
    shapes: set[str] = set()
    above: Sequence[Any] = ()
    nearest, best = [], (-1, 0)
    for line, cells in islice(rows, limits.ROWS_ABOVE_HEADER):
        if not isinstance(cells, list) or len(cells) > limits.COLUMNS or has_figures(cells, 2):
            above = ()
            continue
        shapes.add(shape(cells))
        readings = [_headings(cells), *([_stacked(above, cells, vocabulary)] if any(above) else [])]
        headings = max(readings, key=lambda reading: len(match(reading).columns))
        found = match(headings)
        if vocabulary.is_header(found.columns):
            header = Header(_last_line(line, cells), headings, found, frozenset(shapes))
            return _with_second_line(header, rows, vocabulary, match)
        filled = [heading for heading in headings if heading]
        if (len(found.columns), len(filled)) > best:
            nearest, best = filled, (len(found.columns), len(filled))
        above = cells
    return nearest


def _with_second_line(header: Header, rows: Lookahead[RawRow], vocabulary: Vocabulary, match: Matcher) -> Header:
    line, cells = next(rows.ahead(), (0, None))
    if not isinstance(cells, list) or not any(cells) or has_figures(cells, 1):
        return header
    headings = _stacked(header.headings, cells, vocabulary)
    found = match(headings)
    filled = [words(cell) for cell in cells if not is_empty(cell)]
    only_units = all(set(parts) <= UNIT_WORDS for parts in filled) or 2 * filled.count(()) > len(filled)
    translated = sum(vocabulary.find(cell) is not None for cell in cells) > len(header.match.columns) // 2 + 1
    if len(found.columns) <= len(header.match.columns) and not only_units and not translated:
        return header
    next(rows)
    if len(found.columns) < len(header.match.columns) or (found.rivals and not header.match.rivals):
        headings, found = header.headings, header.match
    return Header(_last_line(line, cells), headings, found, header.shapes | {shape(cells)})


def _headings(cells: Sequence[Any]) -> tuple[str, ...]:
    return tuple("" if cell is None else " ".join(str(cell).lstrip("\ufeff").split()) for cell in cells)


def _stacked(upper: Sequence[Any], lower: Sequence[Any], vocabulary: Vocabulary) -> tuple[str, ...]:
    """Two lines as one. A merged cell of the upper line stands over the blanks to its right."""
    headings, group = [], ""
    for top, bottom in zip_longest(_headings(upper), _headings(lower), fillvalue=""):
        group = top or group
        whole = f"{group} {bottom}".strip() if bottom else top
        hyphenated = top.removesuffix("-") + bottom
        headings.append(next(filter(vocabulary.find, (whole, hyphenated, bottom)), whole))
    return tuple(headings)


def _last_line(line: int, cells: Sequence[Any]) -> int:
    return line + sum(cell.count("\n") for cell in cells if isinstance(cell, str))


def has_figures(cells: Sequence[Any], count: int) -> bool:
    """Whether at least `count` cells are numbers or dates, as a header's are not."""
    return sum(not is_empty(cell) and is_figure(cell) for cell in cells) >= count


def is_figure(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(_FIGURES.fullmatch(cell.strip()))


def shape(cells: Sequence[Any]) -> str:
    """A row without its digits, so that a title is known again under another page number."""
    return "|".join(filter(None, (re.sub(r"\d", "", fold(cell)) for cell in cells)))


def is_numbering(filled: Sequence[Any]) -> bool:
    """The row of column numbers that official forms put under the header."""
    return len(filled) >= _FEWEST_NUMBERED and all(str(cell).strip() == str(n) for n, cell in enumerate(filled, 1))
