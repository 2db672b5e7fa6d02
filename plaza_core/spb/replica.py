"""A local copy of the gateway's seven topics."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from messages_catalog.spb.topics import TOPIC_OF, TOPICS
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import Note, log_note
from plaza_core.spb.frames import Fields, Frame
from plaza_core.spb.subscriptions import Log, Present, Subscription
from plaza_core.spb.tables import stamp

if TYPE_CHECKING:
    from rules.reference import Reference


def known_topics(names: Iterable[str]) -> list[str]:
    found = [names] if isinstance(names, str) else list(dict.fromkeys(names))
    for name in found:
        if name not in TOPICS:
            raise PlazaError(texts.UNKNOWN_TOPIC(got=repr(name), expected=list(TOPICS)))
    return found


class Replica:
    """Fed by a `Client`, or by `apply` with recorded frames. A repeated message changes nothing."""

    def __init__(self) -> None:
        self._subscriptions = {name: (Log if topic.logging else Present)(topic) for name, topic in TOPICS.items()}
        self._time = 0

    def apply(self, frame: Frame) -> bool:
        """Whether the frame was a row that is news."""
        if frame.msg in TOPIC_OF:
            self._time = max(self._time, stamp(frame.fields)[1])
            return self._subscriptions[TOPIC_OF[frame.msg].name].add(frame.msg, frame.fields)
        if frame.msg == "TopicReport" and frame.fields["topic"] in TOPICS:
            self._time = max(self._time, frame.fields["gate_header"]["system_time"])
            self._subscriptions[frame.fields["topic"]].report(frame.fields)
        return False

    def rows(self, msg: str) -> list[Fields]:
        """Every Trade or Transfer; of any other message, the latest for each key. Do not change them."""
        if msg not in TOPIC_OF:
            raise PlazaError(texts.NOT_TOPIC_DATA(msg=repr(msg)))
        return list(self._subscriptions[TOPIC_OF[msg].name].tables[msg].values())

    def is_complete(self, topic: str) -> bool:
        """Whether a whole snapshot has arrived. It may since have gone stale: see `is_live`."""
        return self._subscription(topic).complete

    def is_live(self, topic: str) -> bool:
        return self._subscription(topic).live

    def reference(self, currency: str, *, note: Note = log_note) -> "Reference":
        """Instruments, funds and positions as they stand now, for an `Engine`. `currency` is that of the funds."""
        from plaza_core.spb.export.reference import reference_of

        return reference_of(self, currency, self._time, note)

    def save_reference(self, folder: str | PathLike[str], currency: str, *, note: Note = log_note) -> None:
        """The same as a `REF` folder."""
        from plaza_core.spb.export.reference import save_reference

        save_reference(self, Path(folder), currency, self._time, note)

    def save_trades(self, file: str | PathLike[str], *, note: Note = log_note) -> int:
        """A CSV file for `plaza reconcile`, with a row for each fill. Returns their number."""
        from plaza_core.spb.export.trades import save_trades

        return save_trades(self, Path(file), note)

    def _subscription(self, topic: str) -> Subscription:
        return self._subscriptions[known_topics(topic)[0]]
