"""The rows of either side, brought to one time zone and one spelling of names."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, tzinfo
from typing import Any, NamedTuple

from messages_catalog.wording import Phrase
from plaza_core.reconcile.fields import CLOCK_COLUMNS, NAMES
from plaza_core.reconcile.settings import Settings, fold
from rules.booking import Booking, IssueFacts, Issues, Party, Units
from rules.causes.terms import TO_THE_MINUTE
from rules.formulas import divide
from rules.restating import Restatement

_SECONDS = re.compile(r"\d:\d\d:\d\d")
_ALIASED = ("issue_name", "status", *NAMES)


class Table(NamedTuple):
    """A file, or one sheet of it."""

    sheet: str
    headings: Sequence[str]
    columns: Mapping[str, int]
    fields: set[str]
    """Those of `columns`, and those that follow from them."""
    units: Units

    @property
    def has_clock(self) -> bool:
        return "trade_time" in self.fields or "trade_moment" in self.fields

    def heading(self, field: str) -> str | None:
        return fold(self.headings[self.columns[field]]) if field in self.columns else None

    def position(self, field: str) -> int | None:
        """The column that a field's value came from."""
        sources = {"trade_moment": CLOCK_COLUMNS, "trade_date": ("trade_date", "trade_moment")}.get(field, (field,))
        return next((self.columns[name] for name in sources if name in self.columns), None)


class Row(NamedTuple):
    party: Party
    table: int
    """Its place in `Side.tables`."""
    line: int
    cells: Sequence[object]
    values: dict[str, Any]
    problems: Sequence[tuple[str | None, Phrase]] = ()
    """Each field that could not be read, and why."""

    @property
    def id(self) -> str | None:
        return self.values.get("id")

    @property
    def place(self) -> tuple[str, int, int]:
        """Sorts our rows first, and each side's as they stand in its file."""
        return self.party, self.table, self.line


def id_key(number: str) -> str:
    """A spreadsheet drops the zeros before a number, so they cannot tell two trades apart."""
    return number.lstrip("0")


class Side:
    """One of the two inputs. `zone` is where its clock stands, and `venue_zone` where times are compared."""

    def __init__(
        self, party: Party, name: str, settings: Settings, issues: Issues, zone: tzinfo | None, venue_zone: tzinfo
    ) -> None:
        self.party = party
        self.name = self.shown_name = name
        self.zone = zone
        self.tables: list[Table] = []
        self.counts_in_lots = False
        """Set when the other side has only lots: then this side's lots, if it has them, stand for `qty`."""
        self.restatement: Restatement | None = None
        self.remarks: list[Phrase] = []
        """What the restatement does."""
        self._written_units: list[Units] = []
        self._settings = settings
        self._issues = issues
        self._sheets: dict[str, int] = {}
        self._venue_zone = venue_zone

    @property
    def has_several_sheets(self) -> bool:
        return len(self._sheets) > 1

    def add_table(self, table: Table) -> int:
        if self.counts_in_lots and {"lots", "qty"} <= table.columns.keys():
            columns = {**table.columns, "qty": table.columns["lots"], "lots": table.columns["qty"]}
            table = table._replace(columns=columns, units=table.units._replace(qty="lots"))
        self._written_units.append(table.units)
        if self.restatement:
            table.fields.update(self.restatement.fields)
            table = table._replace(units=self.restatement.units(table.units))
        self.tables.append(table)
        self._sheets.setdefault(table.sheet, len(self._sheets))
        return len(self.tables) - 1

    def row(
        self,
        table: int,
        line: int,
        cells: Sequence[object],
        values: dict[str, Any],
        problems: Sequence[tuple[str | None, Phrase]] = (),
    ) -> Row:
        if self.counts_in_lots and values.get("lots") and "qty" in values:
            values["lot"] = divide(values["qty"], values["lots"])
            values["qty"] = values.pop("lots")
        if aliases := self._settings.aliases:
            values.update({name: aliases.get(fold(values[name]), values[name]) for name in _ALIASED if name in values})
        if self._issues and (name := self._issues.name_of(values)):
            values["issue_name"] = name
        if self.restatement:
            self.restatement.apply(values, self._written_units[table], self._issues.find(values))
        if "trade_moment" in values or "trade_time" in values:
            self._set_clock(values, self.tables[table], cells)
        return Row(self.party, table, line, cells, values, problems)

    def issue_of(self, values: Mapping[str, Any]) -> IssueFacts:
        """Of a row as it was read."""
        name = values.get("issue_name", "")
        alias = self._settings.aliases.get(fold(name))
        return self._issues.find({**values, "issue_name": alias} if alias else values)

    def names_issues(self, table: Table) -> bool:
        """In a column, or through the reference data."""
        return "issue_name" in table.fields or bool(self._issues and table.fields & {"i_code", "issueID"})

    def sheet_number(self, row: Row) -> int:
        return self._sheets[self.tables[row.table].sheet]

    def booking(self, row: Row, values: Mapping[str, Any] | None = None) -> Booking:
        units = self.tables[row.table].units
        return Booking(self.party, values or row.values, units, self._issues.find(row.values), self._settings.currency)

    def _set_clock(self, values: dict[str, Any], table: Table, cells: Sequence[object]) -> None:
        position = table.position("trade_moment")
        written = cells[position] if position is not None and position < len(cells) else None
        if isinstance(written, str) and ":" in written and not _SECONDS.search(written):
            values[TO_THE_MINUTE] = True
        clock: time = values["trade_time"] if "trade_time" in values else values["trade_moment"].timetz()
        if clock.tzinfo is None and "trade_moment" in values:
            clock = clock.replace(tzinfo=values["trade_moment"].tzinfo)
        day: date | None = values.get("trade_date")
        moment = datetime.combine(day or date.today(), clock, clock.tzinfo or self.zone)
        if moment.tzinfo:
            moment = moment.astimezone(self._venue_zone).replace(tzinfo=None)
        values["trade_time"] = moment.time()
        if day:
            values["trade_date"], values["trade_moment"] = moment.date(), moment
