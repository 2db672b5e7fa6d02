"""Limit requests from the check to the answer. Each reaches the gateway at most once, however connections break."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from messages_catalog.replies import Reply, Violation
from messages_catalog.spb import MESSAGES
from messages_catalog.spb.errors import explain_rejection, worded
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.spb.frames import Fields, Frame
from plaza_core.spb.session import Session
from rules.spb import Directory, check_limit_request

Settle = Callable[[Reply | PlazaError], None]
_ENTITY = ("member_id", "entity_id", "entity_type")
_OWN = ("balance_id", "mode", "flags", "amount")


def flattened(fields: Fields) -> Fields:
    """A LimitRequest as the rules take it."""
    return {**fields["user_header"], **fields["entity"], **{name: fields[name] for name in _OWN}}


def _nested(request: Mapping[str, object]) -> Fields:
    own = {name: request[name] for name in _OWN}
    return {"user_header": {"clorder_id": request["clorder_id"]}, "entity": {n: request[n] for n in _ENTITY}, **own}


@dataclass
class _Waiting:
    fields: Fields
    settle: Settle
    seq: int = 0
    """0 while the gateway cannot have it."""
    epoch: int = 0


class Limits:
    def __init__(self, session: Session, directory: Directory) -> None:
        self._session, self._directory = session, directory
        self._waiting: dict[str, _Waiting] = {}
        self._used_ids: set[str] = set()

    def submit(self, request: Mapping[str, Any], settle: Settle) -> bool:
        """Queues a request that passes the rules, and says whether it did. `settle` is called once."""
        if violations := check_limit_request(request, self._directory, self._used_ids):
            settle(Reply.refusal(violations))
            return False
        self._used_ids.add(request["clorder_id"])
        self._waiting[request["clorder_id"]] = _Waiting(_nested(request), settle)
        return True

    def resume(self) -> None:
        """After a Logon, whose `expected_seq` tells which requests never arrived."""
        for clorder_id, waiting in list(self._waiting.items()):
            if waiting.seq and waiting.epoch != self._session.epoch:
                self.abandon(clorder_id, texts.RENUMBERED())
            elif waiting.seq >= self._session.next_seq:
                waiting.seq = 0

    def send_queued(self) -> None:
        for waiting in self._waiting.values():
            if not waiting.seq:
                waiting.seq, waiting.epoch = self._session.send("LimitRequest", waiting.fields), self._session.epoch

    def answer(self, frame: Frame) -> None:
        """Takes a LimitReport, a RejectReport, or the Reject of a LimitRequest."""
        fields = frame.fields
        if frame.msg == "Reject":
            clorder_id = next((key for key, sent in self._waiting.items() if 0 < sent.seq == fields["ref_seq"]), "")
        else:
            clorder_id = fields["gate_header"]["clorder_id"]
        if waiting := self._waiting.pop(clorder_id, None):
            waiting.settle(_reply(frame, clorder_id))

    def abandon(self, clorder_id: str, cause: Phrase) -> None:
        if waiting := self._waiting.pop(clorder_id, None):
            if not waiting.seq:
                self._used_ids.discard(clorder_id)
            waiting.settle(PlazaError((texts.NO_ANSWER if waiting.seq else texts.NOT_SENT)(id=clorder_id, cause=cause)))

    def abandon_all(self, cause: Phrase) -> None:
        for clorder_id in list(self._waiting):
            self.abandon(clorder_id, cause)


def is_limit_answer(frame: Frame) -> bool:
    if frame.msg == "Reject":
        return bool(frame.fields["ref_msgid"] == MESSAGES["LimitRequest"].msgid)
    return frame.msg in ("LimitReport", "RejectReport")


def _reply(frame: Frame, clorder_id: str) -> Reply:
    if frame.msg == "LimitReport":
        return Reply(True, 0, 0, None, None, {"clorder_id": clorder_id, "amount_rest": frame.fields["amount_rest"]})
    number = frame.fields["reason"]
    return Reply.refusal([worded(Violation(number), explain_rejection(number, frame.fields["message"]))])
