"""The frame around the rules: their names, unknown facts, retries, and the machines' tables as a reference."""

from datetime import date
from decimal import Decimal

import pytest
from transitions import MachineError

from messages_catalog.records import Request
from messages_catalog.replies import Violation
from messages_catalog.statuses import Status
from plaza_core.lifecycles.orders import ORDER_LIFECYCLES
from plaza_core.lifecycles.trades import CLASSIC, TRADE_LIFECYCLES, path_between
from plaza_core.spb import Replica
from rules import rule as frame
from rules.otc_memo import parse_otc_memo
from rules.router import retry_repeats_the_request
from rules.spb import check_limit_request, limit_member_exists
from tests.engine.markets import t4_order
from tests.spb.rig import DEPOSIT, Rig
from tests.support import accept, cancel, engine, quote


def needs_an_unknown_fact(case):
    return frame.known(None)


def test_an_unknown_fact_never_lets_a_message_pass():
    with pytest.raises(frame.Unknown):
        frame.judge([needs_an_unknown_fact], None, [])
    with pytest.raises(frame.Unknown), frame.unless_refused([]):
        frame.known(None)
    found = [Violation(27)]
    frame.judge([needs_an_unknown_fact], None, found)
    with frame.unless_refused(found):
        frame.known(None)
    assert found == [Violation(27)]


def test_two_rules_cannot_share_a_name(monkeypatch):
    monkeypatch.setattr(frame, "RULES", {})
    assert frame.rule("§1", frame.Stage.TERMS, emits=(1,))(needs_an_unknown_fact) is needs_an_unknown_fact
    with pytest.raises(ValueError, match="needs_an_unknown_fact"):
        frame.rule("§2", frame.Stage.TERMS, emits=(2,))(needs_an_unknown_fact)


def test_a_code_belongs_to_the_venue_of_its_range():
    signed = frame.signed([Violation(code) for code in (8999, 9000, 9999, 10000)], retry_repeats_the_request)
    assert [violation.venue for violation in signed] == ["plaza", "core", "core", "moex"]
    assert frame.signed(Violation(9500), limit_member_exists)[0].venue == "spb"


@pytest.mark.parametrize(
    ("stored", "sent", "is_same"),
    [
        ("100.0", Decimal("100.00"), True),
        ("100.0", Decimal("100.01"), False),
        ("dear", Decimal(1), False),
        ("1.0.0", Decimal(1), False),
        ("2026-03-03", date(2026, 3, 3), True),
    ],
)
def test_a_retry_is_compared_by_value_with_the_text_that_was_stored(stored, sent, is_same):
    first = Request("ALFA", "one", {"msg": "MsgOrder", "field": stored}, None)
    found = retry_repeats_the_request(first, {"msg": "MsgOrder", "field": sent})
    assert [violation.reply_num for violation in found] == ([] if is_same else [9011])


@pytest.mark.parametrize(
    ("memo", "capacity", "problem"),
    [("OTC-XX", "XX", "capacity"), ("OTC-PA2026/02/30", "PA", "impossible_date"), ("OTC-PT2026/03/02", "PT", "")],
)
def test_an_otc_memo_gives_its_capacity(memo, capacity, problem):
    parsed = parse_otc_memo(memo, date(2026, 3, 3))
    assert (parsed.capacity, parsed.problem) == (capacity, problem)


@pytest.mark.parametrize(
    ("field", "value", "code", "words"),
    [
        ("balance_id", "x", 1001, "'x'"),
        ("entity_type", "x", 2603, "'x'"),
        ("flags", "x", 1109, "'x'"),
        ("clorder_id", "a\tb", 1111, "'a\\tb'"),
    ],
)
def test_a_limit_requests_text_is_quoted_in_its_refusal(field, value, code, words):
    (fault,) = check_limit_request(DEPOSIT | {field: value}, Replica(), ())
    assert fault.reply_num == code and words in fault.text()


def test_a_limit_requests_number_is_not_quoted_and_only_a_misfit_is_told_what_would_fit():
    wrong, misfit = (check_limit_request(DEPOSIT | {"mode": mode}, Replica(), ())[0].text() for mode in (9, 999))
    assert wrong.endswith("(mode is 9)") and misfit.endswith("fits int1)")


def test_a_principals_unknown_account_is_an_unknown_clearing_account():
    sent = DEPOSIT | {"entity_type": 3, "entity_id": "A9"}
    assert [fault.reply_num for fault in check_limit_request(sent, Rig().settle().replica, ())] == [1004]


def test_the_way_between_two_statuses_is_the_shortest_of_any_lifecycle():
    assert [move.dest.name for move in path_between(Status.NEW, Status.CXL)] == ["COM", "VXI", "CXL"]
    assert path_between(Status.CXL, Status.NEW) is None


def test_a_machine_makes_no_move_that_its_table_lacks():
    (confirmation,) = CLASSIC.options(Status.NEW, "A")
    with pytest.raises(MachineError):
        CLASSIC.fire(Status.DEL, confirmation)
    assert CLASSIC.machine.events.keys() == {move.trigger for move in CLASSIC.moves}


def test_a_trade_is_begun_by_its_initiator_or_by_the_venue():
    entries = {(move.action, move.party) for kind in TRADE_LIFECYCLES.values() for move in kind.moves_from(None)}
    assert entries == {("N", "initiator"), ("Q", "initiator"), ("match", "venue"), ("second_leg", "venue")}


def test_who_moves_an_order():
    actions = {
        "owner": "N stop U D",
        "venue": "wake fill drop halt end",
        "clock": "expire suspend restore restore_stop",
    }
    moves = {(move.party, move.action) for kind in ORDER_LIFECYCLES.values() for move in kind.moves}
    assert moves == {(party, action) for party, names in actions.items() for action in names.split()}


@pytest.mark.parametrize(("name", "message"), [("order", t4_order()), ("quote", quote()), ("routed_order", t4_order())])
def test_an_order_table_shows_the_replies_that_the_engine_gives(name, message):
    venue = engine(router=name == "routed_order")
    new, changed = accept(venue, message), accept(venue, message | {"msg_action": "U", "id": 1, "qty": 5})
    cancelled = accept(venue, cancel(1) if "order" in name else message | {"msg_action": "D", "id": 1})
    given = {"N": new.reply_num, "stop": new.reply_num, "U": changed.reply_num, "D": cancelled.reply_num}
    if name == "routed_order":
        given["fill"] = accept(venue, {"msg": "Fill", "id": 1, "trade_id": "t", "price": 5, "qty": 1}).reply_num
        given["end"] = accept(venue, {"msg": "OrderEnd", "id": 1}).reply_num
    elif name == "order":
        given["fill"] = accept(venue, t4_order("BETA", "A", qty=15), message).reply_num
        given["drop"] = accept(venue, message | {"leave": 0}).reply_num
    for move in ORDER_LIFECYCLES[name].moves:
        assert move.reply_num == given.get(move.action), move
