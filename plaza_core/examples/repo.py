"""Repo, pseudo-repo and repo quotes."""

from plaza_core.examples import market
from plaza_core.examples.confirmations import T_N_REPORT, confirmation
from plaza_core.examples.market import FROM_ALFA, FROM_BETA, NEWI
from plaza_core.examples.scene import Scene
from plaza_core.examples.trades import BOND_REPORT, REPORT, SINGLE, T0_REPORT

# ALFA borrows money from BETA for three days.
_LOAN = {"repo_action": "5", "rate": "18.25", "delivery_date": "2026-03-06"}
_REPO = T0_REPORT.but(type_ext="R", price="100", volume="10000.00", **_LOAN)
_CONFIRM = confirmation(_REPO, 14).but(repo_action="6")
_BORROWER = {**FROM_ALFA, "action": "P", "repo_action": "7", "i_code": None}
_CREDITOR = {**FROM_BETA, "action": "S", "repo_action": "8", "i_code": market.OILG_CODE}
_SECOND_LEG = _CONFIRM.then(id=2, status=19, price="100.15", volume="10015.00")
_REPURCHASE = _SECOND_LEG.but(**_BORROWER, at=market.FRIDAY)
_EDIT = _SECOND_LEG.but(**_CREDITOR, msg_action="M", new_price="100.35", new_delivery_date="2026-03-10")
_ACCEPT = _EDIT.then(**_BORROWER, msg_action="A")
_REJECT = _ACCEPT.but(msg_action="R")
_NO_REPO_ISSUE = {**market.new_issue(market.T0), "IsCode": ({"issue_name": "NEWI", "i_code": market.OILG_CODE},)}
_SINGLE_REPO = SINGLE.but(**market.OILG, i_code=market.OILG_CODE, type_ext="R", status=14, clear=4, dcc="GTS").but(
    price_currency="RUR", payment_currency="RUR", init_settl_pair="G1", conf_settl_pair="G2", init_repo_action="5"
)

_PSEUDO = BOND_REPORT.but(type_ext="P", nkd_1=None, volume="9850.00", i_code=market.UAB1_CODE, **_LOAN)
_CONFIRM_PSEUDO = confirmation(_PSEUDO, 29).but(repo_action="6")
_FIRST_DELIVERY = _CONFIRM_PSEUDO.then(
    msg_action="B", status=30, **FROM_ALFA, action="S", repo_action="5", i_code=market.UAB1_CODE
)
_SECOND_DELIVERY = _FIRST_DELIVERY.but(id=2, **FROM_BETA, repo_action="8", price="98.64775", volume="9864.78")
_FREE_PSEUDO = _PSEUDO.but(clear=1, dcc="")
_CANCEL_PSEUDO = confirmation(_FREE_PSEUDO, 1).but(repo_action="6").then(msg_action="D", status=2)

_OFFER = Scene(
    {"msg": "MsgRepoQuotes", "msg_action": "N", "repo_action": "5", "issue_name": "OILG", "firmID": 1}
    | {"firm_name": "ALFA", "qty": 1000, "payment_currency": "RUR", "haircut": "10", "rate": "18.25"}
    | {"repo_days": 7, "settl_pair": "G1", "dcc": "GTS", "leave": 1, "at": market.MORNING}
)

EXAMPLES = (
    _EDIT.spoilt(347, **_BORROWER),
    _REJECT.spoilt(348, **_CREDITOR),
    _REPURCHASE.spoilt(349, **_CREDITOR),
    _REPO.spoilt(350, repo_action="6"),
    _CONFIRM.spoilt(351, repo_action="1"),
    _REPO.spoilt(352, type_ext="", delivery_date="2026-03-03"),
    _REPO.using(rows=_NO_REPO_ISSUE).spoilt(353, **NEWI),
    _REPURCHASE.but(status=22, at="2026-03-10T11:00:00").spoilt(354, at="2026-03-17T11:00:00"),
    REPORT.spoilt(355, type_ext="R", repo_action="5"),
    _ACCEPT.spoilt(357, new_price="100.30"),
    _ACCEPT.spoilt(358, new_delivery_date="2026-03-11"),
    _FREE_PSEUDO.spoilt(359, type="C", contraID=0, memo="OTC-PP"),
    _EDIT.spoilt(360, new_price="100.15", new_delivery_date="2026-03-06"),
    _ACCEPT.accepted(361),
    _REJECT.accepted(362),
    _REPURCHASE.spoilt(372, msg_action="R"),
    _CONFIRM.spoilt(426, rate="18.5"),
    _CONFIRM.spoilt(427, incl_yield=1),
    T_N_REPORT.spoilt(489, at=market.EVENING),
    _SECOND_DELIVERY.refused(517, _FIRST_DELIVERY),
    _CANCEL_PSEUDO.refused(
        520, msg_action="N", id=None, status=None, action="S", repo_action="2", i_code=market.UAB1_CODE
    ),
    _CONFIRM_PSEUDO.spoilt(523, at="2026-03-10T11:00:00"),
    _REPO.but(repo_action="2").spoilt(527, rate="18250"),
    _REPO.spoilt(530, type_ext="P"),
    _SINGLE_REPO.but(rate="18.25").spoilt(534, init_repo_action="8"),
    _OFFER.accepted(524),
    _OFFER.then(msg_action="U", id=1, rate="18.5").accepted(525),
    _OFFER.then(msg_action="D", id=1).accepted(526),
    _OFFER.but(list_issues="OILC").spoilt(159, list_issues="OILX"),
    _OFFER.spoilt(436, payment_currency="USD"),
    _OFFER.spoilt(445, repo_action="7"),
    _OFFER.spoilt(446, issue_name=""),
    _OFFER.but(non_standart="*").spoilt(447, non_standart="Y"),
    _OFFER.spoilt(448, qty=0),
    _OFFER.spoilt(448, haircut="100"),
    _OFFER.spoilt(511, repo_days=0),
)
