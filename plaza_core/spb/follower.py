"""All that the client does except I/O: keeps the topics subscribed, the replica fed and limit requests answered."""

from collections.abc import Callable

from messages_catalog.spb import MESSAGES_BY_ID
from messages_catalog.spb.errors import explain_code, explain_rejection
from messages_catalog.spb.topics import TOPIC_OF, TOPICS
from messages_catalog.spb.values import TopicMode, TopicRefusal
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import Decoder, Note
from plaza_core.spb.frames import Fields, Frame, UnknownFrame
from plaza_core.spb.inbox import Event, Missed
from plaza_core.spb.limits import Limits, is_limit_answer
from plaza_core.spb.machine import State
from plaza_core.spb.replica import Replica
from plaza_core.spb.session import Session

_CANNOT_RESUME = (TopicRefusal.BAD_SEQ, TopicRefusal.DATA_NOT_AVAILABLE)
_OUT_OF_STEP = (TopicRefusal.ALREADY_SUBSCRIBED, TopicRefusal.DUPLICATE_REQUEST)
_REFUSAL_CODES = {
    TopicRefusal.BAD_TOPIC: 5300,
    TopicRefusal.DATA_NOT_AVAILABLE: 5303,
    TopicRefusal.BAD_SEQ: 5208,
    TopicRefusal.BAD_MODE: 1110,
}


class Follower:
    def __init__(self, session: Session, topics: list[str], on_row: Callable[[Frame], object], note: Note) -> None:
        self.session = session
        self.replica = Replica()
        self.limits = Limits(session, self.replica)
        self._topics, self._on_row, self._note = topics, on_row, note
        self._subscriptions = self.replica._subscriptions
        self._decoder = Decoder()
        self._subscribed = False
        self._epoch = 0
        self._start_over: Phrase | None = None

    @property
    def ready(self) -> bool:
        return self._subscribed and all(self._subscriptions[topic].live for topic in self._topics)

    def feed(self, data: bytes, now: float) -> None:
        """Raises `PlazaError` for what another connection would not mend."""
        for frame in self._decoder.feed(data):
            for event in self.session.receive(frame, now):
                self._handle(event)
            if self._start_over:
                self.session.disconnected(self._start_over)
            if not self.session.connected:
                return
            if self.session.state is State.ACTIVE and not self._subscribed:
                # Only now, so that nothing resent from the last connection is mistaken for part of a snapshot.
                self._take_up_work()
        self.send_queued()

    def send_queued(self) -> None:
        if self._subscribed and self.session.state is State.ACTIVE:
            self.limits.send_queued()

    def subscribe(self, topic: str) -> None:
        if topic not in self._topics:
            self._topics.append(topic)
            if self._subscribed and self.session.is_open:
                self._request(topic)

    def unsubscribe(self, topic: str) -> None:
        if topic in self._topics:
            self._topics.remove(topic)
            self._subscriptions[topic].interrupt()
            if self._subscribed and self.session.is_open:
                self.session.send("TopicCancel", {"topic": topic})

    def connection_ended(self) -> None:
        """The gateway forgets the subscriptions, and half a frame is of no use."""
        if self.session.connected:
            self.session.disconnected()
        self._decoder, self._start_over = Decoder(), None
        self._interrupt()

    def _take_up_work(self) -> None:
        if self._epoch != self.session.epoch:
            # A gateway that lost the session's numbers may have lost the topic's too. Reading it again is harmless.
            self._subscriptions["Trades"].forget_position()
        self._subscribed, self._epoch = True, self.session.epoch
        for topic in self._topics:
            self._request(topic)
        self.limits.resume()

    def _interrupt(self) -> None:
        self._subscribed = False
        for subscription in self._subscriptions.values():
            subscription.interrupt()

    def _reconnect(self, cause: Phrase) -> None:
        """A new connection is the one sure way to be rid of a subscription's messages that are still on their way."""
        self._start_over = cause
        self._interrupt()

    def _request(self, topic: str) -> None:
        first = self._subscriptions[topic].ask()
        self.session.send("TopicRequest", {"topic": topic, "topic_seq": first, "mode": TopicMode.SUBSCRIBE})

    def _handle(self, event: Event) -> None:
        if isinstance(event, UnknownFrame):
            self._note(texts.SKIPPED(position=event.position, msgid=event.msgid))
        elif isinstance(event, Missed):
            if self._subscribed:
                self._reconnect(texts.MISSED())
        elif event.msg in TOPIC_OF:
            if self.replica.apply(event):
                self._on_row(event)
        elif is_limit_answer(event):
            self.limits.answer(event)
        elif event.msg == "Reject":
            layout = MESSAGES_BY_ID.get(event.fields["ref_msgid"])
            cause = explain_rejection(event.fields["reason"], event.fields["message"])
            raise PlazaError(texts.REJECTED(msg=layout.name if layout else event.fields["ref_msgid"], cause=cause))
        elif self._subscribed and event.fields.get("topic") in TOPICS:
            self._handle_topic(event, event.fields["topic"])

    def _handle_topic(self, frame: Frame, topic: str) -> None:
        if frame.msg == "TopicReject":
            self._refused(frame.fields, topic)
        else:
            self.replica.apply(frame)
            if self._subscriptions[topic].must_restart:
                self._reconnect(texts.TOPIC_RESTARTS(topic=topic))

    def _refused(self, fields: Fields, topic: str) -> None:
        reason = fields["reason"]
        if topic not in self._topics or reason == TopicRefusal.NOT_SUBSCRIBED:
            return
        if reason in _OUT_OF_STEP:
            self._reconnect(texts.TOPIC_RESTARTS(topic=topic))
        elif reason in _CANNOT_RESUME and self._subscriptions[topic].forget_position():
            self._request(topic)
        else:
            cause = explain_code(_REFUSAL_CODES[reason]) if reason in _REFUSAL_CODES else reason
            raise PlazaError(texts.TOPIC_REFUSED(topic=topic, cause=cause))
