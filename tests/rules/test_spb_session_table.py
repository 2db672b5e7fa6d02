"""Every event in every state of an SPB session, against a table written from the gateway's document (§4.2-4.3)."""

from contextlib import suppress

import pytest

from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb import Session
from plaza_core.spb.inbox import Missed
from tests.spb.rig import LOGIN, PASSWORD
from tests.spb.test_session import hear, logging_in, opened, recovering, said


def after(session, *events):
    for event in events:
        EVENTS[event](session)
    return session


EVENTS = {
    "discover": lambda session: session.discover(0),
    "log_in": lambda session: session.log_in(0),
    "log_out": lambda session: session.log_out(),
    "reset": lambda session: session.reset_sequence(9),
    "hang_up": lambda session: session.disconnected(),
    "quiet": lambda session: session.tick(3),
    "silence": lambda session: session.tick(10),
    "Report": lambda session: hear(session, "Report"),
    "Logon": lambda session: hear(session, "Logon", expected_seq=1),
    "Reject": lambda session: hear(session, "Reject", reason=5202),
    "Reject_for_now": lambda session: hear(session, "Reject", reason=5200),
    "HeartBeat": lambda session: hear(session, "HeartBeat"),
    "GapFill": lambda session: hear(session, "GapFill", next_seq=2),
    "Transfer": lambda session: hear(session, "Transfer", 1),
    "Logout": lambda session: hear(session, "Logout"),
}
WAYS = {
    "idle": lambda: Session(LOGIN, PASSWORD),
    "discovering": lambda: after(Session(LOGIN, PASSWORD), "discover"),
    "discovered": lambda: after(Session(LOGIN, PASSWORD), "discover", "Report"),
    "logging_in": logging_in,
    "active": opened,
    "recovering": recovering,
    "logging_out": lambda: after(opened(), "log_out"),
    "refused": lambda: after(logging_in(), "Reject"),
}
ENDS = {"hang_up": "idle HUNG_UP", "silence": "idle SILENT", "Logout": "idle LOGGED_OUT"}
OUT_OF_TURN = "idle UNEXPECTED"
BEFORE_LOGON = ENDS | dict.fromkeys(("Report", "Logon", "GapFill", "Transfer"), OUT_OF_TURN)
BEFORE_LOGON |= {"Reject": "refused LOGIN_REFUSED", "Reject_for_now": "idle LOGIN_REFUSED"}
DELIVERED = {"Reject": "Reject", "Reject_for_now": "Reject", "Transfer": "1"}
OPEN = ENDS | DELIVERED | dict.fromkeys(("Report", "Logon"), OUT_OF_TURN)
OPEN |= {"log_out": "logging_out Logout", "reset": "SequenceReset", "quiet": "HeartBeat"}
# Whichever of these there are: the new state, what is sent, what is delivered, and the new cause of being offline.
TABLE = {
    "idle": {"discover": "discovering Hello"},
    "discovering": BEFORE_LOGON | {"Report": "discovered"},
    "discovered": {"discover": "discovering Hello", "log_in": "logging_in Login", "hang_up": "idle HUNG_UP"},
    "logging_in": BEFORE_LOGON | {"Logon": "active"},
    "active": OPEN,
    "recovering": {event: result for event, result in OPEN.items() if result != "Reject"},
    "logging_out": ENDS | DELIVERED,
    "refused": {},
}
CAUSES = {getattr(texts, name): name for name in ("HUNG_UP", "SILENT", "LOGGED_OUT", "UNEXPECTED", "LOGIN_REFUSED")}


@pytest.mark.parametrize("state", TABLE)
def test_what_each_event_does(state):
    seen = {}
    for name, event in EVENTS.items():
        session, delivered = WAYS[state](), []
        session.data_to_send()
        cause = session.cause
        with suppress(PlazaError):
            delivered = event(session) or []
        words = [session.state] * (session.state != state) + [msg for msg, _ in said(session)]
        words += [str(item) for item in delivered if not isinstance(item, Missed)]
        words += [] if session.cause is cause else [CAUSES[session.cause.text]]
        seen |= {name: " ".join(words)} if words else {}
    assert seen == TABLE[state]


def test_a_rejection_during_a_resend_waits_behind_the_missing_messages():
    session = after(recovering(), "Reject", "Transfer")
    assert hear(session, "Transfer", 2) == [2, 3, "Reject"]


def test_a_gap_fill_moves_the_expected_number_of_an_active_session():
    session = opened()
    hear(session, "GapFill", next_seq=5)
    assert (hear(session, "Transfer", 5), said(session)) == ([5], [])
