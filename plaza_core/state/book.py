"""The order book, as an index over the Quote table."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from sortedcontainers import SortedList

from messages_catalog.enums import OrderType, QuoteSide
from messages_catalog.records import Quote
from messages_catalog.statuses import OrderState

_Place = tuple[Decimal, int, int]
"""The price, signed so that the best sorts first; the priority; the id."""


class Book:
    """In a router it holds classic quotes only: orders there never meet."""

    def __init__(self, router: bool) -> None:
        self._router = router
        self._queues: defaultdict[tuple[str, bool, bool], SortedList[_Place]] = defaultdict(SortedList)
        self._stops: defaultdict[tuple[str, bool, bool], SortedList[_Place]] = defaultdict(SortedList)

    def watch(self, before: Quote | None, after: Quote | None) -> None:
        old, new = before and self._place(before), after and self._place(after)
        if old and new and old[0] is new[0] and old[1] == new[1]:
            return
        if old:
            old[0].remove(old[1])
        if new:
            new[0].add(new[1])

    def _place(self, quote: Quote) -> "tuple[SortedList[_Place], _Place] | None":
        if quote.board or (self._router and quote.quote_order):
            return None
        buys = quote.type is QuoteSide.BID
        side = quote.issue_name, buys, quote.order_type is OrderType.CLOSING
        if quote.state is OrderState.ACTIVE:
            return self._queues[side], (quote.price.copy_negate() if buys else quote.price, quote.priority, quote.id)
        if quote.state is OrderState.WAITING and quote.act_price:
            trigger = quote.act_price if buys else quote.act_price.copy_negate()
            return self._stops[side], (trigger, quote.priority, quote.id)
        return None

    def queue(self, issue_name: str, buys: bool, closing: bool) -> Iterator[_Place]:
        return iter(self._queues.get((issue_name, buys, closing), ()))

    def stops_reached(self, issue_name: str, lowest: Decimal, highest: Decimal) -> list[int]:
        """The id of each stop that trades in this range of prices wake."""
        reached = []
        for buys, through in ((True, highest), (False, lowest.copy_negate())):
            for trigger, _, order_id in self._stops.get((issue_name, buys, False), ()):
                if trigger > through:
                    break
                reached.append(order_id)
        return reached
