"""Rules on MsgRepoQuotes (§7.7)."""

from messages_catalog.enums import Clear, Dcc, Leave, RepoAction
from messages_catalog.field_types import ROUBLE
from messages_catalog.messages import MsgRepoQuotes
from messages_catalog.records import RepoQuote
from messages_catalog.replies import Violation
from messages_catalog.statuses import OrderState
from rules import case
from rules.reference import Instrument
from rules.rule import Check, Stage, Unknown, Verdict, known, rule

_DELIVERIES = (Dcc.RPT, Dcc.GTS, Dcc.PVD, Dcc.MCX, Dcc.REESTR)
_STANDARD_TERM = 4
_ANY_DAY = 255


class RepoOffer(case.Case):
    message: MsgRepoQuotes

    @property
    def issue_names(self) -> list[str]:
        names = (self.message.issue_name, *self.message.list_issues.split(","))
        return list(dict.fromkeys(filter(None, map(str.strip, names))))

    @property
    def issues(self) -> list[Instrument]:
        if issues_are_named(self):
            raise Unknown
        return [self.reference.issues_by_name[name] for name in self.issue_names]

    @property
    def record(self) -> RepoQuote:
        quote = self.market.repo_quotes.get(self.message.id)
        return known(quote if quote and quote.state is OrderState.ACTIVE else None)


@rule("§7.7", Stage.REFERENCES, emits=(205,))
def repo_quote_is_live(offer: RepoOffer) -> Verdict:
    quote = offer.market.repo_quotes.get(offer.message.id)
    return None if quote and quote.state is OrderState.ACTIVE else Violation(205, "id", offer.message.id)


@rule("§8.5", Stage.STATE, emits=(250,), documented=False)
def sender_owns_the_repo_quote(offer: RepoOffer) -> Verdict:
    if offer.record.firm_name == offer.firm.name:
        return None
    return Violation(250, "firmID", offer.message.firmID, None, {"id": offer.message.id})


@rule("§7.7", Stage.REFERENCES, emits=(159, 446))
def issues_are_named(offer: RepoOffer) -> Verdict:
    if not offer.issue_names:
        return Violation(446, "issue_name", "")
    return [
        Violation(
            159,
            "issue_name" if name == offer.message.issue_name else "list_issues",
            name,
            None,
            {"issue": name},
            "by_name",
        )
        for name in offer.issue_names
        if name not in offer.reference.issues_by_name
    ]


@rule("§7.7", Stage.TERMS, emits=(310, 436))
def repo_currency_fits(offer: RepoOffer) -> Verdict:
    currency, rates = offer.message.payment_currency, offer.reference.rates
    on_t0 = [issue.name for issue in offer.issues if issue.allows(Clear.GTS)]
    if on_t0 and currency != ROUBLE:
        return Violation(436, "payment_currency", currency, ROUBLE, {"issue": on_t0[0]})
    return None if currency in rates else Violation(310, "payment_currency", currency, tuple(rates))


@rule("§8.5", Stage.REFERENCES, emits=(29, 32), documented=False)
def pair_fits_the_repo_quote(offer: RepoOffer) -> Verdict:
    pair, issues = offer.pair, offer.issues
    if all(issue.depo_accounts != pair.depo_accounts for issue in issues):
        details = {"issue": issues[0].name, "pair": pair.settl_pair}
        return Violation(32, "settl_pair", pair.depo_accounts, issues[0].depo_accounts, details)
    return None if repo_currency_fits(offer) else case.pair_lacks(pair, [offer.message.payment_currency])


@rule("§8.5", Stage.STATE, emits=(98,), documented=False)
def repo_quotes_are_open(offer: RepoOffer) -> Verdict:
    shut = [issue for issue in offer.issues if issue.sessions.phase(offer.now).session is None]
    return case.closed(98, shut[0], offer.now) if shut else None


@rule("§7.7", Stage.TERMS, emits=(445,))
def repo_quote_opens_a_loan(offer: RepoOffer) -> Verdict:
    action = offer.message.repo_action
    return None if action.opens else Violation(445, "repo_action", action, tuple(a for a in RepoAction if a.opens))


@rule("§8.5", Stage.TERMS, emits=(353,), documented=False)
def issues_allow_repo(offer: RepoOffer) -> Verdict:
    return [
        Violation(353, "issue_name", issue.name, None, {"issue": issue.name, "dcc": offer.message.dcc})
        for issue in offer.issues
        if issue.allows(Clear.GTS) and "REPO" not in issue.properties
    ]


@rule("§8.5", Stage.TERMS, emits=(448,), documented=False)
def repo_amounts_make_sense(offer: RepoOffer) -> Verdict:
    message = offer.message
    return [
        *[Violation(448, "volume", message.volume)] * (not message.qty and not message.volume),
        *[Violation(448, "haircut", message.haircut, variant="haircut")] * (message.haircut >= 100),
    ]


@rule("§7.7", Stage.TERMS, emits=(229, 511))
def repo_term_fits_the_delivery(offer: RepoOffer) -> Verdict:
    message = offer.message
    if message.dcc not in _DELIVERIES:
        return Violation(229, "dcc", message.dcc, _DELIVERIES)
    if message.dcc != Dcc.RPT:
        return None if message.repo_days else Violation(511, "repo_days", 0, "1–65535")
    return [
        Violation(511, field, getattr(message, field), f"1–{most}, {_ANY_DAY}")
        for field, most in (("repo_days", _STANDARD_TERM), ("delivery_days", _STANDARD_TERM - 1))
        if getattr(message, field) not in (*range(1, most + 1), _ANY_DAY)
    ]


@rule("§7.7", Stage.TERMS, emits=(219,))
def repo_quote_has_a_lifetime(offer: RepoOffer) -> Verdict:
    allowed = (Leave.DAY, Leave.UNTIL_WITHDRAWN)
    return None if offer.message.leave in allowed else Violation(219, "leave", offer.message.leave, allowed)


@rule("§7.7", Stage.TERMS, emits=(447,))
def non_standard_mark_is_a_star(offer: RepoOffer) -> Verdict:
    mark = offer.message.non_standart
    return None if mark in ("", "*") else Violation(447, "non_standart", mark, ("", "*"))


OWNER_RULES: tuple[Check, ...] = (repo_quote_is_live, sender_owns_the_repo_quote)
OFFER_RULES: tuple[Check, ...] = (
    issues_are_named,
    case.pair_is_known,
    pair_fits_the_repo_quote,
    repo_quotes_are_open,
    repo_quote_opens_a_loan,
    repo_currency_fits,
    issues_allow_repo,
    repo_amounts_make_sense,
    repo_term_fits_the_delivery,
    repo_quote_has_a_lifetime,
    non_standard_mark_is_a_star,
)
