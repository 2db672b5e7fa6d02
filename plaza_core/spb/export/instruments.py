"""The Instruments topic, joined: what an instrument's lot holds, and whether it trades now."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo

from messages_catalog.field_types import canonical_currency
from messages_catalog.spb.values import Obligation, Pool
from plaza_core.spb.frames import Fields
from plaza_core.spb.replica import Replica
from plaza_core.spb.tables import is_older, stamp
from rules.formulas import ZERO, multiply

_VENUE_ZONE = ZoneInfo("Europe/Moscow")
_OWN_POOLS = (Pool.DEFAULT, Pool.SPB, Pool.TRADSYS)
_DAY_MS = 86_400_000


def venue_time(nanoseconds: int) -> datetime:
    return datetime.fromtimestamp(nanoseconds // 10**9, _VENUE_ZONE)


def day_of(milliseconds: int) -> date | None:
    """§4.1: a date is the whole days since 1970, in no time zone."""
    days = milliseconds // _DAY_MS
    return date(1970, 1, 1) + timedelta(days) if 0 < days < 365_000 else None


class Claim(NamedTuple):
    """What one unit of a balance asset is, in shares or bonds."""

    security: Fields
    pieces: Decimal
    due: int = 0
    """The day of delivery, in days since 1970; 0 for what is already held."""
    accrued: Decimal | None = None

    @property
    def is_bond(self) -> bool:
        return "date_maturity" in self.security


class Instruments:
    def __init__(self, replica: Replica) -> None:
        self.by_id = {row["instrument_id"]: row for row in replica.rows("Instrument")}
        self.currencies = {row["balance_id"]: canonical_currency(row["code"]) for row in replica.rows("Currency")}
        self.negotiated_modes = {row["trade_mode_id"] for row in replica.rows("TradeModes") if row["is_address"]}
        held = {row["balance_id"]: Claim(row, Decimal(1)) for msg in ("Issue", "Bond") for row in replica.rows(msg)}
        self.claims = held | {
            spot["balance_id"]: Claim(
                held[spot["underlying_id"]].security,
                Decimal(spot["lot"]),
                spot["date_exec"] // _DAY_MS,
                spot["accrued_interest"],
            )
            for spot in replica.rows("Spot")
            if spot["underlying_id"] in held
        }
        self.statuses = {number: row["status"]["trading_status"] for number, row in self.by_id.items()}
        for update in sorted(replica.rows("TradingInstrumentStatus"), key=stamp):
            instrument = self.by_id.get(update["instrument"]["instrument_id"])
            if instrument and not is_older(update, instrument) and not _is_about_another_pool(update, instrument):
                self.statuses[instrument["instrument_id"]] = update["status"]

    def lot(self, instrument: Fields, now_ns: int) -> Claim | None:
        """One lot, in the period that has most lately begun. None unless it is a whole number of one security."""
        parts = _period(instrument, now_ns).get("underlying", [])
        main = [part for part in parts if part["flags"] & Obligation.PRINCIPAL_OBLIGATION] or parts
        claim = self.claims.get(main[0]["balance_id"]) if len(main) == 1 else None
        pieces = multiply(claim.pieces, main[0]["qty"]) if claim else ZERO
        return claim._replace(pieces=pieces) if claim and pieces > 0 and pieces == int(pieces) else None

    def currency(self, instrument: Fields, now_ns: int) -> str:
        paid_in = self.currencies.get(_period(instrument, now_ns).get("currency_id"))
        return paid_in or canonical_currency(instrument["curr_price"])


def _period(instrument: Fields, now_ns: int) -> Fields:
    periods: list[Fields] = sorted(instrument["periods"], key=lambda period: period["start"])
    begun = [period for period in periods if period["start"] <= now_ns // 10**6]
    return begun[-1] if begun else periods[0] if periods else {}


def _is_about_another_pool(update: Fields, instrument: Fields) -> bool:
    pool = update["instrument"]["market_id"]
    listed = (entry["instrument"]["market_id"] for entry in instrument["exchange_instrument"])
    return pool not in _OWN_POOLS and pool in listed
