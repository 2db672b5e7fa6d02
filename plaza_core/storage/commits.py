"""Turns entries into the statements of one commit."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from messages_catalog.records import Setting
from plaza_core.engine import Entry
from plaza_core.state import State
from plaza_core.storage import journal, values
from plaza_core.storage.journal import DELETE, INSERT, UPDATE, Head
from plaza_core.storage.reference_data import KEEP, Version
from plaza_core.storage.rows import SHAPES, moment_text

_NOWHERE = None, None, None


class NewReference(NamedTuple):
    """Stands in the place of a record, as a Setting does for a change of the controls."""

    version: Version
    router: bool


class Origin(NamedTuple):
    """The file that a commit's records come from, and the entry of the record before them."""

    source: str
    follows: int
    lines: Sequence[int]


class Commit:
    def __init__(self, head: Head, state: State, entries: Sequence[Entry], origin: Origin | None = None) -> None:
        self.finished: list[tuple[dict[Any, Any], Any]] = []
        """Rows that memory no longer needs, once this is durable: each table's rows, and the key."""
        rows: list[Sequence[Any]] = []
        self.statements = {journal.APPEND: rows}
        self._written: dict[tuple[Any, Any], tuple[list[Any], Any, int]] = {}
        seq, digest = head
        for index, (record, at, reply, changes) in enumerate(entries):
            seq += 1
            kind, text = self._record(record, seq)
            fields = (
                seq,
                moment_text(at),
                kind,
                *((seq - 1 if index else origin.follows, origin.source, origin.lines[index]) if origin else _NOWHERE),
                +reply.ok,
                +reply.reply_num,
                reply.id,
                reply.status and f"{reply.status}",
                text,
                values.write_reply(reply, at),
                self._changes(changes, seq) if changes else "[]",
                journal.write_state(state) if index == len(entries) - 1 else None,
            )
            digest = journal.digest_of(digest, fields)
            rows.append((*fields, digest))
        self.head = Head(seq, digest)
        self._write_tables()

    def _record(self, record: Any, seq: int) -> tuple[str, str]:
        kind = type(record)
        if kind is NewReference:
            self.statements[KEEP] = [(seq, *record.version)]
            return journal.REFERENCE, values.dumps({"router": record.router, "digest": record.version.digest})
        return (journal.CONTROLS, record.value) if kind is Setting else (journal.MESSAGE, values.write_record(record))

    def _changes(self, changes: Any, seq: int) -> str:
        listed = []
        for table, key, before, after in journal.net_changes(changes):
            stored = SHAPES[table.name].write(after or before)
            listed.append([table.name, DELETE if after is None else INSERT if before is None else UPDATE, *stored])
            self._written[table, key] = stored, after, seq
        return values.dumps(listed)

    def _write_tables(self) -> None:
        """A row that several entries changed is written once."""
        add = self.statements.setdefault
        for (table, key), (stored, row, seq) in self._written.items():
            shape = SHAPES[table.name]
            if row is None:
                add(shape.delete, []).append(stored[: shape.key_size])
                continue
            stored.append(seq)
            live = table.is_live(row)
            if shape.has_live:
                stored.append(int(live))
            if not live:
                self.finished.append((table.rows, key))
            add(shape.upsert, []).append(stored)
