"""Turns each layout into a function that reads it.

The function's source is written from the layout and compiled, as `dataclasses` does: one `unpack` and one dict
display. Walking the fields for every frame would be several times slower.
"""

import struct
from bisect import bisect_left
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import Any

from messages_catalog.spb.layout import Layout, Scalar
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from rules.formulas import multiply

Reader = Callable[[bytearray, int, Any], Any]
"""Takes the buffer, the place to read at, and the frame's `Room` if the layout has groups."""
_SCALES = tuple(Decimal((0, (1,), -places)) for places in range(11))


class BadField(Exception):
    """`at` is the field's place in the buffer."""

    def __init__(self, field: str, at: int, cause: Phrase) -> None:
        self.field, self.at, self.cause = field, at, cause


class Room:
    """The bytes of a frame that follow its fixed part.

    No byte may belong to two groups. That also bounds the work by the frame's size: nested groups that all pointed
    at the same bytes would otherwise turn 32 KB into millions of entries.
    """

    __slots__ = ("end", "taken", "used")

    def __init__(self, start: int, end: int) -> None:
        self.taken = [(0, start)]
        self.used = start
        self.end = end

    def entries(self, field: str, pointer: int, offset: int, count: int, size: int) -> range:
        """Where each entry of a group begins."""
        start = pointer + offset
        stop = start + count * size
        if not count:
            # Nothing is read, so no offset does harm.
            if self.used < start <= self.end:
                self.used = start
        elif count < 0 or offset < 4 or start < self.taken[0][1] or stop > self.end:
            raise BadField(field, pointer, texts.OUTSIDE(offset=offset, count=count))
        elif start >= self.used:
            self.taken.append((start, stop))
            self.used = stop
        elif not self._take_between(start, stop):
            raise BadField(field, pointer, texts.OVERLAP(offset=offset, count=count))
        return range(start, stop, size)

    def _take_between(self, start: int, stop: int) -> bool:
        place = bisect_left(self.taken, (start, stop))
        if self.taken[place - 1][1] > start or (place < len(self.taken) and self.taken[place][0] < stop):
            return False
        self.taken.insert(place, (start, stop))
        self.used = max(self.used, stop)
        return True


def _too_many_places(field: str, at: int, places: int, most: int) -> None:
    raise BadField(field, at, texts.TOO_MANY_PLACES(got=places, expected=most))


def _unusual_ascii(field: str, at: int, raw: bytes) -> str:
    # What follows the first zero byte is not part of the text, and may be anything.
    text = raw.partition(b"\0")[0]
    if not text.isascii():
        raise BadField(field, at, texts.NOT_ASCII())
    return text.decode()


class _Source:
    """Collects the unpacked variables and the helpers that one reader's expression refers to."""

    def __init__(self) -> None:
        self.variables: list[str] = []
        self.names: dict[str, object] = {
            "multiply": multiply,
            "scales": _SCALES,
            "too_many_places": _too_many_places,
            "unusual_ascii": _unusual_ascii,
        }

    def value(self, kind: Scalar | Layout, path: str, offset: int) -> str:
        if isinstance(kind, Scalar):
            return self._scalar(kind, f"{path!r}, at + {offset}")
        items = []
        for place, field in kind.placed(offset):
            write = self._group if field.repeats else self.value
            items.append(f"{field.name!r}: {write(field.type, f'{path}.{field.name}'.lstrip('.'), place)}")
        return "{" + ", ".join(items) + "}"

    def _variable(self) -> str:
        self.variables.append(f"v{len(self.variables)}")
        return self.variables[-1]

    def _scalar(self, kind: Scalar, where: str) -> str:
        raw = self._variable()
        match kind.kind:
            case "ascii":
                return f"({raw}.partition(b'\\0')[0].decode() if {raw}.isascii() else unusual_ascii({where}, {raw}))"
            case "char":
                # A sender may cut a comment in the middle of a letter, and that must not cost the trade.
                return f"{raw}.partition(b'\\0')[0].decode('utf-8', 'backslashreplace')"
            case "dec":
                return f"multiply({raw}, scales[{kind.limit}])"
            case "decn":
                places = self._variable()
                refusal = f"too_many_places({where}, {places}, {kind.limit})"
                return f"(multiply({raw}, scales[{places}]) if {places} <= {kind.limit} else {refusal})"
        return raw

    def _group(self, entry: Scalar | Layout, path: str, offset: int) -> str:
        distance, count = self._variable(), self._variable()
        self.names[f"read_{count}"] = reader_of(entry, path)
        places = f"room.entries({path!r}, at + {offset}, {distance}, {count}, {entry.size})"
        return f"[read_{count}(buffer, place, room) for place in {places}]"


@cache
def reader_of(kind: Scalar | Layout, path: str = "") -> Reader:
    source = _Source()
    value = source.value(kind, path, 0)
    names: dict[str, Any] = source.names | {"unpack": struct.Struct(f"<{kind.format}").unpack_from}
    # Only the catalogue's layouts reach this text; no input does.
    exec(f"def read(buffer, at, room):\n [{', '.join(source.variables)}] = unpack(buffer, at)\n return {value}", names)
    reader: Reader = names["read"]
    return reader
