from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal, localcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plaza_core.files.lookahead import Lookahead
from plaza_core.files.values import Kind, Misread, Style

NUMBERS = {
    **dict.fromkeys(("1234.5", "1234,5", "1 234,5", "1\xa0234,50", "1,234.5", "1.234,5", "1'234.5"), "1234.5"),
    **dict.fromkeys(("1.2345E3", "1,2345E+03", "$1,234.50", "1 234,5 руб.", "１２３４.５", " +1234.5 "), "1234.5"),
    **dict.fromkeys(("-7,5", "−7.5", "(7.5)", "7.5-"), "-7.5"),
    "0,125": "0.125",
    "1,234,567": "1234567",
    "1 234,567": "1234.567",
    "98,5%": "98.5",
    ",5": "0.5",
}
DAY = date(2026, 3, 16)
DATES = {
    **dict.fromkeys(("2026-03-16", "16.03.2026", "16.3.26", "16/03/2026", "3/16/2026", "2026/03/16", "20260316"), DAY),
    **dict.fromkeys(
        ("16 Mar 2026", "16-Mar-26", "March 16, 2026", "16 марта 2026 г.", "16 березня 2026", "46097"), DAY
    ),
    **dict.fromkeys(("16.03.2026 18:00", "3/16/2026 6:00 PM", "46097,75"), datetime(2026, 3, 16, 18)),
    "2026-03-16T18:00:00.5Z": datetime(2026, 3, 16, 18, 0, 0, 500_000, UTC),
    "2026-03-16 18:00:00-0530": datetime(2026, 3, 16, 18, tzinfo=timezone(-timedelta(hours=5.5))),
    "0000-00-00": None,
}


@pytest.mark.parametrize("text", NUMBERS)
def test_numbers(text):
    with localcontext(prec=2):
        assert Style().read(Kind.NUMBER, text, "price") == Decimal(NUMBERS[text])


@pytest.mark.parametrize("text", DATES)
def test_dates(text):
    assert Style().read(Kind.DATE, text, "day") == DATES[text]


@pytest.mark.parametrize("cell", ["9:05:07", "090507", 90507, timedelta(seconds=32707), Decimal("0.378553240740741")])
def test_times(cell):
    assert Style().read(Kind.TIME, cell, "time") == time(9, 5, 7)


@pytest.mark.parametrize("text", ["12345", "12 345", "12,345", "12345.0", "'12345", '="12345"', "1.2345E+4"])
def test_ids_lose_only_what_a_spreadsheet_added(text):
    assert Style().read(Kind.ID, text, "id") == "12345"


@pytest.mark.parametrize(
    ("kind", "cell"),
    [
        *((Kind.NUMBER, cell) for cell in ("NaN", "1_000", "12 34", "1,23,4", "1.2.3", "--1", "(1", "1e99", True, ".")),
        *((Kind.DATE, cell) for cell in ("31.02.2026", "0", "123", "13/13/2026", "2026-03-16 25:00", "1 Foo 2026")),
        (Kind.ID, "9,0072E+18"),
    ],
)
def test_what_is_no_value_is_not_guessed_at(kind, cell):
    with pytest.raises(Misread):
        Style().read(kind, cell, "column")


@given(st.decimals(-(10**15), 10**15, places=2), st.sampled_from([",.", ".,", " ,", "\xa0,", "'."]))
def test_any_grouping_reads_back_exactly(number, marks):
    assert Style().read(Kind.NUMBER, f"{number:,f}".translate(str.maketrans(",.", marks)), "price") == number


@pytest.mark.parametrize(
    ("cells", "price", "qty"),
    [
        ("1,234;5\n2,5;1", "1.234", 5),
        ("1,234;5\n2.5;1", "1234", 5),
        ("2,5;1.000", "2.5", 1000),
        ("1.234;5", "1.234", 5),
    ],
)
def test_other_cells_settle_a_number_with_two_readings(read, cells, price, qty):
    assert read(f"price;qty\n{cells}\n")[0].values == {"price": Decimal(price), "qty": qty}


def test_a_minus_does_not_hide_the_two_readings(read):
    assert read("price;qty\n2,5;-1.000\n")[0].values["qty"] == -1000


def test_the_cell_that_settles_it_may_be_far_down(read):
    rows = read("price;qty;date\n" + "1,234;1;03/04/2026\n" * 3000 + "1,5;1;04/13/2026\n")
    assert [row.line for row in rows] == list(range(2, 3003))
    assert rows[0].values == {"price": Decimal("1.234"), "qty": 1, "trade_date": date(2026, 3, 4)}


def test_what_nothing_settles_names_its_cell_and_the_option(read, refusal):
    numbers, dates = "price;qty\n7;1\n1,234;5\n", "price;qty;date\n1;1;03/04/2026\n"
    assert all(part in refusal(numbers) for part in ("row 3", "column price", "1,234", "--decimal"))
    assert all(part in refusal(dates) for part in ("row 2", "column date", "03/04/2026", "--date-order"))
    assert "--date-order" in refusal(dates + "1;1;13/04/2026\n1;1;04/13/2026\n")
    assert [read(numbers, decimal=mark)[1].values["price"] for mark in ",."] == [Decimal("1.234"), 1234]
    assert [read(dates, date_order=order)[0].values["trade_date"].month for order in ("dmy", "mdy")] == [4, 3]


def test_looking_ahead_loses_and_reorders_nothing():
    items = Lookahead(range(6000))
    assert next(item for item in items.ahead() if item == 3000)
    assert [next(items) for _ in range(2000)] == list(range(2000))
    assert list(items.ahead()) == list(items) == list(range(2000, 6000))
