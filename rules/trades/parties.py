"""Who a report is between, through which pairs, and at what time it may be sent."""

from messages_catalog.enums import Clear, Dcc, TradeAction, TradeType, TypeExt
from messages_catalog.replies import Violation
from rules.calendar import EVENING
from rules.case import closed, pair_is_in_the_issues_group, pair_is_known, pair_lacks, unknown_issue_code
from rules.rule import Stage, Verdict, rule
from rules.trades.currencies import payment_currency_is_known
from rules.trades.report import Report


@rule("§7.4, §7.4.5", Stage.REFERENCES, emits=(27, 339, 369))
def counterparty_is_known(report: Report) -> Verdict:
    contra = report.message.contraID
    if report.message.type is TradeType.OTC:
        return Violation(27, "contraID", contra, 0, variant="must_be_zero") if contra else None
    if not contra and report.message.dcc == Dcc.GTS:
        return Violation(369, "contraID", contra)
    return None if contra in report.reference.firms else Violation(339, "contraID", contra)


@rule("§7.4", Stage.REFERENCES, emits=(308,))
def trade_is_known(report: Report) -> Verdict:
    if report.market.trades.get(report.message.id):
        return None
    return Violation(308, "id", report.message.id, None, report.names_as_sent)


@rule("UX Appendix", Stage.REFERENCES, emits=(29,))
def pair_holds_the_payment_currency(report: Report) -> Verdict:
    # A confirmation is measured against the trade, so that its own wrong currency is one fault, not two.
    if not report.sets_terms:
        return pair_lacks(report.pair, [report.trade.payment_currency])
    return None if payment_currency_is_known(report) else pair_lacks(report.pair, [report.message.payment_currency])


PAIR_RULES = (pair_is_known, pair_is_in_the_issues_group, pair_holds_the_payment_currency)


@rule("§8.5", Stage.TERMS, emits=(384,), documented=False)
def sides_use_different_pairs(report: Report) -> Verdict:
    trade = report.trade
    if report.sets_terms or trade.init_name != trade.conf_name or trade.init_pair != report.message.settl_pair:
        return None
    return Violation(384, "settl_pair", trade.init_pair, None, {"firm": trade.init_name})


@rule("§8.5", Stage.STATE, emits=(102, 419), documented=False)
def reports_are_open(report: Report) -> Verdict:
    if report.message.msg_action is TradeAction.DELIVER:
        return None
    if not report.reference.calendar.is_working(report.today):
        return Violation(419, "at", report.today, report.reference.calendar.after(report.today, 1))
    return None if report.phase.session else closed(102, report.issue, report.now)


@rule("§7.4.6", Stage.STATE, emits=(489, 507))
def evening_takes_plain_share_trades(report: Report) -> Verdict:
    message = report.message
    if report.phase.session != EVENING or message.msg_action in (TradeAction.DELETE, TradeAction.DELIVER):
        return None
    hours = report.issue.sessions.hours[EVENING]
    details = {"issue": report.issue.name, "start": hours.start, "end": hours.end}
    if message.type_ext is not TypeExt.COMMON or report.issue.is_bond:
        return Violation(489, "at", report.now, None, details)
    if message.dcc == Dcc.CCP and message.delivery_date == report.today:
        return Violation(507, "delivery_date", report.today, None, details)
    return None


@rule("§7.4.3, UX §3.6, UX §5.2", Stage.TERMS, emits=(388, 390, 391, 467))
def seller_names_the_issue_code(report: Report) -> Verdict:
    message, issue = report.message, report.issue
    if not report.reads_issue_code:
        return None
    if not report.sells:
        # The T+0 market ignores a buyer's code; the bond market wants it blank.
        named = message.i_code and issue.allows(Clear.NBU) and report.names_its_pair
        return Violation(388, "i_code", message.i_code, "", {"issue": issue.name}) if named else None
    if not message.i_code:
        needed = message.dcc == Dcc.GTS or report.is_repo or message.msg_action is TradeAction.DELIVER
        return Violation(391, "i_code", "", issue.i_codes, {"issue": issue.name}) if needed else None
    agreed = "" if report.sets_terms else report.trade.i_code
    if agreed and agreed != message.i_code:
        return Violation(390, "i_code", message.i_code, agreed, {"firm": report.firm.name})
    return unknown_issue_code(issue, message.i_code)
