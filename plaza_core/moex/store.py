"""Typed rows by table, each with the place that it came from."""

from collections import defaultdict
from typing import Any, NamedTuple

from messages_catalog.moex.schema import Table
from plaza_core.moex.cells import REPLICATION_FIELDS, Origin, change_of, typed_row
from plaza_core.moex.dumps import Arrival
from plaza_core.moex.revisions import Revisions


class Held(NamedTuple):
    row: Any
    origin: Origin


class Store:
    def __init__(self) -> None:
        self.tables: defaultdict[Table, Revisions[Held]] = defaultdict(Revisions)

    def apply(self, arrival: Arrival) -> bool:
        """Only the replication fields of a deletion or an old revision are looked at."""
        revisions = self.tables[arrival.table]
        with arrival.origin.blamed():
            for bad in arrival.unreadable:
                if bad.column in REPLICATION_FIELDS:
                    raise bad
            change = change_of(arrival.cells)
            if change.deletes:
                return change.id is not None and revisions.apply(change.id, change.revision, None)
            if change.id is not None and not revisions.is_news(change.id, change.revision):
                return False
            for bad in arrival.unreadable:
                if bad.column in arrival.table.columns:
                    raise bad
            row = typed_row(arrival.table, arrival.cells)
        if change.id is None:
            # Known only by what it holds, so that reading a dump twice doubles nothing.
            return revisions.apply(row, change.revision or 0, Held(row, arrival.origin))
        return revisions.apply(change.id, change.revision, Held(row, arrival.origin))

    def live(self, table: Table) -> list[Held]:
        return self.tables[table].live()
