"""Runs a file into a database so that no record of it is applied twice.

A file is known by its records, not by its name. Each entry names the entry of the record before it in its file, so
the journal holds a tree of every file that was run, and to resume is to walk down that tree for as long as it fits.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import Any, NamedTuple

from messages_catalog.replies import Reply
from messages_catalog.texts import storage as texts
from plaza_core.engine import Engine
from plaza_core.errors import PlazaError
from plaza_core.parsing import read
from plaza_core.storage import journal, values
from plaza_core.storage.commits import Origin
from plaza_core.storage.database import PAGE, decoding
from plaza_core.storage.journal import JournalRow
from plaza_core.storage.store import Writer
from rules.fields import shown

_START = 0
_NAME_SIZE = 80


class Walk(NamedTuple):
    """How far a batch of records was run before. `other` is what stood in the place of the first that was not."""

    known: list[JournalRow]
    other: JournalRow | None


class FileRun:
    """`waits` is for a pipe, whose records come one at a time. With `again` the file starts a new branch."""

    def __init__(self, engine: Engine, source: str, *, again: bool, waits: bool) -> None:
        assert isinstance(engine._store, Writer)
        self._engine, self._writer, self._name, self._waits = engine, engine._store, source, waits
        self._source = shown(source[-_NAME_SIZE:])
        self._last, self._is_new, self._has_effect = _START, again, False
        self._followers: dict[int, list[JournalRow]] = {}
        self._known_through = range(0)
        self.resumed = 0
        """Records that got their stored reply."""

    def answer(self, lines: Sequence[int], records: Sequence[Any]) -> list[Reply]:
        """For the file's next records, with one commit for those that are new."""
        with decoding(self._writer.db):
            known = [] if self._is_new else self._resume(lines, records)
            replies = [entry.read_reply() for entry in known]
        self.resumed += len(known)
        if len(known) < len(records):
            self._is_new, self._writer.origin = True, Origin(self._source, self._last, lines[len(known) :])
            try:
                replies += self._engine.submit_many(records[len(known) :])
            finally:
                self._writer.origin = None
            self._last = self._writer.head.seq
        return replies

    def _resume(self, lines: Sequence[int], records: Sequence[Any]) -> list[JournalRow]:
        written = [values.write_record(record) for record in records]
        known, other = self._walk(written)
        # A file that ended in a refused line, such as a half-written one, may go on from there in any way.
        if other and (other.ok or self._entries_after(other.seq)):
            if self._has_effect or self._mostly_repeats(other, written[len(known) :]):
                raise PlazaError(texts.EDITED(file=self._name, earlier=other.source, line=lines[len(known)]))
            # Another file, then. What it shares with that one does no harm twice, and deserves today's replies.
            known = []
        self._last = known[-1].seq if known else self._last
        return known

    def _walk(self, written: list[str]) -> Walk:
        known: list[JournalRow] = []
        for text in written:
            last = known[-1].seq if known else self._last
            choices = self._first_entries(text) if last == _START else self._entries_after(last)
            same = [entry for entry in choices if _same(entry.record, text)]
            if choices and not same and last != _START and not self._has_effect:
                same = self._in_other_runs(last, text)
            if not same:
                return Walk(known, choices[-1] if choices else None)
            known.append(same[-1] if len(same) == 1 else self._likeliest(same, written[len(known) :]))
            self._has_effect = self._has_effect or _counts_each_time(known[-1])
        return Walk(known, None)

    def _in_other_runs(self, last: int, text: str) -> list[JournalRow]:
        """Several files may have this one's harmless start, and we may have followed the wrong one so far."""
        db, path = self._writer.db, [text]
        while last != _START:
            ((record, last),) = db.query("SELECT record, follows FROM plaza_journal WHERE seq = ?", (last,))
            path.append(record)
        found = self._first_entries(path.pop())
        for record in reversed(path):
            followers = (entry for before in found for entry in journal.select(db, "WHERE follows = ?", (before.seq,)))
            found = [entry for entry in followers if _same(entry.record, record)]
        return sorted(found)

    def _likeliest(self, starts: list[JournalRow], written: list[str]) -> JournalRow:
        """Of the runs that go on with the same record: the one that shares most of this batch.

        But a run with --again may have been cut short. So the latest is taken if it has our name and fits to its end.
        """
        pairs = zip(written, self._branch(starts[-1]), strict=False)
        if starts[-1].source == self._source and all(_same(entry.record, text) for text, entry in pairs):
            return starts[-1]
        return max(reversed(starts), key=lambda start: _shared(self._branch(start), written))

    def _branch(self, entry: JournalRow) -> Iterator[JournalRow]:
        yield entry
        while choices := self._entries_after(entry.seq):
            entry = choices[-1]
            yield entry

    def _first_entries(self, text: str) -> list[JournalRow]:
        """Those with this record, or else the latest file of this name, of which ours may be an edit."""
        db, first = self._writer.db, f"WHERE follows = {_START}"
        alike = journal.select(db, f"{first} AND (length(record) = ? OR ok = 0) ORDER BY seq", (len(text),))
        return [entry for entry in alike if _same(entry.record, text)] or journal.select(
            db, f"{first} AND source = ? ORDER BY seq DESC LIMIT 1", (self._source,)
        )

    def _entries_after(self, seq: int) -> list[JournalRow]:
        if seq not in self._known_through:
            self._known_through, self._followers = range(seq, seq + PAGE), {}
            span = "WHERE follows >= ? AND follows < ? ORDER BY follows, seq"
            for entry in journal.select(self._writer.db, span, (seq, seq + PAGE)):
                self._followers.setdefault(entry.follows or _START, []).append(entry)
        return self._followers.get(seq, [])

    def _mostly_repeats(self, other: JournalRow, written: list[str]) -> bool:
        """Whether this is that run with a record changed, added or removed near its start."""
        if self._waits:
            return False
        ours = set(map(_essence, written))
        theirs = {_essence(entry.record) for entry in islice(self._branch(other), PAGE) if _counts_each_time(entry)}
        return bool(ours & theirs) and 2 * len(ours & theirs) >= min(len(ours), len(theirs))


def _same(stored: str, written: str) -> bool:
    return stored == written or _essence(stored) == _essence(written)


def _essence(text: str) -> object:
    """The order of a record's fields does not matter, nor the words in which a line was found unreadable."""
    record = values.loads(text)
    if not isinstance(record, dict):
        return text
    return frozenset((name, name == "$unreadable" or values.dumps(value)) for name, value in record.items())


def _shared(branch: Iterator[JournalRow], written: list[str]) -> int:
    return sum(takewhile(bool, (_same(entry.record, text) for text, entry in zip(written, branch, strict=False))))


def _counts_each_time(entry: JournalRow) -> bool:
    """Whether to apply it a second time would be to do a second thing."""
    if not entry.ok:
        return False
    message = read(entry.read_record())[0].__dict__
    return message.get("msg") not in ("Tick", "Fill", "OrderEnd") and not message.get("request_id")
