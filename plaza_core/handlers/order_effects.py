"""Turns an accepted order or quote into its record, and places it."""

from decimal import Decimal

from messages_catalog.records import Quote
from messages_catalog.statuses import OrderState
from plaza_core import ledger, resting
from plaza_core.auction import Auction
from plaza_core.lifecycles.orders import STOP, lifecycle_of
from plaza_core.positions import remember
from plaza_core.state import State
from rules.calendar import EVENING
from rules.controls.stake import Stake
from rules.formulas import EXACT, ZERO, divide, piece_value
from rules.orders.matching import Meeting
from rules.orders.order import Order

_PIECE_PLACES = Decimal("1e-24")


def state_on_entry(state: State, order: Order) -> OrderState:
    lifecycle = lifecycle_of(state.router, order.route.kind)
    if order.old:
        return lifecycle.after(order.old.state, "U")
    return lifecycle.after(None, STOP if order.route.is_stop else "N")


def as_quote(state: State, order: Order, stake: Stake, status: OrderState) -> Quote:
    """The record, with the id and the priority that it would get."""
    message, route, old, phase, price = order.message, order.route, order.old, order.phase, order.price
    shape, issue, counters, shown = route.message, route.instrument, state.counters, message.qty
    e_s = 1 if phase.session == EVENING else shape.e_s
    keeps_place = old and old.price == price and shown <= old.qty and order.qty <= old.left
    if price:
        piece = piece_value(price, issue.nominal)
    else:
        piece = divide(stake.value or ZERO, order.qty).quantize(_PIECE_PLACES, context=EXACT).normalize(EXACT)
    # By position: naming thirty arguments would double the cost of the row.
    return Quote._make((
        old.id if old else counters["Quote"] + 1, status, shown, message.res_qty, order.reserve,
        old.priority if old and keeps_place else counters["priority"] + 1,
        resting.due(phase, shape.order_type, shape.leave, e_s),
        shape.type, issue.name, route.firm_name, price, piece, issue.currency, order.now, shown, issue.id, "",
        shape.settl_pair, order.source()[4] if route.blocks and not route.buys else "",
        shape.paycond, shape.dcc, shape.delivery_days, route.kind, shape.order_type, shape.all_non,
        message.act_price if route.is_stop else ZERO,
        message.mm, shape.leave, route.visible, e_s, message.memo, message.ext_id,
    ))  # fmt: skip


def place(state: State, order: Order, stake: Stake, status: OrderState, meeting: Meeting | None) -> None:
    quote = meeting.incoming if meeting else as_quote(state, order, stake, status)
    account = order.source() if order.reserve else None
    state.take("priority")
    if order.old:
        resting.release(state, order.old)
    else:
        state.take("Quote")
    if account:
        ledger.block(state, account, order.reserve)
    remember(state, stake)
    if meeting:
        Auction(state, order.route.instrument, order.now).execute(meeting)
    else:
        state.quotes.put(quote.id, quote, new=order.old is None)
