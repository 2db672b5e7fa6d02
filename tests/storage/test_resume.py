"""`plaza run --db`: every line gets its reply, and none is applied twice."""

import json
import random
import subprocess
import time

import pytest

from plaza_core.cli import run as run_command
from tests.storage.support import MARKET, PLAZA, faults, plaza, sql, write_lines
from tests.support import TUESDAY, cancel, order

TICK = {"msg": "Tick", "at": TUESDAY}
DAY = [TICK, *(order(price=f"9{n}.00") for n in range(7)), "{broken", order(price="0.001")]


@pytest.fixture(params=[3, 500], ids=["small commits", "one commit"])
def run(capsys, db, tmp_path, monkeypatch, request):
    monkeypatch.setattr(run_command, "_RECORDS_IN_A_COMMIT", request.param)

    def run_records(records, *more, name="day.jsonl"):
        return plaza(capsys, "run", write_lines(tmp_path / name, records), "--ref", MARKET, "--db", db, "--json", *more)

    return run_records


def orders_in(db):
    return sql(db, "SELECT count(*) FROM plaza_quote")[0][0]


def ids(ran):
    return [reply["id"] for reply in ran.replies if reply["id"]]


def test_the_same_records_get_the_same_replies_under_any_name_and_spelling(run, db):
    first = run(DAY)
    respelt = [dict(reversed(record.items())) if isinstance(record, dict) else record for record in DAY]
    for again in (run(DAY), run(DAY, name="copy.jsonl"), run(respelt)):
        assert (again.status, again.out) == (1, first.out)
        assert "stored replies: 10" in again.err
    assert (first.err, orders_in(db)) == ("", 7)


def test_a_file_that_has_grown_or_was_cut_short(run, db):
    run(DAY[:5])
    assert run([order(price="50.00")], name="between.jsonl").replies[0]["id"] == 5
    assert ids(run(DAY)) == ids(run(DAY)) == [1, 2, 3, 4, 6, 7, 8]
    assert (ids(run(DAY[:3])), orders_in(db)) == ([1, 2], 8)
    assert faults(db) == []


def test_a_file_whose_last_line_was_half_written(run, db):
    assert run([*DAY[:4], json.dumps(DAY[4])[:30]]).replies[-1]["reply_num"] == 6
    assert ids(run(DAY)) == ids(run(DAY)) == list(range(1, 8))


def test_again_applies_it_anew_and_resumes_in_its_turn(run, db):
    run(DAY)
    assert ids(run(DAY[:4], "--again")) == [8, 9, 10]
    assert ids(run(DAY)) == ids(run(DAY)) == list(range(8, 15))


def test_another_file_run_again_does_not_hide_this_one(run, db):
    run(DAY)
    run([TICK], "--again", name="tick.jsonl")
    assert (ids(run(DAY)), orders_in(db)) == (list(range(1, 8)), 7)


EDITS = {
    "a changed line": ([*DAY[:5], order(price="80.00"), *DAY[6:]], 6),
    "a mended line": ([*DAY[:8], order(price="80.00"), *DAY[9:]], 9),
    "a changed first line": ([TICK | {"at": "2026-03-03T12:00:00"}, *DAY[1:]], 1),
    "a line put in after a tick": ([TICK, order(price="80.00"), *DAY[1:]], 2),
    "lines taken off the start": (DAY[3:], 1),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_file_is_refused_and_nothing_is_applied(run, db, edit):
    records, line = EDITS[edit]
    run(DAY)
    ran = run(records)
    assert (ran.status, f"differs from it at line {line}." in ran.err, orders_in(db)) == (2, True, 7)
    assert ids(run(records, "--again"))[0] == 8


def test_another_file_may_share_a_harmless_start_and_a_name(run, db):
    start = [TICK, order(request_id="standing")]
    one, other = [*start, order(price="91.00"), order(price="92.00")], [*start, order(price="93.00")]
    assert [ids(run(records)) for records in (one, other, one, other)] == [[1, 2, 3], [1, 4]] * 2
    assert ids(run([order(price="94.00")])) == [5]


def test_files_whose_shared_start_is_longer_than_a_commit(run, db):
    start = [TICK, *(order(request_id=str(n), price="50.00") for n in range(4))]
    one, other = [*start, order(price="91.00")], [*start, order(price="92.00")]
    run(one)
    run(other, "--again", name="other.jsonl")
    assert [ids(run(records))[-1] for records in (one, other)] == [5, 6]
    assert orders_in(db) == 6


def test_equal_lines_of_one_file_are_each_applied(run, db):
    assert ids(run([TICK, order(), order()])) == [1, 2]
    assert ids(run([TICK, order(), order(), order()])) == [1, 2, 3]


def test_standard_input_resumes_as_a_file_does(capsys, sqlite, tmp_path):
    def piped(records):
        text = "".join(json.dumps(record) + "\n" for record in records)
        words = ["run", "-", "--ref", MARKET, "--db", sqlite, "--json"]
        done = subprocess.run([*PLAZA, *words], input=text, capture_output=True, text=True)
        return done.returncode, [json.loads(line)["id"] for line in done.stdout.splitlines()]

    assert piped(DAY[:3]) == (0, [0, 1, 2])
    other = write_lines(tmp_path / "other.jsonl", [TICK, DAY[5]])
    assert ids(plaza(capsys, "run", other, "--ref", MARKET, "--db", sqlite, "--json")) == [3]
    assert piped(DAY[:4]) == (0, [0, 1, 2, 4])
    assert piped([*DAY[:2], DAY[6]]) == (2, [0, 1])


def a_busy_day(chance, count):
    """Few records have an `at`, so most count on the time that the database has kept."""
    yield TICK
    for n in range(count):
        firm = chance.choice(["ALFA", "BETA", "GAMA"])
        if n % 400 == 399:
            yield {"msg": "Tick", "at": f"2026-03-{3 + n // 400:02}T11:30:00"}
        elif chance.random() < 0.2:
            yield cancel(chance.randint(1, n + 1), firm)
        else:
            yield order(firm, chance.choice("AB"), f"{chance.randint(98, 102)}.00", request_id=str(n) * (n % 2))


def test_a_run_killed_at_random_points_ends_as_an_unbroken_one(capsys, db, tmp_path):
    chance = random.Random(4)
    file = write_lines(tmp_path / "day.jsonl", a_busy_day(chance, 1500))
    words = ["run", file, "--ref", MARKET, "--json", "--lang", "en"]
    unbroken = plaza(capsys, *words, "--dump", tmp_path / "unbroken")
    small_commits = [*PLAZA[:2], f"import plaza_core.cli.run as r; r._RECORDS_IN_A_COMMIT = 7; {PLAZA[2]}"]
    kept = []
    for shown in sorted(chance.sample(range(1, 1000), 4)):
        with subprocess.Popen([*small_commits, *words, "--db", db], stdout=subprocess.PIPE, text=True) as process:
            seen = [process.stdout.readline() for _ in range(shown)]
            time.sleep(chance.random() / 200)
            process.kill()
        assert seen == unbroken.out.splitlines(keepends=True)[:shown]
        kept.append(sql(db, "SELECT count(*) FROM plaza_journal WHERE kind = 'message'")[0][0])
        assert kept[-1] >= shown
    assert kept[0] < 1500
    resumed = plaza(capsys, *words, "--db", db, "--dump", tmp_path / "resumed")
    assert (resumed.status, resumed.out) == (unbroken.status, unbroken.out)
    for table in (tmp_path / "unbroken").iterdir():
        assert table.read_bytes() == (tmp_path / "resumed" / table.name).read_bytes(), table.name
    assert faults(db) == []
