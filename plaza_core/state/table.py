"""A table of immutable rows. Every write is logged, and that one log serves undo, the journal and the database."""

from collections.abc import Callable, Iterable
from typing import Any, Generic, TypeVar

Key = TypeVar("Key")
Row = TypeVar("Row")
Watcher = Callable[[Any, Any], None]
Change = tuple["Table[Any, Any]", Any, Any, Any]
"""The table, the key, the row before and the row after. None is no row."""


class Table(Generic[Key, Row]):
    """Watchers keep indexes in step: they see every write, undo and load, as (row before, row after).

    A row that is not `is_live` matters to no index, so a database may take it out of memory and serve it on demand
    by replacing `get` and `scan`.
    """

    def __init__(
        self,
        name: str,
        row_type: type[Row],
        key_fields: tuple[str, ...],
        log: list[Change],
        *watchers: Watcher,
        is_live: Callable[[Row], bool] = lambda row: True,
    ) -> None:
        self.name = name
        self.row_type = row_type
        self.key_fields = key_fields
        self.is_live = is_live
        self.rows: dict[Key, Row] = {}
        self.get: Callable[[Key], Row | None] = self.rows.get
        self.scan: Callable[[], Iterable[Row]] = lambda: [self.rows[key] for key in sorted(self.rows)]  # type: ignore[type-var]
        """Every row as it is at the call, in the order of their keys."""
        self._log = log
        self._watchers = watchers

    def put(self, key: Key, row: Row | None, *, new: bool = False) -> None:
        """None deletes. `new` promises that the key is unused, which spares a database the question."""
        self._log.append((self, key, None if new else self.get(key), row))
        self.load(key, row)

    def load(self, key: Key, row: Row | None) -> None:
        """Sets a row without logging it."""
        rows = self.rows
        before = rows.get(key)
        if row is not None:
            rows[key] = row
        elif before is not None:
            del rows[key]
        for watcher in self._watchers:
            watcher(before, row)
