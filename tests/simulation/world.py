"""The simulated market, and what its firms know about it. Its arithmetic and calendar are not the engine's."""

import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from messages_catalog.tables import Security
from tests.support import FIRMS, market, market_with

DAY = timedelta(days=1)
CLOSING, GAP, EVENING = time(18, 30), time(18, 45), time(19)
RATES = {"USD": Fraction(1), "RUR": Fraction("30.4717"), "UAH": Fraction("7.993")}
TERMS = {"DCC": 3, "PVD": 4, "CCP": 4, "ECL": 3}
CLEAR = {"": 1, "DCC": 2, "GTS": 4, "PVD": 8, "CCP": 0x800, "ECL": 0x2000, "NBU": 0x100000}
FIRM_NAMES = tuple(FIRMS)


class Issue(NamedTuple):
    id: int
    name: str
    quote_order: int
    currency: str
    price_currency: str
    nominal: int | None
    lot: int
    step: Decimal
    """How far apart the firms' prices are: a multiple of the issue's own step."""
    usual_price: Decimal
    most_lots: int
    deliveries: tuple[str, ...]
    codes: tuple[str, ...] = ()


def _issue(*head, step, around, lots, by, codes=()):
    return Issue(*head, Decimal(step), Decimal(around), lots, by, codes)


OILC = _issue(1, "OILC", 0, "USD", "USD", None, 1, step="0.00371", around=10, lots=90, by=("", "DCC", "PVD", "CCP"))
TELC = _issue(2, "TELC", 0, "USD", "USD", None, 1, step="0.00125", around=3, lots=90, by=("", "DCC"))
EURB = _issue(3, "EURB", 0, "USD", "PCT", 1000, 1, step="0.0125", around=98, lots=9, by=("", "DCC", "ECL"))
OILG = _issue(
    4, "OILG", 1, "RUR", "RUR", None, 10, step="0.05", around=100, lots=9, by=("GTS",), codes=("RF0000000101",)
)
OILS = _issue(5, "OILS", 2, "USD", "USD", None, 1, step="0.01", around=5, lots=50, by=("CCP",))
UAB1 = _issue(
    6, "UAB1", 0, "UAH", "UAH", 1000, 1, step="0.01337", around=99, lots=9, by=("NBU", ""), codes=("UA4000000011",)
)
# A lot of either costs a fraction of a kopeck, so that rounding has something to lose.
GAZG = _issue(
    7, "GAZG", 1, "RUR", "RUR", None, 1, step="0.0137", around=20, lots=60, by=("GTS",), codes=("GAZ1", "GAZ2")
)
OFZG = _issue(8, "OFZG", 1, "RUR", "PCT", 1000, 1, step="0.0113", around=97, lots=6, by=("GTS",), codes=("OFZ1",))
ISSUES = {issue.name: issue for issue in (OILC, TELC, EURB, OILG, OILS, UAB1, GAZG, OFZG)}
SBER = Security("TQBR", "SBER", 10, Decimal("0.01"), "RUR", last_price=Decimal(270))

_COUPONS = (date(2025, 11, 19), date(2026, 5, 20), date(2026, 11, 18), date(2027, 5, 19))
_PERIODS = tuple(pairwise(_COUPONS))


@cache
def reference():
    """The cases' market with two more T+0 issues, and with evenings where orders may outlast the day."""
    held = (("GAZG", "GAZ1", 900), ("GAZG", "GAZ2", 700), ("OFZG", "OFZ1", 200))
    return market_with(
        [SBER],
        without=lambda row: type(row).__name__ == "Coupon",
        Issue=[
            '7,GAZG,SHS,268436484,GTS,RUR,1,RUR,1,0.0001,30,GTS,0,"REPO,N_VIS"',
            "8,OFZG,BON,268436484,GTS,PCT,1000,RUR,1,0.0001,30,GTS,0,REPO",
        ],
        IsCode=[f"{name},{code}" for name, code, _ in held],
        Asset=[
            f"{firm},{pair},I,{name},{code},{qty // share}"
            for firm in FIRMS
            for pair, share in (("G1", 1), ("G2", 10))
            for name, code, qty in held
        ],
        Coupon=[
            f"{issue_id},{start},{end},71.25,14.3,{basis}"
            for issue_id, basis in ((3, "period"), (6, "30/360"), (8, "act/365"))
            for start, end in _PERIODS
        ],
        Registry=[
            f"list-{listing},t_{session}_session,{hours}"
            for listing in ("CLASSIC", "STD")
            for session, hours in (("main", "10:00-18:45"), ("evening", "19:00-23:50"))
        ],
    )


def rounded(amount, places=2):
    """Half up, for an amount that is not negative."""
    return Decimal(math.floor(amount * 10**places + Fraction(1, 2))).scaleb(-places)


def is_working(day):
    return day == date(2026, 3, 14) or (day.weekday() < 5 and day != date(2026, 3, 9))


def working_days_after(day, count):
    while count:
        day += DAY
        count -= is_working(day)
    return day


@cache
def nkd(issue, day):
    listed = [row.nkd_1 for row in market().rows["Bond"] if (row.issueID, row.date) == (issue.id, day)]
    periods = [(start, end) for start, end in _PERIODS if start <= day < end]
    if listed or not issue.nominal or not periods:
        return listed[0] if listed else Decimal(0)
    start, end = periods[0]
    if issue is EURB:
        return rounded(Fraction("71.25") * (day - start).days / (end - start).days)
    if issue is OFZG:
        return rounded(Fraction(143 * (day - start).days, 365))
    months = (day.year - start.year) * 12 + day.month - start.month
    return rounded(Fraction(143 * (months * 30 + min(day.day, 30) - start.day), 360))


def cost(issue, price, qty, accrued=0):
    """Unrounded, in the issue's currency."""
    return (price * issue.nominal / 100 + accrued if issue.nominal else price) * qty


def volume(issue, price, qty, accrued=0, paid_in=None):
    return rounded(
        Fraction(cost(issue, price, qty, accrued)) * RATES[paid_in or issue.currency] / RATES[issue.currency]
    )


# When each stretch of a day starts, its minutes, and the most messages that it sees.
_WORKING_DAY = (
    *((time(9, 30), 30, 2), (time(10), 510, 150), (CLOSING, 15, 16)),
    *((GAP, 15, 2), (EVENING, 290, 64), (time(23, 50), 10, 2)),
)


def moments(rng):
    """The times of the messages: some on a session's very edge, some in bursts, and now and then none for days."""
    day = date(2026, 3, 3)
    while True:
        for start, minutes, most in _WORKING_DAY if is_working(day) else ((time(11), 60, 4),):
            offsets = sorted(rng.randrange(minutes * 60) for _ in range(rng.randint(0, most) * 2 // 3))
            for offset in [0] * (rng.random() < 0.3) + offsets:
                moment = datetime.combine(day, start) + timedelta(seconds=offset)
                for burst in range(rng.choice((1, 1, 1, 1, 1, 3))):
                    yield moment + timedelta(milliseconds=200 * burst)
        day += DAY * rng.choice((*[1] * 15, 2, 4))


def stretch(moment):
    """Two moments of one stretch have no session's edge between them."""
    return moment.date(), sum(moment.time() >= start for start, _, _ in _WORKING_DAY)
