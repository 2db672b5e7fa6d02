"""What the formulas make of one booking, and the money that a difference between two puts in doubt."""

from decimal import Decimal

import pytest

from messages_catalog.tables import Security
from rules.booking import UNKNOWN_ISSUE, Issues, Units
from rules.causes import stake
from rules.reference import Reference
from rules.restating import Restatement
from tests.rules.bookings import A_BOND, A_SHARE, BOND, SHARE, booking, dispute, march
from tests.support import market

BARE = SHARE | {"volume": None}
DUE = BOND | {"issue": A_BOND, "delivery_date": march(6)}


def number(text):
    return None if text is None else Decimal(text)


@pytest.mark.parametrize(
    ("row", "volume", "currency"),
    [
        (SHARE | {"nominal": 1000}, 20300, "XXX"),
        (SHARE | {"price_currency": "USD"}, 20300, "USD"),
        (SHARE | {"units": Units(currency="UAH")}, 20300, "UAH"),
        (SHARE | {"payment_currency": "RUR"}, 20300, "RUR"),
        (SHARE | {"issue": A_SHARE, "price_currency": "RUR"}, 20300, "RUR"),
        (SHARE | {"issue": A_SHARE, "payment_currency": "RUR"}, 609000, "RUR"),
        (SHARE | {"issue": A_SHARE._replace(payment_currency="RUR")}, 609000, "RUR"),
        (SHARE | {"issue": A_SHARE, "payment_currency": "CHF"}, None, "CHF"),
        (SHARE | {"issue": A_SHARE, "units": Units(qty="lots")}, 203000, "USD"),
        (SHARE | {"units": Units(qty="lots"), "lots": 200, "lot": 100}, 2030000, "XXX"),
        (SHARE | {"units": Units(qty="lots")}, 20300, "XXX"),
        (SHARE | {"price": None}, None, "XXX"),
        (SHARE | {"qty": None}, None, "XXX"),
        (BOND | {"nkd_1": None, "price_currency": "PCT"}, 39500, "XXX"),
        (BOND | {"price_currency": "UAH"}, "41175.60", "UAH"),
        (BOND | {"price_currency": "UAH", "issue": A_BOND}, "41175.60", "USD"),
        (BOND | {"nominal": None}, None, "XXX"),
        (BOND | {"nkd_1": "1675.60", "units": Units(nkd="total")}, "41175.60", "XXX"),
        (BOND | {"qty": None, "units": Units(nkd="total")}, None, "XXX"),
        (BOND | {"units": Units(volume_nkd="excluded")}, 39500, "XXX"),
        (BOND | {"type_ext": "P"}, 39500, "XXX"),
        (DUE | {"nkd_1": None, "nominal": 500}, "21425.60", "USD"),
    ],
)
def test_the_volume_and_the_currency_of_a_booking(row, volume, currency):
    assert (booking(row).formula(), booking(row).currency) == (number(volume), currency)


@pytest.mark.parametrize(
    ("more", "lot"), [({"lots": 8}, 25), ({"lots": 8, "qty": None}, 10), ({"lot": 5}, 5), ({}, 10)]
)
def test_the_files_own_lot_outranks_the_reference_datas(more, lot):
    assert booking(SHARE | {"issue": A_SHARE} | more).lot == lot


@pytest.mark.parametrize(
    ("row", "holds"),
    [
        (DUE, True),
        (DUE | {"nkd_1": None}, True),
        (DUE | {"volume": "-41175.60"}, True),
        (DUE | {"nkd_1": 0}, False),
        (DUE | {"qty": None, "units": Units(nkd="total")}, None),
        (DUE | {"nkd_1": 50, "volume": 41500}, False),
        (BOND | {"nkd_1": 50, "volume": 41500}, True),
        (BOND | {"nominal": None}, None),
        (BARE, None),
    ],
)
def test_whether_a_bookings_own_figures_hold(row, holds):
    assert booking(row).holds() is holds


def test_an_issue_is_found_by_any_of_its_names_but_a_wrong_name_is_not_mended():
    issues = Issues(market())
    assert issues and not Issues(None)
    assert [issues.name_of(row) for row in ({"issueID": 4}, {"i_code": "RF0000000101"})] == ["OILG", "OILG"]
    assert issues.name_of({"issue_name": "OIL", "issueID": 4}) == ""
    assert issues.find({"issue_name": "OIL"}) is UNKNOWN_ISSUE


@pytest.mark.parametrize(
    ("row", "changed", "amount"),
    [
        (SHARE, {"volume": -20400}, 100),
        (SHARE, {"issue_name": "OILC", "volume": 20400}, 20400),
        ({"qty": 1}, {"issue_name": "OILC"}, None),
        (SHARE | {"status": "COM"}, {"status": "DEL"}, 20300),
        (SHARE | {"status": "CXL"}, {"status": "DEL", "volume": 1}, 0),
        (SHARE | {"status": "COM"}, {"status": "NEW"}, 0),
        (BARE, {"price": 102}, 100),
        (SHARE | {"status": "DEL"}, {"status": "COM"}, 20300),
        (BOND | {"nominal": None}, {"qty": 44, "nominal": 1000}, "4117.56"),
        (SHARE | {"qty": None, "price": None}, {"delivery_date": march(6)}, 0),
        (SHARE | {"volume": 40600}, {"price": 203}, 20300),
        (SHARE | {"volume": 10000}, {"qty": 220}, 1000),
        (SHARE, {"price": None}, 20300),
        (SHARE | {"price": None}, {"price": 100}, 20300),
        (SHARE | {"price": None}, {"qty": 220}, None),
        (BOND | {"nominal": None}, {"nkd_1": "42.89"}, 40),
        (BOND | {"nominal": None}, {"qty": 44}, "4117.56"),
        (BOND | {"nominal": None, "volume": None}, {"qty": 44}, None),
        (BOND | {"volume": None}, {"nominal": 500}, 19750),
        (SHARE | {"commission": 10}, {"commission": 12, "volume": 20301}, 3),
        (SHARE | {"commission": 10, "new_price": 102}, {"commission": None, "new_price": "102.01"}, 12),
        (SHARE | {"new_price": 102}, {"new_price": None}, 20400),
        (SHARE, {"new_price": 102}, 20400),
    ],
)
def test_what_the_two_sides_would_pay_differently(row, changed, amount):
    expected = {} if amount is None else {"XXX": Decimal(amount)}
    assert stake.disputed(dispute(row, row | changed), (), changed) == expected


def test_another_spelling_of_a_figure_costs_nothing_unless_the_price_or_quantity_is_still_in_doubt():
    assert stake.disputed(dispute(SHARE, SHARE | {"qty": 20}), ["lots_vs_pieces"], ()) == {"XXX": 0}
    assert stake.disputed(dispute(SHARE, SHARE | {"qty": 20}), ["status_lag"], ()) == {"XXX": 18270}
    assert stake.disputed(dispute(SHARE, SHARE | {"price": 102}), ["nkd_omitted"], ["price"]) == {"XXX": 100}


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ({}, {"payment_currency": "RUR"}, {"RUR": 100}),
        ({"payment_currency": "RUR"}, {}, {"RUR": 100}),
        ({}, {"issue": A_SHARE}, {"USD": 100}),
        ({"issue": A_SHARE}, {"price_currency": "UAH"}, {"USD": 100}),
        ({"payment_currency": "RUR"}, {"payment_currency": "USD"}, {"RUR": 20300, "USD": 20400}),
    ],
)
def test_the_currency_of_the_money_at_stake(ours, theirs, expected):
    assert stake.disputed(dispute(SHARE | ours, SHARE | {"volume": 20400} | theirs), (), ()) == expected


def test_a_currency_that_a_file_states_outranks_the_issues():
    pair = dispute(SHARE | {"issue": A_SHARE}, SHARE | {"volume": 20400, "payment_currency": "RUR"})
    assert stake.disputed(pair._replace(fields=frozenset({"volume"})), (), ()) == {"RUR": 100}


@pytest.mark.parametrize(("ours", "theirs"), [(SHARE, BARE), (BARE, SHARE)])
def test_with_a_volume_on_one_side_only_a_quantity_in_lots_is_still_money(ours, theirs):
    pair = dispute(ours | {"price": None}, theirs | {"price": 1, "qty": 20})._replace(fields=frozenset({"qty"}))
    assert stake.disputed(pair, ["lots_vs_pieces"], ()) == {"XXX": 20300}


def test_a_moscow_security_named_without_its_board_is_the_one_in_the_largest_lots():
    boards = [("SMAL", 1, "CNY"), ("TQBR", 10, "RUR"), ("SPEQ", 10, "USD")]
    shares = [Security(board, "SBER", lot, Decimal(0), currency) for board, lot, currency in boards]
    bond = Security("TQOB", "OFZ", 1, Decimal(0), "RUR", True, Decimal(1000), "USD")
    issues = Issues(Reference({}, [*shares, bond]))
    assert [issues.find({"issue_name": "SBER"} | more).currency for more in ({}, {"board": "SMAL"})] == ["RUR", "CNY"]
    assert (issues.find({"issue_name": "OFZ"}).nominal, issues.find({"issue_name": "OFZ"}).currency) == (1000, "USD")


def test_a_trade_that_one_side_lacks_is_worth_its_volume_or_its_formula():
    rows = (SHARE | {"volume": -20301}, BARE, SHARE | {"status": "DEL"}, {"qty": 1})
    assert [stake.whole_trade(booking(row)) for row in rows] == [{"XXX": 20301}, {"XXX": 20300}, {"XXX": 0}, {}]


@pytest.mark.parametrize(
    ("restatement", "row", "changed"),
    [
        (Restatement(), BOND | {"qty": -40, "lot": 10, "units": Units(qty="lots")}, {}),
        (Restatement(side_from_sign=True), {"qty": "0.5"}, {"init_action": "P"}),
        (Restatement(side_from_sign=True, unsigned=True), {"qty": -1}, {"init_action": "S", "qty": 1}),
        (Restatement(side_from_sign=True), {"qty": 0}, {}),
        (Restatement(currency="RUR"), {}, {"payment_currency": "RUR"}),
        (Restatement(lots_as_pieces=True), {"qty": 2, "lot": 10, "units": Units(qty="lots")}, {"qty": 20}),
        (Restatement(lots_as_pieces=True), {"lot": 10}, {}),
        (Restatement(nkd_as_total=True), BOND, {"nkd_1": "1675.60"}),
        (Restatement(nkd_as_total=True), SHARE, {}),
        (Restatement(nkd_into_volume=True), BOND | {"volume": -39500}, {"volume": "-41175.60"}),
        (Restatement(nkd_into_volume=True, nkd_is_total=True), BOND | {"volume": 100}, {"volume": "141.89"}),
        (Restatement(nkd_into_volume=True), BOND | {"volume": None}, {}),
    ],
)
def test_a_row_in_the_other_sides_way_of_writing(restatement, row, changed):
    written = booking(row)
    restatement.apply(written.values, written.units, written.issue)
    assert written.values == booking(row | changed).values


def test_a_restated_file_has_the_new_units_and_columns():
    written = Units("lots", "bond", "excluded")
    assert (Restatement().units(written), Restatement().fields) == (written, set())
    assert Restatement(lots_as_pieces=True, nkd_as_total=True).units(written) == Units("pieces", "total", "excluded")
    assert Restatement(nkd_is_total=True, nkd_into_volume=True).units(written) == Units("lots", "total", "included")
    assert Restatement(side_from_sign=True, currency="RUR").fields == {"init_action", "payment_currency"}
