"""The venue's working days and trading sessions."""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

ONE_DAY = timedelta(days=1)
SATURDAY = 5


def midnight(day: date) -> datetime:
    """The first moment of a day."""
    return datetime(day.year, day.month, day.day)


def end_of(day: date) -> datetime:
    """The first moment of the day after."""
    return midnight(day) + ONE_DAY


class WorkingDays:
    """Monday to Friday, but for the days that the Calendar table lists."""

    def __init__(self, exceptions: Mapping[date, bool]) -> None:
        self._exceptions = exceptions

    def is_working(self, day: date) -> bool:
        return self._exceptions.get(day, day.weekday() < SATURDAY)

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
        return f"{self.start:%H:%M}-{'24:00' if self.end == time.max else format(self.end, '%H:%M')}"


MAIN, CLOSING, EVENING = "main", "closing", "evening"
ALL_DAY = Hours(time.min, time.max)


class Phase(NamedTuple):
    """A stretch of one day in which a listing's session, if any, does not change."""

    session: str | None
    day: date
    start: datetime
    end: datetime
    evening_ahead: datetime | None
    """When today's evening session starts, if it has yet to."""
    day_end: datetime


class Sessions:
    """A listing's hours on a working day. With none given, the main session lasts all day."""

    def __init__(self, hours: Mapping[str, Hours], calendar: WorkingDays) -> None:
        self.hours = dict(sorted(hours.items(), key=lambda item: item[1])) or {MAIN: ALL_DAY}
        self._calendar = calendar
        self._latest = self._find(datetime(2000, 1, 1))

    def phase(self, now: datetime) -> Phase:
        phase = self._latest
        if not phase.start <= now < phase.end:
            phase = self._latest = self._find(now)
        return phase

    def next_opening(self, day: date) -> datetime:
        """The start of the first session of the next working day."""
        return datetime.combine(self._calendar.after(day, 1), min(self.hours.values()).start)

    def _find(self, now: datetime) -> Phase:
        day = now.date()
        day_end = end_of(day)
        spans = {
            name: (datetime.combine(day, start), day_end if end == time.max else datetime.combine(day, end))
            for name, (start, end) in self.hours.items()
            if self._calendar.is_working(day)
        }
        edges = [midnight(day), day_end, *(edge for span in spans.values() for edge in span)]
        return Phase(
            session=next((name for name, (start, end) in spans.items() if start <= now < end), None),
            day=day,
            start=max(edge for edge in edges if edge <= now),
            end=min(edge for edge in edges if edge > now),
            evening_ahead=spans[EVENING][0] if EVENING in spans and now < spans[EVENING][0] else None,
            day_end=day_end,
        )
