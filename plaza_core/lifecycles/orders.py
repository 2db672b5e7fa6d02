"""The lifecycles of orders and quotes. The manual's diagrams of them are lost, so the states' names are ours."""

from messages_catalog.statuses import OrderState as S
from plaza_core.lifecycles.machine import Lifecycle, Move, Party

# Actions that are no `msg_action`. A stop is entered with `N` too, and HALT is the kill switch.
STOP, WAKE, FILL, DROP, HALT, END = "stop", "wake", "fill", "drop", "halt", "end"
EXPIRE, SUSPEND, RESTORE, RESTORE_STOP = "expire", "suspend", "restore", "restore_stop"

OWNER, VENUE, CLOCK = Party.OWNER, Party.VENUE, Party.CLOCK
_OURS = "Plaza Core"


def _resting(section: str, *states: S) -> list[Move[S]]:
    """Entry, change, and what time does, for the states in which a record rests."""
    entries = {S.ACTIVE: ("N", RESTORE), S.WAITING: (STOP, RESTORE_STOP)}
    return [
        move
        for state in states
        for move in (
            Move(None, entries[state][0], OWNER, state, 213, section),
            Move(state, "U", OWNER, state, 214, section),
            Move(state, EXPIRE, CLOCK, S.EXPIRED, None, section),
            Move(state, SUSPEND, CLOCK, S.SUSPENDED, None, "§7.2.5"),
            Move(S.SUSPENDED, entries[state][1], CLOCK, state, None, "§7.2.5"),
        )
    ]


def _withdrawn(section: str, reply_num: int, *states: S) -> list[Move[S]]:
    return [
        *(Move(state, "D", OWNER, S.CANCELLED, reply_num, section) for state in states),
        *(Move(state, HALT, VENUE, S.CANCELLED, None, _OURS, False) for state in states),
    ]


ORDER = Lifecycle(
    "order",
    [
        *_resting("§7.2", S.ACTIVE, S.WAITING),
        Move(S.WAITING, WAKE, VENUE, S.ACTIVE, None, "§7.2", False),
        Move(S.ACTIVE, FILL, VENUE, S.FILLED, 265, "§7.2.4"),
        Move(S.ACTIVE, DROP, VENUE, S.DROPPED, 267, "§7.2.4"),
        *_withdrawn("§7.2.1", 215, S.ACTIVE, S.WAITING, S.SUSPENDED),
    ],
)
QUOTE = Lifecycle(
    "quote",
    [
        *_resting("§7.3", S.ACTIVE),
        Move(S.ACTIVE, FILL, VENUE, S.FILLED, None, "§7.3"),
        *_withdrawn("§7.3", 215, S.ACTIVE, S.SUSPENDED),
    ],
)
REPO_QUOTE = Lifecycle(
    "repo_quote",
    [
        Move(None, "N", OWNER, S.ACTIVE, 524, "§7.7"),
        Move(S.ACTIVE, "U", OWNER, S.ACTIVE, 525, "§7.7"),
        Move(S.ACTIVE, EXPIRE, CLOCK, S.EXPIRED, None, "§7.7"),
        *_withdrawn("§7.7", 526, S.ACTIVE),
    ],
)
_OPEN = (S.ACTIVE, S.WAITING, S.SUSPENDED, S.CANCELLING)
ROUTED = Lifecycle(
    "routed_order",
    [
        *_resting("§7.2", S.ACTIVE, S.WAITING),
        *(Move(state, "D", OWNER, S.CANCELLING, 215, _OURS, False) for state in _OPEN),
        *(Move(state, FILL, VENUE, S.FILLED, 0, _OURS, False) for state in _OPEN),
        *(Move(state, END, VENUE, S.ENDED, 0, _OURS, False) for state in _OPEN),
        Move(S.CANCELLING, EXPIRE, CLOCK, S.EXPIRED, None, _OURS, False),
    ],
)
"""Any order or classic quote in a router, where the real venue has the last word."""

ORDER_LIFECYCLES = {lifecycle.name: lifecycle for lifecycle in (ORDER, QUOTE, REPO_QUOTE, ROUTED)}


def lifecycle_of(router: bool, quote_order: int) -> Lifecycle[S]:
    return ROUTED if router else ORDER if quote_order else QUOTE
