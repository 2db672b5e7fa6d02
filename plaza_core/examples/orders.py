"""Auction orders, and withdrawals."""

from messages_catalog.enums import Clear
from plaza_core.examples import market
from plaza_core.examples.market import NEWI, OILG, OILS
from plaza_core.examples.scene import Scene

ORDER = Scene(
    {"msg": "MsgOrder", "msg_action": "N", "type": "B", **OILG, "firmID": 1, "firm_name": "ALFA", "price": "100.00"}
    | {"qty": 100, "paycond": "B", "settl_pair": "G1", "quote_order": 1, "order_type": 1, "catalyst": 1}
    | {"leave": 1, "at": market.MORNING}
)
T4_ORDER = ORDER.but(**OILS, paycond="S", settl_pair="STD", quote_order=2)
BETA_SELLS = {"type": "A", "firmID": 2, "firm_name": "BETA"}
MEETS = ORDER.after(ORDER.but(**BETA_SELLS))
_CHANGE = ORDER.then(msg_action="U", id=1, price="101.00")
CANCEL = Scene({"msg": "MsgOrder", "msg_action": "D", "id": 1, "firm_name": "ALFA", "at": market.MORNING}).after(ORDER)
_AT_MARKET = MEETS.but(order_type=0, price=None, max_asset="10000.00")
_STOP = ORDER.but(catalyst=0, act_price="99.00", max_asset="10000.00")
_CLOSING = MEETS.then(order_type=2, price=None, at=market.CLOSING)

_PLACED = T4_ORDER.using(rows=market.in_placement({**market.T4, "trade_on_off": 1})).but(**NEWI)
_RAISE_BID = _PLACED.then(msg_action="U", id=1, price="101.00")

_WITHDRAWAL = Scene(
    {"msg": "MsgAssetOut", "msg_action": "o", "f_name": "ALFA", "settl_pair": "G1", "depo_accounts": "GTS"}
    | {"active_type": "M", "name": "RUR", "free": "1000.00", "at": market.MORNING}
)

EXAMPLES = (
    ORDER.accepted(213),
    _CHANGE.accepted(214),
    CANCEL.accepted(215),
    MEETS.accepted(265),
    MEETS.but(qty=150).accepted(266),
    MEETS.but(qty=150, leave=0).accepted(267),
    ORDER.but(leave=0).accepted(420),
    ORDER.spoilt(100, at=market.BEFORE_HOURS),
    _CLOSING.spoilt(101, at=market.EVENING),
    CANCEL.spoilt(205, id=2),
    MEETS.but(all_non=1).spoilt(211, qty=150),
    _CHANGE.spoilt(212, price="100.00"),
    ORDER.spoilt(216, type="S"),
    T4_ORDER.spoilt(217, order_type=2),
    ORDER.spoilt(219, leave=65000),
    _CHANGE.spoilt(220, catalyst=0, act_price="99.00", max_asset="10100.00"),
    _STOP.spoilt(223, act_price=None),
    ORDER.spoilt(225, price="100.005"),
    ORDER.spoilt(225, price="0"),
    _AT_MARKET.spoilt(226, max_asset=None),
    ORDER.but(type="A", order_type=0, price=None, max_asset="100").spoilt(226, max_asset="10000.00"),
    ORDER.spoilt(226, max_asset="10000.00"),
    ORDER.spoilt(231, qty=0),
    ORDER.spoilt(239, qty=105),
    ORDER.but(res_qty=200).spoilt(240, res_qty=205),
    ORDER.spoilt(244, qty=20000),
    _CHANGE.spoilt(249, type="A"),
    CANCEL.spoilt(250, firm_name="BETA"),
    CANCEL.but(issueID=4).spoilt(251, issueID=5),
    _CHANGE.spoilt(253, mm=1),
    _STOP.spoilt(277, max_asset="9000.00"),
    ORDER.using(rows=market.new_issue(market.T0, type=Clear.AUCTION)).spoilt(278, **NEWI),
    ORDER.but(order_type=2, price=None, at=market.CLOSING).refused(
        280, order_type=1, price="100.00", at=market.EVENING
    ),
    T4_ORDER.using(rows=market.new_bond(market.T4)).spoilt(283, **NEWI),
    ORDER.after(ORDER.but(type="A")).but(settl_pair="G2").spoilt(384, settl_pair="G1"),
    _RAISE_BID.spoilt(442, msg_action="D"),
    _RAISE_BID.spoilt(443, price="99.00"),
    _RAISE_BID.spoilt(444, qty=50),
    ORDER.spoilt(468, quote_order=2),
    _AT_MARKET.spoilt(470, qty=50, res_qty=50),
    ORDER.but(e_s=1).spoilt(488, settl_pair="G2"),
    ORDER.using(rows=market.new_bond(market.T0)).but(**NEWI).spoilt(490, at=market.EVENING),
    _PLACED.but(type="A").then(msg_action="U", id=1, price="99.00").spoilt(514, price="101.00"),
    _CLOSING.spoilt(532, order_type=1, price="100.00"),
    _CLOSING.spoilt(537, at=market.MORNING),
    _WITHDRAWAL.accepted(0),
    _WITHDRAWAL.spoilt(86, free="-1000.00"),
    _WITHDRAWAL.spoilt(87, settl_pair="G2"),
    _WITHDRAWAL.but(active_type="I", name="OILG", i_code=market.OILG_CODE, free="100").spoilt(88, i_code=None),
    _WITHDRAWAL.spoilt(97, depo_accounts="GST"),
)
