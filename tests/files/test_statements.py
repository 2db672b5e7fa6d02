"""Brokers' statements: headings that no list has, and the other tables around the trades."""

from decimal import Decimal

import pytest

from messages_catalog.enums import Side
from plaza_core.errors import PlazaError
from plaza_core.files.trades import TRADES
from plaza_core.files.values import read_id
from plaza_core.files.writing import write_csv

HEADINGS = {
    "id": "№ сделки в ТС; Рег. № сделки; Ticket #; Deal Reference",
    "issue_title": "Сокращенное наименование актива; Найменування ЦП",
    "price": "Ціна за 1 ЦП; Ціна одного ЦП; Exec Price; Avg Price; T. Price; Цена Значение",
    "qty": "No. of Shares; Filled Qty; Объём, шт.; Количество ЦБ в сделке",
    "lots": "Объём в лотах; Filled qty, lots",
    "volume": "Итого к оплате; Загальна вартість; Total Amount; Proceeds; Сумма с учетом НКД",
    "nkd_1": "НКД на 1 обл.; Accrued Int.",
    "payment_currency": "Settl. Ccy; Вал.; Сумма Валюта",
    "price_currency": "Цена Валюта",
    "nominal_currency": "Валюта номинала",
    "trade_date": "Trade Dt; Дата правочину",
    "delivery_date": "Дата расчетов (план)",
}
TRADE = "Номер сделки;Дата;Бумага;Цена;Количество;Сумма\n1;03.03.2026;OILG;101,5;10;1015\n"
HOLDINGS = "Остатки\nБумага;Количество;Цена;Сумма\nOILG;100;101;10100\n\n"
CASH = "\nДвижение денег\nДата;Описание;Зачислено;Списано\n03.03.2026;Комиссия;;5,00\n\n"


@pytest.mark.parametrize(("name", "heading"), [(name, one) for name in HEADINGS for one in HEADINGS[name].split("; ")])
def test_a_heading_is_read_word_by_word(name, heading):
    assert TRADES.find(heading)[0] == name


@pytest.mark.parametrize(
    "heading",
    ["Цена закрытия", "Цена за лот", "Settlement price", "Сумма комиссии", "Сумма, тыс. руб.", "Количество сделок"],
)
def test_one_strange_word_leaves_a_heading_unread(heading):
    assert TRADES.find(heading) is None


def test_a_listed_heading_goes_first(read):
    assert read("Avg Price,Price,Qty\n1,2,3\n")[0].values["price"] == 2


@pytest.mark.parametrize(("heading", "name"), [("Trade Ref", "id"), ("trade_ref", "trade_ref")])
def test_trade_ref(read, heading, name):
    assert read(f"{heading},Price,Qty\n7,2,3\n")[0].values[name] == "7"


@pytest.mark.parametrize("written", ["4.701", "4 701", "4\xa0701", "4'701", "４７０１", "№ 4701", "#4701", "4701.0"])
def test_spellings_of_a_number(written):
    assert read_id(written) == "4701"


def test_a_dash_is_no_number_and_a_wide_date_is_a_date(read):
    (row,) = read("id,date,price,qty\n-,２０２６-０３-０４,2,3\n")
    assert "id" not in row.values
    assert str(row.values["trade_date"]) == "2026-03-04"


@pytest.mark.parametrize("heading", ["Вид", "Что сделано"])
def test_a_column_of_sides_under_any_heading(read, heading):
    rows = read(f"{heading};Цена;Количество\nПокупка;1;2\nПродажа;1;2\n")
    assert rows[0].layout.columns["init_action"] == 0
    assert [row.values["init_action"] for row in rows] == [Side.PURCHASE, Side.SELL]


def test_bought_and_sold_columns(read):
    bought, sold, both = read("Цена;Куплено, шт;Продано, шт\n5;10;0\n5;;20\n5;1;1\n")
    assert (bought.values["qty"], bought.values["init_action"]) == (10, Side.PURCHASE)
    assert (sold.values["qty"], sold.values["init_action"]) == (20, Side.SELL)
    assert both.problems


@pytest.mark.parametrize(
    ("content", "lines", "headers"),
    [
        (HOLDINGS + TRADE + CASH, [6], "2, 9"),
        (TRADE + CASH + TRADE, [2, 9], "5"),
        (TRADE + "\n" + HOLDINGS, [2], "5"),
    ],
)
def test_other_tables_are_left_out_and_named(read, notes, content, lines, headers):
    assert [(row.line, row.problems) for row in read(content)] == [(line, ()) for line in lines]
    assert notes[-1].endswith(f"rows {headers}")


def test_a_bad_trade_after_another_table_is_still_reported(read):
    rows = read(TRADE + CASH + TRADE.replace("101,5", "сто"))
    assert [bool(row.problems) for row in rows] == [False, True]


def test_a_section_of_trades_under_strange_headings_is_never_dropped(read):
    rows = read(TRADE + "\nШифр;Дата;Бумага;Цена закрытия;Сколько\nя;03.03.2026;OILG;сто;10\n")
    assert [(row.line, bool(row.problems)) for row in rows] == [(2, False), (4, True), (5, True)]


def test_nor_is_it_dropped_after_another_table(read):
    rows = read(TRADE + CASH + "Шифр;Дата;Бумага;Цена закрытия;Сколько\nя;03.03.2026;OILG;сто;10\n")
    assert [row.line for row in rows] == [2, 8, 9]


def test_signatures_are_skipped(read):
    assert len(read(TRADE + "\nГлавный бухгалтер Иванова А. А.\nБрокер ________\n")) == 1


def test_a_written_table_keeps_text_as_text_and_is_replaced_whole(tmp_path):
    path = tmp_path / "table.csv"
    write_csv(path, "abc", [["=1+1", Decimal("-1.50"), True]])

    def failing():
        yield [1, 2, 3]
        raise OSError("the disk is full")

    with pytest.raises(PlazaError, match="the disk is full"):
        write_csv(path, "abc", failing())
    assert path.read_text("utf-8-sig") == "a,b,c\n'=1+1,-1.50,1\n"
