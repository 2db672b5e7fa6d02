"""`plaza reconcile --json` beside datacompy on Polars: whole processes, on two CSV files with 1% breaks."""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.figures import Figure

TRADES = 1_000_000
ROUNDS = 3
HEADER = "id,trade_date,delivery_date,issue_name,init_action,price,qty,volume,payment_currency,status,conf_name\n"
RUSSIAN_HEADER = "Номер сделки;Дата;Дата расчетов;Тикер;Операция;Цена;Количество;Сумма;Валюта;Статус;Контрагент\n"
PLAZA = "from plaza_core.cli import main; main()"
DATACOMPY = """
import sys, datacompy, polars
found = datacompy.PolarsCompare(polars.read_csv(sys.argv[1]), polars.read_csv(sys.argv[2]), join_columns="id")
tables = found.all_mismatch(), found.df1_unq_rows, found.df2_unq_rows
print("[" + ",".join(table.write_json() for table in tables) + "]")
"""


def _money(kopecks):
    return f"{kopecks // 100}.{kopecks % 100:02}"


def write_pair(folder, trades):
    """Returns the two paths and the number of breaks, which are of six sorts in equal parts."""
    chance, planted = random.Random(1), 0
    paths = folder / f"ours-{trades}.csv", folder / f"theirs-{trades}.csv"
    with paths[0].open("w") as ours, paths[1].open("w") as theirs:
        ours.write(HEADER)
        theirs.write(HEADER)
        for number in range(trades):
            price, qty, day = chance.randrange(100, 99_999), 10 * chance.randrange(1, 500), chance.randrange(2, 20)
            cells = [str(9_618_274_017 + number), f"2026-03-{day:02}", f"2026-03-{day + 3:02}"]
            cells += [f"IS{chance.randrange(200)}", chance.choice("SP"), _money(price), str(qty), _money(price * qty)]
            cells += ["RUR", "COM", chance.choice(("BETA", "GAMA"))]
            ours.write(",".join(cells) + "\n")
            if chance.random() < 0.01:
                planted += 1
                faults = [(6, str(qty // 10)), (7, _money(price * qty + 1)), (5, _money(price + 7)), (9, "NEW")]
                column, cells[column] = chance.choice([*faults, (2, f"2026-03-{day + 4:02}"), (0, "")])
            if cells[0]:
                theirs.write(",".join(cells) + "\n")
    return [str(path) for path in paths], planted


def as_russian_excel(path):
    """The same trades in another order, in cp1251, with semicolons, decimal commas and Russian words."""
    saved = Path(path).with_suffix(".ru.csv")
    with open(path) as plain, saved.open("w", encoding="cp1251", newline="\r\n") as file:
        file.write(RUSSIAN_HEADER)
        # A child's peak memory starts from its parent's, so the rows are never all held here.
        for last_digit in "3917460285":
            plain.seek(len(HEADER))
            for cells in (line.split(",") for line in plain if line[9] == last_digit):
                cells[1:3] = (".".join(day.split("-")[::-1]) for day in cells[1:3])
                cells[4:8] = {"P": "Купля", "S": "Продажа"}[cells[4]], *(cell.replace(".", ",") for cell in cells[5:8])
                file.write(";".join(cells))
    return str(saved)


def whole_process(folder, program, *arguments):
    """Seconds, peak megabytes, and what was printed. Both programs get to keep their compiled modules."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(folder / "compiled"), "PYTHONDONTWRITEBYTECODE": ""}
    with (folder / "printed.json").open("w+") as printed:
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-c", program, *arguments], stdout=printed, stderr=subprocess.DEVNULL, env=environment
        )
        _, process.returncode, used = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        printed.seek(0)
        return seconds, used.ru_maxrss / 1024, json.load(printed)


def _round(folder, paths, planted):
    *ours, result = whole_process(folder, PLAZA, "reconcile", *paths, "--json")
    *baseline, tables = whole_process(folder, DATACOMPY, *paths)
    assert len(result["breaks"]) == sum(map(len, tables)) == planted
    return *ours, *baseline


def _unlike_files(folder, paths, planted):
    seconds, _, result = whole_process(folder, PLAZA, "reconcile", *paths, "--json")
    assert len(result["breaks"]) == planted
    return seconds


def measure(scale: float = 1.0) -> list[Figure]:
    trades = int(TRADES * scale)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tenth, whole = write_pair(folder, trades // 10), write_pair(folder, trades)
        _round(folder, *tenth)
        small_seconds, small_memory, _, _ = _round(folder, *tenth)
        rounds = [_round(folder, *whole) for _ in range(ROUNDS)]
        (ours, theirs), planted = whole
        paths = ours, as_russian_excel(theirs)
        unlike_seconds = sorted(_unlike_files(folder, paths, planted) for _ in range(ROUNDS))[ROUNDS // 2]
    seconds, memory, their_seconds, their_memory = (sorted(column)[ROUNDS // 2] for column in zip(*rounds, strict=True))
    work = f"Reconcile {trades:,} trades"
    return [
        Figure(f"{work}: time", seconds, "datacompy on Polars", their_seconds, "s", 1.0),
        Figure(f"{work}: peak memory", memory, "datacompy on Polars", their_memory, "MB", 0.7),
        Figure(f"{work}: time", seconds, "a tenth of the trades", small_seconds, "s", 10),
        Figure(f"{work}: peak memory", memory, "a tenth of the trades", small_memory, "MB", 10),
        Figure(f"{work}, one side shuffled and Russian: time", unlike_seconds, "like files", seconds, "s"),
    ]
