"""Rows of the reference tables. A table may hold further columns, which are ignored."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, ConfigDict

from messages_catalog.enums import ActiveType, Basis, IssueType
from messages_catalog.field_types import (
    C12,
    C32,
    U1,
    U4,
    W255,
    Currency,
    Figure,
    Flag,
    Mask,
    Misfit,
    Quantity,
    WireType,
    choice,
    code,
    fixed,
    is_blank,
    read_moment,
)

ZERO = Decimal(0)


def _required(name: str, read: Callable[[Any], Any]) -> WireType:
    """A cell that must be filled: in a reference table a blank is no zero."""

    def read_filled(value: object) -> object:
        if is_blank(value):
            raise Misfit("missing")
        return read(value)

    return WireType(name, read_filled)


def _yes_or_no(value: object) -> bool:
    text = "N" if is_blank(value) else str(value).strip().upper()
    if text not in ("Y", "1", "TRUE", "N", "0", "FALSE"):
        raise Misfit("not_option", ("Y", "N"))
    return text in ("Y", "1", "TRUE")


_BASIS = choice(Basis)
Name = Annotated[str, _required("c32", code(32).read)]
Date = Annotated[date, _required("t", lambda value: (read_moment(value) or value).date())]
Number = Annotated[Decimal, _required("number", fixed(44, 24).read)]
Permission = Annotated[bool, WireType("a", _yes_or_no)]


class Row(BaseModel):
    model_config = ConfigDict(frozen=True, extra="ignore", defer_build=True)


class Issue(Row):
    id: U4
    name: Name
    issue_type: Annotated[IssueType, choice(IssueType, "c3")]
    type: Mask
    lstg: C32
    price_currency: Currency
    nominal: Figure = ZERO
    nominal_currency: Currency = ""
    lot: Quantity
    price_step: Figure
    delivery_days: U1 = 0
    depo_accounts: C32 = ""
    trade_on_off: Flag = 0
    properties: W255 = ""


class Firm(Row):
    id: U4
    name: Name
    trade_on_off: Flag = 0


class SettlPair(Row):
    firm_name: Name
    settl_pair: Name
    depo_accounts: C32
    curr_code: Currency
    depo_out: Permission = False
    bank_out: Permission = False
    night_allowed: Permission = False


class Asset(Row):
    """An opening balance."""

    firm_name: Name
    settl_pair: Name
    active_type: Annotated[ActiveType, choice(ActiveType)]
    name: Name
    i_code: C12 = ""
    free: Number


class IsCode(Row):
    issue_name: Name
    i_code: Annotated[str, _required("c12", code(12).read)]


class Bond(Row):
    issueID: U4
    date: Date
    nkd_1: Number


class Coupon(Row):
    issueID: U4
    start: Date
    end: Date
    amount: Figure = ZERO
    rate: Figure = ZERO
    basis: Annotated[Basis, WireType("c7", lambda value: _BASIS.read(str(value or "").strip().lower() or "period"))] = (
        Basis.PERIOD
    )


class Calendar(Row):
    """A day that breaks the rule of working from Monday to Friday."""

    date: Date
    working: Annotated[bool, _required("u1", _yes_or_no)]


class Registry(Row):
    section: Name
    item_name: C32
    item_value: W255


TABLES: dict[str, type[Row]] = {
    table.__name__: table for table in (Issue, Firm, SettlPair, Asset, IsCode, Bond, Coupon, Calendar, Registry)
}


class Security(NamedTuple):
    """A Moscow Exchange security on one board, from an ISS file or from Plaza II tables."""

    board: str
    code: str
    lot: int
    price_step: Decimal
    currency: str
    """Of settlement; the rouble is RUR."""
    in_percent: bool = False
    """A bond's price is a percentage of its face value."""
    face_value: Decimal | None = None
    """On `settle_date`."""
    face_currency: str = ""
    blocked: bool = False
    trading: bool = True
    min_price: Decimal | None = None
    max_price: Decimal | None = None
    last_price: Decimal | None = None
    isin: str = ""
    settle_date: date | None = None
    accrued: Decimal | None = None
    """Per bond, on `settle_date`."""
    coupon: Coupon | None = None
    """The current period, with the basis that reproduces `accrued`; None if no basis does."""
    issued_face_value: Decimal | None = None
    """The face value before `settle_date`, where an amortisation makes it differ."""
    board_blocked: bool = False
    accrued_by_date: tuple[tuple[date, Decimal], ...] = ()
    """The exchange's own figures for other settlement dates."""

    @property
    def value_currency(self) -> str:
        """What its value is counted in: a bond's face value's, else that of settlement."""
        return (self.in_percent and self.face_currency) or self.currency
