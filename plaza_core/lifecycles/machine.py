"""A lifecycle: a table of moves, run by one `transitions` machine."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cached_property
from typing import Any, Generic, TypeVar

from rules.rule import Check

State = TypeVar("State", bound=Enum)
_START = "START"


class Party(StrEnum):
    INITIATOR = "initiator"
    CONFIRMATOR = "confirmator"
    EITHER = "either"
    SELLER = "seller"
    BORROWER = "borrower"
    CREDITOR = "creditor"
    OTHER = "other"  # the side that has not executed yet
    OWNER = "owner"  # of an order
    VENUE = "venue"
    CLOCK = "clock"


class Effect(StrEnum):
    """What a move does to a trade beside changing its status, in the order given."""

    SET_TERMS = "set_terms"
    TAKE_QUOTE = "take_quote"  # uses up the quote and both firms' limits
    CONFIRM = "confirm"  # records the confirmator's pair and memo
    BLOCK = "block"  # what the sender owes
    RELEASE = "release"
    SETTLE = "settle"  # money and securities change hands, or both are blocked if that is for a later day
    DELIVER = "deliver"  # securities only
    SECOND_LEG = "second_leg"
    PROPOSE_EDIT = "propose_edit"
    ACCEPT_EDIT = "accept_edit"
    DROP_EDIT = "drop_edit"


@dataclass(frozen=True)
class Move(Generic[State]):
    """One row of a lifecycle's table. With no `source` it creates the record.

    `action` is a `msg_action`, or a word for what the venue or the clock does. `edit_pending`, unless None, ties the
    move to whether a creditor's edit waits for an answer. `guards` are the rules that it must pass beside the terms.
    """

    source: State | None
    action: str
    party: Party
    dest: State
    reply_num: int | None
    section: str
    documented: bool = True
    effects: tuple[Effect, ...] = ()
    guards: tuple[Check, ...] = ()
    edit_pending: bool | None = None

    @property
    def trigger(self) -> str:
        return f"{self.action}_by_{self.party}{'_of_edit' if self.edit_pending else ''}"


class _Cursor:
    """Records are immutable, so the machine moves this in their place."""

    def __init__(self, state: str) -> None:
        self.state = state


class Lifecycle(Generic[State]):
    """`refusals` gives the code for an action in a status where the venue has one beside its usual one."""

    def __init__(
        self, name: str, moves: Iterable[Move[State]], refusals: dict[tuple[State, str], int] | None = None
    ) -> None:
        self.name = name
        self.moves = tuple(moves)
        self.refusals = refusals or {}
        self.states = tuple(dict.fromkeys(move.dest for move in self.moves))
        self._by_source: dict[tuple[State | None, str], list[Move[State]]] = {}
        for move in self.moves:
            self._by_source.setdefault((move.source, move.action), []).append(move)
        self._fired: dict[tuple[State | None, str], State] = {}
        self._by_action: dict[tuple[State | None, str], State] = {}

    @cached_property
    def machine(self) -> Any:
        from transitions import Machine

        table = [[move.trigger, move.source.name if move.source else _START, move.dest.name] for move in self.moves]
        states = [_START, *(state.name for state in self.states)]
        return Machine(None, states=states, transitions=table, initial=_START, auto_transitions=False)

    def options(self, source: State | None, action: str) -> list[Move[State]]:
        return self._by_source.get((source, action), [])

    def moves_from(self, source: State | None) -> list[Move[State]]:
        return [move for move in self.moves if move.source is source]

    def fire(self, source: State | None, move: Move[State]) -> State:
        """Where the machine goes. It has no callbacks, so each answer is asked for once and remembered."""
        key = source, move.trigger
        if key not in self._fired:
            cursor = _Cursor(source.name if source else _START)
            self.machine.events[move.trigger].trigger(cursor)
            self._fired[key] = type(move.dest)[cursor.state]
        return self._fired[key]

    def after(self, source: State | None, action: str) -> State:
        """`fire` for an action that only one party has in this state."""
        found = self._by_action.get((source, action))
        if found is None:
            (move,) = self._by_source[source, action]
            found = self._by_action[source, action] = self.fire(source, move)
        return found

    def path(self, start: State, goal: State) -> list[Move[State]] | None:
        """The fewest moves from one status to another."""
        paths: dict[State, list[Move[State]]] = {start: []}
        reached = [start]
        for state in reached:
            for move in self.moves_from(state):
                if move.dest not in paths:
                    paths[move.dest] = [*paths[state], move]
                    reached.append(move.dest)
        return paths.get(goal)
