"""Assets, the instruments that trade them, and their trading modes (§3.7)."""

from messages_catalog.spb import common, values
from messages_catalog.spb.common import DESC, INSTRUMENT, INSTRUMENT_ID, RESERVED, TOPIC_HEADER
from messages_catalog.spb.layout import component, field, group, message, part
from messages_catalog.spb.values import YesNo
from messages_catalog.wording import Domain

_ = Domain("spb_layouts")

_TICKER = _("Short name for trading")
_SECTION = _("Part of the market that it belongs to")
_ISSUED = _("How much was issued in all")
_KIND = _("Kind of security")
_PHASE = _("Whether it trades now, and in which phase")
_PRICE_CURRENCY = _("Currency in which it is priced")

_BALANCE_ID = field("balance_id", "int4", common.BALANCE)
_ASSET = TOPIC_HEADER, _BALANCE_ID, field("code", "char32+1", _TICKER), *DESC, field("section", "char8+1", _SECTION)
_MIN_VOLUME = field("min_volume", "dec8", _("Smallest amount that can be held"))
_CFI = field("cfi_code", "char6+1", _("Class of the asset under ISO 10962"))
_SECURITY = *_ASSET, _MIN_VOLUME, field("isin", "char32+1", _("International number of the security")), _CFI
_ISSUER = (
    field("reg_num", "char32+1", _("Number under which the issue is registered")),
    field("issuer_name", "char64+1", _("Who issued it, or manages the fund")),
    field("issuer_country", "char8+1", _("Where the issuer is based")),
    field("face_value", "dec8", _("Nominal of one security")),
    field("face_value_currency", "char8+1", _("Currency of the nominal")),
)
_IS_TEST = field("is_test", "int1", _("Whether it exists only for testing"), values.Reality)
_LISTING = (
    field("issue_date", "time8m", _("Day on which it was issued or registered")),
    field("quotation_list", "char32+1", _("Level of its listing")),
    _IS_TEST,
)
_CONTRACT = (
    *_ASSET,
    field("lot", "int8", _("Units of the underlying asset in one lot")),
    field("date_exec", "time8m", _("Day of delivery")),
)
_UNDERLYING_ID = field("underlying_id", "int4", _("Asset that is delivered"))
_TRADE_MODE_ID = field("trade_mode_id", "int2", _("Number of the trading mode"))
_BOUNDS = (
    field("limit_up", "dec8", _("Highest price that an order may have")),
    field("limit_down", "dec8", _("Lowest price that an order may have")),
)
_BORROWING = field("borrowing_status", "int1", _("Whether it can be sold short: no (1) or yes (2)"), values.Borrowing)

_STATUS = part(
    "status",
    component(
        "instrument_status",
        _PHASE,
        field("trading_status", "int1", _PHASE, values.TradingStatus),
        *(field(name, "int1", RESERVED) for name in ("suspend_status", "routing_status", "reason")),
    ),
)
_COUPON = component(
    "coupon_payment",
    _("One coupon of the bond"),
    field("date", "time8m", _("Day on which it is paid")),
    field("value", "dec8", _("How much is paid")),
)
_UNDERLYING = component(
    "Underlying",
    _("An asset that one lot of the instrument holds"),
    _BALANCE_ID,
    field("qty", "decn", _("How much of it is in the lot")),
    field("flags", "int2", _("The main obligation, or one from a corporate action"), values.Obligation),
)
_PERIOD = component(
    "Period",
    _("A stretch of time with one way of trading"),
    field("start", "time8m", _("When it begins")),
    field("finish", "time8m", _("When it ends")),
    field("mode", "int2", _("How orders meet during it"), values.PeriodMode),
    field("currency_id", "int4", _PRICE_CURRENCY),
    group("underlying", _UNDERLYING, _UNDERLYING.about),
    group("markets", "int2", common.POOL),
)
_AT_POOL = component(
    "ExchangeInstrument",
    _("The instrument as a liquidity pool knows it"),
    INSTRUMENT,
    field("code_group", "char16+1", _SECTION),
    field("code", "char16+1", _TICKER),
    field("code_extra", "char16+1", _("Its other code at the pool")),
    _STATUS,
)

LAYOUTS = (
    message("Currency", 931, _("A currency in which balances are kept"), *_ASSET, _MIN_VOLUME, _CFI, _IS_TEST),
    message(
        "Issue",
        932,
        _("A share, a receipt or a fund's unit"),
        *_SECURITY,
        *_ISSUER,
        field("total_amount", "decn", _ISSUED),
        field("security_type", "int1", _KIND, values.ShareType),
        *_LISTING,
    ),
    message(
        "Spot",
        933,
        _("An obligation to deliver an asset on a set day"),
        *_CONTRACT,
        field("shift", "int2", _("Days from today to delivery")),
        _UNDERLYING_ID,
        field("accrued_interest", "dec8", _("Coupon interest accrued by the day of delivery")),
        _IS_TEST,
    ),
    message(
        "Futures",
        934,
        _("A futures contract"),
        *_CONTRACT,
        field("date_expire", "time8m", _("Day on which it expires")),
        _UNDERLYING_ID,
        field("exec_type", "int1", _("Settled by delivery or in money"), values.FuturesType),
        _IS_TEST,
    ),
    message(
        "Bond",
        935,
        _("A bond and its coupons"),
        *_SECURITY,
        field("date_maturity", "time8m", _("Day on which it is repaid")),
        group("coupon_payment", _COUPON, _COUPON.about),
        *_ISSUER,
        field("issue_amount", "decn", _ISSUED),
        field("security_type", "int1", _KIND, values.BondType),
        *_LISTING,
    ),
    message(
        "TradeModes",
        942,
        _("A trading mode"),
        TOPIC_HEADER,
        _TRADE_MODE_ID,
        *common.NAME,
        field("is_address", "int1", _("Whether its trades are negotiated"), YesNo),
        field("is_multileg", "int1", _("Whether its trades have several legs"), YesNo),
        field("is_ext_close", "int1", _("Whether it takes part in the closing auction"), YesNo),
        field("over_the_counter", "int1", _("Whether its trades are off the exchange"), YesNo),
    ),
    message(
        "Market",
        936,
        _("A liquidity pool: a place where orders can trade"),
        TOPIC_HEADER,
        field("market_id", "int4", common.POOL, values.Pool),
        *DESC,
    ),
    message(
        "Instrument",
        973,
        _("What an order can name, with its step, lot, fees and hours"),
        TOPIC_HEADER,
        INSTRUMENT_ID,
        field("symbol", "char32+1", _TICKER),
        *DESC,
        _STATUS,
        field(
            "type",
            "char3+1",
            _("t is T+N, dvp against payment, r repo, f futures, o option, sw swap, pr linked, c and sf spreads"),
        ),
        field("auction_dir", "int1", _("Whether prices rank the usual way or in reverse"), values.AuctionDirection),
        field("price_increment", "dec8", _("Smallest move of the price")),
        field("step_price", "dec8", _("What one such move is worth")),
        field("legs_count", "int2", _("How many legs a trade has")),
        _TRADE_MODE_ID,
        field("scalping_type", "int2", _("How trades opened and closed in a day are treated"), values.Scalping),
        field("fee_schema", "int1", _("How the fee is worked out"), values.FeeScheme),
        group("fee_rate", "dec8", _("In order: least fee, pre-delivery fee, taker's rate, maker's rate, precision")),
        field("curr_price", "char16+1", _PRICE_CURRENCY),
        group("periods", _PERIOD, _PERIOD.about),
        group("exchange_instrument", _AT_POOL, _AT_POOL.about),
        *_BOUNDS,
        _IS_TEST,
        field("te_id", "int2", _("Matching engine that serves it")),
        field(
            "be_mode",
            "int1",
            _("Whether best execution trades outside, or inside at outside prices"),
            values.BestExecution,
        ),
        _BORROWING,
    ),
    message(
        "TradingInstrumentStatus",
        2031,
        _("Trading in an instrument began, paused or ended"),
        TOPIC_HEADER,
        INSTRUMENT,
        field("status", "int1", _PHASE, values.TradingStatus),
        field("reserved", "char2+1", RESERVED),
        field("comment", "char63+1", common.FREE_TEXT),
    ),
    message(
        "TradingInstrumentLimits", 2032, _("An instrument's price bounds moved"), TOPIC_HEADER, INSTRUMENT_ID, *_BOUNDS
    ),
    message(
        "BorrowingStatus",
        2033,
        _("Short sales of an instrument were opened or closed"),
        TOPIC_HEADER,
        INSTRUMENT_ID,
        _BORROWING,
    ),
)
