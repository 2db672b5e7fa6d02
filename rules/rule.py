"""What a rule is: a small named function from a case to its violations, with the source that it rests on."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, TypeVar

from messages_catalog.codes import Venue
from messages_catalog.replies import Violation

Verdict = Violation | list[Violation] | None
Check = Callable[[Any], Verdict]
_Check = TypeVar("_Check", bound=Callable[..., Any])
_Fact = TypeVar("_Fact")


class Stage(IntEnum):
    """The order in which violations are reported. The first is the venue's MsgReply."""

    FIELDS = 1
    REFERENCES = 2
    STATE = 3
    TERMS = 4
    ASSETS = 5
    CONTROLS = 6


@dataclass(frozen=True, slots=True)
class Rule:
    """`documented` is False where the documents leave the matter open, or only a reply's text hints at it."""

    name: str
    source: str
    stage: Stage
    emits: tuple[int, ...]
    documented: bool
    venue: Venue


RULES: dict[str, Rule] = {}
"""The rules of the modules imported so far, by name."""


def rule(
    source: str, stage: Stage, *, emits: tuple[int, ...], documented: bool = True, venue: Venue = "plaza"
) -> Callable[[_Check], _Check]:
    """Registers a function as a rule, and leaves it as it is."""

    def register(check: _Check) -> _Check:
        described = Rule(check.__name__, source, stage, emits, documented, venue)
        if RULES.setdefault(described.name, described) != described:
            raise ValueError(f"two rules are named {described.name}")
        return check

    return register


class Unknown(AttributeError):
    """A fact that an earlier fault left open, such as an unreadable field or the lot of an unknown issue."""


def known(fact: _Fact | None) -> _Fact:
    if fact is None:
        raise Unknown
    return fact


@contextmanager
def unless_refused(found: list[Violation]) -> Iterator[None]:
    """Gives up on a block that needs an unknown fact, as `judge` does on a rule."""
    try:
        yield
    except Unknown:
        if not found:
            raise


def judge(checks: Iterable[Check], case: object, found: list[Violation]) -> None:
    """Adds every violation to `found`.

    A rule that needs an unknown fact is passed over, so a fault that only follows from another is not reported.
    That can only happen to a message that is already refused: otherwise it is a bug, and must not pass an order.
    """
    for check in checks:
        try:
            verdict = check(case)
        except Unknown:
            if not found:
                raise
        else:
            if verdict:
                found.extend(signed(verdict, check))


def signed(verdict: Violation | list[Violation], check: Callable[..., object]) -> list[Violation]:
    """The violations, each naming the rule that found it and the venue whose code it bears."""
    described = RULES.get(check.__name__)
    venue = described.venue if described else "core"
    return [
        replace(violation, rule=check.__name__, venue=_venue_of(violation, venue))
        for violation in (verdict if isinstance(verdict, list) else [verdict])
    ]


def _venue_of(violation: Violation, of_rule: Venue) -> Venue:
    """A rule for Plaza's messages may also answer with one of our codes, or of the Moscow Exchange's."""
    if of_rule != "plaza" or violation.reply_num < 9000:
        return of_rule
    return "core" if violation.reply_num < 10000 else "moex"


def stage_of(violation: Violation) -> Stage:
    """A user's own rule is a control."""
    return RULES[violation.rule].stage if violation.rule in RULES else Stage.CONTROLS


def in_reporting_order(violations: list[Violation]) -> list[Violation]:
    return sorted(violations, key=stage_of)
