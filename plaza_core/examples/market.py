"""Names for the firms, issues and days of the sandbox market, and the rows that some examples add to it."""

from typing import Any

from messages_catalog.enums import Clear
from plaza_core.examples.scene import Record, Rows

# Tuesday the 3rd is the day of the examples. Monday the 9th is a holiday.
MORNING = "2026-03-03T11:00:00"
BEFORE_HOURS = "2026-03-03T09:00:00"
CLOSING = "2026-03-03T18:35:00"
EVENING = "2026-03-03T19:30:00"
NEXT_DAY = "2026-03-04T11:00:00"
FRIDAY = "2026-03-06T11:00:00"
SATURDAY = "2026-03-07T11:00:00"

FROM_ALFA: Record = {"myID": 1, "my_name": "ALFA", "contraID": 2}
FROM_BETA: Record = {"myID": 2, "my_name": "BETA", "contraID": 1}
FROM_GAMA: Record = {"myID": 3, "my_name": "GAMA", "contraID": 1}

OILC: Record = {"issueID": 1, "issue_name": "OILC"}
TELC: Record = {"issueID": 2, "issue_name": "TELC"}
OILG: Record = {"issueID": 4, "issue_name": "OILG"}
OILS: Record = {"issueID": 5, "issue_name": "OILS"}
UAB1: Record = {"issueID": 6, "issue_name": "UAB1"}
NEWI: Record = {"issueID": 7, "issue_name": "NEWI"}
"""The issue that `new_issue` adds."""
OILG_CODE = "RF0000000101"
UAB1_CODE = "UA4000000011"

CLASSIC: Record = {"type": Clear.REESTR | Clear.DCC, "lstg": "CLASSIC", "price_currency": "USD", "depo_accounts": "DCC"}
T0: Record = {"type": Clear.AUCTION | Clear.GTS, "lstg": "GTS", "price_currency": "RUR", "depo_accounts": "GTS"}
T4: Record = {"type": Clear.AUCTION | Clear.CCP, "lstg": "STD", "price_currency": "USD", "depo_accounts": "STD"}


def new_issue(market: Record, **columns: Any) -> Rows:
    row: dict[str, Any] = {
        "id": 7,
        "name": "NEWI",
        "issue_type": "SHS",
        "lot": 1,
        "price_step": "0.01",
        "delivery_days": 5,
    }
    row |= {**market, **columns}
    return {"Issue": (row | {"type": int(row["type"])},)}


def new_bond(market: Record) -> Rows:
    issue = new_issue(market, issue_type="BON", nominal="1000", nominal_currency=market["price_currency"])
    return {**issue, "Coupon": ({"issueID": 7, "start": "2026-01-01", "end": "2026-07-01", "amount": "50"},)}


def in_placement(market: Record) -> Rows:
    return new_issue(market, type=market["type"] | Clear.IPO)
