"""Causes of a difference in side, dates, a repo's second price or status."""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from messages_catalog.enums import RepoAction
from messages_catalog.statuses import find_status
from messages_catalog.texts import reconcile as texts
from rules.booking import Booking
from rules.causes.figures import is_gap
from rules.causes.finding import Dispute, Finding, place
from rules.formulas import divide, multiply, repurchase_price, subtract

LONGEST_SHIFT_DAYS = 31
_WIDEST_ZONE_GAP = timedelta(hours=14)
_HALF_HOUR = timedelta(minutes=30)
_YEAR = 365
TO_THE_MINUTE = "to_the_minute"
"""Among a booking's values if its time was written without seconds."""
REPO_ACTIONS = {str(action.value): action for action in RepoAction if action}


def side_flipped(dispute: Dispute) -> Finding | None:
    ours, theirs = dispute.ours.values, dispute.theirs.values
    fields = {name for name in dispute.fields & {"init_action", "conf_action"} if name in ours and name in theirs}
    if "repo_action" in dispute.fields:
        action = REPO_ACTIONS.get(ours.get("repo_action", ""))
        if action and action.counterpart == theirs.get("repo_action"):
            fields.add("repo_action")
    return Finding(fields, texts.SIDE_FLIPPED()) if fields else None


def date_shift(dispute: Dispute) -> Finding | None:
    ours, theirs = dispute.ours.values, dispute.theirs.values
    shifts = {
        name: (theirs[name] - ours[name]).days
        for name in ("trade_date", "delivery_date")
        if name in dispute.fields and name in ours and name in theirs
    }
    shifts = {name: days for name, days in shifts.items() if abs(days) <= LONGEST_SHIFT_DAYS}
    if not shifts or ("trade_moment" in dispute.fields and time_zone(dispute) and "delivery_date" not in shifts):
        return None
    follow = _accrued_in(shifts.get("delivery_date", 0), dispute)
    if "new_price" in dispute.fields and all(_day_count(one) == _usual_count(one) for one, _ in dispute.both_ways()):
        follow |= {"new_price"} if _usual_count(dispute.ours) else set()
    moved = [texts.SHIFTED_BY(field=texts.title_of(name), days=f"{days:+}") for name, days in shifts.items()]
    follow &= dispute.fields
    said = (
        texts.DATE_SHIFT_AND(shifts=moved, fields=texts.titles_of(sorted(follow)))
        if follow
        else texts.DATE_SHIFT(shifts=moved)
    )
    return Finding({*shifts, *follow}, said)


def _accrued_in(days: int, dispute: Dispute) -> set[str]:
    """The fields that differ only because each side took the accrued interest of its own delivery date."""
    ours, theirs = dispute.ours, dispute.theirs
    accrued = subtract(theirs.nkd_per_bond, ours.nkd_per_bond)
    if not days or not accrued:
        return set()
    if ours.due_nkd is None or theirs.due_nkd is None:
        # With no coupon table, the later date must at least have the larger figure.
        if not (ours.nkd and theirs.nkd and (accrued > 0) == (days > 0) and accrued.copy_abs() < ours.nkd_per_bond):
            return set()
    elif (ours.nkd_per_bond, theirs.nkd_per_bond) != (ours.due_nkd, theirs.due_nkd):
        return set()
    in_volume = is_gap(subtract(theirs.volume, ours.volume), ours.paid(multiply(accrued, ours.pieces)))
    return {"nkd_1", "volume"} if in_volume else {"nkd_1"}


def repo_day_count(dispute: Dispute) -> Finding | None:
    for right, wrong in dispute.both_ways() if "new_price" in dispute.fields else ():
        usual, used = _usual_count(right), _day_count(wrong)
        if usual and used and _day_count(right) == usual and used != _usual_count(wrong):
            said = texts.REPO_DAY_COUNT(where=place(wrong), days=used[0], year=used[1], due_days=usual[0])
            return Finding({"new_price"}, said, right.party)
    return None


def _usual_count(booking: Booking) -> tuple[int, int] | None:
    start, end = booking.values.get("trade_date"), booking.values.get("delivery_date")
    return ((end - start).days, _YEAR) if start and end else None


def _day_count(booking: Booking) -> tuple[int, int] | None:
    """The days of the term and of the year that give this side's `new_price`."""
    usual, values = _usual_count(booking), booking.values
    if usual is None or not values.get("rate"):
        return None
    days = usual[0]
    action = REPO_ACTIONS.get(values.get("repo_action", ""))
    weekdays = _weekdays(values["trade_date"], days)
    for term, year in (usual, (days, 360), (days, 366), (days + 1, _YEAR), (days - 1, _YEAR), (weekdays, _YEAR)):
        for lent in (action.lends_money,) if action else (True, False):
            price = repurchase_price(booking.price, values["rate"], term, money_is_lent=lent, year=year)
            if price == values.get("new_price"):
                return term, year
    return None


def _weekdays(start: date, days: int) -> int:
    weeks, rest = divmod(days, 7)
    return 5 * weeks + sum((start.weekday() + day) % 7 < 5 for day in range(1, rest + 1))


def time_zone(dispute: Dispute) -> Finding | None:
    if "trade_moment" not in dispute.fields:
        return None
    gap = clock_gap(dispute.ours.values, dispute.theirs.values)
    if not gap or gap % _HALF_HOUR or abs(gap) > _WIDEST_ZONE_GAP:
        return None
    hours = divide(Decimal(gap // _HALF_HOUR), 2)
    return Finding({"trade_moment", "trade_date"}, texts.TIME_ZONE(hours=f"{hours:+}"))


def clock_gap(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> timedelta | None:
    """Their time less ours, to the precision that both have; None if either has no time."""
    name = "trade_moment" if "trade_moment" in ours and "trade_moment" in theirs else "trade_time"
    if name not in ours or name not in theirs:
        return None
    first, second = (_as_moment(values[name]) for values in (ours, theirs))
    if not (first.microsecond and second.microsecond):
        first, second = first.replace(microsecond=0), second.replace(microsecond=0)
    if TO_THE_MINUTE in ours or TO_THE_MINUTE in theirs:
        first, second = first.replace(second=0), second.replace(second=0)
    return second - first


def _as_moment(value: datetime | time) -> datetime:
    return value if isinstance(value, datetime) else datetime.combine(date.min, value)


def status_lag(dispute: Dispute) -> Finding | None:
    if "status" not in dispute.fields:
        return None
    ways = []
    for behind, ahead in dispute.both_ways():
        start, end = (find_status(booking.values.get("status", "")) for booking in (behind, ahead))
        if start and end and (steps := dispute.steps_between(start, end)):
            ways.append((len(steps), texts.STATUS_LAG(where=place(behind), status=start.name, steps=list(steps))))
    return Finding({"status"}, min(ways, key=lambda way: way[0])[1]) if ways else None
