"""MoexOrder. It rests in the Quote table for the firm's controls, and never meets another order."""

from datetime import datetime
from decimal import Decimal
from functools import partial

from messages_catalog.enums import MoexSide, QuoteOrder, QuoteSide
from messages_catalog.messages import MoexOrder
from messages_catalog.records import Quote
from messages_catalog.replies import Violation
from messages_catalog.tables import Security
from plaza_core.handlers.outcome import Outcome, apply_controls, done, refused
from plaza_core.lifecycles.orders import lifecycle_of
from plaza_core.positions import remember
from plaza_core.state import State
from rules.calendar import end_of
from rules.controls.checks import plan_for
from rules.controls.stake import Stake, reference_price
from rules.formulas import ZERO, multiply
from rules.market import price_key
from rules.moex_orders import MOEX_RULES, MoexCase, bond_can_be_valued
from rules.reference import security_piece_value
from rules.rule import judge, signed


def handle(state: State, message: MoexOrder, now: datetime, found: list[Violation]) -> Outcome:
    case = MoexCase(message, state, now)
    judge(MOEX_RULES, case, found)
    security, firm = case.security, message.firm_name
    limits, checks = plan_for(state.controls, firm, security.code)
    if unvalued := bond_can_be_valued(security, limits):
        found.extend(signed(unvalued, bond_can_be_valued))
    piece, currency = security_piece_value(security, message.PRICE), security.value_currency
    qty, buys = message.QUANTITY * security.lot, message.BUYSELL is MoexSide.BUY
    middle = reference_price(state, price_key(security.code, security.board), limits) or security.last_price
    value = multiply(piece, qty)
    stake = Stake(
        message, now, firm, security.code, buys, message.PRICE, qty, value, currency, middle, None, limits, state
    )
    apply_controls(state, stake, checks, found)
    if found:
        return refused(found, now)
    entered = lifecycle_of(state.router, QuoteOrder.T4).after(None, "N")
    details = {"issue": security.code, "board": security.board}
    return done(now, "moex_order", details, state.counters["Quote"] + 1, entered), partial(
        _place, state, stake, security, piece
    )


def _place(state: State, stake: Stake, security: Security, piece: Decimal) -> None:
    quote = Quote(
        id=state.take("Quote"),
        state=lifecycle_of(state.router, QuoteOrder.T4).after(None, "N"),
        qty=stake.qty,
        res_qty=0,
        blocked=ZERO,
        priority=state.take("priority"),
        due=end_of(stake.at.date()),
        type=QuoteSide.BID if stake.buys else QuoteSide.ASK,
        issue_name=security.code,
        firm_name=stake.firm_name,
        price=stake.message.PRICE,
        piece_value=piece,
        currency=stake.currency,
        moment=stake.at,
        peak=stake.qty,
        board=security.board,
        quote_order=QuoteOrder.T4,  # like a T+4 order, it blocks nothing
    )
    state.quotes.put(quote.id, quote, new=True)
    remember(state, stake)
