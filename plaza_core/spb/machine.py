"""The client's session as a table. Each condition and action is a method of `Session`."""

from enum import StrEnum
from typing import NamedTuple

from transitions import Machine


class State(StrEnum):
    IDLE = "idle"
    DISCOVERING = "discovering"
    DISCOVERED = "discovered"
    LOGGING_IN = "logging_in"
    RECOVERING = "recovering"
    ACTIVE = "active"
    LOGGING_OUT = "logging_out"
    REFUSED = "refused"


class Transition(NamedTuple):
    """A trigger with a capital is the gateway's message of that name. The first row whose condition holds is taken."""

    trigger: str
    sources: tuple[State, ...]
    target: State | None
    """None leaves the state as it is."""
    condition: str | None = None
    action: str | None = None


OPEN = (State.RECOVERING, State.ACTIVE)
CONNECTED = (State.DISCOVERING, State.LOGGING_IN, *OPEN, State.LOGGING_OUT)

TRANSITIONS = (
    # §4.2: ask where to connect, before every connection.
    Transition("discover", (State.IDLE, State.DISCOVERED), State.DISCOVERING, action="_say_hello"),
    Transition("Report", (State.DISCOVERING,), State.DISCOVERED, "_is_welcome", "_keep_addresses"),
    Transition("Report", (State.DISCOVERING,), State.REFUSED, action="_note_bad_login"),
    # §4.3.2. The gateway may not yet have noticed that our last connection is dead.
    Transition("log_in", (State.DISCOVERED,), State.LOGGING_IN, action="_say_login"),
    Transition("Logon", (State.LOGGING_IN,), State.ACTIVE, action="_agree_numbers"),
    Transition("Reject", (State.DISCOVERING, State.LOGGING_IN), State.IDLE, "_may_pass", "_note_rejection"),
    Transition("Reject", (State.DISCOVERING, State.LOGGING_IN), State.REFUSED, action="_note_rejection"),
    # §4.3.4, §4.3.5 and §4.3.7: numbers, gaps and resending.
    Transition("data", (*OPEN, State.LOGGING_OUT), None, action="_put_in_order"),
    Transition("gap", (State.ACTIVE,), State.RECOVERING, action="_ask_resend"),
    Transition("GapFill", OPEN, None, action="_skip_filled"),
    Transition("ResendReport", (State.RECOVERING,), None, "_resend_goes_on"),
    Transition("ResendReport", (State.RECOVERING,), State.ACTIVE, "_resend_has_more"),
    Transition("ResendReport", (State.RECOVERING,), State.ACTIVE, action="_skip_the_rest"),
    # §4.3.6, §4.3.9 and §4.3.3.
    Transition("reset_sequence", OPEN, None, action="_say_sequence_reset"),
    Transition("Reject", (State.RECOVERING,), State.ACTIVE, "_rejects_resend", "_skip_the_rest"),
    Transition("Reject", (*OPEN, State.LOGGING_OUT), None, action="_pass_on"),
    Transition("HeartBeat", CONNECTED, None),
    Transition("quiet", OPEN, None, action="_say_heartbeat"),
    Transition("silence", CONNECTED, State.IDLE, action="_note_silence"),
    # §4.3.8. Whoever is sent a Logout hangs up.
    Transition("log_out", OPEN, State.LOGGING_OUT, action="_say_logout"),
    Transition("Logout", CONNECTED, State.IDLE, action="_note_logout"),
    Transition("unexpected", (State.LOGGING_OUT,), None),
    Transition("unexpected", CONNECTED, State.IDLE, action="_note_unexpected"),
    Transition("disconnected", (*CONNECTED, State.DISCOVERED), State.IDLE, action="_note_hang_up"),
)

# One machine serves every session: a session is fired on, never registered.
MACHINE = Machine(
    model=None,
    states=State,
    initial=State.IDLE,
    auto_transitions=False,
    ignore_invalid_triggers=False,
    transitions=[
        {"trigger": trigger, "source": list(sources), "dest": target, "conditions": condition, "after": action}
        for trigger, sources, target, condition, action in TRANSITIONS
    ],
)
ALLOWED = frozenset((source, row.trigger) for row in TRANSITIONS for source in row.sources)
