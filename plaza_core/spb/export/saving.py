"""Writes a table as CSV: whole or not at all."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from messages_catalog.replies import canonical_text
from plaza_core.reports.saving import _replacing
from rules.formulas import EXACT


def _cell(value: object) -> str:
    if isinstance(value, Decimal):
        text = canonical_text(value.normalize(EXACT))
        # 1.234 could be read as a thousand and more; 1.2340 cannot.
        return text + "0" if text[-4:-3] == "." else text
    if isinstance(value, str):
        text = "".join(letter if letter.isprintable() else " " for letter in value).strip()
        return "'" + text if text.startswith(("=", "+", "-", "@", "'")) else text
    return canonical_text(value)


def save_table(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with _replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)
