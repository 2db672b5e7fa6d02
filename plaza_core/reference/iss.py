"""The Moscow Exchange's ISS `securities` file: its `securities` block, and `marketdata` for last prices."""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

from messages_catalog.enums import Basis
from messages_catalog.tables import Coupon, Security
from messages_catalog.texts import files as texts
from plaza_core.files.config import FileOptions
from plaza_core.files.headings import Vocabulary
from plaza_core.files.layout import Sheet, TableRow, brief
from plaza_core.files.source import Source
from plaza_core.files.table import Table
from plaza_core.files.trades import read_currency
from plaza_core.files.values import Kind
from plaza_core.reference.tables import cell_error
from rules import formulas

_TEXTS = ("SECID", "BOARDID", "STATUS", "ISIN", "FACEUNIT", "CURRENCYID")
_AMOUNTS = ("LOTSIZE", "MINSTEP", "FACEVALUE", "FACEVALUEONSETTLEDATE", "COUPONVALUE", "COUPONPERCENT", "COUPONPERIOD")
_KEY = frozenset({"SECID", "BOARDID"})
SECURITIES = Vocabulary(
    texts.WHAT_COLUMNS(columns=["SECID", "BOARDID", "LOTSIZE", "MINSTEP"]),
    dict.fromkeys(_TEXTS, Kind.TEXT)
    | dict.fromkeys((*_AMOUNTS, "ACCRUEDINT", "LAST"), Kind.NUMBER)
    | dict.fromkeys(("SETTLEDATE", "NEXTCOUPON"), Kind.DATE),
    lambda found: set(found) >= _KEY and (set(found) >= {"LOTSIZE", "MINSTEP"} or "LAST" in found),
)
_LONGEST_PERIOD = 40_000


class IssSecurities:
    """Gathers the blocks of one file, or of several."""

    def __init__(self, options: FileOptions) -> None:
        self._options = options
        self._securities: dict[tuple[str, str], Security] = {}
        self._last_prices: dict[tuple[str, str], Decimal] = {}

    def read(self, source: Source, sheet: Sheet) -> None:
        """Any other sheet is left alone."""
        table = Table(source, sheet, SECURITIES, self._options)
        if not table.found:
            return
        table.start()
        for row in table:
            for problem in row.problems:
                raise cell_error(row, problem.field, problem.phrase)
            key = _filled(row, "BOARDID"), _filled(row, "SECID")
            if row.values.get("LAST"):
                self._last_prices[key] = row.values["LAST"]
            if "LOTSIZE" in table.layout.columns:
                security = _security(row)
                if self._securities.setdefault(key, security) != security:
                    raise cell_error(row, "SECID", texts.MISFITS["duplicate"](got=brief(key[1])))

    def securities(self) -> list[Security]:
        return [security._replace(last_price=self._last_prices.get(key)) for key, security in self._securities.items()]


def _filled(row: TableRow, column: str) -> Any:
    if column not in row.values:
        raise cell_error(row, column, texts.MISFITS["missing"]())
    return row.values[column]


def _security(row: TableRow) -> Security:
    cells: dict[str, Any] = {
        name: value.date() if isinstance(value, datetime) else value for name, value in row.values.items()
    }
    lot = _filled(row, "LOTSIZE")
    if lot < 1 or lot != int(lot):
        raise cell_error(row, "LOTSIZE", texts.NOT_WHOLE(got=lot))
    for column in _AMOUNTS:
        if cells.get(column, 0) < 0 and not column.startswith("COUPON"):
            raise cell_error(row, column, texts.MISFITS["negative"](got=cells[column]))
    is_bond = not row.layout.columns.keys().isdisjoint({"ACCRUEDINT", "COUPONVALUE", "NEXTCOUPON"})
    status = cells.get("STATUS", "A").upper()
    issued = cells.get("FACEVALUE")
    face = cells.get("FACEVALUEONSETTLEDATE") or issued
    return Security(
        board=cells["BOARDID"],
        code=cells["SECID"],
        lot=int(lot),
        price_step=_filled(row, "MINSTEP"),
        currency=read_currency(cells.get("CURRENCYID", "SUR")),
        in_percent=is_bond,
        face_value=face,
        face_currency=read_currency(cells.get("FACEUNIT", "")),
        blocked=status == "S",
        trading=status == "A",
        isin=cells.get("ISIN", ""),
        settle_date=cells.get("SETTLEDATE"),
        accrued=cells.get("ACCRUEDINT"),
        coupon=current_coupon(cells, face) if is_bond and face else None,
        issued_face_value=issued if issued != face else None,
    )


def current_coupon(cells: Mapping[str, Any], face: Decimal) -> Coupon | None:
    """The current period, on the basis that reproduces the exchange's own figure. Takes ISS's column names."""
    end: date | None = cells.get("NEXTCOUPON")
    day, days = cells.get("SETTLEDATE"), cells.get("COUPONPERIOD", 0)
    if not end or not day or cells.get("ACCRUEDINT") is None or not 1 <= days < _LONGEST_PERIOD:
        return None
    start = end - timedelta(days=int(days))
    if not start <= day <= end:
        return None
    amount, rate = cells.get("COUPONVALUE", formulas.ZERO), cells.get("COUPONPERCENT", formulas.ZERO)
    # A eurobond's figure has six decimals.
    accrued = formulas.round_money(cells["ACCRUEDINT"])
    for basis in _likeliest_bases(cells):
        coupon = Coupon.model_construct(issueID=0, start=start, end=end, amount=amount, rate=rate, basis=basis)
        known = amount if basis is Basis.PERIOD else rate
        if known and formulas.accrued_interest(coupon, face, day) == accrued:
            return coupon
    return None


def _likeliest_bases(cells: Mapping[str, Any]) -> tuple[Basis, ...]:
    """Two bases often agree on one day and part by a kopeck on another, so the usual one for the bond goes first."""
    if cells["SECID"].startswith("SU"):
        return Basis.PERIOD, Basis.ACT_365, Basis.THIRTY_360
    if read_currency(cells.get("FACEUNIT", "SUR")) == "RUR":
        return Basis.ACT_365, Basis.PERIOD, Basis.THIRTY_360
    return Basis.THIRTY_360, Basis.ACT_365, Basis.PERIOD
