"""MsgOrder and MsgQuoteS: judges one, and finds what it would meet."""

from datetime import datetime
from decimal import Decimal
from functools import partial, reduce
from operator import itemgetter
from typing import Any

from messages_catalog.enums import Leave, QuoteAction
from messages_catalog.records import Quote
from messages_catalog.replies import Reply, Violation
from messages_catalog.statuses import OrderState
from plaza_core import resting
from plaza_core.auction import Auction
from plaza_core.handlers.order_effects import as_quote, place, state_on_entry
from plaza_core.handlers.outcome import Outcome, apply_controls, refused, without_totals
from plaza_core.lifecycles.orders import DROP, FILL, ORDER, lifecycle_of
from plaza_core.lifecycles.turns import state_allows_the_change
from plaza_core.state import JudgedRoute, State
from rules.controls.checks import plan_for
from rules.controls.stake import Stake, reference_price
from rules.formulas import ZERO, add, multiply, piece_value
from rules.orders import changes
from rules.orders.matching import MEETING_RULES, Meeting
from rules.orders.order import Order
from rules.orders.route import ROUTE_FIELDS, Route
from rules.orders.routing import ROUTE_RULES
from rules.orders.terms import rules_for
from rules.rule import Stage, Unknown, judge, stage_of
from rules.trades.entry import new_record_has_no_id

_MOST_ROUTES = 100_000
_ROUTE_KEYS = {kind: itemgetter(*fields) for kind, fields in ROUTE_FIELDS.items()}
_NEW, _DELETE = QuoteAction.NEW, QuoteAction.DELETE


def handle(state: State, message: Any, now: datetime, found: list[Violation]) -> Outcome:
    action = message.msg_action
    if action is _DELETE:
        return _cancel(state, message, now, found)
    fields = message.__dict__
    key = None if found else _ROUTE_KEYS[fields["msg"]](fields)
    route, checks, for_new = (key and state.routes.get(key)) or _judge_route(state, fields, key, found)
    old = None if action is _NEW else _replaced(state, message, now, found)
    order = Order(message, route, state, now, old)
    judge(for_new if action is _NEW else (*changes.REPLACEMENT_RULES, *checks) if old else checks, order, found)
    try:
        stake = _control(state, order, found)
        meeting = None if state.router else _meeting(state, order, stake, found)
    except Unknown:
        if not found:
            raise
    if found:
        return refused(found if action is _NEW or old else without_totals(found), now)
    status = state_on_entry(state, order)
    return _reply(state, order, status, meeting), partial(place, state, order, stake, status, meeting)


def _judge_route(
    state: State, fields: dict[str, Any], key: tuple[object, ...] | None, found: list[Violation]
) -> JudgedRoute:
    route = Route(fields, state)
    judge(ROUTE_RULES, route, found)
    checks = rules_for(route)
    judged = route, checks, (new_record_has_no_id, *checks)
    if key and not found:
        if len(state.routes) >= _MOST_ROUTES:
            state.routes.clear()
        state.routes[key] = judged
    return judged


def _replaced(state: State, message: Any, now: datetime, found: list[Violation]) -> Quote | None:
    faults = len(found)
    judge((*changes.EXISTING_RULES, state_allows_the_change), changes.Change(message, state, now), found)
    return state.quotes.get(message.id) if len(found) == faults and "id" in message.__dict__ else None


def _control(state: State, order: Order, found: list[Violation]) -> Stake:
    route, old, qty = order.route, order.old, order.qty
    issue, firm = route.instrument, route.firm_name
    limits, checks = plan_for(state.controls, firm, issue.name)
    middle = reference_price(state, issue.name, limits)
    price = None if route.is_market else order.price
    value = _market_value(order, middle) if price is None else multiply(piece_value(price, issue.nominal), qty)
    replaced = old and (old.left, multiply(old.piece_value, old.left), old.currency)
    stake = Stake(
        order.message, order.now, firm, issue.name, route.buys, price, qty, value, issue.currency,
        middle, replaced, limits, state,
    )  # fmt: skip
    apply_controls(state, stake, checks, found)
    return stake


def _market_value(order: Order, middle: Decimal | None) -> Decimal | None:
    route, value = order.route, None
    if middle is not None:
        # A stop trades only once the market has come to its price.
        price = max(middle, order.message.act_price) if route.is_stop else middle
        value = multiply(piece_value(price, route.instrument.nominal), order.qty)
    return max(value or ZERO, order.message.max_asset) if route.buys and route.blocks else value


def _meeting(state: State, order: Order, stake: Stake, found: list[Violation]) -> Meeting | None:
    """None if the order only rests, or its terms are at fault."""
    route = order.route
    if route.is_classic or route.is_stop or any(stage_of(violation) < Stage.ASSETS for violation in found):
        return None
    best = next(state.queue(route.instrument.name, not route.buys, route.is_closing), None)
    if route.may_rest and (best is None or (order.price < best.price if route.buys else order.price > best.price)):
        return None
    meeting = Auction(state, route.instrument, order.now).meet(
        as_quote(state, order, stake, state_on_entry(state, order))
    )
    judge(MEETING_RULES, meeting, found)
    return meeting


def _reply(state: State, order: Order, status: OrderState, meeting: Meeting | None) -> Reply:
    route, old = order.route, order.old
    details: dict[str, object] = {"issue": route.instrument.name, "firm": route.firm_name}
    order_id = old.id if old else state.counters["Quote"] + 1
    if old:
        details["old_qty"] = old.qty
    if meeting is None:
        return Reply(True, 214 if old else 213, order_id, status, order.now, details)
    volume = reduce(add, (match.volume for match in meeting.matches), ZERO)
    details |= {
        "count": len(meeting.matches),
        "volume": volume,
        "currency": route.instrument.currency,
        "left": meeting.left,
    }
    incoming = meeting.incoming
    if meeting.left and route.may_rest:
        return Reply(True, 266, order_id, incoming.state, order.now, details)
    code = 265 if not meeting.left else 267 if meeting.matches else 420
    return Reply(True, code, order_id, ORDER.after(incoming.state, DROP if meeting.left else FILL), order.now, details)


def _cancel(state: State, message: Any, now: datetime, found: list[Violation]) -> Outcome:
    change = changes.Change(message, state, now)
    judge((*changes.EXISTING_RULES, state_allows_the_change, changes.placement_order_is_not_withdrawn), change, found)
    if found:
        return refused(found, now)
    quote = change.record
    after = lifecycle_of(state.router, quote.quote_order).after(quote.state, "D")
    details = {"issue": quote.issue_name, "firm": quote.firm_name, "old_qty": quote.left}
    if not state.router:
        return Reply(True, 215, quote.id, after, now, details), partial(resting.end, state, quote, "D")
    # The order keeps its reserve until the venue ends it, or its day does.
    requested = quote._replace(state=after, due=None if quote.leave == Leave.UNTIL_WITHDRAWN else quote.due)
    return Reply(True, 215, quote.id, after, now, details, (), "requested"), partial(
        state.quotes.put, quote.id, requested
    )
