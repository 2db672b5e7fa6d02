"""PostgreSQL. The writer's lock belongs to the session that writes, so a writer that has lost it cannot commit."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.types.string import TextLoader

from messages_catalog.texts import storage as texts
from plaza_core.errors import PlazaError
from plaza_core.storage.address import Address
from plaza_core.storage.database import Access, Batch, Database

_LOCK_CLASS = 0x504C415A
_DEFAULTS = {
    "application_name": "plaza",
    "connect_timeout": 10,
    "keepalives_idle": 10,
    "keepalives_interval": 2,
    "keepalives_count": 5,
    "tcp_user_timeout": 20_000,
}
# The keepalives let the server see that a writer's machine has died, and free its lock.
_SESSION = """
    SET DateStyle = ISO; SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 5;
    SET tcp_user_timeout = 20000;
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'"""


@lru_cache(maxsize=256)
def _with_its_marks(sql: str) -> str:
    return sql.replace("?", "%s")


class Postgres(Database):
    dialect = "postgresql"
    driver_errors = (psycopg.Error,)
    _begin_snapshot = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"

    def __init__(self, address: Address, access: Access) -> None:
        try:
            given = conninfo_to_dict(address.target)
        except (psycopg.Error, UnicodeError):
            # libpq's own words would quote the URL.
            raise PlazaError(texts.BAD_URL()) from None
        self.settings: dict[str, Any] = _DEFAULTS | given | {"client_encoding": "utf8"}
        super().__init__(address, access)

    def new_connection(self) -> psycopg.Connection[Any]:
        connection = psycopg.connect(autocommit=True, **self.settings)
        try:
            encoding = connection.info.parameter_status("server_encoding")
            if encoding not in ("UTF8", "SQL_ASCII"):
                raise PlazaError(texts.WEAK_ENCODING(db=self.name, encoding=encoding))
            connection.execute(_SESSION)
            if self.access == "read":
                connection.execute("SET default_transaction_read_only = on")
        except BaseException:
            connection.close()
            raise
        for kind in ("numeric", "date", "timestamp"):
            connection.adapters.register_loader(kind, TextLoader)
        return connection

    def try_lock(self) -> bool:
        """Each schema is a database of ours, with a writer of its own."""
        lock = "SELECT pg_try_advisory_lock(?, oid::int) FROM pg_namespace WHERE nspname = current_schema()"
        found = self.query(lock, (_LOCK_CLASS,))
        if not found:
            raise self.failure(LookupError("no schema of the search_path exists"))
        return bool(found[0][0])

    def table_names(self) -> set[str]:
        tables = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
        return {name for (name,) in self.query(tables)}

    def _query(self, sql: str, parameters: Sequence[Any]) -> list[Any]:
        cursor = self.connection.execute(_with_its_marks(sql), parameters or None)
        return list(cursor) if cursor.description else []

    def _write(self, batch: Batch) -> None:
        connection = self.connection
        with connection.pipeline(), connection.cursor() as cursor:
            cursor.execute("BEGIN")
            for sql, rows in batch:
                cursor.executemany(_with_its_marks(sql), rows)
            cursor.execute("COMMIT")
