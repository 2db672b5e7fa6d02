"""What happens to an order or a quote that stands in the Quote table."""

from datetime import datetime

from messages_catalog.enums import Leave, OrderType
from messages_catalog.records import Quote
from plaza_core import ledger
from plaza_core.lifecycles.orders import FILL, lifecycle_of
from plaza_core.state import State
from rules.calendar import Phase
from rules.formulas import ZERO
from rules.orders.order import blocked_in

# Reading an enum's member costs as much as a rule does.
_CLOSING, _UNTIL_WITHDRAWN = OrderType.CLOSING, Leave.UNTIL_WITHDRAWN


def due(phase: Phase, order_type: OrderType, leave: int, e_s: int) -> datetime | None:
    """When time takes an order out of the book."""
    if order_type is _CLOSING:
        return phase.end
    if phase.evening_ahead and not e_s:
        return phase.evening_ahead
    return None if leave == _UNTIL_WITHDRAWN else phase.day_end


def release(state: State, quote: Quote) -> None:
    if quote.blocked:
        ledger.release(state, blocked_in(quote), quote.blocked)


def end(state: State, quote: Quote, action: str) -> None:
    """Every exit: it releases exactly what is left."""
    release(state, quote)
    ended = lifecycle_of(state.router, quote.quote_order).after(quote.state, action)
    state.quotes.put(quote.id, quote._replace(state=ended, blocked=ZERO, due=None))


def take(state: State, quote: Quote, qty: int) -> None:
    """Takes from what a resting order shows. A refill from the reserve goes to the back of the queue."""
    left = quote.left - qty
    if qty < quote.qty:
        state.quotes.put(quote.id, quote._replace(qty=quote.qty - qty))
    elif left > 0:
        # §7.3: a classic quote shows again what it showed before the trade.
        shown = min(quote.peak if quote.quote_order else quote.qty, left)
        state.quotes.put(quote.id, quote._replace(qty=shown, res_qty=left - shown, priority=state.take("priority")))
    else:
        end(state, quote._replace(qty=0, res_qty=0), FILL)
