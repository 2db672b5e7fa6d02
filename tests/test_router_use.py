"""What a real day brings a router."""

import gc
import weakref

import pytest

from rules import fields
from tests.support import accept, balance, cancel, codes, engine, order, report, rows, step

OWN = {"code": 9501, "texts": {"en": "Refused"}}


def fill(trade_id):
    return {"msg": "Fill", "id": 1, "trade_id": trade_id, "price": "100", "qty": 10}


@pytest.mark.parametrize("again", [77, "77  ", "  77", "77\r\n", "\u00a077"])
def test_a_fill_counts_once_however_its_id_is_padded(again):
    router = engine(router=True)
    accept(router, order(qty=100), fill("77"), fill(again))
    assert [row["net"] for row in rows(router, "Position")] == [10]


def test_a_blank_trade_id_is_missing():
    router = engine(router=True)
    accept(router, order())
    assert codes(router.observe(fill("   "))) == [27]


def test_a_padded_request_id_is_the_same_and_a_blank_one_is_none():
    router = engine(router=True)
    ids = [accept(router, order(request_id=given)).id for given in ("a", "a  ", "   ", "   ")]
    assert ids == [1, 1, 2, 3]


@pytest.mark.parametrize(
    "change", [lambda router: router.submit(order(qty=10_000)), lambda router: router.set_controls({})]
)
@pytest.mark.parametrize("call", ["check", "submit"])
def test_a_rule_cannot_change_the_engine_under_the_order_that_it_judges(change, call):
    router, pending = engine(router=True, controls={"limits": {"max_order_qty": 10_000}}), [change]

    def meddles(stake):
        if pending:
            pending.pop()(router)
        return True

    router.add_rule(meddles, **OWN)
    assert codes(getattr(router, call)(order(qty=10_000))) == [9016]
    assert balance(router, "ALFA", "RUR") == (1_000_000, 0)
    assert accept(router, order(qty=10_000)).id == 1


def test_a_rule_may_read_the_tables():
    router = engine(router=True)
    router.add_rule(lambda stake: not rows(router, "Quote"), **OWN)
    accept(router, order())
    assert codes(router.submit(order())) == [9501]


def test_a_rule_does_not_keep_a_dropped_engine_alive():
    router = engine()
    router.add_rule(lambda stake: True, **OWN)
    held = weakref.ref(router)
    gc.disable()
    try:
        del router
        assert held() is None
    finally:
        gc.enable()


def test_a_change_that_comes_too_late_is_not_counted_on_top_of_its_order():
    router = engine(
        router=True, controls={"limits": {"currency": "RUB", "max_open_value": 10**6, "max_position": 10**4}}
    )
    accept(router, order(qty=10_000))
    assert codes(router.check(order(msg_action="U", id=1, type="A"))) == [249]
    accept(router, cancel(1))
    assert codes(router.check(order(msg_action="U", id=1, qty=9_000))) == [205]
    assert codes(router.check(order(msg_action="U", id=1, qty=9_005))) == [205, 239]
    assert codes(router.check(order(qty=9_000))) == [244, 9005, 9006]


def test_a_change_of_a_confirmed_report_is_not_counted_on_top_of_it():
    venue = engine(controls={"limits": {"max_position": 15}})
    accept(venue, report())
    accept(venue, step(venue, 1, "A", False))
    assert codes(venue.check(step(venue, 1, "U"))) == [336]


@pytest.mark.parametrize(("act_price", "qty", "refusals"), [(50, 20, []), (50, 21, [9002]), (5, 101, [9002])])
def test_a_market_stop_is_worth_at_least_the_price_that_wakes_it(act_price, qty, refusals):
    controls = {"limits": {"max_order_value": 1000}, "issue": {"OILS": {"reference_price": 10}}}
    route = {"issueID": 5, "issue_name": "OILS", "paycond": "S", "settl_pair": "STD", "quote_order": 2}
    stop = order(price=0, qty=qty, order_type=0, catalyst=0, act_price=act_price, **route)
    assert codes(engine(router=True, controls=controls).check(stop)) == refusals


def test_only_the_unknown_fields_that_are_reported_get_a_nearest_name(monkeypatch):
    asked = []
    monkeypatch.setattr(fields, "nearest", lambda name, names: asked.append(name) or names[0])
    reply = engine().check(order() | {f"extra{number}": 1 for number in range(500)})
    assert [violation.field for violation in reply.violations] == asked == [f"extra{number}" for number in range(20)]
