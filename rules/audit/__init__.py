"""Recomputes a booked trade: runs the checks that apply to it, and tells which could not be made."""

from collections.abc import Callable
from typing import NamedTuple

from messages_catalog.replies import Violation
from rules.audit.booked import Booked
from rules.audit.checks import (
    booked_dates_fit,
    booked_figures_are_given,
    booked_new_price_is_right,
    booked_nkd_is_right,
    booked_price_is_on_the_step,
    booked_quantity_is_whole_lots,
    booked_volume_is_right,
)
from rules.rule import Unknown, Verdict, signed


class Findings(NamedTuple):
    violations: list[Violation]
    checked: list[str]
    unchecked: list[str]


# Each check's name in the findings, when it applies, and the fields without which it would only repeat a fault.
_CHECKS: tuple[tuple[str, Callable[[Booked], Verdict], Callable[[Booked], object], set[str]], ...] = (
    ("dates", booked_dates_fit, lambda trade: "delivery_date" in trade.fields, {"delivery_date", "trade_date"}),
    ("nkd_1", booked_nkd_is_right, lambda trade: trade.has_nkd, {"nkd_1", "delivery_date"}),
    ("volume", booked_volume_is_right, lambda trade: True, {"price", "qty", "volume", "nominal"}),
    ("new_price", booked_new_price_is_right, lambda trade: trade.has_new_price, {"price", "delivery_date"}),
    ("price_step", booked_price_is_on_the_step, lambda trade: not trade.is_second_leg, {"price"}),
    ("lot", booked_quantity_is_whole_lots, lambda trade: True, {"qty"}),
)


def audit(trade: Booked, found: list[Violation]) -> Findings:
    """`found` has the faults in reading the row. A check that one of them spoils is left undone."""
    unreadable = {violation.field for violation in found}
    given = signed(booked_figures_are_given(trade) or [], booked_figures_are_given)
    findings = Findings(found + [fault for fault in given if fault.field not in unreadable], [], [])
    spoiled = {violation.field for violation in findings.violations}
    for name, check, applies, needs in _CHECKS:
        if not applies(trade):
            continue
        try:
            if needs & spoiled or (name == "volume" and "nkd_1" in unreadable):
                raise Unknown
            verdict = check(trade)
        except Unknown:
            findings.unchecked.append(name)
            continue
        findings.checked.append(name)
        if verdict:
            findings.violations.extend(signed(verdict, check))
            spoiled |= {"delivery_date"} if name == "dates" else set()
    return findings
