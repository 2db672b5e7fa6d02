"""Failures of a commit, injected between an engine and its own database."""

from contextlib import contextmanager
from unittest.mock import patch

from plaza_core.storage.database import DatabaseFailure


@contextmanager
def failing_commit(engine, when):
    """`before`: it never lands. `after`: it lands, and its answer is lost. `unknown`: and so is the database."""
    db = engine._store.db
    write, connect = db.write, db.connect
    lost = []

    def fail(*_):
        raise DatabaseFailure(db.name, "injected")

    def cut_short(batch):
        """The rows are written, so only a real rollback undoes them."""
        yield from batch
        fail()

    def failing_write(batch):
        lost.append(True)
        write(cut_short(batch) if when == "before" else batch)
        fail()

    def failing_connect():
        return fail() if lost and when == "unknown" else connect()

    with patch.object(db, "write", failing_write), patch.object(db, "connect", failing_connect):
        yield


def without_sync(engine):
    engine._store.db.query("PRAGMA synchronous = OFF")
    return engine
