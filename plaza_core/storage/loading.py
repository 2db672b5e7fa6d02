"""Brings the live rows into memory, and serves the others from the database when they are asked for."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from messages_catalog.records import Request
from plaza_core.parsing import read
from plaza_core.state import State
from plaza_core.storage import journal
from plaza_core.storage.database import PAGE, Database, decoding
from plaza_core.storage.rows import SHAPES, Shape, marks

Query = Callable[[str, Sequence[Any]], list[Any]]


def page_of(db: Database, shape: Shape, after: Sequence[Any] | None, size: int = PAGE, live: bool = False) -> list[Any]:
    """Stored rows in the order of their keys."""
    conditions = ["live = 1"] * live + [f"({shape.key}) > ({marks(shape.key_size)})"] * (after is not None)
    where = f"WHERE {' AND '.join(conditions)}" if conditions else ""
    return db.query(f"{shape.select} {where} ORDER BY {shape.key} LIMIT {size:d}", after or ())


def stored_rows(db: Database, shape: Shape, *, live: bool = False) -> Iterator[Sequence[Any]]:
    page = page_of(db, shape, None, live=live)
    while page:
        yield from page
        page = page_of(db, shape, page[-1][: shape.key_size], live=live) if len(page) == PAGE else []


def all_rows(db: Database, shape: Shape) -> Iterator[Any]:
    with decoding(db):
        yield from map(shape.read, stored_rows(db, shape))


def load_live_rows(db: Database, state: State) -> None:
    for shape in SHAPES.values():
        if shape.stored.at_start != "none":
            load = state.tables[shape.name].load
            for row in map(shape.read, stored_rows(db, shape, live=shape.has_live)):
                load(shape.key_of(row), row)


def serve_history(db: Database, state: State, query: Query, scan: Callable[[Shape], Iterator[Any]]) -> None:
    def get(rows: dict[Any, Any], shape: Shape, key: Any) -> Any:
        if row := rows.get(key):
            return row
        if shape.key_size == 1 and not 0 < key <= state.counters[shape.name]:
            return None
        for stored in query(shape.select_one, key if shape.key_size > 1 else (key,)):
            with decoding(db):
                return _request(query, *stored) if shape.row_type is Request else shape.read(stored)
        return None

    for shape in SHAPES.values():
        if shape.stored.at_start != "all":
            table = state.tables[shape.name]
            table.get, table.scan = partial(get, table.rows, shape), partial(scan, shape)
    state.requests.scan = lambda: (_request(query, *stored) for stored in stored_rows(db, SHAPES["Request"]))


def _request(query: Query, firm_name: str, request_id: str, seq: int) -> Request:
    entry = journal.JournalRow(*query(f"{journal.SELECT} WHERE seq = ?", (seq,))[0])
    message, faults = read(entry.read_record())
    content = message.__dict__ | {fault.field: fault.got for fault in faults if fault.field}
    return Request(firm_name=firm_name, request_id=request_id, content=content, reply=entry.read_reply())
