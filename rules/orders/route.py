"""The part of an order or a quote that is the same from one to the next: all but its numbers, id and time.

Its rules read neither the clock nor any changing table, so a route that passed them once passes for good.
"""

from collections.abc import Mapping
from functools import cached_property
from types import SimpleNamespace

from messages_catalog.enums import Dcc, Leave, OrderType, QuoteOrder, QuoteSide
from messages_catalog.records import Account
from rules.case import Case
from rules.fields import SomeFields
from rules.market import Market, money_account, securities_account
from rules.reference import Instrument
from rules.rule import Unknown

_SHARED = ("msg", "type", "issueID", "issue_name", "firmID", "paycond", "settl_pair", "leave", "visible", "e_s")
ROUTE_FIELDS = {
    "MsgOrder": (*_SHARED, "firm_name", "i_code", "quote_order", "order_type", "catalyst", "all_non"),
    "MsgQuoteS": (*_SHARED, "dcc", "delivery_days"),
}
_IMPLIED = {
    "MsgOrder": {"dcc": Dcc.REESTR, "delivery_days": 0},
    "MsgQuoteS": {
        "i_code": "",
        "quote_order": QuoteOrder.CLASSIC,
        "order_type": OrderType.LIMIT,
        "catalyst": 1,
        "all_non": 0,
    },
}
ANONYMOUS, NAMED, NAMED_IN_TRADES = 0, 1, 2


class Route(Case):
    def __init__(self, fields: Mapping[str, object], market: Market) -> None:
        kind = str(fields["msg"])
        given = {name: fields[name] for name in ROUTE_FIELDS[kind] if name in fields}
        whole = len(given) == len(ROUTE_FIELDS[kind])
        given |= _IMPLIED[kind]
        super().__init__(SimpleNamespace(**given) if whole else SomeFields(given), market, None)
        self.firm_fields = "firmID", "firm_name" if kind == "MsgOrder" else None

    # Each fact is worked out once, and is a plain attribute from then on.
    @cached_property
    def instrument(self) -> Instrument:
        return self.issue

    @cached_property
    def firm_name(self) -> str:
        return self.firm.name

    @cached_property
    def buys(self) -> bool:
        if self.message.type is QuoteSide.NONE:
            raise Unknown
        return self.message.type is QuoteSide.BID

    @cached_property
    def kind(self) -> QuoteOrder:
        """The market. It is unknown if the message and the issue disagree about it."""
        market = self.issue.market
        if market is None or market != self.message.quote_order:
            raise Unknown
        return market

    @cached_property
    def is_classic(self) -> bool:
        return self.kind is QuoteOrder.CLASSIC

    @cached_property
    def blocks(self) -> bool:
        return self.kind is QuoteOrder.T0

    @cached_property
    def is_limit(self) -> bool:
        return self.message.order_type is OrderType.LIMIT

    @cached_property
    def is_closing(self) -> bool:
        return self.message.order_type is OrderType.CLOSING

    @cached_property
    def is_market(self) -> bool:
        return self.message.order_type is OrderType.MARKET

    @cached_property
    def is_stop(self) -> bool:
        return not self.message.catalyst

    @cached_property
    def carries_max_asset(self) -> bool:
        return self.blocks and (self.is_market or self.is_stop)

    @cached_property
    def may_rest(self) -> bool:
        return may_rest(self.message.order_type, self.message.all_non, self.message.leave)

    @cached_property
    def accounts(self) -> tuple[Account, ...]:
        """Where a T+0 order's block may come from. A sale that names no issue code may draw on any one."""
        firm, pair, issue, i_code = self.firm_name, self.pair, self.issue, self.message.i_code
        if pair.depo_accounts != issue.depo_accounts or pair.curr_code != issue.currency:
            raise Unknown
        if self.buys:
            return (money_account(firm, pair.settl_pair, issue.currency),)
        if i_code and i_code not in issue.i_codes:
            raise Unknown
        codes = self.reference.codes_to_sell(firm, pair.settl_pair, issue, i_code)
        return tuple(securities_account(firm, pair.settl_pair, issue.name, code) for code in codes)

    @cached_property
    def visible(self) -> int:
        """`Quote.visible`, by the five cases of §7.2."""
        properties = self.issue.properties
        if "N_VIS" in properties or ("N_VIS_NO" in properties and not self.message.visible):
            return ANONYMOUS
        if "N_VISQ" in properties or ("N_VISQ_NO" in properties and not self.message.visible):
            return NAMED_IN_TRADES
        return NAMED


def may_rest(order_type: OrderType, all_non: int, leave: int) -> bool:
    return order_type is not OrderType.MARKET and not all_non and leave != Leave.IMMEDIATE


def trades_are_anonymous(issue: Instrument) -> bool:
    return not issue.properties.isdisjoint(("N_VIS", "N_VIS_NO"))
