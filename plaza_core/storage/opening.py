"""Opens a database of ours, and no other: for reading, or as its one writer."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from messages_catalog.texts import storage as texts
from plaza_core.errors import PlazaError
from plaza_core.storage.address import Address, Given
from plaza_core.storage.database import Access, Database, NoDatabase, connect
from plaza_core.storage.format1 import REVISION, VERSION_TABLE
from plaza_core.storage.sqlite import SQLite

SQLITE_SCHEMA = Path(__file__).with_name("migrations") / "sqlite.sql"
"""What the migrations make of an empty file. It spares a new database the import of Alembic."""
_GRACE = 1.0
"""Seconds in which the lock of a writer that has just died comes free."""
_POLL = 0.05


@contextmanager
def closed_on_failure(db: Database) -> Iterator[Database]:
    try:
        yield db
    except BaseException:
        db.close()
        raise


def open_existing(given: Given | Address, access: Access = "read") -> Database:
    with closed_on_failure(connect(given, access)) as db:
        if not _is_set_up(db):
            raise NoDatabase(db.name)
        return db


def open_frozen(given: Given | Address) -> Database:
    """Read-only, and as it is at this moment, whatever a writer does next."""
    with closed_on_failure(open_existing(given)) as db:
        db.freeze()
        return db


def open_as_writer(given: Given, *, standby: bool = False) -> Database:
    """Creates the database if there is none."""
    with closed_on_failure(connect(given, "create")) as db:
        _is_set_up(db)  # Someone else's file is refused before a lock appears beside it.
        take_lock(db, standby=standby)
        if isinstance(db, SQLite):
            db.use_log()
        if not _is_set_up(db):
            _set_up(db)
        return db


def take_lock(db: Database, *, standby: bool = False) -> None:
    deadline = time.monotonic() + _GRACE
    while not db.try_lock():
        if not standby and time.monotonic() > deadline:
            raise PlazaError(texts.SECOND_WRITER(db=db.name))
        time.sleep(_POLL)


def _is_set_up(db: Database) -> bool:
    """False for an empty database. Raises for one that we cannot use."""
    tables = db.table_names()
    if not tables:
        return False
    found = db.query(f"SELECT version_num FROM {VERSION_TABLE}") if VERSION_TABLE in tables else []
    if not found:
        raise PlazaError(texts.FOREIGN(db=db.name))
    if found != [(REVISION,)]:
        raise PlazaError(texts.NEWER(db=db.name, found=found[0][0], known=REVISION))
    return True


def _set_up(db: Database) -> None:
    """In one transaction, so that a crash leaves the database empty."""
    if isinstance(db, SQLite):
        statements = SQLITE_SCHEMA.read_text(encoding="utf-8").split(";\n\n")
        for statement in ("BEGIN IMMEDIATE", *statements, "COMMIT"):
            db.query(statement)
    else:
        from plaza_core.storage.migrations import upgrade

        upgrade(db)
