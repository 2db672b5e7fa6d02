"""A database as one side: its Trade table, and the fills that a router was told of."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, groupby
from typing import Any

from messages_catalog.records import Execution, Trade
from messages_catalog.replies import canonical_text
from messages_catalog.texts import reconcile as texts
from plaza_core.errors import PlazaError
from plaza_core.files.layout import Layout
from plaza_core.reconcile.fields import FIGURES
from plaza_core.reconcile.rows import Row, Side, Table
from plaza_core.storage.address import shown_address
from plaza_core.storage.reader import trades_and_fills
from rules.booking import Units

_TRADE = (
    *("id", "status", "type", "type_ext", "issueID", "issue_name", "i_code", "price", "qty", "volume", "nkd_1"),
    *("price_currency", "payment_currency", "clear", "dcc", "trade_date", "trade_moment", "delivery_date"),
    *("init_name", "init_action", "init_pair", "conf_name", "conf_action", "repo_action", "rate", "new_price"),
    "trade_ref",
)
# A fill's moment is when the router heard of it, and its order's id is our own: the venue's file has neither.
_FILL = ("id", "issue_name", "init_action", "price", "qty", "volume", "payment_currency", "trade_date", "init_name")
_AS_TEXT = frozenset({"id", "type", "type_ext", "clear", "repo_action", "trade_ref"})


class DatabaseInput:
    """Its rows are numbered from 1 in each table."""

    layout: Layout | None = None
    counts_only_lots = False

    def __init__(self, side: Side) -> None:
        self.side = side
        side.shown_name = shown_address(side.name)
        self._first: Trade | Execution | None = None
        self._records = trades_and_fills(side.name)

    def start(self) -> None:
        self._first = next(self._records, None)
        if self._first is None:
            raise PlazaError(texts.EMPTY_DATABASE(name=self.side.shown_name))
        self._add_table(type(self._first))

    def __iter__(self) -> Iterator[Row]:
        assert self._first
        for table, (kind, records) in enumerate(groupby(chain([self._first], self._records), type)):
            if table:
                self._add_table(kind)
            for line, record in enumerate(records, 1):
                fields = _of_trade(record) if isinstance(record, Trade) else _of_fill(record)
                values = {name: _as_read(name, value) for name, value in fields.items() if value not in ("", None)}
                yield self.side.row(table, line, list(map(canonical_text, fields.values())), values)

    def close(self) -> None:
        getattr(self._records, "close", lambda: None)()

    def _add_table(self, kind: type) -> None:
        sheet, names = ("Trade", _TRADE) if kind is Trade else ("Fill", _FILL)
        columns = {name: index for index, name in enumerate(names)}
        self.side.add_table(Table(sheet, names, columns, set(names), Units("pieces", "bond", "included")))


def _of_trade(trade: Trade) -> dict[str, Any]:
    return {name: getattr(trade, name) for name in _TRADE} | {"status": trade.status.name}


def _of_fill(fill: Execution) -> dict[str, Any]:
    terms = fill.issue_name, fill.action, fill.price, fill.qty, fill.volume, fill.currency
    return dict(zip(_FILL, (fill.trade_id, *terms, fill.moment.date(), fill.firm_name), strict=True))


def _as_read(name: str, value: Any) -> Any:
    """In the types that the reader of files gives."""
    return Decimal(value) if name in FIGURES else canonical_text(value) if name in _AS_TEXT else value
