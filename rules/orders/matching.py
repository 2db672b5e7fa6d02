"""Which resting orders an incoming one meets: by price, then by time, at the resting order's price."""

from collections import deque
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from messages_catalog.enums import OrderType, QuoteSide
from messages_catalog.records import Quote
from messages_catalog.replies import Violation
from rules import formulas
from rules.market import Market
from rules.reference import Instrument
from rules.rule import Stage, Verdict, rule

MOST_TRADES = 100_000
"""A sliver shown over a vast reserve could otherwise make one order print trades without end."""


class Match(NamedTuple):
    resting_id: int
    price: Decimal
    qty: int
    volume: Decimal


class Meeting(NamedTuple):
    """What an order would do. `own` is the order of its own firm and pair that it would run into."""

    incoming: Quote
    matches: list[Match]
    left: int
    own: Quote | None = None
    dropped: bool = False


def _turns(market: Market, incoming: Quote) -> Iterator[tuple[Quote, int]]:
    """Each resting order within the price, with what it shows. An iceberg's refill goes behind its price level."""
    buys, at_market = incoming.type is QuoteSide.BID, incoming.order_type is OrderType.MARKET
    queue = market.queue(incoming.issue_name, not buys, incoming.order_type is OrderType.CLOSING)
    for price, level in groupby(queue, key=lambda quote: quote.price):
        if not at_market and (price > incoming.price if buys else price < incoming.price):
            return
        refills: deque[tuple[Quote, int]] = deque()
        for resting in level:
            yield resting, resting.qty
            if resting.res_qty:
                refills.append((resting, resting.res_qty))
        while refills:
            resting, hidden = refills.popleft()
            yield resting, min(resting.peak, hidden)
            if hidden > resting.peak:
                refills.append((resting, hidden - resting.peak))


def meet(market: Market, incoming: Quote, issue: Instrument, nkd: Decimal) -> Meeting:
    left = incoming.left
    on_budget = incoming.order_type is OrderType.MARKET and incoming.type is QuoteSide.BID and bool(incoming.blocked)
    budget = incoming.blocked
    matches: list[Match] = []
    for resting, shown in _turns(market, incoming):
        qty = wanted = min(left, shown)
        if on_budget:
            lot_cost = formulas.multiply(formulas.piece_value(resting.price, issue.nominal, nkd), issue.lot)
            qty = min(qty, int(formulas.EXACT.divide_int(budget, lot_cost)) * issue.lot)
        if not qty or (incoming.all_non and qty < left):
            break
        if (resting.firm_name, resting.settl_pair) == (incoming.firm_name, incoming.settl_pair):
            return Meeting(incoming, [], incoming.left, resting)
        matches.append(Match(resting.id, resting.price, qty, formulas.volume(resting.price, qty, issue.nominal, nkd)))
        left -= qty
        budget = formulas.subtract(budget, matches[-1].volume)
        if not left or qty < wanted or len(matches) > MOST_TRADES:
            break
    return Meeting(incoming, matches, left)


@rule("§8.5", Stage.TERMS, emits=(384,), documented=False)
def order_does_not_meet_its_own_pair(meeting: Meeting) -> Verdict:
    own = meeting.own
    if own is None:
        return None
    return Violation(384, "settl_pair", own.settl_pair, None, {"firm": own.firm_name, "id": own.id}, "order")


@rule("§7.2", Stage.TERMS, emits=(211,))
def all_or_none_is_filled(meeting: Meeting) -> Verdict:
    incoming = meeting.incoming
    if not incoming.all_non or not meeting.left or meeting.own:
        return None
    return Violation(211, "qty", incoming.qty, None, {"issue": incoming.issue_name, "firm": incoming.firm_name})


@rule("Plaza Core", Stage.TERMS, emits=(9017,), documented=False)
def order_makes_a_bounded_number_of_trades(meeting: Meeting) -> Verdict:
    if len(meeting.matches) <= MOST_TRADES:
        return None
    return Violation(9017, "qty", meeting.incoming.qty, MOST_TRADES)


MEETING_RULES = (order_does_not_meet_its_own_pair, all_or_none_is_filled, order_makes_a_bounded_number_of_trades)
