"""How a field that does not fit is reported, and that it brings no other fault along."""

import pytest

from rules.fields import shown
from tests.engine.test_order_rules import single
from tests.support import codes, engine, faults, order, quote, report


@pytest.mark.parametrize(
    ("message", "fault"),
    [
        (order(order_type=7), (217, "order_type", "7", "0, 1, 2")),
        (order(catalyst=2), (220, "catalyst", "2", "0–1")),
        (order(paycond="BB"), (227, "paycond", "BB", "a")),
        (order(visible=2), (437, "visible", "2", "0–1")),
        (order(quote_order=7), (468, "quote_order", "7", "0, 1, 2")),
        (order(e_s=2), (487, "e_s", "2", "0–1")),
        (order(type="X"), (216, "type", "X", "'', A, B")),
        (quote(type="X"), (216, "type", "X", "'', A, B")),
        (report(msg_action=""), (5, "msg_action", "", "N, A, B, D, U, R, M, T")),
    ],
)
def test_a_field_with_a_code_of_its_own(message, fault):
    assert faults(engine().check(message)) == [fault]


def test_the_type_of_a_single_report_has_the_trades_code():
    assert codes(engine().check(single("t0", 14, type="X"))) == [289]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ({"a": 1}, "{…}"),
        ([1], "[…]"),
        (None, ""),
        ("a\x1b[2J", "a\ufffd[2J"),
        ("x" * 80, "x" * 80),
        ("x" * 81, "x" * 80 + "…"),
        (2**256 - 1, str(2**256 - 1)),
        (2**256, "…"),
    ],
)
def test_any_value_is_shown_short_and_printable(value, text):
    assert shown(value) == text


def test_a_misspelt_name_is_one_fault_and_hides_no_field_that_was_sent():
    misspelt = {"qyt" if name == "qty" else name: value for name, value in order().items()}
    assert faults(engine().check(misspelt)) == [(27, "qyt", "10", "qty")]
    assert codes(engine().check(order(qty=15, qyt=10))) == [27, 239]


def test_only_the_first_twenty_unknown_names_are_told():
    assert codes(engine().check(order() | {f"extra_{number}": 1 for number in range(30)})) == [27] * 20


def test_a_missing_action_is_told_with_its_choices():
    sent = {name: value for name, value in order().items() if name != "msg_action"}
    assert faults(engine().check(sent)) == [(5, "msg_action", "", "N, D, U")]
