"""Small trade files, and their reconciliation as the JSON that the command prints."""

import csv
import json
from contextlib import closing
from functools import cache
from pathlib import Path

from plaza_core.files.config import FileOptions
from plaza_core.reconcile.output import json_pieces
from plaza_core.reconcile.run import Given, reconcile
from plaza_core.reconcile.settings import read_settings
from plaza_core.reference import load_reference

ROOT = Path(__file__).parents[2]
MARKET = ROOT / "tests/cases/market"
EXAMPLE = ROOT / "plaza_core/examples/files"

SHARE = {
    "id": "1",
    "issue_name": "OILG",
    "init_action": "P",
    "price": "101.50",
    "qty": "200",
    "nkd_1": "",
    "volume": "20300.00",
    "payment_currency": "RUR",
    "trade_date": "2026-03-03",
    "delivery_date": "2026-03-03",
    "status": "COB",
}
BOND = SHARE | {
    "issue_name": "EURB",
    "price": "98.75",
    "qty": "40",
    "nkd_1": "41.89",
    "volume": "41175.60",
    "payment_currency": "USD",
    "delivery_date": "2026-03-06",
    "status": "COM",
}


@cache
def market():
    return load_reference(MARKET)


def shares(count, **changed):
    """Trades 1 to `count`, each with its own quantity."""
    return [SHARE | {"id": str(n), "qty": f"{n}0", "volume": f"{1015 * n}.00"} | changed for n in range(1, count + 1)]


def without(rows, *names):
    return [{name: value for name, value in row.items() if name not in names} for row in rows]


def write(path, rows):
    if isinstance(rows, Path):
        return rows
    with path.open("w", newline="", encoding="utf-8") as file:
        if isinstance(rows, str):
            file.write(rows)
        else:
            writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
            writer.writeheader()
            writer.writerows(rows)
    return path


def compare(folder, ours, theirs, reference=None, *, tables=None, tolerance=(), their_zone=None, **flags):
    """Each side is a path, a file's text, or rows. Every result is checked to account for every row once."""
    given = (
        Given(str(write(folder / "ours.csv", ours))),
        Given(str(write(folder / "theirs.csv", theirs)), FileOptions(timezone=their_zone)),
    )
    with closing(reconcile(*given, read_settings(tables or {}, flags, tolerance), reference)) as outcome:
        result = json.loads("".join(json_pieces(outcome, "en")))
    for party in ("ours", "theirs"):
        rows = [(found.get(f"{party}_sheet"), found[f"{party}_row"]) for found in result["breaks"]]
        rows = [row for row in rows if row[1] is not None]
        assert len(set(rows)) == len(rows) == result[party] - result["matched"]
    return result


def outline(result):
    return [(found["kind"], found["ours_row"], found["theirs_row"], found["cause"]) for found in result["breaks"]]
