"""Delivery dates, and the days on which a trade's later steps may be taken."""

from datetime import date

from messages_catalog.enums import Clear, TradeType, TypeExt
from messages_catalog.replies import Violation
from rules.calendar import EVENING, ONE_DAY
from rules.case import depository_term_missing
from rules.rule import Stage, Verdict, rule
from rules.trades.report import Report
from rules.trades.schemes import scheme_of

GRACE_DAYS = 5
"""Working days in which an overdue repurchase can still settle (§8.3)."""


def unusable_day(report: Report, field: str, day: date | None, earliest: date) -> Violation | None:
    calendar = report.reference.calendar
    if day is None or day < earliest:
        return Violation(303, field, day, earliest, {"today": report.today})
    return None if calendar.is_working(day) else Violation(307, field, day, calendar.after(day, 1))


@rule("§7.4.1, §7.4.3, §7.4.5, UX §3.6", Stage.TERMS, emits=(303, 304, 307, 439, 440))
def delivery_date_fits(report: Report) -> Verdict:
    message, today, calendar = report.message, report.today, report.reference.calendar
    day = message.delivery_date
    if not calendar.is_working(today) and day == today:
        return None  # The report is refused for the holiday itself.
    if fault := unusable_day(report, "delivery_date", day, today + ONE_DAY if report.is_repo else today):
        return fault
    if day is None or report.is_repo:
        return None
    term = _fixed_term(report, scheme_of(report))
    if fault := depository_term_missing(report, message.dcc):
        return fault
    if term is not None:
        exact = calendar.after(today, term)
        return None if day == exact else Violation(440, "delivery_date", day, exact, {"dcc": message.dcc, "days": term})
    last = calendar.after(today, report.issue.delivery_days)
    details = {"today": today, "days": report.issue.delivery_days}
    return None if day <= last else Violation(304, "delivery_date", day, last, details)


def _fixed_term(report: Report, scheme: Clear) -> int | None:
    """Working days to delivery, where the scheme leaves no choice."""
    if report.message.type_ext is TypeExt.T_N or report.message.type is TradeType.OTC:
        return None
    if scheme is Clear.GTS:
        return 1 if report.phase.session == EVENING else 0
    return report.reference.settings.depository_days.get(report.message.dcc)


@rule("§8.5", Stage.STATE, emits=(354,), documented=False)
def it_is_the_delivery_date(report: Report) -> Verdict:
    day = report.trade.delivery_date
    return None if report.today == day else Violation(354, "at", report.today, day, {"day": day})


@rule("§8.3", Stage.STATE, emits=(354,))
def repurchase_is_due(report: Report) -> Verdict:
    day = report.trade.delivery_date
    last = report.reference.calendar.after(day, GRACE_DAYS)
    if report.today < day:
        return Violation(354, "at", report.today, day, {"day": day})
    return None if report.today <= last else Violation(354, "at", report.today, last, {"day": day}, "too_late")


@rule("§8.5", Stage.STATE, emits=(523,), documented=False)
def second_leg_is_still_ahead(report: Report) -> Verdict:
    day = report.trade.delivery_date
    return None if report.today <= day else Violation(523, "at", report.today, day)


@rule("UX §4.9", Stage.STATE, emits=(516,))
def trade_by_quote_is_cancelled_on_its_day(report: Report) -> Verdict:
    trade = report.trade
    if trade.type is not TradeType.BY_QUOTE or trade.trade_date == report.today:
        return None
    return Violation(516, "at", report.today, trade.trade_date)
