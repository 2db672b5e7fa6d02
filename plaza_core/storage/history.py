"""A record's life, from the journal."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from messages_catalog.replies import Reply
from plaza_core.parsing import read
from plaza_core.storage import journal
from plaza_core.storage.database import PAGE, Database, decoding
from plaza_core.storage.journal import JournalRow
from plaza_core.storage.rows import SHAPES

MESSAGES_ABOUT = {
    "Trade": ("MsgTrade", "MsgTradeSingle"),
    "Quote": ("MsgOrder", "MsgQuoteS", "Fill", "OrderEnd"),
    "RepoQuotes": ("MsgRepoQuotes",),
    "AssetIO": (),
}
"""The tables whose records have an id, and the messages whose `id` is one of theirs."""
BY_TIME = "time"
_LARGEST_ID = 2**63 - 1


class Step(NamedTuple):
    """`cause` is the entry's kind, or BY_TIME. With no `after`, a message named the record and left it as it was."""

    entry: JournalRow
    at: datetime
    cause: str
    before: Any
    after: Any

    @property
    def fields(self) -> Mapping[str, Any]:
        """Of the message, as far as it could be read."""
        return read(self.entry.read_record())[0].__dict__ if self.cause == journal.MESSAGE else {}

    @property
    def reply(self) -> Reply | None:
        return self.entry.read_reply() if self.cause == journal.MESSAGE else None


def life_of(db: Database, table: str, record_id: int) -> list[Step]:
    """Empty if there is no such record."""
    shape = SHAPES[table]
    if not 0 < record_id <= _LARGEST_ID or not db.query(shape.select_one, (record_id,)):
        return []
    steps: list[Step] = []
    row: Any = None
    with decoding(db):
        for entry in reversed(list(_entries_back_to_its_first(db, table, record_id))):
            by_message = False
            for _, _, *stored in _changes_of(entry, table, record_id):
                timed = row is not None and row.due is not None and row.due <= entry.moment
                before, row = row, shape.read(stored)
                steps.append(
                    Step(entry, before.due if timed else entry.moment, BY_TIME if timed else entry.kind, before, row)
                )
                by_message |= not timed
            if not by_message and _names(entry, table, record_id):
                steps.append(Step(entry, entry.moment, entry.kind, row, None))
    return steps


def _entries_back_to_its_first(db: Database, table: str, record_id: int) -> Iterator[JournalRow]:
    """The database sifts by text, and lets a few through that are not about the record."""
    spellings = f"{record_id},", f"{record_id}}}", f'"{record_id}"'
    patterns = f'%["{table}","______",{record_id},%', *(f'%"id":{spelling}%' for spelling in spellings)
    mentions = "changes LIKE ?" + " OR record LIKE ?" * len(spellings)
    top = db.query("SELECT max(seq) FROM plaza_journal")[0][0]
    for end in range(top, 0, -20 * PAGE):
        span = f"WHERE seq <= ? AND seq > ? AND ({mentions}) ORDER BY seq DESC"
        for entry in journal.select(db, span, (end, end - 20 * PAGE, *patterns)):
            yield entry
            if any(change[1] == journal.INSERT for change in _changes_of(entry, table, record_id)):
                return


def _changes_of(entry: JournalRow, table: str, record_id: int) -> list[list[Any]]:
    return [change for change in entry.read_changes() if change[0] == table and change[2] == record_id]


def _names(entry: JournalRow, table: str, record_id: int) -> bool:
    fields = read(entry.read_record())[0].__dict__ if entry.kind == journal.MESSAGE else {}
    return fields.get("msg") in MESSAGES_ABOUT[table] and fields.get("id") == record_id
