"""The securities that the rules see, put together from the tables of each market."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from messages_catalog.field_types import ROUBLE, Misfit, canonical_currency
from messages_catalog.moex.schema import NAMESAKES
from messages_catalog.tables import Security
from messages_catalog.texts import moex as texts
from plaza_core.files.config import FileOptions
from plaza_core.moex.bonds import day_of, is_bond, with_interest
from plaza_core.moex.cells import REPLICATION_FIELDS, BadCell
from plaza_core.moex.dumps import read_rows
from plaza_core.moex.store import Held, Store

_OPEN, _BLOCKED = "A", "S"
_KEY = ("SECBOARD", "SECCODE")
_USED = {
    "SECURITIES": (
        *(*_KEY, "STATUS", "MARKETCODE", "LOTSIZE", "MINSTEP", "CURRENCYID", "ISIN", "SECTYPE"),
        *("FACEVALUE", "FACEUNIT", "ACCRUEDINT", "MATDATE", "COUPONVALUE", "COUPONPERIOD", "NEXTCOUPON"),
    ),
    "COMMON": (*_KEY, "STATUS", "LAST", "SETTLECODE"),
    "DPAUCTIONS": (*_KEY, "PRICEBOUNDUP", "PRICEBOUNDDOWN"),
    "SEC_SETTLECODE": (*_KEY, "SETTLECODE", "ACCRUEDINT", "SETTLEDATE"),
    "SETTLECODES": ("SETTLECODE", "SETTLEDATE"),
    "BOARDS": ("BOARDID", "STATUS"),
    "MARKETS": ("MARKETID", "STATUS"),
}


def read_securities(path: Path, options: FileOptions) -> list[Security]:
    """From dumps or a row stream. A fault in a table or column that no rule needs stops nothing."""
    store = Store()
    for arrival in read_rows(path, options, _USED):
        used = (*REPLICATION_FIELDS, *_USED[arrival.table.name])
        cells = {name: arrival.cells[name] for name in used if name in arrival.cells}
        unreadable = [bad for bad in arrival.unreadable if bad.column in used]
        store.apply(arrival._replace(cells=cells, unreadable=unreadable))
    return securities_in(store)


def securities_in(store: Store) -> list[Security]:
    context = _Context(store)
    found: dict[tuple[str, str], tuple[int, Security]] = {}
    for row, origin in _held(store, "SECURITIES"):
        with origin.blamed():
            security = context.security(row)
        key, revision = (security.board, security.code), row.replRev or 0
        held_revision, held = found.setdefault(key, (revision, security))
        if revision > held_revision:
            found[key] = revision, security
        elif revision == held_revision and held != security:
            raise origin.error(texts.SECURITY_TWICE(board=security.board, code=security.code))
    return [security for _, security in found.values()]


def _held(store: Store, name: str) -> list[Held]:
    """Oldest first. A dump's name need not say which market it is from, and no board is on both."""
    rows = [held for table in NAMESAKES[name] for held in store.live(table)]
    return sorted(rows, key=lambda held: held.row.replRev or 0)


def _rows(store: Store, name: str) -> Iterator[Any]:
    return (held.row for held in _held(store, name))


def _key(row: Any) -> tuple[str, str]:
    return row.SECBOARD, row.SECCODE


def _status(row: Any) -> str:
    return str(row.STATUS).upper() if row and row.STATUS else _OPEN


class _Context:
    """What the other tables say about a security."""

    def __init__(self, store: Store) -> None:
        self._boards = {row.BOARDID: row for row in _rows(store, "BOARDS")}
        self._markets = {row.MARKETID: row for row in _rows(store, "MARKETS") if row.MARKETID}
        self._figures = {_key(row): row for row in _rows(store, "COMMON")}
        self._auctions = {
            _key(row): row for row in _rows(store, "DPAUCTIONS") if row.PRICEBOUNDUP or row.PRICEBOUNDDOWN
        }
        # Bonds are the stock market's, and the currency market may have other dates for the same codes.
        self._dates = {held.row.SETTLECODE: held.row.SETTLEDATE for held in store.live(NAMESAKES["SETTLECODES"][0])}
        self._settlements: defaultdict[tuple[str, str], list[Any]] = defaultdict(list)
        for row in _rows(store, "SEC_SETTLECODE"):
            self._settlements[_key(row)].append(row)

    def security(self, row: Any) -> Security:
        _check_terms(row)
        figures, auction = self._figures.get(_key(row)), self._auctions.get(_key(row))
        board, market = self._boards.get(row.SECBOARD), self._markets.get(row.MARKETCODE)
        own_statuses = {_status(row), _status(figures)}
        security = Security(
            board=row.SECBOARD,
            code=row.SECCODE,
            lot=row.LOTSIZE,
            price_step=row.MINSTEP,
            currency=canonical_currency(row.CURRENCYID or ROUBLE),
            in_percent=is_bond(row),
            face_value=row.FACEVALUE,
            face_currency=canonical_currency(row.FACEUNIT or ""),
            blocked=_BLOCKED in own_statuses,
            trading=own_statuses | {_status(market)} == {_OPEN},
            board_blocked=_status(board) != _OPEN,
            min_price=(auction and auction.PRICEBOUNDDOWN) or None,
            max_price=(auction and auction.PRICEBOUNDUP) or None,
            last_price=(figures and figures.LAST) or None,
            isin=getattr(row, "ISIN", None) or "",
        )
        if not security.in_percent:
            return security
        return with_interest(security, row, self._usual_date(row, figures), self._interest_by_date(row))

    def _date_of(self, settlement: Any) -> date | None:
        return day_of(settlement.SETTLEDATE or self._dates.get(settlement.SETTLECODE))

    def _usual_date(self, row: Any, figures: Any) -> date | None:
        """The day on which the security's own settlement code settles."""
        if not figures or not figures.SETTLECODE:
            return None
        own = [found for found in self._settlements[_key(row)] if found.SETTLECODE == figures.SETTLECODE]
        return self._date_of(own[-1]) if own else day_of(self._dates.get(figures.SETTLECODE))

    def _interest_by_date(self, row: Any) -> dict[date, Decimal]:
        listed = ((self._date_of(found), found.ACCRUEDINT) for found in self._settlements[_key(row)])
        return {day: accrued for day, accrued in listed if day and accrued is not None}


def _check_terms(row: Any) -> None:
    """Without its lot and step, an order could only be passed on trust."""
    for column in (*_KEY, "LOTSIZE", "MINSTEP"):
        if getattr(row, column) is None:
            raise BadCell.of(column, "", Misfit("missing"))
    if row.LOTSIZE < 1:
        raise BadCell.of("LOTSIZE", row.LOTSIZE, Misfit("not_positive"))
    for column in ("MINSTEP", "FACEVALUE"):
        if (getattr(row, column) or 0) < 0:
            raise BadCell.of(column, getattr(row, column), Misfit("negative"))
