"""Two exports of one program have mostly equal lines, in one order. Walking them side by side pairs those."""

from array import array
from bisect import bisect_right
from io import SEEK_CUR
from itertools import zip_longest
from typing import IO

_FARTHEST = 50_000
"""Lines that are searched for the place where the files agree again."""


class EqualLines:
    """Places count lines from 0. `unequal` has those of the lines without a partner, ours and theirs."""

    def __init__(self) -> None:
        self.unequal = array("q"), array("q")
        self._starts, self._shifts = array("q", [0]), array("q", [0])

    def walk(self, ours: IO[bytes], theirs: IO[bytes], most_unequal: float) -> bool:
        """Returns whether it came to the end with no more than so many unequal lines."""
        here = there = 0
        while (equal := _skip_equal(ours, theirs)) is not None:
            gaps = _skip_unequal(ours, theirs)
            if gaps is None or sum(gaps) + sum(map(len, self.unequal)) > most_unequal:
                return False
            for places, start, gap in zip(self.unequal, (here + equal, there + equal), gaps, strict=True):
                places.extend(range(start, start + gap))
            here, there = here + equal + gaps[0], there + equal + gaps[1]
            self._starts.append(here)
            self._shifts.append(there - here)
        return True

    def partner(self, place: int) -> int:
        """The place of their line that equals ours."""
        return place + self._shifts[bisect_right(self._starts, place) - 1]


def _skip_equal(ours: IO[bytes], theirs: IO[bytes]) -> int | None:
    """Stops before the first lines that differ, and returns how many came before. None if both files end first."""
    count = 0
    for one, other in zip_longest(ours, theirs, fillvalue=b""):
        if one != other:
            ours.seek(-len(one), SEEK_CUR)
            theirs.seek(-len(other), SEEK_CUR)
            return count
        count += 1  # noqa: SIM113 - faster than `enumerate`, on the path of every line
    return None


def _skip_unequal(ours: IO[bytes], theirs: IO[bytes]) -> tuple[int, int] | None:
    """Stops before the nearest line that both have, or at both ends. Returns how many lines of each came before."""
    # A file's end reads as an empty line, so the two ends meet as any equal lines do.
    our_lines: dict[bytes, tuple[int, int]] = {}
    their_lines: dict[bytes, tuple[int, int]] = {}
    our_bytes = their_bytes = 0
    for count in range(_FARTHEST):
        one, other = ours.readline(), theirs.readline()
        our_lines.setdefault(one, (count, our_bytes))
        their_lines.setdefault(other, (count, their_bytes))
        our_bytes, their_bytes = our_bytes + len(one), their_bytes + len(other)
        if one in their_lines or other in our_lines:
            common = one if one in their_lines else other
            (our_gap, our_start), (their_gap, their_start) = our_lines[common], their_lines[common]
            ours.seek(our_start - our_bytes, SEEK_CUR)
            theirs.seek(their_start - their_bytes, SEEK_CUR)
            return our_gap, their_gap
    return None
