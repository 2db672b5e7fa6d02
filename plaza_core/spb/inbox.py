"""Puts the gateway's messages back in the order in which it sent them, each once."""

from collections import deque
from heapq import heappop, heappush
from typing import NamedTuple

from plaza_core.spb.frames import Frame, UnknownFrame

MAX_HELD = 50_000
"""Messages that may wait for a gap to close. Later ones are dropped, and asked for again."""


class Missed(NamedTuple):
    """Numbers that will never arrive."""

    first: int
    last: int


Event = Frame | UnknownFrame | Missed


class Inbox:
    def __init__(self, expected: int = 1) -> None:
        self.expected = expected
        self.highest = expected - 1
        """The highest number that the gateway is known to have used."""
        self._ready: list[Event] = []
        self._held: dict[int, Frame | UnknownFrame] = {}
        self._held_numbers: list[int] = []
        # A TopicReport has no number, yet "the snapshot is complete" must not overtake the snapshot's rows.
        self._unnumbered: deque[tuple[int, Frame | UnknownFrame]] = deque()

    @property
    def has_gap(self) -> bool:
        return self.expected <= self.highest

    @property
    def is_flooded(self) -> bool:
        return len(self._unnumbered) > MAX_HELD

    def put(self, frame: Frame | UnknownFrame) -> None:
        self.highest = max(self.highest, frame.seq)
        if frame.seq <= 0:
            self._unnumbered.append((self.highest, frame))
        elif frame.seq == self.expected:
            self._ready.append(frame)
            self.expected += 1
        elif frame.seq > self.expected and frame.seq not in self._held and len(self._held) < MAX_HELD:
            self._held[frame.seq] = frame
            heappush(self._held_numbers, frame.seq)
        self._release()

    def skip_to(self, number: int) -> None:
        """Gives up on what is missing below a number. What did arrive below it is still delivered."""
        self.highest = max(self.highest, number - 1)
        while self.expected < number:
            resume = min([number, *self._held_numbers[:1]])
            self._ready.append(Missed(self.expected, resume - 1))
            self.expected = resume
            self._release()

    def take(self) -> list[Event]:
        ready, self._ready = self._ready, []
        return ready

    def _release(self) -> None:
        while True:
            while self._unnumbered and self._unnumbered[0][0] < self.expected:
                self._ready.append(self._unnumbered.popleft()[1])
            if self.expected not in self._held:
                return
            self._ready.append(self._held.pop(heappop(self._held_numbers)))
            self.expected += 1
