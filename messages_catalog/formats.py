"""How each type of argument is written in a language. No format drops a digit."""

from collections.abc import Callable
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Any


@cache
def _number_symbols(lang: str) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return str.maketrans({",": get_group_symbol(lang), ".": get_decimal_symbol(lang)})


def _number(value: Decimal | int, lang: str) -> str:
    # Babel's format_decimal works in the caller's decimal context, which may hold fewer digits than the value.
    return format(Decimal(value), ",f").translate(_number_symbols(lang))


def _date(value: Any, lang: str) -> str:
    from babel.dates import format_date

    return "—" if value is None else format_date(value, "medium" if lang == "en" else "dd.MM.y", locale=lang)


def _time(value: Any, lang: str) -> str:
    return str(value.strftime("%H:%M:%S" if value.second else "%H:%M"))


def _moment(value: datetime, lang: str) -> str:
    return f"{_date(value.date(), lang)} {value:%H:%M:%S}"


def _text(value: Any, lang: str) -> str:
    if hasattr(value, "say"):
        return str(value.say(lang))
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def _list(values: Any, lang: str) -> str:
    return ", ".join(_text(value, lang) or "''" for value in values) or "—"


def _value(value: Any, lang: str) -> str:
    """For an argument whose type depends on the field at fault."""
    if isinstance(value, date):
        return _moment(value, lang) if isinstance(value, datetime) else _date(value, lang)
    if isinstance(value, time):
        return _time(value, lang)
    if isinstance(value, Decimal):
        return _number(value, lang)
    return _list(value, lang) if isinstance(value, tuple | list) else _text(value, lang)


FORMATS: dict[str, Callable[[Any, str], str]] = {
    "text": _text,
    "int": lambda value, lang: str(int(value)),  # an id, a code or a row: never grouped
    "mask": lambda value, lang: f"0x{int(value):X}",
    "number": _number,
    "date": _date,
    "time": _time,
    "moment": _moment,
    "list": _list,
    "value": _value,
}
