"""The reference data, indexed for the rules. It never changes while an engine runs."""

import re
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from messages_catalog import tables
from messages_catalog.enums import ActiveType, Basis, Clear, IssueType, QuoteOrder
from messages_catalog.field_types import ROUBLE, Misfit, canonical_currency
from messages_catalog.tables import Asset, Coupon, Firm, Security, SettlPair
from rules import formulas
from rules.calendar import Sessions, WorkingDays
from rules.registry import BadRow, read_registry

PERCENT = "PCT"
_Row = TypeVar("_Row")
_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True, slots=True)
class Instrument:
    """An Issue row, with what follows from it and from the other tables."""

    id: int
    name: str
    listing: str
    schemes: int
    """`Issue.type`: a mask of `Clear` bits."""
    market: QuoteOrder | None
    """None for an auction issue that has neither T+0 nor T+4 settlement."""
    price_currency: str
    currency: str
    """What its value is counted in: a bond's nominal currency, else the price currency."""
    nominal: Decimal | None
    """None for a share, whose price is money."""
    lot: int
    price_step: Decimal
    delivery_days: int
    depo_accounts: str
    ccp_allowed: bool
    properties: frozenset[str]
    i_codes: tuple[str, ...]
    sessions: Sessions

    @property
    def is_bond(self) -> bool:
        return self.nominal is not None

    def allows(self, scheme: int) -> bool:
        return bool(self.schemes & int(scheme))


class Reference:
    """Issues, firms, pairs, opening balances, rates, coupons and the calendar; or a Moscow Exchange's securities.

    `rows` holds validated rows by table name. A row that contradicts another raises `BadRow`.
    """

    def __init__(self, rows: Mapping[str, Sequence[Any]], securities: Iterable[Security] = ()) -> None:
        self.rows: Mapping[str, Sequence[Any]] = {name: tuple(rows.get(name, ())) for name in tables.TABLES}
        self.securities = {(security.board, security.code): security for security in securities}
        self.settings = read_registry(self.rows["Registry"])
        self.rates = self.settings.rates
        self.timezone = self.settings.timezone
        calendar = self._unique("Calendar", "date", lambda row: row.date)
        self.calendar = WorkingDays({day: row.working for day, row in calendar.items()})
        self.firms: dict[int, Firm] = self._unique("Firm", "id", lambda row: row.id)
        self.firms_by_name: dict[str, Firm] = self._unique("Firm", "name", lambda row: row.name)
        self.pairs: dict[tuple[str, str], SettlPair] = self._unique(
            "SettlPair", "settl_pair", lambda row: (row.firm_name, row.settl_pair)
        )
        self._unique("Issue", "id", lambda row: row.id)
        self._unique("Issue", "name", lambda row: row.name)
        i_codes = _grouped(self.rows["IsCode"], lambda row: row.issue_name)
        self.issues = {
            row.id: self._instrument(index, row, tuple(dict.fromkeys(c.i_code for c in i_codes.get(row.name, ()))))
            for index, row in enumerate(self.rows["Issue"])
        }
        self.issues_by_name = {issue.name: issue for issue in self.issues.values()}
        self._bonds = self._unique("Bond", "date", lambda row: (row.issueID, row.date))
        self._coupons = self._coupon_schedules()
        self.balances = self._opening_balances()
        self._held_codes = _grouped(self.balances, lambda key: key[:4])

    @property
    def base_currency(self) -> str:
        """The currency whose rate is 1. A Moscow Exchange file has no rates, and counts in roubles."""
        return next((code for code, rate in self.rates.items() if rate == 1), ROUBLE)

    def rates_between(self, source: str, target: str) -> tuple[Decimal, Decimal] | None:
        """The two rates of a conversion; None if one that it needs is missing."""
        if source == target:
            return formulas.ONE, formulas.ONE
        return (self.rates[source], self.rates[target]) if source in self.rates and target in self.rates else None

    def nkd(self, issue: Instrument, day: date) -> Decimal | None:
        """Per bond: from the Bond table, else from the Coupon table; None if neither has the day. A share has 0."""
        if issue.nominal is None:
            return formulas.ZERO
        if listed := self._bonds.get((issue.id, day)):
            return formulas.round_money(listed.nkd_1)
        schedule = self._coupons.get(issue.id, [])
        begun = bisect_right(schedule, day, key=lambda coupon: coupon.start)
        if begun and day <= schedule[begun - 1].end:
            return formulas.accrued_interest(schedule[begun - 1], issue.nominal, day)
        return None

    def codes_to_sell(self, firm: str, pair: str, issue: Instrument, i_code: str) -> tuple[str, ...]:
        """The issue codes that a sale may draw on: the one that it names, or else any."""
        opening = [key[4] for key in self._held_codes.get((firm, pair, ActiveType.INSTRUMENT, issue.name), ())]
        return (i_code,) if i_code else tuple(dict.fromkeys([*issue.i_codes, *opening, *[""] * (not issue.i_codes)]))

    def _unique(self, table: str, column: str, key: Callable[[Any], _Key]) -> dict[_Key, Any]:
        found: dict[_Key, Any] = {}
        for index, row in enumerate(self.rows[table]):
            if found.setdefault(key(row), row) is not row:
                raise BadRow(table, index, column, getattr(row, column), Misfit("duplicate"))
        return found

    def _instrument(self, index: int, row: tables.Issue, i_codes: tuple[str, ...]) -> Instrument:
        is_bond = row.issue_type is IssueType.BOND
        for column in ("id", "price_currency", *(("nominal", "nominal_currency") if is_bond else ())):
            if not getattr(row, column):
                raise BadRow("Issue", index, column, getattr(row, column), Misfit("missing"))
        return Instrument(
            id=row.id,
            name=row.name,
            listing=row.lstg,
            schemes=row.type,
            market=_market(row.type),
            price_currency=row.price_currency,
            currency=row.nominal_currency if is_bond else row.price_currency,
            nominal=row.nominal if is_bond else None,
            lot=row.lot or 1,
            price_step=row.price_step,
            delivery_days=row.delivery_days,
            depo_accounts=row.depo_accounts,
            ccp_allowed=bool(row.trade_on_off),
            properties=frozenset(re.findall(r"\w+", row.properties.upper())),
            i_codes=i_codes,
            sessions=Sessions(self.settings.hours.get(row.lstg, {}), self.calendar),
        )

    def _coupon_schedules(self) -> dict[int, list[Coupon]]:
        schedules: dict[int, list[Coupon]] = {}
        for index, coupon in sorted(enumerate(self.rows["Coupon"]), key=lambda item: item[1].start):
            schedule = schedules.setdefault(coupon.issueID, [])
            needed = "amount" if coupon.basis is Basis.PERIOD else "rate"
            if coupon.end <= coupon.start:
                raise BadRow("Coupon", index, "end", coupon.end, Misfit("not_after_start"))
            if schedule and coupon.start < schedule[-1].end:
                raise BadRow("Coupon", index, "start", coupon.start, Misfit("overlap"))
            if needed not in coupon.model_fields_set:
                raise BadRow("Coupon", index, needed, "", Misfit("missing"))
            schedule.append(coupon)
        return schedules

    def _opening_balances(self) -> dict[tuple[str, str, ActiveType, str, str], Decimal]:
        def account(row: Asset) -> tuple[str, str, ActiveType, str, str]:
            if row.active_type is ActiveType.MONEY:
                return row.firm_name, row.settl_pair, row.active_type, canonical_currency(row.name), ""
            known = self.issues_by_name[row.name].i_codes if row.name in self.issues_by_name else ()
            i_code = row.i_code or (known[0] if len(known) == 1 else "")
            return row.firm_name, row.settl_pair, row.active_type, row.name, i_code

        return {key: row.free for key, row in self._unique("Asset", "name", account).items()}


def security_piece_value(security: Security, price: Decimal) -> Decimal:
    """In its `value_currency`. A bond whose face value is unknown counts as 0."""
    return formulas.piece_value(price, security.face_value or formulas.ZERO) if security.in_percent else price


def security_nkd(security: Security, day: date) -> Decimal | None:
    """Per bond: the exchange's own figure on its settlement date, else by the basis that reproduces that figure."""
    if day == security.settle_date:
        return security.accrued
    if (listed := dict(security.accrued_by_date).get(day)) is not None:
        return listed
    coupon = security.coupon
    if coupon is None or security.face_value is None or not coupon.start <= day <= coupon.end:
        return None
    return formulas.accrued_interest(coupon, security.face_value, day)


def _market(schemes: int) -> QuoteOrder | None:
    if not schemes & Clear.AUCTION:
        return QuoteOrder.CLASSIC
    return QuoteOrder.T0 if schemes & Clear.GTS else QuoteOrder.T4 if schemes & Clear.CCP else None


def _grouped(rows: Iterable[_Row], key: Callable[[_Row], _Key]) -> dict[_Key, list[_Row]]:
    groups: dict[_Key, list[_Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups
