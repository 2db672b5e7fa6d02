"""Finds a table's header among titles, over one line or two, and tells the rows around the data from the data."""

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
_TOTAL_WORDS = r"(?:grand |sub-? ?|общий |загальний )?(?:totals?|итог[ои]?|всего|разом|[ув]сього|підсумок)"
_TOTAL = re.compile(
    rf"\W*{_TOTAL_WORDS}(?:\W*|\s*[:(].*|\s+(?:по|за|на|for|of|by|сделок|угод|trades)\b.*)", re.I | re.S
)
_LOOSE_TOTAL = re.compile(rf"\W*{_TOTAL_WORDS}\b.*|.*\s{_TOTAL_WORDS}\W*", re.I | re.S)
_ASIDE = re.compile(
    r"\s*(?:```|//|#(?![A-Z/0!]{3})|[-=_*\s]{3,}$|\(\d+ rows?\b|(?:page|стр|страница|стор|сторінка|лист|аркуш)\.? *\d"
    r"|(?:generated|exported|printed|signature|end of|сформирован|сформован|дата формирования|дата формування"
    r"|исполнитель|виконавець|подпись|підпис|руководитель|керівник|конец отч|кінець зві))",
    re.IGNORECASE,
)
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
    only_units = all(set(words(cell)) <= UNIT_WORDS for cell in cells)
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
    return sum(not is_empty(cell) and _is_figure(cell) for cell in cells) >= count


def _is_figure(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(_FIGURES.fullmatch(cell.strip()))


def shape(cells: Sequence[Any]) -> str:
    """A row without its digits, so that a title is known again under another page number."""
    return "|".join(filter(None, (re.sub(r"\d", "", fold(cell)) for cell in cells)))


def may_be_aside(first: str) -> bool:
    """A quick test of a row's first filled cell, which most data rows fail."""
    return bool(_LOOSE_TOTAL.fullmatch(first[:200]) or _ASIDE.match(first))


def is_total(filled: Sequence[Any], whole_row: bool) -> bool:
    """A label and sums. An issuer may be called Total too, but its row is whole and has more words in it."""
    labels = [cell[:200] for cell in filled if not _is_figure(cell)]
    if whole_row:
        return len(labels) == 1 and labels[0] == filled[0] and bool(_TOTAL.fullmatch(labels[0]))
    return len(labels) <= 3 and any(map((_LOOSE_TOTAL if len(labels) == 1 else _TOTAL).fullmatch, labels))


def is_remark(filled: Sequence[Any], whole_row: bool) -> bool:
    """A comment, a ruled line, a page number or a signature."""
    return isinstance(filled[0], str) and bool(_ASIDE.match(filled[0])) and not (whole_row and has_figures(filled, 1))


def is_numbering(filled: Sequence[Any]) -> bool:
    """The row of column numbers that official forms put under the header."""
    return len(filled) >= _FEWEST_NUMBERED and all(str(cell).strip() == str(n) for n, cell in enumerate(filled, 1))
