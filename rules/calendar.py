"""The venue's working days and trading sessions."""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

ONE_DAY = timedelta(days=1)
_SATURDAY = 5


def midnight(day: date) -> datetime:
    """The first moment of a day."""
    return datetime(day.year, day.month, day.day)


class WorkingDays:
    """Monday to Friday, but for the days that the Calendar table lists."""

    def __init__(self, exceptions: Mapping[date, bool]) -> None:
        self._exceptions = exceptions

    def is_working(self, day: date) -> bool:
        return self._exceptions.get(day, day.weekday() < _SATURDAY)

    def after(self, day: date, working_days: int) -> date:
        for _ in range(working_days):
            day += ONE_DAY
            while not self.is_working(day):
                day += ONE_DAY
        return day


class Hours(NamedTuple):
    """From `start` up to, but without, `end`."""

    start: time
    end: time

    def __str__(self) -> str:
        return f"{self.start:%H:%M}-{self.end:%H:%M}"


MAIN, CLOSING, EVENING = "main", "closing", "evening"
ALL_DAY = Hours(time.min, time.max)


class Sessions:
    """A listing's hours on a working day. With none given, the main session lasts all day."""

    def __init__(self, hours: Mapping[str, Hours]) -> None:
        self.hours = dict(hours) or {MAIN: ALL_DAY}

    def at(self, moment: time) -> str | None:
        for name, (start, end) in self.hours.items():
            if start <= moment and (moment < end or end == time.max):
                return name
        return None

    def evening_ahead(self, now: datetime) -> datetime | None:
        """When today's evening session starts, if it has yet to."""
        evening = self.hours.get(EVENING)
        return datetime.combine(now, evening.start) if evening and now.time() < evening.start else None
