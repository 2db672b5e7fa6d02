import re
from datetime import UTC, date, datetime, time
from decimal import Decimal, localcontext

import pytest
from pydantic import ValidationError

from messages_catalog.codes import codes_of
from messages_catalog.moex import find, meanings, names
from messages_catalog.moex.schema import STREAMS, TABLES
from plaza_core.moex import row_type
from tests.moex.dumps import FIGURES, FX_INFO, INFO, TAPE


@pytest.fixture(scope="module")
def document(spec):
    return (spec / "moex-plaza2-streams.ru.txt").read_text(encoding="utf-8")


def test_there_are_32_tables_in_8_streams_and_354_codes():
    assert (len(STREAMS), len(TABLES), len(codes_of("moex"))) == (8, 32, 354)


def test_every_column_is_the_documents(document):
    printed = []
    for text in document.splitlines():
        if found := re.match(r"\d\.\d\. Поток (\w+)", text):
            stream = found[1]
        elif found := re.match(r"Табл\. \d+\. Поля таблицы (\w+)", text):
            table = found[1]
        elif found := re.match(r"([A-Za-z_0-9]+) ([cidft][\d.]*) ", text):
            printed.append((stream, table, *found.groups()))
    ours = [(t.stream, t.name, c.name, c.type) for t in TABLES for c in t.columns.values() if not c.retired]
    assert ours == printed


def test_every_change_in_the_history_is_known(document):
    changes = re.findall(r"потоке (\w+) в таблице (\w+) изменен тип поля (\w+) на (\S+)\.", document)
    for stream, table, name, kind in changes:
        column = STREAMS[stream][table].columns[name]
        assert column.older_types
        assert kind in (column.type, *column.older_types)
    removed = re.findall(r"потоке (\w+) в таблице (\w+) удалено поле (\w+) \((\S+)\)", document)
    assert removed == [(t.stream, t.name, c.name, c.type) for t in TABLES for c in t.columns.values() if c.retired]
    assert len(changes) == 22


def test_the_codes_are_the_documents_in_other_words(document):
    printed = dict(re.findall(r"(?m)^(11\d{3})\.? (.*)", document))
    assert set(map(int, printed)) == set(codes_of("moex"))
    for number, text in printed.items():
        assert codes_of("moex")[int(number)].text.template("ru") != text.rstrip(". ")


def test_every_name_is_explained_and_every_explanation_is_used():
    entries = [entry for name in names() for entry in find(name)]
    assert {entry.name for entry in entries} == set(names())
    assert {entry.about for entry in entries} == {
        *(*meanings.STREAMS.values(), *meanings.TABLES.values(), *meanings.FIELDS.values())
    }


def test_a_name_with_two_meanings_has_two_entries():
    per_bond, per_trade = find("accruedint")
    assert per_bond.places == (f"{INFO}.SECURITIES", f"{INFO}.SEC_SETTLECODE")
    assert (per_bond.type, per_bond.older_types) == ("f", ("d16.6",))
    assert find("ALL_TRADES.ACCRUEDINT") == [per_trade]
    assert per_trade.about.say("uk") == "НКД на всю угоду"
    assert [entry.kind for entry in find("TRADETIME")] == ["table", "field"]
    assert find("") == find("SECURITIES.NOTHING") == []


@pytest.mark.parametrize(
    ("stream", "table", "column", "cell", "expected"),
    [
        (TAPE, "ALL_TRADES", "TRADENO", "9223372036854775807", 2**63 - 1),
        (TAPE, "ALL_TRADES", "TRADETIME", "2024/02/16 09:59:56.123", datetime(2024, 2, 16, 9, 59, 56, 123000)),
        (TAPE, "ALL_TRADES", "TRADETIME", "9:59:56", time(9, 59, 56)),
        (TAPE, "ALL_TRADES", "TRADETIME", "0000/00/00 09:59:56.000", time(9, 59, 56)),
        (TAPE, "ALL_TRADES", "TRADETIME", "06:59:56+00:00", time(6, 59, 56, tzinfo=UTC)),
        (TAPE, "ALL_TRADES", "SETTLEDATE", date(2024, 2, 19), datetime(2024, 2, 19)),
        (TAPE, "ALL_TRADES", "SETTLEDATE", "0000/00/00 00:00:00.000", None),
        (TAPE, "ALL_TRADES", "PRICE", "1234567890.123456", Decimal("1234567890.123456")),
        (TAPE, "ALL_TRADES", "PRICE", " ", None),
        (TAPE, "ALL_TRADES", "REPO2VALUE", "10.50", Decimal("10.50")),
        (FIGURES, "COMMON", "CHANGE", "-0.35", Decimal("-0.35")),
        (FIGURES, "COMMON", "VOLTODAY", "1.5e+21", Decimal("1.5e21")),
        (FIGURES, "COMMON", "VOLTODAY", 120, Decimal(120)),
        (INFO, "SECURITIES", "ACCRUEDINT", 0.1 + 0.2, Decimal("0.30000000000000004")),
        (INFO, "SECURITIES", "SHORTNAME", "Сбербанк  ", "Сбербанк"),
        (INFO, "SECURITIES", "SECTYPE", 3, "3"),
        (INFO, "SECURITIES", "FULLCOVEREDFLAG", "N", "N"),
        (FX_INFO, "CURRENCY", "CROSSRATE", "0.006123456789", Decimal("0.006123456789")),
    ],
)
def test_a_cell_is_read_exactly(stream, table, column, cell, expected):
    with localcontext(prec=3):
        value = getattr(row_type(stream, table).model_validate({column: cell}), column)
    assert (value, type(value)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        *(("TRADENO", cell) for cell in (2**63, "1.5", True, 2.0**60, "1_000", [1])),
        *(("PRICE", cell) for cell in ("0.0000001", "12345678901", "NaN", "1,5")),
        *(("TRADETIME", cell) for cell in ("25:00:00", "2024-02-30", 0)),
        ("MICROSECONDS", 2**31),
        ("ACCRUEDINT", float("inf")),
        ("SECBOARD", "TQBRX"),
    ],
)
def test_a_cell_that_does_not_fit_is_refused(column, cell):
    with pytest.raises(ValidationError, match=column):
        row_type(TAPE, "ALL_TRADES").model_validate({column: cell})
