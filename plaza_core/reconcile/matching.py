"""Accounts for every row: in a matched pair, or in exactly one break."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain, islice
from operator import attrgetter

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.reconcile import breaks, proposals
from plaza_core.reconcile.compare import Comparer, Comparison, plain
from plaza_core.reconcile.fields import DIRECTION, ISSUE
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.pairing import Pairer, copies, legs_apart, part_of_trade, same_leg
from plaza_core.reconcile.rows import Row, id_key
from plaza_core.reconcile.settings import Settings
from plaza_core.reconcile.shelf import ITEMS_IN_MEMORY, Shelf
from plaza_core.reconcile.view import Vote, vote
from rules.formulas import EXACT


class Matcher:
    """Rows are added, then grouped (`choose_keys`), then asked for their `votes` on the view, then settled."""

    def __init__(self, outcome: Outcome, settings: Settings) -> None:
        self._outcome = outcome
        self._settings = settings
        self._numbered: Shelf[Row] = Shelf()
        self._unnumbered: Shelf[Row] = Shelf()
        self._by_terms: Shelf[Row] = Shelf()
        self._unpaired: list[Row] = []
        self._unpaired_count = 0
        self._terms: list[str] = []
        self._foreseen: dict[object, breaks.Break | None] = {}

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self._outcome.rows[row.party] += 1
            if number := row.values.get("id"):
                self._numbered.add(id_key(number), row)
            else:
                self._unnumbered.add(0, row)

    def think_ahead(self, comparer: Comparer) -> None:
        """Uses a wait for more rows to judge pairs in the likely view. It changes no answer."""
        for _, rows in islice(self._numbered.groups(), ITEMS_IN_MEMORY):
            if pair := _as_pair(rows):
                key = comparer.view, pair[0].place, pair[1].place
                self._foreseen[key] = _break_in(*pair, comparer(*pair), comparer)

    def choose_keys(self, *, numbers_meet: bool) -> None:
        """`numbers_meet` if some pairs with a common number were set aside before."""
        asked, sides = self._settings.pair_by, self._outcome.sides.values()
        self._terms = self._shared_terms()
        for side in sides:
            if asked == "id" and not any("id" in table.fields for table in side.tables):
                raise PlazaError(texts.NO_NUMBERS(file=side.name))
        numbers_meet = numbers_meet or any(all(_by_party(rows)) for _, rows in self._numbered.groups())
        by_terms = asked == "terms" or (asked == "auto" and not numbers_meet)
        if by_terms and self._terms:
            self._outcome.paired_by = "terms"
            self._outcome.remarks.append(texts.PAIRED_BY_TERMS(terms=self._terms))
            for _, rows in self._numbered.groups():
                self._file_by_terms(row for own in _by_party(rows) for row in self._without_copies(own))
            self._numbered.close()
            self._numbered = Shelf()
        elif asked == "terms" or (by_terms and any("id" not in side.tables[0].fields for side in sides)):
            raise PlazaError(texts.NOTHING_TO_PAIR_BY())
        elif self._unnumbered.size and self._terms:
            self._outcome.remarks.append(texts.SOME_BY_TERMS(count=self._unnumbered.size, terms=self._terms))
        self._file_by_terms(self._unnumbered)

    def votes(self) -> Counter[Vote]:
        numbered = (leg for _, rows in self._numbered.groups() for leg in legs_apart(rows))
        groups = chain(numbered, (rows for _, rows in self._by_terms.groups()))
        pairs = (_by_party(rows) for rows in groups if len(rows) == 2 and not (rows[0].problems or rows[1].problems))
        cast = (vote(ours[0].values, theirs[0].values) for ours, theirs in pairs if ours and theirs)
        return Counter(one for one in cast if one)

    def settle(self, comparer: Comparer) -> None:
        pairer = Pairer(comparer)
        for _, rows in self._numbered.groups():
            self._settle_number(rows, pairer, comparer)
        must_agree = frozenset({*self._terms, *DIRECTION})
        for _, rows in self._by_terms.groups():
            for row in self._pair_off(*_by_party(rows), pairer, comparer, must_agree):
                self._leave_unpaired(row)
        if self._unpaired_count > proposals.MOST_ROWS:
            self._outcome.remarks.append(texts.NO_PROPOSALS(limit=proposals.MOST_ROWS))
        elif self._terms:
            self._unpaired.sort(key=lambda row: row.place)
            self._outcome.proposals += proposals.propose(self._unpaired, self._terms, pairer, comparer)
        self._outcome.proposals.sort(key=lambda proposal: proposal.ours[0].place)

    def close(self) -> None:
        for shelf in (self._numbered, self._unnumbered, self._by_terms):
            shelf.close()

    def _shared_terms(self) -> list[str]:
        """What tells trades apart without a number; nothing if the files share too little."""
        ours, theirs = (side.tables[0] for side in self._outcome.sides.values())
        shared = (ours.fields & theirs.fields) - self._settings.ignore
        money = next((name for name in ("price", "volume") if name in shared), None)
        if "qty" not in shared or money is None:
            return []
        # Under different headings, one file may have the ticker where the other has the title.
        codes = ISSUE if ours.heading("issue_name") == theirs.heading("issue_name") else ("i_code", *ISSUE)
        issue = [name for name in codes if name in shared][:1]
        return [*issue, *(["trade_date"] if "trade_date" in shared else []), money, "qty"]

    def _file_by_terms(self, rows: Iterable[Row]) -> None:
        exact = [name for name in self._terms if name not in self._settings.tolerance]
        for row in rows:
            if row.problems:
                self._outcome.add(breaks.unreadable(row, None, self._outcome.sides))
            elif self._terms:
                self._by_terms.add([_as_key(plain(name, row.values.get(name))) for name in exact], row)
            else:
                self._leave_unpaired(row)

    def _settle_number(self, rows: list[Row], pairer: Pairer, comparer: Comparer) -> None:
        if pair := _as_pair(rows):
            key = comparer.view, pair[0].place, pair[1].place
            self._count(
                self._foreseen.pop(key) if key in self._foreseen else _break_in(*pair, comparer(*pair), comparer)
            )
            return
        ours, theirs = (self._without_copies([row for row in own if not row.problems]) for own in _by_party(rows))
        left = self._pair_off(ours, theirs, pairer, comparer)
        if unreadable := [row for row in rows if row.problems]:
            left = self._settle_unreadable(unreadable, left)
        if left:
            self._settle_extras(left, ours, theirs)
            for whole, parts in ((ours, theirs), (theirs, ours)):
                if len(whole) == 1 and len(parts) > 1 and (found := proposals.split(whole[0], parts, comparer)):
                    self._outcome.proposals.append(found)

    def _settle_unreadable(self, unreadable: list[Row], unpaired: list[Row]) -> list[Row]:
        """Returns the unpaired rows that no unreadable one accounts for."""
        waiting = [iter(own) for own in _by_party(unpaired)]
        for rows, partners in zip(_by_party(unreadable), reversed(waiting), strict=True):
            for row in rows:
                self._outcome.add(breaks.unreadable(row, next(partners, None), self._outcome.sides))
        return [*waiting[0], *waiting[1]]

    def _settle_extras(self, left: list[Row], ours: list[Row], theirs: list[Row]) -> None:
        """A row without a partner is a duplicate if its file has that number already, for the same part of a trade."""
        unpaired = {row.place for row in left}
        first: dict[object, Row] = {}
        for row in sorted([*ours, *theirs], key=lambda row: row.place in unpaired):
            # The same number on another issue is never the other side or leg.
            keys = (row.party, part_of_trade(row)), (row.party, row.values.get("trade_date"))
            same_part, same_day = (first.setdefault(key, row) for key in keys)
            other_issue = same_day.values.get("issue_name") != row.values.get("issue_name")
            earlier = same_day if other_issue else same_part
            if row.place in unpaired and earlier is row:
                self._leave_unpaired(row)
            elif row.place in unpaired:
                self._add_duplicate(row, texts.NUMBER_AGAIN(where=texts.IN_FILE[row.party](), row=earlier.line))

    def _without_copies(self, rows: list[Row]) -> list[Row]:
        if len(rows) < 2:
            return rows
        repeated = set()
        for row, first in copies([row for row in rows if not row.problems]):
            repeated.add(row.place)
            self._add_duplicate(row, texts.ROW_AGAIN(where=texts.IN_FILE[row.party](), row=first.line))
        return [row for row in rows if row.place not in repeated]

    def _pair_off(
        self,
        ours: list[Row],
        theirs: list[Row],
        pairer: Pairer,
        comparer: Comparer,
        must_agree: frozenset[str] = frozenset(),
    ) -> list[Row]:
        """Returns the rows that found no partner."""
        paired: set[object] = set()
        for one, other, comparison in pairer.pairs(ours, theirs, must_agree) if ours and theirs else ():
            paired.update((one.place, other.place))
            self._count(_break_in(one, other, comparison, comparer))
        return [row for row in (*ours, *theirs) if row.place not in paired]

    def _count(self, found: breaks.Break | None) -> None:
        if found and not (found.explained and self._settings.accept.issuperset(found.causes)):
            self._outcome.add(found)
            return
        self._outcome.matched += 1
        if found:
            self._outcome.accepted[found.causes[0]] += 1

    def _add_duplicate(self, row: Row, phrase: Phrase) -> None:
        self._outcome.add(breaks.lone("duplicate", row, self._outcome.sides[row.party], phrase))

    def _leave_unpaired(self, row: Row) -> None:
        self._unpaired_count += 1
        if self._unpaired_count <= proposals.MOST_ROWS:
            self._unpaired.append(row)
        kind, missing = ("only_ours", "theirs") if row.party == "ours" else ("only_theirs", "ours")
        said = texts.MISSING(where=texts.IN_FILE[missing]())
        self._outcome.add(breaks.lone(kind, row, self._outcome.sides[row.party], said))  # type: ignore[arg-type]


def _as_pair(rows: list[Row]) -> tuple[Row, Row] | None:
    """Ours and theirs, if the rows of one number are plainly that."""
    if len(rows) != 2 or rows[0].party == rows[1].party or rows[0].problems or rows[1].problems:
        return None
    ours, theirs = rows if rows[0].party == "ours" else reversed(rows)
    return (ours, theirs) if same_leg(ours, theirs) else None


def _break_in(ours: Row, theirs: Row, comparison: Comparison, comparer: Comparer) -> breaks.Break | None:
    return breaks.differing(ours, theirs, comparison, comparer) if comparison.fields else None


def _by_party(rows: Sequence[Row]) -> tuple[list[Row], list[Row]]:
    """Each side's in the order of its file."""
    ordered = sorted(rows, key=attrgetter("table", "line"))
    return [row for row in ordered if row.party == "ours"], [row for row in ordered if row.party == "theirs"]


def _as_key(value: object) -> str:
    return str(value.normalize(EXACT) if isinstance(value, Decimal) else value)
