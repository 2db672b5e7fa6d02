"""Reference rows that contradict each other, and what follows from those that do not."""

from datetime import date, datetime, time
from decimal import Decimal

import pytest

from messages_catalog.tables import Coupon, Security
from rules.calendar import Hours
from rules.formulas import days_30_360
from rules.reference import security_nkd
from rules.registry import BadRow
from tests.support import market, market_with


def issue(number=7, name="NEW", kind="SHS", currency="USD", nominal="", lot=""):
    row = {"id": number, "name": name, "issue_type": kind, "type": 1, "price_currency": currency}
    return row | {"nominal": nominal, "lot": lot, "price_step": 0, "lstg": "CLASSIC", "depo_accounts": "DCC"}


def hours(text):
    return {"Registry": [f"list-STD,t_main_session,{text}"]}


@pytest.mark.parametrize(
    ("rows", "column", "problem"),
    [
        ({"Issue": [issue(number=1)]}, "id", "duplicate"),
        ({"Issue": [issue(name="OILC")]}, "name", "duplicate"),
        ({"Issue": [issue(kind="BON")]}, "nominal", "missing"),
        ({"Coupon": ["6,2026-01-01,2026-01-01,10"]}, "end", "not_after_start"),
        ({"Coupon": ["3,2026-05-19,2026-11-19,10"]}, "start", "overlap"),
        ({"Coupon": ["6,2026-01-01,2026-07-01"]}, "amount", "missing"),
        (
            {"Coupon": [{"issueID": 6, "start": "2026-01-01", "end": "2026-07-01", "basis": "30/360"}]},
            "rate",
            "missing",
        ),
        ({"Asset": ["ALFA,G1,M,RUB,,1"]}, "name", "duplicate"),
        ({"Registry": ["bl_currency,RUB,30"]}, "item_name", "duplicate"),
        ({"Registry": ["venue,timezone,Mars/Olympus"]}, "item_value", "not_timezone"),
        ({"Registry": ['bl_pay_condition,X,","']}, "item_value", "missing"),
        ({"Registry": ["bl_depo,MCX,256"]}, "item_value", "not_whole"),
        *(
            (hours(text), "item_value", "not_hours")
            for text in ("10:00-10:00", "10:00-24:00:01", "10:00-x", "10:00-11:00-", "11:00-10:00")
        ),
    ],
)
def test_a_row_that_makes_no_sense_is_named_by_its_column(rows, column, problem):
    with pytest.raises(BadRow, match=column) as raised:
        market_with(**rows)
    assert (raised.value.table, raised.value.column, raised.value.misfit.problem) == (*rows, column, problem)


def test_a_share_needs_no_nominal_and_a_blank_lot_is_one_piece():
    assert market_with(Issue=[issue()]).issues[7].lot == 1


def test_registry_rows_of_no_known_meaning_are_passed_over():
    rows = ["other,t_main_session,x", "other,allowed_pay_condition,B", "list-GTS,colour,red"]
    assert market_with(Registry=rows).settings == market().settings


def test_a_session_may_start_on_a_second_and_last_to_midnight():
    sessions = market_with(**hours("10:00:30-24:00")).issues[5].sessions
    assert (sessions.hours["main"], str(sessions.hours["main"])) == (Hours(time(10, 0, 30), time.max), "10:00-24:00")
    assert sessions.phase(datetime.combine(date(2026, 3, 3), time.max)).session == "main"


@pytest.mark.parametrize(
    ("clock", "session", "start", "evening_ahead"),
    [
        (time(9), None, time(0), True),
        (time(18, 30), "closing", time(18, 30), True),
        (time(19), "evening", time(19), False),
    ],
)
def test_a_phase_knows_its_start_and_whether_the_evening_is_still_ahead(clock, session, start, evening_ahead):
    phase = market().issues[4].sessions.phase(datetime.combine(date(2026, 3, 3), clock))
    assert (phase.session, phase.start.time()) == (session, start)
    assert phase.evening_ahead == (datetime(2026, 3, 3, 19) if evening_ahead else None)


def test_the_base_currency_is_the_one_whose_rate_is_one_wherever_it_stands():
    last = market_with(without=lambda row: getattr(row, "item_name", "") == "USD", Registry=["bl_currency,USD,1"])
    assert (last.base_currency, last.rates_between("CHF", "CHF")) == ("USD", (1, 1))


def test_a_holding_without_an_issue_code_takes_the_issues_only_one():
    assets = ["ALFA,X,I,UAB1,,1", "ALFA,X,I,OILG,,1", "ALFA,X,I,GONE,,1", "ALFA,X,I,OILC,OLD,1"]
    reference = market_with(Asset=assets, IsCode=["OILG,RF2"])
    held = {name: code for _, pair, _, name, code in reference.balances if pair == "X"}
    assert held == {"UAB1": "UA4000000011", "OILG": "", "GONE": "", "OILC": "OLD"}
    assert reference.codes_to_sell("ALFA", "X", reference.issues[1], "") == ("OLD", "")


def test_a_moscow_bonds_accrued_interest_is_known_within_its_coupon_period_and_on_listed_days():
    coupon = Coupon.model_validate({"issueID": 1, "start": "2026-03-01", "end": "2026-03-11", "amount": 10})
    listed = ((date(2026, 3, 4), Decimal("3.01")),)
    bond = Security("TQOB", "B", 1, Decimal(0), "RUR", True, Decimal(1000), coupon=coupon, accrued_by_date=listed)
    assert [security_nkd(bond, date(2026, 3, day)) for day in (1, 3, 4, 11, 12)] == [0, 2, Decimal("3.01"), 0, None]
    assert security_nkd(bond._replace(face_value=None), date(2026, 3, 3)) is None


def test_the_31st_counts_as_the_30th_at_either_end():
    assert days_30_360(date(2026, 1, 31), date(2026, 3, 15)) == 45
    assert days_30_360(date(2026, 1, 15), date(2026, 3, 31)) == 75
