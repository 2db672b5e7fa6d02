"""The faults of orders, quotes and the smaller messages: each is told once, and none that only follows from another."""

from decimal import Decimal

import pytest

from messages_catalog.tables import Security
from plaza_core import Engine
from rules.reference import Reference
from tests.engine.markets import t4_order, with_evenings, with_issue
from tests.engine.test_order_machines import REPO_QUOTE
from tests.engine.test_order_rules import MARKET, MONEY, SHARES, STATE_BOND, STOP
from tests.engine.test_rare_rules import CLASSIC_ORDER, PLACED, T0_BOND
from tests.rules.test_trade_steps import after
from tests.support import TUESDAY, accept, cancel, codes, engine, faults, limit, market_with, order, quote, tick

CLASSIC_REPO = REPO_QUOTE | {"issue_name": "OILC", "settl_pair": "USD", "payment_currency": "USD"}
CLOSING = {"order_type": 2, "price": 0}


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (order(issueID=99), [159]),
        (order(issueID=5), [160]),
        (order(settl_pair="X"), [28]),
        (order(type="", qty=10_000), [216]),
        (order(quote_order=2, leave=65000), [468]),
        (order(max_asset=1000, res_qty=10, **MARKET), [470]),
        (order(catalyst=0, **CLOSING), [537, 220, 226]),
        (order(price=0, **CLASSIC_ORDER), [225]),
        (order(qty=0, **CLASSIC_ORDER), [231]),
        (t4_order(**CLOSING), [217]),
        (quote(paycond="H"), [481]),
        (quote(**STATE_BOND | {"dcc": "DCC"}), [248]),
        (quote(issueID=2, issue_name="TELC", dcc="", delivery_days=6), [242]),
        (REPO_QUOTE | {"settl_pair": "X"}, [28]),
        (REPO_QUOTE | {"list_issues": "OILC"}, []),
        (REPO_QUOTE | {"dcc": "RPT", "repo_days": 5, "delivery_days": 1}, [511]),
        (REPO_QUOTE | {"msg_action": "D", "id": 9}, [205]),
        (CLASSIC_REPO, []),
        (REPO_QUOTE | {"firmID": 99}, [339]),
        (REPO_QUOTE | {"id": 1}, [27]),
        ({"msg": "Halt", "firm_name": "NONE"}, [339]),
        ({"msg": "Resume", "firm_name": "NONE"}, [339]),
        (order(at="2026-03-03T18:35:00"), [532]),
        (order(type="A", settl_pair="G1", qty=0, price="0.001"), [225, 231]),
        (quote(price="0.00001", qty=0), [231]),
        (order(max_asset=1, **MARKET | STOP), []),
        (CLASSIC_REPO | {"payment_currency": "CHF"}, [310]),
        (MONEY | {"f_name": "NONE"}, [339]),
        (MONEY | {"settl_pair": "X"}, [28]),
        (SHARES | {"i_code": "X"}, [467]),
        (limit("NONE", "BETA"), [339]),
        ({"msg": "MsgLimit", "my_firm": "ALFA", "contra_firm": "BETA", "total_vol": 1}, []),
        ({"msg": "MsgLimit", "my_firm": "ALFA", "contra_firm": "BETA", "total_unlimited": 1}, []),
    ],
)
def test_one_message(message, expected):
    assert codes(engine().check(message)) == expected


def test_an_unknown_issue_of_a_repo_quote_is_placed_in_its_field():
    sent = REPO_QUOTE | {"issue_name": "X", "list_issues": "Y"}
    assert faults(engine().check(sent)) == [(159, "issue_name", "X", None), (159, "list_issues", "Y", None)]


def test_a_price_off_the_step_is_told_with_both_neighbours():
    (fault,) = engine().check(order(price="100.005")).violations
    assert (fault.details["below"], fault.details["above"]) == (100, Decimal("100.01"))


def test_a_pair_in_another_currency_and_one_that_may_withdraw_only_money():
    pairs = ["ALFA,GU,GTS,USD,Y,Y,Y", "ALFA,G3,GTS,RUR,N,Y,Y"]
    venue = engine(reference=market_with(SettlPair=pairs, Asset=["ALFA,G3,M,RUR,,1", "ALFA,G3,I,OILG,,1"]))
    assert faults(venue.check(order(settl_pair="GU"))) == [(29, "settl_pair", "USD", "RUR")]
    assert [codes(venue.check(asset | {"settl_pair": "G3"})) for asset in (MONEY, SHARES)] == [[], [87]]
    assert faults(venue.check(order(settl_pair="G3", type="A"))) == [(244, "qty", "10", "1")]


def test_an_auction_order_pays_in_the_quotation_currency():
    venue = engine(reference=with_issue("5,OILS,SHS,268437504,CLASSIC,USD,1,RUR,1,0.01,4,STD,1,"))
    assert codes(venue.check(t4_order(paycond="B"))) == [505]


@pytest.mark.parametrize(("listing", "paycond", "most"), [("BONDG", "Z", 10), ("CLASSIC", "S", 20)])
def test_only_state_bonds_deliver_within_ten_days_whatever_the_issue_allows(listing, paycond, most):
    venue = engine(reference=with_issue(f"6,UAB1,BON,1048577,{listing},UAH,1000,UAH,1,0.00001,20,NBU,0,"))
    sent = quote(**STATE_BOND | {"paycond": paycond, "dcc": "", "delivery_days": 21})
    assert faults(venue.check(sent))[-1] == (242, "delivery_days", "21", str(most))


def test_a_quote_without_a_price_crosses_nothing():
    assert codes(after(quote("BETA", "B")).check(quote(price=0))) == [225]


def test_the_closing_session_leaves_classic_quotes_alone_and_refuses_t4_orders():
    sessions = [f"list-{name},t_closing_session,10:00-12:00" for name in ("CLASSIC", "STD")]
    venue = engine(reference=market_with(Registry=sessions))
    assert venue.check(quote())
    assert [codes(venue.check(sent)) for sent in (t4_order(), t4_order(**CLOSING))] == [[532], [217]]


def test_a_closing_order_out_of_its_session_is_told_the_hours_if_there_are_any():
    without_hours = with_issue("4,OILG,SHS,268436484,GTS,RUR,1,RUR,10,0.01,30,GTS,0,")
    (fault,) = engine(reference=without_hours).check(order(**CLOSING)).violations
    assert fault.details["hours"] == "18:30-18:45"
    never = market_with(without=lambda row: getattr(row, "item_name", "") == "t_closing_session")
    assert engine(reference=never).check(order(**CLOSING)).violations[0].details == {"hours": "—"}


def test_only_t0_bonds_are_kept_out_of_the_evening_and_only_then():
    assert after(tick(3, "20:00:00"), reference=with_evenings()).check(quote(issueID=3, issue_name="EURB"))
    assert engine(reference=with_issue(T0_BOND, Bond=["4,2026-03-03,1"])).check(order(e_s=1))


def test_a_change_may_use_what_the_order_blocks_but_only_in_the_same_account():
    venue = after(order(qty=9000))
    assert venue.check(order(msg_action="U", id=1, qty=10_000))
    moved = order(msg_action="U", id=1, qty=510, settl_pair="G2")
    assert faults(venue.check(moved)) == [(244, "qty", "51000.00", "50000.00")]


def test_a_stop_may_change_its_max_asset_alone_and_a_sale_its_issue_code():
    assert after(order(max_asset=1000, **STOP)).check(order(msg_action="U", id=1, max_asset=1100, **STOP))
    reference = market_with(IsCode=["OILG,RF2"], Asset=["ALFA,G1,I,OILG,RF2,10"])
    venue = after(order(type="A"), reference=reference)
    assert venue.check(order(type="A", msg_action="U", id=1, i_code="RF2"))
    assert faults(venue.check(order(type="A", qty=20, i_code="RF2"))) == [(244, "qty", "20", "10")]


def test_a_change_of_kind_is_not_also_no_change():
    venue = after(t4_order())
    assert codes(venue.check(t4_order(msg_action="U", id=1, catalyst=0))) == [220, 223]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"firmID": 99}, [(250, "firmID", "99", None)]),
        ({"firmID": 1, "firm_name": "BETA"}, [(250, "firm_name", "BETA", None)]),
        ({"issueID": 1, "issue_name": "OILC"}, [(251, "issueID", "1", "4")]),
    ],
)
def test_a_cancel_that_names_another_firm_or_issue(fields, expected):
    assert faults(after(order()).check(cancel(1) | fields)) == expected


def test_a_placement_order_counts_what_it_hides():
    venue = after(order(qty=20, res_qty=20), reference=with_issue(PLACED))
    assert faults(venue.check(order(msg_action="U", id=1, qty=30))) == [(444, "qty", "30", "40")]


SBER = Security("TQBR", "SBER", 1, Decimal(0), "RUR")
MOSCOW = {"msg": "MoexOrder", "at": TUESDAY, "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": "B", "QUANTITY": 1}


@pytest.mark.parametrize(
    ("security", "fields", "expected"),
    [
        (SBER, {"PRICE": "9999999999.999999", "QUANTITY": 10**16 - 1}, []),
        (SBER._replace(blocked=True), {"PRICE": 1}, [11136]),
        (SBER._replace(min_price=Decimal(5)), {"PRICE": 0}, [11143]),
    ],
)
def test_a_moscow_order_at_the_edges(security, fields, expected):
    assert codes(Engine(Reference({}, [security]), router=True).check(MOSCOW | fields)) == expected


def test_where_no_firms_are_listed_any_name_can_be_halted():
    venue = Engine(Reference({}, [SBER]), router=True)
    accept(venue, {"msg": "Halt", "at": TUESDAY, "firm_name": "DESK"})
    assert codes(venue.check(MOSCOW | {"PRICE": 1, "firm_name": "DESK"})) == [9010]


def test_a_moscow_security_has_its_own_last_price_on_each_board():
    boards = [SBER._replace(last_price=Decimal(100)), SBER._replace(board="SMAL", last_price=Decimal(100))]
    venue = Engine(Reference({}, boards), router=True, controls={"limits": {"price_collar_pct": 5}})
    accept(venue, MOSCOW | {"PRICE": 100}, {"msg": "Fill", "id": 1, "trade_id": "t", "price": 200, "qty": 1})
    assert [codes(venue.check(MOSCOW | {"PRICE": 200, "SECBOARD": name})) for name in ("TQBR", "SMAL")] == [[], [9003]]


def test_an_account_without_a_row_holds_nothing():
    venue = engine(reference=market_with(SettlPair=["ALFA,G3,GTS,RUR,Y,Y,Y"]))
    assert faults(venue.check(order(settl_pair="G3"))) == [(244, "qty", "1000.00", "0")]
