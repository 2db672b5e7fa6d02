"""Rules on what a router is told: the real venue's reports, the kill switch, and retries."""

from collections.abc import Mapping
from decimal import Decimal

from messages_catalog.records import Request
from messages_catalog.replies import Violation, canonical_text
from rules.case import Case, unknown_firm_name
from rules.rule import Check, Stage, Verdict, known, rule

_OURS = "Plaza Core"


@rule(_OURS, Stage.REFERENCES, emits=(9012, 9015), documented=False)
def reported_order_is_known(case: Case) -> Verdict:
    if not case.market.router:
        return Violation(9015, "msg", case.message.msg)
    return None if case.market.quotes.get(case.message.id) else Violation(9012, "id", case.message.id)


@rule(_OURS, Stage.REFERENCES, emits=(9015,), documented=False)
def only_venue_reports_are_observed(name: str) -> Violation:
    return Violation(9015, "msg", name, ("Fill", "OrderEnd"), variant="observe")


@rule(_OURS, Stage.FIELDS, emits=(27,), documented=False)
def fill_is_complete(case: Case) -> Verdict:
    fields = ("trade_id", "price", "qty")
    return [Violation(27, name, "", None, variant="missing") for name in fields if not getattr(case.message, name)]


@rule(_OURS, Stage.REFERENCES, emits=(159,), documented=False)
def filled_issue_is_still_known(case: Case) -> Verdict:
    """A database outlives its reference data, so a late fill may be for an issue that has since been dropped."""
    order, reference = known(case.market.quotes.get(case.message.id)), case.reference
    if (order.board, order.issue_name) in reference.securities or order.issueID in reference.issues:
        return None
    return Violation(159, "id", order.issue_name, None, {"issue": order.issue_name}, "by_name")


@rule(_OURS, Stage.TERMS, emits=(9014,), documented=False)
def repeated_fill_is_the_same(case: Case) -> Verdict:
    message = case.message
    counted = case.market.executions.get((message.id, message.trade_id))
    return counted and [
        Violation(9014, name, getattr(message, name), getattr(counted, name), {"trade_id": message.trade_id})
        for name in ("price", "qty")
        if getattr(message, name) != getattr(counted, name)
    ]


@rule(_OURS, Stage.REFERENCES, emits=(339,), documented=False)
def halted_firm_is_known(case: Case) -> Verdict:
    # A Moscow Exchange file lists no firms, so any name is one.
    return unknown_firm_name(case, "firm_name") if case.message.firm_name and case.reference.firms else None


def _same(sent: object, first: object) -> bool:
    if isinstance(sent, Decimal) and isinstance(first, str):
        # Stored content is text, in which 100.0 and 100.00 differ.
        return first.lstrip("-").replace(".", "", 1).isdecimal() and sent == Decimal(first)
    return sent == first or canonical_text(sent) == canonical_text(first)


@rule(_OURS, Stage.FIELDS, emits=(9011,), documented=False)
def retry_repeats_the_request(first: Request, content: Mapping[str, object]) -> Verdict:
    """`at` aside."""
    held = first.content
    names = ("msg",) if held.get("msg") != content.get("msg") else dict.fromkeys([*content, *held])
    details = {"request_id": first.request_id}
    return [
        Violation(9011, name, canonical_text(content.get(name)), canonical_text(held.get(name)), details)
        for name in names
        if name != "at" and not _same(content.get(name), held.get(name))
    ]


FILL_RULES: tuple[Check, ...] = (
    fill_is_complete,
    reported_order_is_known,
    filled_issue_is_still_known,
    repeated_fill_is_the_same,
)
