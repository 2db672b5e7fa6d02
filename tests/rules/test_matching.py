"""Which resting orders an incoming one meets, and how much of each."""

import pytest

from rules.orders import matching
from tests.engine.markets import t4_order
from tests.support import accept, balance, engine, faults, order, outcome, rows

MARKET = {"order_type": 0, "price": 0}
REFILLED = [(100, 10), (100, 10), (101, 10)]


def met(resting, incoming):
    """The reply, and each trade's price and quantity."""
    venue = engine()
    accept(venue, *resting)
    reply = venue.submit(incoming)
    return outcome(reply), [(row["price"], row["qty"]) for row in rows(venue, "Trade")]


def asks(*levels):
    return [order("BETA", "A", price, qty) for price, qty in levels]


@pytest.mark.parametrize(
    ("resting", "incoming", "reply", "trades"),
    [
        (asks((100, 10), (101, 10)), order(qty=20), (266, "ACTIVE"), [(100, 10)]),
        (asks((100, 10), (100, 10)), order(), (265, "FILLED"), [(100, 10)]),
        (asks((100, 30)), order(res_qty=20), (265, "FILLED"), [(100, 30)]),
        ([order("BETA", "A", res_qty=20)], order(qty=50), (266, "ACTIVE"), [(100, 10)] * 3),
        ([order("BETA", "A", res_qty=10), *asks((101, 10))], order(price=101, qty=30), (265, "FILLED"), REFILLED),
        (asks((100, 10), (101, 10)), order(qty=20, max_asset=2010, **MARKET), (265, "FILLED"), [(100, 10), (101, 10)]),
        (asks((100, 10), (101, 10)), order(qty=20, max_asset="2009.99", **MARKET), (267, "DROPPED"), [(100, 10)]),
        (asks((100, 50)), order(qty=50, max_asset=2999, **MARKET), (267, "DROPPED"), [(100, 20)]),
        (asks((100, 10)), order(max_asset="999.99", **MARKET), (420, "DROPPED"), []),
        ([order("BETA")], order(type="A", max_asset=10, **MARKET), (265, "FILLED"), [(100, 10)]),
        ([t4_order("BETA", "A")], t4_order(**MARKET), (265, "FILLED"), [(5, 10)]),
        (asks((100, 20)), order(qty=20, all_non=1), (265, "FILLED"), [(100, 20)]),
        (asks((100, 10), (100, 20)), order(qty=20, all_non=1), [211], []),
        ([order(type="A")], order(all_non=1), [384], []),
    ],
)
def test_what_an_order_meets(resting, incoming, reply, trades):
    assert met(resting, incoming) == (reply, trades)


def test_an_order_that_is_filled_or_out_of_money_never_reaches_its_own_pairs():
    resting = [*asks((100, 20)), order(type="A", price=101)]
    assert met(resting, order(price=101, qty=20)) == ((265, "FILLED"), [(100, 20)])
    assert met(resting, order(qty=30, max_asset=1500, **MARKET)) == ((267, "DROPPED"), [(100, 10)])


def test_the_trades_of_one_order_are_bounded(monkeypatch):
    monkeypatch.setattr(matching, "MOST_TRADES", 3)
    venue = engine()
    accept(venue, order("BETA", "A", res_qty=100), order(type="A", price=101))
    assert venue.check(order(qty=30))
    assert faults(venue.check(order(price=101, qty=200))) == [(9017, "qty", "200", "3")]


def test_a_t0_stop_blocks_its_max_asset():
    venue = engine()
    accept(venue, order(catalyst=0, act_price=101, max_asset=1500))
    assert balance(venue, "ALFA", "RUR") == (998_500, 1500)
