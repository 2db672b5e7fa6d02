"""The journal's rows: how an entry is written, chained to the one before it, and read."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from hashlib import sha256
from operator import itemgetter
from typing import Any, NamedTuple

from messages_catalog.replies import Reply
from plaza_core.state import State
from plaza_core.state.table import Change
from plaza_core.storage import values
from plaza_core.storage.database import PAGE, Database
from plaza_core.storage.format1 import COUNTERS, JOURNAL
from plaza_core.storage.rows import SHAPES, marks, names

MESSAGE, CONTROLS, REFERENCE = "message", "controls", "reference"
INSERT, UPDATE, DELETE = "insert", "update", "delete"
STATUS_FIELDS = {"Trade": "status", "Quote": "state", "RepoQuotes": "state"}
SELECT = f"SELECT {names(JOURNAL.columns)} FROM plaza_journal"
APPEND = f"INSERT INTO plaza_journal ({names(JOURNAL.columns)}) VALUES ({marks(len(JOURNAL.columns))})"
_DIGEST_SIZE = 32
_DIGESTED = "%s\n" * len(JOURNAL.columns)
_row_of = itemgetter(0, 1)
_counters_of = itemgetter(*COUNTERS)


class Head(NamedTuple):
    """Where a journal ends."""

    seq: int = 0
    digest: str = ""


class JournalRow(NamedTuple):
    """As it is stored. `follows` is the entry of the record before it in its file, and 0 for a file's first."""

    seq: int
    at: str
    kind: str
    follows: int | None
    source: str | None
    line: int | None
    ok: int
    reply_num: int
    record_id: int
    status: str | None
    record: str
    reply: str
    changes: str
    state: str | None
    """The counters and the clock's manner, in the last entry of each commit."""
    digest: str

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.at)

    def read_record(self) -> Any:
        return values.read_record(self.record)

    def read_reply(self) -> Reply:
        return values.read_reply(
            self.reply,
            ok=bool(self.ok),
            reply_num=self.reply_num,
            record_id=self.record_id,
            status=self.status,
            at=self.moment,
        )

    def read_changes(self) -> list[list[Any]]:
        """Each is a table's name, an action, and the row's stored values: after it, or before a deletion."""
        changes: list[list[Any]] = values.loads(self.changes)
        return changes


def digest_of(previous: str, fields: Sequence[object]) -> str:
    """Of an entry's columns but the last. None of them holds a line break."""
    return sha256((_DIGESTED % (previous, *fields)).encode()).hexdigest()[:_DIGEST_SIZE]


def net_changes(changes: Sequence[Change]) -> Sequence[Change]:
    """One change for each row, or for each status that a record passed through."""
    if len(set(map(_row_of, changes))) == len(changes):
        return changes
    net: list[Change] = []
    latest: dict[tuple[object, object], int] = {}
    for table, key, before, after in changes:
        index, status = latest.get((table, key)), STATUS_FIELDS.get(table.name)
        if index is None or (status and getattr(before, status) != getattr(after, status)):
            latest[table, key] = len(net)
            net.append((table, key, before, after))
        else:
            net[index] = table, key, net[index][2], after
    return [change for change in net if change[2] is not None or change[3] is not None]


def write_state(state: State) -> str:
    return values.dumps((int(state.follows_records), *_counters_of(state.counters)))


def restore_state(state: State, last: JournalRow) -> None:
    follows_records, *counters = values.loads(last.state or "")
    state.now, state.follows_records = last.moment, bool(follows_records)
    state.counters.update(zip(COUNTERS, counters, strict=True))


def select(db: Database, condition: str, parameters: Iterable[object] = ()) -> list[JournalRow]:
    return [JournalRow(*row) for row in db.query(f"{SELECT} {condition}", tuple(parameters))]


def last_row(db: Database) -> JournalRow | None:
    return next(iter(select(db, "ORDER BY seq DESC LIMIT 1")), None)


def rows_after(db: Database, seq: int) -> Iterator[JournalRow]:
    while page := select(db, f"WHERE seq > ? ORDER BY seq LIMIT {PAGE}", (seq,)):
        yield from page
        seq = page[-1].seq


def changed_rows(row: JournalRow) -> Iterator[tuple[str, str, Any]]:
    """Table, action and row. A request is left out: it is the entry itself."""
    for table, action, *stored in row.read_changes():
        if table != "Request":
            yield table, action, SHAPES[table].read(stored)
