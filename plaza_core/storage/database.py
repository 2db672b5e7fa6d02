"""One connection, on the bare driver: SQLAlchemy takes longer to import than most commands take to run."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Literal, Self

from messages_catalog.texts import storage as texts
from plaza_core.errors import PlazaError
from plaza_core.storage.address import Address, Given, read_address

Access = Literal["read", "write", "create"]
Batch = Iterable[tuple[str, Sequence[Sequence[Any]]]]
"""Statements, each with the rows to run it for."""
PAGE = 500


class DatabaseFailure(PlazaError):
    """The driver's error, in words that hold no password."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(texts.FAILED(db=name, cause=cause))
        self.cause = cause


class NoDatabase(PlazaError):
    def __init__(self, name: str) -> None:
        super().__init__(texts.NO_DATABASE(db=name))


class Database(ABC):
    """SQL is written with `?` for parameters, and decimals and times come and go as text."""

    dialect: str
    driver_errors: tuple[type[Exception], ...]
    _begin_snapshot: str

    def __init__(self, address: Address, access: Access) -> None:
        self.address, self.name, self.access = address, address.name, access
        self.connection: Any = None
        self.connect()

    def connect(self) -> None:
        """Anew, if it was connected."""
        self.disconnect()
        try:
            self.connection = self.new_connection()
        except self.driver_errors as error:
            raise self.failure(error) from None

    def disconnect(self) -> None:
        connection, self.connection = self.connection, None
        if connection is not None:
            with suppress(*self.driver_errors):
                connection.close()

    def close(self) -> None:
        """Also gives up the writer's lock."""
        self.disconnect()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def query(self, sql: str, parameters: Sequence[Any] = ()) -> list[Any]:
        if self.connection is None:
            raise PlazaError(texts.CLOSED(db=self.name))
        try:
            return self._query(sql, parameters)
        except self.driver_errors as error:
            raise self.failure(error) from None

    def write(self, batch: Batch) -> None:
        """One durable transaction. After a failure the connection is fit only to be made anew."""
        try:
            self._write(batch)
        except BaseException as error:
            # To close is not enough: SQLite keeps its write lock for as long as the error keeps the cursor.
            with suppress(*self.driver_errors):
                self.connection.rollback()
            if isinstance(error, self.driver_errors):
                raise self.failure(error) from None
            raise

    def freeze(self) -> None:
        """From now on it sees the database as it is at this moment."""
        self.query(self._begin_snapshot)
        self.query("SELECT max(seq) FROM plaza_journal")

    def failure(self, error: Exception) -> PlazaError:
        cause = " ".join(str(error).split())
        return DatabaseFailure(self.name, cause.replace(self.address.password, "…") if self.address.password else cause)

    @abstractmethod
    def new_connection(self) -> Any: ...

    @abstractmethod
    def try_lock(self) -> bool:
        """Takes the writer's lock, if it is free or already ours. It ends with its holder's process."""

    @abstractmethod
    def table_names(self) -> set[str]: ...

    @abstractmethod
    def _query(self, sql: str, parameters: Sequence[Any]) -> list[Any]: ...

    @abstractmethod
    def _write(self, batch: Batch) -> None: ...


def connect(given: Given | Address, access: Access) -> Database:
    address = given if isinstance(given, Address) else read_address(given)
    if not address.is_postgres:
        from plaza_core.storage.sqlite import SQLite

        return SQLite(address, access)
    try:
        from plaza_core.storage.postgres import Postgres
    except ImportError:
        raise PlazaError(texts.NO_DRIVER()) from None
    return Postgres(address, access)


@contextmanager
def decoding(db: Database) -> Iterator[None]:
    """Anyone with SQL can put anything in a cell."""
    try:
        yield
    except (ValueError, ArithmeticError, LookupError, TypeError, AttributeError) as error:
        raise PlazaError(texts.DAMAGED(db=db.name, cause=brief_error(error))) from error


def brief_error(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"[:200]
