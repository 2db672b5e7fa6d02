"""What a reconciliation found."""

from collections import Counter
from decimal import Decimal

from messages_catalog.wording import Phrase
from plaza_core.files.layout import Layout
from plaza_core.reconcile.breaks import Break, Proposal
from plaza_core.reconcile.rows import Row, Side
from plaza_core.reconcile.shelf import Shelf
from rules.booking import Party
from rules.causes.stake import Stake
from rules.formulas import ZERO, add


class Outcome:
    def __init__(self, ours: Side, theirs: Side) -> None:
        self.sides: dict[Party, Side] = {"ours": ours, "theirs": theirs}
        self.rows: Counter[Party] = Counter()
        self.matched = 0
        self.paired_by = "id"
        self.mirrored = False
        self.breaks: Shelf[Break] = Shelf()
        self.proposals: list[Proposal] = []
        self.remarks: list[Phrase] = []
        self.groups: Counter[str] = Counter()
        """The breaks by cause; those without one, by kind."""
        self.stakes: dict[str, Stake] = {}
        self.accepted: Counter[str] = Counter()
        """The pairs that count as matched because the user accepts their cause."""
        self.layouts: dict[str, Layout] = {}
        self.unvalued = 0
        """How many breaks have no figure of money."""

    def add(self, found: Break) -> None:
        row = found.row
        self.breaks.add((row.party, self.sides[row.party].sheet_number(row), row.line), found)
        group = found.group
        self.groups[group] += 1
        self.unvalued += not found.at_stake
        _add_to(self.stakes.setdefault(group, {}), found.at_stake)

    @property
    def at_stake(self) -> dict[str, Decimal]:
        total: Stake = {}
        for stake in self.stakes.values():
            _add_to(total, stake)
        return dict(sorted(total.items()))

    def sheet_of(self, row: Row) -> str:
        """Blank unless the row's file has trades on several sheets."""
        side = self.sides[row.party]
        return side.tables[row.table].sheet if side.has_several_sheets else ""

    def ranked_groups(self) -> list[tuple[str, int]]:
        return sorted(self.groups.items(), key=lambda item: (-item[1], item[0]))

    def close(self) -> None:
        self.breaks.close()


def _add_to(total: Stake, stake: Stake) -> None:
    for currency, amount in stake.items():
        total[currency] = add(total.get(currency, ZERO), amount)
