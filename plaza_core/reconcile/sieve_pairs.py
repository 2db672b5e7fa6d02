"""The table `pairs`, in DuckDB: plain rows of the two files that have one number and equal figures.

It has `ours` and `theirs`, which lead to the two rows, the `key`, a fingerprint of each of `BLOCKS`, and
`private_agree`. Whether the words and dates agree is not known here.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from plaza_core.reconcile import sieve_sql as sql
from plaza_core.reconcile.compare import shared_fields
from plaza_core.reconcile.equal_lines import EqualLines
from plaza_core.reconcile.fields import BLOCKS, CLOCK
from plaza_core.reconcile.line_copy import LineCopy, Unsuited
from plaza_core.reconcile.rows import Row
from plaza_core.reconcile.settings import Settings
from rules.booking import Party

MEMORY_LIMIT = "400MB"
MOST_UNEQUAL_LINES = 0.03
"""Of all. Past this share, the rules would spend more on lines that are only spelled differently than is saved."""
_MOST_THREADS = 4
_MARK_THE_UNPAIRED = bytes.maketrans(b"01", b"\1\0")
# A number that repeats on both sides would multiply the join.
_UNKEY_REPEATS = "UPDATE ours SET key = NULL WHERE key IN (SELECT key FROM ours GROUP BY key HAVING count(*) > 1)"


class Pairs:
    """Between `start` and `finish` DuckDB works by itself, and only `loose_rows` may be asked for."""

    def __init__(self, copies: Mapping[Party, LineCopy], settings: Settings, folder: Path) -> None:
        import duckdb

        self._copies, self._settings, self._folder, self._failure = copies, settings, folder, duckdb.Error
        ours, theirs = (copy.source.side.tables[0] for copy in copies.values())
        self._compared = shared_fields(ours, theirs, settings, sides=False, names=False)
        self._equal_lines: EqualLines | None = None
        self._loose: dict[Party, bytearray] = {}
        self._worker = ThreadPoolExecutor(1)
        self._jobs: list[Future[Any]] = []
        first, second = copies.values()
        self._may_walk = first.spelling == second.spelling and not (settings.tolerance or settings.ignore)
        self._threads = min(os.cpu_count() or 1, _MOST_THREADS)
        config: dict[str, Any] = {
            "memory_limit": MEMORY_LIMIT,
            # A walk, and the rules that follow it, need a core of their own.
            "threads": max(self._threads - self._may_walk, 1),
            "temp_directory": str(folder / "spill"),
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
        }
        self._db = duckdb.connect(config=config)
        self._cursor = self._db.cursor()
        for db in (self._db, self._cursor):
            self.run("SET enable_progress_bar = false", db)

    def start(self) -> None:
        ours, theirs = self._copies.values()
        ours.write()
        self._later(self._load, "ours", self._db)
        self._later(self.run, _UNKEY_REPEATS)
        theirs.write()
        self._loose = {party: bytearray(copy.size) for party, copy in self._copies.items()}
        self._equal_lines = self._walk(ours, theirs) if self._may_walk else None
        if self._equal_lines:
            self._pair_equal_lines(self._equal_lines)
        else:
            self._load("theirs", self._cursor)

    def finish(self) -> None:
        for job in self._jobs:
            job.result()
        self.run(f"SET threads = {self._threads}")
        if self._equal_lines:
            self.drop("key IS NULL")
            return
        self._pair_by_number()
        # Their file may have a row twice. Counting bits tells, and is much faster than grouping.
        if self._unpaired("ours").count(0) < self.count():
            self.run("DELETE FROM pairs WHERE ours IN (SELECT ours FROM pairs GROUP BY ours HAVING count(*) > 1)")
        self._loose = {party: self._unpaired(party) for party in self._copies}

    def loose_rows(self) -> Iterator[Row]:
        """Those that are known to be in no pair. Each is given once."""
        for party, copy in self._copies.items():
            marks, self._loose[party] = self._loose[party], bytearray(copy.size)
            yield from copy.rows(marks)

    def drop(self, condition: str) -> None:
        """The rows of the pairs that meet it become loose."""
        result = self.run(f"DELETE FROM pairs WHERE {condition} RETURNING ours, theirs")
        while batch := result.fetchmany(10_000):
            for ours, theirs in batch:
                self._loose["ours"][ours] = self._loose["theirs"][self.their_place(theirs)] = 1

    def their_place(self, theirs: int) -> int:
        return self._equal_lines.partner(theirs) if self._equal_lines else theirs

    def count(self) -> int:
        return int(self._value("SELECT count(*) FROM pairs"))

    def listed(self, name: str, numbers: Iterable[int]) -> str:
        """A subquery that gives them."""
        path = self._folder / name
        with path.open("w", encoding="ascii") as file:
            file.writelines(f"{number}\n" for number in numbers)
        return f"(SELECT value FROM {sql.read_lines(path, 'UBIGINT')})"

    def run(self, query: str, db: Any = None) -> Any:
        try:
            return (db or self._db).execute(query)
        except self._failure as error:
            raise Unsuited from error

    def close(self) -> None:
        self._worker.shutdown(wait=False, cancel_futures=True)
        self._db.interrupt()
        self._worker.shutdown()
        self._cursor.close()
        self._db.close()

    def _walk(self, ours: LineCopy, theirs: LineCopy) -> EqualLines | None:
        """Where equal text means equal figures, a line that both files have needs to be split and checked only once."""
        lines = EqualLines()
        with ours.opened() as first, theirs.opened() as second:
            return lines if lines.walk(first, second, MOST_UNEQUAL_LINES * (ours.size + theirs.size)) else None

    def _pair_equal_lines(self, lines: EqualLines) -> None:
        query = f"""
            CREATE TABLE pairs AS SELECT rowid AS ours, rowid AS theirs, key, {", ".join(BLOCKS)}, true AS private_agree
            FROM ours ANTI JOIN {self.listed("unequal", lines.unequal[0])} ON rowid = value::BIGINT"""
        self._later(self.run, query)
        for marks, places in zip(self._loose.values(), lines.unequal, strict=True):
            for place in places:
                marks[place] = 1

    def _pair_by_number(self) -> None:
        tolerance = self._settings.tolerance
        public, private = (sql.agree(self._compared, tolerance, private=private) for private in (False, True))
        if CLOCK not in self._settings.ignore and all(map(sql.clock_columns, self._copies.values())):
            public += " AND o.minutes = t.minutes"
        blocks = ", ".join(f"hash(o.{block}, 0, t.{block}) AS {block}" for block in BLOCKS)
        query = f"""
            CREATE TABLE pairs AS
            SELECT o.rowid AS ours, t.rowid AS theirs, o.key, {blocks}, {private} AS private_agree
            FROM ours o JOIN theirs t USING (key) WHERE CASE WHEN {public} THEN true END"""
        self.run(query)

    def _later(self, job: Callable[..., object], *arguments: object) -> None:
        self._jobs.append(self._worker.submit(job, *arguments))

    def _load(self, party: Party, db: Any) -> None:
        copy = self._copies[party]
        query = sql.boiled_down(copy, self._compared, self._settings.tolerance)
        if self.run(f"CREATE TABLE {party} AS {query}", db).fetchone()[0] != copy.size:
            raise Unsuited

    def _unpaired(self, party: Party) -> bytearray:
        size = self._copies[party].size
        digits = self._value(f"SELECT bitstring_agg({party}, 0, {size})::VARCHAR FROM pairs") or "0" * size
        return bytearray(digits[:size], "ascii").translate(_MARK_THE_UNPAIRED)

    def _value(self, query: str) -> Any:
        return self.run(query).fetchone()[0]
