"""Router mode, where the real venue matches, and retries."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

from plaza_core import parse_message
from tests.engine.markets import t4_order
from tests.support import accept, balance, cancel, codes, engine, faults, order, outcome, rows, tick

END = {"msg": "OrderEnd", "id": 1}


def fill(trade_id="t1", price="100", qty=10, **fields):
    return {"msg": "Fill", "id": 1, "trade_id": trade_id, "price": price, "qty": qty} | fields


def holdings(venue):
    return *balance(venue, "ALFA", "RUR"), *balance(venue, "ALFA", "OILG")


@pytest.fixture
def router():
    return engine(router=True)


def test_orders_reserve_and_never_meet(router):
    sent = (order(), order(type="A"), order(leave=0), order(all_non=1), order(order_type=0, max_asset=500))
    assert [outcome(router.submit(message)) for message in sent] == [(213, "ACTIVE")] * 5
    assert (holdings(router), rows(router, "Trade")) == ((996500, 3500, 4990, 10), [])


def test_a_fill_pays_its_own_price_and_frees_its_share_of_the_reserve(router):
    accept(router, order(qty=30))
    assert outcome(router.observe(fill(price="99.505"))) == (0, "ACTIVE")
    assert holdings(router) == (Decimal("997004.95"), 2000, 5010, 0)
    assert outcome(router.observe(fill("t2", qty=20))) == (0, "FILLED")
    assert holdings(router) == (Decimal("997004.95"), 0, 5030, 0)
    assert [(row["net"], row["cash"]) for row in router.table("Position")] == [(30, Decimal("-2995.05"))]


def test_a_sale_is_filled_past_what_it_shows(router):
    accept(router, order(type="A", res_qty=30), fill(price="101", qty=25))
    assert holdings(router) == (1002525, 0, 4960, 15)
    assert [(row["qty"], row["res_qty"]) for row in router.table("Quote")] == [(10, 5)]


def test_a_market_purchase_keeps_what_it_has_not_spent(router):
    accept(router, order(qty=30, order_type=0, max_asset=2500), fill())
    assert holdings(router) == (997500, 1500, 5010, 0)
    accept(router, fill("t2", "160"))
    assert holdings(router) == (997400, 0, 5020, 0)


def test_a_t4_fill_moves_only_the_position(router):
    before = rows(router, "Asset")
    accept(router, t4_order(type="A"), fill(price="5", qty=4))
    assert (rows(router, "Asset"), [row["net"] for row in router.table("Position")]) == (before, [-4])


def test_a_fill_counts_once_for_each_order_and_trade_id(router):
    long_id = "9007199254740993001"
    accept(router, order(qty=50), order(), fill(long_id), fill(int(long_id), "100.00"), END, fill(long_id))
    assert balance(router, "ALFA", "OILG") == (5010, 0)
    assert faults(router.observe(fill(long_id, "101", 20))) == [
        (9014, "price", "101", "100"),
        (9014, "qty", "20", "10"),
    ]
    accept(router, fill(long_id, id=2), fill("9007199254740993002"))
    assert holdings(router) == (997000, 0, 5030, 0)


def test_a_cancel_keeps_the_reserve_until_the_venue_ends_the_order_once(router):
    accept(router, order(qty=30), order(), cancel(1), fill())
    assert holdings(router) == (996000, 3000, 5010, 0)
    assert [outcome(router.observe(END)) for _ in range(2)] == [(0, "ENDED")] * 2
    assert holdings(router) == (998000, 1000, 5010, 0)


def test_a_fill_that_comes_after_its_reserve_is_gone_may_overdraw(router):
    accept(router, order(qty=10000), END, order(qty=10000), fill())
    assert holdings(router) == (-1000, 1000000, 5010, 0)
    assert faults(router.check(order())) == [(244, "qty", "1000.00", "-1000.00")]


@pytest.mark.parametrize("report", [fill(request_id="r"), END | {"request_id": "r"}])
def test_a_report_that_overtakes_its_order_may_be_sent_again(router, report):
    assert faults(router.observe(report)) == [(9012, "id", "1", None)]
    accept(router, order(), report)
    assert rows(router, "Quote") == []


@pytest.mark.parametrize("field", ["trade_id", "price", "qty"])
def test_a_fill_needs_every_field(router, field):
    accept(router, order())
    assert faults(router.observe(fill(**{field: None}))) == [(27, field, "", None)]


def test_observe_takes_only_the_venues_reports(router):
    assert faults(router.observe(order())) == [(9015, "msg", "MsgOrder", "Fill, OrderEnd")]
    assert (codes(router.observe("junk")), rows(router, "Quote")) == ([6], [])


def test_a_fill_is_a_fact_that_no_control_refuses_and_that_moves_the_collar():
    controls = {"limits": {"price_collar_pct": 5, "max_loss": 1}, "issue": {"OILG": {"reference_price": 100}}}
    router = engine(router=True, controls=controls)
    accept(router, order(qty=30), fill(), fill("t2", "90"))
    assert codes(router.check(order())) == [9010, 9003]
    assert [(row["qty"], row["state"]) for row in router.table("Quote")] == [(10, "ACTIVE")]
    assert accept(router, fill("t3")).status == "FILLED"


def test_a_retry_gets_the_first_reply_and_changes_nothing():
    venue = engine()
    first, refusal = accept(venue, order(request_id="a")), venue.submit(cancel(2, request_id="b"))
    assert accept(venue, order("BETA", request_id="a")).id == 2
    assert venue.submit(order(price=100, qty="10", res_qty=0, request_id="a", at=tick(3, "12:00")["at"])) == first
    assert venue.submit(parse_message(order(request_id="a"))) == first
    assert venue.submit(cancel(2, request_id="b")) == refusal
    assert faults(venue.submit(order(qty=20, memo="m", request_id="a"))) == [
        (9011, "qty", "20", "10"),
        (9011, "memo", "m", ""),
    ]
    assert faults(venue.submit({"msg": "Halt", "firm_name": "ALFA", "request_id": "a"})) == [
        (9011, "msg", "Halt", "MsgOrder")
    ]
    assert balance(venue, "ALFA", "RUR") == (999000, 1000)


def test_check_uses_up_no_request_id():
    venue = engine()
    assert venue.check(order(request_id="a")) and venue.submit(order(qty=20, request_id="a"))


def test_threads_that_race_for_the_last_rouble_never_overspend(router):
    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(router.submit, [order(qty=100)] * 400))
    assert sorted(reply.id for reply in replies if reply) == list(range(1, 101))
    assert balance(router, "ALFA", "RUR") == (0, 1000000)
