"""What a cause is given, and what it answers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from messages_catalog.statuses import Status
from messages_catalog.texts.reconcile import IN_FILE
from messages_catalog.wording import Phrase
from rules.booking import Booking, Party


class Dispute(NamedTuple):
    ours: Booking
    theirs: Booking
    fields: frozenset[str]
    """Those that differ, and that no cause has explained yet."""
    steps_between: Callable[[Status, Status], Sequence[Phrase]]
    """The shortest way from one status to another; empty if there is none."""

    def both_ways(self) -> tuple[tuple[Booking, Booking], tuple[Booking, Booking]]:
        return (self.ours, self.theirs), (self.theirs, self.ours)


class Finding(NamedTuple):
    fields: set[str]
    """The differences that the cause reproduces."""
    phrase: Phrase
    supports: Party | None = None


def place(booking: Booking) -> Phrase:
    return IN_FILE[booking.party]()
