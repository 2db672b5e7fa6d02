"""An order or a quote under judgement: its route, its numbers and its time."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from messages_catalog.records import Account, Quote
from rules.calendar import EVENING, Phase
from rules.formulas import ZERO, add, divide, piece_value, purchase_reserve, round_price
from rules.market import Market, free, money_account, securities_account
from rules.orders.route import Route
from rules.reference import Instrument, Reference
from rules.rule import known


class Order:
    """`old` is the record that a change replaces."""

    __slots__ = ("market", "message", "now", "old", "route")

    def __init__(self, message: Any, route: Route, market: Market, now: datetime, old: Quote | None) -> None:
        self.message = message
        self.route = route
        self.market = market
        self.now = now
        self.old = old

    @property
    def phase(self) -> Phase:
        return self.route.instrument.sessions.phase(self.now)

    @property
    def qty(self) -> int:
        """Shown and hidden together."""
        message = self.message
        return message.qty + message.res_qty  # type: ignore[no-any-return]

    @property
    def average_price(self) -> Decimal | None:
        last = self.market.last_prices.get(self.route.instrument.name)
        if last is None or last.day != self.now.date() or not last.day_qty:
            return None
        return round_price(divide(last.day_turnover, last.day_qty))

    @property
    def price(self) -> Decimal:
        """A market order has none, and a closing order has the day's average, whatever either says."""
        route = self.route
        if route.is_limit:
            return self.message.price  # type: ignore[no-any-return]
        return known(self.average_price) if route.is_closing else ZERO

    @property
    def reserve(self) -> Decimal:
        """What a T+0 order blocks: money for a purchase, pieces for a sale."""
        route = self.route
        if not route.buys:
            return Decimal(self.qty)
        return self.message.max_asset if route.carries_max_asset else self.cost

    @property
    def cost(self) -> Decimal:
        issue = self.route.instrument
        if issue.nominal is None:
            return purchase_reserve(self.price, issue.lot, self.qty)
        nkd = known(auction_nkd(self.market.reference, issue, self.phase))
        return purchase_reserve(piece_value(self.price, issue.nominal, nkd), issue.lot, self.qty)

    def source(self) -> tuple[Account, Decimal]:
        """The account to block in, and what it can give. Of several, the richest."""
        accounts = self.route.accounts
        account = accounts[0] if len(accounts) == 1 else max(accounts, key=self._available)
        return account, self._available(account)

    def _available(self, account: Account) -> Decimal:
        old = self.old
        held = free(self.market, account)
        return add(held, old.blocked) if old and blocked_in(old) == account else held


def blocked_in(quote: Quote) -> Account:
    if quote.type == "B":
        return money_account(quote.firm_name, quote.settl_pair, quote.currency)
    return securities_account(quote.firm_name, quote.settl_pair, quote.issue_name, quote.i_code)


def same_day_delivery(reference: Reference, phase: Phase) -> date:
    """When a T+0 trade delivers: an evening's waits for the next working day (§7.2.5)."""
    return reference.calendar.after(phase.day, 1) if phase.session == EVENING else phase.day


def auction_nkd(reference: Reference, issue: Instrument, phase: Phase) -> Decimal | None:
    return reference.nkd(issue, same_day_delivery(reference, phase))
