"""Reads a large file's rows faster than the reader alone: words and dates repeat, so what it made of them is kept."""

from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from plaza_core.files.layout import TableRow
from plaza_core.files.trades import TradeFile
from plaza_core.files.values import Misread
from plaza_core.files.vocabulary import TRADE_KINDS
from plaza_core.reconcile.fields import BLOCKS, FIGURES, VERBATIM

_MOST_KEPT = 20_000
_FIGURES_OF_A_TRADE = frozenset({"price", "qty", "volume"})
_AS_READ = frozenset({"id", *FIGURES, "lots", "lot", *VERBATIM, "init_memo"})
"""Their values follow from their own cells alone, and change no other field."""


class _Block(NamedTuple):
    fields: Sequence[str]
    cells_of: Callable[[Sequence[str]], object]
    known: dict[object, dict[str, Any]]


class Recall:
    """Whatever is new or odd goes to the reader. The two must give equal rows."""

    def __init__(self, file: TradeFile) -> None:
        self._file, self._table = file, next(file.tables())
        columns, self._width = file.layout.columns, len(file.layout.headings)
        self._afresh = [(name, index, TRADE_KINDS[name]) for name, index in columns.items() if name in _AS_READ]
        others = [[name] for name in columns.keys() - _AS_READ.union(*BLOCKS.values())]
        self._blocks = [
            _Block(names, itemgetter(*places), {})
            for names in (*BLOCKS.values(), *others)
            if (places := [columns[name] for name in names if name in columns])
        ]

    def convert(self, line: int, cells: Sequence[str]) -> TableRow | None:
        return (len(cells) == self._width and self._recalled(line, cells)) or self._learn(line, cells)

    def _recalled(self, line: int, cells: Sequence[str]) -> TableRow | None:
        table = self._table
        values: dict[str, Any] = {}
        row = TableRow(line, table.layout, cells, values)
        try:
            for _, cells_of, known in self._blocks:
                values.update(known[cells_of(cells)])
            for name, index, kind in self._afresh:
                if cells[index] and (value := table.read(row, name, kind)) is not None:
                    values[name] = value
        except (KeyError, Misread):
            return None
        first = next(filter(str.strip, cells), "")
        is_trade = "id" in values and not _FIGURES_OF_A_TRADE.isdisjoint(values)
        return row if is_trade and not (table.asides.at_sight(first, cells) or table.asides.on_reading(row)) else None

    def _learn(self, line: int, cells: Sequence[str]) -> TableRow | None:
        row = self._file.convert(line, cells)
        if row and not row.problems and len(cells) == self._width:
            for fields, cells_of, known in self._blocks:
                if len(known) < _MOST_KEPT and (key := cells_of(cells)) not in known:
                    known[key] = {name: row.values[name] for name in fields if name in row.values}
        return row
