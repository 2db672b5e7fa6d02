"""The terms in which the gateway's messages are described. Offsets and sizes follow from the order of the fields."""

import re
from dataclasses import dataclass
from enum import IntEnum, IntFlag
from functools import cached_property
from typing import Literal

from messages_catalog.wording import Text

GROUP_POINTER = "hh"
"""Where a repeating group stands among the fields, the wire has its offset and its count."""
Values = type[IntEnum] | type[IntFlag] | None
_INTEGERS = {1: "b", 2: "h", 4: "i", 8: "q"}


@dataclass(frozen=True, slots=True)
class Scalar:
    """A data type of §4.1. `limit` is a string's most bytes, or a decimal's most places."""

    name: str
    kind: Literal["int", "ascii", "char", "dec", "decn"]
    format: str
    """As the `struct` module spells it."""
    size: int
    limit: int = 0


def scalar(name: str) -> Scalar:
    """The type that the document calls `name`. A time is the whole number of seconds, or parts of one, since 1970."""
    if name == "decn":
        return Scalar(name, "decn", "qB", 9, 8)
    parts = re.fullmatch(r"(int|time|ascii|char|dec)([0-9]+)(\+1|[mn])?", name)
    if parts is None:
        raise ValueError(f"no such data type: {name}")
    number = int(parts[2])
    match parts[1]:
        case "ascii":
            return Scalar(name, "ascii", f"{number}s", number, number)
        case "char":
            return Scalar(name, "char", f"{number + 1}s", number + 1, number)
        case "dec":
            return Scalar(name, "dec", "q", 8, number)
    return Scalar(name, "int", _INTEGERS[number], number)


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    type: "Scalar | Layout"
    about: Text
    values: Values = None
    """The values or bits that have names. Any other is kept as its number."""
    repeats: bool = False

    @property
    def size(self) -> int:
        return 4 if self.repeats else self.type.size

    @property
    def format(self) -> str:
        return GROUP_POINTER if self.repeats else self.type.format


@dataclass(frozen=True, eq=False)
class Layout:
    """A message, or with `msgid` 0 a component of one. `size` leaves out the entries of repeating groups."""

    name: str
    about: Text
    fields: tuple[Field, ...]
    msgid: int = 0

    @cached_property
    def size(self) -> int:
        return sum(field.size for field in self.fields)

    @cached_property
    def format(self) -> str:
        return "".join(field.format for field in self.fields)

    @cached_property
    def has_groups(self) -> bool:
        return any(field.repeats for field in self.fields)

    def placed(self, start: int = 0) -> list[tuple[int, Field]]:
        """Each field with its offset."""
        found = []
        for field in self.fields:
            found.append((start, field))
            start += field.size
        return found


def field(name: str, kind: str | Scalar, about: Text, values: Values = None) -> Field:
    return Field(name, scalar(kind) if isinstance(kind, str) else kind, about, values)


def part(name: str, layout: Layout) -> Field:
    return Field(name, layout, layout.about)


def group(name: str, entry: str | Layout, about: Text) -> Field:
    return Field(name, scalar(entry) if isinstance(entry, str) else entry, about, repeats=True)


def component(name: str, about: Text, *fields: Field) -> Layout:
    return Layout(name, about, fields)


def message(name: str, msgid: int, about: Text, *fields: Field) -> Layout:
    return Layout(name, about, fields, msgid)
