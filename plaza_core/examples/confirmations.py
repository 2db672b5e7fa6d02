"""Later steps of a trade."""

from plaza_core.examples import market
from plaza_core.examples.market import FROM_ALFA, FROM_BETA, FROM_GAMA, TELC
from plaza_core.examples.scene import Scene
from plaza_core.examples.trades import BOND_REPORT, REPORT, T0_REPORT


def confirmation(report: Scene, status: int, msg_action: str = "A") -> Scene:
    """BETA's answer to a sale that ALFA has reported."""
    return report.then(msg_action=msg_action, id=1, status=status, **FROM_BETA, action="P", i_code=None)


CONFIRM = confirmation(REPORT, 1)
_CHANGE = REPORT.then(msg_action="U", id=1, status=1, qty=200, volume="2500.00")
_DELETE = REPORT.then(msg_action="D", id=1, status=1)
_CANCEL = CONFIRM.then(msg_action="D", status=2)
_CONFIRM_CANCEL = _CANCEL.then(status=4, **FROM_ALFA, action="S")
_ASK_TO_CANCEL = CONFIRM.then(msg_action="D", status=2, **FROM_ALFA, action="S")

_DELIVERY = {"msg_action": "B", "status": 30, **FROM_ALFA, "action": "S", "i_code": market.UAB1_CODE}
_DELIVER = confirmation(BOND_REPORT, 29).then(**_DELIVERY)
_SECOND_CODE = {
    "IsCode": ({"issue_name": "UAB1", "i_code": "UA4000000029"},),
    "Asset": (
        {
            "firm_name": "ALFA",
            "settl_pair": "N1",
            "active_type": "I",
            "name": "UAB1",
            "i_code": "UA4000000029",
            "free": 10,
        },
    ),
}
_DELIVER_NAMED = confirmation(BOND_REPORT.but(i_code=market.UAB1_CODE), 29).then(**_DELIVERY).using(rows=_SECOND_CODE)
T_N_REPORT = T0_REPORT.but(type_ext="N", delivery_date="2026-03-06")
_EXECUTE = confirmation(T_N_REPORT, 24, "T").then(status=25, at=market.FRIDAY)

EXAMPLES = (
    CONFIRM.accepted(291),
    _CHANGE.accepted(292),
    _DELETE.accepted(293),
    _CONFIRM_CANCEL.accepted(293),
    _DELIVER.accepted(373),
    CONFIRM.spoilt(289, type="Q"),
    CONFIRM.spoilt(308, id=2),
    _CANCEL.spoilt(309, status=1),
    CONFIRM.spoilt(311, price="12.05", volume="1205.00"),
    CONFIRM.spoilt(313, volume="1250.01"),
    CONFIRM.spoilt(314, qty=10, volume="125.00"),
    CONFIRM.spoilt(315, payment_currency="RUR", volume="38089.63"),
    CONFIRM.spoilt(319, clear=8),
    CONFIRM.spoilt(320, dcc="PVD"),
    CONFIRM.spoilt(326, delivery_date="2026-03-10"),
    CONFIRM.spoilt(328, contraID=3),
    CONFIRM.spoilt(329, **FROM_ALFA, action="S"),
    CONFIRM.spoilt(329, **FROM_GAMA),
    CONFIRM.spoilt(330, action="S"),
    _CANCEL.spoilt(331, msg_action="A"),
    CONFIRM.spoilt(332, **TELC),
    _DELETE.spoilt(333, **FROM_BETA, action="P"),
    _CANCEL.spoilt(333, contraID=3),
    _ASK_TO_CANCEL.then(status=3).refused(334, **FROM_BETA, action="P"),
    _DELETE.spoilt(334, contraID=3),
    confirmation(T0_REPORT, 14)
    .then(msg_action="D", status=18)
    .refused(335, msg_action="N", id=None, status=None, action="S", i_code=market.OILG_CODE),
    _ASK_TO_CANCEL.spoilt(336, msg_action="U"),
    _EXECUTE.spoilt(354, at=market.NEXT_DAY),
    CONFIRM.spoilt(371, type_ext="N"),
    CONFIRM.spoilt(372, msg_action="B"),
    _DELIVER.spoilt(372, **FROM_BETA, action="P", i_code=None),
    _CANCEL.spoilt(378, settl_pair="USD2"),
    _DELIVER_NAMED.spoilt(390, i_code="UA4000000029"),
)
