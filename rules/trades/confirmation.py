"""A message about an existing trade repeats its terms. Numbers compare by value."""

from messages_catalog.enums import Clear, Dcc, TradeAction, TradeType, TypeExt
from messages_catalog.replies import Violation
from messages_catalog.statuses import find_status
from rules.formulas import ZERO
from rules.rule import Check, Stage, Verdict, rule
from rules.trades.report import Report, has_pending_edit


def _differs(report: Report, code: int, field: str, *agreed: object, variant: str = "") -> Violation | None:
    """The first of `agreed` is the trade's own value."""
    agreed = agreed or (getattr(report.trade, field),)
    got = getattr(report.message, field)
    return None if got in agreed else Violation(code, field, got, agreed[0], {"id": report.trade.id}, variant)


def _answers_an_edit(report: Report) -> bool:
    answers = report.message.msg_action in (TradeAction.AFFIRM, TradeAction.REJECT_EDIT)
    return answers and has_pending_edit(report.trade)


@rule("§7.4.1", Stage.STATE, emits=(309,), documented=False)
def status_is_current(report: Report) -> Verdict:
    seen, status = report.message.status, report.trade.status
    if seen == status:
        return None
    named = find_status(seen)
    details = {"seen": named.name if named else str(seen), "current": status.name, "id": report.trade.id}
    return Violation(309, "status", seen, status.value, details)


@rule("§7.4.1", Stage.STATE, emits=(328, 329, 333, 334))
def counterparty_is_the_trades(report: Report) -> Verdict:
    trade = report.trade
    other = report.reference.firms_by_name.get(trade.conf_name if report.from_initiator else trade.init_name)
    if other is None or other.id == report.contra.id or trade.anonymous:
        return None
    code = wrong_firm_code(report.message.msg_action, initiator=not report.from_initiator)
    return Violation(code, "contraID", report.contra.name, other.name, {"id": trade.id}, "counterparty")


def wrong_firm_code(action: str, *, initiator: bool) -> int:
    """The venue has one pair of codes for confirmations and another for the rest."""
    if action == TradeAction.AFFIRM:
        return 328 if initiator else 329
    return 333 if initiator else 334


@rule("§7.4.1", Stage.TERMS, emits=(332,))
def same_issue(report: Report) -> Verdict:
    return None if report.issue.id == report.trade.issueID else _differs(report, 332, "issueID")


@rule("§7.4.1", Stage.TERMS, emits=(289, 371))
def same_kind(report: Report) -> Verdict:
    # UX §4.9 prints B for the cancellation of a trade by quote.
    return _differs(report, 289, "type", report.trade.type, TradeType.BILATERAL, variant="differs") or _differs(
        report, 371, "type_ext", variant="differs"
    )


@rule("§7.4.1", Stage.TERMS, emits=(330,))
def same_side(report: Report) -> Verdict:
    trade = report.trade
    return _differs(report, 330, "action", trade.init_action if report.from_initiator else trade.conf_action)


@rule("§7.4.1", Stage.TERMS, emits=(311,))
def same_price(report: Report) -> Verdict:
    trade = report.trade
    return _differs(report, 311, "price", trade.price, *[trade.new_price] * _answers_an_edit(report))


@rule("§7.4.1", Stage.TERMS, emits=(314,))
def same_quantity(report: Report) -> Verdict:
    return _differs(report, 314, "qty")


@rule("§7.4.1", Stage.TERMS, emits=(315,))
def same_currencies(report: Report) -> Verdict:
    return list(filter(None, (_differs(report, 315, field) for field in ("price_currency", "payment_currency"))))


@rule("§7.4.1", Stage.TERMS, emits=(319, 320))
def same_scheme(report: Report) -> Verdict:
    # A T+N trade goes by either of two values of `clear`.
    either = (Clear.GTS, Clear.T_N) if report.trade.type_ext is TypeExt.T_N and report.trade.dcc == Dcc.GTS else ()
    return list(
        filter(None, (_differs(report, 319, "clear", report.trade.clear, *either), _differs(report, 320, "dcc")))
    )


@rule("§7.4.1", Stage.TERMS, emits=(326,))
def same_delivery_date(report: Report) -> Verdict:
    trade = report.trade
    edited = [trade.new_delivery_date] * _answers_an_edit(report)
    return _differs(report, 326, "delivery_date", trade.delivery_date, *edited)


@rule("UX §3.8", Stage.TERMS, emits=(408,))
def same_nkd(report: Report) -> Verdict:
    if not report.issue.is_bond or report.trade.repo_action or same_issue(report) or same_delivery_date(report):
        return None
    trade = report.trade
    if report.message.nkd_1 == trade.nkd_1:
        return None
    details = {"issue": trade.issue_name, "day": trade.delivery_date}
    return Violation(408, "nkd_1", report.message.nkd_1, trade.nkd_1, details)


@rule("§7.4.1", Stage.TERMS, emits=(313,))
def same_volume(report: Report) -> Verdict:
    trade = report.trade
    if report.message.volume == trade.volume:
        return None
    factors = (same_issue, same_price, same_quantity, same_currencies, same_nkd)
    if any(check(report) for check in factors) or (report.issue.is_bond and same_delivery_date(report)):
        return None
    edited = [report.volume_at(trade.new_price, ZERO)] if _answers_an_edit(report) else []
    return _differs(report, 313, "volume", trade.volume, *edited)


@rule("UX §5.4", Stage.TERMS, emits=(350, 351))
def repo_actions_pair(report: Report) -> Verdict:
    message, trade = report.message, report.trade
    own = trade.repo_action if report.from_initiator else trade.repo_action.counterpart
    if message.repo_action is own:
        return None
    details = {"action": message.action, "theirs": own.counterpart}
    if own and message.repo_action and message.repo_action.side is not message.action:
        return [
            Violation(351, "repo_action", message.repo_action, own, details),
            Violation(350, "repo_action", message.repo_action, (own,), details),
        ]
    return Violation(351, "repo_action", message.repo_action, own, details)


@rule("UX §5.2, UX §5.4", Stage.TERMS, emits=(426, 427))
def same_loan_terms(report: Report) -> Verdict:
    if not report.trade.repo_action.opens:
        return None
    return list(filter(None, (_differs(report, 426, "rate"), _differs(report, 427, "incl_yield"))))


@rule("UX §3.7, UX §3.9", Stage.TERMS, emits=(378,), documented=False)
def same_pair(report: Report) -> Verdict:
    own = report.trade.init_pair if report.from_initiator else report.trade.conf_pair
    return _differs(report, 378, "settl_pair", own) if own else None


IDENTITY_RULES: tuple[Check, ...] = (counterparty_is_the_trades, same_issue, same_kind)
"""What even `U` cannot change."""
SAME_TERMS_RULES: tuple[Check, ...] = (
    *(same_side, same_price, same_quantity, same_currencies, same_scheme, same_delivery_date),
    *(same_nkd, same_volume, repo_actions_pair, same_loan_terms, same_pair),
)
