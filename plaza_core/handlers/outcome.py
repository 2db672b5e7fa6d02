"""What every handler returns, and the steps that all of them share."""

from collections.abc import Callable, Mapping
from datetime import datetime

from messages_catalog.replies import Reply, Violation
from plaza_core.state import State
from rules.controls.stake import Stake
from rules.rule import Check, in_reporting_order, judge

Outcome = tuple[Reply, Callable[[], object] | None]
"""The reply, and for an acceptance the changes: `submit` makes them, and `check` stops short of them."""
_TOTALS = (244, 9005, 9006)


def refused(found: list[Violation], now: datetime) -> Outcome:
    return Reply.refusal(in_reporting_order(found), now), None


def without_totals(found: list[Violation]) -> list[Violation]:
    """For a change that has no record to replace: its totals would count it on top of what it meant to change."""
    return [violation for violation in found if violation.reply_num not in _TOTALS] or found


def done(
    now: datetime, variant: str, details: Mapping[str, object], record_id: int = 0, status: str | None = None
) -> Reply:
    """An acceptance for which the venue has no code."""
    return Reply(True, 0, record_id, status, now, details, (), variant)


def apply_controls(state: State, stake: Stake, checks: tuple[Check, ...], found: list[Violation]) -> None:
    judge(checks, stake, found)
    # A user's rule is promised a whole message.
    if state.own_rules and hasattr(stake.message, "model_fields_set"):
        judge(state.own_rules, stake, found)
