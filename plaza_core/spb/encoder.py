"""From a message's fields to its frame. A value that does not fit is refused, never cut or rounded."""

import struct
from collections import deque
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import BaseModel, ValidationError

from messages_catalog.spb import MESSAGES
from messages_catalog.spb.layout import GROUP_POINTER, Layout, Scalar, scalar
from messages_catalog.spb.models import faults, model_of, places_of, requirement, units_of
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.frames import HEADER, MAX_BODY

_Group = tuple[int, Scalar | Layout, Sequence[Any]]
"""The place of a group's pointer, the type of its entries, and the entries."""


def encode(msg: str, fields: Mapping[str, object] | None = None, seq: int = 0) -> bytes:
    """One frame. `fields` has the form that `decode` gives; a decimal may be a string. One left out is blank or 0."""
    layout = MESSAGES.get(msg)
    if layout is None:
        raise PlazaError(texts.UNKNOWN_MESSAGE(got=repr(msg)))
    body = _body(layout, _validated(layout, fields or {}))
    try:
        return HEADER.pack(len(body), layout.msgid, seq) + body
    except struct.error:
        raise PlazaError(texts.BAD_FIELD(msg=msg, field="seq", cause=requirement(scalar("int8")))) from None


def _validated(layout: Layout, fields: Mapping[str, object]) -> BaseModel:
    try:
        return model_of(layout).model_validate(fields)
    except ValidationError as error:
        path, fault = next(iter(faults(error).items()))
    # Raised out here so that it has no link to the error above, which holds the input and so perhaps a password.
    raise PlazaError(texts.BAD_FIELD(msg=layout.name, field=path, cause=fault))


def _body(layout: Layout, message: BaseModel) -> bytearray:
    """The fixed part, then its groups, then the groups that their entries point to."""
    body = bytearray()
    groups: deque[_Group] = deque()
    _write(body, layout, message, groups)
    while groups:
        pointer, kind, entries = groups.popleft()
        if len(body) + len(entries) * kind.size > MAX_BODY:
            raise PlazaError(texts.TOO_LONG(msg=layout.name, limit=MAX_BODY))
        struct.pack_into(f"<{GROUP_POINTER}", body, pointer, len(body) - pointer, len(entries))
        for entry in entries:
            _write(body, kind, entry, groups)
    return body


def _write(body: bytearray, kind: Scalar | Layout, value: Any, groups: deque[_Group]) -> None:
    if isinstance(kind, Scalar):
        body += struct.pack(f"<{kind.format}", *_wire_values(kind, value))
        return
    for field in kind.fields:
        if field.repeats:
            groups.append((len(body), field.type, getattr(value, field.name)))
            body += bytes(field.size)
        else:
            _write(body, field.type, getattr(value, field.name), groups)


def _wire_values(kind: Scalar, value: Any) -> tuple[object, ...]:
    match kind.kind:
        case "ascii" | "char":
            return (value.encode(),)
        case "dec":
            return (units_of(value, kind.limit),)
        case "decn":
            places = places_of(value)
            return units_of(value, places), places
    return (value,)
