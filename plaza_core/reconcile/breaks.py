"""A break, a proposal, and how the rules explain them."""

from collections.abc import Sequence
from decimal import DecimalException
from functools import partial
from typing import Any, Literal, NamedTuple

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Phrase
from plaza_core.reconcile.compare import Comparer, Comparison
from plaza_core.reconcile.rows import Row, Side
from plaza_core.reconcile.steps import firms_by_role, steps_between
from rules.booking import Party
from rules.causes import Dispute, find_causes, supported_party
from rules.causes.stake import Stake, disputed, whole_trade

Kind = Literal["differs", "only_ours", "only_theirs", "duplicate", "unreadable"]


class Break(NamedTuple):
    kind: Kind
    ours: Row | None
    theirs: Row | None
    phrases: Sequence[Phrase]
    at_stake: Stake
    fields: dict[str, tuple[Any, Any]] = {}  # noqa: RUF012 - never changed
    causes: Sequence[str] = ()
    explained: bool = False
    """Whether the causes reproduce every differing field."""
    supports: Party | None = None
    names_turned: bool = False

    @property
    def row(self) -> Row:
        """Ours, if there is one."""
        row = self.ours or self.theirs
        assert row
        return row

    @property
    def id(self) -> str | None:
        return self.row.id or (self.theirs.id if self.theirs else None)

    @property
    def cause(self) -> str | None:
        return self.causes[0] if self.explained else None

    @property
    def group(self) -> str:
        """What the summaries count it under."""
        return self.cause or self.kind


class Proposal(NamedTuple):
    """Rows that may be one trade. They stay breaks until a person agrees."""

    kind: Literal["near_match", "split"]
    ours: Sequence[Row]
    theirs: Sequence[Row]
    phrases: Sequence[Phrase]
    fields: dict[str, tuple[Any, Any]]
    cause: str | None = None


def lone(kind: Kind, row: Row, side: Side, *phrases: Phrase) -> Break:
    ours, theirs = (row, None) if row.party == "ours" else (None, row)
    return Break(kind, ours, theirs, phrases, _worth(row, side))


def unreadable(row: Row, partner: Row | None, sides: dict[Party, Side]) -> Break:
    """`partner` is the other side's row with the same number. It could not be compared, so it shares the break."""
    ours, theirs = (row, partner) if row.party == "ours" else (partner, row)
    table, where = sides[row.party].tables[row.table], texts.IN_FILE[row.party]()
    phrases = [
        texts.UNREADABLE_CELL(row=row.line, where=where, column=table.headings[table.columns[name]], problem=problem)
        if name and name in table.columns
        else texts.UNREADABLE(row=row.line, where=where, problem=problem)
        for name, problem in row.problems
    ]
    known = partner or row
    return Break("unreadable", ours, theirs, phrases, _worth(known, sides[known.party]))


def _worth(row: Row, side: Side) -> Stake:
    try:
        return whole_trade(side.booking(row))
    except DecimalException:
        return {}


def differing(ours: Row, theirs: Row, comparison: Comparison, comparer: Comparer) -> Break:
    try:
        return _explained(ours, theirs, comparison, comparer)
    except DecimalException:
        # Figures of a hundred digits are past the formulas, and still differ.
        said = texts.UNEXPLAINED(fields=texts.titles_of(comparison.fields))
        return Break("differs", ours, theirs, [said], {}, comparison.fields, names_turned=comparison.names_turned)


def _explained(ours: Row, theirs: Row, comparison: Comparison, comparer: Comparer) -> Break:
    bookings = comparer.ours.booking(ours), comparer.theirs.booking(theirs, comparison.theirs)
    firms = {}
    if "status" in comparison.fields and not comparison.names_turned:
        firms = firms_by_role(ours, comparer.ours) or firms_by_role(theirs, comparer.theirs)
    dispute = Dispute(*bookings, frozenset(comparison.fields), partial(steps_between, firms=firms))
    findings, unexplained = find_causes(dispute)
    phrases = [finding.phrase for finding in findings.values()]
    if unexplained:
        phrases.append(
            texts.UNEXPLAINED(fields=texts.titles_of(name for name in comparison.fields if name in unexplained))
        )
    if comparison.sides_turned and "side_flipped" in findings:
        phrases.append(texts.SEEN_AS_OURS())
    if supports := supported_party(dispute, findings):
        phrases.append(texts.SUPPORTS(where=texts.IN_FILE[supports]()))
    stake = disputed(dispute, findings, unexplained)
    causes = tuple(findings)
    turned = comparison.names_turned
    return Break("differs", ours, theirs, phrases, stake, comparison.fields, causes, not unexplained, supports, turned)
