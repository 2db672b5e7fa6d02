"""Which checks of a booked trade are made, which are left undone, and what each expects."""

from datetime import date, datetime
from decimal import Decimal
from functools import partial

import pytest

from messages_catalog.replies import Violation, canonical_text
from rules.audit import audit
from rules.audit.booked import Booked, Paper, Units
from rules.reference import Reference
from tests.support import market

FIGURES = ("price", "qty", "volume", "nkd_1", "rate", "new_price", "lots")
SHARE = {"issue": "OILG", "price": "100.05", "qty": 20, "volume": 2001}
DATED = SHARE | {"trade_date": 3, "delivery_date": 3}
BOND = {"issue": "UAB1", "price": 99, "qty": 10, "nkd_1": "41.50", "volume": 10315, "trade_date": 3, "delivery_date": 5}
# Ten days at 36.5% a year are one percent.
REPO = DATED | {"price": 100, "volume": 2000, "rate": "36.5", "delivery_date": 13, "repo_action": "5", "new_price": 101}
CLEAN_BOND = BOND | {"volume": 9900}
TOTAL, LOTS = Units(nkd_is_total=True), Units(qty_in_lots=True)


def booked(row):
    """Dates are days of March 2026. None is a blank cell, and `...` takes the column away."""
    row = {name: value for name, value in row.items() if value is not ...}
    issue = market().issues_by_name[row.pop("issue")]
    nkd_on = partial(market().nkd, issue)
    paper = Paper(issue.name, issue.is_bond, issue.nominal, issue.currency, issue.lot, issue.price_step, nkd_on, issue)
    facts = row.pop("units", Units()), paper._replace(**row.pop("paper", {})), row.pop("reference", market())
    from_exchange = row.pop("from_exchange", False)
    values = {
        name: Decimal(value) if name in FIGURES else date(2026, 3, value) if name.endswith("_date") else value
        for name, value in row.items()
        if value is not None
    }
    return Booked(values, row.keys(), *facts, from_exchange)


def findings(row):
    """Each fault's code with what was expected, then each check that was left undone."""
    found = audit(booked(row), [])
    faults = [f"{fault.reply_num} {canonical_text(fault.expected)}".strip() for fault in found.violations]
    return "; ".join(faults + [f"no {name}" for name in found.unchecked])


NO_ISSUE = {"paper": {"issue": None}}
THROUGH_GTS = DATED | {"dcc": "GTS"}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (DATED | {"trade_date": 9, "delivery_date": 10}, "419 2026-03-10"),
        (DATED | {"trade_date": 9, "delivery_date": 10, "type": "C"}, ""),
        (DATED | {"trade_date": 9, "delivery_date": 10} | NO_ISSUE, ""),
        (DATED | {"trade_date": None}, "no dates"),
        (DATED | {"trade_date": 4, "msg_action": "A"}, "no dates"),
        (REPO | {"delivery_date": 3}, "303 2026-03-04; no new_price"),
        (DATED | {"delivery_date": 7}, "307 2026-03-10"),
        (DATED | {"delivery_date": 14}, ""),
        (DATED | {"delivery_date": 7, "from_exchange": True}, "no dates"),
        (DATED | {"delivery_date": 7, "reference": None}, "no dates"),
        (DATED | {"delivery_date": 8, "reference": None}, "307 2026-03-09"),
        (THROUGH_GTS | {"trade_moment": datetime(2026, 3, 3, 11)}, ""),
        (THROUGH_GTS | {"trade_moment": datetime(2026, 3, 3, 20)}, "440 2026-03-04"),
        (THROUGH_GTS | {"trade_moment": datetime(2026, 3, 3, 11), "delivery_date": 5, "type_ext": "N"}, ""),
        (THROUGH_GTS | {"delivery_date": 4}, ""),
        (DATED | {"dcc": "DCC", "trade_moment": datetime(2026, 3, 3, 11)}, "440 2026-03-06"),
        (DATED | {"dcc": "DCC"} | NO_ISSUE, ""),
        *((DATED | {"dcc": "DCC"} | own_term, "") for own_term in ({"type": "A"}, {"type_ext": "R"}, {"leg": "1"})),
        *((DATED | {"dcc": "DCC"} | own_term, "") for own_term in ({"rate": 5}, {"repo_action": "7"})),
        (BOND | {"dcc": "NBU", "delivery_date": 17, "nkd_1": "46.20", "volume": 10362}, ""),
        (BOND | {"dcc": "NBU", "delivery_date": 18}, "304 2026-03-17; no nkd_1"),
        (BOND | {"delivery_date": 18, "nkd_1": "46.59", "volume": "10365.90"}, ""),
    ],
)
def test_dates(row, expected):
    assert findings(row) == expected


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (BOND | {"nkd_1": "-41.50"}, ""),
        (BOND | {"nkd_1": 40, "volume": 10300}, "408 41.50"),
        (BOND | {"nkd_1": 40, "volume": 10000}, "408 41.50; 302 10315.00"),
        (BOND | {"nkd_1": 415, "units": TOTAL}, ""),
        (BOND | {"nkd_1": 400, "volume": 10300, "units": TOTAL}, "408 415.00"),
        (BOND | {"nkd_1": ...}, ""),
        (BOND | {"nkd_1": ..., "paper": {"nkd_on": None}}, "no nkd_1; no volume"),
        (BOND | {"paper": {"nkd_on": lambda day: None}}, "407"),
        (BOND | {"delivery_date": ..., "paper": {"settles_on": date(2026, 3, 4)}}, "408 41.11"),
        (BOND | {"msg": "MsgTrade", "nkd_1": 0}, "408 41.50"),
        (BOND | {"msg": "MsgTrade", "nkd_1": 0, "repo_action": "5", "volume": "10307.10"}, ""),
        (BOND | {"rate": 5, "nkd_1": 0, "type_ext": "R"}, "408 41.50"),
        (CLEAN_BOND, "302 10315.00"),
        (CLEAN_BOND | {"units": Units(volume_has_nkd=False), "nkd_1": 40}, "408 41.50"),
        (CLEAN_BOND | {"units": Units(volume_has_nkd=False), "nkd_1": ..., "paper": {"nkd_on": None}}, ""),
        (CLEAN_BOND | {"type_ext": "P", "nkd_1": 0}, ""),
        (CLEAN_BOND | {"rate": 5}, ""),
        (CLEAN_BOND | {"rate": 5, "type_ext": "R"}, "302 10315.00"),
    ],
)
def test_accrued_interest(row, expected):
    assert findings(row) == expected


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (SHARE | {"rate": 5, "from_exchange": True}, "no volume"),
        (SHARE | {"volume": 2000, "from_exchange": True}, "302 2001.00"),
        (SHARE | {"volume": 2000, "paper": {"inferred": True}}, "302 2001.00"),
        (SHARE | {"volume": 2000, "paper": {"currency": ""}}, "302 2001.00"),
        (SHARE | {"payment_currency": "USD", "paper": {"currency": ""}}, ""),
        (SHARE | {"paper": {"settles_in": "USD"}}, "302 65.67"),
        (SHARE | {"price_currency": "USD", "payment_currency": "RUR"}, "302 60973.87"),
        (BOND | {"price_currency": "USD", "payment_currency": "UAH"}, ""),
        (SHARE | {"price_currency": "CHF"}, ""),
        (SHARE | {"price_currency": "CHF", "payment_currency": "RUR"}, "310 RUR, UAH, USD"),
        (SHARE | {"payment_currency": "USD", "reference": None}, "no volume"),
        (SHARE | {"payment_currency": "USD", "reference": Reference({})}, "no volume"),
        (SHARE | {"qty": 2, "units": LOTS}, ""),
        (SHARE | {"qty": "2.5", "volume": "2501.25", "units": LOTS}, "239"),
        (SHARE | {"lots": -2}, ""),
        (SHARE | {"price": 0}, "299; no volume; no price_step"),
        (SHARE | {"price": None}, "27; no volume; no price_step"),
    ],
)
def test_volume_and_quantity(row, expected):
    assert findings(row) == expected


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (REPO, ""),
        (REPO | {"new_price": 99}, "357 101.00000"),
        (REPO | {"new_price": 0}, "no new_price"),
        (REPO | {"new_price": ..., "msg": "MsgTrade"}, ""),
        (REPO | {"repo_action": ..., "new_price": 99}, ""),
        (REPO | {"repo_action": ..., "new_price": 100}, "357 101.00000"),
        (REPO | {"repo_action": ..., "new_price": 98}, "357 99.00000"),
        (REPO | {"repo_action": ..., "rate": "-36.5", "new_price": 99}, ""),
        (REPO | {"repo_action": "7", "price": "100.005", "volume": "2000.10"}, ""),
        (REPO | {"repo_action": ..., "leg": "2", "price": "100.005", "volume": "2000.10"}, ""),
        (REPO | {"volume": 1, "new_price": 99}, "302 2000.00; 357 101.00000"),
    ],
)
def test_a_repos_second_price(row, expected):
    assert findings(row) == expected


def test_a_cell_that_cannot_be_read_is_one_fault_and_spoils_only_the_checks_that_need_it():
    found = audit(booked(BOND | {"nkd_1": None}), [Violation(27, "nkd_1", "?")])
    assert (found.checked, found.unchecked) == (["dates", "price_step", "lot"], ["nkd_1", "volume"])
    unreadable = Violation(27, "price", "?")
    assert audit(booked(SHARE | {"price": None}), [unreadable]).violations == [unreadable]


@pytest.mark.parametrize(
    ("changed", "details"),
    [
        ({"volume": 2000}, {"currency": "RUR"}),
        ({"price": "100.055", "volume": "2001.10"}, {"step": "0.01", "below": "100.05", "above": "100.06"}),
    ],
)
def test_the_figures_that_a_faults_text_quotes(changed, details):
    (fault,) = audit(booked(SHARE | changed), []).violations
    assert {name: str(value) for name, value in fault.details.items()} == details


@pytest.mark.parametrize("changed", [{"paper": {"inferred": True}}, {"paper": {"currency": ""}}])
def test_a_wrong_volume_is_told_with_the_right_one_whatever_is_known_of_the_security(changed):
    (fault,) = audit(booked(BOND | {"volume": 1, "rate": 5} | changed), []).violations
    assert fault.expected == 10315 and "10,315" in fault.details["phrase"].say("en")


def test_a_second_price_that_fits_neither_direction_is_told_with_the_nearer():
    (fault,) = audit(booked(REPO | {"repo_action": ..., "new_price": 102}), []).violations
    assert "101" in fault.text() and "99" not in fault.text()
