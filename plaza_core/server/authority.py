"""Who may send what. A firm acts only as itself; an operator, whose firm is None, as any."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from messages_catalog.field_types import is_blank
from messages_catalog.replies import Reply
from messages_catalog.texts import server as texts
from messages_catalog.wording import Phrase
from plaza_core.decision import VENUE_REPORTS, senders
from plaza_core.parsing import read
from plaza_core.server.responses import Error, TurnedAway
from plaza_core.state import State
from rules.controls.checks import kill_switch

OPERATORS_PREFIX = "operator:"
_SWITCHES = ("Halt", "Resume")
_REQUEST_ID_SIZE = 64


class Sent(NamedTuple):
    """A caller's record, and its fields as the engine will read them."""

    record: Any
    fields: Mapping[str, Any]


def as_sent_by(firm: str | None, given: object) -> Sent:
    """Needs no state, so other callers do not wait for it."""
    if not isinstance(given, dict):
        return Sent(given, {})
    record = {name: value for name, value in given.items() if name != "at"}
    if firm and _may_go_unnamed(record) and is_blank(record.get("firm_name")):
        record["firm_name"] = firm  # Without a name an order would escape the firm's controls, and its cancel miss it.
    return Sent(record, read(record)[0].__dict__)


def _may_go_unnamed(record: Mapping[str, Any]) -> bool:
    kind = record.get("msg")
    return kind == "MoexOrder" or (kind == "MsgOrder" and record.get("msg_action") == "D" and not record.get("firmID"))


class Authority:
    """It reads the state, so the engine must stand still from `admit` until the records are applied."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._halted_themselves: set[str] = set()
        """The database does not say who imposed a halt, so one from before this start counts as an operator's."""

    def admit(self, firm: str | None, sent: Sent, *, in_batch: bool = False) -> object:
        """The record as the engine is to get it."""
        record, fields = sent
        if firm is None:
            return _with_operators_request_id(record, fields)
        named = senders(self._state, fields)
        if objection := self._objection(firm, fields, named, in_batch):
            raise TurnedAway(Error.forbidden, objection)
        if not named and fields.get("request_id"):
            # It would be remembered under no firm's name, where another firm's request could meet it.
            return record | {"request_id": ""}
        return record

    def _objection(self, firm: str, fields: Mapping[str, Any], named: list[str], in_batch: bool) -> Phrase | None:
        kind = fields.get("msg")
        if kind in _SWITCHES and named != [firm]:
            return texts.SWITCH_OF_OTHERS(firm=firm)
        if named not in ([], [firm]):
            is_report = kind in VENUE_REPORTS
            return texts.OTHER_FIRMS_ORDER(firm=firm, id=fields["id"]) if is_report else texts.OTHER_FIRM(firm=firm)
        if fields.get("request_id", "").startswith(OPERATORS_PREFIX):
            return texts.RESERVED_REQUEST_ID(prefix=OPERATORS_PREFIX)
        if kind != "Resume":
            return None
        if in_batch:
            return texts.RESUME_ALONE()  # A fill before it could trip the loss limit, which it would then lift.
        switch = kill_switch(self._state, firm)
        return texts.IMPOSED_HALT() if switch and (switch.by_loss or firm not in self._halted_themselves) else None

    def is_halted(self, firm: str | None) -> bool:
        return bool(firm and kill_switch(self._state, firm))

    def note_switches(self, firm: str | None, was_halted: bool, sent: Sequence[Sent], replies: Sequence[Reply]) -> None:
        """A firm that repeats a halt which it is already under does not make that halt its own."""
        for (_, fields), reply in zip(sent, replies, strict=True):
            if not reply.ok or fields["msg"] not in _SWITCHES:
                continue
            if firm is None and fields["firm_name"]:
                self._halted_themselves.discard(fields["firm_name"])
            elif firm is None:
                self.forget_halts()
            elif not self.is_halted(firm):
                self._halted_themselves.discard(firm)
            elif not was_halted:
                self._halted_themselves.add(firm)

    def forget_halts(self) -> None:
        self._halted_themselves.clear()


def _with_operators_request_id(record: dict[str, Any], fields: Mapping[str, Any]) -> dict[str, Any]:
    """Ids are kept by the firm named. One that had used the same id would make an operator's Halt a mere retry."""
    given = fields.get("request_id")
    if not given or fields.get("msg") not in _SWITCHES:
        return record
    fits = len(OPERATORS_PREFIX + given) <= _REQUEST_ID_SIZE
    return record | {"request_id": OPERATORS_PREFIX + (given if fits else sha256(given.encode()).hexdigest()[:40])}
