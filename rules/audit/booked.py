"""A booked trade under audit, and the facts that follow from it. A fact that nothing gives raises `Unknown`."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from messages_catalog.enums import RepoAction, TradeAction, TypeExt
from messages_catalog.replies import Violation
from messages_catalog.wording import Phrase
from rules import formulas
from rules.calendar import WorkingDays
from rules.formulas import ONE, ZERO, multiply
from rules.reference import PERCENT, Instrument, Reference
from rules.rule import Unknown, known

_WEEKDAYS = WorkingDays({})
_REPO_ACTIONS = {action.value: action for action in RepoAction} | dict(RepoAction.__members__)


class Units(NamedTuple):
    """What a file's figures count. The defaults are the Trade table's."""

    qty_in_lots: bool = False
    nkd_is_total: bool = False
    volume_has_nkd: bool = True


class Paper(NamedTuple):
    """What is known of a trade's security. None is unknown."""

    name: str = ""
    is_bond: bool = False
    nominal: Decimal | None = None
    currency: str = ""
    """A bond's nominal's, or a share's price's."""
    lot: int | Decimal | None = None
    price_step: Decimal | None = None
    nkd_on: Callable[[date], Decimal | None] | None = None
    issue: Instrument | None = None
    settles_in: str = ""
    settles_on: date | None = None
    inferred: bool = False
    """Whether the lot or the nominal is only what the file's other rows show."""


def worded(code: int, field: str | None, got: object, expected: object, phrase: Phrase) -> Violation:
    """A venue's code in the audit's own words: the venue's speak of a message, not of a file's row."""
    return Violation(code, field, got, expected, {"phrase": phrase}, texts={"en": "{phrase}"})


@dataclass(slots=True)
class Booked:
    """`values` has the row's filled fields under the Trade table's names, and `fields` all that its file has."""

    values: Mapping[str, Any]
    fields: Collection[str]
    units: Units
    paper: Paper
    reference: Reference | None = None
    from_exchange: bool = False

    def get(self, name: str) -> Any:
        return self.values.get(name)

    @property
    def calendar(self) -> WorkingDays:
        return self.reference.calendar if self.reference else _WEEKDAYS

    @property
    def day(self) -> date | None:
        """The trade date. A message's time is that only if the message is the new report."""
        return self.get("trade_date") if self.values.get("msg_action", TradeAction.NEW) == TradeAction.NEW else None

    @property
    def repo_action(self) -> RepoAction:
        return _REPO_ACTIONS.get(self.values.get("repo_action", ""), RepoAction.ANY)

    @property
    def is_repo(self) -> bool:
        named = self.get("type_ext") in (TypeExt.REPO, TypeExt.PSEUDO_REPO)
        return bool(named or self.repo_action or self.get("rate") or self.get("leg"))

    @property
    def is_second_leg(self) -> bool:
        return not self.repo_action.opens if self.repo_action else self.get("leg") == "2"

    @property
    def is_first_leg(self) -> bool:
        """Of a repo as the venue keeps it, whose `delivery_date` is the second leg's."""
        return self.repo_action.opens

    @property
    def has_new_price(self) -> bool:
        return not self.is_second_leg and bool(self.get("new_price") or (self.is_first_leg and not self.get("msg")))

    @property
    def pieces(self) -> Decimal:
        qty: Decimal = known(self.get("qty")).copy_abs()
        return multiply(qty, known(self.paper.lot)) if self.units.qty_in_lots else qty

    @property
    def stated_nkd(self) -> Decimal | None:
        """The venue ignores the figure that a repo's message carries."""
        if "nkd_1" not in self.fields or (self.is_repo and self.get("msg")):
            return None
        return Decimal(self.values.get("nkd_1", ZERO)).copy_abs()

    @property
    def has_nkd(self) -> bool:
        counted = self.stated_nkd is not None or self.units.volume_has_nkd
        return self.paper.is_bond and counted and self.get("type_ext") != TypeExt.PSEUDO_REPO

    @property
    def nkd_date(self) -> date:
        return known(self.day if self.is_first_leg else self.get("delivery_date") or self.paper.settles_on)

    @property
    def possible_nkd_totals(self) -> list[Decimal]:
        """The right one first. A volume that is right for a wrong NKD only follows from that NKD."""
        if not self.has_nkd or not self.units.volume_has_nkd:
            return [ZERO]
        totals, stated = [], self.stated_nkd
        with suppress(Unknown):
            totals.append(multiply(known(known(self.paper.nkd_on)(self.nkd_date)), self.pieces))
        if stated is not None:
            totals.append(stated if self.units.nkd_is_total else multiply(stated, self.pieces))
        may_be_pseudo_repo = self.is_repo and "type_ext" not in self.fields
        return known(totals or None) + [ZERO] * may_be_pseudo_repo

    @property
    def value_currency(self) -> str:
        priced_in = self.values.get("price_currency", PERCENT)
        return self.paper.currency if self.paper.is_bond or priced_in == PERCENT else priced_in

    @property
    def payment_currency(self) -> str:
        return str(self.get("payment_currency") or self.paper.settles_in or self.value_currency)

    @property
    def currency_without_rate(self) -> str | None:
        """Where the reference data has rates, but not one that this trade needs."""
        source, target = self.value_currency, self.payment_currency
        if not source or source == target or not (self.reference and self.reference.rates):
            return None
        return next((code for code in (target, source) if code not in self.reference.rates), None)

    def volume_with(self, nkd_total: Decimal) -> Decimal:
        nominal = known(self.paper.nominal) if self.paper.is_bond else None
        clean = multiply(formulas.piece_value(known(self.get("price")), nominal), self.pieces)
        source, target = self.value_currency, self.payment_currency
        rates = (ONE, ONE) if source in ("", target) else known(known(self.reference).rates_between(source, target))
        # A total of NKD may not divide by the quantity, so the whole trade is valued as one piece.
        return formulas.volume(formulas.add(clean, nkd_total), 1, None, ZERO, *rates)
