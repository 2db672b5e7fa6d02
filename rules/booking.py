"""One side's account of a trade, and what the formulas make of it. Any figure may be missing from a file."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any, Literal, NamedTuple

from messages_catalog.enums import TypeExt
from messages_catalog.statuses import Status, find_status
from rules import formulas
from rules.formulas import ONE, ZERO, divide, multiply, round_money
from rules.reference import PERCENT, Reference, security_nkd

Party = Literal["ours", "theirs"]
NO_CURRENCY = "XXX"
"""ISO 4217's code for none: neither the files nor the reference data name one."""


class IssueFacts(NamedTuple):
    """What the reference data knows of an issue. Without any, nothing."""

    name: str = ""
    is_bond: bool | None = None
    lot: int | None = None
    nominal: Decimal | None = None
    currency: str = ""
    """Of a bond's nominal, or of a share's price."""
    payment_currency: str = ""
    nkd: Callable[[date], Decimal | None] = lambda day: None
    rates: Mapping[str, Decimal] = {}


UNKNOWN_ISSUE = IssueFacts()


class Issues:
    """Finds an issue by whatever a file calls it: name, id, issue code, or board and code."""

    def __init__(self, reference: Reference | None) -> None:
        self._known: dict[object, IssueFacts] = {}
        if reference is None:
            return
        for issue in reference.issues.values():
            facts = IssueFacts(issue.name, issue.is_bond, issue.lot, issue.nominal, issue.currency)
            facts = facts._replace(nkd=partial(reference.nkd, issue), rates=reference.rates)
            self._known.update(dict.fromkeys((issue.id, issue.name, *issue.i_codes), facts))
        for paper in reference.securities.values():
            bond = paper.in_percent
            nominal, currency = paper.face_value if bond else None, paper.value_currency
            nkd = partial(security_nkd, paper)
            facts = IssueFacts(paper.code, bond, paper.lot, nominal, currency, paper.currency, nkd)
            self._known[paper.board, paper.code] = facts
            for name in filter(None, (paper.code, paper.isin)):
                # A share also trades by the piece on the odd-lot board; a file that names no board means the main one.
                if name not in self._known or paper.lot > (self._known[name].lot or 0):
                    self._known[name] = facts

    def __bool__(self) -> bool:
        return bool(self._known)

    def name_of(self, values: Mapping[str, Any]) -> str:
        """A name that the file gives is never overruled by its other columns: it may be what is wrong."""
        named = {"issue_name": values["issue_name"]} if "issue_name" in values else values
        return self.find(named).name

    def find(self, values: Mapping[str, Any]) -> IssueFacts:
        name = values.get("issue_name")
        keys = ((values.get("board"), name), name, values.get("i_code"), values.get("issueID"))
        return next((self._known[key] for key in keys if key in self._known), UNKNOWN_ISSUE)


class Units(NamedTuple):
    """What a file's headings say of its figures; None where they do not."""

    qty: str | None = None
    """`lots` or `pieces`."""
    nkd: str | None = None
    """`total` or `bond`."""
    volume_nkd: str | None = None
    """`excluded` or `included`."""
    currency: str | None = None
    """Of the volume."""


class Booking:
    """`values` go by the Trade table's names, and are as the file has them."""

    def __init__(
        self, party: Party, values: Mapping[str, Any], units: Units, issue: IssueFacts, currency: str = ""
    ) -> None:
        self.party = party
        self.values = values
        self.units = units
        self.issue = issue
        self.price: Decimal = values.get("price", ZERO)
        self.qty: Decimal = values.get("qty", ZERO)
        self.volume: Decimal = values.get("volume", ZERO)
        self.nkd: Decimal = values.get("nkd_1", ZERO)
        priced_in = values.get("price_currency", "")
        self.is_bond = bool(priced_in == PERCENT or self.nkd) if issue.is_bond is None else issue.is_bond
        self.nominal: Decimal | None = (values.get("nominal") or issue.nominal) if self.is_bond else None
        priced_in = "" if priced_in == PERCENT else priced_in
        self._counted_in = (issue.currency or priced_in) if self.is_bond else (priced_in or issue.currency)
        self._paid_in = values.get("payment_currency") or issue.payment_currency or self._counted_in
        self.currency: str = self._paid_in or units.currency or currency or NO_CURRENCY

    @property
    def lot(self) -> Decimal | None:
        if self.values.get("lots") and self.qty and self.units.qty != "lots":
            return divide(self.qty, self.values["lots"])
        size = self.values.get("lot") or self.issue.lot
        return Decimal(size) if size else None

    @property
    def pieces(self) -> Decimal:
        return multiply(self.qty, self.lot or ONE) if self.units.qty == "lots" else self.qty

    @property
    def nkd_per_bond(self) -> Decimal:
        """The file's own; if it has none, the reference data's."""
        if not self.nkd:
            return self.due_nkd or ZERO
        return divide(self.nkd, self.pieces) if self.units.nkd == "total" and self.pieces else self.nkd

    @property
    def due_nkd(self) -> Decimal | None:
        day = self.values.get("delivery_date")
        return self.issue.nkd(day) if day else None

    @property
    def is_pseudo_repo(self) -> bool:
        return bool(self.values.get("type_ext") == TypeExt.PSEUDO_REPO)

    @property
    def nkd_in_volume(self) -> Decimal:
        return ZERO if self.is_pseudo_repo or self.units.volume_nkd == "excluded" else self.nkd_per_bond

    @property
    def is_void(self) -> bool:
        return "status" in self.values and find_status(self.values["status"]) in (Status.DEL, Status.CXL)

    @property
    def rates(self) -> tuple[Decimal, Decimal] | None:
        """From the currency that the trade is counted in to the one that it is paid in; None if a rate is missing."""
        if self._counted_in in ("", self._paid_in):
            return ONE, ONE
        known = self.issue.rates
        pair = (self._counted_in, self._paid_in)
        return (known[pair[0]], known[pair[1]]) if all(code in known for code in pair) else None

    def paid(self, amount: Decimal) -> Decimal | None:
        """An amount of the issue's currency, in the payment currency and unrounded."""
        rates = self.rates
        return None if rates is None else formulas.convert(amount, *rates)

    def formula(self, **changed: Decimal) -> Decimal | None:
        """The volume by §7.4, with any of `price`, `qty`, `nominal` and `nkd` changed; None if a figure is missing."""
        nominal, rates = changed.get("nominal", self.nominal), self.rates
        price, qty = changed.get("price", self.price), changed.get("qty", self.pieces)
        if rates is None or not price or not qty or (self.is_bond and nominal is None):
            return None
        return formulas.volume(price, qty, nominal, changed.get("nkd", self.nkd_in_volume), *rates)

    def holds(self) -> bool | None:
        """Whether its own volume and NKD are the formulas'; None if that cannot be told."""
        due, expected = self.due_nkd, self.formula()
        if due and "nkd_1" in self.values and (not self.nkd or round_money(self.nkd_per_bond) != due):
            return False
        return None if expected is None or not self.volume else expected == self.volume.copy_abs()

    def worth(self) -> Decimal | None:
        amount = self.volume or self.formula()
        return None if amount is None else round_money(amount.copy_abs())
