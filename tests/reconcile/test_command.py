"""`plaza reconcile` as a user runs it."""

import csv
import json
import subprocess
import sys
from decimal import Decimal

import pytest

from tests.reconcile.helpers import EXAMPLE, SHARE, compare, outline, shares, write

PAIR = EXAMPLE / "ours.csv", EXAMPLE / "theirs.csv"


def plaza(*words, **options):
    command = [sys.executable, "-c", "from plaza_core.cli import main; main()", "reconcile", *map(str, words)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def test_the_example_gives_one_json_object_and_status_1():
    done = plaza(*PAIR, "--json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["ours"], result["theirs"], result["matched"]) == (1, 15, 16, 9)
    assert [found["cause"] or found["kind"] for found in result["breaks"]] == [
        *("lots_vs_pieces", "rounding", "nkd_omitted", "date_shift", "status_lag", "side_flipped", "only_theirs")
    ]
    assert result["at_stake"] == {"RUR": "45900.00", "USD": "1675.61"}
    assert "Количество → qty" in done.stderr


def test_a_file_matches_itself_from_standard_input_with_status_0():
    done = plaza(PAIR[0], "-", "--lang", "ua", input=PAIR[0].read_text())
    assert (done.returncode, done.stdout) == (0, "Рядків у нас: 15. У них: 15. Збіжних пар: 15. Розбіжностей: 0.\n")


def test_the_config_is_saved_and_then_obeyed(tmp_path):
    config = tmp_path / "broker.toml"
    first = plaza(*PAIR, "--json", "--config", config).stdout
    assert plaza(*PAIR, "--json", "--config", config).stdout == first
    config.write_text(config.read_text("utf-8").replace('# volume = "0.01"', "volume = 0.01"), "utf-8")
    assert json.loads(plaza(*PAIR, "--json", "--config", config, "--ignore", "status").stdout)["matched"] == 11


@pytest.mark.parametrize(
    ("theirs", "config", "said"),
    [
        ("", "", "theirs.csv"),
        ("name,age\nAnn,30\n", "", "theirs.csv"),
        ([SHARE], "[reconcile]\nignor = []", "ignor"),
        ([SHARE], "[tolerance]\nvolume = -1", "tolerance.volume"),
    ],
)
def test_a_wrong_file_or_setting_is_status_2_and_no_result(tmp_path, theirs, config, said):
    files = write(tmp_path / "ours.csv", [SHARE]), write(tmp_path / "theirs.csv", theirs)
    done = plaza(*files, "--json", "--config", write(tmp_path / "config.toml", config))
    assert (done.returncode, done.stdout) == (2, "")
    assert said in done.stderr.splitlines()[-1]


def test_a_users_text_cannot_drive_the_terminal(tmp_path):
    theirs = write(tmp_path / "theirs.csv", [SHARE | {"issue_name": "\x1b[2J[red]X"}])
    assert "OILG ≠ \\u001b[2J[red]X" in plaza(write(tmp_path / "ours.csv", shares(1)), theirs, "--lang", "en").stdout


def as_russian_excel(path, columns, rows):
    """Semicolons, decimal commas, cp1251, day first, no zero before the hour and no seconds beside a date."""

    def saved(column, value):
        if column == "SYSTIME":
            return f"{value[8:10]}.{value[5:7]}.{value[:4]} {value[11:16].removeprefix('0')}"
        return value.removeprefix("0") if column == "TRADETIME" else str(value).replace(".", ",")

    with path.open("w", encoding="cp1251", newline="") as file:
        csv.writer(file, delimiter=";").writerows([columns, *(map(saved, columns, row) for row in rows)])
    return path


def test_the_real_tape_against_itself_as_russian_excel_saves_it(real, tmp_path):
    source = real / "iss-trades-GAZP-2024-02-16.json"
    tape = json.loads(source.read_text("utf-8"), parse_float=Decimal)["trades"]
    columns, rows = tape["columns"], tape["data"]
    result = compare(tmp_path, source, as_russian_excel(tmp_path / "excel.csv", columns, rows))
    assert (result["matched"], result["breaks"]) == (len(rows), [])

    rows[10][columns.index("QUANTITY")] *= 10
    rows[20][columns.index("VALUE")] += Decimal("0.01")
    rows[30][columns.index("BUYSELL")] = "BS".replace(rows[30][columns.index("BUYSELL")], "")
    result = compare(tmp_path, source, as_russian_excel(tmp_path / "excel.csv", columns, rows))
    planted = [(12, "lots_vs_pieces"), (22, "rounding"), (32, "side_flipped")]
    assert [found[2:] for found in outline(result)] == planted
