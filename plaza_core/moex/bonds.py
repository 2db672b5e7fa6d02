"""What a SECURITIES row says about a bond. It has no coupon rate, and no date for its accrued interest."""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Context, Decimal
from typing import Any

from messages_catalog.tables import Security
from plaza_core.reference.iss import current_coupon
from rules.formulas import CENT, ZERO, add, divide, multiply, round_money, subtract

# The document lists no values of SECTYPE; these are the ones in the exchange's own files.
_BOND_TYPES, _OTHER_TYPES = frozenset("345678C"), frozenset("129ABDEFJ")
_FLOAT_DIGITS = Context(prec=15)
_NO_DATE = date(1900, 1, 1)
_YEAR_IN_PERCENT = 36500


def day_of(moment: object) -> date | None:
    return moment.date() if isinstance(moment, datetime) and moment.date() != _NO_DATE else None


def is_bond(row: Any) -> bool:
    if not hasattr(row, "SECTYPE") or row.SECTYPE in _OTHER_TYPES:
        return False
    dated = day_of(row.MATDATE) or day_of(row.NEXTCOUPON)
    return bool(row.SECTYPE in _BOND_TYPES or dated or row.COUPONVALUE or row.ACCRUEDINT)


def with_interest(bond: Security, row: Any, usual_date: date | None, listed: Mapping[date, Decimal]) -> Security:
    """`listed` is the accrued interest for each date that SEC_SETTLECODE has."""
    by_date = {day: _without_noise(accrued) for day, accrued in sorted(listed.items())}
    own = None if row.ACCRUEDINT is None else _without_noise(row.ACCRUEDINT)
    day = usual_date or next((day for day in by_date if by_date[day] == own), None) or min(by_date, default=None)
    accrued = by_date.get(day, own) if day else own
    bond = bond._replace(settle_date=day, accrued=accrued, accrued_by_date=tuple(by_date.items()))
    if not bond.face_value or not row.COUPONVALUE or not row.COUPONPERIOD:
        return bond
    rates = _rates_behind(row.COUPONVALUE, bond.face_value, row.COUPONPERIOD)
    if len(rates) > 1:
        # Each would give another figure on some days, and no figure is better than a wrong one.
        return bond
    terms = {
        "SECID": bond.code,
        "FACEUNIT": bond.value_currency,
        "SETTLEDATE": day,
        "ACCRUEDINT": accrued,
        "NEXTCOUPON": day_of(row.NEXTCOUPON),
        "COUPONPERIOD": row.COUPONPERIOD,
        "COUPONVALUE": row.COUPONVALUE,
        "COUPONPERCENT": rates[0] if rates else ZERO,
    }
    return bond._replace(coupon=current_coupon(terms, bond.face_value))


def _without_noise(number: Decimal) -> Decimal:
    """The venue sends a binary float: 31.629999999999999 is 31.63."""
    if len(number.as_tuple().digits) <= _FLOAT_DIGITS.prec:
        return number
    return Decimal(format(number.normalize(_FLOAT_DIGITS), "f"))


def _rates_behind(coupon: Decimal, face: Decimal, days: int) -> list[Decimal]:
    """The nearest yearly rates of two places that pay this coupon over these days of a 365-day year."""
    face_days = multiply(face, days)
    nearest = round_money(divide(multiply(coupon, _YEAR_IN_PERCENT), face_days))
    rates = (subtract(nearest, CENT), nearest, add(nearest, CENT))
    return [rate for rate in rates if round_money(divide(multiply(face_days, rate), _YEAR_IN_PERCENT)) == coupon]
