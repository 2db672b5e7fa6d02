"""Repo and pseudo-repo: the sides, the second leg, and the creditor's edit."""

from datetime import date
from decimal import Decimal

from messages_catalog.enums import RepoAction, TypeExt
from messages_catalog.replies import Violation
from messages_catalog.statuses import Status
from rules.rule import Stage, Verdict, rule
from rules.trades.dates import delivery_date_fits, unusable_day
from rules.trades.report import Report

_HIGHEST_PRICE = Decimal("99999999999.99999")
_OPENING = tuple(action for action in RepoAction if action.opens)


@rule("UX §5.2", Stage.TERMS, emits=(350, 352))
def repo_action_fits_the_side(report: Report) -> Verdict:
    message = report.message
    if not report.is_repo:
        details = {"repo_action": message.repo_action}
        return Violation(352, "type_ext", message.type_ext, TypeExt.REPO, details) if message.repo_action else None
    if message.repo_action.opens and message.repo_action.side is message.action:
        return None
    fitting = tuple(action for action in _OPENING if action.side is message.action)
    return Violation(350, "repo_action", message.repo_action, fitting, {"action": message.action})


@rule("UX §5.2", Stage.TERMS, emits=(527,), documented=False)
def repurchase_price_is_a_price(report: Report) -> Verdict:
    if not report.is_repo or not report.message.price or repo_action_fits_the_side(report):
        return None
    if delivery_date_fits(report) or 0 < report.repurchase_price <= _HIGHEST_PRICE:
        return None
    return Violation(527, "rate", report.message.rate, None, {"new_price": report.repurchase_price})


@rule("UX §5.5", Stage.STATE, emits=(517,))
def first_leg_is_executed(report: Report) -> Verdict:
    trade = report.trade
    first = None if trade.repo_action.opens else report.market.trades.get(trade.trade_ref)
    if first is None or first.status is Status.CON:
        return None
    return Violation(517, "id", trade.id, first.id)


def proposed_terms(report: Report) -> tuple[Decimal, date]:
    """An edit's price and date. One that is left blank stays as it is."""
    message, trade = report.message, report.trade
    return message.new_price or trade.price, message.new_delivery_date or trade.delivery_date


@rule("§8.3, §8.5", Stage.TERMS, emits=(303, 307, 360), documented=False)
def edit_changes_something(report: Report) -> Verdict:
    trade = report.trade
    price, day = proposed_terms(report)
    if (price, day) in ((trade.price, trade.delivery_date), (trade.new_price, trade.new_delivery_date)):
        return Violation(360, "new_price", price, None, {"day": day})
    return None if day == trade.delivery_date else unusable_day(report, "new_delivery_date", day, report.today)


@rule("§8.3, §8.5", Stage.TERMS, emits=(357, 358), documented=False)
def acceptance_repeats_the_edit(report: Report) -> Verdict:
    """The new terms may stand in the `new_` fields, or in place of the old ones."""
    message, trade = report.message, report.trade
    price, day = message.new_price or message.price, message.new_delivery_date or message.delivery_date
    return [
        *([] if price == trade.new_price else [Violation(357, "new_price", price, trade.new_price)]),
        *(
            []
            if day == trade.new_delivery_date
            else [Violation(358, "new_delivery_date", day, trade.new_delivery_date)]
        ),
    ]
