"""The gateway's side of discovery and of one login's session, without I/O."""

from collections.abc import Callable
from hmac import compare_digest
from typing import Protocol

from messages_catalog.spb.topics import TOPICS
from messages_catalog.spb.values import (
    DiscoveryStatus,
    GatewayType,
    Marker,
    ResendStatus,
    TopicChange,
    TopicMode,
    TopicRefusal,
    TopicState,
)
from plaza_core.spb.encoder import encode
from plaza_core.spb.frames import Fields, Frame, UnknownFrame
from plaza_core.spb.simulator.clearing import Clearing
from plaza_core.spb.simulator.store import SOURCE_ID, TOPIC_IDS, Store

RESEND_BATCH = 500
_INTERFACE_VERSION = 36


class Link(Protocol):
    """One connection."""

    def write(self, data: bytes) -> None: ...

    def close(self) -> None: ...


class Gateway:
    def __init__(self, store: Store, login: str, password: str) -> None:
        encode("Hello", {"login": login, "password": password})
        self.address = ""
        self.link: Link | None = None
        """The connection that is logged in."""
        self.heartbeat = 0.0
        self._store, self._login, self._password = store, login, password
        self._clearing = Clearing(store, login)
        self._expected = 1
        self._sent: list[bytes | None] = []
        """By number. A non-logging topic's row is not kept: a GapFill stands for it."""
        self._subscribed: set[str] = set()
        self._last_sent = dict.fromkeys(TOPICS, 0)
        self._handlers: dict[str, Callable[[Frame], None]] = {
            "HeartBeat": lambda frame: None,
            "Logout": lambda frame: self.hang_up(self.link),
            "SequenceReset": self._reset_sequence,
            "ResendRequest": self._resend,
            "TopicRequest": self._subscribe,
            "TopicCancel": self._unsubscribe,
            "LimitRequest": self._change_limit,
        }
        store.listener = self._forward

    def receive(self, link: Link, frame: Frame | UnknownFrame) -> None:
        if isinstance(frame, UnknownFrame) or frame.seq != (self._expected if frame.msg == "LimitRequest" else 0):
            self.hang_up(link)  # §4.3.10
        elif link is self.link:
            self._handlers.get(frame.msg, lambda frame: self._reject(link, frame, 5205))(frame)
        elif frame.msg == "Hello":
            self._discover(link, frame.fields)
        elif frame.msg == "Login":
            self._log_in(link, frame)
        else:
            self._reject(link, frame, 5206)

    def hang_up(self, link: Link | None) -> None:
        if link is self.link:
            self.link = None
            self._subscribed.clear()
        if link:
            link.close()

    def say(self, msg: str, fields: Fields | None = None) -> None:
        if self.link:
            self.link.write(encode(msg, fields))

    def log_out(self) -> None:
        self.say("Logout", {"login": self._login})
        self.hang_up(self.link)

    def _knows(self, fields: Fields) -> bool:
        return compare_digest(fields["password"], self._password) and fields["login"] == self._login

    def _discover(self, link: Link, fields: Fields) -> None:
        entry = {"type": GatewayType.RISK_MANAGEMENT, "ver": _INTERFACE_VERSION, "address": self.address}
        link.write(
            encode("Report", {"addresses": [entry]} if self._knows(fields) else {"status": DiscoveryStatus.BAD_LOGIN})
        )
        self.hang_up(link)

    def _log_in(self, link: Link, frame: Frame) -> None:
        fields = frame.fields
        faults = {
            5200: self.link is not None,
            5202: fields["heartbeat_ms"] <= 0,
            5209: fields["reset_seq"] not in (0, 1),
        }
        if not self._knows(fields):
            self.hang_up(link)
        elif reason := next((number for number, found in faults.items() if found), 0):
            self._reject(link, frame, reason)
        else:
            if fields["reset_seq"]:
                self._sent, self._expected = [], 1
            self.link, self.heartbeat = link, fields["heartbeat_ms"] / 1000
            self.say("Logon", {"last_seq": len(self._sent), "expected_seq": self._expected, "system_id": "PLAZASIM"})

    def _reject(self, link: Link, frame: Frame, reason: int) -> None:
        link.write(encode("Reject", {"ref_seq": frame.seq, "ref_msgid": frame.msgid, "reason": reason}))
        if link is not self.link:
            self.hang_up(link)

    def _refuse(self, frame: Frame, reason: int) -> None:
        if self.link:
            self._reject(self.link, frame, reason)

    def _send_numbered(self, msg: str, fields: Fields, *, keep: bool = True) -> None:
        data = encode(msg, fields, len(self._sent) + 1)
        self._sent.append(data if keep else None)
        if self.link:
            self.link.write(data)

    def _reset_sequence(self, frame: Frame) -> None:
        if frame.fields["next_seq"] < self._expected:
            self._refuse(frame, 5204)
        else:
            self._expected = frame.fields["next_seq"]

    def _resend(self, frame: Frame) -> None:
        first, till = frame.fields["from_seq"], frame.fields["till_seq"]
        if first < -2 or till < 0 or 0 < till < first:
            self._refuse(frame, 5208)
            return
        first = max(first, 1)
        last = min(till or len(self._sent), len(self._sent), first + RESEND_BATCH - 1)
        replies = [encode("ResendReport", {"status": ResendStatus.ACK})]
        for number in range(first, last + 1):
            if data := self._sent[number - 1]:
                replies.append(data)
            elif number == last or self._sent[number]:
                replies.append(encode("GapFill", {"next_seq": number + 1}))
        status = ResendStatus.MORE if last < len(self._sent) else ResendStatus.FINISH
        if self.link:
            self.link.write(b"".join(replies) + encode("ResendReport", {"status": status}))

    def _subscribe(self, frame: Frame) -> None:
        request, topic = frame.fields, frame.fields["topic"]
        if reason := self._fault_of(request):
            self._about_topic("TopicReject", request, topic, reason=reason)
            return
        follows = request["mode"] == TopicMode.SUBSCRIBE
        status = TopicChange.ADD_SUBSCRIBE if follows else TopicChange.DATA_SLICE
        self._about_topic("TopicReport", request, topic, status=status, marker=Marker.START)
        for row in self._store.snapshot(topic, request["topic_seq"], request["topic_seqend"]):
            self._send_row(topic, row)
        if TOPICS[topic].has_snapshot or not follows:
            self._about_topic("TopicReport", request, topic, status=status, marker=Marker.SLICE_END)
        if follows and self.link:
            self._subscribed.add(topic)

    def _fault_of(self, request: Fields) -> TopicRefusal | None:
        topic, first, last = request["topic"], request["topic_seq"], request["topic_seqend"]
        if topic not in TOPICS:
            return TopicRefusal.BAD_TOPIC
        if topic in self._subscribed:
            return TopicRefusal.ALREADY_SUBSCRIBED
        if request["mode"] not in tuple(TopicMode):
            return TopicRefusal.BAD_MODE
        highest = self._store.last_seq[topic] + 1 if TOPICS[topic].logging else 0
        in_range = 0 <= first <= highest and (
            not last or (first <= last < highest and not request["mode"] and last > 0)
        )
        return None if in_range else TopicRefusal.BAD_SEQ

    def _unsubscribe(self, frame: Frame) -> None:
        request = frame.fields
        topic = request["topic"] or next((name for name, n in TOPIC_IDS.items() if n == request["topic_id"]), "")
        if topic in self._subscribed:
            self._subscribed.remove(topic)
            self._about_topic("TopicReport", request, topic, status=TopicChange.DEL_SUBSCRIBE, marker=Marker.END)
        else:
            reason = TopicRefusal.NOT_SUBSCRIBED if topic in TOPICS else TopicRefusal.BAD_TOPIC
            self._about_topic("TopicReject", request, topic, reason=reason)

    def _about_topic(self, msg: str, request: Fields, topic: str, **fields: int) -> None:
        common = {
            "gate_header": self._header(request),
            "topic": topic,
            "topic_id": TOPIC_IDS.get(topic, 0),
            "status": TopicState.ACTIVE if topic in self._subscribed else TopicState.INACTIVE,
            "topic_lastseq": self._store.last_seq.get(topic, 0),
            "topic_lastseqsent": self._last_sent.get(topic, 0),
        }
        self.say(msg, common | fields)

    def _forward(self, topic: str, row: Frame) -> None:
        if topic in self._subscribed:
            self._send_row(topic, row)

    def _send_row(self, topic: str, row: Frame) -> None:
        self._last_sent[topic] = row.fields["topic_header"]["topic_seq"]
        self._send_numbered(row.msg, row.fields, keep=TOPICS[topic].logging)

    def _change_limit(self, frame: Frame) -> None:
        self._expected += 1
        msg, fields = self._clearing.change_limit(frame.fields)
        self._send_numbered(msg, fields | {"gate_header": self._header(frame.fields)})

    def _header(self, request: Fields) -> Fields:
        origin = {"system_time": self._store.clock(), "source_id": SOURCE_ID, "user_id": self._login}
        return {**origin, **request["user_header"]}
