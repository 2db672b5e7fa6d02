"""Replication applied to a file of trades, so that audit and reconcile count each live trade once."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from itertools import chain
from typing import Any

from messages_catalog.moex.schema import NAMESAKES
from messages_catalog.texts import moex as texts
from messages_catalog.wording import Phrase
from plaza_core.files import asides, limits
from plaza_core.files.layout import Note, Problem, RawRow, Sheet, brief
from plaza_core.files.lookahead import Lookahead
from plaza_core.files.values import Misread, is_empty, read_id
from plaza_core.moex.cells import NAMING_FIELDS, REPLICATION_FIELDS, BadCell, change_of, column_name, known_cells
from plaza_core.moex.revisions import Change, Revisions

_TRADES = "ALL_TRADES"
_OTHER_TABLES = NAMESAKES.keys() - {_TRADES}
_DIRECTIONS = (*REPLICATION_FIELDS, *NAMING_FIELDS)


class _Fate(Enum):
    AS_IT_IS = auto()
    OTHER_TABLE = auto()


def is_replicated(headings: Sequence[Any]) -> bool:
    names = set(map(column_name, headings))
    return not names.isdisjoint(REPLICATION_FIELDS) or names.issuperset(NAMING_FIELDS)


def with_replication(sheet: Sheet, place: Phrase | str, note: Note) -> Sheet:
    """The sheet with only its live trades, each under the number of the row that last changed it.

    A sheet that is not Plaza II's passes unchanged, a row at a time.
    """

    def report(left_out: Counter[str]) -> None:
        if left_out:
            note(texts.REPLICATED(place=place, superseded=left_out["superseded"], foreign=left_out["foreign"]))

    if sheet.headings is None:
        return replace(sheet, rows=_after_header(sheet.rows, report))
    return replace(sheet, rows=_live(sheet.rows, sheet.headings, report)) if is_replicated(sheet.headings) else sheet


def _after_header(rows: Iterator[RawRow], report: Callable[[Counter[str]], None]) -> Iterator[RawRow]:
    for count, (line, cells) in enumerate(rows):
        if isinstance(cells, dict) and is_replicated(list(cells)):
            yield from _live(chain([(line, cells)], rows), (), report)
            return
        yield line, cells
        if isinstance(cells, list) and is_replicated(cells):
            yield from _live(rows, cells, report)
        if count == limits.ROWS_ABOVE_HEADER:
            break
    yield from rows


def _live(rows: Iterator[RawRow], headings: Sequence[Any], report: Callable[[Counter[str]], None]) -> Iterator[RawRow]:
    """Two passes, since the last row may delete the first. Between them the rows wait on disk."""
    columns = {name: index for index, heading in enumerate(headings) if (name := column_name(heading)) in _DIRECTIONS}
    waiting, winners = Lookahead(rows), Revisions[int]()
    kept: dict[int, Problem | None] = {}
    left_out: Counter[str] = Counter()
    total = 0
    for total, (_, cells) in enumerate(waiting.ahead(), 1):
        fate = _fate(cells, columns)
        if fate is _Fate.OTHER_TABLE:
            left_out["foreign"] += 1
        elif isinstance(fate, tuple) and not isinstance(fate, Problem):
            stream, change = fate
            key = total if change.id is None else (stream, change.id)
            winners.apply(key, change.revision, None if change.deletes else total)
        else:
            kept[total] = fate if isinstance(fate, Problem) else None
    kept.update(dict.fromkeys(winners.live()))
    del winners
    left_out["superseded"] = total - len(kept) - left_out["foreign"]
    report(+left_out)
    for position, (line, cells) in enumerate(waiting, 1):
        if position in kept:
            yield line, kept[position] or cells


def _fate(
    cells: list[Any] | dict[str, Any] | Problem, columns: Mapping[Any, int]
) -> _Fate | Problem | tuple[str, Change]:
    """A row's stream and change, if it is a trade's. The reader itself judges a row that is broken or no data."""
    if isinstance(cells, Problem):
        return _Fate.AS_IT_IS
    if isinstance(cells, dict):
        fields = known_cells(cells)
    elif len(cells) <= max(columns.values()):
        return _Fate.AS_IT_IS
    else:
        fields = {name: cells[index] for name, index in columns.items()}
    if str(fields.get("table")).strip().upper() in _OTHER_TABLES:
        return _Fate.OTHER_TABLE
    try:
        change = change_of({name: _counter(name, fields.get(name)) for name in REPLICATION_FIELDS})
    except BadCell as bad:
        return _Fate.AS_IT_IS if _is_caption(cells) else Problem(None, None, bad.phrase)
    return str(fields.get("stream") or "").strip().upper(), change


def _counter(name: str, cell: Any) -> str | None:
    try:
        return None if cell is None else read_id(cell)
    except Misread as misread:
        raise BadCell(name, misread.text(got=brief(cell))) from None


def _is_caption(cells: list[Any] | dict[str, Any]) -> bool:
    """The header again, or a line of totals, with its label where the replID would be."""
    filled = [cell for cell in cells if not is_empty(cell)]
    return isinstance(cells, list) and (is_replicated(cells) or asides.is_total(filled, whole_row=False))
