"""A report's currencies, accrued interest and volume."""

from messages_catalog.enums import Clear, Dcc, TradeType, TypeExt
from messages_catalog.replies import Violation
from rules.case import central_counterparty_faults
from rules.formulas import ZERO
from rules.reference import PERCENT
from rules.rule import Stage, Verdict, known, rule
from rules.trades.dates import delivery_date_fits
from rules.trades.report import Report
from rules.trades.schemes import scheme_of


@rule("§7.4.1", Stage.REFERENCES, emits=(310,))
def payment_currency_is_known(report: Report) -> Verdict:
    currency, rates = report.message.payment_currency, report.reference.rates
    if currency in rates or currency == report.issue.currency == report.value_currency:
        return None
    return Violation(310, "payment_currency", currency, tuple(rates))


@rule("§7.4.1", Stage.REFERENCES, emits=(310,))
def price_currency_has_a_rate(report: Report) -> Verdict:
    message, rates = report.message, report.reference.rates
    needed = {report.value_currency} - {message.payment_currency}
    if message.price_currency not in (report.issue.price_currency, message.payment_currency):
        needed.add(message.price_currency)
    if not report.issue.is_bond and message.price_currency != report.issue.currency:
        needed.add(report.issue.currency)
    return [Violation(310, "price_currency", code, tuple(rates)) for code in sorted(needed - {PERCENT, *rates})]


@rule("§7.4, §7.4.3, UX Appendix", Stage.TERMS, emits=(316,))
def currencies_are_the_issues(report: Report) -> Verdict:
    message, issue = report.message, report.issue
    may_differ = not issue.allows(Clear.GTS | Clear.NBU) and (issue.is_bond or message.price_currency != PERCENT)
    details = {"issue": issue.name}
    found = []
    if message.price_currency != issue.price_currency and not may_differ:
        found.append(Violation(316, "price_currency", message.price_currency, issue.price_currency, details))
    if message.dcc == Dcc.GTS and message.payment_currency != issue.currency and issue.allows(Clear.GTS):
        found.append(Violation(316, "payment_currency", message.payment_currency, issue.currency, details))
    return found


@rule("§7.4.1", Stage.TERMS, emits=(284, 285))
def central_counterparty_is_allowed(report: Report) -> Verdict:
    if report.message.dcc != Dcc.CCP or report.message.type is TradeType.OTC:
        return None
    if report.sets_terms:
        scheme_of(report)
    return central_counterparty_faults(report.issue, report.firm)


@rule("§7.4.1", Stage.TERMS, emits=(503,))
def central_counterparty_uses_the_issues_currency(report: Report) -> Verdict:
    message, issue = report.message, report.issue
    if scheme_of(report) is not Clear.CCP:
        return None
    wanted = {"price_currency": issue.price_currency, "payment_currency": issue.currency}
    return [
        Violation(503, field, getattr(message, field), currency, {"issue": issue.name, "dcc": message.dcc})
        for field, currency in wanted.items()
        if getattr(message, field) != currency
    ]


@rule("§8.5", Stage.TERMS, emits=(299,), documented=False)
def trade_price_is_positive(report: Report) -> Verdict:
    return None if report.message.price else Violation(299, "price", report.message.price)


@rule("§8.5", Stage.TERMS, emits=(301,), documented=False)
def trade_quantity_is_positive(report: Report) -> Verdict:
    return None if report.message.qty else Violation(301, "qty", report.message.qty)


@rule("§7.4, UX §3.6", Stage.TERMS, emits=(407, 408))
def nkd_is_the_delivery_dates(report: Report) -> Verdict:
    if not report.issue.is_bond or delivery_date_fits(report):
        return None
    nkd, details = report.nkd, {"issue": report.issue.name, "issue_id": report.issue.id, "day": report.nkd_date}
    if nkd is None:
        return Violation(407, "nkd_1", report.message.nkd_1, None, details)
    if nkd != report.message.nkd_1 and not report.is_repo:
        return Violation(408, "nkd_1", report.message.nkd_1, nkd, details)
    return None


@rule("§7.4", Stage.TERMS, emits=(302,))
def volume_follows_the_formula(report: Report) -> Verdict:
    message = report.message
    if not message.price or not message.qty:
        return None
    nkd = report.nkd if message.delivery_date else ZERO if report.is_repo else None
    if message.type_ext is TypeExt.REPO:
        nkd = known(nkd)
    expected = report.volume_at(message.price, message.nkd_1 if nkd is None else nkd)
    # A volume that is right for a wrong NKD only follows from that NKD.
    if message.volume == expected or (
        not report.is_repo and message.volume == report.volume_at(message.price, message.nkd_1)
    ):
        return None
    return Violation(302, "volume", message.volume, expected, {"currency": message.payment_currency})
