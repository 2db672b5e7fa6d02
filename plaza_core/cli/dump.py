"""`--dump`: the engine's tables as CSV files that a spreadsheet opens safely."""

from collections.abc import Iterable
from pathlib import Path

from messages_catalog.texts import cli as texts
from plaza_core.engine import Engine
from plaza_core.errors import PlazaError
from plaza_core.files.writing import write_csv
from plaza_core.views import COLUMNS


def prepare_dump(folder: Path, inputs: Iterable[Path]) -> None:
    """Before any work: a dump has an Asset.csv, and so has the reference folder."""
    for path in filter(Path.exists, inputs):
        targets = [folder] if path.is_dir() else [folder / f"{name}.csv" for name in COLUMNS]
        if any(target.exists() and target.samefile(path) for target in targets):
            raise PlazaError(texts.DUMP_OVER_INPUT(file=str(path)))
    folder.mkdir(parents=True, exist_ok=True)


def write_dump(engine: Engine, folder: Path) -> None:
    for name, columns in COLUMNS.items():
        write_csv(folder / f"{name}.csv", columns, ([row[column] for column in columns] for row in engine.table(name)))
