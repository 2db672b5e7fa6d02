"""The reference data may change between starts, unless that would strand a stored record."""

from datetime import date

import pytest

from plaza_core import Engine, PlazaError
from plaza_core.storage import notes_of
from tests.storage.support import adding, case, changed, faults, setting, sql, tables, without
from tests.support import balance, cancel, codes, engine, market, order

OILG = {"name": "OILG"}
NEW_ISSUE = {"id": 99, "name": "NEWS", "issue_type": "SHS", "type": 2, "lstg": "A", "price_currency": "RUR"}
NEW_ISSUE |= {"lot": 1, "price_step": "0.01"}
ALFAS_MONEY = {"firm_name": "ALFA", "settl_pair": "G1", "name": "RUR"}


def test_daily_changes_take_effect_and_verify_replays_each_entry_under_its_own_data(db):
    tomorrow = changed(
        Issue=lambda rows: [*setting(OILG, price_step=5)(rows), NEW_ISSUE],
        Calendar=adding(date=date(2026, 3, 4), working=False),
        Coupon=setting({}, amount="77.7"),
        Registry=setting({"section": "bl_currency", "item_name": "RUR"}, item_value="91.5"),
    )
    with engine(db=db) as first:
        assert first.submit(order(price="101"))
    with Engine(tomorrow, db=db) as second:
        assert "in Issue, Coupon, Calendar, Registry" in notes_of(second)[0].say("en")
        assert codes(second.submit(order(price="101"))) == [225]
        assert codes(second.submit(order(at="2026-03-04T11:00:00"))) == [100]
    for _ in range(2):
        with Engine(market(), db=db) as third:
            assert third.submit(order(price="101", at="2026-03-04T11:00:00"))
    assert notes_of(third) == []
    assert sql(db, "SELECT count(*) FROM plaza_reference") == [(3,)]
    assert faults(db) == []


def test_opening_balances_apply_to_new_accounts_only(db):
    with engine(db=db) as first:
        first.submit(order())
    new_account = {"firm_name": "ALFA", "settl_pair": "G1", "active_type": "I", "name": "TELC", "free": 7}
    richer = changed(Asset=lambda rows: [*setting(ALFAS_MONEY, free=5)(rows), new_account])
    with Engine(richer, db=db) as second:
        assert (balance(second, "ALFA", "RUR"), balance(second, "ALFA", "TELC")) == ((999000, 1000), (7, 0))
        assert notes_of(second)[1].say("en").endswith("1, such as ALFA, G1, RUR")
    with Engine(changed(Asset=without(**ALFAS_MONEY)), db=db) as third:
        assert balance(third, "ALFA", "RUR") == (999000, 1000)
    assert faults(db) == []


def as_new_base(rows):
    return [
        row | {"item_value": "1" if row["item_name"] == "RUR" else "2"} if row["section"] == "bl_currency" else row
        for row in rows
    ]


STRANDING = {
    "Issue OILG is gone, and Quote 1": {"Issue": without(**OILG)},
    "Issue OILG has another lot": {"Issue": setting(OILG, lot=100)},
    "Issue OILG has another currency": {"Issue": setting(OILG, price_currency="USD")},
    "issue 4 is now OIL2": {"Issue": setting(OILG, name="OIL2")},
    "Firm GAMA is gone, and Asset": {"Firm": without(name="GAMA")},
    "SettlPair BETA/G2 is gone": {"SettlPair": without(firm_name="BETA", settl_pair="G2")},
    "bl_currency USD, and it is now RUR": {"Registry": as_new_base},
    "timezone Europe/Moscow, and it is now UTC": {
        "Registry": lambda rows: [
            *without(item_name="timezone")(rows),
            {"section": "venue", "item_name": "timezone", "item_value": "UTC"},
        ]
    },
}


@pytest.mark.parametrize("cause", STRANDING)
def test_what_would_strand_a_record_is_refused(sqlite, cause):
    with engine(db=sqlite, controls={"limits": {"max_order_value": 10**6}}) as first:
        assert first.submit(order())
        before = tables(first)
    with pytest.raises(PlazaError, match=cause):
        Engine(changed(**STRANDING[cause]), db=sqlite)
    with Engine(market(), db=sqlite) as second:
        assert (tables(second), notes_of(second)) == (before, [])


def test_a_trade_that_waits_for_delivery_holds_its_issue_though_it_is_not_in_memory(db):
    with engine(db=db) as first:
        next(record for record in case("trades/nbu")[0] if first.submit(record).status == "NOM")
        name = next(first.table("Trade"))["issue_name"]
    assert sql(db, "SELECT live FROM plaza_trade WHERE id = 1") == [(0,)]
    with pytest.raises(PlazaError, match=f"Issue {name} is gone, and Trade 1"):
        Engine(changed(Issue=without(name=name)), db=db)


def test_an_issue_may_leave_once_its_records_are_finished_but_its_id_stays_taken(db):
    fill = {"msg": "Fill", "id": 1, "trade_id": "late", "price": "100.00", "qty": 10}
    with engine(db=db, router=True) as first:
        assert all(first.submit_many([order(), cancel(1), {"msg": "OrderEnd", "id": 1}]))
    retired = changed(Issue=without(**OILG))
    with Engine(retired, db=db, router=True) as second:
        assert codes(second.observe(fill)) == [159]
    with pytest.raises(PlazaError, match="issue 4 is now NEWS, and the stored records know it as OILG"):
        Engine(changed(retired, Issue=adding(**NEW_ISSUE | {"id": 4})), db=db, router=True)
    with Engine(market(), db=db, router=True) as third:
        assert third.observe(fill)
    assert faults(db) == []


def test_a_second_issue_code_does_not_open_an_account_twice(sqlite):
    blank = changed(Asset=setting(OILG, i_code=""))
    engine(db=sqlite, reference=blank).close()
    with pytest.raises(PlazaError, match="opening balance of ALFA, G1, OILG"):
        Engine(changed(blank, IsCode=adding(issue_name="OILG", i_code="RF0000000102")), db=sqlite)
