"""Everything that messages change: the tables, the clock and the counters, with a way back to any savepoint."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from messages_catalog import records
from messages_catalog.records import Account, Balance, Quote, Setting
from messages_catalog.statuses import OPEN_STATES, UNCONFIRMED
from plaza_core.state.book import Book
from plaza_core.state.indexes import Agenda, Exposure, Holdings, Pace, Unconfirmed
from plaza_core.state.table import Change, Table
from rules.controls.settings import Controls, ControlsFile
from rules.formulas import ZERO
from rules.orders.route import Route
from rules.reference import Reference
from rules.rule import Check

Savepoint = tuple[int, datetime, bool, dict[str, int]]
JudgedRoute = tuple[Route, tuple[Check, ...], tuple[Check, ...]]
"""A route, the rules that can still fail on it, and the same for a new order."""
NO_TIME_YET = datetime.min
CONTROLS = "controls"
"""The Setting row that holds the firm's controls, as JSON."""


def _is_open(row: Quote | records.RepoQuote) -> bool:
    return row.state in OPEN_STATES


def _history(row: object) -> bool:
    return False


class State:
    """It is also the `Market` that the rules read."""

    def __init__(self, reference: Reference, router: bool) -> None:
        self.reference = reference
        self.router = router
        self.now = NO_TIME_YET
        self.follows_records = False
        """Whether a record has brought its own time, which then stands for those that bring none."""
        self.counters = dict.fromkeys(("Trade", "Quote", "RepoQuotes", "AssetIO", "Recent", "priority"), 0)
        self.log: list[Change] = []
        self.routes: dict[tuple[object, ...], JudgedRoute] = {}
        self.own_rules: tuple[Check, ...] = ()
        self._watch_settings(None, None)

        self.agenda, self.book, self.exposure = Agenda(), Book(router), Exposure()
        self.pace, self.holdings, self._unconfirmed = Pace(), Holdings(), Unconfirmed()
        self.unconfirmed_like = self._unconfirmed.like
        self.tables: dict[str, Table[Any, Any]] = {}
        self.trades: Table[int, records.Trade] = self._table(
            *("Trade", records.Trade, "id", self._unconfirmed.watch, self.exposure.watch_trades),
            self.agenda.watcher("Trade"),
            is_live=lambda trade: trade.status in UNCONFIRMED or trade.due is not None,
        )
        self.quotes: Table[int, Quote] = self._table(
            "Quote",
            Quote,
            "id",
            self.book.watch,
            self.exposure.watch_quotes,
            self.agenda.watcher("Quote"),
            is_live=_is_open,
        )
        self.repo_quotes: Table[int, records.RepoQuote] = self._table(
            "RepoQuotes", records.RepoQuote, "id", self.agenda.watcher("RepoQuotes"), is_live=_is_open
        )
        self.balances: Table[Account, Balance] = self._table("Asset", Balance, " ".join(Balance._fields[:5]))
        self.withdrawals: Table[int, records.AssetIO] = self._table("AssetIO", records.AssetIO, "id", is_live=_history)
        self.limits: Table[tuple[str, str], records.Limit] = self._table("Limit", records.Limit, "my_firm contra_firm")
        self.executions: Table[tuple[int, str], records.Execution] = self._table(
            "Fill", records.Execution, "order_id trade_id", is_live=_history
        )
        self.positions: Table[tuple[str, str], records.Position] = self._table(
            "Position", records.Position, "firm_name issue_name", self.holdings.watch
        )
        self.last_prices: Table[str, records.LastPrice] = self._table("LastPrice", records.LastPrice, "issue_name")
        self.kill_switches: Table[str, records.KillSwitch] = self._table("KillSwitch", records.KillSwitch, "firm_name")
        self.recent: Table[int, records.Recent] = self._table("Recent", records.Recent, "id", self.pace.watch)
        self.requests: Table[tuple[str, str], records.Request] = self._table(
            "Request", records.Request, "firm_name request_id", is_live=_history
        )
        self.settings: Table[str, Setting] = self._table("Setting", Setting, "name", self._watch_settings)

    def _table(self, name: str, row_type: type[Any], key: str, *watchers: Any, **options: Any) -> Table[Any, Any]:
        table = self.tables[name] = Table(name, row_type, tuple(key.split()), self.log, *watchers, **options)
        return table

    def _watch_settings(self, before: Setting | None, after: Setting | None) -> None:
        changed = after or before
        if changed is None or changed.name == CONTROLS:
            file = ControlsFile.model_validate_json(after.value) if after else ControlsFile.model_construct()
            self.controls = Controls(file, self.reference.base_currency)

    def open_accounts(self) -> None:
        """Gives each account of the reference data its opening balance, unless it has a balance already."""
        for account, free in self.reference.balances.items():
            if self.balances.get(account) is None:
                self.balances.put(account, Balance(*account, free, ZERO))

    def queue(self, issue_name: str, buys: bool, closing: bool = False) -> Iterator[Quote]:
        rows = self.quotes.rows
        return (rows[place[2]] for place in self.book.queue(issue_name, buys, closing))

    def take(self, counter: str) -> int:
        self.counters[counter] = taken = self.counters[counter] + 1
        return taken

    def savepoint(self) -> Savepoint:
        return len(self.log), self.now, self.follows_records, self.counters.copy()

    def roll_back(self, savepoint: Savepoint) -> None:
        length, self.now, self.follows_records, self.counters = savepoint
        while len(self.log) > length:
            table, key, before, _ = self.log.pop()
            table.load(key, before)
