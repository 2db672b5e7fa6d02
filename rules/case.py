"""A message beside the market that it is judged against, and the rules on what any message refers to."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from messages_catalog.enums import Clear, Dcc
from messages_catalog.records import Account
from messages_catalog.replies import Violation
from messages_catalog.tables import Firm, SettlPair
from rules.calendar import Phase
from rules.market import Market
from rules.reference import Instrument
from rules.rule import Stage, Unknown, Verdict, known, rule

SCHEME_OF: dict[str, Clear] = {dcc: Clear[dcc.name] for dcc in Dcc if dcc is not Dcc.RPT}


class Case:
    """Its properties raise `Unknown` where a reference leads nowhere."""

    message: Any
    firm_fields: tuple[str | None, str | None] = ("firmID", "firm_name")
    """The fields that hold the sender's id and name, where the message has them."""

    def __init__(self, message: Any, market: Market, now: datetime | None) -> None:
        self.message = message
        self.market = market
        self.reference = market.reference
        self._now = now

    @property
    def now(self) -> datetime:
        return known(self._now)

    @property
    def issue(self) -> Instrument:
        issue = known(self.reference.issues.get(self.message.issueID))
        # If the id and the name disagree, nobody can tell which of the two was meant.
        if issue.name != self.message.__dict__.get("issue_name", issue.name):
            raise Unknown
        return issue

    @property
    def firm(self) -> Firm:
        id_field, name_field = self.firm_fields
        if id_field is None:
            return known(self.reference.firms_by_name.get(getattr(self.message, known(name_field))))
        firm = known(self.reference.firms.get(getattr(self.message, id_field)))
        if name_field and self.message.__dict__.get(name_field, "") not in ("", firm.name):
            raise Unknown
        return firm

    @property
    def pair(self) -> SettlPair:
        return known(self.reference.pairs.get((self.firm.name, self.message.settl_pair)))

    @property
    def phase(self) -> Phase:
        return self.issue.sessions.phase(self.now)

    @property
    def names_as_sent(self) -> dict[str, object]:
        """The issue and the sender, right or wrong, for the venue's own texts to quote."""
        fields = self.message.__dict__
        return {"issue": fields.get("issue_name"), "firm": fields.get("my_name", fields.get("firm_name"))}


@rule("§7.2, §7.4", Stage.REFERENCES, emits=(159, 160))
def issue_is_known(case: Case) -> Verdict:
    issue = case.reference.issues.get(case.message.issueID)
    if issue is None:
        named = case.reference.issues_by_name.get(case.message.__dict__.get("issue_name", ""))
        details = {"issue": case.message.__dict__.get("issue_name", ""), "issue_id": case.message.issueID}
        return Violation(159, "issueID", case.message.issueID, named and named.id, details)
    if issue.name != case.message.issue_name:
        return Violation(160, "issue_name", case.message.issue_name, issue.name, {"issue_id": issue.id})
    return None


@rule("§7.2, §7.4", Stage.REFERENCES, emits=(339,))
def sender_is_known(case: Case) -> Verdict:
    id_field, name_field = case.firm_fields
    if id_field is None:
        return unknown_firm_name(case, known(name_field))
    firm_id = getattr(case.message, id_field)
    firm, details = case.reference.firms.get(firm_id), {"firm_id": firm_id}
    if firm is None:
        return Violation(339, id_field, firm_id, None, details | case.names_as_sent)
    if name_field and getattr(case.message, name_field) != firm.name:
        return Violation(
            339, name_field, getattr(case.message, name_field), firm.name, details | case.names_as_sent, "other_name"
        )
    return None


def unknown_firm_name(case: Case, field: str) -> Violation | None:
    name = getattr(case.message, field)
    return None if name in case.reference.firms_by_name else Violation(339, field, name)


@rule("§7.2", Stage.REFERENCES, emits=(28,))
def pair_is_known(case: Case) -> Verdict:
    firm = case.firm.name
    if (firm, case.message.settl_pair) in case.reference.pairs:
        return None
    return Violation(28, "settl_pair", case.message.settl_pair, None, {"firm": firm})


@rule("§7.2.2", Stage.REFERENCES, emits=(32,))
def pair_is_in_the_issues_group(case: Case) -> Verdict:
    pair, issue = case.pair, case.issue
    if pair.depo_accounts == issue.depo_accounts:
        return None
    details = {"issue": issue.name, "pair": pair.settl_pair}
    return Violation(32, "settl_pair", pair.depo_accounts, issue.depo_accounts, details)


def pair_lacks(pair: SettlPair, currencies: Sequence[str]) -> Violation | None:
    if pair.curr_code in currencies:
        return None
    details = {"firm": pair.firm_name, "pair": pair.settl_pair}
    return Violation(29, "settl_pair", pair.curr_code, ", ".join(currencies), details)


def shortage(account: Account, field: str, needed: Decimal | int, available: Decimal) -> Violation | None:
    if needed <= available:
        return None
    firm, pair, _, asset, _ = account
    return Violation(244, field, needed, available, {"firm": firm, "pair": pair, "asset": asset})


def unknown_issue_code(issue: Instrument, i_code: str) -> Violation | None:
    if not i_code or i_code in issue.i_codes:
        return None
    return Violation(467, "i_code", i_code, issue.i_codes, {"issue": issue.name})


def closed(code: int, issue: Instrument, now: datetime) -> Violation:
    """Outside every session of the listing."""
    hours = tuple(issue.sessions.hours.values())
    details = {"listing": issue.listing, "start": hours[0].start, "end": hours[-1].end}
    return Violation(code, "at", now, tuple(map(str, hours)), details)


def central_counterparty_faults(issue: Instrument, firm: Firm) -> list[Violation]:
    return [
        *([] if issue.ccp_allowed else [Violation(284, "dcc", Dcc.CCP, None, {"issue": issue.name})]),
        *([] if firm.trade_on_off else [Violation(285, "dcc", Dcc.CCP, None, {"firm": firm.name})]),
    ]


def depository_term_missing(case: Case, dcc: str) -> Violation | None:
    """The registrar, NBU and T+0 need no term; any other depository has one in Registry."""
    if dcc in (Dcc.REESTR, Dcc.NBU, Dcc.GTS) or dcc in case.reference.settings.depository_days:
        return None
    return Violation(439, "dcc", dcc)


def scheme_names(mask: int) -> tuple[str, ...]:
    return tuple(name for name, bit in Clear.__members__.items() if mask & bit and bit is not Clear.AUCTION)
