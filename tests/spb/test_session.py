import pytest

from plaza_core.errors import PlazaError
from plaza_core.spb import Session, decode, encode, inbox
from plaza_core.spb.frames import UnknownFrame
from plaza_core.spb.inbox import Missed
from plaza_core.spb.machine import TRANSITIONS
from tests.spb.rig import LOGIN, PASSWORD


def hear(session, msg, seq=0, now=0, **fields):
    """What is delivered: a numbered frame as its number, another by its name."""
    events = session.receive(*decode(encode(msg, fields, seq)), now)
    return [event if isinstance(event, Missed) else event.seq or event.msg for event in events]


def said(session):
    return [(frame.msg, frame.fields) for frame in decode(session.data_to_send())]


def logging_in(session=None):
    session = session or Session(LOGIN, PASSWORD)
    session.disconnected()
    session.discover(0)
    hear(session, "Report")
    session.log_in(0)
    return session


def opened(session=None, last_seq=0, expected_seq=1):
    session = logging_in(session)
    said(session)
    hear(session, "Logon", last_seq=last_seq, expected_seq=expected_seq)
    return session


def recovering():
    session = opened()
    assert hear(session, "Transfer", 3) == []
    assert said(session) == [("ResendRequest", {"from_seq": 1, "till_seq": 0})]
    return session


def test_the_table_names_only_what_the_session_has():
    assert all(callable(getattr(Session, name)) for row in TRANSITIONS for name in (row.condition, row.action) if name)


def test_discovery_then_login():
    session, credentials = Session(LOGIN, PASSWORD, heartbeat=2), {"login": LOGIN, "password": PASSWORD}
    with pytest.raises(PlazaError, match="idle"):
        session.log_in(0)
    session.discover(0)
    assert said(session) == [("Hello", credentials)]
    hear(session, "Report", addresses=[{"address": "gate:1"}])
    assert (session.connected, session.addresses[0]["address"]) == (False, "gate:1")
    session.log_in(0)
    assert said(session) == [("Login", credentials | {"reset_seq": 0, "heartbeat_ms": 2000})]
    hear(session, "Logon", last_seq=70, expected_seq=9)
    assert (session.state, said(session)) == ("active", [])
    assert hear(session, "Transfer", 71) == [71]
    assert [session.send(msg, {}) for msg in ("LimitRequest", "TopicRequest", "LimitRequest")] == [9, 0, 10]


def test_a_refusal_is_final_and_never_quotes_the_password():
    session = Session(LOGIN, PASSWORD)
    session.discover(0)
    hear(session, "Report", status=1, reason=f"bad {PASSWORD}\x1b")
    assert session.state == "refused"
    assert session.cause.say("en").endswith("is wrong ('bad ***\\x1b')")
    with pytest.raises(PlazaError):
        session.discover(0)


@pytest.mark.parametrize(("reason", "state"), [(5200, "idle"), (5201, "idle"), (5202, "refused")])
def test_a_rejected_login(reason, state):
    session = logging_in()
    hear(session, "Reject", reason=reason)
    assert session.state == state


def test_numbers_are_reset_only_until_a_logon():
    session = Session(LOGIN, PASSWORD, reset=True)
    assert [said(logging_in(session))[0][1]["reset_seq"] for _ in range(2)] == [1, 1]
    assert said(logging_in(opened(session)))[0][1]["reset_seq"] == 0


def test_heartbeats_and_silence():
    session = opened()
    session.tick(2.4)
    assert (said(session), session.deadline) == ([], 2.5)
    session.tick(2.5)
    assert said(session) == [("HeartBeat", {})]
    hear(session, "HeartBeat", now=9)
    session.tick(18.9)
    assert session.state == "active"
    session.tick(19)
    assert session.state == "idle"


def test_heartbeats_do_not_keep_a_stalled_resend_waiting():
    session = recovering()
    hear(session, "HeartBeat", now=9)
    session.tick(10)
    assert session.state == "idle"


def test_a_gap_is_filled_in_order_and_without_repeats():
    session = recovering()
    assert hear(session, "TopicReport") == hear(session, "ResendReport", status="ACK") == []
    assert [hear(session, "Transfer", seq) for seq in (1, 4, 2, 3, 1)] == [[1], [], [2, 3, "TopicReport", 4], [], []]
    hear(session, "ResendReport", status="FINISH")
    assert (session.state, said(session)) == ("active", [])


def test_a_long_gap_takes_several_requests():
    session = opened(opened(), last_seq=5)
    assert said(session)[0][1]["from_seq"] == 1
    hear(session, "Transfer", 1)
    hear(session, "ResendReport", status="MORE")
    assert (session.state, said(session)) == ("recovering", [("ResendRequest", {"from_seq": 2, "till_seq": 0})])


def test_a_gap_fill_keeps_what_did_arrive():
    session = recovering()
    assert hear(session, "GapFill", next_seq=2**62) == [Missed(1, 2), 3, Missed(4, 2**62 - 1)]
    assert hear(session, "GapFill", next_seq=1) == []


@pytest.mark.parametrize(
    ("msg", "fields"),
    [("ResendReport", {"status": status}) for status in ("UNAVAILABLE", "FINISH", "MORE", 77)]
    + [("Reject", {"ref_msgid": 8005})],
)
def test_a_resend_that_brings_nothing_is_not_asked_for_again(msg, fields):
    session = recovering()
    assert hear(session, msg, **fields) == [Missed(1, 2), 3]
    assert (session.state, said(session)) == ("active", [])


def test_what_cannot_be_held_is_asked_for_again(monkeypatch):
    monkeypatch.setattr(inbox, "MAX_HELD", 1)
    session = recovering()
    assert [hear(session, "Transfer", seq) for seq in (4, 1, 2)] == [[], [1], [2, 3]]
    hear(session, "ResendReport", status="FINISH")
    assert said(session)[0][1]["from_seq"] == 4


def test_an_unknown_message_takes_its_number():
    session = opened()
    session.receive(UnknownFrame(9999, 1, 0), 0)
    assert hear(session, "Transfer", 2) == [2]


def test_a_gateway_that_counts_anew_is_followed():
    session = opened(last_seq=50)
    assert opened(session, last_seq=50).epoch == 1
    assert opened(session, last_seq=0).epoch == 2
    assert hear(session, "Transfer", 1) == [1]


def test_our_numbers_only_move_forward():
    session = opened(expected_seq=5)
    session.reset_sequence(8)
    assert (said(session), session.send("LimitRequest", {})) == ([("SequenceReset", {"next_seq": 8})], 8)
    with pytest.raises(PlazaError, match="from 9 to 8"):
        session.reset_sequence(8)


def test_logging_out_still_delivers_what_was_on_its_way():
    session = opened()
    session.log_out()
    assert said(session) == [("Logout", {"login": LOGIN})]
    assert hear(session, "LimitReport", 1) == [1]
    with pytest.raises(PlazaError):
        session.send("LimitRequest", {})


@pytest.mark.parametrize("msg", ["Logout", "Logon", "Report", "ResendReport"])
def test_a_logout_or_a_message_out_of_turn_ends_the_connection(msg):
    session = opened()
    hear(session, msg)
    assert session.state == "idle"
