"""What may change in the reference data between starts: anything that leaves no stored record stranded."""

from collections.abc import Iterator, Mapping
from typing import Any

from messages_catalog.records import Account
from messages_catalog.statuses import Status
from messages_catalog.texts import storage as texts
from messages_catalog.wording import Phrase
from plaza_core.state import State
from plaza_core.storage.database import Database
from plaza_core.storage.reference_data import SECURITIES
from rules.reference import Reference

_AT_REST = (Status.COM, Status.CXL, Status.DEL, Status.ONE, Status.COB, Status.CON)
"""A trade in any other status waits for someone's step."""
_TRADES_RELY_ON = ("currency", "price_currency", "is_bond")
_ORDERS_RELY_ON = (*_TRADES_RELY_ON, "market", "lot", "nominal")
_SECURITY_ORDERS_RELY_ON = ("currency", "in_percent")


class ReferenceChange:
    """`state` holds the live rows and the new data."""

    def __init__(self, db: Database, state: State, old: Reference, retired: Mapping[int, str]) -> None:
        self._db, self._state, self._old, self._new = db, state, old, state.reference
        self._former_names = {**retired, **{issue.id: issue.name for issue in old.issues.values()}}

    def retired_names(self) -> dict[int, str]:
        return {key: name for key, name in self._former_names.items() if key not in self._new.issues}

    def obstacles(self) -> Iterator[Phrase]:
        yield from self._settings()
        yield from self._reused_ids()
        yield from self._accounts()
        yield from self._orders()
        yield from self._trades()

    def notes(self) -> Iterator[Phrase]:
        old, new = self._old, self._new
        tables = [name for name in new.rows if new.rows[name] != old.rows[name]]
        if tables := tables + [SECURITIES] * (new.securities != old.securities):
            yield texts.REFERENCE_CHANGED(db=self._db.name, tables=tables)
        held = self._state.balances.rows
        if idle := [key for key, free in new.balances.items() if key in held and old.balances.get(key) != free]:
            yield texts.OPENING_BALANCES_KEPT(count=len(idle), account=_named(idle[0]))

    def _settings(self) -> Iterator[Phrase]:
        old, new, state = self._old, self._new, self._state
        if old.timezone.key != new.timezone.key and state.now.year > 1:
            yield texts.SETTING_CHANGED(setting="timezone", was=old.timezone.key, now=new.timezone.key)
        if old.base_currency != new.base_currency and (state.limits.rows or state.settings.rows):
            yield texts.SETTING_CHANGED(setting="bl_currency", was=old.base_currency, now=new.base_currency)

    def _reused_ids(self) -> Iterator[Phrase]:
        """Even a finished record can be cancelled or filled late, and must not come to mean another issue."""
        for issue in self._new.issues.values():
            was = self._former_names.get(issue.id, issue.name)
            if was != issue.name and any(
                self._db.query(f"SELECT 1 FROM {table} WHERE issueid = ? LIMIT 1", (issue.id,))
                for table in ("plaza_quote", "plaza_trade")
            ):
                yield texts.ID_REUSED(id=issue.id, was=was, now=issue.name)

    def _accounts(self) -> Iterator[Phrase]:
        held = self._state.balances.rows
        for account, balance in held.items():
            if balance.free or balance.blocked:
                yield from self._owner(f"Asset {balance.name}", *account[:2])
        # A blank i_code takes the issue's only code, so a change of IsCode can make a new account of an old row.
        earlier = _accounts_by_row(self._old)
        for row, account in _accounts_by_row(self._new).items():
            if earlier.get(row, account) != account and account not in held:
                yield texts.OPENED_TWICE(account=_named(earlier[row]))

    def _orders(self) -> Iterator[Phrase]:
        old, new = self._old, self._new
        for quote in self._state.quotes.rows.values():
            holder = f"Quote {quote.id}"
            if quote.board:
                key = quote.board, quote.issue_name
                before, after = old.securities.get(key), new.securities.get(key)
                yield from _kept(holder, "SECURITIES", "/".join(key), before, after, _SECURITY_ORDERS_RELY_ON)
            else:
                yield from self._issue(holder, quote.issueID, _ORDERS_RELY_ON)
                yield from self._owner(holder, quote.firm_name, quote.settl_pair)
        for offer in self._state.repo_quotes.rows.values():
            yield from self._owner(f"RepoQuotes {offer.id}", offer.firm_name, offer.settl_pair)

    def _trades(self) -> Iterator[Phrase]:
        """Not all that wait are in memory, so the table is read through, but only if something has been lost."""
        old = self._old
        if not (
            any(any(self._issue("", issue_id, _TRADES_RELY_ON)) for issue_id in old.issues)
            or any(any(self._owner("", *pair)) for pair in (*old.pairs, *((firm, "") for firm in old.firms_by_name)))
        ):
            return
        terms = "issueid, init_name, init_pair, conf_name, conf_pair"
        waits = f"live = 1 OR status NOT IN ({', '.join(str(status.value) for status in _AT_REST)})"
        found = self._db.query(f"SELECT min(id), {terms} FROM plaza_trade WHERE {waits} GROUP BY {terms} ORDER BY 1")
        for trade_id, issue_id, *sides in found:
            holder = f"Trade {trade_id}"
            yield from self._issue(holder, issue_id, _TRADES_RELY_ON)
            yield from self._owner(holder, *sides[:2])
            yield from self._owner(holder, *sides[2:])

    def _issue(self, holder: str, issue_id: int, fields: tuple[str, ...]) -> Iterator[Phrase]:
        before, after = self._old.issues.get(issue_id), self._new.issues.get(issue_id)
        return _kept(holder, "Issue", before.name if before else "", before, after, fields)

    def _owner(self, holder: str, firm: str, pair: str) -> Iterator[Phrase]:
        old, new = self._old, self._new
        yield from _kept(holder, "Firm", firm, old.firms_by_name.get(firm), new.firms_by_name.get(firm), ())
        before, after = old.pairs.get((firm, pair)), new.pairs.get((firm, pair))
        yield from _kept(holder, "SettlPair", f"{firm}/{pair}", before, after, ("curr_code",))


def _kept(holder: str, table: str, name: str, before: Any, after: Any, fields: tuple[str, ...]) -> Iterator[Phrase]:
    if before and not after:
        yield texts.STILL_NEEDED(table=table, name=name, holder=holder)
    elif before:
        for field in (field for field in fields if getattr(before, field) != getattr(after, field)):
            yield texts.STILL_RELIED_ON(table=table, name=name, field=field, holder=holder)


def _accounts_by_row(reference: Reference) -> dict[tuple[str, ...], Account]:
    rows = ((row.firm_name, row.settl_pair, row.active_type, row.name) for row in reference.rows["Asset"])
    codes = (row.i_code for row in reference.rows["Asset"])
    return {(*row, code): account for row, code, account in zip(rows, codes, reference.balances, strict=True)}


def _named(account: Account) -> list[str]:
    return [account[0], account[1], account[3]]
