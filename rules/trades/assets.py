"""Whether the sender of a report holds what the step needs."""

from decimal import Decimal

from messages_catalog.records import Account
from rules.case import shortage
from rules.formulas import add
from rules.market import free, money_account, securities_account
from rules.rule import Stage, Verdict, rule
from rules.trades.currencies import volume_follows_the_formula
from rules.trades.parties import seller_names_the_issue_code
from rules.trades.report import Report, obligation


def _owed(report: Report) -> tuple[Account, Decimal | int] | None:
    """By the message while it sets the terms, and by the trade afterwards."""
    message, pair = report.message, report.pair
    terms = message if report.sets_terms else report.trade
    if pair.depo_accounts != report.issue.depo_accounts or report.issue.name != terms.issue_name:
        return None
    if not report.sets_terms and message.action is not (
        report.trade.init_action if report.from_initiator else report.trade.conf_action
    ):
        return None
    if not report.sells:
        holds = pair.curr_code == terms.payment_currency and not (
            report.sets_terms and volume_follows_the_formula(report)
        )
        return (money_account(pair.firm_name, pair.settl_pair, pair.curr_code), terms.volume) if holds else None
    if not message.i_code or seller_names_the_issue_code(report):
        return None
    return securities_account(pair.firm_name, pair.settl_pair, terms.issue_name, message.i_code), terms.qty


@rule("§7.4.3, UX §3.9, UX §5.2", Stage.ASSETS, emits=(244,))
def sender_holds_what_it_owes(report: Report) -> Verdict:
    owed = _owed(report)
    if owed is None:
        return None
    account, needed = owed
    available = free(report.market, account)
    if report.sets_terms and not report.is_new and report.trade.init_blocked:
        held_in, held = obligation(report.trade, of_initiator=True)
        available = add(available, held) if held_in == account else available
    return shortage(account, "qty" if report.sells else "volume", needed, available)


@rule("UX §5.2", Stage.ASSETS, emits=(244,))
def seller_holds_the_bonds(report: Report) -> Verdict:
    return sender_holds_what_it_owes(report) if report.sells else None
