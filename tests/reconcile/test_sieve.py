"""The route through DuckDB gives the same answer as the reader alone, row numbers included."""

import csv
import gzip
import io
import random

import pytest

from plaza_core import PlazaError
from plaza_core.reconcile import run, sieve, sieve_pairs
from tests.reconcile.helpers import BOND, SHARE, compare, market, shares

FAULTS = [
    *({"qty": text} for text in ("20", "", "2e2", "ten", "-200", " 200")),
    *({"price": text} for text in ("101.5", "101.5000001", "101.51", "101.500", "0")),
    *({"volume": text} for text in ("20300.01", "20300.004", "", "99999999999999999.00")),
    *({"id": text} for text in ("", "7", "007", "7.0", "1E+18", "T-7", " 8", "Итого")),
    *({"init_action": text} for text in ("S", "buy", "?", "")),
    *({"status": text} for text in ("NEI", "CAB", "18", "")),
    *({"trade_date": text} for text in ("2026-03-04", "03.03.2026", "2026-02-30", "")),
    *({"trade_time": text} for text in ("10:05", "10:05:61", "13:05:07", "10:05:07.5", "07:05:07Z", "")),
    *({"memo": text} for text in ("a,b;c", 'say "no"', "two\nlines", "=1+1", "Иванов")),
    *({"issue_name": text} for text in ("oilg", "OILC")),
    *({"order_id": text} for text in ("5", "1.2E+17")),
    {"payment_currency": "RUB"},
    {"init_name": "BETA", "conf_name": "ALFA", "init_action": "S"},
    {"commission": "x"},
    {"leg": "2"},
]
LITTER = ["", "   ", "garbage", "Итого,,,,200", "1,2", "9," * 30, '5,"open quote', "# remark", "\0"]
MORE = {"trade_time": "10:05:07", "init_name": "ALFA", "conf_name": "BETA", "order_id": "", "commission": "1.5"}


@pytest.fixture
def both_routes(tmp_path, monkeypatch):
    """Returns the result, and how many pairs DuckDB set aside."""

    def check(ours, theirs, **options):
        monkeypatch.setattr(sieve, "SMALLEST_BYTES", 1 << 60)
        expected = compare(tmp_path, ours, theirs, **options)
        monkeypatch.setattr(sieve, "SMALLEST_BYTES", 0)
        sizes = [0]

        class Watched(sieve.Sieve):
            def close(self):
                sizes.append(self.size)
                super().close()

        monkeypatch.setattr(run, "Sieve", Watched)
        assert compare(tmp_path, ours, theirs, **options) == expected
        return expected, sizes[-1]

    return check


def messy_file(path, rows, chance):
    delimiter, encoding = chance.choice([(",", "utf-8"), (";", "cp1251"), ("\t", "utf-16"), (";", "utf-8-sig")])
    text, ending = io.StringIO(), chance.choice(["\n", "\r\n"])
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    text.write(chance.choice(["", f"Trades of the day{ending}{ending}"]))
    writer = csv.DictWriter(text, list(rows[0]), delimiter=delimiter, quoting=quoting, lineterminator=ending)
    writer.writeheader()
    for place, row in enumerate(rows):
        if delimiter == ";":
            row = row | {name: row[name].replace(".", ",") for name in ("price", "volume", "nkd_1", "commission")}
            row["volume"] = row["volume"].replace("20300", "20\xa0300")
        writer.writerow(row)
        if place > 3 and chance.random() < 0.005:
            text.write(chance.choice(LITTER).replace(",", delimiter) + ending)
    data = text.getvalue().encode(encoding)
    path.write_bytes(gzip.compress(data) if chance.random() < 0.2 else data)
    return path


def messy_pair(folder, seed):
    chance = random.Random(seed)
    rows = [chance.choice([SHARE, BOND]) | MORE | {"id": str(n), "memo": "", "leg": "1"} for n in range(1, 400)]
    rows = [row | chance.choice(FAULTS) if chance.random() < 0.05 else row for row in rows]
    sides = []
    for party in ("ours", "theirs"):
        own = [row for row in rows for _ in range(chance.choices([1, 0, 2], [98, 1, 1])[0])]
        if party == "theirs" and seed % 3 == 0:
            own = [row | {"init_action": "S", "status": "CAB" if row["status"] == "COB" else "CAC"} for row in own]
        own = [row | chance.choice(FAULTS) if chance.random() < 0.05 else row for row in own]
        chance.shuffle(own)
        sides.append(messy_file(folder / f"{party}.csv", own, chance))
    return sides


@pytest.mark.parametrize("seed", range(12))
def test_messy_files(tmp_path, both_routes, seed):
    options = [
        {},
        {"tolerance": ["volume=0.01", "price=1%", "trade_moment=7"]},
        {"reference": market()},
        {"ignore": ["qty"]},
    ]
    result, _ = both_routes(*messy_pair(tmp_path, seed), **options[seed % 4])
    assert result["matched"] > 200
    assert len({found["kind"] for found in result["breaks"]}) == 5


@pytest.mark.parametrize("equal_lines", [False, True])
def test_every_fault_on_either_side_or_on_both(both_routes, monkeypatch, equal_lines):
    monkeypatch.setattr(sieve_pairs, "MOST_UNEQUAL_LINES", int(equal_lines))
    ours, theirs = [], []
    for fault in (fault for fault in FAULTS if fault != {"memo": "two\nlines"}):
        for here, there in (({}, {}), (fault, {}), ({}, fault), (fault, fault)) * 2:
            row = SHARE | MORE | {"id": str(len(ours) + 1)}
            ours.append(row | here)
            theirs.append(row | there)
    _, set_aside = both_routes(ours, theirs)
    assert set_aside > 150


@pytest.mark.parametrize("equal_lines", [False, True])
def test_a_number_that_comes_again_anywhere(both_routes, monkeypatch, equal_lines):
    monkeypatch.setattr(sieve_pairs, "MOST_UNEQUAL_LINES", int(equal_lines))
    rows = shares(40)
    again = [rows[0], rows[1] | {"qty": "1"}, rows[2] | {"id": "003"}, rows[3] | {"qty": "?"}, rows[4] | {"id": "5.0"}]
    for ours, theirs in ((rows + again, rows), (rows, rows + again), (rows + again, rows[:20] + again + rows[20:])):
        assert both_routes(ours, theirs)[1] == 35


@pytest.mark.parametrize("seed", range(6))
def test_messy_files_of_one_program(tmp_path, both_routes, monkeypatch, seed):
    monkeypatch.setattr(sieve_pairs, "MOST_UNEQUAL_LINES", 1)
    monkeypatch.delattr(sieve_pairs.Pairs, "_pair_by_number")
    chance = random.Random(seed)
    rows = [chance.choice([SHARE, BOND]) | MORE | {"id": str(n), "memo": "", "leg": "1"} for n in range(1, 400)]
    for place, fault in enumerate(FAULTS):
        rows[3 * place] |= fault
    theirs = [row | chance.choice(FAULTS) if chance.random() < 0.1 else row for row in rows]
    theirs = [row for row in theirs for _ in range(chance.choices([1, 0, 2], [96, 2, 2])[0])]
    paths = [
        messy_file(tmp_path / name, own, random.Random(seed)) for name, own in (("a.csv", rows), ("b.csv", theirs))
    ]
    assert both_routes(*paths)[0]["matched"] > 200


def test_what_was_judged_ahead_gives_way_to_the_true_view(both_routes, monkeypatch):
    monkeypatch.setattr(sieve_pairs, "MOST_UNEQUAL_LINES", 1)
    result, _ = both_routes(shares(20), shares(20, init_action="S"))
    assert (result["view"], result["matched"]) == ("counterparty", 20)


def test_equal_lines_differ_if_their_zones_do(both_routes):
    rows = shares(20, trade_time="10:05:07")
    assert both_routes(rows, rows)[1] == 20
    assert both_routes(rows, rows, their_zone="UTC")[0]["matched"] == 0


@pytest.mark.parametrize("last_line", ["", "99,1.5,11", "Total,,990\n", "99,1.5,11\r\n", "\n", "99,1.5,1\0\n"])
def test_a_file_that_needs_no_copy_is_read_where_it_is(tmp_path, both_routes, last_line):
    text = "id,price,qty\n" + "".join(f"{n},1.5,10\n" for n in range(100, 200))
    odd_name = tmp_path / "it's [a] *.gz"
    odd_name.write_bytes(data := (text.replace("150,1.5", "150,1.6") + last_line).encode())
    result, set_aside = both_routes(text, odd_name)
    assert (result["breaks"][0]["theirs_row"], set_aside) == (52, 99)
    assert odd_name.read_bytes() == data


def test_plain_pairs_are_set_aside_across_spellings_views_and_zones(both_routes):
    theirs = "Отчёт\n\nНомер сделки;Операция;Цена;Количество;Сумма;Дата и время;Валюта\n" + "".join(
        f"{n};Продажа;101,5;{n}0;{f'{1015 * n:,}'.replace(',', ' ')};02.03.2026 22:{n:02}:09;руб.\n"
        for n in range(1, 51)
    )
    ours = [row | {"trade_time": f"01:{int(row['id']):02}:09"} for row in shares(50)]
    result, set_aside = both_routes(ours, theirs, their_zone="UTC")
    assert (result["matched"], result["view"], set_aside) == (50, "counterparty", 50)


def test_row_numbers_count_titles_blank_lines_and_cells_over_two_lines(both_routes):
    lines = [f"{n},1.5,10," for n in range(1, 301)]
    ours = "id,price,qty,memo\n" + "\n".join(lines)
    theirs = 'Title\n\nid,price,qty,memo\n1,1.5,10,"a\n2,1.5,10,\nb"\n\n' + "\n".join([*lines[2:-1], "300,1.5,11,"])
    result, set_aside = both_routes(ours, theirs)
    assert [(found["ours_row"], found["theirs_row"]) for found in result["breaks"]] == [(3, None), (301, 305)]
    assert set_aside > 150


def test_a_second_section_with_other_columns_is_left_to_the_reader(both_routes):
    ours = "id,price,qty\n" + "".join(f"{n},5,7\n" for n in range(1, 9))
    theirs = "id,price,qty\n1,5,7\n2,5,7\n3,5,7\n4,5,7\n\nid,qty,price\n5,7,5\n6,7,5\n7,5,7\n8,5,7\n"
    assert both_routes(ours, theirs)[0]["matched"] == 6


def test_a_file_with_only_a_header_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sieve, "SMALLEST_BYTES", 0)
    with pytest.raises(PlazaError, match=r"theirs\.csv"):
        compare(tmp_path, shares(3), "id,price,qty\n")
