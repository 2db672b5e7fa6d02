"""The streams, tables and columns of `layouts`, as objects."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from messages_catalog.moex.layouts import LAYOUTS, OLDER_TYPES, REPLICATION, RETIRED

UNNAMED_TYPE = "?"


class Column(NamedTuple):
    name: str
    type: str
    older_types: tuple[str, ...]
    retired: bool


@dataclass(frozen=True, eq=False)
class Table:
    stream: str
    name: str
    columns: Mapping[str, Column]

    @property
    def market(self) -> str:
        """MCXSPOT for the stock market, MCXCC for the currency market."""
        return self.stream.partition("_")[0]


def _pairs(layout: str) -> list[tuple[str, str]]:
    return [(name, kind) for name, _, kind in (item.partition(":") for item in layout.split())]


def _table(stream: str, name: str, layout: str) -> Table:
    older = _pairs(OLDER_TYPES.get((stream, name), ""))
    retired = _pairs(RETIRED.get((stream, name), ""))
    columns = {
        column: Column(column, kind, tuple(old for of, old in older if of == column), (column, kind) in retired)
        for column, kind in (*_pairs(REPLICATION), *_pairs(layout), *retired)
    }
    return Table(stream, name, columns)


STREAMS: Mapping[str, Mapping[str, Table]] = {
    stream: {name: _table(stream, name, layout) for name, layout in tables.items()}
    for stream, tables in LAYOUTS.items()
}
TABLES = tuple(table for tables in STREAMS.values() for table in tables.values())
NAMESAKES = {table.name: tuple(other for other in TABLES if other.name == table.name) for table in TABLES}
"""The tables of each name: the stock market's, then the currency market's if it has one."""
