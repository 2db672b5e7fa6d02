"""What a name of Plaza II means: the look-up behind `plaza explain`."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from messages_catalog.moex import meanings
from messages_catalog.moex.schema import NAMESAKES, STREAMS, TABLES, UNNAMED_TYPE, Column, Table
from messages_catalog.wording import Text


class Entry(NamedTuple):
    kind: Literal["stream", "table", "field"]
    name: str
    about: Text
    places: tuple[str, ...] = ()
    """A table's streams, or a field's `STREAM.TABLE`s."""
    type: str = ""
    older_types: tuple[str, ...] = ()
    parts: tuple["Entry", ...] = ()
    """A stream's tables, or a table's fields."""


def find(name: str) -> list[Entry]:
    """Every stream, table and field of that name, in any letter case. `STREAM.TABLE.FIELD`, or its end, narrows it."""
    path = tuple(name.strip().upper().split("."))

    def named(*full_path: str) -> bool:
        return full_path[-len(path) :] == path

    streams = [_stream(stream) for stream in STREAMS if named(stream)]
    tables = [_table(table) for table in TABLES if named(table.stream, table.name)]
    fields = [
        _field(table, column)
        for table in TABLES
        for column in table.columns.values()
        if named(table.stream, table.name, column.name.upper())
    ]
    return _merged([*streams, *tables, *fields])


def names() -> list[str]:
    """Every undotted name that `find` knows."""
    return sorted({*STREAMS, *NAMESAKES, *(column for table in TABLES for column in table.columns)})


def _stream(name: str) -> Entry:
    return Entry("stream", name, meanings.STREAMS[name], parts=tuple(map(_table, STREAMS[name].values())))


def _table(table: Table) -> Entry:
    fields = tuple(_field(table, column) for column in table.columns.values())
    return Entry("table", table.name, meanings.TABLES[table.name], (table.stream,), parts=fields)


def _field(table: Table, column: Column) -> Entry:
    keys = (f"{table.market}.{table.name}.{column.name}", f"{table.name}.{column.name}", column.name)
    about = next(meanings.FIELDS[key] for key in keys if key in meanings.FIELDS)
    older = tuple(kind for kind in column.older_types if kind != UNNAMED_TYPE)
    return Entry("field", column.name, about, (f"{table.stream}.{table.name}",), column.type, older)


def _merged(entries: Iterable[Entry]) -> list[Entry]:
    """Entries that differ only in where they stand become one."""
    merged: dict[Entry, Entry] = {}
    for entry in entries:
        first = merged.setdefault(_placeless(entry), entry._replace(places=()))
        merged[_placeless(entry)] = first._replace(places=first.places + entry.places)
    return list(merged.values())


def _placeless(entry: Entry) -> Entry:
    return entry._replace(places=(), parts=tuple(map(_placeless, entry.parts)))
