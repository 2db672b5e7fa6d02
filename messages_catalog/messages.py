"""The messages of §7, and Plaza Core's own. A field left out is blank or zero; an unknown one is refused."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict

from messages_catalog import enums
from messages_catalog.enums import QuoteOrder, QuoteSide, RepoAction, Side, TradeType, TypeExt
from messages_catalog.field_types import (
    C3,
    C7,
    C12,
    C32,
    C255,
    U1,
    U2,
    U4,
    W31,
    W255,
    Amount,
    Currency,
    Day,
    Figure,
    Flag,
    Identifier,
    Mask,
    Moment,
    Percent,
    Price,
    Quantity,
    Rate,
    SignedAmount,
    StatusNumber,
    choice,
    code,
    fixed,
    whole,
)

ZERO = Decimal(0)
_Dcc = Annotated[str, choice(enums.Dcc, "c3", open_to=3)]
_Paycond = Annotated[str, choice(enums.Paycond, open_to=1)]
_QuoteAction = Annotated[enums.QuoteAction, choice(enums.QuoteAction)]
_RepoAction = Annotated[RepoAction, choice(RepoAction)]
_Side = Annotated[Side, choice(Side)]


class Message(BaseModel):
    """What every record may carry beside the fields of its message."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    at: Moment = None
    request_id: Identifier = ""


class TradeTerms(Message):
    """The fields that MsgTrade and MsgTradeSingle share."""

    id: U4 = 0
    type: Annotated[TradeType, choice(TradeType)]
    type_ext: Annotated[TypeExt, choice(TypeExt)] = TypeExt.COMMON
    status: StatusNumber = 0
    issueID: U4 = 0
    issue_name: C7 = ""
    i_code: C12 = ""
    price: Price = ZERO
    qty: Quantity = 0
    volume: SignedAmount = ZERO
    new_delivery_date: Day = None
    incl_yield: Flag = 0
    rate: Rate = ZERO
    new_price: Price = ZERO
    nkd_1: Price = ZERO
    price_currency: Currency = ""
    payment_currency: Currency = ""
    clear: Mask = 0
    myID: U4 = 0
    my_name: C7 = ""
    my_type_wks: Flag = 0
    dcc: _Dcc = enums.Dcc.REESTR
    delivery_date: Day = None
    memo: W31 = ""
    ext_id: U4 = 0


class MsgTrade(TradeTerms):
    """A trade report (§7.4)."""

    msg: Literal["MsgTrade"] = "MsgTrade"
    msg_action: Annotated[enums.TradeAction, choice(enums.TradeAction)]
    init_quoteID: U4 = 0
    conf_quoteID: U4 = 0
    repo_action: _RepoAction = RepoAction.ANY
    action: _Side
    contraID: U4 = 0
    settl_pair: C7 = ""


class MsgTradeSingle(TradeTerms):
    """Both sides' steps of a trade between two clients of one firm (§7.5)."""

    msg: Literal["MsgTradeSingle"] = "MsgTradeSingle"
    msg_action: Annotated[enums.SingleAction, choice(enums.SingleAction)]
    init_repo_action: _RepoAction = RepoAction.ANY
    init_action: _Side
    init_settl_pair: C7 = ""
    conf_settl_pair: C7 = ""


class QuoteTerms(Message):
    """The fields that MsgOrder and MsgQuoteS share."""

    msg_action: _QuoteAction
    id: U4 = 0
    type: Annotated[QuoteSide, choice(QuoteSide)] = QuoteSide.NONE
    issueID: U4 = 0
    issue_name: C7 = ""
    firmID: U4 = 0
    type_wks: Flag = 0
    price: Price = ZERO
    qty: Quantity = 0
    res_qty: Quantity = 0
    paycond: _Paycond = ""
    memo: W31 = ""
    ext_id: U4 = 0
    settl_pair: C7 = ""
    mm: Annotated[int, whole("u1", 3)] = 0
    leave: U2 = 0
    visible: Flag = 0
    e_s: Flag = 0


class MsgOrder(QuoteTerms):
    """An order, or with `quote_order` 0 a classic quote (§7.2)."""

    msg: Literal["MsgOrder"] = "MsgOrder"
    i_code: C12 = ""
    firm_name: C7 = ""
    quote_order: Annotated[QuoteOrder, choice(QuoteOrder, "u1")] = QuoteOrder.CLASSIC
    order_type: Annotated[enums.OrderType, choice(enums.OrderType, "u1")] = enums.OrderType.MARKET
    catalyst: Flag = 0
    all_non: Flag = 0
    act_price: Price = ZERO
    max_asset: SignedAmount = ZERO


class MsgQuoteS(QuoteTerms):
    """A quote on the classic market (§7.3)."""

    msg: Literal["MsgQuoteS"] = "MsgQuoteS"
    flag: U4 = 0
    dcc: _Dcc = enums.Dcc.REESTR
    delivery_days: U1 = 0


class MsgAssetOut(Message):
    """A withdrawal of money or securities (§7.6)."""

    msg: Literal["MsgAssetOut"] = "MsgAssetOut"
    msg_action: Annotated[enums.Withdrawal, choice(enums.Withdrawal)]
    f_name: C7 = ""
    settl_pair: C7 = ""
    depo_accounts: C3 = ""
    name: C7 = ""
    i_code: C12 = ""
    active_type: Annotated[enums.ActiveType, choice(enums.ActiveType)]
    free: SignedAmount = ZERO
    ext_id: U4 = 0


class MsgRepoQuotes(Message):
    """An offer to borrow or lend (§7.7)."""

    msg: Literal["MsgRepoQuotes"] = "MsgRepoQuotes"
    msg_action: _QuoteAction
    id: U4 = 0
    repo_action: _RepoAction = RepoAction.ANY
    issue_name: C7 = ""
    list_issues: C255 = ""
    firmID: U4 = 0
    firm_name: C7 = ""
    wks: C32 = ""
    qty: Quantity = 0
    volume: Amount = ZERO
    payment_currency: Currency = ""
    haircut: Percent = ZERO
    rate: Percent = ZERO
    repo_days: U2 = 0
    settl_pair: C7 = ""
    dcc: _Dcc = enums.Dcc.REESTR
    delivery_days: U1 = 0
    memo: W31 = ""
    ext_id: U4 = 0
    leave: U2 = 0
    non_standart: Annotated[str, code(1)] = ""


class MsgLimit(Message):
    """One firm's limit on trades by quote with another (§7.8)."""

    msg: Literal["MsgLimit"] = "MsgLimit"
    my_firm: C7 = ""
    contra_firm: C7 = ""
    total_unlimited: Flag = 0
    total_vol: Amount = ZERO
    shs_unlimited: Flag = 0
    shs_vol: Amount = ZERO
    shs_bid: Flag = 0
    shs_ask: Flag = 0
    shs_dvp: Flag = 0
    bon_unlimited: Flag = 0
    bon_vol: Amount = ZERO
    repo_unlimited: Flag = 0
    repo_vol: Amount = ZERO
    repo_bid: Flag = 0
    repo_ask: Flag = 0


class MsgReply(BaseModel):
    """The venue's answer (§7.9). `code_page` 2, Ukrainian, is our extension."""

    model_config = Message.model_config

    severity: U1 = 0
    id: U4 = 0
    time: Moment = None
    extra: W255 = ""
    msg: W255 = ""
    code_page: Annotated[int, whole("u4", 2)] = 0
    reply_num: U2 = 0


class MoexOrder(Message):
    """A limit order for the Moscow Exchange. `QUANTITY` is in lots; `firm_name` picks the firm's controls."""

    msg: Literal["MoexOrder"] = "MoexOrder"
    SECBOARD: C32 = ""
    SECCODE: C32 = ""
    BUYSELL: Annotated[enums.MoexSide, choice(enums.MoexSide)]
    PRICE: Annotated[Decimal, fixed(80, 60)] = ZERO
    QUANTITY: Quantity = 0
    firm_name: C7 = ""  # no longer than a cancel can repeat


class Fill(Message):
    """The real venue's word that an order traded. `qty` is in pieces."""

    msg: Literal["Fill"] = "Fill"
    id: U4 = 0
    trade_id: Identifier = ""
    price: Figure = ZERO
    qty: Quantity = 0


class OrderEnd(Message):
    """The real venue's word that an order is no more."""

    msg: Literal["OrderEnd"] = "OrderEnd"
    id: U4 = 0


class Halt(Message):
    """The kill switch, for one firm or for all."""

    msg: Literal["Halt"] = "Halt"
    firm_name: C32 = ""


class Resume(Message):
    """Lifts the kill switch, for one firm or for all."""

    msg: Literal["Resume"] = "Resume"
    firm_name: C32 = ""


class Tick(Message):
    """Only lets time pass."""

    msg: Literal["Tick"] = "Tick"


MESSAGES: dict[str, type[Message]] = {
    model.__name__: model
    for model in (
        *(MsgTrade, MsgTradeSingle, MsgOrder, MsgQuoteS, MsgAssetOut, MsgRepoQuotes, MsgLimit),
        *(MoexOrder, Fill, OrderEnd, Halt, Resume, Tick),
    )
}
