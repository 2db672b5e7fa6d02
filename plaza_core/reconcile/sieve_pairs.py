"""The table `pairs`, in DuckDB: plain rows of the two files that have one number and equal figures.

Its columns are each row's place in its copy (`ours`, `theirs`), the `key`, a fingerprint of each of `BLOCKS`, and
`private_agree`. Whether the words and dates agree is not known here.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from plaza_core.reconcile import sieve_sql as sql
from plaza_core.reconcile.compare import shared_fields
from plaza_core.reconcile.fields import BLOCKS, CLOCK
from plaza_core.reconcile.line_copy import LineCopy, Unsuited
from plaza_core.reconcile.settings import Settings
from rules.booking import Party

MEMORY_LIMIT = "400MB"
LEAST_SHARE_OF_EQUAL_LINES = 0.97
"""Below this, the rules would spend more on the other lines than is saved."""
_SAMPLE = 1000
_MOST_THREADS = 4
_MARK_THE_UNPAIRED = bytes.maketrans(b"01", b"\1\0")


class Pairs:
    def __init__(self, copies: Mapping[Party, LineCopy], settings: Settings, folder: Path) -> None:
        import duckdb

        self._copies, self._settings, self._failure = copies, settings, duckdb.Error
        config: dict[str, Any] = {
            "memory_limit": MEMORY_LIMIT,
            "threads": min(os.cpu_count() or 1, _MOST_THREADS),
            "temp_directory": str(folder / "spill"),
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
        }
        self._db = duckdb.connect(config=config)
        self.run("SET enable_progress_bar = false")

    def find(self) -> None:
        if self._are_mostly_equal_lines():
            self._pair_equal_lines()
        else:
            self._pair_by_number()
        # Their file may have a row twice. Counting bits tells, and is much faster than grouping.
        if self._digits("ours").count("1") < self.count():
            self.run("DELETE FROM pairs WHERE ours IN (SELECT ours FROM pairs GROUP BY ours HAVING count(*) > 1)")

    def count(self, table: str = "pairs") -> int:
        return int(self._value(f"SELECT count(*) FROM {table}"))

    def unpaired(self, party: Party) -> bytes:
        """Marks for `LineCopy.rows`."""
        return self._digits(party).encode().translate(_MARK_THE_UNPAIRED)

    def column(self, query: str) -> Iterator[int]:
        result = self.run(query)
        while batch := result.fetchmany(10_000):
            yield from (value for (value,) in batch)

    def run(self, query: str) -> Any:
        try:
            return self._db.execute(query)
        except self._failure as error:
            raise Unsuited from error

    def close(self) -> None:
        self._db.close()

    def _are_mostly_equal_lines(self) -> bool:
        """As in two exports of one program. A line that both have needs to be split and checked only once."""
        ours, theirs = (
            (copy.source.side.tables[0].columns, copy.width, copy.layout.delimiter, copy.layout.decimal)
            for copy in self._copies.values()
        )
        if ours != theirs or self._settings.tolerance or self._settings.ignore:
            return False
        self._load(self._copies, sql.line_prints, "_lines")
        sample = f"(SELECT line FROM ours_lines WHERE rowid % {self._copies['ours'].size // _SAMPLE + 1} = 0)"
        found = self.count(f"(SELECT DISTINCT line FROM theirs_lines WHERE line IN {sample})")
        return found >= LEAST_SHARE_OF_EQUAL_LINES * self.count(sample)

    def _pair_equal_lines(self) -> None:
        columns = f"key, {', '.join(BLOCKS)}"
        self._load(["ours"], lambda copy: f"SELECT {columns} FROM ({sql.boiled_down(copy, (), {})})")
        self._unkey_repeats()
        self.run(f"""
            CREATE TABLE pairs AS
            SELECT o.place AS ours, t.rowid AS theirs, {columns}, true AS private_agree
            FROM (SELECT ours.rowid AS place, * FROM ours POSITIONAL JOIN ours_lines) o JOIN theirs_lines t USING (line)
            WHERE key IS NOT NULL""")

    def _pair_by_number(self) -> None:
        ours, theirs = (copy.source.side.tables[0] for copy in self._copies.values())
        compared = shared_fields(ours, theirs, self._settings, sides=False, names=False)
        tolerance = self._settings.tolerance
        self._load(self._copies, lambda copy: sql.boiled_down(copy, compared, tolerance))
        self._unkey_repeats()
        public, private = (sql.agree(compared, tolerance, private=private) for private in (False, True))
        if CLOCK not in self._settings.ignore and all(map(sql.clock_columns, self._copies.values())):
            public += " AND o.minutes = t.minutes"
        blocks = ", ".join(f"hash(o.{block}, 0, t.{block}) AS {block}" for block in BLOCKS)
        self.run(f"""
            CREATE TABLE pairs AS
            SELECT o.rowid AS ours, t.rowid AS theirs, o.key, {blocks}, {private} AS private_agree
            FROM ours o JOIN theirs t USING (key) WHERE CASE WHEN {public} THEN true END""")

    def _load(self, parties: Iterable[Party], query: Callable[[LineCopy], str], suffix: str = "") -> None:
        """DuckDB reads one copy while the next is being written."""
        loads = []
        with ThreadPoolExecutor(1) as loader:
            for party in parties:
                (copy := self._copies[party]).write()
                loads.append((copy, loader.submit(self._value, f"CREATE TABLE {party}{suffix} AS {query(copy)}")))
        if any(rows.result() != copy.size for copy, rows in loads):
            raise Unsuited

    def _unkey_repeats(self) -> None:
        """A number that repeats on both sides would multiply the join."""
        self.run("UPDATE ours SET key = NULL WHERE key IN (SELECT key FROM ours GROUP BY key HAVING count(*) > 1)")

    def _digits(self, party: Party) -> str:
        """One for each row: 1 if it is in a pair."""
        size = self._copies[party].size
        digits = self._value(f"SELECT bitstring_agg({party}, 0, {size})::VARCHAR FROM pairs")
        return (digits or "0" * size)[:size]

    def _value(self, query: str) -> Any:
        return self.run(query).fetchone()[0]
