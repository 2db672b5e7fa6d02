"""What a message and a day's end cost with a hundred times as many records."""

from datetime import date, timedelta
from statistics import median

from plaza_core import Engine
from tests.benchmarks.figures import Figure
from tests.benchmarks.router import microseconds, rich_market
from tests.support import TUESDAY, market, order

_STANDING = {"issueID": 5, "issue_name": "OILS", "i_code": "", "paycond": "S", "settl_pair": "STD", "quote_order": 2}
_SAMPLE = 300


def _standing(firm, side, cents, **fields):
    return order(firm, side, f"{cents / 100:.2f}", 1, **_STANDING, leave=65000) | fields


def _filled(records):
    """Half of the records are trades, and half are bids that rest on 5,000 price levels."""
    engine = Engine(rich_market())
    engine.submit(_standing("BETA", "A", 9000, qty=10**12, at=TUESDAY))
    for number in range(records // 2):
        assert engine.submit(_standing("ALFA", "B", 9000)).reply_num == 265
        assert engine.submit(_standing("ALFA", "B", 100 + number * 7919 % 5000)).reply_num == 213
    return engine


def _day_end(engine, day):
    """A hundred orders expire."""
    for number in range(100):
        engine.submit(_standing("ALFA", "B", 100 + number * 50, leave=1, at=f"{day}T12:00:00"))
    return microseconds(engine.submit, [{"msg": "Tick", "at": f"{day + timedelta(days=1)}T00:00:00"}])


def measure(scale=1.0):
    sizes = max(int(10_000 * scale), 100), max(int(1_000_000 * scale), 10_000)
    engines = [_filled(size) for size in sizes]
    works = {
        "an order that trades": [_standing("ALFA", "B", 9000)] * _SAMPLE,
        "an order that rests": [_standing("ALFA", "B", 100 + number * 7919 % 5000) for number in range(_SAMPLE)],
    }
    times = {(name, engine): [] for name in (*works, "a day's end, 100 orders expiring") for engine in engines}
    day = date.fromisoformat(TUESDAY[:10])
    for _ in range(7):
        for (name, engine), taken in times.items():
            taken += microseconds(engine.submit, works[name]) if name in works else _day_end(engine, day)
        day = market().calendar.after(day, 1)
        for engine in engines:
            engine.submit({"msg": "Tick", "at": f"{day}T11:00:00"})
    names = dict.fromkeys(name for name, _ in times)
    return [
        Figure(
            f"{name}, {sizes[1]:,} records",
            median(times[name, engines[1]]),
            f"with {sizes[0]:,}",
            median(times[name, engines[0]]),
            "µs",
            1.5,
        )
        for name in names
    ]
