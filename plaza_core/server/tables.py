"""A table in pages. A cursor is the last row's key, so rows that come or go between pages displace no other."""

import heapq
import json
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable
from decimal import Decimal
from functools import partial
from typing import Any

from messages_catalog.enums import QuoteSide
from messages_catalog.replies import canonical_text
from messages_catalog.texts import server as texts
from plaza_core.files.layout import brief
from plaza_core.server.responses import Error, TurnedAway, encode
from plaza_core.server.venue import Venue
from plaza_core.storage.reader import HISTORY_TABLES
from plaza_core.views import COLUMNS, Row

KEYS = dict.fromkeys(COLUMNS, ("id",)) | {
    "Aggregate": ("issue_name", "board", "type", "price"),
    "Asset": ("firm_name", "settl_pair", "active_type", "name", "i_code"),
    "Limit": ("my_firm", "contra_firm"),
    "Fill": ("order_id", "trade_id"),
    "Position": ("firm_name", "issue_name"),
    "KillSwitch": ("firm_name",),
}
"""The columns that tell one row from another."""
_NUMBERS = ("id", "price")
Key = tuple[Any, ...]


def page(venue: Venue, name: str, firm: str | None, after: str | None, limit: int) -> dict[str, Any]:
    if name not in COLUMNS:
        raise TurnedAway(Error.not_found, texts.UNKNOWN_TABLE(got=brief(name), tables=list(COLUMNS)))
    try:
        if name in HISTORY_TABLES:
            venue.keep_time()
            seq = venue.reader.last_seq()
            rows, cursor = venue.reader.page(name, firm, after, limit)
        else:
            last = _read_cursor(name, after) if after else None
            seq, found = venue.table(name, firm)
            rows, cursor = _slice(name, found, last, limit)
    except ValueError:
        raise TurnedAway(Error.bad_request, texts.BAD_PARAMETER(name="after", got=brief(after or ""))) from None
    return {"rows": rows, "next": cursor, "seq": seq}


def _key(name: str, row: Row) -> Key:
    if name == "Aggregate" and row["type"] is QuoteSide.BID:
        row = row | {"price": row["price"].copy_negate()}  # best first
    return tuple(row[column] if column in _NUMBERS else canonical_text(row[column]) for column in KEYS[name])


def _slice(name: str, rows: Iterable[Row], last: Key | None, limit: int) -> tuple[list[Row], str | None]:
    key = partial(_key, name)
    found = heapq.nsmallest(limit + 1, (row for row in rows if last is None or key(row) > last), key=key)
    if len(found) <= limit:
        return found, None
    cursor = urlsafe_b64encode(encode([canonical_text(part) for part in key(found[limit - 1])]))
    return found[:limit], cursor.decode().rstrip("=")


def _read_cursor(name: str, cursor: str) -> Key:
    try:
        parts = zip(KEYS[name], json.loads(urlsafe_b64decode(cursor + "==")), strict=True)
        key = tuple(Decimal(str(part)) if column in _NUMBERS else str(part) for column, part in parts)
    except (ArithmeticError, TypeError, RecursionError) as error:
        raise ValueError(cursor) from error
    if any(isinstance(part, Decimal) and not part.is_finite() for part in key):
        raise ValueError(cursor)
    return key
