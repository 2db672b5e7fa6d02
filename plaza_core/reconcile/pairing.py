"""Who pairs with whom among the rows that share a trade number, or share their terms."""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from plaza_core.reconcile.compare import Comparer, Comparison, plain, shared_fields
from plaza_core.reconcile.fields import CLOCK, DIRECTION, FIGURES, SIDES
from plaza_core.reconcile.rows import Row
from plaza_core.reconcile.view import turned
from rules.causes.terms import REPO_ACTIONS

# Among many rows with one key, each is tried against this many neighbours on either hand.
NEIGHBOURS = 12


class Pairer:
    def __init__(self, comparer: Comparer) -> None:
        self._compare = comparer
        view = comparer.view
        tables = comparer.ours.tables[0], comparer.theirs.tables[0]
        self._shared = shared_fields(*tables, comparer.settings, sides=view.mirrored, names=view.names_turn)
        self._timed = all(table.has_clock for table in tables) and CLOCK not in comparer.settings.ignore

    def pairs(
        self, ours: Sequence[Row], theirs: Sequence[Row], must_agree: frozenset[str] = frozenset()
    ) -> Iterator[tuple[Row, Row, Comparison]]:
        """The closest pairs first. Rows that differ in one of `must_agree`, or are different legs, never pair."""
        if len(ours) == len(theirs) == 1:
            tried: Iterator[tuple[Row, Row]] = iter([(ours[0], theirs[0])])
            yield from self._best(tried, must_agree)
            return
        taken: set[object] = set()
        for find in (self._twins, self._neighbours):
            for one, other, comparison in self._best(find(ours, theirs), must_agree):
                taken.update((one.place, other.place))
                yield one, other, comparison
            ours, theirs = ([row for row in rows if row.place not in taken] for rows in (ours, theirs))

    def _best(
        self, tried: Iterator[tuple[Row, Row]], must_agree: frozenset[str]
    ) -> Iterator[tuple[Row, Row, Comparison]]:
        compared = ((one, other, self._compare(one, other)) for one, other in tried if same_leg(one, other))
        allowed = [pair for pair in compared if must_agree.isdisjoint(pair[2].fields)]
        if len(allowed) > 1:
            allowed.sort(key=lambda pair: _distance(pair[2].fields))
        taken: set[object] = set()
        for one, other, comparison in allowed:
            if one.place not in taken and other.place not in taken:
                taken.update((one.place, other.place))
                yield one, other, comparison

    def _twins(self, ours: Sequence[Row], theirs: Sequence[Row]) -> Iterator[tuple[Row, Row]]:
        waiting: dict[object, deque[Row]] = defaultdict(deque)
        for row in theirs:
            waiting[self._signature(row)].append(row)
        for row in ours:
            twins = waiting.get(self._signature(row))
            if twins and not self._compare(row, twins[0]).fields:
                yield row, twins.popleft()

    def _neighbours(self, ours: Sequence[Row], theirs: Sequence[Row]) -> Iterator[tuple[Row, Row]]:
        """Both sides in the order of their figures and times; equal rows are spread over the other side's."""
        ranked = sorted(theirs, key=_order)
        keys = [_order(row) for row in ranked]
        position = -1
        for row in sorted(ours, key=_order):
            nearest = bisect_left(keys, _order(row))
            position = min(max(nearest, position + 1), len(ranked))
            around = {*_window(nearest, len(ranked)), *_window(position, len(ranked))}
            yield from ((row, ranked[index]) for index in sorted(around))

    def _signature(self, row: Row) -> tuple[Any, ...]:
        mirrored = row.party == "theirs" and self._compare.view.mirrored
        values = turned(row.values, names=self._compare.view.names_turn) if mirrored else row.values
        return (*(plain(name, values.get(name)) for name in self._shared), self._timed and values.get("trade_time"))


def _distance(fields: Collection[str]) -> tuple[bool, bool, int]:
    """A repo's legs are told apart by their days first: their sides depend on whose view the file takes."""
    return "delivery_date" in fields, not DIRECTION.isdisjoint(fields), len(fields)


def legs_apart(rows: Sequence[Row]) -> Iterable[Sequence[Row]]:
    """The rows of one number, by their delivery dates if they are more than a pair."""
    if len(rows) <= 2:
        return (rows,)
    legs: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        legs[row.values.get("delivery_date")].append(row)
    return legs.values()


def _window(middle: int, size: int) -> range:
    return range(max(middle - NEIGHBOURS, 0), min(middle + NEIGHBOURS + 1, size))


def _order(row: Row) -> tuple[Any, ...]:
    values = row.values
    return (
        *(plain(name, values.get(name)) for name in FIGURES[:2]),
        str(values.get("trade_date")),
        str(values.get("trade_time")),
    )


def leg(row: Row) -> str | None:
    action = REPO_ACTIONS.get(row.values.get("repo_action", ""))
    return row.values.get("leg") or (("1" if action.opens else "2") if action else None)


def same_leg(ours: Row, theirs: Row) -> bool:
    return len({leg(ours), leg(theirs)} - {None}) < 2


def copies(rows: Sequence[Row]) -> Iterator[tuple[Row, Row]]:
    """Each row that repeats an earlier one of its file in every term, with that earlier row."""
    first: dict[object, Row] = {}
    for row in rows:
        content = frozenset(item for item in row.values.items() if item[0] not in ("id", "init_memo"))
        if first.setdefault(content, row) is not row:
            yield row, first[content]


def part_of_trade(row: Row) -> tuple[Any, ...]:
    """Two rows of a file may share a number if this differs: they are two legs, two sides, or of different days."""
    return leg(row), *(row.values.get(name) for name in ("trade_date", "delivery_date", "board", *SIDES))
