"""From a record to its message."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from pydantic import ValidationError

from messages_catalog.field_types import Misfit, read_moment
from messages_catalog.messages import MESSAGES, Message
from messages_catalog.replies import Reply, Violation
from messages_catalog.wording import Phrase
from rules.fields import SomeFields, fields_fit_their_types, nearest, readable_fields, shown
from rules.rule import Stage, rule, signed

_PARSED: WeakValueDictionary[int, Message] = WeakValueDictionary()
"""What `parse_message` returned, by identity. Any other message is read again: `model_copy` skips validation."""


class Unreadable(NamedTuple):
    """Stands for a line that is no record at all."""

    cause: Phrase


class InvalidMessage(ValueError):
    """What `parse_message` raises. `reply` is the refusal, with every field that does not fit."""

    def __init__(self, reply: Reply) -> None:
        super().__init__(" ".join(violation.text() for violation in reply.violations))
        self.reply = reply


@rule("§7.1", Stage.FIELDS, emits=(6,), documented=False)
def record_is_a_message(record: object) -> Violation:
    if isinstance(record, Unreadable):
        return Violation(6, details={"cause": record.cause}, variant="unreadable")
    if not isinstance(record, Mapping):
        return Violation(6, None, shown(record), variant="not_a_record")
    if "msg" not in record:
        return Violation(6, "msg", None, tuple(MESSAGES), variant="no_msg")
    name = shown(record["msg"])
    return Violation(6, "msg", name, nearest(name, list(MESSAGES)), variant="unknown_msg")


def read(record: Any) -> tuple[Any, list[Violation]]:
    """The message, or with violations whatever of it can be read."""
    if type(record) is not dict:
        if _PARSED.get(id(record)) is record is not None:
            return record, []
        if type(record) in MESSAGES.values():
            record = record.__dict__
        elif isinstance(record, Mapping):
            record = dict(record)
        else:
            return SomeFields({}), signed(record_is_a_message(record), record_is_a_message)
    name = record.get("msg")
    model = MESSAGES.get(name) if isinstance(name, str) else None
    if model is None:
        return SomeFields(_time_of(record)), signed(record_is_a_message(record), record_is_a_message)
    try:
        return model.__pydantic_validator__.validate_python(record), []
    except ValidationError as error:
        found = signed(fields_fit_their_types(model, record, error), fields_fit_their_types)
    return readable_fields(model, record, found), found


def _time_of(record: Mapping[str, object]) -> dict[str, object]:
    """Time passes even with a record that is no message, if it says when it was sent."""
    try:
        return {"at": moment} if (moment := read_moment(record.get("at"))) else {}
    except Misfit:
        return {}


def parse_message(record: Mapping[str, object]) -> Message:
    """The typed message of a record. Raises `InvalidMessage` if a field does not fit its type."""
    message, found = read(record)
    if found:
        raise InvalidMessage(Reply.refusal(found))
    assert isinstance(message, Message)
    _PARSED[id(message)] = message
    return message
