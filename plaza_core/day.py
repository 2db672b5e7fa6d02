"""What time alone does: the evening, the day's end and the next morning. It touches only the records that are due."""

from datetime import datetime
from decimal import Decimal

from messages_catalog.enums import Leave, QuoteSide
from messages_catalog.records import Quote, Trade
from messages_catalog.statuses import OrderState
from plaza_core import resting, settlement
from plaza_core.auction import Auction
from plaza_core.lifecycles import orders
from plaza_core.lifecycles.machine import Effect
from plaza_core.lifecycles.trades import TRADE_LIFECYCLES
from plaza_core.state import State
from rules.calendar import ONE_DAY
from rules.rule import known


def pass_time(state: State, until: datetime) -> None:
    while (moment := state.agenda.next) <= until:
        table, due_ids = state.agenda.next_records()
        if table == "Quote":
            due_ids.sort(key=lambda quote_id: _turn(state.quotes.rows[quote_id]))
        for record_id in due_ids:
            record = state.tables[table].rows[record_id]
            if record.due != moment:
                continue  # An order that came back before it has traded with it.
            if isinstance(record, Trade):
                _time_trade(state, record, moment)
            elif isinstance(record, Quote):
                _time_quote(state, record, moment, until)
            else:
                expired = orders.REPO_QUOTE.after(record.state, orders.EXPIRE)
                state.repo_quotes.put(record_id, record._replace(state=expired, due=None))


def _turn(quote: Quote) -> tuple[Decimal | int, ...]:
    """Orders that return may trade, so they come by price and time, and after the stops that they may wake."""
    if quote.state is not OrderState.SUSPENDED or quote.act_price:
        return ()
    return quote.price.copy_negate() if quote.type is QuoteSide.BID else quote.price, quote.priority


def _time_trade(state: State, before: Trade, now: datetime) -> None:
    move = known(settlement.timed_move(before))
    trade = before._replace(status=TRADE_LIFECYCLES[before.lifecycle].fire(before.status, move))
    if Effect.RELEASE in move.effects:
        trade = settlement.release(state, trade)
    if Effect.SETTLE in move.effects:
        trade = settlement.settle(state, trade, now)
    settlement.save(state, before, trade, now)


def _time_quote(state: State, quote: Quote, now: datetime, until: datetime) -> None:
    lifecycle = orders.lifecycle_of(state.router, quote.quote_order)
    if quote.leave != Leave.UNTIL_WITHDRAWN:
        resting.end(state, quote, orders.EXPIRE)
        return
    issue = state.reference.issues[quote.issueID]
    if quote.state is not OrderState.SUSPENDED:
        suspended = lifecycle.after(quote.state, orders.SUSPEND)
        # On days without a message it would only come and go, so a leap of years costs what one night does.
        returns = issue.sessions.next_opening(max(now.date(), until.date() - ONE_DAY))
        state.quotes.put(quote.id, quote._replace(state=suspended, due=returns))
        return
    quote = quote._replace(
        state=lifecycle.after(quote.state, orders.RESTORE_STOP if quote.act_price else orders.RESTORE),
        due=resting.due(issue.sessions.phase(now), quote.order_type, quote.leave, quote.e_s),
    )
    if lifecycle is orders.ORDER and quote.state is OrderState.ACTIVE:
        Auction(state, issue, now).readmit(quote)
    else:
        state.quotes.put(quote.id, quote)
