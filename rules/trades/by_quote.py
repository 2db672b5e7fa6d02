"""A trade by quote, and the limits between firms that it uses up."""

from decimal import Decimal

from messages_catalog.enums import Dcc, QuoteOrder, QuoteSide, Side
from messages_catalog.records import Limit, Quote
from messages_catalog.replies import Violation
from messages_catalog.statuses import OrderState
from rules.formulas import convert, round_money
from rules.rule import Stage, Verdict, known, rule
from rules.trades.currencies import volume_follows_the_formula
from rules.trades.dates import delivery_date_fits
from rules.trades.report import Report


def _live_quote(report: Report) -> Quote | None:
    quote = report.market.quotes.get(report.message.init_quoteID)
    live = quote and quote.state is OrderState.ACTIVE and quote.quote_order == QuoteOrder.CLASSIC and not quote.board
    return quote if live else None


def quote_of(report: Report) -> Quote:
    return known(_live_quote(report))


@rule("§7.4.2", Stage.REFERENCES, emits=(205,))
def quote_is_live(report: Report) -> Verdict:
    return None if _live_quote(report) else Violation(205, "init_quoteID", report.message.init_quoteID)


@rule("§8.5", Stage.STATE, emits=(493,), documented=False)
def quote_is_not_anonymous(report: Report) -> Verdict:
    quote = quote_of(report)
    return None if quote.visible == 1 else Violation(493, "init_quoteID", quote.id, None, {"issue": quote.issue_name})


@rule("§7.4.2, UX §3.5", Stage.TERMS, emits=(298,))
def trade_has_the_quotes_terms(report: Report) -> Verdict:
    quote, reference = quote_of(report), report.reference
    if quote_is_not_anonymous(report):
        return None
    owner = reference.firms_by_name.get(quote.firm_name)
    terms: dict[str, object] = {
        "issueID": quote.issueID,
        "action": Side.PURCHASE if quote.type is QuoteSide.ASK else Side.SELL,
        "price": quote.price,
        "price_currency": report.issue.price_currency,
        "dcc": quote.dcc,
        "contraID": owner.id if owner else None,
    }
    currencies = reference.settings.payconds.get(quote.paycond, ())
    if report.message.payment_currency not in currencies:
        terms["payment_currency"] = currencies
    if quote.dcc not in reference.settings.depository_days and not delivery_date_fits(report):
        terms["delivery_date"] = reference.calendar.after(report.today, quote.delivery_days)
    details = {"quote_id": quote.id, "issue": quote.issue_name, "firm": quote.firm_name}
    return [
        Violation(298, field, getattr(report.message, field), wanted, details)
        for field, wanted in terms.items()
        if getattr(report.message, field) != wanted
    ]


@rule("UX §3.5", Stage.TERMS, emits=(434, 435))
def trade_fits_the_shown_quantity(report: Report) -> Verdict:
    quote, qty = quote_of(report), report.message.qty
    details = {"quote_id": quote.id, "issue": quote.issue_name}
    if qty > quote.qty:
        return Violation(435, "qty", qty, quote.qty, details)
    return Violation(434, "qty", qty, quote.qty, details) if quote.all_non and qty != quote.qty else None


def limit_usage(report: Report) -> Decimal | None:
    """The volume in the base currency; None without the rate for it."""
    rates = report.reference.rates_between(report.message.payment_currency, report.reference.base_currency)
    return rates and round_money(convert(report.message.volume, *rates))


def bounded_amounts(limit: Limit, is_bond: bool) -> list[str]:
    """The fields of a limit that a trade draws on."""
    return [f"{kind}_vol" for kind in ("total", "bon" if is_bond else "shs") if not getattr(limit, f"{kind}_unlimited")]


@rule("§7.8, UX §7", Stage.ASSETS, emits=(310, 365, 433))
def both_limits_suffice(report: Report) -> Verdict:
    firm, contra = report.firm.name, report.contra.name
    if quote_of(report).firm_name != contra:
        return None
    if limit_usage(report) is None and report.message.payment_currency == report.issue.currency:
        return Violation(310, "payment_currency", report.message.payment_currency, tuple(report.reference.rates))
    sides = ((firm, contra, not report.sells), (contra, firm, report.sells))
    return list(filter(None, (_limit_fault(report, *side) for side in sides)))


def _limit_fault(report: Report, firm: str, contra: str, buys: bool) -> Violation | None:
    limit, details = report.market.limits.get((firm, contra)), {"firm": firm, "contra": contra}
    if limit is None:
        return Violation(365, "contraID", report.message.contraID, None, details)
    switches = ["shs_bid" if buys else "shs_ask", *["shs_dvp"] * (report.message.dcc == Dcc.PVD)]
    for switch in () if report.issue.is_bond else switches:
        if not getattr(limit, switch):
            return Violation(365, "contraID", report.message.contraID, None, details | {"limit": switch}, "closed")
    if volume_follows_the_formula(report):
        return None
    needed = known(limit_usage(report))
    for amount in bounded_amounts(limit, report.issue.is_bond):
        if needed > getattr(limit, amount):
            more = {"limit": amount, "currency": report.reference.base_currency}
            return Violation(433, "volume", needed, getattr(limit, amount), details | more)
    return None


BY_QUOTE_RULES = (
    quote_is_live,
    quote_is_not_anonymous,
    trade_has_the_quotes_terms,
    trade_fits_the_shown_quantity,
    both_limits_suffice,
)
