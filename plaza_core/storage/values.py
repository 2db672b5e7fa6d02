"""Any value of a record or a reply as JSON that reads back equal.

What JSON has no type for is an object with a single key that starts with `$`, such as `{"$decimal": "1.50"}`.
"""

import json
from collections.abc import Callable, Mapping
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from pydantic_core import PydanticSerializationError, to_json

from messages_catalog.messages import MESSAGES
from messages_catalog.replies import Reply, Violation
from messages_catalog.wording import Phrase, Text
from plaza_core.parsing import Unreadable
from rules.fields import shown

_PLAIN = frozenset({str, int, bool, type(None)})
_TEXT = frozenset({str})
_RECORD_DEPTH = 2
"""A record, and a list in one of its fields. No rule looks deeper."""
_REPLY_DEPTH = 32
_VIOLATION_FIELDS = ("field", "got", "expected", "details", "variant", "rule", "venue", "texts")
_NO_VIOLATION = Violation(0)


class Opaque:
    """Stands for an object that no field accepts. Its text is all that a rule ever saw of it."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __str__(self) -> str:
        return self._text


def dumps(plain: object) -> str:
    try:
        return to_json(plain).decode()
    except (PydanticSerializationError, UnicodeError):
        # A lone surrogate can only be written as an escape.
        return json.dumps(plain, separators=(",", ":"))


def loads(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError:
        raise
    except ValueError:
        # Python reads no more than 4,300 digits as an int.
        return json.loads(text, parse_int=lambda digits: int(Decimal(digits)))


def _plain_mapping(value: Mapping[Any, Any], depth: int) -> object:
    if not _TEXT.issuperset(map(type, value)) or (len(value) == 1 and next(iter(value)).startswith("$")):
        return {"$map": [[_plain(key, 0), _plain(item, depth)] for key, item in value.items()]}
    if type(value) is dict and _PLAIN.issuperset(map(type, value.values())):
        return value
    return {key: item if type(item) in _PLAIN else _plain(item, depth) for key, item in value.items()}


def _plain_phrase(phrase: Phrase) -> object:
    text = phrase.text
    return {"$phrase": [text.domain, text.english, text.context, _plain_mapping(phrase.arguments, _REPLY_DEPTH)]}


# The first that fits is taken. A subclass, such as an enum, is written as its base.
_WRITERS: dict[type, Callable[[Any], object]] = {
    Decimal: lambda value: {"$decimal": str(value)},
    str: str.__str__,
    int: int.__index__,
    datetime: lambda value: {"$moment": datetime.isoformat(value)},
    date: lambda value: {"$date": date.isoformat(value)},
    time: lambda value: {"$time": time.isoformat(value)},
    float: lambda value: {"$float": float.__repr__(value)},
    Phrase: _plain_phrase,
    Unreadable: lambda value: {"$unreadable": _plain_phrase(value.cause)},
    Opaque: lambda value: {"$other": str(value)},
}


def _plain(value: Any, depth: int) -> object:
    kind = type(value)
    if kind in _PLAIN:
        return value
    if write := _WRITERS.get(kind) or next((_WRITERS[base] for base in _WRITERS if isinstance(value, base)), None):
        return write(value)
    if depth and isinstance(value, Mapping):
        return _plain_mapping(value, depth - 1)
    if depth and isinstance(value, list | tuple):
        items = [_plain(item, depth - 1) for item in value]
        return items if isinstance(value, list) else {"$tuple": items}
    return {"$other": str(value) if depth > _RECORD_DEPTH else shown(value)}


_READERS: dict[str, Callable[[Any], object]] = {
    "$decimal": Decimal,
    "$moment": datetime.fromisoformat,
    "$date": date.fromisoformat,
    "$time": time.fromisoformat,
    "$float": float,
    "$phrase": lambda parts: Phrase(Text(*parts[:3]), _typed(parts[3])),
    "$unreadable": lambda cause: Unreadable(_typed(cause)),
    "$other": Opaque,
    "$tuple": lambda items: tuple(map(_typed, items)),
    "$map": lambda pairs: {_typed(key): _typed(item) for key, item in pairs},
}


def _typed(plain: Any) -> Any:
    if type(plain) is list:
        return [_typed(item) for item in plain]
    if type(plain) is not dict:
        return plain
    if len(plain) == 1 and (tag := next(iter(plain))).startswith("$"):
        return _READERS[tag](plain[tag])
    return {key: item if type(item) in _PLAIN else _typed(item) for key, item in plain.items()}


def write_record(record: Any) -> str:
    """Whatever was given to `submit`, so that the engine reads the same from it again."""
    if type(record) is dict:
        return dumps(_plain_mapping(record, _RECORD_DEPTH - 1))
    return dumps(_plain(record.__dict__ if type(record) in MESSAGES.values() else record, _RECORD_DEPTH))


def read_record(text: str) -> Any:
    return _typed(loads(text))


def write_reply(reply: Reply, at: datetime) -> str:
    """What the journal's own columns do not hold of a reply. Its texts are worded when it is read."""
    plain: dict[str, object] = {}
    if reply.details:
        plain["details"] = _plain_mapping(reply.details, _REPLY_DEPTH)
    if reply.variant:
        plain["variant"] = reply.variant
    if reply.violations:
        plain["violations"] = [_plain_violation(violation) for violation in reply.violations]
    if reply.time != at:
        plain["time"] = _plain(reply.time, 0)
    return dumps(plain)


def _plain_violation(violation: Violation) -> dict[str, object]:
    plain: dict[str, object] = {"reply_num": int(violation.reply_num)}
    for name in _VIOLATION_FIELDS:
        if (value := getattr(violation, name)) != getattr(_NO_VIOLATION, name):
            plain[name] = value if type(value) in _PLAIN else _plain(value, _REPLY_DEPTH)
    return plain


def read_reply(text: str, *, ok: bool, reply_num: int, record_id: int, status: str | None, at: datetime) -> Reply:
    held = _typed(loads(text))
    return Reply(
        ok=ok,
        reply_num=reply_num,
        id=record_id,
        status=status,
        time=held.get("time", at),
        details=held.get("details", {}),
        violations=tuple(Violation(**fields) for fields in held.get("violations", ())),
        variant=held.get("variant", ""),
    )
