"""Reads a record into its message, and reports each field that does not fit."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from itertools import islice
from typing import Any

from pydantic import TypeAdapter, ValidationError

from messages_catalog.field_types import Misfit, misfits
from messages_catalog.messages import Message
from messages_catalog.replies import Violation
from rules.rule import Stage, Unknown, rule

_MOST_UNKNOWN = 20
_SHOWN = 80
_OWN_CODES = {
    "msg_action": 5,
    "order_type": 217,
    "mm": 218,
    "leave": 219,
    "catalyst": 220,
    "paycond": 227,
    "type_ext": 371,
    "visible": 437,
    "quote_order": 468,
    "e_s": 487,
    "BUYSELL": 11140,
    "PRICE": 11143,
    "QUANTITY": 11144,
}
_TYPE_CODES = {"MsgTrade": 289, "MsgTradeSingle": 289, "MsgOrder": 216, "MsgQuoteS": 216}


class SomeFields:
    """Stands in for a message of which only these fields are known. A rule that reads another is passed over."""

    def __init__(self, fields: Mapping[str, object]) -> None:
        self.__dict__.update(fields)

    def __getattr__(self, name: str) -> Any:
        raise Unknown(name)


def shown(value: object) -> str:
    """Any value as a short text that can be printed and stored."""
    if isinstance(value, Mapping | list | tuple | set):
        return "{…}" if isinstance(value, Mapping) else "[…]"
    text = "" if value is None else "…" if isinstance(value, int) and value.bit_length() > 256 else str(value)
    text = "".join(letter if letter.isprintable() else "\ufffd" for letter in text[: _SHOWN + 1])
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"


def nearest(name: str, names: list[str]) -> str:
    by_case = {known.lower(): known for known in names}
    return by_case[get_close_matches(name.lower(), by_case, n=1, cutoff=0)[0]]


@rule("§7.1", Stage.FIELDS, emits=(27, 281, 216, 289, *(code for code in _OWN_CODES.values() if code < 1000)))
def fields_fit_their_types(
    model: type[Message], record: Mapping[Any, object], error: ValidationError
) -> list[Violation]:
    """A code of a field's own has `got` and `expected`; 27 has a variant for each problem."""
    faults = misfits(error)
    fields = model.model_fields
    unknown = islice((name for name in record if name not in fields), _MOST_UNKNOWN)
    return [
        *(_misfit(model, name, shown(record.get(name)), faults[name]) for name in fields if name in faults),
        *(_unknown(model, shown(name), shown(record[name])) for name in unknown),
    ]


def _unknown(model: type[Message], name: str, got: str) -> Violation:
    return Violation(27, name, got, nearest(name, list(model.model_fields)), variant="unknown_field")


def _misfit(model: type[Message], name: str, got: str, misfit: Misfit) -> Violation:
    own = _TYPE_CODES.get(model.__name__) if name == "type" else _OWN_CODES.get(name)
    if own:
        return Violation(own, name, got, _allowed(model, name, misfit), variant="misfit")
    if misfit.problem == "too_precise":
        return Violation(281, name, got, misfit.limit)
    return Violation(27, name, got, misfit.limit, variant=misfit.problem)


def _allowed(model: type[Message], name: str, misfit: Misfit) -> str:
    if name == "leave":
        return "0, 1, 65000"
    wire_type = model.model_fields[name].metadata[0]
    if misfit.problem == "missing":
        try:
            wire_type.read("?")
        except Misfit as options:
            misfit = options
    if isinstance(misfit.limit, tuple):
        return ", ".join(option or "''" for option in misfit.limit)
    return f"0–{misfit.limit}" if misfit.problem == "not_whole" else str(wire_type.name)


@cache
def _adapter(model: type[Message], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def readable_fields(model: type[Message], record: Mapping[Any, object], found: list[Violation]) -> SomeFields:
    """The fields that do fit. One that a misspelt name was meant for is unknown too, not blank."""
    bad = {violation.field for violation in found}
    meant = {violation.expected for violation in found if violation.variant == "unknown_field"}
    return SomeFields(
        {
            name: _adapter(model, name).validate_python(record[name]) if name in record else field.default
            for name, field in model.model_fields.items()
            if name not in bad and (name in record or name not in meant)
        }
    )
