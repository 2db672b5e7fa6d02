"""Where each cause of a difference in figures begins and ends. A blank answer means that it is not the cause."""

from decimal import Decimal

import pytest

from rules.booking import Units
from rules.causes import figures, find_causes, supported_party
from tests.rules.bookings import A_BOND, A_SHARE, BOND, RATES, SHARE, dispute, explained, march, said

IN_LOTS = {"units": Units(qty="lots")}
NO_NOMINAL = BOND | {"nominal": None}
DOLLARS = SHARE | {"issue": A_SHARE, "payment_currency": "USD"}
THREE_RATES = {"issue": A_SHARE._replace(rates=RATES | {"UAH": Decimal(8)}), "payment_currency": "UAH"}


def test_the_minus_sign_is_placed_in_the_file_that_has_it():
    fee, refund = SHARE | {"commission": "0.5"}, SHARE | {"commission": "-0.5"}
    assert "minus sign in their file" in said(figures.sign_convention, fee, refund)
    assert "minus sign in our file" in said(figures.sign_convention, refund, fee)
    assert explained(figures.sign_convention, SHARE, {"qty": -200, "volume": -20301}) == "qty"
    assert figures.sign_convention(dispute(SHARE, SHARE | {"qty": -201})) is None


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (SHARE, {"qty": 2}, "qty"),
        (SHARE | {"qty": 10, "volume": 1015}, {"qty": 1}, "qty"),
        (SHARE, {"qty": 0}, ""),
        (SHARE, {"qty": 19}, ""),
        (SHARE | {"lot": 1}, {"price": 102}, ""),
        (SHARE, {"qty": 40}, ""),
        (SHARE | {"lot": 5}, {"qty": 40, "lot": None}, "qty"),
        (SHARE, {"qty": 40, "lot": 5}, "qty"),
        (SHARE | {"lot": 10}, {"qty": 20, "volume": 2030}, "qty volume"),
        (SHARE | {"lot": 10}, {"qty": 20, "volume": 2031}, "qty"),
        (SHARE | {"lot": 10, "volume": 20301}, {"qty": 20, "volume": 2030}, "qty"),
        (SHARE | {"lot": 10}, {"qty": 20, "price": 100, "volume": 2000}, "qty"),
        (SHARE, {"qty": 20, "volume": 2030}, ""),
        (SHARE, {"qty": 20, "volume": 20301}, ""),
        (SHARE, {"qty": 20, "volume": None}, "qty"),
        (SHARE | {"volume": None}, {"qty": 20, "volume": 2030}, "qty"),
        (SHARE | {"volume": 2030}, {"qty": 20}, ""),
        (SHARE, {"qty": 20, "price": 1015}, "qty"),
        (SHARE, {"qty": 40} | IN_LOTS, "qty"),
        (SHARE, {"qty": 40, "volume": 20301} | IN_LOTS, ""),
        (SHARE | {"volume": 20301}, {"qty": 40, "volume": 20300} | IN_LOTS, "qty"),
        (SHARE | IN_LOTS, {"qty": 40}, ""),
    ],
)
def test_lots_against_pieces(row, changed, answer):
    assert explained(figures.lots_vs_pieces, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (BOND | {"volume": None}, {"price": "987.5", "nominal": None}, "price price_currency: ours"),
        (NO_NOMINAL | {"volume": None}, {"price": "987.5", "nominal": 1000}, "price price_currency: ours"),
        (NO_NOMINAL, {"price": "987.5"}, "price price_currency: ours"),
        (BOND, {"price": "987.5", "nkd_1": None}, "price price_currency: ours"),
        (BOND | {"nominal": 100}, {"qty": 41}, ""),
        (BOND, {"volume": 3950}, "volume: ours"),
        (BOND, {"volume": "5625.60"}, "volume: ours"),
        (BOND, {"volume": 3951}, ""),
        (BOND | {"volume": 41000}, {"volume": 3950}, ""),
        (BOND, {"price": 99, "volume": 3960}, ""),
        (SHARE, {"price": 1015}, ""),
    ],
)
def test_a_bonds_price_in_money(row, changed, answer):
    assert explained(figures.price_percent_vs_money, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (BOND, {"nkd_1": "1675.60"}, "nkd_1: ours"),
        (BOND, {"nkd_1": "1675.60", "volume": 106524}, "nkd_1 volume: ours"),
        (BOND, {"nkd_1": "1675.60", "qty": 4}, "nkd_1: ours"),
        (BOND | {"qty": 2}, {"nkd_1": "83.78"}, "nkd_1: ours"),
        (BOND | {"nkd_1": "41.8912"}, {"nkd_1": "1675.65"}, "nkd_1: ours"),
        (BOND | {"qty": 1, "nkd_1": "41.891"}, {"nkd_1": "41.89"}, ""),
        (BOND, {"volume": "39541.89"}, "volume: ours"),
        (BOND, {"volume": "39541.89", "nkd_1": 40}, ""),
        (BOND | {"issue": A_BOND, "payment_currency": "CHF"}, {"volume": "39541.89"}, ""),
        (BOND | {"nkd_1": None, "issue": A_BOND}, {"nkd_1": "0.01"}, ""),
        (BOND | {"issue": A_SHARE}, {"nkd_1": "1675.60"}, ""),
        (BOND | {"issue": A_BOND}, {"nkd_1": "1675.60", "issue": A_SHARE}, "nkd_1: ours"),
    ],
)
def test_accrued_interest_for_the_whole_trade(row, changed, answer):
    assert explained(figures.nkd_total_vs_per_bond, row, changed) == answer


TOTAL_NKD = NO_NOMINAL | {"nkd_1": "1675.60"}


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (BOND, {"volume": 39500}, "volume: ours"),
        (BOND, {"volume": 39500, "nkd_1": None}, "nkd_1 volume: ours"),
        (BOND, {"volume": 39500, "qty": 4}, "volume: ours"),
        (BOND | {"nkd_1": None}, {"volume": 39500, "nkd_1": "41.89"}, "volume: ours"),
        (BOND | {"type_ext": "P"}, {"volume": 39500, "type_ext": None}, "volume: theirs"),
        (BOND, {"volume": 39500, "type_ext": "P"}, "volume: theirs"),
        (BOND, {"volume": "39500.01"}, ""),
        (BOND | {"issue": A_BOND, "payment_currency": "CHF"}, {"volume": 39500}, ""),
        (BOND | {"nkd_1": None, "issue": A_BOND, "delivery_date": march(6)}, {"volume": 39500}, "volume: ours"),
        (BOND | {"volume": "1675.60"}, {"volume": None}, ""),
        (BOND, {"nkd_1": None}, "nkd_1: ours"),
        (BOND, {"nkd_1": None, "volume": 41000}, ""),
        (BOND, {"nkd_1": 42}, ""),
        (TOTAL_NKD, {"volume": 39500}, "volume: ours"),
        (TOTAL_NKD | {"volume": "1675.60"}, {"volume": None}, ""),
        (TOTAL_NKD | {"nkd_1": "0.5"}, {"volume": "41175.10"}, "volume: ours"),
        (BOND, {"volume": "41133.71"}, ""),
        (BOND | {"issue": A_SHARE}, {"volume": 39500}, ""),
    ],
)
def test_accrued_interest_left_out(row, changed, answer):
    assert explained(figures.nkd_omitted, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (SHARE, {"commission": 10, "volume": 20310}, "volume"),
        (SHARE, {"commission": -10, "volume": 20290}, "volume"),
        (SHARE, {"commission": 10, "volume": 20311}, ""),
        (SHARE | {"commission": 10}, {"commission": None, "volume": 20310}, ""),
    ],
)
def test_commission_in_the_volume(row, changed, answer):
    assert explained(figures.commission_included, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "is_cause"),
    [
        (DOLLARS, {"volume": 609000}, True),
        (DOLLARS | {"price": None}, {"volume": 609001}, False),
        (DOLLARS | {"price": None, "volume": "33.33"}, {"volume": 1000}, True),
        (DOLLARS | {"volume": None}, {}, False),
        (DOLLARS, {"volume": 609030}, False),
        (THREE_RATES | {"price": "0.333126", "qty": 1, "volume": "2.67"}, {"volume": "9.99"}, True),
        (THREE_RATES | {"price": "0.334", "qty": 1, "volume": "2.67"}, {"volume": "10.02"}, True),
        (DOLLARS, {"price": 100, "volume": 600000}, False),
        (DOLLARS, {"payment_currency": "CHF"}, False),
        (DOLLARS, {"payment_currency": "USD", "status": "COM"}, False),
    ],
)
def test_one_amount_in_two_currencies(row, changed, is_cause):
    answer = explained(figures.currency_converted, row, {"payment_currency": "RUR"} | changed)
    assert answer == ("payment_currency volume" if is_cause else "")


FINE = {"price": "12.34567", "qty": 1500, "volume": "18518.51"}


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (FINE, {"price": "12.34"}, "price"),
        (FINE, {"price": "12.3"}, ""),
        (FINE | {"commission": "0.001"}, {"commission": None}, ""),
        (FINE, {"price": "12.346", "volume": 18519}, "price volume"),
        (FINE, {"price": "12.34", "volume": 18510}, "price volume"),
        (FINE, {"price": "12.34", "volume": 18511}, "price"),
        (FINE, {"price": 13, "volume": "18518.50"}, ""),
        (FINE, {"qty": 1501, "volume": "18530.85"}, ""),
        (FINE, {"volume": "18518.53"}, ""),
        (FINE | {"volume": "0.01"}, {"volume": None}, ""),
        (FINE | {"volume": 18000}, {"volume": 18525}, ""),
        (FINE | {"issue": A_SHARE, "payment_currency": "CHF"}, {"volume": 18525}, ""),
        (FINE, {"status": "COM"}, ""),
    ],
)
def test_rounding(row, changed, answer):
    assert explained(figures.rounding, row, changed) == answer


def at_nominal(nominal):
    return {"volume": Decimal("39.5") * nominal + Decimal("1675.60")}


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (NO_NOMINAL, at_nominal(975), "nominal volume"),
        (NO_NOMINAL, at_nominal(974), ""),
        (NO_NOMINAL, {"volume": "31300.61"}, ""),
        (NO_NOMINAL | at_nominal(800), at_nominal(600), ""),
        (NO_NOMINAL | at_nominal(1), at_nominal(Decimal("0.5")) | {"nominal": "0.5"}, ""),
        (NO_NOMINAL, at_nominal(974) | {"nominal": 974}, "nominal volume"),
        (NO_NOMINAL, at_nominal(1) | {"nominal": 1}, "nominal volume"),
        (BOND | at_nominal(800) | {"nominal": 800}, at_nominal(613) | {"nominal": 613}, "nominal volume"),
        (NO_NOMINAL | {"issue": A_BOND}, at_nominal(750), "nominal volume: ours"),
        (NO_NOMINAL | {"issue": A_BOND._replace(nominal=Decimal(750))}, at_nominal(750), "nominal volume: theirs"),
        (NO_NOMINAL, {"price": 100, "volume": "31675.60"}, ""),
        (NO_NOMINAL, {"nkd_1": 40, "volume": 41100}, ""),
        (NO_NOMINAL, {"volume": None}, ""),
        (NO_NOMINAL, at_nominal(-25), ""),
        (NO_NOMINAL | {"price": None}, at_nominal(750), ""),
        (NO_NOMINAL | {"qty": None}, at_nominal(750), ""),
        (SHARE | {"volume": 203000}, {"volume": 20300}, ""),
    ],
)
def test_an_amortised_nominal(row, changed, answer):
    assert explained(figures.amortised_nominal, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "party"),
    [
        (SHARE, {"volume": 20400}, "ours"),
        (SHARE | {"volume": 20400}, {"volume": 20300}, "theirs"),
        (SHARE | {"volume": 20400}, {"volume": 20500}, None),
        (BOND | {"issue": A_BOND, "delivery_date": march(6)}, {"delivery_date": march(10)}, None),
        (NO_NOMINAL, {"volume": 39500}, "ours"),
    ],
)
def test_the_side_that_the_formulas_support(row, changed, party):
    pair = dispute(row, row | changed)
    assert supported_party(pair, find_causes(pair)[0]) == party
