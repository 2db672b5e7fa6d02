"""The Registry table, read into the settings that the rules use."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import time
from decimal import Decimal
from zoneinfo import ZoneInfo, available_timezones

from messages_catalog.field_types import Misfit, canonical_currency, fixed, whole
from messages_catalog.tables import Registry
from rules.calendar import CLOSING, EVENING, MAIN, Hours

DEFAULT_ZONE = "Europe/Moscow"
_SESSIONS = {"t_main_session": MAIN, "t_closing_session": CLOSING, "t_evening_session": EVENING}
_HOURS = re.compile(r"([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?")
_LISTING = "list-"


class BadRow(ValueError):
    """A reference row that makes no sense beside the others. `index` counts the table's rows from 0.

    `misfit.problem` is a field type's, or: `duplicate`, `not_positive`, `not_hours`, `not_timezone`,
    `not_after_start`, `overlap`, `missing`.
    """

    def __init__(self, table: str, index: int, column: str, value: object, misfit: Misfit) -> None:
        super().__init__(f"{table}[{index}].{column} = {value!r}: {misfit}")
        self.table, self.index, self.column, self.value, self.misfit = table, index, column, value, misfit


@dataclass
class Settings:
    rates: dict[str, Decimal] = field(default_factory=dict)
    payconds: dict[str, tuple[str, ...]] = field(default_factory=dict)
    depository_days: dict[str, int] = field(default_factory=dict)
    allowed_payconds: dict[str, tuple[str, ...]] = field(default_factory=dict)
    hours: dict[str, dict[str, Hours]] = field(default_factory=dict)
    timezone: ZoneInfo = field(default_factory=lambda: ZoneInfo(DEFAULT_ZONE))


def read_registry(rows: Iterable[Registry]) -> Settings:
    settings = Settings()
    seen = set()
    for index, row in enumerate(rows):
        key = row.section, canonical_currency(row.item_name)
        if key in seen:
            raise BadRow("Registry", index, "item_name", row.item_name, Misfit("duplicate"))
        seen.add(key)
        try:
            _read_item(settings, row.section, row.item_name, row.item_value.strip())
        except Misfit as misfit:
            raise BadRow("Registry", index, "item_value", row.item_value, misfit) from None
    return settings


def _read_item(settings: Settings, section: str, name: str, value: str) -> None:
    listing = section[len(_LISTING) :] if section.lower().startswith(_LISTING) else None
    if section == "bl_currency":
        rate = settings.rates[canonical_currency(name)] = fixed(30, 15).read(value)
        if not rate:
            raise Misfit("not_positive")
    elif section == "bl_pay_condition":
        settings.payconds[name] = tuple(map(canonical_currency, _items(value)))
    elif section == "bl_depo":
        settings.depository_days[name] = whole("u1", 0xFF).read(_items(value)[0])
    elif (section, name) == ("venue", "timezone"):
        if value not in available_timezones():
            raise Misfit("not_timezone")
        settings.timezone = ZoneInfo(value)
    elif listing is not None and name == "allowed_pay_condition":
        settings.allowed_payconds[listing] = _items(value)
    elif listing is not None and name in _SESSIONS:
        settings.hours.setdefault(listing, {})[_SESSIONS[name]] = _hours(value)


def _items(value: str) -> tuple[str, ...]:
    items = tuple(filter(None, map(str.strip, value.split(","))))
    if not items:
        raise Misfit("missing")
    return items


def _hours(value: str) -> Hours:
    ends = [_HOURS.fullmatch(part.strip()) for part in re.split("[-–—]", value)]
    clocks = [(int(end[1]), int(end[2]), int(end[3] or 0)) for end in ends if end]
    if len(ends) != 2 or len(clocks) != 2 or not clocks[0] < clocks[1] <= (24, 0, 0):
        raise Misfit("not_hours")
    return Hours(time(*clocks[0]), time.max if clocks[1][0] == 24 else time(*clocks[1]))
