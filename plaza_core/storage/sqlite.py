"""SQLite, with a write-ahead log that is synced at every commit."""

import os
import sqlite3
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from messages_catalog.texts import storage as texts
from plaza_core.errors import PlazaError
from plaza_core.storage.address import Address
from plaza_core.storage.database import Access, Batch, Database, NoDatabase

_MODES = {"read": "ro", "write": "rw", "create": "rwc"}
_PATIENCE = 10
"""Seconds to wait for another connection's transaction, such as a token's."""
_PAGE_SIZE = 2048


class SQLite(Database):
    dialect = "sqlite"
    driver_errors = (sqlite3.Error,)
    _begin_snapshot = "BEGIN"

    def __init__(self, address: Address, access: Access) -> None:
        # Every spelling of the path must come to the same lock, whatever the working directory becomes.
        self._path = Path(os.path.realpath(address.target))
        self._lock: sqlite3.Connection | None = None
        # SQLite takes a file of one byte for an empty one, and would write over it.
        if self._path.exists() and (not self._path.is_file() or self._path.stat().st_size == 1):
            raise PlazaError(texts.FOREIGN(db=address.name))
        if access != "create" and not self._path.exists():
            raise NoDatabase(address.name)
        super().__init__(address._replace(target=str(self._path)), access)

    def new_connection(self) -> sqlite3.Connection:
        uri = f"{self._path.as_uri()}?mode={_MODES[self.access]}"
        if self.access == "read" and not os.access(self._path.parent, os.W_OK) and not self._beside("-wal").exists():
            uri += "&immutable=1"  # A backup on a read-only disk has nowhere to put the log's index.
        connection = sqlite3.connect(uri, _PATIENCE, uri=True, isolation_level=None, check_same_thread=False)
        try:
            connection.execute("PRAGMA synchronous = FULL")
            connection.execute("PRAGMA fullfsync = ON")  # On macOS a plain sync stops at the disk's cache.
        except sqlite3.Error:
            connection.close()
            raise
        return connection

    def use_log(self) -> None:
        """The file remembers it. The page size matters only to a new one."""
        self.query(f"PRAGMA page_size = {_PAGE_SIZE}")
        self.query("PRAGMA journal_mode = WAL")

    def try_lock(self) -> bool:
        """An empty database beside ours is the lock, since SQLite can lock a file on every system."""
        if self._lock is not None:
            return True
        lock = None
        try:
            lock = sqlite3.connect(self._beside("-lock"), 0, isolation_level=None, check_same_thread=False)
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if lock:
                lock.close()
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                return False
            raise self.failure(error) from None
        self._lock = lock
        return True

    def close(self) -> None:
        super().close()
        lock, self._lock = self._lock, None
        if lock:
            lock.close()

    def table_names(self) -> set[str]:
        return {name for (name,) in self.query("SELECT name FROM sqlite_master")}

    def failure(self, error: Exception) -> PlazaError:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_NOTADB:
            return PlazaError(texts.FOREIGN(db=self.name))
        return super().failure(error)

    def _beside(self, suffix: str) -> Path:
        return self._path.with_name(self._path.name + suffix)

    def _query(self, sql: str, parameters: Sequence[Any]) -> list[Any]:
        found: list[Any] = self.connection.execute(sql, parameters).fetchall()
        return found

    def _write(self, batch: Batch) -> None:
        cursor = self.connection.cursor()
        cursor.execute("BEGIN IMMEDIATE")
        for sql, rows in batch:
            cursor.executemany(sql, rows)
        cursor.execute("COMMIT")
