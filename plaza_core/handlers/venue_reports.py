"""Fill and OrderEnd: what the real venue did to a router's order. They are facts, so no control refuses one."""

from datetime import datetime
from decimal import Decimal
from functools import partial

from messages_catalog.enums import OrderType, QuoteOrder, QuoteSide, Side
from messages_catalog.messages import Fill, OrderEnd
from messages_catalog.records import Execution, Quote
from messages_catalog.replies import Violation
from messages_catalog.statuses import OPEN_STATES
from plaza_core import ledger, resting
from plaza_core.handlers.outcome import Outcome, done, refused
from plaza_core.lifecycles.orders import END, FILL, ROUTED
from plaza_core.positions import add_to_position, print_price
from plaza_core.state import State
from rules import formulas
from rules.calendar import MAIN
from rules.case import Case
from rules.formulas import ZERO
from rules.market import money_account, price_key, securities_account
from rules.orders.order import auction_nkd, blocked_in
from rules.reference import security_piece_value
from rules.router import FILL_RULES, reported_order_is_known
from rules.rule import judge, known


def order_end(state: State, message: OrderEnd, now: datetime, found: list[Violation]) -> Outcome:
    judge((reported_order_is_known,), Case(message, state, now), found)
    if found:
        return refused(found, now)
    quote = known(state.quotes.get(message.id))
    if quote.state not in OPEN_STATES:
        return done(now, "order_end", {}, quote.id, quote.state), None
    return done(now, "order_end", {}, quote.id, ROUTED.after(quote.state, END)), partial(resting.end, state, quote, END)


def fill(state: State, message: Fill, now: datetime, found: list[Violation]) -> Outcome:
    judge(FILL_RULES, Case(message, state, now), found)
    if found:
        return refused(found, now)
    quote, details = known(state.quotes.get(message.id)), {"trade_id": message.trade_id}
    if state.executions.get((quote.id, message.trade_id)):
        return done(now, "repeated_fill", details, quote.id, quote.state), None
    completes = quote.state in OPEN_STATES and message.qty >= quote.left
    status = ROUTED.after(quote.state, FILL) if completes else quote.state
    return done(now, "fill", details, quote.id, status), partial(_count, state, quote, message, now)


def _count(state: State, quote: Quote, message: Fill, now: datetime) -> None:
    buys, qty, price = quote.type is QuoteSide.BID, message.qty, message.price
    if quote.board:
        piece = security_piece_value(state.reference.securities[quote.board, quote.issue_name], price)
        nkd, averaged = ZERO, False
    else:
        issue = state.reference.issues[quote.issueID]
        piece = formulas.piece_value(price, issue.nominal)
        nkd = auction_nkd(state.reference, issue, issue.sessions.phase(quote.moment)) or ZERO
        averaged = issue.sessions.phase(now).session == MAIN
    volume = formulas.volume(formulas.add(piece, nkd), qty)
    if quote.state in OPEN_STATES:
        resting.take(state, _release_for(state, quote, qty, volume), qty)
    if quote.quote_order == QuoteOrder.T0:
        _exchange(state, quote, qty, volume)
    key = price_key(quote.issue_name, quote.board)
    add_to_position(state, quote.firm_name, quote.issue_name, qty if buys else -qty, piece, quote.currency, key)
    print_price(state, key, now, price, piece, qty if averaged else 0)
    action = Side.PURCHASE if buys else Side.SELL
    row = Execution(
        quote.id, message.trade_id, now, quote.firm_name, quote.issue_name, action, price, qty, volume, quote.currency
    )
    state.executions.put((quote.id, message.trade_id), row, new=True)


def _release_for(state: State, quote: Quote, qty: int, volume: Decimal) -> Quote:
    """The remainder keeps its share of the reserve. A market purchase keeps what it has not spent."""
    if not quote.blocked:
        return quote
    total = quote.left
    if quote.type is QuoteSide.BID and quote.order_type is OrderType.MARKET:
        kept = max(formulas.subtract(quote.blocked, volume), ZERO)
    else:
        kept = formulas.divide(formulas.multiply(quote.blocked, max(total - qty, 0)), total)
        kept = formulas.round_money(kept) if quote.type is QuoteSide.BID else kept
    ledger.release(state, blocked_in(quote), formulas.subtract(quote.blocked, kept))
    return quote._replace(blocked=kept)


def _exchange(state: State, quote: Quote, qty: int, volume: Decimal) -> None:
    """The other side is at the venue. A fill that comes after its reserve is gone may overdraw the account."""
    firm, pair, issue = quote.firm_name, quote.settl_pair, state.reference.issues[quote.issueID]
    i_code = state.reference.codes_to_sell(firm, pair, issue, quote.i_code)[0]
    money, securities = money_account(firm, pair, quote.currency), securities_account(firm, pair, issue.name, i_code)
    pay, receive = (ledger.debit, ledger.credit) if quote.type is QuoteSide.BID else (ledger.credit, ledger.debit)
    pay(state, money, volume)
    receive(state, securities, Decimal(qty))
