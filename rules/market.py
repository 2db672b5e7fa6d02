"""The view of the market that rules read."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Protocol, TypeVar

from messages_catalog.enums import ActiveType
from messages_catalog.records import (
    Account,
    Balance,
    Execution,
    KillSwitch,
    LastPrice,
    Limit,
    Position,
    Quote,
    RepoQuote,
    Trade,
)
from rules.formulas import ZERO
from rules.reference import Reference

if TYPE_CHECKING:
    from rules.controls.settings import Controls

_MONEY, _INSTRUMENT = ActiveType.MONEY, ActiveType.INSTRUMENT
_Key = TypeVar("_Key", contravariant=True)
_Row = TypeVar("_Row", covariant=True)


class Lookup(Protocol[_Key, _Row]):
    def get(self, key: _Key, /) -> _Row | None: ...


class Exposure(Protocol):
    """What a firm's open orders, quotes and unconfirmed reports add up to."""

    def qty(self, firm: str, issue_name: str, buys: bool) -> int: ...
    def values(self, firm: str) -> dict[str, Decimal]: ...


class Pace(Protocol):
    """When a firm's latest orders, quotes and reports were accepted."""

    def nth_latest(self, firm: str, count: int) -> datetime | None: ...
    def latest_like(self, terms: tuple[str, str, bool, Decimal, int]) -> datetime | None: ...


class Market(Protocol):
    @property
    def reference(self) -> Reference: ...
    @property
    def router(self) -> bool: ...
    @property
    def controls(self) -> "Controls": ...
    @property
    def trades(self) -> Lookup[int, Trade]: ...
    @property
    def quotes(self) -> Lookup[int, Quote]: ...
    @property
    def repo_quotes(self) -> Lookup[int, RepoQuote]: ...
    @property
    def balances(self) -> Lookup[Account, Balance]: ...
    @property
    def limits(self) -> Lookup[tuple[str, str], Limit]: ...
    @property
    def executions(self) -> Lookup[tuple[int, str], Execution]: ...
    @property
    def positions(self) -> Lookup[tuple[str, str], Position]: ...
    @property
    def last_prices(self) -> Lookup[str, LastPrice]: ...
    @property
    def kill_switches(self) -> Lookup[str, KillSwitch]: ...
    @property
    def exposure(self) -> Exposure: ...
    @property
    def pace(self) -> Pace: ...

    def queue(self, issue_name: str, buys: bool, closing: bool = False) -> Iterator[Quote]:
        """One side of an issue's book, best first."""

    def unconfirmed_like(self, terms: tuple[object, ...]) -> int | None:
        """The id of an unconfirmed report with these `report_terms`."""


def free(market: Market, account: Account) -> Decimal:
    """An account without a row holds nothing."""
    balance = market.balances.get(account)
    return balance.free if balance else ZERO


def money_account(firm: str, pair: str, currency: str) -> Account:
    return firm, pair, _MONEY, currency, ""


def securities_account(firm: str, pair: str, issue_name: str, i_code: str) -> Account:
    return firm, pair, _INSTRUMENT, issue_name, i_code


def report_terms(trade: Trade) -> tuple[object, ...]:
    """What makes two unconfirmed reports the same trade, seen from the initiator's side."""
    return (
        *(trade.init_name, trade.conf_name, trade.init_action, trade.repo_action, trade.rate, trade.issueID),
        *(trade.price, trade.qty, trade.volume, trade.payment_currency, trade.dcc, trade.delivery_date, trade.type_ext),
    )


def price_key(issue_name: str, board: str) -> str:
    """A Moscow Exchange security has a price on each board, and the boards differ in currency."""
    return f"{board}:{issue_name}" if board else issue_name
