"""The replica's trades as a file that `plaza reconcile` reads as it is."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from messages_catalog.enums import Side, TypeExt
from messages_catalog.spb.values import Direction
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import Note
from plaza_core.spb.export.instruments import Instruments, day_of, venue_time
from plaza_core.spb.export.saving import save_table
from plaza_core.spb.frames import Fields
from plaza_core.spb.replica import Replica
from plaza_core.spb.tables import stamp
from rules.formulas import multiply

# The gateway does not say whether its accrued interest is per bond, so neither does that heading.
_COLUMNS = (
    *("id", "trade_date", "trade_time", "issue_name", "i_code", "action", "price", "qty", "lots", "volume"),
    *("accrued interest", "commission", "payment_currency", "delivery_date", "type_ext", "rate", "new_price"),
    *("order_id", "client", "memo", "spb_account", "spb_pool"),
)
_SIDES: dict[int, str] = {Direction.Buy: Side.PURCHASE.value, Direction.Sell: Side.SELL.value}


def save_trades(replica: Replica, path: Path, note: Note) -> int:
    if not replica.is_complete("Trades"):
        raise PlazaError(texts.INCOMPLETE(topics=["Trades"]))
    fills = _Fills(replica)
    trades = sorted(replica.rows("Trade"), key=lambda trade: stamp(trade)[::-1])
    rows = [row for trade in trades for row in fills.of(trade)]
    for number in sorted(fills.unknown_lots):
        note(texts.UNKNOWN_LOT(id=number))
    save_table(path, _COLUMNS, rows)
    return len(rows)


class _Fills:
    def __init__(self, replica: Replica) -> None:
        self._instruments = Instruments(replica)
        self._spots = {row["balance_id"]: row for row in replica.rows("Spot")}
        self.unknown_lots: set[int] = set()

    def of(self, trade: Fields) -> Iterator[Fields]:
        """A row for each fill, with clearing's figures; and one for each booking that has no fill, as in delivery."""
        booked: dict[int, list[Fields]] = defaultdict(list)
        for deal in trade["clr_deals"]:
            booked[deal["deal_id"]].append(self._booking(deal))
        for deal in trade["clr_repo_deals"]:
            booked[deal["deal_id"]].append(self._repo(deal))
        order = self._order(trade)
        for deal in trade["deals"]:
            match booked.pop(deal["deal_id"], []):
                case []:
                    yield order | self._fill(trade, deal)
                case [{"type_ext": _} as repo]:
                    yield order | repo  # a repo's deal_price may be its rate
                case [booking]:
                    yield order | booking | self._fill(trade, deal)
                case legs:
                    yield from (order | leg for leg in legs)
        yield from (order | booking for bookings in booked.values() for booking in bookings)

    def _order(self, trade: Fields) -> Fields:
        number, moment = trade["instrument"]["instrument_id"], venue_time(stamp(trade)[1])
        return {
            "trade_date": moment.date(),
            "trade_time": moment.time(),
            "issue_name": self._instruments.by_id.get(number, {}).get("symbol", number),
            "order_id": trade["order_id"],
            "client": trade["account"]["client_id"],
            "memo": trade["comment"],
            "spb_account": trade["account"]["account"],
            "spb_pool": trade["exec_market"],
        }

    def _fill(self, trade: Fields, deal: Fields) -> Fields:
        number = trade["instrument"]["instrument_id"]
        row = {"id": deal["deal_id"], "action": _side(trade), "price": deal["deal_price"], "lots": deal["amount"]}
        instrument = self._instruments.by_id.get(number)
        if instrument and (lot := self._instruments.lot(instrument, stamp(trade)[1])):
            return row | {"qty": multiply(lot.pieces, deal["amount"]), "i_code": lot.security["isin"]}
        self.unknown_lots.add(number)
        return row

    def _booking(self, deal: Fields) -> Fields:
        claim = self._instruments.claims.get(deal["traded_balance_id"])
        row = self._cleared(deal, deal["traded_balance_id"], deal["measuring_balance_id"])
        return row | {"price": deal["clr_deal_price"], "qty": claim and multiply(claim.pieces, deal["amount"])}

    def _repo(self, deal: Fields) -> Fields:
        row = self._cleared(deal, deal["traded_balance_id1"], deal["measuring_balance_id1"])
        terms = {"type_ext": TypeExt.REPO.value, "rate": deal["repo_rate"], "new_price": deal["buyback_price"]}
        # A repo's delivery date is that of its second leg.
        back = self._delivery(deal["traded_balance_id_back"])
        return row | terms | back | {"price": deal["price"], "qty": deal["amount"]}

    def _cleared(self, deal: Fields, asset: int, paid_in: int) -> Fields:
        claim = self._instruments.claims.get(asset)
        # Money that is due later is a Spot too.
        currency = self._spots.get(paid_in, {}).get("underlying_id", paid_in)
        return self._delivery(asset) | {
            "id": deal["deal_id"],
            "action": _side(deal),
            "i_code": claim and claim.security["isin"],
            "volume": deal["volume"],
            "accrued interest": deal["accr_interest"],
            "commission": deal["fee"],
            "payment_currency": self._instruments.currencies.get(currency),
        }

    def _delivery(self, asset: int) -> Fields:
        return {"delivery_date": day_of(self._spots.get(asset, {}).get("date_exec", 0))}


def _side(row: Fields) -> object:
    """An unknown direction stays a number, which the reader will report."""
    return _SIDES.get(row["dir"], row["dir"])
