"""Guesses at which of the unpaired rows are one trade after all. None of them changes a count."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import partial, reduce
from typing import Any

from messages_catalog.texts import reconcile as texts
from plaza_core.reconcile.breaks import Proposal, differing
from plaza_core.reconcile.compare import Comparer, plain
from plaza_core.reconcile.fields import CLOCK, ISSUE
from plaza_core.reconcile.pairing import Pairer
from plaza_core.reconcile.rows import Row
from rules.formulas import ZERO, add, divide, multiply, subtract

MOST_ROWS = 20_000
"""More unpaired rows than this mean the wrong files, not stray trades."""
_MOST_FILLS_TO_CHOOSE_FROM = 10
_MOST_ROWS_TRIED = 10_000
"""Among the rows of one issue and day. With more to choose from, some would add up by chance."""
_TERMS = frozenset({*ISSUE, "init_action", "price", "qty", "trade_date"})
_FILLS_MAY_DIFFER = frozenset({"price", "qty", "volume", "nkd_1", "commission", "order_id", CLOCK})


def propose(rows: Sequence[Row], terms: Sequence[str], pairer: Pairer, comparer: Comparer) -> Iterator[Proposal]:
    """First rows that agree in all of `terms`, then fills that add up, then rows that differ in one term."""
    free = {row.place: row for row in rows}
    near = partial(_near_matches, pairer=pairer, comparer=comparer)
    steps: list[tuple[Sequence[str], Callable[[list[Row], list[Row]], Iterable[Proposal]]]] = [
        (terms, near),
        ([name for name in terms if name not in ("price", "qty", "volume")], partial(_splits, comparer=comparer)),
    ]
    steps += [([other for other in terms if other != name], near) for name in terms if name not in ISSUE]
    for agreed, find in steps:
        groups: dict[Any, tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
        for row in free.values():
            groups[tuple(plain(name, row.values.get(name)) for name in agreed)][row.party == "theirs"].append(row)
        for ours, theirs in groups.values():
            for proposal in find(ours, theirs) if ours and theirs else ():
                for row in (*proposal.ours, *proposal.theirs):
                    del free[row.place]
                yield proposal


def _near_matches(ours: list[Row], theirs: list[Row], pairer: Pairer, comparer: Comparer) -> Iterator[Proposal]:
    for one, other, comparison in pairer.pairs(ours, theirs):
        if not comparison.fields:
            yield Proposal("near_match", [one], [other], [texts.ONLY_NUMBER_DIFFERS()], {})
        elif len(_TERMS.intersection(comparison.fields)) <= 1:
            found = differing(one, other, comparison, comparer)
            if found.cause or "price" not in comparison.fields or _is_close(*comparison.fields["price"]):
                phrases = [
                    texts.NEAR_MATCH(fields=texts.titles_of(found.fields)),
                    *(found.phrases if found.causes else ()),
                ]
                yield Proposal("near_match", [one], [other], phrases, found.fields, found.cause)


def _is_close(ours: Decimal | None, theirs: Decimal | None) -> bool:
    return not ours or not theirs or multiply(subtract(ours, theirs).copy_abs(), 20) <= ours.copy_abs()


def _splits(ours: list[Row], theirs: list[Row], comparer: Comparer) -> Iterator[Proposal]:
    taken: set[object] = set()
    for wholes, parts in ((ours, theirs), (theirs, ours)):
        for whole in wholes if len(parts) > 1 and len(wholes) * len(parts) <= _MOST_ROWS_TRIED else ():
            if whole.place not in taken:
                found = split(whole, [part for part in parts if part.place not in taken], comparer)
                if found:
                    taken.update(row.place for row in (*found.ours, *found.theirs))
                    yield found


def split(whole: Row, candidates: Sequence[Row], comparer: Comparer) -> Proposal | None:
    """Fills on the other side whose quantities add up to this row's, at its price or at that price on average."""
    qty, price = _figure(whole, "qty"), _figure(whole, "price")
    smaller = [row for row in candidates if 0 < _figure(row, "qty") < qty]
    if _total(smaller, "qty") < qty:
        return None
    fills = [row for row in smaller if _FILLS_MAY_DIFFER.issuperset(_differences(whole, row, comparer))]
    for chosen in _choices(fills, price, qty):
        if len(chosen) > 1 and _total(chosen, "qty") == qty and _averages_to(price, chosen, qty):
            ours, theirs = ([whole], list(chosen)) if whole.party == "ours" else (list(chosen), [whole])
            volumes = _total(ours, "volume"), _total(theirs, "volume")
            said = texts.SPLIT(where=texts.IN_FILE[chosen[0].party](), count=len(chosen), qty=qty)
            return Proposal(
                "split", ours, theirs, [said], {"volume": volumes} if all(volumes) and len({*volumes}) > 1 else {}
            )
    return None


def _differences(whole: Row, fill: Row, comparer: Comparer) -> Iterable[str]:
    return (comparer(whole, fill) if whole.party == "ours" else comparer(fill, whole)).fields


def _choices(fills: list[Row], price: Decimal, qty: Decimal) -> Iterator[Sequence[Row]]:
    at_price = [row for row in fills if _figure(row, "price") == price]
    yield at_price
    yield fills
    by_order: dict[object, list[Row]] = defaultdict(list)
    for row in fills:
        by_order[row.values.get("order_id") or row.values.get("trade_time")].append(row)
    yield from by_order.values()
    pool = fills if len(fills) <= _MOST_FILLS_TO_CHOOSE_FROM else at_price
    subsets: list[tuple[Decimal, tuple[Row, ...]]] = [(ZERO, ())]
    for row in pool if len(pool) <= _MOST_FILLS_TO_CHOOSE_FROM else ():
        more = _figure(row, "qty")
        subsets += [(add(total, more), (*chosen, row)) for total, chosen in subsets if total < qty]
    yield from (chosen for total, chosen in subsets if total == qty)


def _averages_to(price: Decimal, fills: Sequence[Row], qty: Decimal) -> bool:
    """To the last place that the price is written with, and at least to the second."""
    turnover = reduce(add, (multiply(_figure(row, "price"), _figure(row, "qty")) for row in fills))
    last_place = Decimal((0, (1,), min(int(price.as_tuple().exponent), -2)))
    return subtract(divide(turnover, qty), price).copy_abs() < last_place


def _figure(row: Row, name: str) -> Decimal:
    figure: Decimal = row.values.get(name, ZERO)
    return figure


def _total(rows: Iterable[Row], name: str) -> Decimal:
    return reduce(add, (_figure(row, name) for row in rows), ZERO)
