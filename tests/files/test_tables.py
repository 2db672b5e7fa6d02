"""Headers, the rows around the data, broken rows, and the config."""

from datetime import date, datetime
from decimal import Decimal

import pytest

from messages_catalog.enums import Side
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.config import Config
from plaza_core.files.headings import fold
from plaza_core.files.trades import TRADES
from plaza_core.files.vocabulary import TRADE_SYNONYMS

STATEMENT = """\
Отчёт брокера за 03.03.2026, страница 1;;;;;;;
;;;;;;;
№ п/п;"Номер
сделки";Дата;;Инструмент;Вид;Цена, руб.;Количество
;;сделки;расчётов;;сделки;;шт.
1;2;3;4;5;6;7;8
1;501;03.03.2026 10:15:00;04.03.2026;GAZP;Купля;161,98;1 000
;Итого по странице;;;;;;1 000
Отчёт брокера за 03.03.2026, страница 2;;;;;;;
№ п/п;"Номер
сделки";Дата;;Инструмент;Вид;Цена, руб.;Количество
;;сделки;расчётов;;сделки;;шт.
2;502;03.03.2026 10:16:00;04.03.2026;Total SA;ПРОДАЖА;162;20
Всего:;;;;;;;1 020
Главный бухгалтер Иванова;;;;;;;
"""


def test_a_brokers_statement_gives_its_trades_on_their_own_lines(read, notes):
    first, second = read(STATEMENT)
    assert (first.line, second.line) == (7, 13)
    assert first.values == {
        "id": "501",
        "issue_name": "GAZP",
        "init_action": Side.PURCHASE,
        "price": Decimal("161.98"),
        "qty": 1000,
        "trade_date": date(2026, 3, 3),
        "trade_moment": datetime(2026, 3, 3, 10, 15),
        "delivery_date": date(2026, 3, 4),
    }
    assert (second.values["issue_name"], second.values["init_action"]) == ("Total SA", Side.SELL)
    assert (first.layout.qty_unit, first.layout.decimal, first.layout.header_line) == ("pieces", ",", 5)
    assert "Дата расчётов → delivery_date" in notes[0] and "not used: № п/п" in notes[0]
    assert "skipped: 7 (rows 6, 8, 9, 10, 12, 14, 15)" in notes[1]


def test_a_later_section_may_have_other_columns(read):
    rows = read("Акции\nid,price,qty\n1,2,3\n\nОблигации\nqty,id,НКД,price\n4,5,6,7\n")
    assert [row.values for row in rows] == [
        {"id": "1", "price": 2, "qty": 3},
        {"qty": 4, "id": "5", "nkd_1": 6, "price": 7},
    ]


@pytest.mark.parametrize(
    "line", ["this is no trade", '2,"5,6', "2,5", "2,5,50,6", "2,five,6", "x" * (limits.RECORD_SIZE + 9)], ids=len
)
def test_a_broken_row_is_kept_with_its_number_and_spoils_no_other(read, line):
    rows = read(f'id,price,qty\n1,2,3\n{line}\n3,"4",5\n')
    assert [(row.line, bool(row.problems)) for row in rows] == [(2, False), (3, True), (4, False)]


def test_a_row_may_leave_out_its_last_empty_cells(read):
    assert not any(row.problems for row in read("id,price,qty,memo\n1,2,3,\n2,2,3\n3,2,3,note\n"))


def test_no_heading_is_claimed_by_two_fields():
    for name, synonyms in TRADE_SYNONYMS.items():
        assert {fold(synonym): TRADES.find(synonym)[0] for synonym in synonyms} == dict.fromkeys(
            map(fold, synonyms), name
        )


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("id,price,qty,volume,nkd_1", ("pieces", "included", "bond")),
        ("SECCODE,PRICE,QUANTITY,VALUE,ACCRUEDINT", ("lots", "excluded", "total")),
        ("Номер угоди,Ціна,Кількість лотів,Сума без НКД,Сума НКД", ("lots", "excluded", "total")),
        ("Trade No,Price,Quantity,Amount,Accrued", (None, None, None)),
    ],
)
def test_headings_say_what_the_figures_count(read, header, units):
    (row,) = read(f"{header}\n7,2,3,4,5\n")
    assert (row.layout.qty_unit, row.layout.volume_nkd, row.layout.nkd_unit) == units
    assert [row.values[name] for name in ("price", "qty", "volume", "nkd_1")] == [2, 3, 4, 5]


def test_a_column_whose_cells_belie_its_heading_is_left_out(read):
    assert read("№,Вид сделки,Цена,Кол-во\n1,Обычная,2,3\n2,РЕПО,2,3\n")[0].values == {"price": 2, "qty": 3}
    assert read("№,Цена,Кол-во\n501,2,3\n")[0].values["id"] == "501"


def test_the_letter_that_starts_both_sides_needs_the_other_beside_it(read):
    assert read("Операция,Цена,Кол-во\nП,2,3\nК,2,3\n")[0].values["init_action"] is Side.SELL
    assert read("Операция,Цена,Кол-во\nП,2,3\n")[0].problems[0].field == "init_action"


def test_currencies_have_one_spelling(read):
    rows = read("Валюта;Цена;Кол-во\nруб.;1;1\nSUR;1;1\nｕｓｄ;1;1\nгрн;1;1\n")
    assert [row.values["payment_currency"] for row in rows] == ["RUR", "RUR", "USD", "UAH"]


def test_long_ids_that_all_end_in_zeros_are_reported(read, notes):
    read("id,price,qty\n9007199254740990000,2,3\n9007199254741230000,2,3\n")
    assert "rounded" in notes[-1]


def test_two_columns_for_one_figure_need_a_choice(read, refusal):
    content = "Цена;Цена;Кол-во\n1;2;3\n"
    assert "either of the columns 1 (Цена), 2 (Цена)" in refusal(content)
    assert read(content, columns={"price": 2})[0].values["price"] == 2


def test_a_config_names_columns_that_nobody_knows(read, refusal):
    content = "Foo;Bar;Цена\n1;2;3\n"
    assert read(content, columns={"qty": "foo", "price": "Bar"})[0].values == {"qty": 1, "price": 2}
    assert "Baz" in refusal(content, columns={"qty": "Foo", "volume": "Baz"})
    assert "columns.prise; expected: price" in refusal(content, columns={"prise": "Bar"})


def test_saved_choices_read_the_same_and_are_never_overwritten(read, tmp_path):
    rows, path = read(STATEMENT), tmp_path / "config.toml"
    assert Config(path).save({"file": rows[0].layout})
    options = Config(path).options()
    assert (options.decimal, options.columns["delivery_date"]) == (",", "Дата расчётов")
    assert [row.values for row in read(STATEMENT, columns=options.columns)] == [row.values for row in rows]
    assert Config(path).save({}) is None
    assert Config(path).options(decimal=".").decimal == "."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[fiel]", "fiel; expected: file"),
        ('[file]\ndecimals = ","', "file.decimals"),
        ('[file]\ndate_order = "ymd"', '"dmy" | "mdy"'),
        ('[file]\nencoding = "rot13"', "file.encoding"),
        ("[file]\ncolumns = 1", "file.columns"),
        ("[file", "not valid TOML"),
    ],
)
def test_a_bad_config_names_its_key(write, text, cause):
    with pytest.raises(PlazaError) as raised:
        Config(write(text, "config.toml"))
    assert cause in str(raised.value)
