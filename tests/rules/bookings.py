"""Two sides' bookings of one trade, made without files."""

from datetime import date
from decimal import Decimal

from rules.booking import UNKNOWN_ISSUE, Booking, IssueFacts, Units
from rules.causes import Dispute

SHARE = {"price": "101.50", "qty": 200, "volume": 20300}
BOND = {"price": "98.75", "qty": 40, "nkd_1": "41.89", "volume": "41175.60", "nominal": 1000}
RATES = {"USD": Decimal(1), "RUR": Decimal(30)}
NKD = {date(2026, 3, 6): Decimal("41.89"), date(2026, 3, 10): Decimal("43.45")}
A_SHARE = IssueFacts("OILC", False, 10, None, "USD", rates=RATES)
A_BOND = IssueFacts("EURB", True, 1, Decimal(1000), "USD", nkd=NKD.get, rates=RATES)
_FIGURES = ("price", "qty", "volume", "nkd_1", "nominal", "commission", "rate", "new_price", "lots", "lot")


def march(day):
    return date(2026, 3, day)


def booking(row, party="ours"):
    """None is a blank cell. `issue` and `units` are what the reference data and the headings say."""
    values = {name: Decimal(value) if name in _FIGURES else value for name, value in row.items() if value is not None}
    issue, units = values.pop("issue", UNKNOWN_ISSUE), values.pop("units", Units())
    return Booking(party, values, units, issue)


def dispute(our_row, their_row):
    ours, theirs = booking(our_row), booking(their_row, "theirs")
    names = {*ours.values, *theirs.values}
    differing = frozenset(name for name in names if ours.values.get(name) != theirs.values.get(name))
    return Dispute(ours, theirs, differing, lambda start, end: ())


def explained(cause, row, changed):
    """The fields that a cause explains when their row is ours with these changes, and the side that it supports.

    The answer must be the same with the two files swapped.
    """
    found, swapped = cause(dispute(row, row | changed)), cause(dispute(row | changed, row))
    assert (found and found.fields) == (swapped and swapped.fields)
    if not found:
        return ""
    assert {found.supports, swapped.supports} in ({None}, {"ours", "theirs"})
    return " ".join(sorted(found.fields)) + (f": {found.supports}" if found.supports else "")


def said(cause, row, changed):
    return cause(dispute(row, row | changed)).phrase.say("en")
