"""Rules that only an unusual issue, Registry or message brings out."""

from decimal import Decimal

import pytest

from messages_catalog.tables import Security
from rules.reference import Reference
from tests.engine.markets import t4_order, with_evenings, with_issue
from tests.engine.test_order_machines import REPO_QUOTE
from tests.engine.test_order_rules import MONEY, single
from tests.support import (
    accept,
    balance,
    cancel,
    engine,
    faults,
    limit,
    market_with,
    order,
    quote,
    report,
    rows,
    step,
    tick,
    trade,
)

PLACED = f"4,OILG,SHS,{0x10000104},GTS,RUR,1,RUR,10,0.01,30,GTS,0,"
T0_BOND = f"4,OILG,BON,{0x10000004},GTS,PCT,1000,RUR,1,0.01,30,GTS,0,REPO"
BY_QUOTE = report("classic", "BETA", "ALFA", type="Q", action="P", init_quoteID=1)
CLASSIC_ORDER = {"issueID": 1, "issue_name": "OILC", "settl_pair": "USD", "paycond": "S", "quote_order": 0}


def without_setting(section, name):
    return market_with(
        without=lambda row: (getattr(row, "section", 0), getattr(row, "item_name", 0)) == (section, name)
    )


@pytest.mark.parametrize(
    ("issue", "message", "fault"),
    [
        (f"4,OILG,SHS,{0x10000000},GTS,RUR,1,RUR,10,0.01,30,GTS,0,", order(), (278, "issueID", "4", None)),
        (f"5,OILS,BON,{0x10000800},STD,PCT,1000,USD,1,0.01,4,STD,1,", t4_order(), (283, "issueID", "5", None)),
        (f"5,OILS,SHS,{0x10000800},STD,USD,1,RUR,1,0.01,4,STD,0,", t4_order(), (284, "issueID", "5", None)),
        (f"1,OILC,SHS,{0x102},CLASSIC,USD,1,RUR,1,0,10,DCC,1,", quote(), (201, "issueID", "1", None)),
        ("1,OILC,SHS,2,OTHER,USD,1,RUR,1,0,10,DCC,1,", quote(), (483, "paycond", "S", None)),
        (PLACED, report("t0"), (383, "issueID", "4", None)),
        (T0_BOND, order(), (407, "issueID", "4", None)),
        ("4,OILG,SHS,268436484,GTS,RUR,1,RUR,10,0,30,GTS,0,", REPO_QUOTE, (353, "issue_name", "OILG", None)),
        (f"4,OILG,SHS,{0x10000004},GTS,RUR,1,RUR,10,0,30,GTS,0,", report("t_n"), (324, "clear", "1024", "GTS")),
    ],
)
def test_what_an_issue_forbids(issue, message, fault):
    assert faults(engine(reference=with_issue(issue)).check(message)) == [fault]


@pytest.mark.parametrize(("name", "message"), [("DCC", quote()), ("DCC", report()), ("CCP", t4_order())])
def test_a_depository_without_its_term_refuses(name, message):
    assert faults(engine(reference=without_setting("bl_depo", name)).check(message)) == [(439, "dcc", name, None)]


@pytest.mark.parametrize(
    ("message", "fault"),
    [
        (order(**CLASSIC_ORDER, order_type=0), (217, "order_type", "0", "1")),
        (order(**CLASSIC_ORDER, catalyst=0), (220, "catalyst", "0", "1")),
        (order(leave="long"), (219, "leave", "long", "0, 1, 65000")),
        (REPO_QUOTE | {"msg_action": None}, (5, "msg_action", "", "N, D, U")),
        (quote(dcc="XYZ"), (229, "dcc", "XYZ", ", DCC, GTS, PVD, CCP, ECL, BVT, VEB, MCX, RTS, NBU")),
        (report("otc", type_ext="P", repo_action="5"), (359, "type_ext", "P", "")),
        (report(delivery_date="2026-03-07", at=tick(7)["at"]), (419, "at", "2026-03-07", "2026-03-10")),
        (single("classic", 1, type="Q"), (289, "type", "Q", "B")),
        (single("nbu", 1, conf_settl_pair="N2"), (533, "issueID", "6", None)),
        (single("t0", 14, conf_settl_pair="G1"), (384, "conf_settl_pair", "G1", None)),
        (MONEY | {"depo_accounts": "DCC"}, (32, "depo_accounts", "GTS", "DCC")),
        (limit("ALFA", "ALFA"), (133, "contra_firm", "ALFA", None)),
        (limit("ALFA", "NOONE"), (339, "contra_firm", "NOONE", None)),
        ({"msg": "MsgLimit", "my_firm": "ALFA", "contra_firm": "BETA"}, (134, "total_vol", "0", None)),
    ],
)
def test_one_fault(message, fault):
    assert faults(engine().check(message)) == [fault]


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"issue_name": ""}, (446, "issue_name", "", None)),
        ({"list_issues": "OILG, X"}, (159, "list_issues", "X", None)),
        ({"repo_action": "7"}, (445, "repo_action", "7", "1, 2, 5, 6")),
        ({"payment_currency": "USD"}, (436, "payment_currency", "USD", "RUR")),
        ({"settl_pair": "RUR"}, (32, "settl_pair", "DCC", "GTS")),
        ({"issue_name": "OILC", "settl_pair": "USD"}, (29, "settl_pair", "USD", "RUR")),
        ({"qty": 0}, (448, "volume", "0", None)),
        ({"haircut": 100}, (448, "haircut", "100", None)),
        ({"dcc": "DCC"}, (229, "dcc", "DCC", "RPT, GTS, PVD, MCX, ")),
        ({"repo_days": 0}, (511, "repo_days", "0", "1–65535")),
        ({"dcc": "RPT", "repo_days": 5, "delivery_days": 3}, (511, "repo_days", "5", "1–4, 255")),
        ({"dcc": "RPT", "repo_days": 4, "delivery_days": 4}, (511, "delivery_days", "4", "1–3, 255")),
        ({"dcc": "RPT", "repo_days": 255}, (511, "delivery_days", "0", "1–3, 255")),
        ({"leave": 0}, (219, "leave", "0", "1, 65000")),
        ({"non_standart": "x"}, (447, "non_standart", "x", ", *")),
        ({"at": tick(4, "09:00")["at"]}, (98, "at", "2026-03-04T09:00:00", "10:00-18:30, 18:30-18:45, 19:00-23:50")),
    ],
)
def test_one_fault_in_a_repo_quote(fields, fault):
    venue = engine()
    assert faults(venue.check(REPO_QUOTE | fields)) == [fault]
    assert venue.check(REPO_QUOTE | {"qty": 0, "volume": "0.01", "haircut": "99.9999", "non_standart": "*"})


@pytest.mark.parametrize(
    ("side", "worse", "better", "code"), [("B", "99.99", "100.01", 443), ("A", "100.01", "99.99", 514)]
)
def test_an_order_in_a_placement_only_improves(side, worse, better, code):
    venue, change = engine(reference=with_issue(PLACED)), order(type=side, qty=20, msg_action="U", id=1)
    accept(venue, order(type=side, qty=20))
    assert faults(venue.check(change | {"price": worse})) == [(code, "price", worse, "100.00")]
    assert faults(venue.check(change | {"qty": 10})) == [(444, "qty", "10", "20")]
    assert faults(venue.check(cancel(1))) == [(442, "msg_action", "D", None)]
    assert venue.check(change | {"price": better}) and venue.check(change | {"qty": 10, "res_qty": 10})


def test_a_t0_bond_costs_its_accrued_interest_and_has_no_evening():
    venue = engine(reference=with_issue(T0_BOND, Bond=["4,2026-03-03,12.345", "4,2026-03-04,13"]))
    accept(venue, order(price="99", qty=3))
    assert balance(venue, "ALFA", "RUR")[1] == Decimal("3007.05")
    accept(venue, order("BETA", "A", "98", 2), report("repo", volume="10123.50", price_currency="PCT"))
    assert (trade(venue)["volume"], trade(venue)["nkd_1"]) == (Decimal("2004.70"), Decimal("12.35"))
    accept(venue, step(venue, 2, "A", False))
    # §7.5: a repurchase has no accrued interest.
    assert (trade(venue, 3)["volume"], trade(venue, 3)["nkd_1"]) == (10010, 0)
    assert faults(venue.check(order(at=tick(3, "19:00")["at"]))) == [(490, "at", "2026-03-03T19:00:00", None)]


def test_a_sale_that_names_no_issue_code_draws_on_the_richest():
    venue = engine(reference=market_with(IsCode=["OILG,SECOND"], Asset=["ALFA,G1,I,OILG,SECOND,6000"]))
    accept(venue, order(type="A", qty=2000, i_code=""), order(type="A", i_code=""), report("repo"))
    assert [row["i_code"] for row in venue.table("Quote")] == ["SECOND", "RF0000000101"]
    accept(venue, step(venue, 1, "A", False), tick(5))
    accept(venue, step(venue, 2, "A"))
    assert faults(venue.check(step(venue, 2, "A", False, i_code="SECOND"))) == [
        (390, "i_code", "SECOND", "RF0000000101")
    ]


def test_a_quote_that_hides_its_firm_or_wants_all_or_none():
    venue = engine(reference=with_issue("1,OILC,SHS,2059,CLASSIC,USD,1,RUR,1,0,10,DCC,1,N_VIS_NO"))
    accept(venue, quote(visible=0), order(type="A", price="10", qty=11, all_non=1, **CLASSIC_ORDER))
    accept(venue, limit("ALFA", "BETA"), limit("BETA", "ALFA"))
    assert faults(venue.check(BY_QUOTE | {"price": 9, "volume": 90})) == [(493, "init_quoteID", "1", None)]
    registrar = BY_QUOTE | {"init_quoteID": 2, "dcc": "", "clear": 1, "delivery_date": "2026-03-03"}
    assert faults(venue.check(registrar)) == [(434, "qty", "10", "11")]
    whole = registrar | {"qty": 11, "volume": 110}
    assert faults(venue.check(whole | {"delivery_date": "2026-03-04"})) == [
        (298, "delivery_date", "2026-03-04", "2026-03-03")
    ]
    assert accept(venue, whole).status == "COM"


def test_a_confirmation_repeats_the_accrued_interest_and_pairs_its_repo_action():
    venue = engine()
    accept(venue, report("nbu"), report("repo"))
    assert faults(venue.check(step(venue, 1, "A", False, nkd_1="41.51", volume=1))) == [
        (408, "nkd_1", "41.51", "41.50")
    ]
    assert faults(venue.check(step(venue, 2, "A", False, repo_action="5"))) == [
        (351, "repo_action", "5", "6"),
        (350, "repo_action", "5", "6"),
    ]


def test_the_central_counterparty_settles_nothing_for_today_in_the_evening():
    venue = engine(reference=with_evenings())
    accept(venue, report(dcc="CCP", clear=0x800, delivery_date="2026-03-10"), tick(10, "19:00"))
    assert faults(venue.check(step(venue, 1, "A", False))) == [(507, "delivery_date", "2026-03-10", None)]


def test_a_moscow_order_is_taken_only_under_a_name_that_can_cancel_it():
    venue = engine(reference=Reference({}, [Security("TQBR", "SBER", 10, Decimal("0.01"), "RUR")]))
    sent = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": "B", "PRICE": 270, "QUANTITY": 1}
    assert faults(venue.submit(sent | {"firm_name": "DESK-123"})) == [(27, "firm_name", "DESK-123", "7")]
    assert accept(venue, sent | {"firm_name": "DESK-12"}, cancel(1, "DESK-12")).status == "CANCELLED"


def test_one_order_makes_a_bounded_number_of_trades(monkeypatch):
    monkeypatch.setattr("rules.orders.matching.MOST_TRADES", 5)
    venue = engine()
    accept(venue, t4_order("BETA", "A", qty=1, res_qty=100))
    assert faults(venue.submit(t4_order(qty=6))) == [(9017, "qty", "6", "5")]
    assert accept(venue, t4_order(qty=5)) and len(rows(venue, "Trade")) == 5
