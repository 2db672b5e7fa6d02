"""One JSON record, exactly: no number passes through a float, and no key is silently replaced."""

import json
import re
from decimal import Decimal, DecimalException
from typing import Any

from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase
from plaza_core.files import limits
from plaza_core.files.layout import Problem, brief
from plaza_core.files.source import is_undecoded

_TOKENS = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[\[\]{}]', re.DOTALL)
_LONGEST_INTEGER = 60


class _RepeatedKey(Exception):
    pass


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        raise _RepeatedKey(next(key for key, _ in pairs if key in seen or seen.add(key)))  # type: ignore[func-returns-value]
    return found


def _fraction(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except DecimalException:
        return text


def _integer(text: str) -> int | str:
    return int(text) if len(text) <= _LONGEST_INTEGER else text


# NaN and Infinity stay words, which no numeric field takes.
_STRICT = json.JSONDecoder(object_pairs_hook=_object, parse_float=_fraction, parse_int=_integer, parse_constant=str)
_LENIENT = json.JSONDecoder(parse_float=str, parse_int=str)


def decode(text: str, start: int = 0) -> tuple[Any, int]:
    """The value at `start`, or a Problem in its place, and where it ends. Raises JSONDecodeError or RecursionError."""
    try:
        value, end = _STRICT.raw_decode(text, start)
    except _RepeatedKey as error:
        return _broken(texts.REPEATED_KEY(key=brief(error.args[0]))), _LENIENT.raw_decode(text, start)[1]
    written = text[start:end]
    if len(written) > limits.RECORD_SIZE:
        return too_long(), end
    if _is_too_deep(written):
        return _too_deep(), end
    return _broken(texts.UNDECODED()) if is_undecoded(written) else value, end


def read_record(line: str) -> dict[str, Any] | Problem:
    """One line of JSON Lines."""
    text = line.strip().lstrip("\ufeff")
    try:
        value, end = decode(text)
    except json.JSONDecodeError as error:
        return _broken(texts.NOT_JSON(column=error.pos + 1, text=brief(text[max(error.pos - 20, 0) :])))
    except RecursionError:
        return _too_deep()
    if text[end:].strip() not in ("", ","):
        return _broken(texts.NOT_JSON(column=end + 1, text=brief(text[end:])))
    return as_record(value)


def as_record(value: Any) -> dict[str, Any] | Problem:
    return value if isinstance(value, dict | Problem) else _broken(texts.NOT_OBJECT())


def too_long() -> Problem:
    return _broken(texts.TOO_LONG(size=limits.RECORD_SIZE))


def _too_deep() -> Problem:
    return _broken(texts.TOO_DEEP(depth=limits.NESTING))


def _broken(phrase: Phrase) -> Problem:
    return Problem(None, None, phrase)


def _is_too_deep(text: str) -> bool:
    if text.count("[") + text.count("{") <= limits.NESTING:
        return False
    depth = 0
    for token in _TOKENS.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > limits.NESTING:
            return True
    return False
