"""The tables of a JSON document, a record at a time.

A table is an array of objects, or ISS's `columns` and `data`, at any depth of outer objects. Only those outer layers
are walked here; each record is decoded by the standard library.
"""

import json
import re
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any

from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.json_records import as_record, decode
from plaza_core.files.layout import Problem, RawRow, Sheet, brief
from plaza_core.files.lookahead import Lookahead

_SPACE = re.compile(r"\s*")
_ARRAY_OF = re.compile(r"\[\s*(.?)", re.DOTALL)
# An array of blocks, not of records: ISS's extended form, or responses gathered in a list.
_BLOCKS = re.compile(r'\[\s*\{\s*"(charsetinfo|securities|trades|history)"\s*:\s*[\[{]')
_PEEK = 4096
# A syntax error this near to the end of what has been read may only be a token that is cut short.
_LONGEST_TOKEN = 16


def holds_tables(value: Any, depth: int = 0) -> bool:
    """Whether a decoded value is a document around records, and not itself a record."""
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict | list)
    if not isinstance(value, dict) or (not depth and isinstance(value.get("msg"), str)):
        return False
    return {"columns", "data"} <= value.keys() or any(holds_tables(item, depth + 1) for item in value.values())


class JsonDocument:
    def __init__(self, name: str, start: str, read: Callable[[], str], line: int) -> None:
        self._name, self._read = name, read
        self._text, self._at, self._line = start, 0, line
        self._ended = False

    def sheets(self) -> Iterator[Sheet]:
        """Whatever the caller leaves of a sheet's rows is skipped when it asks for the next."""
        while self._next():
            sheets = iter([self._keyed("", self._loose_records())]) if self._at_record() else self._walk("", 0)
            for sheet in sheets:
                yield sheet
                deque(sheet.rows, 0)

    def _at_record(self) -> bool:
        if self._next() != "{":
            return False
        self._fill(limits.RECORD_SIZE)
        try:
            value, end = decode(self._text, self._at)
        except (json.JSONDecodeError, RecursionError):
            return False
        return end - self._at <= limits.RECORD_SIZE and not holds_tables(value)

    def _loose_records(self) -> Iterator[Any]:
        while self._next() == "{":
            yield self._value()
            self._take(",")

    def _walk(self, name: str, depth: int) -> Iterator[Sheet]:
        if depth > limits.NESTING:
            raise self._error(texts.TOO_DEEP(depth=limits.NESTING))
        if self._next() == "{":
            yield from self._object(name, depth)
        elif self._next() != "[":
            self._value()
        elif self._peek(_BLOCKS):
            for _ in self._items("[", "]"):
                yield from self._walk(name, depth + 1)
        elif self._first_item() == "{":
            yield self._keyed(name, self._records())
        elif self._first_item() == "[":
            yield Sheet("json", name, self._cells())
        else:
            deque(self._values(), 0)

    def _object(self, name: str, depth: int) -> Iterator[Sheet]:
        columns: Any = None
        early: Lookahead[RawRow] | None = None
        for _ in self._items("{", "}"):
            key = self._value()
            if not isinstance(key, str) or not self._take(":"):
                raise self._syntax_error(self._at)
            if key == "columns":
                columns = self._value()
            elif key in ("data", "rows") and self._first_item() in ("[", "]"):
                early = Lookahead(self._cells())
                if columns is None:
                    deque(early.ahead(), 0)
            else:
                yield from self._walk(key, depth + 1)
            if early is not None and isinstance(columns, list):
                yield Sheet("json", name, early, headings=columns)
                early = None
        if early is not None:
            yield Sheet("json", name, early)

    def _records(self) -> Iterator[Any]:
        """ISS's extended form may put `metadata` first, and then the records in an array of their own."""
        for _ in self._items("[", "]"):
            if self._first_item() in ("{", "]"):
                yield from self._values()
            elif not isinstance(value := self._value(), dict) or value.keys() != {"metadata"}:
                yield value

    def _keyed(self, name: str, records: Iterator[Any]) -> Sheet:
        return Sheet("json", name, enumerate(map(as_record, records), 1), keyed=True)

    def _cells(self) -> Iterator[RawRow]:
        for number, value in enumerate(self._values(), 1):
            yield number, value if isinstance(value, list | Problem) else [value]

    def _values(self) -> Iterator[Any]:
        for _ in self._items("[", "]"):
            yield self._value()

    def _items(self, opening: str, closing: str) -> Iterator[None]:
        """Stops before each item, which the caller reads. A comma after the last is forgiven."""
        self._take(opening)
        while not self._take(closing):
            yield
            if not self._take(",") and self._next() != closing:
                raise self._syntax_error(self._at)

    def _value(self) -> Any:
        self._next()
        self._fill(_PEEK)
        while True:
            size = len(self._text) - self._at
            try:
                value, end = decode(self._text, self._at)
                if end + _LONGEST_TOKEN < len(self._text) or self._ended:
                    self._at = end
                    return value
            except RecursionError:
                raise self._error(texts.TOO_DEEP(depth=limits.NESTING)) from None
            except json.JSONDecodeError as error:
                cut_short = error.pos + _LONGEST_TOKEN > len(self._text) or error.msg.startswith("Unterminated")
                if self._ended or not cut_short:
                    raise self._syntax_error(error.pos) from None
            if size > 4 * limits.RECORD_SIZE:
                raise self._error(texts.TOO_LONG(size=limits.RECORD_SIZE))
            self._fill(2 * size)

    def _first_item(self) -> str:
        """How the first item starts, if an array comes next."""
        found = self._peek(_ARRAY_OF)
        return found[1] if found else ""

    def _peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        self._next()
        self._fill(_PEEK)
        return pattern.match(self._text, self._at)

    def _take(self, mark: str) -> bool:
        found = self._next() == mark
        self._at += found
        return found

    def _next(self) -> str:
        """The next character that is no space; nothing at the end."""
        while True:
            self._at = _SPACE.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._at < len(self._text) or self._ended:
                return self._text[self._at : self._at + 1]
            self._fill(1)

    def _fill(self, size: int) -> None:
        held = len(self._text) - self._at
        if held >= size or self._ended:
            return
        self._line += self._text.count("\n", 0, self._at)
        pieces = [self._text[self._at :]]
        while held < size + _PEEK and not self._ended:
            pieces.append(self._read())
            held += len(pieces[-1])
            self._ended = not pieces[-1]
        self._text, self._at = "".join(pieces), 0

    def _syntax_error(self, position: int) -> PlazaError:
        self._at = position
        rest = self._text[position : position + 30].strip()
        return self._error(texts.JSON_BREAKS(text=brief(rest)) if rest else texts.ENDS_EARLY())

    def _error(self, problem: Phrase) -> PlazaError:
        line = self._line + self._text.count("\n", 0, self._at)
        return PlazaError(texts.AT_ROW(place=self._name, row=line, problem=problem))
