"""For two large CSV files: DuckDB sets aside the pairs that plainly match, and the rules see only the rest.

It never finds a break. Whatever it doubts goes on to the reader and the rules, so both routes give one answer.
"""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from plaza_core.files.delimited import DELIMITERS
from plaza_core.moex.trades import is_replicated
from plaza_core.reconcile import sieve_sql as sql
from plaza_core.reconcile.compare import Comparer, shared_fields
from plaza_core.reconcile.fields import CLOCK, FIGURES, PRIVATE
from plaza_core.reconcile.inputs import FileInput
from plaza_core.reconcile.line_copy import LineCopy, Unsuited
from plaza_core.reconcile.pairing import same_leg
from plaza_core.reconcile.rows import Row
from plaza_core.reconcile.settings import Settings
from plaza_core.reconcile.view import View, Vote, vote

__all__ = ["Sieve", "Unsuited", "suits"]

SMALLEST_BYTES = 300_000
"""Below this, starting DuckDB takes longer than reading."""
MEMORY_LIMIT = "400MB"
_MOST_THREADS = 4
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
        import duckdb

        self._failure = duckdb.Error
        self._settings = settings
        self._stack = ExitStack()
        self._folder = Path(self._stack.enter_context(TemporaryDirectory(prefix="plaza-")))
        self._copies = {
            one.side.party: self._stack.enter_context(closing(LineCopy(one, self._folder / f"{one.side.party}.csv")))
            for one in (ours, theirs)
        }
        config: dict[str, Any] = {
            "memory_limit": MEMORY_LIMIT,
            "threads": min(os.cpu_count() or 1, _MOST_THREADS),
            "temp_directory": str(self._folder / "spill"),
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
        }
        self._db = self._stack.enter_context(duckdb.connect(config=config))
        self._run("SET enable_progress_bar = false")
        self._compare = Comparer(ours.side, theirs.side, settings, View())
        self._parties: list[_Group] = []
        self.size = 0

    def doubtful_rows(self) -> Iterator[Row]:
        """Every row that is not in a pair with equal figures, issue and dates."""
        ours, theirs = (copy.source.side.tables[0] for copy in self._copies.values())
        shared = shared_fields(ours, theirs, self._settings, sides=False, names=False)
        compared = [name for name in shared if name in (*FIGURES, *sql.VERBATIM)]
        self._load(compared)
        yield from self._rows_that_are_not_plain()
        self._pair(compared)
        groups = self._groups()
        self._parties = [group for group in groups.pop(sql.PARTY) if _is_readable(group, sql.PARTY)]
        self._keep_only(sql.PARTY, self._parties)
        for block, found in groups.items():
            self._keep_only(block, (group for group in found if _agrees(group, block, self._compare)))
        for party, copy in self._copies.items():
            query = f"SELECT rowid FROM {party} WHERE key IS NOT NULL AND rowid NOT IN (SELECT {party} FROM pairs)"
            yield from copy.rows(self._column(query))
        self.size = self._run("SELECT count(*) FROM pairs").fetchone()[0]
        for copy in self._copies.values():
            if not copy.has_rows:
                raise copy.source.file.no_rows()

    def votes(self) -> Counter[Vote]:
        sizes = dict(self._run(f"SELECT {sql.PARTY}, count(*) FROM pairs GROUP BY ALL").fetchall())
        votes: Counter[Vote] = Counter()
        for group in self._parties:
            if cast := vote(group.ours.values, group.theirs.values):
                votes[cast] += sizes.get(group.fingerprint, 0)
        return +votes

    def rows_that_differ_in(self, comparer: Comparer) -> Iterator[Row]:
        """Sides, names and statuses can be judged only when the view is known."""
        agreeing = [group for group in self._parties if _agrees(group, sql.PARTY, comparer)]
        turned = (group for group in agreeing if comparer.view.turns(group.ours.values, group.theirs.values)[0])
        good, mirrored = self._fingerprints("good", agreeing), self._fingerprints("mirrored", turned)
        differs = f"{sql.PARTY} NOT IN {good} OR NOT (private_agree OR {sql.PARTY} IN {mirrored})"
        self._run(f"CREATE TABLE differing AS SELECT ours, theirs FROM pairs WHERE {differs}")
        for party, copy in self._copies.items():
            yield from copy.rows(self._column(f"SELECT {party} FROM differing"))
            for _ in copy.source.file.tables():
                pass  # the reader says which rows it skipped
        self.size -= self._run("SELECT count(*) FROM differing").fetchone()[0]

    def close(self) -> None:
        self._stack.close()

    def _load(self, compared: list[str]) -> None:
        # DuckDB reads one copy while the other is being written.
        with ThreadPoolExecutor(2) as loader, self._db.cursor() as second:
            loads = []
            for (party, copy), db in zip(self._copies.items(), (self._db, second), strict=True):
                copy.write()
                query = sql.boiled_down(copy, compared)
                loads.append(loader.submit(self._run, f"CREATE TABLE {party} AS {query}", db))
            for load in loads:
                load.result()
        for party, copy in self._copies.items():
            if self._run(f"SELECT count(*) FROM {party}").fetchone()[0] != copy.size:
                raise Unsuited

    def _rows_that_are_not_plain(self) -> Iterator[Row]:
        """Their numbers are held back, with those that repeat: such rows must meet all their namesakes."""
        numbers = self._folder / "numbers"
        with numbers.open("w", encoding="ascii") as file:
            for party, copy in self._copies.items():
                for rows in (copy.odd_rows(), copy.rows(self._column(f"SELECT rowid FROM {party} WHERE key IS NULL"))):
                    for row in rows:
                        if row.id and re.fullmatch(sql.PLAIN_ID, row.id):
                            print(row.id, file=file)
                        yield row
        repeated = " UNION ".join(f"SELECT key FROM {party} GROUP BY key HAVING count(*) > 1" for party in self._copies)
        unplain = f"SELECT {sql.key_of('value')} FROM {sql.read_lines(numbers, 'VARCHAR')}"
        self._run(f"CREATE TABLE held AS {repeated} UNION {unplain}")

    def _pair(self, compared: list[str]) -> None:
        tolerance = self._settings.tolerance
        timed = CLOCK not in self._settings.ignore and all(map(sql.clock_columns, self._copies.values()))
        public = [name for name in compared if name not in PRIVATE] + ["minutes"] * timed
        blocks = ", ".join(f"hash(o.{block}, 0, t.{block}) AS {block}" for block in sql.BLOCKS)
        # Keys that differ on the two sides never meet, so a number that repeats cannot multiply the join.
        self._run("UPDATE ours SET key = 0 WHERE key IN (SELECT key FROM held)")
        self._run("UPDATE theirs SET key = 1 WHERE key IN (SELECT key FROM held)")
        self._run(f"""
            CREATE TABLE pairs AS
            SELECT o.rowid AS ours, t.rowid AS theirs, {blocks},
                   {sql.agree(PRIVATE.intersection(compared), tolerance)} AS private_agree
            FROM ours o JOIN theirs t USING (key) WHERE CASE WHEN {sql.agree(public, tolerance)} THEN true END""")

    def _groups(self) -> dict[str, list[_Group]]:
        """The largest groups of each block. The pairs of any other go to the rules one by one."""
        firsts = {
            block: self._run(f"""
                SELECT {block}, min(ours), arg_min(theirs, ours) FROM pairs GROUP BY ALL
                HAVING count(*) > 1 ORDER BY count(*) DESC LIMIT {_MOST_GROUPS}""").fetchall()
            for block in sql.BLOCKS
        }
        ours, theirs = (
            {copy.place(row): row for row in copy.rows(first[side] for found in firsts.values() for first in found)}
            for side, copy in enumerate(self._copies.values(), 1)
        )
        return {
            block: [
                _Group(mark, ours[one], theirs[other]) for mark, one, other in found if one in ours and other in theirs
            ]
            for block, found in firsts.items()
        }

    def _keep_only(self, block: str, groups: Iterable[_Group]) -> None:
        self._run(f"DELETE FROM pairs WHERE {block} NOT IN {self._fingerprints(block, groups)}")

    def _fingerprints(self, name: str, groups: Iterable[_Group]) -> str:
        path = self._folder / name
        path.write_text("".join(f"{group.fingerprint}\n" for group in groups), "ascii")
        return f"(SELECT value FROM {sql.read_lines(path, 'UBIGINT')})"

    def _column(self, query: str) -> Iterator[int]:
        result = self._run(query)
        while batch := result.fetchmany(10_000):
            yield from (value for (value,) in batch)

    def _run(self, query: str, db: Any = None) -> Any:
        try:
            return (db or self._db).execute(query)
        except self._failure as error:
            raise Unsuited from error


def _is_readable(group: _Group, block: str) -> bool:
    """A fault in another block's field is that block's to report."""
    others = {name for other, names in sql.BLOCKS.items() if other != block for name in names}
    return all(name in others for row in (group.ours, group.theirs) for name, _ in row.problems)


def _agrees(group: _Group, block: str, compare: Comparer) -> bool:
    if not _is_readable(group, block) or (block == sql.PARTY and not same_leg(group.ours, group.theirs)):
        return False
    return compare(group.ours, group.theirs).fields.keys().isdisjoint(sql.BLOCKS[block])
