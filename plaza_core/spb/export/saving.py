"""Writes a table as CSV: whole or not at all."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from messages_catalog.replies import canonical_text
from plaza_core.files.writing import write_csv
from rules.formulas import EXACT


def _plain(value: object) -> object:
    if isinstance(value, Decimal):
        number = Decimal(canonical_text(value.normalize(EXACT)))
        # 1.234 could be read as a thousand and more; 1.2340 cannot.
        return Decimal(f"{number:f}0") if number.as_tuple().exponent == -3 else number
    if isinstance(value, str):
        return "".join(letter if letter.isprintable() else " " for letter in value).strip()
    return value


def save_table(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_csv(path, columns, ([_plain(row.get(column)) for column in columns] for row in rows))
