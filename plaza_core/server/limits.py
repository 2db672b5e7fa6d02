"""What a request may hold, and how often one may come. Nesting is limited as it is in files."""

from collections.abc import Callable
from time import monotonic

BODY_BYTES = 1 << 20
BODY_SECONDS = 10
BATCH_RECORDS = 1000
UNKNOWN_FIELDS = 200
"""In one body. Each costs a search for the nearest name, while other firms wait."""
RATE = 1000
GUIDE_RATE = 20
"""Tries a second in the playground, for all its visitors together."""
STREAMS = 16
PAGE_ROWS = 5000
USUAL_PAGE_ROWS = 500


class Allowance:
    """A bucket that holds one second's worth. It may go into debt, so a batch larger than the rate still passes."""

    def __init__(self, rate: int, clock: Callable[[], float] = monotonic) -> None:
        self.rate = rate
        self._clock = clock
        self._left, self._counted = float(rate), clock()

    def admit(self) -> float:
        """Spends one and returns 0, or returns the seconds until there is one to spend."""
        now = self._clock()
        self._left, self._counted = min(self._left + (now - self._counted) * self.rate, self.rate), now
        if self._left < 1:
            return (1 - self._left) / self.rate
        self.spend(1)
        return 0

    def spend(self, count: int) -> None:
        self._left -= count
