"""A typed row for each Plaza II table. A blank or missing cell is None; a column that the table lacks is ignored."""

import re
from collections.abc import Callable
from datetime import datetime, time
from decimal import Decimal
from functools import cache
from typing import Annotated, Any

from pydantic import create_model

from messages_catalog.field_types import Misfit, WireType, fixed, is_blank, read_moment, wide
from messages_catalog.moex.schema import Column, Table
from messages_catalog.tables import Row

_ANY_NUMBER = fixed(120, 60, signed=True)
_LARGEST_EXACT_FLOAT = 2**53
_CLOCK = re.compile(r"[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,9})?)?([+-][0-9]{2}:[0-9]{2})?")
_NO_DATE = re.compile(r"0000-00-00([T ]|$)")


def _floating(value: object) -> Decimal:
    # The venue itself holds these as binary fractions, so a float loses nothing here.
    number: Decimal = _ANY_NUMBER.read(float.__repr__(value) if isinstance(value, float) else value)
    return number


def _integer(value: object, size: int) -> int:
    number, bound = _floating(value), 2 ** (8 * size - 1)
    if number != int(number) or not -bound <= number < bound:
        raise Misfit("not_integer", size)
    if isinstance(value, float) and abs(value) >= _LARGEST_EXACT_FLOAT:
        raise Misfit("float")
    return int(number)


def _moment(value: object) -> datetime | time | None:
    """The vendor's tools write dates with slashes, and zeros for a date that is not set."""
    if isinstance(value, time):
        return value
    if isinstance(value, str):
        text = value.strip().replace("/", "-")
        if _NO_DATE.match(text):
            clock = text[11:]
            return _clock(clock) if clock.strip("0:.") else None
        return _clock(text) if _CLOCK.fullmatch(text) else read_moment(text)
    return read_moment(value)


def _clock(text: str) -> time:
    try:
        return time.fromisoformat(text if text[2:3] == ":" else f"0{text}")
    except ValueError:
        raise Misfit("not_date") from None


def _typed(column: Column) -> tuple[Any, Callable[[Any], Any]]:
    kind, size = column.type[0], column.type[1:]
    if kind == "c":
        read_text = wide(int(size)).read
        return str, lambda value: read_text(value.strip() if isinstance(value, str) else value)
    if kind == "i":
        return int, lambda value: _integer(value, int(size))
    if kind == "t":
        return datetime | time, _moment
    # A dump does not say which version wrote it, so a number whose type has changed may have any width.
    if kind == "f" or column.older_types:
        return Decimal, _floating
    digits, places = size.split(".")
    return Decimal, fixed(int(digits), int(places), signed=True).read


def cell_reader(column: Column) -> Callable[[Any], Any]:
    """Reads one cell of the column, or raises `Misfit`."""
    read = _typed(column)[1]
    return lambda value: None if is_blank(value) else read(value)


@cache
def row_model(table: Table) -> type[Row]:
    fields: dict[str, Any] = {
        name: (Annotated[_typed(column)[0] | None, WireType(column.type, cell_reader(column))], None)
        for name, column in table.columns.items()
    }
    return create_model(table.name, __base__=Row, __module__=__name__, **fields)
