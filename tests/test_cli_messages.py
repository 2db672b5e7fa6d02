"""`plaza check` and `plaza run`."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from plaza_core import PlazaError
from plaza_core.cli import build, printing
from plaza_core.views import COLUMNS

CASES = Path(__file__).parent / "cases"
MARKET = CASES / "market"
APP = build(("check", "run"))
PLAZA = [sys.executable, "-c", "from plaza_core.cli import main; main()"]
REPORT = json.loads((CASES / "trades" / "classic.jsonl").read_text("utf-8").splitlines()[0])["send"]
UNTIMED = {name: value for name, value in REPORT.items() if name != "at"}


@pytest.fixture
def plaza(tmp_path):
    def plaza(command, records, *words, ref=MARKET):
        path = tmp_path / "day"
        path.write_text(records if isinstance(records, str) else "\n".join(map(json.dumps, records)), "utf-8")
        words = [command, path, "--ref", ref, "--lang", "en", *words]
        return CliRunner().invoke(APP, list(map(str, words)), catch_exceptions=False)

    return plaza


def replies(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_run_applies_and_check_does_not(plaza):
    cancel = REPORT | {"msg_action": "D", "id": 1}
    ran, checked = (plaza(command, [REPORT, cancel], "--json") for command in ("run", "check"))
    assert (ran.exit_code, [(reply["line"], reply["status"]) for reply in replies(ran)]) == (
        0,
        [(1, "NEW"), (2, "DEL")],
    )
    assert (checked.exit_code, [reply["reply_num"] for reply in replies(checked)]) == (1, [290, 308])


def test_in_a_check_a_record_has_the_previous_ones_time(plaza):
    result = plaza("check", [REPORT, REPORT | {"at": "soon"}, UNTIMED], "--json")
    assert [reply["ok"] for reply in replies(result)] == [True, False, True]


def test_a_broken_line_is_one_refusal_and_the_file_goes_on(plaza):
    result = plaza("run", f'{json.dumps(REPORT)}\n\n{{"msg": "MsgTrade", \n{{"msg": "Tick"}}\n', "--json")
    assert [(reply["line"], reply["reply_num"]) for reply in replies(result)] == [(1, 290), (3, 6), (4, 0)]


def test_a_table_gets_the_replies_that_its_json_gets(plaza):
    records = [REPORT, REPORT | {"volume": "1.5"}]
    rows = [";".join(REPORT), *(";".join(str(value).replace(".", ",") for value in row.values()) for row in records)]
    from_table, from_json = replies(plaza("run", "\n".join(rows), "--json")), replies(plaza("run", records, "--json"))
    assert from_table == [reply | {"line": reply["line"] + 1} for reply in from_json]


def test_a_person_gets_each_refusal_and_a_summary(plaza):
    lines = plaza("run", [REPORT | {"volume": "1.50"}, REPORT], "--lang", "ru").stdout.splitlines()
    assert lines[1].split()[:5] == ["1", "302", "volume", "1.50", REPORT["volume"]]
    assert [line.split()[:2] for line in lines[4:6]] == [["302", "1"], ["290", "1"]]
    assert lines[-1] == "Записей: 2, принято: 1, отклонено: 1"


@pytest.mark.parametrize("words", [[], ["--json"]])
def test_a_users_text_cannot_command_the_terminal(plaza, words):
    output = plaza("check", '{"[red]\\u001b[2J\\u2028": 1, "[red]\\u001b[2J\\u2028": 2}', *words).stdout
    assert "[red]" in output and "\x1b" not in output and "\u2028" not in output


def test_a_dump_has_every_table_and_no_formula(plaza, tmp_path):
    plaza("run", [REPORT | {"memo": "=1+1"}], "--dump", tmp_path / "dump")
    assert {path.stem for path in (tmp_path / "dump").iterdir()} == set(COLUMNS)
    with open(tmp_path / "dump" / "Trade.csv", encoding="utf-8-sig", newline="") as file:
        (trade,) = csv.DictReader(file)
    assert (trade["status"], trade["volume"], trade["init_memo"]) == ("1", REPORT["volume"], "'=1+1")


def test_a_dump_never_replaces_the_reference_data(plaza, tmp_path):
    market = shutil.copytree(MARKET, tmp_path / "market")
    with pytest.raises(PlazaError, match="would overwrite"):
        plaza("run", [REPORT], "--dump", market, ref=market)


def test_a_report_and_a_config_are_written(plaza, tmp_path):
    plaza("check", "msg;Цена\nMsgOrder;1,5\n", "--report", tmp_path / "out.html", "--config", tmp_path / "day.toml")
    assert "msg_action" in (tmp_path / "out.html").read_text("utf-8")
    assert 'price = "Цена"' in (tmp_path / "day.toml").read_text("utf-8")


def test_long_work_shows_progress(plaza, monkeypatch):
    ticks = iter(range(0, 10_000, 10))
    monkeypatch.setattr(printing, "monotonic", lambda: next(ticks))
    assert "Records so far: 64 (" in plaza("check", [{"msg": "Tick"}] * 100, "--json").stderr


@pytest.mark.parametrize(
    ("command", "lines"), [("check", ['{"msg": "Tick"}', "{"]), ("run", ["msg;at\nTick;03.03.2026", "Tock;"])]
)
def test_each_line_of_standard_input_is_answered_before_the_next_is_sent(command, lines):
    words = [*PLAZA, command, "-", "--ref", MARKET, "--json"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        codes = []
        for line in lines:
            print(line, file=process.stdin, flush=True)
            codes.append(json.loads(process.stdout.readline())["reply_num"])
    assert (codes, process.returncode) == ([0, 6], 1)


def test_an_empty_file_is_exit_2_with_its_cause():
    done = subprocess.run(
        [*PLAZA, "run", "-", "--ref", MARKET, "--lang", "en"], input="", capture_output=True, text=True
    )
    assert (done.returncode, done.stdout, done.stderr) == (2, "", "plaza: stdin is empty\n")
