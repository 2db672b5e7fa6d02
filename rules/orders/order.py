"""An order or a quote under judgement: its route, its numbers and its time."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from messages_catalog.enums import QuoteSide
from messages_catalog.records import Account, Quote
from rules.calendar import EVENING, Phase
from rules.formulas import ZERO, add, divide, piece_value, purchase_reserve, round_price
from rules.market import Market, free, money_account, securities_account
from rules.orders.route import Route
from rules.reference import Instrument, Reference
from rules.rule import Unknown, known


class _Unsettled:
    """Stands behind a fact that could not be worked out. One that could hides it, and costs a plain lookup."""

    def __get__(self, instance: object, owner: object = None) -> Any:
        raise Unknown


_UNSETTLED: Any = _Unsettled()


class Order:
    """`old` is the record that a change replaces."""

    phase: Phase = _UNSETTLED
    qty: int = _UNSETTLED
    """Shown and hidden together."""
    price: Decimal = _UNSETTLED
    """A market order has none, and a closing order has the day's average, whatever either says."""
    reserve: Decimal = _UNSETTLED
    """What a T+0 order blocks: money for a purchase, pieces for a sale. Any other blocks 0."""

    def __init__(self, message: Any, route: Route, market: Market, now: datetime, old: Quote | None) -> None:
        self.message = message
        self.route = route
        self.market = market
        self.now = now
        self.old = old
        try:
            self.phase = route.instrument.sessions.phase(now)
            self.qty = message.qty + message.res_qty
            self.price = message.price if route.is_limit else known(self.average_price) if route.is_closing else ZERO
            if not route.blocks or not route.buys:
                self.reserve = Decimal(self.qty) if route.blocks else ZERO
            else:
                self.reserve = message.max_asset if route.carries_max_asset else self.cost()
        except Unknown:
            pass  # A rule reports the cause.

    @property
    def average_price(self) -> Decimal | None:
        last = self.market.last_prices.get(self.route.instrument.name)
        if last is None or last.day != self.phase.day or not last.day_qty:
            return None
        return round_price(divide(last.day_turnover, last.day_qty))

    def cost(self) -> Decimal:
        issue, piece = self.route.instrument, self.price
        if issue.nominal is not None:
            piece = piece_value(piece, issue.nominal, known(auction_nkd(self.market.reference, issue, self.phase)))
        return purchase_reserve(piece, issue.lot, self.qty)

    def source(self) -> Account:
        """The account to block in. Of several, the richest."""
        accounts = self.route.accounts
        return accounts[0] if len(accounts) == 1 else max(accounts, key=self.available)

    def available(self, account: Account) -> Decimal:
        old = self.old
        held = free(self.market, account)
        return add(held, old.blocked) if old and blocked_in(old) == account else held


def blocked_in(quote: Quote) -> Account:
    if quote.type is QuoteSide.BID:
        return money_account(quote.firm_name, quote.settl_pair, quote.currency)
    return securities_account(quote.firm_name, quote.settl_pair, quote.issue_name, quote.i_code)


def same_day_delivery(reference: Reference, phase: Phase) -> date:
    """When a T+0 trade delivers: an evening's waits for the next working day (§7.2.5)."""
    return reference.calendar.after(phase.day, 1) if phase.session == EVENING else phase.day


def auction_nkd(reference: Reference, issue: Instrument, phase: Phase) -> Decimal | None:
    return reference.nkd(issue, same_day_delivery(reference, phase))
