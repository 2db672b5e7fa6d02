"""What the rules and the clock need to know about the tables without reading them through."""

from collections import defaultdict, deque
from datetime import datetime
from decimal import Decimal
from typing import Any

from sortedcontainers import SortedDict

from messages_catalog.enums import QuoteSide, Side
from messages_catalog.records import Position, Quote, Recent, Trade
from messages_catalog.statuses import OPEN_STATES, UNCONFIRMED
from plaza_core.state.table import Watcher
from rules.formulas import ZERO, add, multiply
from rules.market import report_terms

_BID = QuoteSide.BID


class Agenda:
    """The records that time will change, by when."""

    def __init__(self) -> None:
        self._ids: SortedDict[tuple[datetime, str], set[int]] = SortedDict()
        self.next = datetime.max

    def watcher(self, table: str) -> Watcher:
        def watch(before: Any, after: Any) -> None:
            was, will_be = before and before.due, after and after.due
            if was == will_be:
                return
            if was:
                ids = self._ids[was, table]
                ids.remove(before.id)
                if not ids:
                    del self._ids[was, table]
                    self.next = self._ids.peekitem(0)[0][0] if self._ids else datetime.max
            if will_be and (others := self._ids.get((will_be, table))):
                others.add(after.id)
            elif will_be:
                self._ids[will_be, table] = {after.id}
                self.next = min(self.next, will_be)

        return watch

    def next_records(self) -> tuple[str, list[int]]:
        """A table that has records due at `next`, and their ids."""
        (_, table), ids = self._ids.peekitem(0)
        return table, sorted(ids)


class Exposure:
    """Each firm's open orders, quotes and unconfirmed reports, and their totals."""

    def __init__(self) -> None:
        self.orders: defaultdict[str, set[int]] = defaultdict(set)
        self._qty: dict[tuple[str, str, bool], int] = {}
        self._values: defaultdict[str, dict[str, Decimal]] = defaultdict(dict)

    def qty(self, firm: str, issue_name: str, buys: bool) -> int:
        return self._qty.get((firm, issue_name, buys), 0)

    def values(self, firm: str) -> dict[str, Decimal]:
        return self._values.get(firm) or {}

    def watch_quotes(self, before: Quote | None, after: Quote | None) -> None:
        if before and before.state in OPEN_STATES:
            self.orders[before.firm_name].remove(before.id)
            self._count_quote(before, -before.left)
        if after and after.state in OPEN_STATES:
            self.orders[after.firm_name].add(after.id)
            self._count_quote(after, after.left)

    def watch_trades(self, before: Trade | None, after: Trade | None) -> None:
        for trade, sign in ((before, -1), (after, 1)):
            if trade and (stake := open_stake(trade)):
                qty, value, currency = stake
                key = trade.init_name, trade.issue_name, trade.init_action is Side.PURCHASE
                self._count(key, sign * qty, multiply(value, sign), currency)

    def _count_quote(self, quote: Quote, qty: int) -> None:
        key = quote.firm_name, quote.issue_name, quote.type is _BID
        self._count(key, qty, multiply(quote.piece_value, qty), quote.currency)

    def _count(self, key: tuple[str, str, bool], qty: int, value: Decimal, currency: str) -> None:
        self._qty[key] = self._qty.get(key, 0) + qty
        values = self._values[key[0]]
        values[currency] = add(values.get(currency, ZERO), value)


def open_stake(trade: Trade) -> tuple[int, Decimal, str] | None:
    """What an unconfirmed report keeps open for its initiator: the other side can bind it at any moment."""
    return (trade.qty, trade.volume, trade.payment_currency) if trade.status in UNCONFIRMED else None


class Unconfirmed:
    """Unconfirmed reports by their terms."""

    def __init__(self) -> None:
        self._ids: dict[tuple[object, ...], set[int]] = {}

    def like(self, terms: tuple[object, ...]) -> int | None:
        ids = self._ids.get(terms)
        return min(ids) if ids else None

    def watch(self, before: Trade | None, after: Trade | None) -> None:
        if before and before.status in UNCONFIRMED:
            terms = report_terms(before)
            self._ids[terms].remove(before.id)
            if not self._ids[terms]:
                del self._ids[terms]
        if after and after.status in UNCONFIRMED:
            self._ids.setdefault(report_terms(after), set()).add(after.id)


class Pace:
    """The Recent table in order of entry. Rows come and go only at either end, so deques suffice.

    Rows with the same terms are few, and a list is a tenth of a deque's size.
    """

    def __init__(self) -> None:
        self.rows: deque[Recent] = deque()
        self._by_firm: defaultdict[str, deque[Recent]] = defaultdict(deque)
        self._by_terms: dict[tuple[object, ...], list[Recent]] = {}

    def nth_latest(self, firm: str, count: int) -> datetime | None:
        rows = self._by_firm.get(firm)
        return rows[-count].moment if rows and len(rows) >= count else None

    def latest_like(self, terms: tuple[str, str, bool, Decimal, int]) -> datetime | None:
        rows = self._by_terms.get(terms)
        return rows[-1].moment if rows else None

    def watch(self, before: Recent | None, after: Recent | None) -> None:
        if before:
            terms = before[2:]
            oldest = self.rows[0].id == before.id
            for rows in (self.rows, self._by_firm[before.firm_name], self._by_terms[terms]):
                del rows[0 if oldest else -1]
            if not self._by_terms[terms]:
                del self._by_terms[terms]
        if after:
            oldest = bool(self.rows) and after.id < self.rows[0].id
            for rows in (self.rows, self._by_firm[after.firm_name], self._by_terms.setdefault(after[2:], [])):
                if oldest:
                    rows.insert(0, after)
                else:
                    rows.append(after)


class Holdings:
    """Positions by firm, and the firms that a price matters to."""

    def __init__(self) -> None:
        self.of_firm: defaultdict[str, dict[str, Position]] = defaultdict(dict)
        self.holders: defaultdict[str, set[str]] = defaultdict(set)

    def watch(self, before: Position | None, after: Position | None) -> None:
        if before:
            del self.of_firm[before.firm_name][before.issue_name]
            self.holders[before.price_key].discard(before.firm_name)
        if after:
            self.of_firm[after.firm_name][after.issue_name] = after
            self.holders[after.price_key].add(after.firm_name)
