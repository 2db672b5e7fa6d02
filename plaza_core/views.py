"""The venue's tables as a reader gets them: whole, or as one firm may see them."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from messages_catalog import records
from messages_catalog.enums import ActiveType, OrderType, QuoteSide
from messages_catalog.field_types import canonical_currency
from messages_catalog.records import Quote, Trade
from messages_catalog.statuses import OrderState
from plaza_core.state import State
from rules.orders.route import NAMED

Row = dict[str, Any]
_INTERNAL = {"due", "priority", "piece_value", "peak", "price_key", "anonymous"}


def _columns(row_type: Any) -> tuple[str, ...]:
    return tuple(name for name in row_type._fields if name not in _INTERNAL)


COLUMNS: dict[str, tuple[str, ...]] = {
    "Trade": ("id", "status", "status_name", *_columns(Trade)[2:]),
    "Quote": _columns(Quote),
    "SaveOrder": _columns(Quote),
    "Aggregate": ("issue_name", "board", "type", "price", "qty", "orders"),
    "RepoQuotes": _columns(records.RepoQuote),
    "Asset": _columns(records.Balance),
    "AssetIO": _columns(records.AssetIO),
    "Limit": _columns(records.Limit),
    "Fill": _columns(records.Execution),
    "Position": _columns(records.Position),
    "KillSwitch": _columns(records.KillSwitch),
}
"""`Quote` holds the live orders and quotes, and `SaveOrder` those that are out of the book for the evening."""

_OWN_ONLY = ("res_qty", "blocked", "settl_pair", "i_code", "memo", "ext_id", "wks")
_ONE_SIDES = ("pair", "memo", "ext_id")


def table_rows(state: State, name: str, firm: str | None = None) -> Iterator[Row]:
    if name == "Aggregate":
        return iter(list(_price_levels(state)))
    if name in ("Quote", "SaveOrder"):
        found: Any = (
            quote for quote in _open_quotes(state) if (quote.state is OrderState.SUSPENDED) == (name == "SaveOrder")
        )
    elif name == "RepoQuotes":
        found = sorted(quote for quote in state.repo_quotes.rows.values() if quote.state is OrderState.ACTIVE)
    else:
        found = state.tables[name].scan()
    spelling = spellings(state) if name == "Asset" else {}
    rows = (seen_by(firm, name, record) for record in found)
    return ({**row, "name": spelling.get(row["name"], row["name"])} if spelling else row for row in rows if row)


def spellings(state: State) -> dict[str, str]:
    """The rouble as the user's own Asset table spells it."""
    money = (row.name for row in state.reference.rows["Asset"] if row.active_type is ActiveType.MONEY)
    return {canonical_currency(name): name for name in money}


def _open_quotes(state: State) -> list[Quote]:
    return [state.quotes.rows[key] for key in sorted(key for ids in state.exposure.orders.values() for key in ids)]


def seen_by(firm: str | None, table: str, record: Any) -> Row | None:
    """A stored row with None for what the firm may not see; None if it may not see the row. No firm sees all."""
    row = {name: getattr(record, name, None) for name in COLUMNS[table]}
    if isinstance(record, Trade):
        return _trade_seen_by(firm, record, row)
    owner = row["my_firm" if table == "Limit" else "firm_name"]
    if firm is None or owner == firm or (table == "KillSwitch" and not owner):
        return row
    if table not in ("Quote", "RepoQuotes") or row.get("act_price"):
        return None
    return row | {
        name: None for name in (*_OWN_ONLY, *["firm_name"] * (row.get("visible", NAMED) != NAMED)) if name in row
    }


def _trade_seen_by(firm: str | None, trade: Trade, row: Row) -> Row | None:
    if firm is None:
        return row | {"status_name": trade.status.name}
    # An OTC trade's counterparty is blank, and so is the firm of a Moscow order that names none.
    if not firm or firm not in (trade.init_name, trade.conf_name):
        return None
    initiates = firm == trade.init_name
    row["status_name"] = trade.status.for_initiator if initiates else trade.status.for_confirmator
    if trade.init_name == trade.conf_name:
        return row
    hidden = (*_ONE_SIDES, *("name", "quoteID") * trade.anonymous)
    return row | dict.fromkeys(f"{'conf' if initiates else 'init'}_{name}" for name in hidden)


def _price_levels(state: State) -> Iterator[Row]:
    """The book by price level, best first. Hidden quantity and stops are no part of it."""
    levels: dict[tuple[str, str, QuoteSide, Decimal], list[int]] = {}
    for quote in _open_quotes(state):
        if quote.state in (OrderState.ACTIVE, OrderState.CANCELLING) and quote.order_type is not OrderType.MARKET:
            levels.setdefault((quote.issue_name, quote.board, quote.type, quote.price), []).append(quote.qty)
    for key in sorted(levels, key=lambda key: (*key[:3], key[3].copy_negate() if key[2] is QuoteSide.BID else key[3])):
        yield dict(zip(COLUMNS["Aggregate"], (*key, sum(levels[key]), len(levels[key])), strict=True))
