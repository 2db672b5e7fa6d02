"""What durability costs: a submit beside a bare commit, a run with and without --db, and start-up against history."""

import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from plaza_core import Engine
from tests.benchmarks.figures import Figure
from tests.benchmarks.router import CONTROLS, PLENTY, distinct_orders, microseconds, rich_market
from tests.support import CASES, TUESDAY, cancel, order

ROUND = 100
PLAZA = [sys.executable, "-c", "from plaza_core.cli import main; main()"]


def _submit_beside_a_commit(folder, count):
    """The bare commit is one short row, with SQLite's defaults but for WAL and full sync."""
    in_memory = Engine(rich_market(), controls=CONTROLS, router=True)
    with (
        closing(sqlite3.connect(folder / "bare.db", isolation_level=None)) as bare,
        Engine(rich_market(), db=folder / "submit.db", controls=CONTROLS, router=True) as engine,
    ):
        bare.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE t (x)")

        def commit(record):
            bare.execute("BEGIN IMMEDIATE")
            bare.execute("INSERT INTO t VALUES (?)", (record["price"],))
            return bare.execute("COMMIT")

        def submit_then_commit(record):
            """The least that a durable engine could cost: a wait for the disk leaves the processor's caches cold."""
            return in_memory.submit(record) and commit(record)

        # Until its first checkpoint a log grows, and each sync also has to store the file's new size.
        records, warm = distinct_orders(count + 1100), 1100
        times = {engine.submit: [], submit_then_commit: [], commit: []}
        for start in range(0, len(records), ROUND):
            for work, taken in times.items():
                taken += microseconds(work, records[start : start + ROUND])
    ours, least, theirs = (median(taken[warm:]) for taken in times.values())
    return [
        Figure("submit with SQLite", ours, "one bare durable commit", theirs, "µs", 2),
        Figure("submit in memory, then a bare commit", least, "one bare durable commit", theirs, "µs"),
    ]


def _a_day(count):
    """Of five records, two orders rest, one trades with the first, one cancels the second, and one is refused."""
    for n in range(count // 5):
        yield order("ALFA", "A", "100.00", at=TUESDAY, request_id=f"a{n}")
        yield order("ALFA", "A", "101.00", at=TUESDAY, request_id=f"b{n}")
        yield order("BETA", "B", "100.00", at=TUESDAY, request_id=f"c{n}")
        yield cancel(3 * n + 2, at=TUESDAY, request_id=f"d{n}")
        yield order("BETA", "B", "100.001", at=TUESDAY, request_id=f"e{n}")


def _seconds(work):
    start = perf_counter()
    work()
    return perf_counter() - start


def _run_with_and_without(folder, count):
    market, day = folder / f"market-{count}", folder / f"day-{count}.jsonl"
    shutil.copytree(CASES / "market", market)
    heading, *assets = (market / "Asset.csv").read_text().splitlines()
    (market / "Asset.csv").write_text("\n".join([heading, *(f"{row.rpartition(',')[0]},{PLENTY}" for row in assets)]))
    day.write_text("".join(json.dumps(record) + "\n" for record in _a_day(count)))

    def run(*more):
        done = subprocess.run([*PLAZA, "run", day, "--ref", market, "--json", *more], capture_output=True, check=False)
        assert done.stdout.count(b'"ok": true') == count // 5 * 4, done.stderr

    pairs = [(_seconds(lambda n=n: run("--db", folder / f"run-{count}-{n}.db")), _seconds(run)) for n in range(3)]
    with_db, without = map(min, zip(*pairs, strict=True))
    return Figure(f"plaza run --db, {count:,} records", with_db, "the same without --db", without, "s", 2)


def _start_up(folder, count):
    reference, paths = rich_market(), [folder / "short.db", folder / "long.db"]
    for path, size in zip(paths, (count, 10 * count), strict=True):
        with Engine(reference, db=path) as engine:
            engine.submit_many(_a_day(size))
            assert all(engine.submit_many([order("GAMA", "B", "90.00")] * 100))
    times = [[_seconds(lambda path=path: Engine(reference, db=path).close()) for path in paths] for _ in range(15)]
    short, long = (1000 * median(taken) for taken in zip(*times, strict=True))
    return Figure(f"start-up after {10 * count:,} messages", long, "after a tenth of them", short, "ms", 1.5)


def measure(scale=1.0):
    count = max(int(500 * scale), 10) * 10
    with TemporaryDirectory() as name:
        folder = Path(name)
        return [
            *_submit_beside_a_commit(folder, count),
            _run_with_and_without(folder, count),
            _run_with_and_without(folder, 10 * count),
            _start_up(folder, count),
        ]
