"""Items in the order of their keys, however many there are: past a limit they wait on disk, in sorted runs."""

import pickle
from collections.abc import Iterator
from heapq import merge
from itertools import groupby
from operator import itemgetter
from tempfile import TemporaryFile
from typing import IO, Any, Generic, TypeVar

ITEMS_IN_MEMORY = 30_000
_BATCH = 100
_Item = TypeVar("_Item")
_key = itemgetter(0)


class Shelf(Generic[_Item]):
    """Items with equal keys keep the order in which they came. It can be read any number of times."""

    def __init__(self) -> None:
        self._held: list[tuple[Any, _Item]] = []
        self._file: IO[bytes] | None = None
        self._runs: list[list[int]] = []
        self.size = 0

    def add(self, key: Any, item: _Item) -> None:
        self.size += 1
        self._held.append((key, item))
        if len(self._held) >= ITEMS_IN_MEMORY:
            self._spill()

    def __iter__(self) -> Iterator[_Item]:
        return map(itemgetter(1), self._sorted())

    def groups(self) -> Iterator[tuple[Any, list[_Item]]]:
        for key, group in groupby(self._sorted(), _key):
            yield key, [item for _, item in group]

    def close(self) -> None:
        self._held = []
        if self._file:
            self._file.close()

    def _sorted(self) -> Iterator[tuple[Any, _Item]]:
        self._held.sort(key=_key)
        return merge(*map(self._read, self._runs), self._held, key=_key)

    def _spill(self) -> None:
        file = self._file = self._file or TemporaryFile()  # noqa: SIM115 - `close` closes it
        self._held.sort(key=_key)
        file.seek(0, 2)
        offsets = []
        for start in range(0, len(self._held), _BATCH):
            offsets.append(file.tell())
            pickle.dump(self._held[start : start + _BATCH], file)
        self._runs.append(offsets)
        self._held = []

    def _read(self, offsets: list[int]) -> Iterator[tuple[Any, _Item]]:
        assert self._file
        for offset in offsets:
            self._file.seek(offset)
            yield from pickle.load(self._file)
