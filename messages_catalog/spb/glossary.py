"""Every message and field of the gateway as a flat list, for looking up by name."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from messages_catalog.spb import MESSAGES
from messages_catalog.spb.layout import Layout
from messages_catalog.wording import Text


class Entry(NamedTuple):
    """A message (its `path` is empty), or a field of it, such as `periods.underlying.qty`."""

    message: str
    msgid: int
    path: str
    type: str
    """A data type or a component's name; `[]` follows that of a repeating group."""
    about: Text
    values: Mapping[int, str]
    """The names of a coded field's values, or of a mask's bits."""


@cache
def entries() -> tuple[Entry, ...]:
    """Each message, followed by its fields in the order of the wire."""
    return tuple(
        entry
        for message in MESSAGES.values()
        for entry in (Entry(message.name, message.msgid, "", "", message.about, {}), *_fields(message, message, ""))
    )


def describe(name: str) -> list[Entry]:
    """A message with all its fields (`Trade`), or a field wherever it stands (`fee`, `Trade.fee`). Case is ignored."""
    wanted = name.strip().lower()
    owner, _, rest = wanted.partition(".")
    return [
        entry
        for entry in entries()
        if _ends_with(entry.path, wanted)
        or (entry.message.lower() == owner and (not rest or _ends_with(entry.path, rest)))
    ]


def _ends_with(path: str, name: str) -> bool:
    return bool(name) and f".{path.lower()}".endswith(f".{name}")


def _fields(message: Layout, layout: Layout, prefix: str) -> Iterator[Entry]:
    for field in layout.fields:
        values = {int(value): name for name, value in field.values.__members__.items()} if field.values else {}
        kind = field.type.name + "[]" * field.repeats
        yield Entry(message.name, message.msgid, prefix + field.name, kind, field.about, values)
        if isinstance(field.type, Layout):
            yield from _fields(message, field.type, f"{prefix}{field.name}.")
