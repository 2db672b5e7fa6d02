"""The replication rule, for rows of any kind."""

from collections.abc import Hashable, Iterator
from typing import Generic, NamedTuple, TypeVar

_Row = TypeVar("_Row")


class Change(NamedTuple):
    """A row's replication fields. A dump may lack any of them."""

    id: int | None
    revision: int | None
    deletes: bool


class Revisions(Generic[_Row]):
    """One table's rows, in the order of their last change.

    A deleted row's revision is kept, or a late repeat of the row would bring it back.
    """

    def __init__(self) -> None:
        self._held: dict[Hashable, tuple[int | None, _Row | None]] = {}
        self.last = 0

    def is_news(self, key: Hashable, revision: int | None) -> bool:
        """Between rows that have no revision, the later one holds."""
        held, _ = self._held.get(key, (None, None))
        return held is None or (revision is not None and revision > held)

    def apply(self, key: Hashable, revision: int | None, row: _Row | None) -> bool:
        """Stores the row, or for None deletes it, unless that revision or a later one is held."""
        if not self.is_news(key, revision):
            return False
        self._held.pop(key, None)
        self._held[key] = revision, row
        self.last = max(self.last, revision or 0)
        return True

    def live(self) -> list[_Row]:
        return [row for _, row in self._held.values() if row is not None]

    def __iter__(self) -> Iterator[tuple[Hashable, int | None, _Row | None]]:
        return ((key, revision, row) for key, (revision, row) in self._held.items())
