"""New trade reports."""

from messages_catalog.enums import Clear
from plaza_core.examples import market
from plaza_core.examples.market import FROM_ALFA, FROM_BETA, FROM_GAMA, NEWI, OILC, OILG, TELC, UAB1
from plaza_core.examples.scene import Scene

REPORT = Scene(
    {"msg": "MsgTrade", "msg_action": "N", "type": "B", **OILC, "action": "S", "price": "12.50", "qty": 100}
    | {"volume": "1250.00", "price_currency": "USD", "payment_currency": "USD", "clear": 2, "dcc": "DCC"}
    | {"delivery_date": "2026-03-06", **FROM_ALFA, "settl_pair": "USD", "at": market.MORNING}
)
FREE_DELIVERY = REPORT.but(clear=1, dcc="")
THROUGH_CCP = REPORT.but(clear=0x800, dcc="CCP", delivery_date="2026-03-10")
OTC = FREE_DELIVERY.but(type="C", contraID=0, memo="OTC-PP")
T0_REPORT = REPORT.but(
    **OILG, i_code=market.OILG_CODE, price_currency="RUR", payment_currency="RUR", clear=4, dcc="GTS"
).but(delivery_date="2026-03-03", settl_pair="G1")
BOND_REPORT = REPORT.but(
    **UAB1, price="98.50", qty=10, nkd_1="41.89", volume="10268.90", price_currency="UAH", payment_currency="UAH"
).but(clear=0x100000, dcc="NBU", settl_pair="N1")
SINGLE = REPORT.but(action=None, contraID=None, settl_pair=None).but(
    msg="MsgTradeSingle", status=1, init_action="S", init_settl_pair="USD", conf_settl_pair="USD2"
)

_CLASSIC_EVENING = {
    "Registry": (
        {"section": "list-CLASSIC", "item_name": "t_main_session", "item_value": "10:00-18:30"},
        {"section": "list-CLASSIC", "item_name": "t_evening_session", "item_value": "19:00-23:50"},
    )
}
_BOND_WITHOUT_COUPONS = {"Issue": market.new_bond(market.CLASSIC)["Issue"]}
_BOND_WITH_ONE_DAY = _BOND_WITHOUT_COUPONS | {"Bond": ({"issueID": 7, "date": "2026-03-05", "nkd_1": "5.00"},)}
_THROUGH_BVT = market.new_issue(market.CLASSIC, type=Clear.DCC | Clear.BVT)

EXAMPLES = (
    REPORT.accepted(290),
    REPORT.spoilt(28, settl_pair="EUR"),
    REPORT.spoilt(29, settl_pair="RUR"),
    REPORT.spoilt(32, settl_pair="STD"),
    T0_REPORT.spoilt(102, at=market.BEFORE_HOURS),
    REPORT.spoilt(159, issueID=99),
    REPORT.spoilt(160, issue_name="TELC"),
    T0_REPORT.spoilt(244, qty=6000, volume="75000.00"),
    THROUGH_CCP.spoilt(284, **TELC),
    THROUGH_CCP.but(**FROM_GAMA).refused(285, clear=2, dcc="DCC", delivery_date="2026-03-06"),
    REPORT.spoilt(289, type="X"),
    REPORT.spoilt(299, price="0"),
    REPORT.spoilt(301, qty=0),
    REPORT.but(price="12.34567", qty=1500, volume="18518.51").spoilt(302, volume="18518.50"),
    REPORT.spoilt(303, delivery_date="2026-03-02"),
    FREE_DELIVERY.spoilt(304, delivery_date="2026-03-31"),
    FREE_DELIVERY.but(delivery_date="2026-03-10").spoilt(307, delivery_date="2026-03-09"),
    REPORT.spoilt(310, payment_currency="EUR"),
    T0_REPORT.spoilt(316, price_currency="USD", volume="38089.63"),
    REPORT.spoilt(322, clear=3),
    OTC.spoilt(322, clear=2, dcc="DCC"),
    REPORT.but(status=0).spoilt(323, status=18),
    REPORT.spoilt(324, clear=0x2000, dcc="ECL"),
    REPORT.spoilt(325, dcc="XYZ"),
    REPORT.spoilt(339, contraID=9),
    REPORT.spoilt(339, my_name="BETA"),
    REPORT.then(**FROM_BETA, action="P").refused(368, msg_action="A", id=1, status=1),
    T0_REPORT.spoilt(369, contraID=0),
    REPORT.spoilt(370, clear=8),
    REPORT.spoilt(371, type_ext="N"),
    REPORT.using(rows=market.in_placement(market.CLASSIC)).spoilt(383, **NEWI),
    SINGLE.spoilt(384, conf_settl_pair="USD"),
    BOND_REPORT.but(action="P").spoilt(388, i_code=market.UAB1_CODE),
    T0_REPORT.spoilt(391, i_code=""),
    REPORT.spoilt(392, type="A"),
    FREE_DELIVERY.using(rows=_BOND_WITH_ONE_DAY)
    .but(**NEWI, price="100", nkd_1="5.00", volume="100500.00", delivery_date="2026-03-05")
    .spoilt(407, delivery_date="2026-03-06"),
    BOND_REPORT.spoilt(408, nkd_1="40.71", volume="10257.10"),
    FREE_DELIVERY.but(delivery_date="2026-03-10", at=market.FRIDAY).spoilt(419, at=market.SATURDAY),
    REPORT.using(rows=_THROUGH_BVT).but(**NEWI).spoilt(439, clear=0x4000, dcc="BVT"),
    REPORT.spoilt(440, delivery_date="2026-03-05"),
    T0_REPORT.spoilt(467, i_code="RF0000000999"),
    OTC.spoilt(471, memo="for a client"),
    OTC.spoilt(472, memo="OTC-PX"),
    OTC.but(memo="OTC-PP-2026/02/27").spoilt(472, memo="OTC-PP-2026/27/02"),
    OTC.but(memo="OTC-PP-2026/03/02").spoilt(472, memo="OTC-PP-2026/04/02"),
    OTC.spoilt(498, clear=0x800, dcc="CCP"),
    THROUGH_CCP.spoilt(503, payment_currency="RUR", volume="38089.63", settl_pair="RUR"),
    THROUGH_CCP.using(rows=_CLASSIC_EVENING).but(at=market.EVENING).spoilt(507, delivery_date="2026-03-03"),
    SINGLE.spoilt(533, status=2),
    SINGLE.spoilt(533, id=5),
    SINGLE.spoilt(533, **UAB1),
)
