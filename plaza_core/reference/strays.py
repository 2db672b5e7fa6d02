"""Rows that name a firm, a pair or an issue that the other tables lack. They break nothing, but are mostly typos."""

from collections.abc import Iterator
from typing import NamedTuple

from messages_catalog.enums import ActiveType
from rules.reference import Reference


class Stray(NamedTuple):
    table: str
    position: int
    column: str
    missing_from: str


def strays(reference: Reference) -> Iterator[Stray]:
    """A table that is left out altogether is no typo."""
    for table in ("SettlPair", "Asset", "IsCode", "Bond", "Coupon"):
        for position, row in enumerate(reference.rows[table]):
            if hasattr(row, "firm_name") and reference.firms and row.firm_name not in reference.firms_by_name:
                yield Stray(table, position, "firm_name", "Firm")
            elif table == "Asset" and reference.pairs and (row.firm_name, row.settl_pair) not in reference.pairs:
                yield Stray(table, position, "settl_pair", "SettlPair")
            elif table == "Asset" and row.active_type is ActiveType.INSTRUMENT:
                if row.name not in reference.issues_by_name and not reference.securities:
                    yield Stray(table, position, "name", "Issue")
            elif table == "IsCode" and row.issue_name not in reference.issues_by_name:
                yield Stray(table, position, "issue_name", "Issue")
            elif table in ("Bond", "Coupon") and row.issueID not in reference.issues:
                yield Stray(table, position, "issueID", "Issue")
