"""For two large CSV files: DuckDB sets aside the pairs that plainly match, and the rules see only the rest.

It never finds a break. Whatever it doubts goes on to the reader and the rules, so both routes give one answer.
"""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from datetime import datetime
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from plaza_core.files.delimited import DELIMITERS
from plaza_core.moex.trades import is_replicated
from plaza_core.reconcile import sieve_sql as sql
from plaza_core.reconcile.compare import Comparer
from plaza_core.reconcile.fields import BLOCKS, PARTY
from plaza_core.reconcile.inputs import FileInput
from plaza_core.reconcile.line_copy import LineCopy, Unsuited
from plaza_core.reconcile.pairing import same_leg
from plaza_core.reconcile.rows import Row
from plaza_core.reconcile.settings import Settings
from plaza_core.reconcile.sieve_pairs import Pairs
from plaza_core.reconcile.view import View, Vote, vote

__all__ = ["Sieve", "Unsuited", "suits"]

SMALLEST_BYTES = 300_000
"""Below this, starting DuckDB takes longer than reading."""
_MAY_BE_PLAIN = re.compile("[0-9A-Za-z_/-]+")
_MOST_GROUPS = 20_000


def suits(ours: FileInput, theirs: FileInput, settings: Settings) -> bool:
    if settings.pair_by == "terms":
        return False
    return all(map(_is_plain_csv, (ours, theirs))) and _size(ours) + _size(theirs) >= SMALLEST_BYTES


def _is_plain_csv(source: FileInput) -> bool:
    layout, zone = source.file.layout, source.side.zone
    offset = zone.utcoffset(datetime.now()) if zone else None
    return (
        layout.format == "csv"
        and layout.delimiter in DELIMITERS
        and "id" in layout.columns
        and "bought" not in layout.columns
        and not source.side.restatement
        and not is_replicated(layout.headings)
        and source.side.name != "-"
        and not source.file.source.live
        and not (offset and offset.seconds % 3600)
    )


def _size(source: FileInput) -> int:
    return os.path.getsize(source.side.name) * (5 if source.file.layout.packed else 1)


class _Group(NamedTuple):
    """The pairs that have the same words in a block of fields, and the first of them."""

    fingerprint: int
    ours: Row
    theirs: Row


class Sieve:
    """`size` is the number of pairs that are set aside."""

    def __init__(self, ours: FileInput, theirs: FileInput, settings: Settings) -> None:
        self._stack = ExitStack()
        self._folder = Path(self._stack.enter_context(TemporaryDirectory(prefix="plaza-")))
        self._copies = {
            one.side.party: self._stack.enter_context(closing(LineCopy(one, self._folder / f"{one.side.party}.csv")))
            for one in (ours, theirs)
        }
        self._pairs = self._stack.enter_context(closing(Pairs(self._copies, settings, self._folder)))
        self._numbers = self._folder / "numbers"
        views = View(), View(by_names=False), View(mirrored=True), View(mirrored=True, despite_names=True)
        self._in_each_view = [Comparer(ours.side, theirs.side, settings, view) for view in views]
        self._compare = self._in_each_view[0]
        self._parties: list[_Group] = []
        self.size = 0

    def first_rows(self) -> Iterator[Row]:
        """The doubtful rows that are known before DuckDB has finished."""
        self._pairs.start()
        yield from self._noted(chain(*(copy.odd_rows() for copy in self._copies.values()), self._pairs.loose_rows()))

    def doubtful_rows(self) -> Iterator[Row]:
        """Every other row that is not in a pair with equal figures, issue and dates."""
        self._pairs.finish()
        groups = self._groups()
        self._parties = [group for group in groups.pop(PARTY) if self._may_agree(group)]
        agreeing = {block: [g for g in found if _agrees(g, block, self._compare)] for block, found in groups.items()}
        self._keep_only(agreeing | {PARTY: self._parties})
        yield from self._noted(self._pairs.loose_rows())
        # Rows with one number must all meet, so a pair that has a namesake among those goes with them.
        self._pairs.drop(f"key IN (SELECT {sql.key_of('value')} FROM {sql.read_lines(self._numbers, 'VARCHAR')})")
        yield from self._pairs.loose_rows()
        self.size = self._pairs.count()
        for copy in self._copies.values():
            if not copy.has_rows:
                raise copy.source.file.no_rows()

    def votes(self) -> Counter[Vote]:
        sizes = dict(self._pairs.run(f"SELECT {PARTY}, count(*) FROM pairs GROUP BY ALL").fetchall())
        votes: Counter[Vote] = Counter()
        for group in self._parties:
            if cast := vote(group.ours.values, group.theirs.values):
                votes[cast] += sizes.get(group.fingerprint, 0)
        return +votes

    def rows_that_differ_in(self, comparer: Comparer) -> Iterator[Row]:
        """Sides, names and statuses can be judged only when the view is known."""
        agreeing = [group for group in self._parties if _agrees(group, PARTY, comparer)]
        turned = (group for group in agreeing if comparer.view.turns(group.ours.values, group.theirs.values)[0])
        good, mirrored = self._fingerprints("good", agreeing), self._fingerprints("mirrored", turned)
        differs = f"{PARTY} NOT IN {good} OR NOT (private_agree OR {PARTY} IN {mirrored})"
        self._pairs.drop(differs)
        yield from self._pairs.loose_rows()
        self.size = self._pairs.count()
        for copy in self._copies.values():
            for _ in copy.source.file.tables():
                pass  # the reader says which rows it skipped

    def close(self) -> None:
        self._stack.close()

    def _noted(self, rows: Iterable[Row]) -> Iterator[Row]:
        with self._numbers.open("a", encoding="ascii") as file:
            for row in rows:
                if (number := row.id) and _MAY_BE_PLAIN.fullmatch(number):
                    file.write(f"{number}\n")
                yield row

    def _groups(self) -> dict[str, list[_Group]]:
        """The largest groups of each block. The pairs of any other go to the rules one by one."""
        firsts = {block: self._firsts(block) for block in BLOCKS}
        ours, theirs = (
            {copy.place(row): row for row in copy.rows(copy.marks(first[side] for first in chain(*firsts.values())))}
            for side, copy in enumerate(self._copies.values(), 1)
        )
        return {
            block: [
                _Group(mark, ours[one], theirs[other]) for mark, one, other in found if one in ours and other in theirs
            ]
            for block, found in firsts.items()
        }

    def _firsts(self, block: str) -> list[tuple[int, int, int]]:
        found = self._pairs.run(f"""
            SELECT {block}, min(ours), arg_min(theirs, ours) FROM pairs GROUP BY ALL
            HAVING count(*) > 1 ORDER BY count(*) DESC LIMIT {_MOST_GROUPS}""")
        return [(mark, ours, self._pairs.their_place(theirs)) for mark, ours, theirs in found.fetchall()]

    def _may_agree(self, group: _Group) -> bool:
        """Pairs that differ in every view need not wait for it to be chosen."""
        return any(_agrees(group, PARTY, comparer) for comparer in self._in_each_view)

    def _keep_only(self, groups: Mapping[str, Iterable[_Group]]) -> None:
        doubts = (f"{block} NOT IN {self._fingerprints(block, kept)}" for block, kept in groups.items())
        self._pairs.drop(" OR ".join(doubts))

    def _fingerprints(self, name: str, groups: Iterable[_Group]) -> str:
        return self._pairs.listed(name, (group.fingerprint for group in groups))


def _is_readable(group: _Group, block: str) -> bool:
    """A fault in another block's field is that block's to report."""
    others = {name for other, names in BLOCKS.items() if other != block for name in names}
    return all(name in others for row in (group.ours, group.theirs) for name, _ in row.problems)


def _agrees(group: _Group, block: str, compare: Comparer) -> bool:
    if not _is_readable(group, block) or (block == PARTY and not same_leg(group.ours, group.theirs)):
        return False
    return compare(group.ours, group.theirs).fields.keys().isdisjoint(BLOCKS[block])
