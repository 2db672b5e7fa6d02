"""The rules for a report that sets a trade's terms, in the order of their reporting."""

from messages_catalog.enums import TradeType
from messages_catalog.replies import Violation
from rules.case import Case
from rules.rule import Check, Stage, Verdict, known, rule
from rules.trades import currencies, dates, parties, repo
from rules.trades.report import Report
from rules.trades.schemes import SCHEME_RULES


@rule("§7.2, §7.4", Stage.STATE, emits=(27,))
def new_record_has_no_id(case: Case) -> Verdict:
    given = case.message.id
    return Violation(27, "id", given, 0, variant="must_be_zero") if given else None


@rule("§8.5", Stage.TERMS, emits=(368,), documented=False)
def counterparty_has_not_reported_it(report: Report) -> Verdict:
    message = report.message
    if message.type is not TradeType.BILATERAL:
        return None
    mirror = (
        *(report.contra.name, report.firm.name, message.action.opposite, message.repo_action.counterpart),
        *(message.rate if report.is_repo else 0, message.issueID, message.price, message.qty, message.volume),
        *(message.payment_currency, message.dcc, known(message.delivery_date), message.type_ext),
    )
    existing = report.market.unconfirmed_like(mirror)
    return None if existing is None else Violation(368, "msg_action", "N", "A", {"id": existing})


TERMS_RULES: tuple[Check, ...] = (
    currencies.payment_currency_is_known,
    currencies.price_currency_has_a_rate,
    *parties.PAIR_RULES,
    currencies.trade_price_is_positive,
    currencies.trade_quantity_is_positive,
    *SCHEME_RULES,
    repo.repo_action_fits_the_side,
    currencies.currencies_are_the_issues,
    currencies.central_counterparty_is_allowed,
    currencies.central_counterparty_uses_the_issues_currency,
    dates.delivery_date_fits,
    currencies.nkd_is_the_delivery_dates,
    currencies.volume_follows_the_formula,
    repo.repurchase_price_is_a_price,
    parties.seller_names_the_issue_code,
)
