"""The venue's arithmetic: exact, rounded half up and only once, whatever the caller's decimal context is."""

from datetime import date
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal, DivisionByZero, InvalidOperation, Overflow

from messages_catalog.enums import Basis
from messages_catalog.tables import Coupon

# Wide enough that no sum or product of the field types is rounded, and that a quotient never rounds onto a half.
EXACT = Context(prec=160, rounding=ROUND_HALF_UP, traps=[InvalidOperation, DivisionByZero, Overflow])
add, subtract, multiply, divide, remainder = EXACT.add, EXACT.subtract, EXACT.multiply, EXACT.divide, EXACT.remainder

ZERO = Decimal(0)
ONE = Decimal(1)
CENT = Decimal("0.01")
_PRICE_PLACES = Decimal("0.00001")


def round_money(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_HALF_UP, EXACT)


def round_price(price: Decimal) -> Decimal:
    return price.quantize(_PRICE_PLACES, ROUND_HALF_UP, EXACT)


def piece_value(price: Decimal, nominal: Decimal | None = None, nkd: Decimal = ZERO) -> Decimal:
    """What one security costs. A bond, which is given its `nominal`, is priced in percent of it."""
    return price if nominal is None else add(multiply(multiply(price, CENT), nominal), nkd)


def convert(amount: Decimal, from_rate: Decimal, to_rate: Decimal) -> Decimal:
    """Unrounded. A rate is units of its currency for one unit of the base currency."""
    return amount if from_rate == to_rate else divide(multiply(amount, to_rate), from_rate)


def volume(
    price: Decimal,
    qty: int | Decimal,
    nominal: Decimal | None = None,
    nkd: Decimal = ZERO,
    from_rate: Decimal = ONE,
    payment_rate: Decimal = ONE,
) -> Decimal:
    """§7.4. `from_rate` is the price currency's for a share, and the nominal currency's for a bond."""
    return round_money(convert(multiply(piece_value(price, nominal, nkd), qty), from_rate, payment_rate))


def purchase_reserve(piece: Decimal, lot: int, qty: int) -> Decimal:
    """Money to block for a purchase. Each lot is rounded up, so that it covers any way of splitting the fills."""
    return multiply(multiply(piece, lot).quantize(CENT, ROUND_CEILING, EXACT), qty // lot)


def days_30_360(start: date, end: date) -> int:
    """Days on 30-day months, where the 31st counts as the 30th."""
    return (end.year - start.year) * 360 + (end.month - start.month) * 30 + min(end.day, 30) - min(start.day, 30)


def accrued_interest(coupon: Coupon, nominal: Decimal, day: date) -> Decimal:
    """NKD per bond on a day from the period's start to its end. On either coupon date it is 0."""
    if day == coupon.end:
        return round_money(ZERO)
    days = (day - coupon.start).days
    if coupon.basis is Basis.PERIOD:
        return round_money(divide(multiply(coupon.amount, days), (coupon.end - coupon.start).days))
    days, year = (days, 365) if coupon.basis is Basis.ACT_365 else (days_30_360(coupon.start, day), 360)
    return round_money(divide(multiply(multiply(nominal, coupon.rate), days), 100 * year))


def repurchase_price(price: Decimal, rate: Decimal, days: int, *, money_is_lent: bool, year: int = 365) -> Decimal:
    """A repo's `new_price` (UX §5.2): above the price when money is lent, below it when securities are."""
    interest = multiply(rate, days if money_is_lent else -days)
    return round_price(divide(multiply(price, add(100 * year, interest)), 100 * year))


def nearest_steps(price: Decimal, step: Decimal) -> tuple[Decimal, Decimal] | None:
    """The valid prices on either side of one that is off the step; None if it is on it. A step of 0 is no step."""
    if not step or not remainder(price, step):
        return None
    below = multiply(EXACT.divide_int(price, step), step)
    return (below, add(below, step)) if below else (step, multiply(step, 2))
