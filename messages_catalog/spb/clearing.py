"""Trades, transfers, positions, funds and risk (§3.1-§3.5)."""

from dataclasses import replace

from messages_catalog.spb import common, values
from messages_catalog.spb.common import ENTITY, RESERVED, TOPIC_HEADER
from messages_catalog.spb.layout import component, field, group, message, part, scalar
from messages_catalog.wording import Domain

_ = Domain("spb_layouts")

_PRICE = _("Price at which the trade was made")
_FLAGS = _("Bits that mark special kinds of trade")
_TRADED = _("Asset that changes hands")
_PAID_IN = _("Asset in which the price is counted")

_BALANCE_ID = field("balance_id", "int8", common.BALANCE)
_DEAL_ID = field("deal_id", "int8", _("The trade's number at its liquidity pool"))
_CLR_DEAL_ID = field("clr_deal_id", "int8", _("The trade's number in clearing"))
_DIR = field("dir", "int1", _("Bought or paid in (1), sold or taken out (2)"), values.Direction)
_SIZE = (
    field("amount", "decn", _("How much of the asset was traded")),
    field("volume", "decn", _("Money to settle; for a repo, on its first leg")),
)
_CHARGES = (
    _DIR,
    # §4.1 allows a decn eight places, but the tables of both clearing components give the fee ten.
    field("fee", replace(scalar("decn"), limit=10), _("Commission on the trade")),
    field("accr_interest", "decn", _("Coupon interest accrued in the trade")),
    field("flags", "int8", _FLAGS),
)
_SESSION = _("Number of the clearing session")
_CLEARING = _("Number of the latest clearing")
_LAST_CLEARING = field("last_session_id", "int4", _SESSION), field("last_clearing_id", "int4", _CLEARING)
_OWNER = (
    field("user_id", "ascii16", _("Login that sent the order")),
    part(
        "account",
        component(
            "account",
            _("The member, account and client concerned"),
            field("member_id", "int4", common.MEMBER),
            field("account", "ascii16", common.CLEARING_ACCOUNT),
            field("client_id", "ascii16", common.CLIENT),
        ),
    ),
)

_TRANSFER = component(
    "transfer",
    _("One movement of an asset"),
    field("transfer_id", "int8", _("Number of the transfer")),
    _BALANCE_ID,
    field("sess_id", "int4", _SESSION),
    field("clearing_id", "int4", _CLEARING),
    _DIR,
    field("transfer_type", "int1", _("Whether a trade or a change of limit caused it"), values.TransferType),
    field("flags", "int8", _("Who ordered it, and at which level it applies"), values.TransferFlags),
    field("amount", "decn", _("How much was moved")),
)
_DEAL = component(
    "deal",
    _("One fill of an order"),
    field("deal_price", "dec8", _PRICE),
    _DEAL_ID,
    field("amount", "int4", _("Lots filled")),
)
_CLR_DEAL = component(
    "clr_deal",
    _("A fill as clearing books it"),
    _DEAL_ID,
    _CLR_DEAL_ID,
    field("traded_balance_id", "int8", _TRADED),
    field("measuring_balance_id", "int8", _PAID_IN),
    field("clr_deal_price", "dec8", _PRICE),
    *_SIZE,
    *_CHARGES,
)
_CLR_REPO_DEAL = component(
    "clr_repo_deal",
    _("Both legs of a repo as clearing books them"),
    _DEAL_ID,
    _CLR_DEAL_ID,
    field("traded_balance_id1", "int8", _TRADED),
    field("measuring_balance_id1", "int8", _PAID_IN),
    field("traded_balance_id_back", "int8", _("Asset that returns on the second leg")),
    field("measuring_balance_id_back", "int8", _("Asset in which the second leg is priced")),
    field("repo_rate", "dec8", _("Interest rate of the repo")),
    field("price", "dec8", _("Price of the first leg")),
    *_SIZE,
    field("buyback_amount", "decn", _("Amount of the second leg")),
    field("buyback_price", "dec8", _("Price of the second leg")),
    *_CHARGES,
)
_PARTIES = component(
    "otccodes",
    _("The two sides of a negotiated order"),
    field("initiator_party", "ascii16", _("Side that made the offer")),
    field("ctrparty", "ascii16", _("Side to which it was made")),
)
_WHICH_FIGURE = _("Which figure this is")
_FIGURE = _("The figure itself")
_EXTRA_DATA = component(
    "extra_data",
    _("A further figure of a position"),
    field("type", "int2", _WHICH_FIGURE),
    field("value", "decn", _FIGURE),
)
_RISK_PARAM = component(
    "topic_risk_param",
    _("One risk setting; a switch is 1 when on"),
    field("type", "int2", _WHICH_FIGURE, values.RiskParameter),
    field("reserved", "decn", RESERVED),
    field("result", "decn", _FIGURE),
)

LAYOUTS = (
    message(
        "Transfer", 802, _("An asset was paid in or taken out"), TOPIC_HEADER, *_OWNER, part("transfer", _TRANSFER)
    ),
    message(
        "Trade",
        814,
        _("An order traded: its fills, and how clearing booked them"),
        TOPIC_HEADER,
        *_OWNER,
        common.INSTRUMENT,
        field("flags", "int8", _FLAGS, values.TradeFlags),
        field("price", "dec8", _("Price named in the order")),
        field("price_extra", "dec8", _("Second price, for orders that have one")),
        part("parties", _PARTIES),
        field("amount_rest", "int4", _("What is left of the order after these fills")),
        field("comment", "char23+1", common.FREE_TEXT),
        field("extra_ref", "ascii12", _("A second reference for the order")),
        field("extra1", "char4+1", common.FREE_TEXT),
        field("match_id", "int8", _("Number of the matching that gave these fills")),
        field("order_id", "int8", _("The order's number in the system")),
        field("exch_orderid", "ascii20", _("The routed order's number at the liquidity pool")),
        field("exec_market", "int2", common.POOL, values.Pool),
        _DIR,
        group("deals", _DEAL, _DEAL.about),
        group("clr_deals", _CLR_DEAL, _CLR_DEAL.about),
        group("clr_repo_deals", _CLR_REPO_DEAL, _CLR_REPO_DEAL.about),
        group("transfers", _TRANSFER, _TRANSFER.about),
    ),
    message(
        "PositionUpdate",
        851,
        _("Where one holder now stands in one asset"),
        TOPIC_HEADER,
        ENTITY,
        _BALANCE_ID,
        field("extra_key", "int8", _("Tells apart positions in the same asset")),
        *_LAST_CLEARING,
        field("clear_amount", "decn", _("Position carried from the last session; late clearing may still change it")),
        field("amount_buy", "decn", _("Lots bought in this session")),
        field("value_buy", "decn", _("What those purchases cost")),
        field("amount_sell", "decn", _("Lots sold in this session")),
        field("value_sell", "decn", _("What those sales brought")),
        field("last_transfer_id", "int8", _("Latest transfer that the position includes")),
        group("extra_data", _EXTRA_DATA, _EXTRA_DATA.about),
    ),
    message(
        "FundsUpdate",
        852,
        _("One holder's money as it now stands"),
        TOPIC_HEADER,
        ENTITY,
        field("free", "decn", _("Money that new orders may use")),
        field("reserve", "decn", _("Money set aside")),
        field("current", "decn", _("Money held now")),
        field("income", "decn", _("Money earned")),
    ),
    message(
        "RiskRates",
        810,
        _("New margin rates for an asset"),
        TOPIC_HEADER,
        _BALANCE_ID,
        field("currency_id", "int8", _("Currency in which the rates were worked out")),
        *_LAST_CLEARING,
        field("time", "time8m", _("When the rates were set")),
        field("price", "dec8", _("Price on which the rates rest")),
        field("rate_down", "dec8", _("Margin rate against a fall")),
        field("rate_up", "dec8", _("Margin rate against a rise")),
    ),
    message(
        "RiskParams",
        860,
        _("The risk settings of one holder"),
        TOPIC_HEADER,
        ENTITY,
        field("reserved", "int2", RESERVED),
        group("params", _RISK_PARAM, _RISK_PARAM.about),
    ),
)
