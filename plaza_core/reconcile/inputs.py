"""One side's trades, from a file of any format or from a database."""

from collections.abc import Iterator
from typing import Any, Protocol

from plaza_core.files.config import FileOptions
from plaza_core.files.layout import Layout, Note, TableRow
from plaza_core.files.trades import TradeFile
from plaza_core.reconcile.rows import Row, Side, Table
from plaza_core.storage.address import is_database
from rules.booking import Units


class Input(Protocol):
    side: Side
    layout: Layout | None
    counts_only_lots: bool

    def start(self) -> None:
        """Gives `side` its first table."""

    def __iter__(self) -> Iterator[Row]: ...

    def close(self) -> None: ...


def open_input(side: Side, options: FileOptions, note: Note) -> Input:
    if not is_database(side.name):
        return FileInput(side, options, note)
    from plaza_core.reconcile.database import DatabaseInput

    return DatabaseInput(side)


class FileInput:
    def __init__(self, side: Side, options: FileOptions, note: Note) -> None:
        self.side = side
        self.file = TradeFile(side.name, options, note)
        self.layout: Layout | None = self.file.layout
        self.counts_only_lots = self.file.layout.qty_unit == "lots"
        self._tables: dict[Any, int] = {}
        self._keys_seen: set[str] = set()

    def start(self) -> None:
        self._table(self.file.layout)

    def __iter__(self) -> Iterator[Row]:
        return map(self.row, self.file)

    def row(self, read: TableRow) -> Row:
        problems = [(problem.field, problem.phrase) for problem in read.problems] if read.problems else ()
        return self.side.row(self._table(read.layout), read.line, read.cells, read.values, problems)

    def close(self) -> None:
        self.file.__exit__()

    def _table(self, layout: Layout) -> int:
        key = layout.sheet, layout.headings
        if key not in self._tables:
            # A JSON record that leaves a key out has a blank there, not one column fewer.
            fields = self._keys_seen if layout.format in ("json", "jsonl", "xml") else set()
            fields.update(layout.columns, ["trade_date"] * ("trade_moment" in layout.columns))
            units = Units(layout.qty_unit, layout.nkd_unit, layout.volume_nkd, layout.currency)
            fields.update(["qty", "init_action"] * ("bought" in layout.columns))
            sheet = layout.sheet if layout.format == "workbook" else ""
            self._tables[key] = self.side.add_table(Table(sheet, layout.headings, layout.columns, fields, units))
        return self._tables[key]
