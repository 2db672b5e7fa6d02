"""The engine under test, with a tap on its journal, and the faults that can befall it."""

from contextlib import contextmanager

from plaza_core import Engine, PlazaError
from plaza_core.storage.verify import verify
from tests.simulation import world
from tests.storage.faults import failing_commit, without_sync


class _NoDatabase:
    """A store that keeps nothing, and fails when told to."""

    broken = False

    def commit(self, entries):
        if self.broken:
            raise PlazaError("the disk is full")

    def ready(self):
        pass

    close = ready


def tables_of(engine):
    """A database takes finished rows out of memory."""
    stored = not isinstance(engine._store, _NoDatabase | None)
    return {
        name: {_key(table, row): row for row in table.scan()} if stored else table.rows
        for name, table in engine._state.tables.items()
    }


def _key(table, row):
    key = tuple(getattr(row, name) for name in table.key_fields)
    return key if len(key) > 1 else key[0]


class Venue:
    """In memory, or with `db` on SQLite."""

    def __init__(self, router, db=None):
        self.router, self.db = router, db
        self._changes = []
        self._open()

    def _open(self):
        self.engine = Engine(world.reference(), router=self.router, db=self.db)
        if self.db:
            without_sync(self.engine)
        store = self.engine._store = self.engine._store or _NoDatabase()
        commit = store.commit

        def tapped(entries):
            self._changes = [(table.name, *change) for entry in entries for table, *change in entry.changes]
            commit(entries)

        store.commit = tapped

    def take_changes(self):
        """What the last commit was given: (table, key, row before, row after)."""
        changes, self._changes = self._changes, []
        return changes

    def restart(self):
        self.engine.close()
        self._open()

    @contextmanager
    def failing_commit(self, when):
        """`before` keeps nothing. With a database, `after` loses only the answer, and `unknown` the connection too."""
        if self.db:
            with failing_commit(self.engine, when):
                yield
        else:
            self.engine._store.broken = True
            try:
                yield
            finally:
                self.engine._store.broken = False

    def journal_faults(self):
        return verify(self.db).faults if self.db else []
