"""Files that write the same trades in different ways."""

import pytest

from plaza_core.reconcile import sieve
from tests.reconcile.helpers import BOND, SHARE, compare, market, outline, shares, without


@pytest.fixture(autouse=True, params=["rows", "sieve"])
def route(request, monkeypatch):
    monkeypatch.setattr(sieve, "SMALLEST_BYTES", 0 if request.param == "sieve" else 10**9)


def book(heading, quantities):
    rows = (f"{n};OILG;101,50;{qty};{1015 * n}\n" for n, qty in enumerate(quantities, 1))
    return f"Номер сделки;Бумага;Цена;{heading};Сумма\n" + "".join(rows)


def noted(result, words):
    return any(words in note for note in result["notes"])


LOTS = book("Количество лотов", [1, 2, 3, 4])


@pytest.mark.parametrize("heading", ["Количество, шт.", "Количество", "qty"])
@pytest.mark.parametrize("order", [1, -1])
def test_lots_meet_pieces_and_a_stray_row_is_the_break(tmp_path, heading, order):
    result = compare(tmp_path, *[LOTS, book(heading, [10, 20, 3, 40])][::order], market())
    assert outline(result) == [("differs", 4, 4, "lots_vs_pieces")]
    assert noted(result, "multiplied by the lot")


def test_lots_meet_pieces_by_terms(tmp_path):
    assert compare(tmp_path, LOTS, shares(4), market(), pair_by="terms")["matched"] == 4


@pytest.mark.parametrize("heading", ["Количество", "qty", "Количество, шт.", "Количество лотов"])
def test_a_copy_in_lots_is_not_restated_whatever_its_heading(tmp_path, heading):
    result = compare(tmp_path, LOTS, book(heading, [1, 2, 30, 4]), market())
    assert outline(result) == [("differs", 4, 4, "lots_vs_pieces")]
    assert not noted(result, "multiplied")


def test_nothing_is_restated_without_a_lot_or_a_heading_that_says_lots(tmp_path):
    pieces = book("Количество, шт.", [10, 20, 30, 40])
    assert compare(tmp_path, LOTS, pieces)["matched"] == 0
    assert compare(tmp_path, book("Количество", [1, 2, 3, 4]), pieces, market())["matched"] == 0


def bonds(count):
    return [BOND | {"id": str(n)} for n in range(1, count + 1)]


def statement(interest, figures):
    rows = (f"{n};EURB;98,75;40;{nkd};39500\n" for n, nkd in enumerate(figures, 1))
    return f"Номер сделки;Бумага;Цена;Количество;{interest};Сумма без НКД\n" + "".join(rows)


@pytest.mark.parametrize(("heading", "nkd"), [("Сумма НКД", "1675,60"), ("НКД", "1675,60"), ("НКД", "41,89")])
def test_a_clean_volume_meets_a_full_one(tmp_path, heading, nkd):
    ours = [*bonds(5), BOND | {"id": "6", "volume": "39500.00"}]
    result = compare(tmp_path, ours, statement(heading, [nkd] * 6), market())
    assert outline(result) == [("differs", 7, 7, "nkd_omitted")]
    assert result["at_stake"] == {"USD": "1675.60"}


def test_one_kopeck_of_a_total_interest_is_not_lost(tmp_path):
    result = compare(tmp_path, bonds(6), statement("Сумма НКД", ["1675,60"] * 5 + ["1675,61"]))
    assert (result["matched"], result["at_stake"]) == (5, {"USD": "0.01"})


def test_a_heading_that_the_rows_belie_restates_nothing(tmp_path):
    theirs = statement("Сумма НКД", ["41,89"] * 5 + ["1675,60"]).replace("39500", "41175,60")
    assert outline(compare(tmp_path, bonds(6), theirs)) == [("differs", 7, 7, "nkd_total_vs_per_bond")]


def test_signs_stand_for_sides(tmp_path):
    ours = [SHARE, SHARE | {"id": "2", "init_action": "S"}, SHARE | {"id": "3", "init_action": "S"}]
    theirs = "id,price,quantity,proceeds\n1,101.5,200,-20300\n2,101.5,-200,20300\n3,101.5,200,-20300\n"
    assert outline(compare(tmp_path, ours, theirs)) == [("differs", 4, 4, "side_flipped")]


def test_bought_and_sold_columns_are_compared(tmp_path):
    theirs = "id,price,bought,sold\n1,101.5,10,\n2,101.5,,20\n3,101.5,31,\n"
    assert outline(compare(tmp_path, shares(3), theirs)) == [("differs", 3, 3, "side_flipped"), ("differs", 4, 4, None)]


def test_a_currency_in_the_heading(tmp_path):
    def file(currency, volume):
        return f"id;price;qty;Amount, {currency}\n1;10;2;{volume}\n"

    assert compare(tmp_path, file("руб.", 20), file("RUB", 21))["at_stake"] == {"RUR": "1.00"}
    (found,) = compare(tmp_path, file("USD", 20), file("₽", 20))["breaks"]
    assert found["fields"] == {"payment_currency": ["USD", "RUR"]}


def test_the_counterparty_of_repos_is_seen(tmp_path):
    def repos(first, second):
        legs = ({"init_action": first}, {"init_action": second, "price": "102", "delivery_date": "2026-03-13"})
        return [SHARE | leg | {"id": number} for number in "12" for leg in legs]

    result = compare(tmp_path, repos("S", "P"), repos("P", "S"))
    assert (result["view"], result["matched"]) == ("counterparty", 4)


def test_notes_on_an_unread_column_and_on_numbers_that_meet_by_chance(tmp_path):
    theirs = [row | {"Деньги": "1"} for row in without(shares(2), "volume")]
    assert noted(compare(tmp_path, shares(2), theirs), "If it is among Деньги")
    renumbered = [row | {"id": str(int(row["id"]) + 8)} for row in shares(9)]
    assert noted(compare(tmp_path, shares(9), renumbered), "--pair-by terms")


def test_full_width_names_and_numbers(tmp_path):
    assert compare(tmp_path, [SHARE], [SHARE | {"id": "１", "issue_name": "ＯＩＬＧ"}])["paired_by"] == "id"
    assert compare(tmp_path, [SHARE], [SHARE | {"issue_name": "ＯＩＬＧ"}])["matched"] == 1


def test_a_repo_action_may_go_by_its_name(tmp_path):
    rows = "id,issue_name,price,qty,repo_action\n1,OILG,100,10,{}\n2,OILG,100,10,{}\n"
    result = compare(tmp_path, rows.format("BM", "bs"), rows.format("5", "5"))
    assert (result["matched"], [found["fields"] for found in result["breaks"]]) == (1, [{"repo_action": ["1", "5"]}])
