"""Reads a database beside its writer: the journal after a sequence number, and the long tables page by page."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from threading import Lock
from typing import Any, NamedTuple, Self

from messages_catalog.records import Execution, Trade
from messages_catalog.replies import Reply
from plaza_core import views
from plaza_core.storage import journal, loading
from plaza_core.storage.address import Given
from plaza_core.storage.database import PAGE, Database, DatabaseFailure, decoding
from plaza_core.storage.opening import open_existing, open_frozen
from plaza_core.storage.rows import SHAPES, Shape

HISTORY_TABLES = ("Trade", "Fill", "AssetIO")
_LARGEST_SEQ = 2**63 - 1


class RowChange(NamedTuple):
    """`row` is the row afterwards, or for a deletion the row as it was."""

    table: str
    action: str
    row: Any


class JournalEntry(NamedTuple):
    seq: int
    at: datetime
    kind: str
    record: Any
    reply: Reply
    changes: list[RowChange]


class Page(NamedTuple):
    rows: list[views.Row]
    next: str | None


class SharedConnection:
    """One connection for any thread, made anew after a failure."""

    def __init__(self, db: Database) -> None:
        self._db, self._lock, self._broken = db, Lock(), False

    @contextmanager
    def _using(self) -> Iterator[Database]:
        with self._lock, decoding(self._db):
            if self._broken:
                self._db.connect()
                self._broken = False
            try:
                yield self._db
            except DatabaseFailure:
                self._broken = True
                raise

    def close(self) -> None:
        with self._lock:
            self._broken = False
            self._db.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class Reader(SharedConnection):
    """Each call sees whatever has been committed by then."""

    def __init__(self, given: Given) -> None:
        super().__init__(open_existing(given))

    def last_seq(self) -> int:
        with self._using() as db:
            return db.query("SELECT max(seq) FROM plaza_journal")[0][0] or 0

    def entries(self, after: int = 0, limit: int = PAGE) -> list[JournalEntry]:
        """With their changes to the tables that `views` shows."""
        with self._using() as db:
            found = journal.select(db, "WHERE seq > ? ORDER BY seq LIMIT ?", (min(after, _LARGEST_SEQ), limit))
            return [_entry(row) for row in found]

    def page(self, name: str, firm: str | None = None, after: str | None = None, limit: int = PAGE) -> Page:
        """`limit` rows are read, so a firm's share of them may be none while more are to come."""
        if name not in HISTORY_TABLES or limit < 1:
            raise ValueError(f"only {', '.join(HISTORY_TABLES)} come in pages, of one row or more")
        shape = SHAPES[name]
        key = None if after is None else _key_in(after, shape)
        with self._using() as db:
            stored = loading.page_of(db, shape, key, limit + 1)
            seen = [views.seen_by(firm, name, shape.read(row)) for row in stored[:limit]]
        last = _cursor(stored[limit - 1][: shape.key_size]) if len(stored) > limit else None
        return Page([row for row in seen if row], last)


def _entry(row: journal.JournalRow) -> JournalEntry:
    changes = [RowChange(*change) for change in journal.changed_rows(row) if change[0] in views.COLUMNS]
    return JournalEntry(row.seq, row.moment, row.kind, row.read_record(), row.read_reply(), changes)


def _cursor(key: Sequence[Any]) -> str:
    """A key is an id, and for a fill also a text. Hex keeps that safe in a URL."""
    return ".".join([str(key[0]), *(text.encode().hex() for text in key[1:])])


def _key_in(cursor: str, shape: Shape) -> list[Any]:
    number, *rest = cursor.split(".")
    texts = [bytes.fromhex(part).decode() for part in rest]
    if len(texts) != shape.key_size - 1 or not 0 <= int(number) <= _LARGEST_SEQ or "\x00" in "".join(texts):
        raise ValueError("not a place in this table")
    return [int(number), *texts]


def trades_and_fills(given: Given) -> Iterator[Trade | Execution]:
    """Of one moment: every trade by id, then every fill that a router was told of."""
    with open_frozen(given) as db:
        yield from loading.all_rows(db, SHAPES["Trade"])
        yield from loading.all_rows(db, SHAPES["Fill"])
