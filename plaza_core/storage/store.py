"""What an engine keeps its state in: as the one writer, or as a reader of one moment."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from messages_catalog.texts import storage as texts
from messages_catalog.wording import Phrase
from plaza_core.engine import Entry
from plaza_core.errors import PlazaError
from plaza_core.handlers.outcome import done
from plaza_core.state import State
from plaza_core.storage import journal, loading, values
from plaza_core.storage.address import Given
from plaza_core.storage.commits import Commit, NewReference, Origin
from plaza_core.storage.database import Database, DatabaseFailure, decoding
from plaza_core.storage.journal import Head
from plaza_core.storage.opening import closed_on_failure, open_as_writer, open_frozen, take_lock
from plaza_core.storage.reference_change import ReferenceChange
from plaza_core.storage.reference_data import Version, latest_version, write_reference
from plaza_core.storage.rows import SHAPES, Shape


def open_store(given: Given, state: State, *, read_only: bool, standby: bool) -> "Snapshot":
    """Fills an empty state."""
    with closed_on_failure(open_frozen(given) if read_only else open_as_writer(given, standby=standby)) as db:
        return Snapshot(db, state) if read_only else Writer(db, state)


class Snapshot:
    """The database as it stood when it was opened. New reference data takes effect in memory only."""

    def __init__(self, db: Database, state: State) -> None:
        self.db, self._state = db, state
        self.notes: list[Phrase] = []
        self._closed = False
        with decoding(db):
            last = journal.last_row(db)
            self.head = Head(last.seq, last.digest) if last else Head()
            if last:
                loading.load_live_rows(db, state)
                journal.restore_state(state, last)
            version = self._new_version()
        loading.serve_history(db, state, self.query, self._scan)
        if version:
            state.open_accounts()
            self._keep(NewReference(version, state.router))
            state.log.clear()

    def ready(self) -> None:
        if self._closed:
            raise PlazaError(texts.CLOSED(db=self.db.name))

    def commit(self, entries: list[Entry]) -> None:
        raise PlazaError(texts.READ_ONLY(db=self.db.name))

    def close(self) -> None:
        self._closed = True
        self.db.close()

    def query(self, sql: str, parameters: Sequence[Any]) -> list[Any]:
        return self.db.query(sql, parameters)

    def _scan(self, shape: Shape) -> Iterator[Any]:
        return loading.all_rows(self.db, shape)

    def _keep(self, reference: NewReference) -> None:
        """A reader stores nothing."""

    def _new_version(self) -> Version | None:
        """None if the reference data is the stored one."""
        db, state = self.db, self._state
        content = write_reference(state.reference)
        if not self.head.seq:
            return Version("{}", content)
        stored, is_routers = latest_version(db)
        if is_routers != state.router:
            raise PlazaError((texts.MADE_FOR_ROUTER if is_routers else texts.MADE_FOR_VENUE)(db=db.name))
        if stored.content == content:
            return None
        change = ReferenceChange(db, state, stored.read(), stored.retired_names())
        if obstacle := next(change.obstacles(), None):
            raise PlazaError(texts.STRANDED(db=db.name, why=obstacle))
        self.notes += change.notes()
        return Version(values.dumps({str(key): name for key, name in change.retired_names().items()}), content)


class Writer(Snapshot):
    """Memory always equals the journal up to `head`.

    After a failure the journal may go further: our own commit may have landed unheard, or a standby may have had its
    turn. So the writer is then in doubt, and before anything else it takes the lock again and catches up.
    """

    def __init__(self, db: Database, state: State) -> None:
        self.origin: Origin | None = None
        self._in_doubt = False
        super().__init__(db, state)

    def ready(self) -> None:
        if self._closed:
            super().ready()
        if self._in_doubt:
            self._reconnect()
            self._catch_up()
            self._in_doubt = False

    def commit(self, entries: list[Entry]) -> None:
        if not entries:
            return
        before, commit = self.head, Commit(self.head, self._state, entries, self.origin)
        try:
            try:
                self.db.write(commit.statements.items())
            except DatabaseFailure as failure:
                self._require_landed(commit.head, failure)
            self.head = commit.head
            for rows, key in commit.finished:
                del rows[key]
        except BaseException:
            # Also for Ctrl-C, which may come at any point of a commit. The engine now goes back to `before`.
            self.head, self._in_doubt = before, True
            raise

    def query(self, sql: str, parameters: Sequence[Any]) -> list[Any]:
        try:
            return self.db.query(sql, parameters)
        except BaseException:
            self._in_doubt = True
            raise

    def _keep(self, reference: NewReference) -> None:
        state = self._state
        self.commit([Entry(reference, state.now, done(state.now, "", {}), state.log[:])])

    def _scan(self, shape: Shape) -> Iterator[Any]:
        """On a connection of its own, so that the rows are those of this moment and the writer need not wait."""

        def rows() -> Iterator[Any]:
            with open_frozen(self.db.address) as db:
                yield None
                yield from loading.all_rows(db, shape)

        started = rows()
        next(started)
        return started

    def _reconnect(self) -> None:
        self.db.connect()
        take_lock(self.db)

    def _holds(self, head: Head) -> bool:
        return not head.seq or self.db.query("SELECT digest FROM plaza_journal WHERE seq = ?", (head.seq,)) == [
            (head.digest,)
        ]

    def _require_landed(self, head: Head, failure: DatabaseFailure) -> None:
        """Only with the lock in hand is the old session known to be over, and its commit done or undone."""
        try:
            self._reconnect()
            landed = self._holds(head)
            last = journal.last_row(self.db)
        except PlazaError:
            raise PlazaError(texts.MAYBE_COMMITTED(db=self.db.name, cause=failure.cause)) from None
        if not landed:
            raise PlazaError(texts.NOT_COMMITTED(db=self.db.name, cause=failure.cause)) from None
        self._in_doubt = cast(journal.JournalRow, last).seq != head.seq

    def _catch_up(self) -> None:
        state = self._state
        if not self._holds(self.head):
            raise PlazaError(texts.MOVED_ON(db=self.db.name))
        with decoding(self.db):
            for entry in journal.rows_after(self.db, self.head.seq):
                if entry.kind == journal.REFERENCE:
                    raise PlazaError(texts.MOVED_ON(db=self.db.name))
                for name, action, row in journal.changed_rows(entry):
                    table = state.tables[name]
                    table.load(
                        SHAPES[name].key_of(row), row if action != journal.DELETE and table.is_live(row) else None
                    )
                if entry.state:
                    journal.restore_state(state, entry)
                self.head = Head(entry.seq, entry.digest)
