"""Rules on a route: the market, the payment condition, the way of delivery and the kind of order."""

from messages_catalog.enums import Clear, Dcc, Leave, OrderType, Paycond, QuoteOrder
from messages_catalog.replies import Violation
from rules import case
from rules.case import SCHEME_OF
from rules.orders.route import Route
from rules.rule import Check, Stage, Verdict, rule

STATE_BONDS = "BONDG"
_STATE_BOND_DAYS = 10
_STATE_BOND_DELIVERY: dict[str, Dcc] = {Paycond.HRYVNIA_NBU: Dcc.NBU, Paycond.HRYVNIA_FREE_DELIVERY: Dcc.REESTR}
_LEAVES = {
    QuoteOrder.CLASSIC: (Leave.DAY, Leave.UNTIL_WITHDRAWN),
    QuoteOrder.T0: (Leave.IMMEDIATE, Leave.DAY),
    QuoteOrder.T4: tuple(Leave),
}


@rule("§7.2, §7.3", Stage.FIELDS, emits=(216,))
def side_is_given(route: Route) -> Verdict:
    return None if route.message.type else Violation(216, "type", "", "A, B", variant="misfit")


@rule("§7.2, §7.2.2, §7.2.3", Stage.TERMS, emits=(278, 468, 500))
def market_is_the_issues(route: Route) -> Verdict:
    issue, sent = route.issue, route.message.quote_order
    details = {"issue": issue.name}
    if sent is issue.market:
        return None
    if route.message.msg == "MsgQuoteS":
        return Violation(500, "issueID", issue.id, None, details)
    if issue.market is None:
        return Violation(278, "issueID", issue.id, None, details)
    return Violation(468, "quote_order", sent, issue.market, {**route.names_as_sent, **details})


@rule("§7.2, §7.3", Stage.REFERENCES, emits=(227,))
def paycond_is_known(route: Route) -> Verdict:
    payconds = route.reference.settings.payconds
    sent = route.message.paycond
    return None if sent in payconds else Violation(227, "paycond", sent, tuple(payconds))


@rule("§7.2", Stage.TERMS, emits=(481, 483))
def listing_allows_the_paycond(route: Route) -> Verdict:
    listing, sent = route.issue.listing, route.message.paycond
    allowed = route.reference.settings.allowed_payconds.get(listing)
    if allowed is None:
        return Violation(483, "paycond", sent, None, {"section": f"list-{listing}", "item": "allowed_pay_condition"})
    if sent in allowed or paycond_is_known(route):
        return None
    return Violation(481, "paycond", sent, allowed, {"listing": listing})


@rule("§7.2.2, §7.2.3, §7.4.1", Stage.TERMS, emits=(505,))
def paycond_is_the_quotation_currency(route: Route) -> Verdict:
    if paycond_is_known(route) or listing_allows_the_paycond(route):
        return None
    currencies, issue = route.reference.settings.payconds[route.message.paycond], route.issue
    if issue.currency in currencies or (route.is_classic and route.message.dcc != Dcc.CCP):
        return None
    return Violation(505, "paycond", currencies, issue.currency, {"issue": issue.name})


@rule("§7.2.2", Stage.REFERENCES, emits=(29,))
def pair_holds_the_payconds_currency(route: Route) -> Verdict:
    if not route.is_classic:
        return case.pair_lacks(route.pair, [route.issue.currency])
    if paycond_is_known(route) or listing_allows_the_paycond(route):
        return None
    return case.pair_lacks(route.pair, route.reference.settings.payconds[route.message.paycond])


@rule("§7.2", Stage.TERMS, emits=(219,))
def leave_fits_the_market(route: Route) -> Verdict:
    allowed = _LEAVES[route.kind]
    return None if route.message.leave in allowed else Violation(219, "leave", route.message.leave, allowed)


@rule("§7.2, §7.2.3", Stage.TERMS, emits=(217, 220))
def order_kind_fits_the_market(route: Route) -> Verdict:
    details = {"issue": route.issue.name}
    if route.is_classic and not route.is_limit:
        return Violation(217, "order_type", route.message.order_type, (OrderType.LIMIT,), details)
    if route.is_closing and not route.blocks:
        return Violation(217, "order_type", route.message.order_type, (OrderType.MARKET, OrderType.LIMIT), details)
    if route.is_stop and (route.is_classic or route.is_closing):
        return Violation(220, "catalyst", 0, 1, details)
    return None


@rule("§7.2.2, §7.2.3", Stage.TERMS, emits=(27, 388, 467))
def issue_code_fits_the_side(route: Route) -> Verdict:
    i_code, issue = route.message.i_code, route.issue
    if not i_code or route.is_classic:
        return None
    if route.buys:
        return Violation(388, "i_code", i_code, "", {"issue": issue.name})
    if route.kind is QuoteOrder.T4:
        return Violation(27, "i_code", i_code, "", variant="must_be_blank")
    return case.unknown_issue_code(issue, i_code)


@rule("§8.5", Stage.TERMS, emits=(283, 284, 439), documented=False)
def issue_may_trade_anonymously(route: Route) -> Verdict:
    issue = route.issue
    if route.kind is not QuoteOrder.T4:
        return None
    if issue.is_bond:
        return Violation(283, "issueID", issue.id, None, {"issue": issue.name})
    if not issue.ccp_allowed:
        return Violation(284, "issueID", issue.id, None, {"issue": issue.name})
    return case.depository_term_missing(route, Dcc.CCP)


@rule("§8.5", Stage.TERMS, emits=(201,), documented=False)
def placement_takes_no_quotes(route: Route) -> Verdict:
    issue = route.issue
    placed = route.is_classic and issue.allows(Clear.IPO)
    return Violation(201, "issueID", issue.id, None, {"issue": issue.name}) if placed else None


@rule("§7.3", Stage.TERMS, emits=(229, 248, 284, 285, 439))
def issue_allows_the_delivery(route: Route) -> Verdict:
    dcc, issue = route.message.dcc, route.issue
    if not route.is_classic:
        return None
    if dcc not in SCHEME_OF:
        return Violation(229, "dcc", dcc, tuple(SCHEME_OF))
    if not issue.allows(SCHEME_OF[dcc]):
        details = {"issue": issue.name, "clear": SCHEME_OF[dcc].value}
        return Violation(248, "dcc", dcc, case.scheme_names(issue.schemes), details)
    faults = case.central_counterparty_faults(issue, route.firm) if dcc == Dcc.CCP else None
    return faults or case.depository_term_missing(route, dcc)


@rule("UX §3.2, UX §4.2", Stage.TERMS, emits=(515,))
def paycond_agrees_with_the_delivery(route: Route) -> Verdict:
    paycond, dcc = route.message.paycond, route.message.dcc
    wanted = _STATE_BOND_DELIVERY.get(paycond, dcc)
    if route.issue.listing != STATE_BONDS or dcc == wanted or issue_allows_the_delivery(route):
        return None
    return Violation(515, "dcc", dcc, wanted, {"paycond": paycond})


@rule("§7.3, UX §3.2", Stage.TERMS, emits=(230, 242))
def delivery_days_fit(route: Route) -> Verdict:
    days, issue = route.message.delivery_days, route.issue
    if route.message.dcc in route.reference.settings.depository_days:
        return Violation(230, "delivery_days", days, 0, {"dcc": route.message.dcc}) if days else None
    most = min(issue.delivery_days, _STATE_BOND_DAYS) if issue.listing == STATE_BONDS else issue.delivery_days
    return Violation(242, "delivery_days", days, most) if route.is_classic and days > most else None


@rule("UX Appendix", Stage.TERMS, emits=(487,))
def state_bonds_have_no_evening(route: Route) -> Verdict:
    return Violation(487, "e_s", 1, 0) if route.message.e_s and route.issue.listing == STATE_BONDS else None


ROUTE_RULES: tuple[Check, ...] = (
    side_is_given,
    case.issue_is_known,
    case.sender_is_known,
    case.pair_is_known,
    case.pair_is_in_the_issues_group,
    market_is_the_issues,
    paycond_is_known,
    listing_allows_the_paycond,
    pair_holds_the_payconds_currency,
    paycond_is_the_quotation_currency,
    leave_fits_the_market,
    order_kind_fits_the_market,
    issue_code_fits_the_side,
    issue_may_trade_anonymously,
    placement_takes_no_quotes,
    issue_allows_the_delivery,
    paycond_agrees_with_the_delivery,
    delivery_days_fit,
    state_bonds_have_no_evening,
)
