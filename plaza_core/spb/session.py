"""The client's side of a session, without I/O: frames and the time go in, bytes and events come out."""

from collections.abc import Mapping

from messages_catalog.spb import MESSAGES
from messages_catalog.spb.errors import explain_rejection
from messages_catalog.spb.values import DiscoveryStatus, ResendStatus
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.spb.encoder import encode
from plaza_core.spb.frames import Fields, Frame, UnknownFrame
from plaza_core.spb.inbox import Event, Inbox
from plaza_core.spb.machine import ALLOWED, CONNECTED, MACHINE, OPEN, State

_BAD_CREDENTIALS = 5203
_PASSING_CAUSES = (5200, 5201)  # the old session is still open; the discovered address has expired
_SESSION_MESSAGES = frozenset({"Report", "Logon", "HeartBeat", "ResendReport", "GapFill", "Logout", "Reject"})


class Session:
    """Outlives its connections, so that it can ask for what it missed between them.

    Times are seconds on any steady clock. When the state leaves those of `CONNECTED`, hang up: `cause` says why.
    """

    def __init__(self, login: str, password: str, *, heartbeat: float = 5.0, reset: bool = False) -> None:
        if not 0.001 <= heartbeat <= 86_400:
            raise PlazaError(texts.BAD_HEARTBEAT())
        self.state = State.IDLE
        self.cause: Phrase = texts.NOT_CONNECTED()
        self.addresses: list[Fields] = []
        self.next_seq = 1
        """The number of our next request."""
        self.epoch = 0
        """Grows whenever the numbers stop continuing those that came before."""
        self._credentials = {"login": login, "password": password}
        self._heartbeat = heartbeat
        self._reset = reset
        self._inbox = Inbox()
        self._system_id: str | None = None
        self._agreed_seq = 1
        self._resend_from = 0
        self._outgoing = bytearray()
        self._now = self._last_heard = self._last_said = self._last_progress = 0.0
        encode("Login", self._login_fields())

    def discover(self, now: float) -> None:
        """Call it on a new connection to the discovery service."""
        self._begin("discover", now)

    def log_in(self, now: float) -> None:
        """Call it on a new connection to one of `addresses`."""
        self._begin("log_in", now)

    def log_out(self) -> None:
        self._demand("log_out")

    def reset_sequence(self, next_seq: int) -> None:
        if next_seq < self.next_seq:
            raise PlazaError(texts.SEQ_BACKWARDS(got=next_seq, expected=self.next_seq))
        self._demand("reset_sequence", next_seq)

    def disconnected(self, cause: Phrase | None = None) -> None:
        self._fire("disconnected", cause or texts.HUNG_UP())

    def send(self, msg: str, fields: Mapping[str, object]) -> int:
        """Queues a request, and returns its number. Only a LimitRequest has one: the others' is 0."""
        if not self.is_open:
            raise PlazaError(texts.NOT_NOW(state=self.state))
        seq = self.next_seq if msg == "LimitRequest" else 0
        self._say(msg, fields, seq)
        self.next_seq += bool(seq)
        return seq

    def receive(self, frame: Frame | UnknownFrame, now: float) -> list[Event]:
        """What the application should now see, in the gateway's order and without repeats."""
        self._now = self._last_heard = now
        expected = self._inbox.expected
        trigger = frame.msg if isinstance(frame, Frame) and frame.msg in _SESSION_MESSAGES else "data"
        if not self._fire(trigger, frame) or self._inbox.is_flooded:
            self._fire("unexpected", frame)
        if self._inbox.expected != expected:
            self._last_progress = now
        if self._inbox.has_gap:
            self._fire("gap")
        return self._inbox.take()

    def tick(self, now: float) -> None:
        """Call it at `deadline`, or at any time."""
        self._now = now
        if now >= self._patience_ends():
            self._fire("silence")
        elif now >= self._heartbeat_due():
            self._fire("quiet")

    @property
    def deadline(self) -> float:
        return min(self._patience_ends(), self._heartbeat_due()) if self.is_open else self._patience_ends()

    @property
    def connected(self) -> bool:
        return self.state in CONNECTED

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    def data_to_send(self) -> bytes:
        data, self._outgoing = bytes(self._outgoing), bytearray()
        return data

    def _heartbeat_due(self) -> float:
        # The gateway hangs up after one interval of silence, so a heartbeat sent only then would come too late.
        return self._last_said + self._heartbeat / 2

    def _patience_ends(self) -> float:
        """Heartbeats keep an active session alive, but not a login, a resend or a logout that gets nowhere."""
        return (self._last_heard if self.state is State.ACTIVE else self._last_progress) + 2 * self._heartbeat

    def _fire(self, trigger: str, *arguments: object) -> bool:
        before = self.state
        fired = (before, trigger) in ALLOWED and bool(MACHINE.events[trigger].trigger(self, *arguments))
        if self.state is not before:
            self._last_progress = self._now
        return fired

    def _demand(self, trigger: str, *arguments: object) -> None:
        if not self._fire(trigger, *arguments):
            raise PlazaError(texts.NOT_NOW(state=self.state))

    def _begin(self, trigger: str, now: float) -> None:
        self._now = self._last_heard = now
        if not self.connected:
            self._outgoing.clear()
        self._demand(trigger)

    def _say(self, msg: str, fields: Mapping[str, object] | None = None, seq: int = 0) -> None:
        self._outgoing += encode(msg, fields, seq)
        self._last_said = self._now

    def _login_fields(self) -> dict[str, object]:
        return {**self._credentials, "reset_seq": int(self._reset), "heartbeat_ms": round(self._heartbeat * 1000)}

    def _rejection(self, fields: Fields) -> Phrase:
        return explain_rejection(fields["reason"], self._without_password(fields["message"]))

    def _without_password(self, words: str) -> str:
        """The gateway's words go into errors and logs, and may quote what it was sent."""
        return words.replace(self._credentials["password"], "***") if self._credentials["password"] else words

    # The table's conditions.

    def _is_welcome(self, frame: Frame) -> bool:
        return bool(frame.fields["status"] == DiscoveryStatus.SUCCESS)

    def _may_pass(self, frame: Frame) -> bool:
        return frame.fields["reason"] in _PASSING_CAUSES

    def _resend_goes_on(self, frame: Frame) -> bool:
        return frame.fields["status"] in (ResendStatus.ACK, ResendStatus.DUPLICATE_REQUEST)

    def _resend_has_more(self, frame: Frame) -> bool:
        """If so, `gap` asks for it. A resend that brought nothing would bring nothing the next time either."""
        return frame.fields["status"] != ResendStatus.UNAVAILABLE and self._inbox.expected > self._resend_from

    def _rejects_resend(self, frame: Frame) -> bool:
        return bool(frame.fields["ref_msgid"] == MESSAGES["ResendRequest"].msgid)

    # The table's actions.

    def _say_hello(self) -> None:
        self._say("Hello", self._credentials)

    def _say_login(self) -> None:
        self._say("Login", self._login_fields())

    def _say_heartbeat(self) -> None:
        self._say("HeartBeat")

    def _say_logout(self) -> None:
        self._say("Logout", {"login": self._credentials["login"]})

    def _say_sequence_reset(self, next_seq: int) -> None:
        self._say("SequenceReset", {"next_seq": next_seq})
        self.next_seq = next_seq

    def _keep_addresses(self, frame: Frame) -> None:
        self.addresses = frame.fields["addresses"]

    def _agree_numbers(self, frame: Frame) -> None:
        last, expected, system_id = (frame.fields[name] for name in ("last_seq", "expected_seq", "system_id"))
        continues = system_id == self._system_id and last >= self._inbox.highest and expected >= self._agreed_seq
        # On a first login what came before is another program's business: the topics bring all that we need.
        self._inbox = Inbox(self._inbox.expected if continues else max(last, 0) + 1)
        self._inbox.highest = max(last, 0)
        self.epoch += not continues
        self.next_seq = self._agreed_seq = expected
        self._system_id, self._reset = system_id, False

    def _put_in_order(self, frame: Frame | UnknownFrame) -> None:
        self._inbox.put(frame)

    def _pass_on(self, frame: Frame) -> None:
        self._inbox.put(
            Frame(frame.msg, 0, frame.fields | {"message": self._without_password(frame.fields["message"])})
        )

    def _ask_resend(self) -> None:
        self._resend_from = self._inbox.expected
        # An open range, since the gateway refuses a closed one that is longer than it likes.
        self._say("ResendRequest", {"from_seq": self._resend_from, "till_seq": 0})

    def _skip_filled(self, frame: Frame) -> None:
        self._inbox.skip_to(frame.fields["next_seq"])

    def _skip_the_rest(self, frame: Frame) -> None:
        self._inbox.skip_to(self._inbox.highest + 1)

    def _note_bad_login(self, frame: Frame) -> None:
        cause = explain_rejection(_BAD_CREDENTIALS, self._without_password(frame.fields["reason"]))
        self.cause = texts.LOGIN_REFUSED(cause=cause)

    def _note_rejection(self, frame: Frame) -> None:
        self.cause = texts.LOGIN_REFUSED(cause=self._rejection(frame.fields))

    def _note_silence(self) -> None:
        self.cause = texts.SILENT()

    def _note_logout(self, frame: Frame) -> None:
        self.cause = texts.LOGGED_OUT()

    def _note_unexpected(self, frame: Frame | UnknownFrame) -> None:
        self.cause = texts.UNEXPECTED(msg=frame.msg if isinstance(frame, Frame) else f"msgid {frame.msgid}")

    def _note_hang_up(self, cause: Phrase) -> None:
        self.cause = cause
