"""`audit` and `check` as whole processes: at ten times the rows, ten times the time and no more memory."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.figures import Figure

CASES = Path(__file__).parents[1] / "cases"
ROWS = 30_000
"""Enough to fill the reader's buffers, which are of a fixed size."""
# The child reports its own peak: the peak that wait4 gives is at least that of the process that started it.
PLAZA = """
import atexit, sys
from pathlib import Path
from plaza_core.cli import main
atexit.register(lambda: print(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0], file=sys.stderr))
main()
"""


def _trades(count):
    yield "Номер сделки;Дата сделки;Бумага;Цена;Количество, шт;Сумма;Дата расчётов\n"
    for number in range(count):
        kopecks, lots = 10_000 + number % 900, 1 + number % 7
        price, volume = (f"{value // 100},{value % 100:02}" for value in (kopecks, kopecks * lots * 10))
        yield f"{9 * 10**18 + number};03.03.2026;OILG;{price};{lots * 10};{volume};04.03.2026\n"


def _tape(count):
    yield '{"trades": {"columns": ["TRADENO", "SECID", "PRICE", "QUANTITY", "VALUE"], "data": ['
    for number in range(count):
        yield f'{"," * bool(number)}[{number}, "OILG", 100.5, {1 + number % 7}, {1005 * (1 + number % 7)}]'
    yield "]}}"


def _reports(count):
    report = json.loads((CASES / "trades" / "classic.jsonl").read_text("utf-8").splitlines()[0])["send"]
    for number in range(count):
        yield json.dumps(report | {"ext_id": number}) + "\n"


def _cost(command, lines):
    """CPU seconds, and peak megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows")
        with open(path, "w", encoding="utf-8") as file:
            file.writelines(lines)
        before = os.times()
        words = [sys.executable, "-c", PLAZA, command, path, "--ref", CASES / "market", "--json"]
        done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
        after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, int(done.stderr.split()[-1]) / 1024


def measure(scale: float = 1.0) -> list[Figure]:
    figures, count = [], max(int(ROWS * scale), 100)
    for command, form, lines in (
        ("audit", "CSV", _trades),
        ("audit", "ISS JSON", _tape),
        ("check", "JSON Lines", _reports),
    ):
        (few_seconds, few_megabytes), (seconds, megabytes) = (
            _cost(command, lines(rows)) for rows in (count, 10 * count)
        )
        work, baseline = f"{command} of {10 * count:,} rows of {form}", f"{count:,} rows"
        figures += [
            Figure(f"{work}, peak memory", megabytes, baseline, few_megabytes, "MB", 1.2),
            Figure(f"{work}, CPU time", seconds, baseline, few_seconds, "s", 11),
        ]
    return figures
