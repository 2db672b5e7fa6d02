"""Two files may write the same trades in different ways throughout: lots and pieces, clean and full volumes.

A file is restated only if a heading says so and its first rows bear it out. A row that goes against its own file then
differs from its partner, as it should.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Text
from plaza_core.files.headings import fold
from plaza_core.reconcile.inputs import FileInput, Input
from plaza_core.reconcile.rows import id_key
from rules.booking import Booking, Units
from rules.causes.figures import is_gap
from rules.formulas import ZERO, divide, multiply, round_money, subtract
from rules.restating import Restatement

_FEWEST_PAIRS = 3
_LEAST_SHARE_IN_FIVE = 4


class _Sample:
    """An input's headings, and its first rows, which are read only if they are asked for."""

    def __init__(self, source: Input) -> None:
        self.source, self.side, layout = source, source.side, source.layout
        self.columns = layout.columns if layout else {}
        self.units = Units(layout.qty_unit, layout.nkd_unit, layout.volume_nkd) if layout else Units("pieces", "bond")

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        return [row.values for row in self.source.file.preview()] if isinstance(self.source, FileInput) else []

    def bookings(self, units: Units) -> Iterator[Booking]:
        return (Booking(self.side.party, row, units, self.side.issue_of(row)) for row in self.rows)

    def restate(self, remark: Text | None = None, **changes: Any) -> None:
        self.side.remarks += [remark(where=texts.IN_FILE[self.side.party]())] if remark else []
        self.side.restatement = (self.side.restatement or Restatement())._replace(**changes)


def align(ours: Input, theirs: Input) -> None:
    """Gives each side its restatement, if it needs one."""
    first, second = _Sample(ours), _Sample(theirs)
    for one, other in ((first, second), (second, first)):
        if _has_lots_for_pieces(one, other):
            one.restate(texts.LOTS_AS_PIECES, lots_as_pieces=True)
        if _has_signs_for_sides(one, other):
            one.restate(texts.SIDE_FROM_SIGN, side_from_sign=True, unsigned=True)
            other.restate(unsigned=True)
        _align_interest(one, other)
    named = [source.layout.currency for source in (ours, theirs) if source.layout and source.layout.currency]
    if len(set(named)) > 1:
        for sample, currency in zip((first, second), named, strict=True):
            sample.restate(currency=currency)


def _has_lots_for_pieces(one: _Sample, other: _Sample) -> bool:
    if one.units.qty != "lots" or other.units.qty == "lots" or "lots" in other.columns:
        return False
    lots = [booking for booking in one.bookings(one.units) if booking.lot]
    if not lots or _unit_shown(lots) == "pieces":
        return False
    sizes = {booking.values.get("issue_name"): booking.lot for booking in lots}
    for row in other.rows:
        if size := sizes.get(row.get("issue_name")):
            row.setdefault("lot", size)
    shown = _unit_shown(other.bookings(other.units))
    # A bare `qty` is the Trade table's name for pieces, but people also put it over lots.
    layout = other.source.layout
    bare = layout is not None and "qty" in layout.columns and fold(layout.headings[layout.columns["qty"]]) == "qty"
    return shown == "pieces" or (shown is None and other.units.qty == "pieces" and not bare)


def _unit_shown(bookings: Iterable[Booking]) -> str | None:
    """What most volumes were worked out from, where a lot is more than one piece."""
    lead = 0
    for booking in bookings:
        if booking.volume and booking.lot:
            qty, volume = booking.qty.copy_abs(), booking.volume.copy_abs()
            lead += (booking.formula(qty=qty) == volume) - (booking.formula(qty=multiply(qty, booking.lot)) == volume)
    return "pieces" if lead > 0 else "lots" if lead else None


def _has_signs_for_sides(one: _Sample, other: _Sample) -> bool:
    if "qty" not in one.columns or "init_action" in one.columns:
        return False
    has_sides = "init_action" in other.columns or "bought" in other.columns or other.source.layout is None
    return has_sides and any(row.get("qty", ZERO) < 0 for row in one.rows)


def _align_interest(one: _Sample, other: _Sample) -> None:
    """`one` follows the exchange, with the whole trade's interest apart from the volume, and `other` does not."""
    clean = one.units.volume_nkd == "excluded" != other.units.volume_nkd
    total = one.units.nkd == "total" != other.units.nkd or (clean and one.units.nkd is None)
    if "nkd_1" not in one.columns or not (clean or total):
        return
    partners = {id_key(row.values["id"]): row for row in other.bookings(other.units) if "id" in row.values}
    found = ((row, partners.get(id_key(row.values["id"]))) for row in one.bookings(one.units) if "id" in row.values)
    pairs = [(row, partner) for row, partner in found if partner and row.nkd and row.volume]
    several = [(row, partner) for row, partner in pairs if partner.pieces > 1]
    if total and _mostly(several, lambda row, partner: round_money(divide(row.nkd, partner.pieces)) == partner.nkd):
        one.restate(nkd_is_total=True)
        other.restate(texts.NKD_AS_TOTAL, nkd_as_total=True)
    if not clean:
        return
    is_total = _mostly(pairs, lambda row, partner: is_gap(subtract(partner.volume, row.volume), row.nkd))
    if is_total or _mostly(
        pairs, lambda row, it: is_gap(subtract(it.volume, row.volume), multiply(row.nkd, it.pieces))
    ):
        one.restate(texts.NKD_INTO_VOLUME, nkd_into_volume=True, nkd_is_total=is_total)


def _mostly(pairs: list[tuple[Booking, Booking]], holds: Callable[[Booking, Booking], bool]) -> bool:
    count = sum(holds(*pair) for pair in pairs)
    return count >= _FEWEST_PAIRS and 5 * count >= _LEAST_SHARE_IN_FIVE * len(pairs)
