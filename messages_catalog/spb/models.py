"""Pydantic models of the messages, derived from their layouts. What they accept fits the wire exactly."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache, partial
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, ValidationError, create_model

from messages_catalog.field_types import Misfit, WireType, fixed
from messages_catalog.spb.layout import Field, Layout, Scalar, Values
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase

# A password must not reach a log by way of an error.
_CONFIG = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)
_INT8_DIGITS = 19


def units_of(number: Decimal, places: int) -> int:
    """The whole number that stands for a decimal on the wire."""
    numerator, denominator = number.as_integer_ratio()
    return int(numerator * 10**places // denominator)


def places_of(number: Decimal) -> int:
    """The places of a decn: those that it is written with, less any zeros at the end for which there is no room."""
    places = max(0, -int(number.as_tuple().exponent))
    while places and not _fits(units := units_of(number, places), 8) and not units % 10:
        places -= 1
    return places


def _fits(number: int, size: int) -> bool:
    return -(1 << size * 8 - 1) <= number < 1 << size * 8 - 1


def _integer(kind: Scalar, names: Mapping[str, int], value: object) -> int:
    if isinstance(value, str):
        value = names.get(value)
    if not isinstance(value, int) or isinstance(value, bool) or not _fits(value, kind.size):
        raise Misfit("not_whole", kind)
    return int(value)


def _string(kind: Scalar, value: object) -> str:
    if not isinstance(value, str) or "\0" in value or len(value) > kind.limit:
        raise Misfit("not_text", kind)
    try:
        size = len(value.encode("ascii" if kind.kind == "ascii" else "utf-8"))
    except UnicodeEncodeError:
        raise Misfit("not_text", kind) from None
    if size > kind.limit:
        raise Misfit("too_long", kind)
    return value


def _decimal(kind: Scalar, read: Callable[[object], Decimal], value: object) -> Decimal:
    try:
        number = read(value)
    except Misfit as misfit:
        raise Misfit(misfit.problem, kind) from None
    if not _fits(units_of(number, kind.limit if kind.kind == "dec" else places_of(number)), 8):
        raise Misfit("too_large", kind)
    return number


@cache
def reading(kind: Scalar, values: Values = None) -> Callable[[object], object]:
    """The function that reads a value of the type, or raises `Misfit`."""
    if kind.kind == "int":
        return partial(_integer, kind, values.__members__ if values else {})
    if kind.kind in ("ascii", "char"):
        return partial(_string, kind)
    return partial(_decimal, kind, fixed(_INT8_DIGITS + kind.limit, kind.limit, signed=True).read)


def _annotation(field: Field) -> tuple[Any, object]:
    """A single value's type, and what it is when left out."""
    kind = field.type
    if isinstance(kind, Layout):
        return model_of(kind), model_of(kind)()
    blank = {"int": 0, "ascii": "", "char": ""}.get(kind.kind, Decimal(0))
    wire = WireType(kind.name, reading(kind, field.values), "integer" if kind.kind == "int" else "string")
    return Annotated[type(blank), wire], blank


@cache
def model_of(layout: Layout) -> type[BaseModel]:
    """A field left out is blank or zero. A coded field takes any number, or the name of one."""
    fields: dict[str, Any] = {}
    for field in layout.fields:
        kind, default = _annotation(field)
        fields[field.name] = (tuple[kind, ...], ()) if field.repeats else (kind, default)  # type: ignore[valid-type]
    return create_model(layout.name, __config__=_CONFIG, __doc__=layout.about.english, **fields)


def requirement(kind: Scalar) -> Phrase:
    """What a value of the type must be. It never quotes the value, which may be a password."""
    text = {"int": texts.NEEDS_WHOLE, "ascii": texts.NEEDS_ASCII, "char": texts.NEEDS_TEXT}.get(kind.kind)
    return (text or texts.NEEDS_DECIMAL)(type=kind.name, limit=kind.limit)


def faults(error: ValidationError) -> dict[str, Phrase]:
    """What is wrong, by the field's path, such as `deals.0.amount`."""
    found = {}
    for fault in error.errors(include_url=False, include_input=False):
        # A type's union adds the name of its reading function to the path.
        path = ".".join(str(step) for step in fault["loc"] if not str(step).startswith("function-"))
        kind = getattr(fault.get("ctx", {}).get("error"), "limit", None)
        other = texts.NO_SUCH_FIELD if fault["type"] == "extra_forbidden" else texts.WRONG_SHAPE
        found[path if path.isprintable() else repr(path)] = requirement(kind) if isinstance(kind, Scalar) else other()
    return found
