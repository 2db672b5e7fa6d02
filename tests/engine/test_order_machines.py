"""Every (state, action, party) of the orders' and quotes' lifecycles. ALFA owns record 1; BETA does not."""

import pytest

from plaza_core.lifecycles.orders import ORDER_LIFECYCLES
from tests.engine.markets import t4_order, with_evenings
from tests.support import FIRMS, accept, cancel, engine, faults, limit, outcome, quote, report, tick

EVENING, NEXT_DAY = tick(3, "19:00:00"), tick(4)
KEPT = {"leave": 65000}
STOP = {"catalyst": 0, "act_price": "5.10"}
HALT = {"msg": "Halt", "firm_name": "ALFA"}
RESUME = HALT | {"msg": "Resume"}
END = {"msg": "OrderEnd", "id": 1}
FILL = {"msg": "Fill", "id": 1, "trade_id": "all", "price": "5", "qty": 10}
REPO_QUOTE = {
    "msg": "MsgRepoQuotes",
    "msg_action": "N",
    "repo_action": "5",
    "issue_name": "OILG",
    "qty": 100,
    "firmID": 1,
    "firm_name": "ALFA",
    "payment_currency": "RUR",
    "repo_days": 7,
    "settl_pair": "G1",
    "dcc": "GTS",
    "leave": 1,
}
QUOTE_DELETE = quote(msg_action="D", id=1)
TAKE_QUOTE = [
    *(limit("ALFA", "BETA"), limit("BETA", "ALFA")),
    report("classic", "BETA", "ALFA", type="Q", action="P", init_quoteID=1),
]

# The messages that lead to a state, and what its owner's U and D then get. None is 205.
TABLE = {
    ("order", "ACTIVE"): ([t4_order()], (214, "ACTIVE"), (215, "CANCELLED")),
    ("order", "WAITING"): ([t4_order(**STOP)], (214, "WAITING"), (215, "CANCELLED")),
    ("order", "SUSPENDED"): ([t4_order(**KEPT), EVENING], None, (215, "CANCELLED")),
    ("order", "FILLED"): ([t4_order(), t4_order("BETA", "A")], None, None),
    ("order", "DROPPED"): ([t4_order(leave=0)], None, None),
    ("order", "CANCELLED"): ([t4_order(), cancel(1)], None, None),
    ("order", "EXPIRED"): ([t4_order(), NEXT_DAY], None, None),
    ("quote", "ACTIVE"): ([quote()], (214, "ACTIVE"), (215, "CANCELLED")),
    ("quote", "SUSPENDED"): ([quote(**KEPT), EVENING], None, (215, "CANCELLED")),
    ("quote", "FILLED"): ([quote(qty=10), *TAKE_QUOTE], None, None),
    ("quote", "CANCELLED"): ([quote(), QUOTE_DELETE], None, None),
    ("quote", "EXPIRED"): ([quote(), NEXT_DAY], None, None),
    ("repo_quote", "ACTIVE"): ([REPO_QUOTE], (525, "ACTIVE"), (526, "CANCELLED")),
    ("repo_quote", "CANCELLED"): ([REPO_QUOTE, HALT, RESUME], None, None),
    ("repo_quote", "EXPIRED"): ([REPO_QUOTE, NEXT_DAY], None, None),
    ("routed_order", "ACTIVE"): ([t4_order()], (214, "ACTIVE"), (215, "CANCELLING")),
    ("routed_order", "WAITING"): ([t4_order(**STOP)], (214, "WAITING"), (215, "CANCELLING")),
    ("routed_order", "SUSPENDED"): ([t4_order(**KEPT), EVENING], None, (215, "CANCELLING")),
    ("routed_order", "CANCELLING"): ([t4_order(), cancel(1)], None, (215, "CANCELLING")),
    ("routed_order", "FILLED"): ([t4_order(), FILL | {"trade_id": "first"}], None, None),
    ("routed_order", "ENDED"): ([t4_order(), END], None, None),
    ("routed_order", "EXPIRED"): ([t4_order(), cancel(1), NEXT_DAY], None, None),
}
OPEN = ("ACTIVE", "WAITING", "SUSPENDED", "CANCELLING")


def arrive(lifecycle, state):
    venue = engine(reference=with_evenings(), router=lifecycle == "routed_order")
    accept(venue, *TABLE[lifecycle, state][0])
    assert state_of(venue, lifecycle) == state
    return venue


def state_of(venue, lifecycle):
    """The public tables list only what is live."""
    return venue._state.tables["RepoQuotes" if lifecycle == "repo_quote" else "Quote"].get(1).state


def sent(lifecycle, state, action, firm):
    first = TABLE[lifecycle, state][0][0]
    sender = {"firmID": FIRMS[firm]} | ({"firm_name": firm} if "firm_name" in first else {})
    return first | sender | {"msg_action": action, "id": 1, "qty": 20} | ({"leave": 1} if action == "U" else {})


@pytest.mark.parametrize(("lifecycle", "state"), TABLE)
def test_changes_and_cancels_by_the_owner_and_by_another(lifecycle, state):
    for action, expected in zip("UD", TABLE[lifecycle, state][1:], strict=True):
        venue = arrive(lifecycle, state)
        refusal = (250, "firmID", "2", None) if state in OPEN else (205, "id", "1", None)
        assert faults(venue.submit(sent(lifecycle, state, action, "BETA"))) == [refusal]
        assert outcome(venue.submit(sent(lifecycle, state, action, "ALFA"))) == (expected or [205])
        assert state_of(venue, lifecycle) == (expected[1] if expected else state)


@pytest.mark.parametrize(("lifecycle", "state"), TABLE)
def test_the_kill_switch_cancels_what_is_open_and_in_a_router_only_lists_it(lifecycle, state):
    venue = arrive(lifecycle, state)
    assert accept(venue, HALT).details["orders"] == [1] * (state in OPEN and lifecycle != "repo_quote")
    assert state_of(venue, lifecycle) == ("CANCELLED" if state in OPEN and lifecycle != "routed_order" else state)


@pytest.mark.parametrize(("lifecycle", "state"), TABLE)
def test_the_venues_reports(lifecycle, state):
    for message, after in ((FILL, "FILLED"), (FILL | {"qty": 9}, state), (END, "ENDED")):
        venue, after = arrive(lifecycle, state), after if state in OPEN else state
        routed = lifecycle == "routed_order"
        assert outcome(venue.observe(message)) == ((0, after) if routed else [9015])
        assert state_of(venue, lifecycle) == (after if routed else state)


@pytest.mark.parametrize("router", [False, True])
@pytest.mark.parametrize(
    ("first", "awake"), [(t4_order(), "ACTIVE"), (t4_order(**STOP), "WAITING"), (quote(), "ACTIVE")]
)
@pytest.mark.parametrize(
    ("leave", "e_s", "states"),
    [
        (1, 0, ("", "EXPIRED", "EXPIRED", "EXPIRED", "EXPIRED", "EXPIRED")),
        (1, 1, ("", "", "", "EXPIRED", "EXPIRED", "EXPIRED")),
        (65000, 0, ("", "SUSPENDED", "SUSPENDED", "SUSPENDED", "SUSPENDED", "")),
        (65000, 1, ("", "", "", "", "", "")),
    ],
)
def test_the_clock(router, first, awake, leave, e_s, states):
    venue = engine(reference=with_evenings(), router=router)
    accept(venue, first | {"leave": leave, "e_s": e_s})
    moments = ((3, "18:59:59.999"), (3, "19:00:00"), (3, "23:59:59.999"), (4, "00:00"), (4, "09:59:59"), (4, "10:00"))
    found = [accept(venue, tick(*moment)) and state_of(venue, "order") for moment in moments]
    assert found == [state or awake for state in states]


def test_the_table_has_every_state_of_every_machine():
    assert TABLE.keys() == {(name, state) for name, machine in ORDER_LIFECYCLES.items() for state in machine.states}


def test_a_change_keeps_the_side_the_issue_and_the_kind_and_changes_something():
    venue = engine()
    accept(venue, t4_order(), quote())
    change = t4_order(msg_action="U", id=1)
    assert faults(venue.check(change)) == [(212, "id", "1", None)]
    assert faults(venue.check(change | {"type": "A"})) == [(249, "type", "A", "B")]
    assert faults(venue.check(change | {"mm": 1})) == [(253, "mm", "1", "0")]
    assert faults(venue.check(change | STOP)) == [(220, "catalyst", "0", "1")]
    assert faults(venue.check(cancel(1, issue_name="OILG"))) == [(251, "issue_name", "OILG", "OILS")]
    assert faults(venue.check(cancel(1, "BETA"))) == [(250, "firm_name", "BETA", None)]
    assert faults(venue.check(cancel(1, ""))) == [(250, "firm_name", "", None)]
    assert faults(venue.check(t4_order(id=1))) == [(27, "id", "1", "0")]
    # §7.2.1: only an auction order goes by its id and firm alone.
    assert faults(venue.check(cancel(2))) == [(249, "type", "", "A"), (251, "issueID", "0", "1")]
    for field in ({"memo": "x"}, {"ext_id": 1}, {"res_qty": 1}, {"visible": 0}, {"e_s": 1}, {"leave": 65000}):
        assert outcome(venue.check(change | field)) == (214, "ACTIVE")
    assert accept(venue, change | {"qty": 7, "res_qty": 5}).details["old_qty"] == 10
    assert accept(venue, cancel(1)).details["old_qty"] == 12
