"""What is no error, but would baffle a user who was not told."""

import json
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from plaza_core.cli.run import app
from plaza_core.reference import read_reference

MARKET = Path(__file__).parents[1] / "cases/market"


def notes_on(folder):
    notes = []
    read_reference(folder, note=lambda note: notes.append(note.say("en")))
    return notes


@pytest.mark.parametrize(
    ("table", "row", "said"),
    [
        ("Asset", "ALFA.,G1,M,RUR,,5", "row 20, column firm_name: ALFA. is not in the table Firm"),
        ("Asset", "ALFA,G9,M,RUR,,5", "column settl_pair: G9 is not in the table SettlPair"),
        ("Asset", "ALFA,G1,I,OIL,,5", "column name: OIL is not in the table Issue"),
        ("SettlPair", "BETTA,G1,GTS,RUR,Y,Y,Y", "column firm_name: BETTA is not in the table Firm"),
        ("IsCode", "OIL,RF0000000102", "column issue_name: OIL is not in the table Issue"),
        ("Bond", "66,2026-03-13,1", "column issueID: 66 is not in the table Issue"),
    ],
)
def test_a_reference_row_that_names_a_stranger(tmp_path, table, row, said):
    folder = shutil.copytree(MARKET, tmp_path / "market", copy_function=shutil.copyfile)
    assert notes_on(folder) == []
    with (folder / f"{table}.csv").open("a") as file:
        print(row, file=file)
    (note,) = notes_on(folder)
    assert said in note


@pytest.mark.parametrize(
    ("times", "count"), [(["11:00:00", "10:00:00", "09:00:00"], 1), (["11:00:00", "08:00:00Z", "12:00:00"], 0)]
)
def test_run_tells_once_of_records_from_the_past(tmp_path, times, count):
    path = tmp_path / "day.jsonl"
    path.write_text("".join(json.dumps({"msg": "Resume", "at": f"2026-03-03T{time}"}) + "\n" for time in times))
    result = CliRunner().invoke(app, [str(path), "--ref", str(MARKET), "--lang", "en"])
    assert result.exit_code == 0
    assert result.stderr.count("never goes back") == result.stderr.count("Line 2 is dated") == count
