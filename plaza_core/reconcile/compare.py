"""The differences between two rows."""

from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from messages_catalog.statuses import find_status
from plaza_core.reconcile.fields import CLOCK, COMPARED, DATES, FIGURES, OWN, PRIVATE, SWAPPED_NAMES
from plaza_core.reconcile.rows import Row, Side, Table, id_key
from plaza_core.reconcile.settings import Settings, fold
from plaza_core.reconcile.view import View, turned
from rules.causes.terms import clock_gap
from rules.formulas import EXACT, ZERO

_DAY = timedelta(days=1)


class Comparison(NamedTuple):
    fields: dict[str, tuple[Any, Any]]
    """Each differing field, with our value and theirs."""
    theirs: Mapping[str, Any]
    """Their values as we would see them."""
    sides_turned: bool
    names_turned: bool


def shared_fields(ours: Table, theirs: Table, settings: Settings, *, sides: bool, names: bool) -> list[str]:
    """What two tables are compared by, given whether their sides and names are turned round."""
    offered = {SWAPPED_NAMES.get(name, name) if names else name for name in theirs.fields}
    # The reference data may supply the issue's name to a file that has only its code.
    both = (ours.fields & offered | {"issue_name"}) - settings.ignore - (PRIVATE if sides else set())
    return [
        name for name in COMPARED if name in both and (name not in OWN or ours.heading(name) == theirs.heading(name))
    ]


def plain(name: str, value: Any) -> Any:
    """A value without the spellings that make no difference."""
    if name in FIGURES:
        return value or ZERO
    if name == "status" and value is not None:
        return find_status(value) or fold(value)
    if name in ("trade_ref", "order_id"):
        return id_key(value or "0")
    return fold(value) if type(value) is str else value


class Comparer:
    def __init__(self, ours: Side, theirs: Side, settings: Settings, view: View) -> None:
        self.ours = ours
        self.theirs = theirs
        self.settings = settings
        self.view = view
        self._shared: dict[tuple[int, int, bool, bool], list[str]] = {}

    def __call__(self, ours: Row, theirs: Row) -> Comparison:
        sides, names = self.view.turns(ours.values, theirs.values)
        left, right = ours.values, turned(theirs.values, names=names) if sides else theirs.values
        fields = {
            name: (left.get(name), right.get(name))
            for name in self._fields(ours.table, theirs.table, sides, names)
            if left.get(name) != right.get(name) and self._differ(name, left.get(name), right.get(name))
        }
        if "issue_name" in fields and self._same_issue(ours, theirs):
            del fields["issue_name"]
        if CLOCK not in self.settings.ignore and (gap := clock_gap(left, right)):
            self._compare_clocks(gap, left, right, fields)
        return Comparison(fields, right, sides, names)

    def _fields(self, ours: int, theirs: int, sides: bool, names: bool) -> list[str]:
        key = (ours, theirs, sides, names)
        if key not in self._shared:
            tables = self.ours.tables[ours], self.theirs.tables[theirs]
            self._shared[key] = shared_fields(*tables, self.settings, sides=sides, names=names)
        return self._shared[key]

    def _differ(self, name: str, ours: Any, theirs: Any) -> bool:
        ours, theirs = plain(name, ours), plain(name, theirs)
        if ours is None or theirs is None:
            # Only a seller has to give the issue code.
            return name != "i_code"
        if tolerance := self.settings.tolerance.get(name):
            figures = (Decimal(ours.toordinal()), Decimal(theirs.toordinal())) if name in DATES else (ours, theirs)
            return not tolerance.covers(*figures)
        return bool(ours != theirs)

    def _same_issue(self, ours: Row, theirs: Row) -> bool:
        """One file has the ticker where the other has the issue's title, or has no such column."""
        left, right = ours.values, theirs.values
        headings = (
            self.ours.tables[ours.table].heading("issue_name"),
            self.theirs.tables[theirs.table].heading("issue_name"),
        )
        if None in headings and not ("issue_name" in left and "issue_name" in right):
            return True
        if headings[0] == headings[1]:
            return False
        known = [
            {fold(row[name]) for name in ("issue_name", "issue_title", "i_code") if name in row}
            for row in (left, right)
        ]
        return bool(known[0] & known[1])

    def _compare_clocks(
        self, gap: timedelta, ours: Mapping[str, Any], theirs: Mapping[str, Any], fields: dict[str, tuple[Any, Any]]
    ) -> None:
        tolerance = self.settings.tolerance.get(CLOCK)
        allowed = timedelta(microseconds=int(tolerance.amount.scaleb(6, EXACT))) if tolerance else timedelta()
        if abs(gap) <= allowed:
            if CLOCK in ours and CLOCK in theirs:
                fields.pop("trade_date", None)  # within the tolerance, across midnight
        elif min(gap % _DAY, -gap % _DAY) > allowed:
            name = CLOCK if CLOCK in ours and CLOCK in theirs else "trade_time"
            fields[CLOCK] = ours[name], theirs[name]
