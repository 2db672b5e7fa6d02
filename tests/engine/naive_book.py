"""An order book at its plainest: one list, sorted anew for every trade. It is the real one's oracle."""

from copy import deepcopy
from dataclasses import dataclass
from decimal import Decimal

LOT = 10


@dataclass
class Order:
    id: int
    owner: tuple[str, str]
    buys: bool
    price: Decimal | None
    shown: int
    hidden: int
    rests: bool
    all_or_none: bool
    trigger: Decimal | None
    budget: Decimal | None
    peak: int = 0
    turn: int = 0

    @property
    def left(self):
        return self.shown + self.hidden


class Refused(Exception):
    pass


class NaiveBook:
    def __init__(self):
        self.orders, self.last_id, self._turns = [], 0, 0

    def send(self, order):
        """The reply's code, and each trade as (incoming id, resting id, price, quantity). Id 0 is a new order."""
        before, trades = deepcopy(self.__dict__), []
        old = next((held for held in self.orders if held.id == order.id), None)
        if old:
            self.orders.remove(old)
        else:
            order.id = self.last_id = self.last_id + 1
        keeps_turn = old and order.price == old.price and order.shown <= old.shown and order.left <= old.left
        order.peak, order.turn = order.shown, old.turn if keeps_turn else self._next_turn()
        if order.trigger:
            self.orders.append(order)
            return 214 if old else 213, []
        try:
            trades += self._match(order)
        except Refused as refusal:
            self.__dict__ = before
            return refusal.args[0], []
        code = self._code(order, trades, old)
        return code, trades + self._wake_stops(trades)

    def cancel(self, order_id):
        self.orders = [order for order in self.orders if order.id != order_id]

    @staticmethod
    def _code(order, trades, old):
        if not order.left:
            return 265
        if trades:
            return 266 if order.rests else 267
        return (214 if old else 213) if order.rests else 420

    def _next_turn(self):
        self._turns += 1
        return self._turns

    def _first_in_queue(self, order):
        others = [held for held in self.orders if held.buys != order.buys and not held.trigger]
        within = [
            held
            for held in others
            if order.price is None or (held.price <= order.price if order.buys else held.price >= order.price)
        ]
        return min(within, key=lambda held: (held.price if order.buys else -held.price, held.turn), default=None)

    def _match(self, order):
        trades, left = [], order.left
        while left and (other := self._first_in_queue(order)):
            qty = min(left, other.shown)
            if order.budget is not None:
                qty = min(qty, int(order.budget // (other.price * LOT)) * LOT)
                order.budget -= qty * other.price
            if not qty or (order.all_or_none and qty < left):
                break
            if other.owner == order.owner:
                raise Refused(384)
            trades.append((order.id, other.id, other.price, qty))
            left -= qty
            self._take(other, qty)
        if order.all_or_none and left:
            raise Refused(211)
        order.shown, order.hidden = min(order.peak, left), max(left - order.peak, 0)
        if left and order.rests:
            self.orders.append(order)
        return trades

    def _take(self, other, qty):
        other.shown -= qty
        if not other.left:
            self.orders.remove(other)
        elif not other.shown:
            other.shown, other.turn = min(other.peak, other.hidden), self._next_turn()
            other.hidden -= other.shown

    def _wake_stops(self, latest):
        trades, woken = [], []
        while True:
            for stop in [held for held in self.orders if held.trigger]:
                if any(price >= stop.trigger if stop.buys else price <= stop.trigger for _, _, price, _ in latest):
                    self.orders.remove(stop)
                    woken.append(stop)
            if not woken:
                return trades
            stop = min(woken, key=lambda held: held.turn)
            woken.remove(stop)
            stop.trigger, stop.turn, before = None, self._next_turn(), deepcopy(self.orders)
            try:
                latest = self._match(stop)
            except Refused:
                self.orders, latest = before, []
            trades += latest
