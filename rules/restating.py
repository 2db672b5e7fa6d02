"""Rewrites a trade in the other side's way of writing, so that like is compared with like."""

from typing import Any, NamedTuple

from messages_catalog.enums import Side
from rules.booking import Booking, IssueFacts, Units
from rules.formulas import add, multiply, round_money


class Restatement(NamedTuple):
    lots_as_pieces: bool = False
    side_from_sign: bool = False
    unsigned: bool = False
    nkd_is_total: bool = False
    """Whatever its heading leaves open."""
    nkd_as_total: bool = False
    nkd_into_volume: bool = False
    currency: str = ""
    """Of the rows that name none."""

    @property
    def fields(self) -> set[str]:
        """Those that it gives to a file without such a column."""
        given = {"init_action": self.side_from_sign, "payment_currency": self.currency}
        return {name for name, is_given in given.items() if is_given}

    def units(self, written: Units) -> Units:
        return written._replace(
            qty="pieces" if self.lots_as_pieces else written.qty,
            nkd="total" if self.nkd_is_total or self.nkd_as_total else written.nkd,
            volume_nkd="included" if self.nkd_into_volume else written.volume_nkd,
        )

    def apply(self, values: dict[str, Any], written: Units, issue: IssueFacts) -> None:
        if self.side_from_sign and values.get("qty"):
            values.setdefault("init_action", Side.SELL if values["qty"] < 0 else Side.PURCHASE)
        if self.unsigned:
            values.update({name: values[name].copy_abs() for name in ("qty", "volume", "nkd_1") if name in values})
        if self.currency:
            values.setdefault("payment_currency", self.currency)
        booking = Booking("ours", values, written, issue)
        pieces = booking.pieces
        interest = booking.nkd if self.nkd_is_total else round_money(multiply(booking.nkd, pieces))
        if self.lots_as_pieces and "qty" in values:
            values["qty"] = pieces
        if self.nkd_as_total and booking.nkd:
            values["nkd_1"] = interest
        if self.nkd_into_volume and booking.volume and interest:
            values["volume"] = add(booking.volume, interest.copy_sign(booking.volume))
