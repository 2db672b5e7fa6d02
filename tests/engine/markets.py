"""Variants of the cases' market."""

from functools import cache

from tests.support import market_with, order

T4 = {"issueID": 5, "issue_name": "OILS", "i_code": "", "paycond": "S", "settl_pair": "STD", "quote_order": 2}


def t4_order(firm="ALFA", type="B", price="5.00", qty=10, **fields):
    return order(firm, type, price, qty, **T4 | fields)


@cache
def with_evenings():
    """Evenings on the markets whose orders and quotes may outlast the day."""
    sessions = (("main", "10:00-18:45"), ("evening", "19:00-23:50"))
    return market_with(
        Registry=[f"list-{name},t_{part}_session,{hours}" for name in ("CLASSIC", "STD") for part, hours in sessions]
    )


def with_issue(line, **more):
    """The Issue row takes the place of the one with its id."""
    issue_id = int(line.partition(",")[0])
    return market_with(without=lambda row: type(row).__name__ == "Issue" and row.id == issue_id, Issue=[line], **more)
