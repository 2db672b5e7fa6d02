"""Classic quotes, limits between firms, and trades by quote."""

from plaza_core.examples import market
from plaza_core.examples.market import NEWI, OILC, OILG, UAB1
from plaza_core.examples.orders import ORDER
from plaza_core.examples.scene import Scene
from plaza_core.examples.trades import REPORT, T0_REPORT

# BETA bids, and ALFA sells to it.
QUOTE = Scene(
    {"msg": "MsgQuoteS", "msg_action": "N", "flag": 0xFFFFFFFF, "type": "B", **OILC, "firmID": 2, "price": "12.50"}
    | {"qty": 100, "paycond": "S", "dcc": "DCC", "settl_pair": "USD", "leave": 1, "at": market.MORNING}
)
_BOND_QUOTE = QUOTE.but(**UAB1, price="98.50", paycond="H", dcc="NBU", delivery_days=3, settl_pair="N1")
_ALL_OR_NONE = ORDER.but(**OILC, firmID=2, firm_name="BETA", price="12.50", paycond="S", settl_pair="USD").but(
    quote_order=0, all_non=1
)
_LIMIT = Scene(
    {"msg": "MsgLimit", "my_firm": "ALFA", "contra_firm": "BETA", "total_vol": "5000.00", "shs_unlimited": 1}
    | {"shs_bid": 1, "shs_ask": 1, "at": market.MORNING}
)
_THEIR_LIMIT = _LIMIT.but(my_firm="BETA", contra_firm="ALFA")
_BY_QUOTE = REPORT.but(type="Q", init_quoteID=1).after(_LIMIT, _THEIR_LIMIT, QUOTE)
_TAKE_ALL = _BY_QUOTE.but(clear=1, dcc="", delivery_date="2026-03-03").after(_LIMIT, _THEIR_LIMIT, _ALL_OR_NONE)
_TWO_QUOTES = _BY_QUOTE.after(_LIMIT, _THEIR_LIMIT, QUOTE.but(**NEWI), QUOTE.but(**NEWI, visible=1))
_CAN_HIDE = market.new_issue(market.CLASSIC, properties="N_VIS_NO")

EXAMPLES = (
    _LIMIT.accepted(128),
    _LIMIT.then(total_vol="8000.00").accepted(129),
    _LIMIT.spoilt(133, contra_firm="ALFA"),
    _LIMIT.spoilt(134, total_vol=None, shs_unlimited=None, shs_bid=None, shs_ask=None),
    QUOTE.but(at=market.FRIDAY).spoilt(98, at=market.SATURDAY),
    QUOTE.using(rows=market.in_placement(market.CLASSIC)).spoilt(201, **NEWI),
    QUOTE.spoilt(227, paycond="Q"),
    QUOTE.spoilt(229, dcc="XYZ"),
    QUOTE.spoilt(230, delivery_days=3),
    QUOTE.then(type="A", firmID=1, price="12.60").spoilt(233, price="12.40"),
    QUOTE.but(price="0.00001", qty=100_000).spoilt(237, qty=100),
    _BOND_QUOTE.spoilt(242, delivery_days=11),
    QUOTE.spoilt(248, dcc="ECL"),
    QUOTE.spoilt(481, paycond="H"),
    QUOTE.using(rows=market.new_issue(market.CLASSIC, lstg="NEW")).spoilt(483, **NEWI),
    _BOND_QUOTE.spoilt(487, e_s=1),
    QUOTE.spoilt(500, **OILG, paycond="B", dcc="GTS", settl_pair="G1"),
    QUOTE.but(dcc="CCP").spoilt(505, paycond="B", settl_pair="RUR"),
    _BOND_QUOTE.spoilt(515, paycond="Z"),
    _BY_QUOTE.spoilt(298, price="12.60", volume="1260.00"),
    _BY_QUOTE.after(_THEIR_LIMIT, QUOTE).refused(365, _LIMIT),
    _BY_QUOTE.after(_LIMIT.but(shs_ask=0), _THEIR_LIMIT, QUOTE).refused(365, _LIMIT),
    _BY_QUOTE.spoilt(428, type="B"),
    _BY_QUOTE.after(_LIMIT.but(total_vol="1000.00"), _THEIR_LIMIT, QUOTE).refused(433, qty=80, volume="1000.00"),
    _TAKE_ALL.spoilt(434, qty=80, volume="1000.00"),
    _BY_QUOTE.spoilt(435, qty=200, volume="2500.00"),
    _TWO_QUOTES.using(rows=_CAN_HIDE).but(**NEWI).refused(493, init_quoteID=2),
    T0_REPORT.after(ORDER.but(firmID=2, firm_name="BETA")).spoilt(499, type="Q", init_quoteID=1),
    _BY_QUOTE.then(msg_action="D", id=1, status=2).spoilt(516, at=market.NEXT_DAY),
)
