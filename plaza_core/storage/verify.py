"""Whether a database follows from its journal: the digests chain, the replay agrees, and so do the tables."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from heapq import merge
from itertools import groupby, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from messages_catalog.texts import storage as texts
from messages_catalog.wording import Phrase
from plaza_core.storage import journal
from plaza_core.storage.address import Given
from plaza_core.storage.database import Database, DatabaseFailure, brief_error
from plaza_core.storage.journal import Head, JournalRow
from plaza_core.storage.loading import stored_rows
from plaza_core.storage.opening import open_frozen
from plaza_core.storage.reference_data import version_at
from plaza_core.storage.replay import Replay
from plaza_core.storage.rows import SHAPES, Shape, reader_of
from rules.fields import shown

MOST_FAULTS = 50


class Verdict(NamedTuple):
    """`entries` and `digest` tell how far the journal was found sound."""

    entries: int
    digest: str
    faults: list[Phrase]


def verify(given: Given, progress: Callable[[int, int], None] = lambda done, total: None) -> Verdict:
    """It stops at the first entry at fault, since nothing after that can be trusted to compare."""
    with (
        open_frozen(given) as db,
        TemporaryDirectory(prefix="plaza-verify-") as folder,
        closing(Replay(Path(folder, "replay.db"))) as replay,
    ):
        head, last = Head(), journal.last_row(db)
        for entry in journal.rows_after(db, 0):
            if fault := _fault_in_chain(head, entry) or _fault_in_replay(db, replay, entry):
                return Verdict(*head, [fault])
            head = Head(entry.seq, entry.digest)
            progress(entry.seq, last.seq if last else 0)
        return Verdict(*head, list(islice(_faults_in_tables(db, replay.db if last else None, last), MOST_FAULTS)))


def _fault_in_chain(head: Head, entry: JournalRow) -> Phrase | None:
    if entry.seq != head.seq + 1:
        return texts.ENTRY_MISSING(seq=head.seq + 1)
    return texts.ENTRY_ALTERED(seq=entry.seq) if journal.digest_of(head.digest, entry[:-1]) != entry.digest else None


def _fault_in_replay(db: Database, replay: Replay, entry: JournalRow) -> Phrase | None:
    try:
        if entry.kind != journal.REFERENCE:
            return _difference(entry, replay.take(entry))
        version = version_at(db, entry.seq)
        if version is None or version.digest != entry.read_record()["digest"]:
            return texts.REFERENCE_ALTERED(seq=entry.seq)
        return _difference(entry, replay.take_reference(entry, version))
    except DatabaseFailure:
        raise
    except Exception as error:
        # An entry that someone has forged, digests and all, can make anything fail.
        return texts.ENTRY_UNREADABLE(seq=entry.seq, cause=brief_error(error))


def _difference(stored: JournalRow, replayed: JournalRow | None) -> Phrase | None:
    assert replayed
    if stored[:2] == replayed[:2] and stored[6:13] == replayed[6:13] and stored.state in (None, replayed.state):
        return None
    ours, theirs = _meaning(stored), _meaning(replayed)
    for part in {**ours, **theirs}:
        if ours.get(part) != theirs.get(part) and (stored.state or part != "state"):
            return texts.REPLAY_DIFFERS(
                seq=stored.seq, part=part, stored=_shown(ours.get(part)), replayed=_shown(theirs.get(part))
            )
    return None


def _meaning(entry: JournalRow) -> dict[str, object]:
    """What a later version must reproduce. It may word a reply otherwise, or make its changes in another order."""
    parts = {name: getattr(entry, name) for name in ("seq", "at", "ok", "reply_num", "record_id", "status")}
    parts["violations"] = " ".join(str(found.reply_num) for found in entry.read_reply().violations)
    changes = {
        (name, *stored[: SHAPES[name].key_size]): (action, stored) for name, action, *stored in entry.read_changes()
    }
    for key, (action, stored) in changes.items():
        fields = {} if action == journal.DELETE else SHAPES[key[0]].named(stored)
        parts |= {f"{' '.join(map(str, key))}.{name}": value for name, value in fields.items()}
    return parts | {"state": entry.state}


def _shown(value: object) -> str:
    return "—" if value is None else shown(value)


def _faults_in_tables(db: Database, replayed: Database | None, last: JournalRow | None) -> Iterator[Phrase]:
    if last and not last.state:
        yield texts.ENTRY_MISSING(seq=last.seq + 1)
    versions = "SELECT seq FROM plaza_reference"
    for (seq,) in set(db.query(versions)) - set(replayed.query(versions) if replayed else ()):
        yield texts.ROW_EXTRA(table="Reference", key=[seq])
    for shape in SHAPES.values():
        yield from _faults_in_table(
            shape, stored_rows(db, shape), stored_rows(replayed, shape) if replayed else iter(())
        )


def _faults_in_table(shape: Shape, stored: Iterator[Any], replayed: Iterator[Any]) -> Iterator[Phrase]:
    def key_of(item: tuple[bool, Sequence[Any]]) -> list[tuple[str, Any]]:
        # A cell of SQLite can hold any type, and the types' names sort where their values would not.
        return [(type(part).__name__, part) for part in item[1][: shape.key_size]]

    both = merge(((True, row) for row in stored), ((False, row) for row in replayed), key=key_of)
    for key, group in groupby(both, key_of):
        rows, place = dict(group), {"table": shape.name, "key": [shown(part) for _, part in key]}
        if len(rows) == 1:
            yield (texts.ROW_EXTRA if True in rows else texts.ROW_MISSING)(**place)
        elif rows[True] != rows[False]:
            for column, ours, theirs in zip(shape.sql_columns, rows[True], rows[False], strict=True):
                if ours != theirs and not _is_same(reader_of(column), column.kind, ours, theirs):
                    yield texts.ROW_DIFFERS(**place, column=column.name, stored=_shown(ours), replayed=_shown(theirs))


def _is_same(read: Callable[[Any], Any], kind: str, stored: object, replayed: object) -> bool:
    """The two databases may spell one time or one zero differently."""
    try:
        return kind in ("moment", "decimal") and isinstance(stored, str) and bool(read(stored) == read(replayed))
    except (ValueError, ArithmeticError):
        return False
