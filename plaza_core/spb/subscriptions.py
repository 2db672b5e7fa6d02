"""How a copy of each kind of topic is kept, and carried on after a break."""

from messages_catalog.spb.topics import Topic
from messages_catalog.spb.values import Marker, TopicChange
from plaza_core.spb.frames import Fields
from plaza_core.spb.tables import Tables, is_older, key_of, stamp

_DAY_NS = 86_400 * 10**9


class Subscription:
    def __init__(self, topic: Topic) -> None:
        self.topic = topic
        self.tables: Tables = {msg: {} for msg in topic.messages}
        self.complete = False
        """The tables were once whole."""
        self.live = False
        """They are whole, and updates are arriving."""
        self.must_restart = False
        self._open = False

    def ask(self) -> int:
        """The `topic_seq` for a request that is about to be sent."""
        self.must_restart = False
        return 0

    def forget_position(self) -> bool:
        """For when the gateway refuses to resume. Whether another request could fare better."""
        return False

    def interrupt(self) -> None:
        self._open = self.live = False

    def report(self, fields: Fields) -> None:
        if fields["status"] == TopicChange.DEL_SUBSCRIBE:
            self.interrupt()
        elif fields["marker"] == Marker.START:
            self._open, self.live = True, False
            self._start(fields)
        elif fields["marker"] in (Marker.SLICE_END, Marker.END) and self._open:
            self._finish_snapshot()
            if fields["marker"] == Marker.END:
                self.interrupt()

    def add(self, msg: str, fields: Fields) -> bool:
        """Whether the row was news."""
        table, key = self.tables[msg], key_of(msg, fields)
        held = table.get(key)
        if held is not None and (held == fields or is_older(fields, held)):
            return False
        table[key] = fields
        return True

    def _start(self, fields: Fields) -> None:
        raise NotImplementedError

    def _finish_snapshot(self) -> None:
        self.complete = self.live = True


class Present(Subscription):
    """A non-logging topic. A fresh snapshot replaces the old one only when it is whole, so rows that are gone go."""

    _incoming: Tables | None = None

    def interrupt(self) -> None:
        super().interrupt()
        self._incoming = None

    def add(self, msg: str, fields: Fields) -> bool:
        if self._incoming is None:
            return super().add(msg, fields)
        # Updates may come between the snapshot's rows, and so before an older form of the same row.
        table, key = self._incoming[msg], key_of(msg, fields)
        if key in table and stamp(fields)[0] < stamp(table[key])[0]:
            return False
        table[key] = fields
        return True

    def _start(self, fields: Fields) -> None:
        self._incoming = {msg: {} for msg in self.tables}

    def _finish_snapshot(self) -> None:
        if self._incoming is not None:
            self.tables, self._incoming = self._incoming, None
        super()._finish_snapshot()


class Log(Subscription):
    """A logging topic. It resumes after the last number up to which nothing can be missing."""

    _resume_at = 0
    _asked = 0
    _history_ends = 0
    _day: int | None = None

    def ask(self) -> int:
        self.must_restart, self._asked = False, self._resume_at
        return self._asked

    def forget_position(self) -> bool:
        self._resume_at = 0
        return self._asked > 0

    def add(self, msg: str, fields: Fields) -> bool:
        number = stamp(fields)[0]
        # What is resent from an earlier connection, or overtakes the history, may have holes before it.
        if self._open and (self.live or number <= self._history_ends):
            self._resume_at = number + 1
        elif not self.topic.has_snapshot and not self._resume_at:
            self._resume_at = number
        if self.topic.has_snapshot:
            return self.tables[msg].setdefault(key_of(msg, fields), fields) is fields
        return super().add(msg, fields)

    def _start(self, fields: Fields) -> None:
        day, self._history_ends = fields["gate_header"]["system_time"] // _DAY_NS, fields["topic_lastseq"]
        # The numbers may have started again, and to resume would then pass over the new day's first trades.
        renumbered = self._day not in (None, day) or self._asked > self._history_ends + 1
        self._day = day
        if renumbered and self._asked > 1:
            self._resume_at, self.must_restart = (0 if self.topic.has_snapshot else 1), True
            self.interrupt()
        elif not self.topic.has_snapshot:
            self._resume_at = self._asked or self._history_ends + 1
            self._finish_snapshot()
