"""Rows of the tables that messages change. They are immutable: a change replaces the row.

`due` is the next moment at which time alone changes a record.
"""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from messages_catalog.enums import (
    ActiveType,
    OrderType,
    QuoteSide,
    RepoAction,
    Side,
    TradeType,
    TypeExt,
    Withdrawal,
)
from messages_catalog.replies import Reply
from messages_catalog.statuses import OrderState, Status

ZERO = Decimal(0)

Account = tuple[str, str, ActiveType, str, str]
"""Firm, settlement pair, kind of asset, currency or issue name, issue code."""


class Trade(NamedTuple):
    id: int
    status: Status
    lifecycle: str
    type: TradeType
    type_ext: TypeExt
    issueID: int
    issue_name: str
    i_code: str
    price: Decimal
    qty: int
    volume: Decimal
    nkd_1: Decimal
    price_currency: str
    payment_currency: str
    clear: int
    dcc: str
    trade_date: date
    trade_moment: datetime
    delivery_date: date
    init_name: str
    init_action: Side
    init_pair: str
    conf_name: str
    conf_action: Side
    conf_pair: str = ""
    init_memo: str = ""
    conf_memo: str = ""
    init_ext_id: int = 0
    conf_ext_id: int = 0
    init_quoteID: int = 0
    conf_quoteID: int = 0
    repo_action: RepoAction = RepoAction.ANY
    """The initiator's."""
    rate: Decimal = ZERO
    incl_yield: int = 0
    new_price: Decimal = ZERO
    """On a first leg the second leg's price; on a repurchase the creditor's edit, while it waits for an answer."""
    new_delivery_date: date | None = None
    trade_ref: int = 0
    init_blocked: bool = False
    """Whether what the initiator owes is blocked now."""
    conf_blocked: bool = False
    anonymous: bool = False
    due: datetime | None = None


class Quote(NamedTuple):
    """An order or a classic quote. `qty` is what is shown and `res_qty` what is hidden, both in pieces."""

    id: int
    state: OrderState
    qty: int
    res_qty: int
    blocked: Decimal
    priority: int
    """Its place in the queue at its price: lower goes first."""
    due: datetime | None
    type: QuoteSide
    issue_name: str
    firm_name: str
    price: Decimal
    piece_value: Decimal
    """What one piece counts for in the firm's controls, in `currency`."""
    currency: str
    moment: datetime
    peak: int = 0
    """How much a refill from the reserve shows."""
    issueID: int = 0
    board: str = ""
    """A Moscow Exchange order's; blank for any other."""
    settl_pair: str = ""
    i_code: str = ""
    paycond: str = ""
    dcc: str = ""
    delivery_days: int = 0
    quote_order: int = 0
    order_type: OrderType = OrderType.LIMIT
    all_non: int = 0
    act_price: Decimal = ZERO
    mm: int = 0
    leave: int = 1
    visible: int = 1
    e_s: int = 0
    memo: str = ""
    ext_id: int = 0

    @property
    def left(self) -> int:
        """Shown and hidden together."""
        return self.qty + self.res_qty


class RepoQuote(NamedTuple):
    id: int
    state: OrderState
    repo_action: RepoAction
    issue_name: str
    list_issues: str
    firm_name: str
    wks: str
    qty: int
    volume: Decimal
    payment_currency: str
    haircut: Decimal
    rate: Decimal
    repo_days: int
    settl_pair: str
    dcc: str
    delivery_days: int
    memo: str
    ext_id: int
    leave: int
    non_standart: str
    due: datetime | None


class Balance(NamedTuple):
    firm_name: str
    settl_pair: str
    active_type: ActiveType
    name: str
    i_code: str
    free: Decimal
    blocked: Decimal


class AssetIO(NamedTuple):
    id: int
    moment: datetime
    msg_action: Withdrawal
    firm_name: str
    settl_pair: str
    active_type: ActiveType
    name: str
    i_code: str
    free: Decimal
    ext_id: int


class Limit(NamedTuple):
    """The amounts are what is left, in the base currency."""

    my_firm: str
    contra_firm: str
    total_unlimited: int
    total_vol: Decimal
    shs_unlimited: int
    shs_vol: Decimal
    shs_bid: int
    shs_ask: int
    shs_dvp: int
    bon_unlimited: int
    bon_vol: Decimal
    repo_unlimited: int
    repo_vol: Decimal
    repo_bid: int
    repo_ask: int


class Execution(NamedTuple):
    """A fill that the real venue reported."""

    order_id: int
    trade_id: str
    moment: datetime
    firm_name: str
    issue_name: str
    action: Side
    price: Decimal
    qty: int
    volume: Decimal
    currency: str


class Position(NamedTuple):
    """`cash` is what the firm's trades in the issue brought in, less what they cost, in `currency`."""

    firm_name: str
    issue_name: str
    net: int
    cash: Decimal
    currency: str
    price_key: str
    """The LastPrice row that values it."""


class LastPrice(NamedTuple):
    """An issue's last trade, and the auction's turnover (price x quantity) in the main session of `day`."""

    issue_name: str
    price: Decimal
    piece_value: Decimal
    day: date
    day_turnover: Decimal
    day_qty: int


class KillSwitch(NamedTuple):
    """The row with a blank name stands for every firm that has none of its own."""

    firm_name: str
    halted: bool
    by_loss: bool = False


class Recent(NamedTuple):
    """An accepted order, quote or report that the rate and duplicate controls still remember."""

    id: int
    moment: datetime
    firm_name: str
    issue_name: str
    buys: bool
    price: Decimal
    qty: int


class Request(NamedTuple):
    """`content` holds the message's fields, as values or as their `canonical_text`."""

    firm_name: str
    request_id: str
    content: Mapping[str, object]
    reply: Reply


class Setting(NamedTuple):
    name: str
    value: str
