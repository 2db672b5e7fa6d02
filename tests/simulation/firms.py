"""Picks each next message, and the firm's controls."""

from datetime import UTC, timedelta

from tests.simulation import orders, reports, world
from tests.simulation.spoiling import spoiled

_ANYWHERE = {
    orders.new_order: 22,
    orders.new_quote: 7,
    orders.change: 7,
    orders.cancel: 5,
    orders.moscow_order: 1,
    reports.new_report: 16,
    reports.next_step: 27,
    reports.by_quote: 5,
    reports.new_single: 2,
    reports.next_single: 2,
    orders.repo_quote: 2,
    orders.limit: 1,
    orders.withdrawal: 1,
    orders.tick: 0.5,
    orders.halt: 0.8,
    orders.venue_report: 0.1,
}
_IN_A_ROUTER = _ANYWHERE | {orders.venue_report: 22, orders.cancel: 8}
_MOSCOW = timedelta(hours=3)

_STATE_CODES = {
    *(87, 98, 100, 101, 102, 205, 211, 212, 220, 233, 244, 280, 285, 309, 328, 329, 331, 333, 334, 335, 336, 347),
    *(348, 349, 354, 360, 365, 368, 372, 384, 419, 433, 488, 489, 490, 507, 516, 517, 520, 523, 532, 537),
    *range(9001, 9016),
}


def is_refused_fairly(message, codes):
    """A message that is valid in form may be refused only for the time, the state, the assets or the controls."""
    # With the market shut or the record changed, the firm's idea of the terms is wrong too.
    excuses = {102, 419, 205, 309}
    if message.get("contraID", message.get("myID")) == message.get("myID", 0):
        excuses.add(330)  # A firm that is both sides and acts out of turn is taken for the other side.
    return set(codes) <= _STATE_CODES or bool(excuses & set(codes))


def some_controls(rng):
    loose = {"currency": "RUB", "max_order_qty": 200, "max_position": 900, "max_open_value": 3_000_000}
    more = {
        "max_order_value": "30000.50",
        "max_orders_per_second": 2,
        "duplicate_window_s": 600,
        "restricted": ["TELC"],
        "price_collar_pct": "0.9",
    }
    return {
        "limits": loose | dict(rng.sample(sorted(more.items()), 2)),
        "firm": {"BETA": {"max_order_qty": 70}, "GAMA": {"max_loss": rng.choice((15, 400))}},
        "issue": {name: {"reference_price": issue.usual_price} for name, issue in world.ISSUES.items()},
    }


class Firms:
    def __init__(self, rng, books, router):
        self._rng, self._books = rng, books
        self._makers, self._weights = zip(*(_IN_A_ROUTER if router else _ANYWHERE).items(), strict=True)
        self._moments = world.moments(rng)
        self._sent = []

    def next_message(self, now):
        """The record, the time that it has, and whether it is valid in form."""
        rng = self._rng
        if self._sent and rng.random() < 0.03:
            return rng.choice(self._sent[-30:]), now, False
        stays = rng.random() < 0.1
        moment = now if stays else max(now, next(self._moments))
        message = self._valid(moment) | self._envelope(moment, stays)
        valid = rng.random() > 0.15
        message = message if valid else spoiled(rng, message)
        if not isinstance(message, dict) or "at" not in message:
            return message, now, valid
        if "request_id" in message or message["msg"] == "Fill":
            self._sent.append(message)
        return message, moment, valid

    def _valid(self, moment):
        message = self._rng.random() < 0.4 and orders.resume(self._rng, self._books, moment)
        while not message:
            (make,) = self._rng.choices(self._makers, self._weights)
            message = make(self._rng, self._books, moment)
        return message

    def _envelope(self, moment, stays):
        rng = self._rng
        if stays:
            times = ({}, {"at": None}, {"at": (moment - world.DAY).isoformat()})
        else:
            times = ({"at": moment}, {"at": moment.isoformat()}, {"at": f"{(moment - _MOSCOW).replace(tzinfo=UTC)}"})
        return rng.choice(times) | ({"request_id": f"r{rng.randrange(9000)}"} if rng.random() < 0.25 else {})
