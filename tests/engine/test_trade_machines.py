"""Every (status, action, party) of each trade's lifecycle, against a table written apart from the code.

ALFA initiates, sells and, in a repo, borrows. BETA confirms. GAMA is no party.
"""

import pytest

from plaza_core.lifecycles.trades import TRADE_LIFECYCLES
from tests.support import FIRMS, accept, codes, engine, faults, outcome, report, step, tick, trade

ACTIONS = "ABDURMT"
NOT_IN_THIS_STATUS = {"A": 331, "D": 335, "U": 336}
EDIT = {"new_price": "101", "new_delivery_date": "2026-03-05"}


def unconfirmed(status, confirmed, action="A"):
    """An action's outcome for the initiator, and for the confirmator."""
    confirmation = {action: (329 if action == "A" else 334, (291, confirmed))}
    return confirmation | {"U": ((292, status), 333), "D": ((293, "DEL"), 333)}


def repurchase(waiting, half_done):
    return {"A": ((291, half_done), 349), "M": (347, (292, waiting))}


def edited(waiting):
    return {"A": ((361, waiting), 349), "R": ((362, waiting), 348), "M": (347, (292, waiting))}


CANCELLABLE = {
    ("", "NEW"): unconfirmed("NEW", "COM"),
    ("Di", "DEL"): {},
    ("Ac", "COM"): {"D": ((293, "VXI"), (293, "VXC"))},
    ("Ac Di", "VXI"): {"D": (334, (293, "CXL"))},
    ("Ac Dc", "VXC"): {"D": ((293, "CXL"), 333)},
    ("Ac Di Dc", "CXL"): {},
}
SAME_DAY = {("", "NEI"): unconfirmed("NEI", "COB"), ("Di", "DEL"): {}, ("Ac", "COB"): {}}
# A way is its steps: an action with `i` or `c` for its side, a day of March, or # to turn to the second leg.
TABLE = {
    "classic": CANCELLABLE,
    "free_delivery": CANCELLABLE,
    "nbu": {
        ("", "NEN"): unconfirmed("NEN", "NOM"),
        ("Di", "DEL"): {},
        ("Ac", "NOM"): {"B": ((373, "CON"), 372)},
        ("Ac Bi", "CON"): {},
    },
    "otc": {("", "ONE"): {}},
    "pseudo_repo_nbu": {
        ("", "NEN"): unconfirmed("NEN", "NOM"),
        ("Di", "DEL"): {},
        ("Ac", "NOM"): {"B": ((373, "CON"), 372), "D": (520, 520)},
        ("Ac Bi", "CON"): {},
        ("Ac #", "NOM"): {"B": (372, 517), "D": (520, 520)},
        ("Ac Bi #", "NOM"): {"B": (372, (373, "CON")), "D": (520, 520)},
        ("Ac Bi # Bc", "CON"): {},
    },
    "pseudo_repo_free": {
        ("", "NEW"): unconfirmed("NEW", "COM"),
        ("Di", "DEL"): {},
        ("Ac", "COM"): {"D": (520, 520)},
        ("Ac #", "COM"): {"D": (520, 520)},
    },
    "t0": SAME_DAY | {("4", "DEL"): {}},
    "t_n": {
        ("", "NEO"): unconfirmed("NEO", "EOM", "T"),
        ("Di", "DEL"): {},
        ("Tc 4", "EOM"): {"T": (354, 354)},
        ("Tc 5", "EOM"): {"T": ((373, "EOA"), (373, "EOA"))},
        ("Tc 6", "EOM"): {"T": (354, 354)},
        ("Tc 5 Ti", "EOA"): {"T": (372, (373, "COB"))},
        ("Tc 5 Tc", "EOA"): {"T": ((373, "COB"), 372)},
        ("Tc 5 Ti Tc", "COB"): {},
    },
    "repo": SAME_DAY,
    "repurchase": {
        ("Ac # 4", "BAC"): repurchase("BAC", "BAA") | {"A": (354, 349)},
        ("Ac # 5", "BAC"): repurchase("BAC", "BAA"),
        ("Ac # 5 Mc", "BAC"): edited("BAC"),
        ("Ac # 5 Ai", "BAA"): {"A": (349, (291, "COB"))},
        ("Ac # 5 Ai Ac", "COB"): {},
        ("Ac # 6", "BAX"): repurchase("BAX", "BAY"),
        ("Ac # 5 Mc 6", "BAX"): edited("BAX"),
        ("Ac # 5 Ai 6", "BAY"): {"A": (349, (291, "COB"))},
        # The 9th is a holiday, so the 13th is the fifth working day. The 14th, a Saturday, is the sixth.
        ("Ac # 13", "BAX"): repurchase("BAX", "BAY"),
        ("Ac # 13 Ai", "BAY"): {"A": (349, (291, "COB"))},
        ("Ac # 14", "BAX"): repurchase("BAX", "BAY") | {"A": (354, 349)},
        ("Ac # 13 Ai 14", "BAY"): {"A": (349, 354)},
    },
}
WAYS = [(lifecycle, *way) for lifecycle, ways in TABLE.items() for way in ways]


def message(venue, trade_id, action, initiator):
    row, fields = trade(venue, trade_id), {}
    if action == "M":
        fields = EDIT | ({"new_price": "102"} if row["new_delivery_date"] else {})
    elif row["new_delivery_date"]:
        fields = EDIT
    if row["type"] == "C":
        fields |= {"memo": "OTC-PP"}
    return step(venue, trade_id, action, initiator, **fields)


def arrive(lifecycle, way):
    venue, trade_id = engine(), 1
    accept(venue, report("repo" if lifecycle == "repurchase" else lifecycle))
    for word in way.split():
        if word == "#":
            trade_id = 2
        else:
            accept(venue, tick(int(word)) if word.isdigit() else message(venue, trade_id, word[0], word[1] == "i"))
    return venue, trade_id


@pytest.mark.parametrize(("lifecycle", "way", "status"), WAYS)
def test_every_action_of_each_party(lifecycle, way, status):
    venue, trade_id = arrive(lifecycle, way)
    assert (trade(venue, trade_id)["lifecycle"], trade(venue, trade_id)["status"].name) == (lifecycle, status)
    expected, found = {}, {}
    for action in ACTIONS:
        outcomes = TABLE[lifecycle][way, status].get(action, [NOT_IN_THIS_STATUS.get(action, 372)] * 2)
        for initiator, result in zip((True,) if lifecycle == "otc" else (True, False), outcomes, strict=False):
            expected[action, initiator] = result if isinstance(result, tuple) else [result]
            sent = message(venue, trade_id, action, initiator)
            found[action, initiator] = outcome(venue.check(sent))
            if isinstance(result, tuple):
                other, _ = arrive(lifecycle, way)
                assert accept(other, sent).id == trade_id
                assert trade(other, trade_id)["status"].name == result[1]
    assert found == expected


@pytest.mark.parametrize(("lifecycle", "way", "status"), WAYS)
def test_a_third_firm_can_do_nothing_and_learns_no_terms(lifecycle, way, status):
    venue, trade_id = arrive(lifecycle, way)
    for action in ACTIONS:
        sent = message(venue, trade_id, action, True) | {"myID": FIRMS["GAMA"], "my_name": "GAMA", "price": "1"}
        (fault,) = faults(venue.check(sent))
        assert fault[0] in (328, 329, 331, 333, 334, 335, 336, 347, 348, 349, 372, 520)
        assert fault[1] == "msg_action" or fault[1:] == ("myID", "GAMA", None)


@pytest.mark.parametrize(("lifecycle", "way", "status"), WAYS)
def test_a_stale_status_is_the_only_fault_of_any_action(lifecycle, way, status):
    venue, trade_id = arrive(lifecycle, way)
    current = str(trade(venue, trade_id)["status"].value)
    for action in ACTIONS:
        sent = message(venue, trade_id, action, True) | {"status": 27}
        assert faults(venue.check(sent)) == [(309, "status", "27", current)]


def test_the_table_has_every_status_of_every_machine():
    machines = {(name, state.name) for name, lifecycle in TRADE_LIFECYCLES.items() for state in lifecycle.states}
    assert {(lifecycle, status) for lifecycle, _, status in WAYS} == machines


@pytest.mark.parametrize(
    ("lifecycle", "status", "advice"),
    [
        *[("classic", "NEW", {1}), ("free_delivery", "NEW", {1}), ("nbu", "NEN", {29}), ("otc", "ONE", {12})],
        *[("pseudo_repo_nbu", "NEN", {1, 29}), ("pseudo_repo_free", "NEW", {1})],
        *[("t0", "NEI", {14}), ("t_n", "NEO", {24}), ("repo", "NEI", {14})],
    ],
)
def test_the_status_of_a_new_report_is_advice(lifecycle, status, advice):
    venue = engine()
    for sent in range(34):
        assert outcome(venue.check(report(lifecycle, status=sent))) == (
            (290, status) if sent in {0, *advice} else [323]
        )


def test_a_refusal_names_the_firm_whose_turn_it_is_and_what_may_be_done():
    venue, _ = arrive("classic", "")
    assert faults(venue.check(step(venue, 1, "A"))) == [(329, "myID", "ALFA", "BETA")]
    assert faults(venue.check(step(venue, 1, "D", False))) == [(333, "myID", "BETA", "ALFA")]
    assert faults(venue.check(step(venue, 1, "B"))) == [(372, "msg_action", "B", "U, D, A")]
    assert faults(venue.check(step(venue, 1, "A", False, contraID=3))) == [(328, "contraID", "GAMA", "ALFA")]
    assert faults(venue.check(step(venue, 1, "D", contraID=3))) == [(334, "contraID", "GAMA", "BETA")]
    assert faults(venue.check(step(venue, 1, "D", id=2))) == [(308, "id", "2", None)]


def test_when_the_confirmator_borrows_and_sells_it_acts_first():
    venue = engine()
    accept(venue, report("repo", action="P", repo_action="6", i_code=""))
    accept(venue, step(venue, 1, "A", False), tick(5))
    assert codes(venue.check(step(venue, 2, "A"))) == [349]
    assert codes(venue.check(step(venue, 2, "M", False, **EDIT))) == [347]
    assert outcome(venue.submit(step(venue, 2, "A", False))) == (291, "BAA")
    assert outcome(venue.submit(step(venue, 2, "A"))) == (291, "COB")
