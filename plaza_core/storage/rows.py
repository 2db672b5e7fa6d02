"""Between the engine's rows and the stored ones. Fields are matched by name, so their order in Python is free."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from operator import attrgetter
from typing import Any

from messages_catalog import records
from plaza_core.storage.format1 import TABLES, Column, StoredTable

_ROW_TYPES: dict[str, Any] = {
    "Trade": records.Trade,
    "Quote": records.Quote,
    "RepoQuotes": records.RepoQuote,
    "Asset": records.Balance,
    "AssetIO": records.AssetIO,
    "Limit": records.Limit,
    "Fill": records.Execution,
    "Position": records.Position,
    "LastPrice": records.LastPrice,
    "KillSwitch": records.KillSwitch,
    "Recent": records.Recent,
    "Request": records.Request,
    "Setting": records.Setting,
}


def _optional(convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: None if value is None else convert(value)


_WRITTEN = {
    "int": "+{}",  # makes a plain int of an enum or a bool
    "flag": "+{}",
    "text": "f'{{{}}}'",
    "decimal": "f'{{{}:f}}'",
    "count": "f'{{{}}}'",
    "date": "{}.isoformat()",
    "moment": "moment_text({})",
}
_READERS: dict[str, Callable[[Any], Any]] = {
    "flag": bool,
    "decimal": Decimal,
    "count": int,
    "date": date.fromisoformat,
    "moment": datetime.fromisoformat,
    "int": int,
    "text": str,
}


moment_text = lru_cache(maxsize=64)(datetime.isoformat)


def writer_of(columns: Sequence[Column]) -> Callable[[Any], list[Any]]:
    """Compiled to one expression, as `namedtuple` does its methods: it runs for every row of every commit."""

    def written(column: Column) -> str:
        value = _WRITTEN[column.kind].format(f"row.{column.name}")
        return f"None if row.{column.name} is None else {value}" if column.optional else value

    write: Callable[[Any], list[Any]] = eval(
        f"lambda row: [{', '.join(map(written, columns))}]", {"moment_text": moment_text}
    )
    return write


def reader_of(column: Column) -> Callable[[Any], Any]:
    return _optional(_READERS[column.kind]) if column.optional else _READERS[column.kind]


def names(columns: Sequence[Column]) -> str:
    return ", ".join(f'"{column.name.lower()}"' for column in columns)


def marks(count: int) -> str:
    return ", ".join("?" * count)


class Shape:
    """One table's way into the database and back, with its SQL."""

    def __init__(self, stored: StoredTable) -> None:
        self.stored, self.name, self.key_size = stored, stored.name, stored.key_size
        self.has_live = stored.at_start == "live"
        self.row_type = _ROW_TYPES[stored.name]
        self.fields = tuple(column.name for column in stored.columns)
        self.write = writer_of(stored.columns)
        self.key_of = attrgetter(*self.fields[: self.key_size])
        types = [self.row_type.__annotations__[name] for name in self.fields]
        enums = [kind if isinstance(kind, type) and issubclass(kind, Enum) else None for kind in types]
        self._readers = [enum or reader_of(column) for enum, column in zip(enums, stored.columns, strict=True)]
        self._prepare_sql()

    def _prepare_sql(self) -> None:
        table, size = self.stored.sql_name, self.key_size
        columns = [*self.stored.columns, *(Column(name, "int", False) for name in ("seq", "live")[: 1 + self.has_live])]
        self.sql_columns = columns
        self.key = names(columns[:size])
        self.select = f"SELECT {names(columns)} FROM {table}"
        self.select_one = f"{self.select} WHERE ({self.key}) = ({marks(size)})"
        self.delete = f"DELETE FROM {table} WHERE ({self.key}) = ({marks(size)})"
        self.insert = f"INSERT INTO {table} ({names(columns)}) VALUES ({marks(len(columns))})"
        updates = ", ".join(f"{names([column])} = excluded.{names([column])}" for column in columns[size:])
        self.upsert = f"{self.insert} ON CONFLICT ({self.key}) DO UPDATE SET {updates}"

    def read(self, values: Sequence[Any]) -> Any:
        """Values past the row's own, such as `seq`, are passed over."""
        return self.row_type(**self.named(values))

    def named(self, values: Sequence[Any]) -> dict[str, Any]:
        return {name: read(value) for name, read, value in zip(self.fields, self._readers, values, strict=False)}


SHAPES = {stored.name: Shape(stored) for stored in TABLES}
