"""The firm's controls: how the sections combine, and what each does with rounding, market orders and repo quotes."""

from datetime import timedelta
from decimal import Decimal

import pytest

from rules.controls.settings import Controls, ControlsFile
from tests.engine.markets import t4_order
from tests.engine.test_controls import MARKET, PRICED, limited
from tests.engine.test_order_machines import REPO_QUOTE
from tests.support import accept, codes, engine, faults, order, tick


@pytest.mark.parametrize(("most", "expected"), [("32.82", []), ("32.819", []), ("32.81", [9002])])
def test_a_converted_value_must_be_past_its_limit_both_exactly_and_rounded(most, expected):
    """1000 roubles are 32.8173 dollars."""
    assert codes(limited(currency="USD", max_order_value=most).check(order())) == expected


def test_a_value_that_rounds_down_to_its_limit_passes():
    """2000 roubles are 65.6347 dollars."""
    assert limited(currency="USD", max_order_value="65.63").check(order(qty=20))


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({"max_order_qty": 10}, []),
        ({"max_order_value": 10**6}, [9004]),
        ({"max_open_value": 10**6}, [9004]),
        ({"max_order_value": 10**6, "price_collar_pct": 5}, [9004]),
    ],
)
def test_a_market_order_needs_a_reference_price_only_under_a_limit_on_money(limits, expected):
    assert codes(limited(**limits).check(t4_order(**MARKET))) == expected


def test_a_market_order_has_no_price_to_collar_but_can_be_a_duplicate():
    venue = limited(router=True, issue=PRICED, price_collar_pct=5, duplicate_window_s=2)
    accept(venue, order(max_asset=1000, **MARKET))
    assert codes(venue.check(order(max_asset=1000, **MARKET))) == [9008]


def test_a_halt_is_told_with_its_firm_and_not_blamed_on_a_loss():
    venue = engine()
    accept(venue, {"msg": "Halt"})
    (fault,) = venue.check(order()).violations
    assert (fault.reply_num, fault.details, fault.variant) == (9010, {"firm": "ALFA"}, "")


@pytest.mark.parametrize(("limits", "code"), [({"restricted": ["OILG"]}, 9009), ({"max_order_value": 999}, 9002)])
def test_a_repo_quote_passes_the_controls_on_one_message(limits, code):
    assert codes(limited(**limits).check(REPO_QUOTE | {"volume": 1000})) == [code]


def test_a_section_without_a_currency_counts_in_that_of_the_general_limits():
    venue = limited(firm={"ALFA": {"max_order_value": 999}})
    assert faults(venue.check(order())) == [(9002, "qty", "1000.00", "999")]


def test_the_longest_window_decides_how_long_orders_are_remembered():
    venue = limited(max_orders_per_second=5, duplicate_window_s=10)
    accept(venue, order(), order(qty=20, at=tick(3, "11:00:05")["at"]))
    assert codes(venue.check(order())) == [9008]


@pytest.mark.parametrize(
    ("limits", "seconds", "watches_losses"),
    [({}, None, False), ({"max_orders_per_second": 5}, 1, False), ({"max_loss": 5}, None, True)],
)
def test_nothing_is_remembered_or_watched_for_a_control_that_is_off(limits, seconds, watches_losses):
    controls = Controls(ControlsFile.model_validate({"limits": limits}), "RUR")
    assert (controls.memory, controls.watches_losses) == (seconds and timedelta(seconds=seconds), watches_losses)


def test_an_own_rule_is_named_after_its_function_and_quotes_a_missing_price_as_zero():
    def no_market_orders(stake):
        return stake.price is not None

    venue = engine()
    venue.add_rule(no_market_orders, code=9500, texts={"en": "No price: {price:number}"})
    (fault,) = venue.check(t4_order(**MARKET)).violations
    assert (fault.rule, fault.text(), fault.details["price"]) == ("own:no_market_orders", "No price: 0", Decimal(0))
    with pytest.raises(ValueError, match="price:date"):
        venue.add_rule(no_market_orders, code=9501, texts={"en": "{price:date}"})


def test_a_limit_may_be_written_as_text():
    assert faults(limited(max_order_qty="9").check(order())) == [(9001, "qty", "10", "9")]
