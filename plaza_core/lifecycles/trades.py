"""The trades' lifecycles. These tables alone say who may do what in which status."""

from dataclasses import replace

from messages_catalog.statuses import Status
from plaza_core.lifecycles.machine import Effect, Lifecycle, Move, Party
from rules.rule import Check
from rules.trades.assets import seller_holds_the_bonds, sender_holds_what_it_owes
from rules.trades.by_quote import BY_QUOTE_RULES
from rules.trades.dates import (
    it_is_the_delivery_date,
    repurchase_is_due,
    second_leg_is_still_ahead,
    trade_by_quote_is_cancelled_on_its_day,
)
from rules.trades.repo import acceptance_repeats_the_edit, edit_changes_something, first_leg_is_executed

# Actions that are no `msg_action`. BY_QUOTE is `N` with `type` Q.
BY_QUOTE, MATCH, SECOND_LEG = "Q", "match", "second_leg"
SESSION_END, DATE_PASSED, DELIVERY_DAY = "session_end", "date_passed", "delivery_day"

S, E = Status, Effect
INITIATOR, CONFIRMATOR, BORROWER, CREDITOR = Party.INITIATOR, Party.CONFIRMATOR, Party.BORROWER, Party.CREDITOR
_Moves = list[Move[Status]]
_FUNDED = (sender_holds_what_it_owes,)


def _unconfirmed(
    status: Status, section: str, documented: bool = True, *, blocks: bool = False, guards: tuple[Check, ...] = ()
) -> _Moves:
    """Entering a report, and changing or deleting it before it is confirmed."""
    block, release = ((E.BLOCK,), (E.RELEASE,)) if blocks else ((), ())
    return [
        Move(None, "N", INITIATOR, status, 290, section, documented, (E.SET_TERMS, *block), guards),
        Move(status, "U", INITIATOR, status, 292, "§7.4", False, (*release, E.SET_TERMS, *block), guards),
        Move(status, "D", INITIATOR, S.DEL, 293, section, section.startswith("UX"), release),
    ]


def _by_quote(status: Status, section: str) -> Move[Status]:
    return Move(None, BY_QUOTE, INITIATOR, status, 290, section, True, (E.SET_TERMS, E.TAKE_QUOTE), BY_QUOTE_RULES)


def _cancellation(documented: bool) -> _Moves:
    guards = (trade_by_quote_is_cancelled_on_its_day,)
    return [
        Move(S.COM, "D", INITIATOR, S.VXI, 293, "UX §4.9", documented, guards=guards),
        Move(S.VXI, "D", CONFIRMATOR, S.CXL, 293, "UX §4.9.1", documented, guards=guards),
        Move(S.COM, "D", CONFIRMATOR, S.VXC, 293, "UX §4.10", documented, guards=guards),
        Move(S.VXC, "D", INITIATOR, S.CXL, 293, "UX §4.10.1", documented, guards=guards),
    ]


def _same_day(section: str, documented: bool, *more: Effect) -> _Moves:
    return [
        *_unconfirmed(S.NEI, section, documented, blocks=True, guards=_FUNDED),
        Move(S.NEI, "A", CONFIRMATOR, S.COB, 291, section, documented, (E.CONFIRM, E.SETTLE, *more), _FUNDED),
        Move(S.NEI, SESSION_END, Party.CLOCK, S.DEL, None, "§7.4.6", True, (E.RELEASE,)),
    ]


def _repurchase(waiting: Status, half_done: Status) -> _Moves:
    settles = (repurchase_is_due, *_FUNDED)
    edit = Move(waiting, "M", CREDITOR, waiting, 292, "§8.3", False, (E.PROPOSE_EDIT,), (edit_changes_something,))
    answer = replace(edit, party=BORROWER, edit_pending=True)
    return [
        Move(waiting, "A", BORROWER, half_done, 291, "§8.3", True, (E.BLOCK,), settles, edit_pending=False),
        Move(half_done, "A", CREDITOR, S.COB, 291, "§8.3", True, (E.SETTLE,), settles),
        edit,
        replace(answer, action="A", reply_num=361, effects=(E.ACCEPT_EDIT,), guards=(acceptance_repeats_the_edit,)),
        replace(answer, action="R", reply_num=362, effects=(E.DROP_EDIT,), guards=()),
    ]


_BOTH_LEGS = (E.CONFIRM, E.SECOND_LEG)
_IN_TIME = (second_leg_is_still_ahead,)

CLASSIC = Lifecycle(
    "classic",
    [
        *_unconfirmed(S.NEW, "§7.4.1"),
        Move(S.NEW, "A", CONFIRMATOR, S.COM, 291, "§7.4.1", True, (E.CONFIRM,)),
        _by_quote(S.COM, "§7.4.2"),
        Move(None, MATCH, Party.VENUE, S.COM, None, "§7.2.3", False),
        *_cancellation(documented=False),
    ],
)
FREE_DELIVERY = Lifecycle(
    "free_delivery",
    [
        *_unconfirmed(S.NEW, "UX §4.6-4.7"),
        Move(S.NEW, "A", CONFIRMATOR, S.COM, 291, "UX §4.8", True, (E.CONFIRM,)),
        _by_quote(S.COM, "UX §4.5"),
        *_cancellation(documented=True),
    ],
)
NBU = Lifecycle(
    "nbu",
    [
        *_unconfirmed(S.NEN, "UX §3.6-3.7"),
        Move(S.NEN, "A", CONFIRMATOR, S.NOM, 291, "UX §3.8", True, (E.CONFIRM,)),
        _by_quote(S.NOM, "UX §3.5"),
        Move(S.NOM, "B", Party.SELLER, S.CON, 373, "UX §3.9", True, (E.DELIVER,), _FUNDED),
    ],
)
OTC = Lifecycle("otc", [Move(None, "N", INITIATOR, S.ONE, 290, "§7.4.5", False, (E.SET_TERMS,))])
PSEUDO_REPO_NBU = Lifecycle(
    "pseudo_repo_nbu",
    [
        *_unconfirmed(S.NEN, "UX §5.2-5.3", guards=(seller_holds_the_bonds,)),
        Move(S.NEN, "A", CONFIRMATOR, S.NOM, 291, "UX §5.4", True, _BOTH_LEGS, _IN_TIME),
        Move(None, SECOND_LEG, Party.VENUE, S.NOM, None, "UX §5.4"),
        Move(S.NOM, "B", Party.SELLER, S.CON, 373, "UX §5.5", True, (E.DELIVER,), (first_leg_is_executed, *_FUNDED)),
    ],
    refusals={(S.NOM, "D"): 520},
)
PSEUDO_REPO_FREE = Lifecycle(
    "pseudo_repo_free",
    [
        *_unconfirmed(S.NEW, "UX §6.2-6.3"),
        Move(S.NEW, "A", CONFIRMATOR, S.COM, 291, "UX §6.4", True, _BOTH_LEGS, _IN_TIME),
        Move(None, SECOND_LEG, Party.VENUE, S.COM, None, "UX §6.4"),
    ],
    refusals={(S.COM, "D"): 520},
)
T0 = Lifecycle(
    "t0",
    [
        *_same_day("§7.4.3", True),
        Move(None, MATCH, Party.VENUE, S.COB, None, "§7.2.4", False, (E.SETTLE,)),
        Move(S.COB, DELIVERY_DAY, Party.CLOCK, S.COB, None, "§7.2.5", False, (E.SETTLE,)),
    ],
)
T_N = Lifecycle(
    "t_n",
    [
        *_unconfirmed(S.NEO, "§7.4.4", False),
        Move(S.NEO, "T", CONFIRMATOR, S.EOM, 291, "§7.4", False, (E.CONFIRM,)),
        Move(S.EOM, "T", Party.EITHER, S.EOA, 373, "§7.4", False, (E.BLOCK,), (it_is_the_delivery_date, *_FUNDED)),
        Move(S.EOA, "T", Party.OTHER, S.COB, 373, "§7.4", False, (E.SETTLE,), _FUNDED),
    ],
)
REPO = Lifecycle("repo", _same_day("§8.3", True, E.SECOND_LEG))
REPURCHASE = Lifecycle(
    "repurchase",
    [
        Move(None, SECOND_LEG, Party.VENUE, S.BAC, None, "§8.3"),
        *_repurchase(S.BAC, S.BAA),
        Move(S.BAC, DATE_PASSED, Party.CLOCK, S.BAX, None, "§8.3", False),
        Move(S.BAA, DATE_PASSED, Party.CLOCK, S.BAY, None, "§8.3", False),
        *_repurchase(S.BAX, S.BAY),
    ],
)

TRADE_LIFECYCLES = {
    lifecycle.name: lifecycle
    for lifecycle in (CLASSIC, FREE_DELIVERY, NBU, OTC, PSEUDO_REPO_NBU, PSEUDO_REPO_FREE, T0, T_N, REPO, REPURCHASE)
}


def path_between(start: Status, goal: Status) -> list[Move[Status]] | None:
    """The fewest moves from one status to another, in any lifecycle that has both."""
    paths = (lifecycle.path(start, goal) for lifecycle in TRADE_LIFECYCLES.values())
    return min((path for path in paths if path), key=len, default=None)
