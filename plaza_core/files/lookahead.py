"""An iterator that can look any distance ahead, in constant memory."""

import pickle
import tempfile
from collections import deque
from collections.abc import Iterable, Iterator
from typing import IO, Generic, TypeVar

_Item = TypeVar("_Item")
_IN_MEMORY = 1200


class Lookahead(Generic[_Item]):
    """What `ahead` has seen is still to come. Past a few items it waits in a temporary file."""

    def __init__(self, items: Iterable[_Item]) -> None:
        self._items = iter(items)
        self._near: deque[_Item] = deque()
        self._far: IO[bytes] | None = None
        self._far_start = self._far_end = 0

    def __iter__(self) -> "Lookahead[_Item]":
        return self

    def __next__(self) -> _Item:
        if self._near:
            return self._near.popleft()
        if self._far is None:
            return next(self._items)
        item, self._far_start = self._load(self._far, self._far_start)
        if self._far_start == self._far_end:
            self.close()
        return item

    def ahead(self) -> Iterator[_Item]:
        """The items to come. Take no item from the iterator itself while this is in use."""
        yield from self._near
        position = self._far_start
        while self._far and position < self._far_end:
            item, position = self._load(self._far, position)
            yield item
        for item in self._items:
            self._keep(item)
            yield item

    def close(self) -> None:
        if self._far:
            self._far.close()
        self._far, self._far_start, self._far_end = None, 0, 0

    def _keep(self, item: _Item) -> None:
        if self._far is None and len(self._near) < _IN_MEMORY:
            self._near.append(item)
            return
        self._far = self._far or tempfile.TemporaryFile()  # noqa: SIM115
        self._far.seek(self._far_end)
        self._far_end += self._far.write(pickle.dumps(item))

    @staticmethod
    def _load(file: IO[bytes], position: int) -> tuple[_Item, int]:
        file.seek(position)
        return pickle.load(file), file.tell()
