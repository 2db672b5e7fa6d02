"""`--dump`: the engine's tables as CSV files that a spreadsheet opens safely."""

import csv
from collections.abc import Iterable
from pathlib import Path

from messages_catalog.replies import canonical_text
from messages_catalog.texts import cli as texts
from plaza_core.engine import Engine
from plaza_core.errors import PlazaError
from plaza_core.views import COLUMNS

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def prepare_dump(folder: Path, inputs: Iterable[Path]) -> None:
    """Before any work: a dump has an Asset.csv, and so has the reference folder."""
    for path in filter(Path.exists, inputs):
        targets = [folder] if path.is_dir() else [folder / f"{name}.csv" for name in COLUMNS]
        if any(target.exists() and target.samefile(path) for target in targets):
            raise PlazaError(texts.DUMP_OVER_INPUT(file=str(path)))
    folder.mkdir(parents=True, exist_ok=True)


def write_dump(engine: Engine, folder: Path) -> None:
    for name, columns in COLUMNS.items():
        # Without the mark, Excel reads UTF-8 as the system's code page.
        with open(folder / f"{name}.csv", "w", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(columns)
            writer.writerows([_cell(row[column]) for column in columns] for row in engine.table(name))


def _cell(value: object) -> str:
    """An apostrophe keeps a user's text from being a formula. The reader takes it off again."""
    text = canonical_text(int(value) if isinstance(value, bool) else value)
    return f"'{text}" if isinstance(value, str) and text.startswith(_FORMULA_STARTS) else text
