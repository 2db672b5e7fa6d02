"""The usual spellings of dates and times."""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal
from functools import lru_cache
from typing import Any

from messages_catalog.field_types import YEARS
from rules.formulas import multiply

_MONTHS = (
    *("jan янв січ", "feb фев лют", "mar мар бер", "apr апр кві", "may мая май тра", "jun июн чер"),
    *("jul июл лип", "aug авг сер", "sep сен вер", "oct окт жов", "nov ноя лис", "dec дек гру"),
)
_MONTH_BY_START = {start: number for number, starts in enumerate(_MONTHS, 1) for start in starts.split()}
_CLOCK = re.compile(
    r"(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([ap]m)? ?(?:(z|utc|gmt|msk|мск)?(?:([+-])(\d\d):?(\d\d)?)?)",
    re.ASCII,
)
_REST = r"(?: ?(?:г|р|года|року)\.?)?(?:(?:t|,? +)(?P<clock>.+))?"
_YEAR, _MONTH, _DAY, _NAME = r"(?P<y>\d{4})", r"(?P<m>\d\d?)", r"(?P<d>\d\d?)", r"(?P<name>[a-zа-яії]{3,9})\.?"
_ANY_YEAR = r"(?P<y>\d{4}|\d\d)"
_SPELLINGS = tuple(
    re.compile(spelling + _REST, re.ASCII)
    for spelling in (
        rf"{_YEAR}[-/.]{_MONTH}[-/.]{_DAY}",
        rf"{_DAY}\.{_MONTH}\.{_ANY_YEAR}",
        rf"{_DAY}(?P<either>[-/]){_MONTH}(?P=either){_ANY_YEAR}",
        rf"{_DAY}[-/. ]?{_NAME}[-/., ]*{_ANY_YEAR}",
        rf"{_NAME} {_DAY},? {_YEAR}",
        rf"{_YEAR}(?P<m>\d\d)(?P<d>\d\d)",
    )
)
_SERIAL = re.compile(r"\d{5}([.,]\d{1,20})?", re.ASCII)
_DAY_FRACTION = re.compile(r"0[.,]\d{1,20}", re.ASCII)
_PACKED_CLOCK = re.compile(r"(\d?\d)(\d\d)(\d\d)", re.ASCII)
_SERIAL_DAYS = range(20_000, 80_000)
"""1954 to 2119. Any other number is more likely a slip than a date."""
_SERIAL_ZERO = datetime(1899, 12, 30)
_SECONDS_A_DAY = 86_400
_MOSCOW = timezone(timedelta(hours=3))
_CENTURY_TURN = 70
_LONGEST = 60


def read_date(cell: Any) -> Mapping[str, date]:
    """Each possible reading: under "" the only one, or else under `dmy` and `mdy`."""
    if isinstance(cell, date):
        return {"": cell} if cell.year in YEARS else {}
    return _readings(str(cell)[:_LONGEST]) if isinstance(cell, str | int | Decimal) else {}


def read_time(cell: Any) -> time | None:
    if isinstance(cell, time):
        return cell
    if isinstance(cell, timedelta):
        return (_SERIAL_ZERO + cell).time() if not cell.days else None
    text = _tidy(str(cell)[:_LONGEST])
    if _DAY_FRACTION.fullmatch(text):
        return _from_serial(text).time()
    packed = _PACKED_CLOCK.fullmatch(text)
    return _clock(":".join(packed.groups()) if packed else text)


def _tidy(text: str) -> str:
    return (text if text.isascii() else unicodedata.normalize("NFKC", text)).lower()


@lru_cache(maxsize=4096)
def _readings(written: str) -> Mapping[str, date]:
    text = _tidy(written)
    if _SERIAL.fullmatch(text):
        moment = _from_serial(text)
        return {"": moment if moment.time() != time.min else moment.date()} if int(text[:5]) in _SERIAL_DAYS else {}
    found = next(filter(None, (spelling.fullmatch(text) for spelling in _SPELLINGS)), None)
    parts = found.groupdict() if found else {}
    clock = _clock(parts["clock"]) if parts.get("clock") else None
    if not parts or (parts["clock"] and clock is None):
        return {}
    year, day = int(parts["y"]), int(parts["d"])
    if len(parts["y"]) == 2:
        year += 2000 if year < _CENTURY_TURN else 1900
    month = _MONTH_BY_START.get(parts["name"][:3], 0) if "name" in parts else int(parts["m"])
    orders = {"dmy": (month, day), "mdy": (day, month)} if "either" in parts and day != month else {"": (month, day)}
    readings: dict[str, date] = {}
    for order, month_and_day in orders.items():
        with suppress(ValueError):
            read = date(year, *month_and_day)
            readings[order] = read if clock is None else datetime.combine(read, clock)
    return readings if year in YEARS else {}


def _from_serial(text: str) -> datetime:
    return _SERIAL_ZERO + timedelta(seconds=round(multiply(Decimal(text.replace(",", ".")), _SECONDS_A_DAY)))


def _clock(text: str) -> time | None:
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hour, minute, second, fraction, half, zone, sign, hours, minutes = found.groups("")
    hour_of_day = int(hour) % 12 + 12 * (half == "pm") if half and int(hour) <= 12 else int(hour)
    try:
        offset = timezone(int(f"{sign}1") * timedelta(hours=int(hours), minutes=int(minutes or 0))) if sign else None
        named = _MOSCOW if zone in ("msk", "мск") else UTC if zone else None
        return time(hour_of_day, int(minute), int(second or 0), int(fraction.ljust(6, "0")[:6]), offset or named)
    except ValueError:
        return None
