import random
from datetime import datetime, time
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from messages_catalog.moex.schema import TABLES
from plaza_core.errors import PlazaError
from plaza_core.moex import Replica, row_type
from tests.moex.dumps import FX_INFO, FX_TAPE, INFO, SBER, TAPE, line, write_dump, write_lines


def trade(row_id, revision, action=0, **cells):
    return line(TAPE, "ALL_TRADES", row_id, revision, action, **cells)


def quantities(replica):
    return {row.replID: row.QUANTITY for row in replica.rows(TAPE, "ALL_TRADES")}


def test_only_a_later_revision_changes_a_row():
    replica = Replica()
    sent = [trade(1, 5, QUANTITY=1), trade(1, 5, QUANTITY=2), trade(1, 4, QUANTITY=3), trade(1, 4, 1), trade(2, 3)]
    assert [replica.apply(row) for row in sent] == [True, False, False, False, True]
    assert quantities(replica) == {1: 1, 2: None}
    assert replica.revision(TAPE, "ALL_TRADES") == 5


@pytest.mark.parametrize("action", [1, -1, 2**62])
def test_a_deleted_row_comes_back_only_at_a_later_revision(action):
    replica = Replica()
    replica.apply(trade(1, 7, action, PRICE="the cells of a deletion are not read"))
    assert not replica.apply(trade(1, 6, QUANTITY=1))
    assert (quantities(replica), replica.revision(TAPE, "ALL_TRADES")) == ({}, 7)
    assert replica.apply(trade(1, 8, QUANTITY=2))
    assert quantities(replica) == {1: 2}


def test_a_change_replaces_the_whole_row():
    replica = Replica()
    replica.apply(trade(1, 1, QUANTITY=1, PRICE="2"))
    replica.apply({"replid": 1, "replrev": 2, "quantity": 3}, stream=TAPE, table="ALL_TRADES")
    assert replica.rows(TAPE, "ALL_TRADES") == [row_type(TAPE, "ALL_TRADES")(replID=1, replRev=2, QUANTITY=3)]


def test_streams_are_numbered_and_cleared_apart():
    replica = Replica()
    replica.apply(trade(1, 9))
    assert replica.apply(line(FX_TAPE, "ALL_TRADES", 1, 2))
    replica.clear(TAPE)
    assert [replica.revision(stream, "ALL_TRADES") for stream in (TAPE, FX_TAPE)] == [0, 2]
    assert replica.apply(trade(1, 1))


@given(st.lists(st.tuples(st.integers(1, 6), st.booleans()), min_size=1, max_size=30), st.integers(0, 10**6))
def test_repeats_disorder_and_a_restart_do_no_harm(tmp_path_factory, changes, seed):
    history = [trade(key, n, int(gone), QUANTITY=n) for n, (key, gone) in enumerate(changes, 1)]
    last = {row["replID"]: row for row in history}
    chance = random.Random(seed)
    sent = history + chance.choices(history, k=len(history))
    chance.shuffle(sent)
    cut, state = chance.randint(0, len(sent)), tmp_path_factory.mktemp("replica") / "state.jsonl"
    before, after = Replica(), Replica()
    for row in sent[:cut]:
        before.apply(row)
    before.save(state)
    after.read(state)
    assert after.revision(TAPE, "ALL_TRADES") == max((row["replRev"] for row in sent[:cut]), default=0)
    for row in sent[cut:]:
        after.apply(row)
    assert quantities(after) == {key: row["QUANTITY"] for key, row in last.items() if not row["replAct"]}


def widest(column):
    kind, size = column.type[0], column.type[1:]
    if kind == "d":
        digits, places = map(int, size.split("."))
        return Decimal((1, (9,) * digits, -places))
    if kind in "ci":
        return "я" * int(size) if kind == "c" else 2 ** (8 * int(size) - 1) - 1
    if kind == "f":
        return Decimal("0.000000123456789012345678")
    return time(9, 59, 56, 1000) if "TIME" in column.name else datetime(2024, 2, 16)


@pytest.mark.parametrize("table", TABLES, ids=lambda table: f"{table.stream}.{table.name}")
def test_every_table_survives_a_dump_and_a_restart(table, tmp_path):
    cells = {name: widest(column) for name, column in table.columns.items()} | {"replAct": 0}
    dumped, restarted = Replica(), Replica()
    assert dumped.read(write_dump(tmp_path / table.stream / f"{table.name}.csv", [cells]).parents[1]) == 1
    dumped.save(tmp_path / "state.jsonl")
    restarted.read(tmp_path / "state.jsonl")
    assert [dict(row) for row in restarted.rows(table.stream, table.name)] == [cells]


def test_a_dump_without_replication_fields_read_twice_doubles_nothing(tmp_path):
    replica, dump = Replica(), write_dump(tmp_path / "SECURITIES.csv", [SBER, SBER | {"SECCODE": "GAZP"}])
    assert [replica.read(dump), replica.read(dump)] == [2, 0]
    assert [row.SECCODE for row in replica.rows(INFO, "SECURITIES")] == ["SBER", "GAZP"]


def test_a_dumps_columns_tell_its_market(tmp_path):
    replica = Replica()
    replica.read(write_dump(tmp_path / "securities_2024-02-16.csv", [SBER | {"SECTORID": "CURR"}]))
    assert [len(replica.rows(stream, "SECURITIES")) for stream in (INFO, FX_INFO)] == [0, 1]


def test_a_workbook_has_a_sheet_for_each_table(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Exported on Friday"])
    for title, row in {"SECURITIES": SBER | {"MINSTEP": 0.01, "SECTYPE": 1}, "TESYSTIME": {"TIME": time(10)}}.items():
        sheet = book.create_sheet(title)
        sheet.append(["replID", *row])
        sheet.append([1, *row.values()])
    book.save(tmp_path / "day.xlsx")
    replica = Replica()
    replica.read(tmp_path / "day.xlsx")
    (security,), (clock,) = replica.rows(INFO, "SECURITIES"), replica.rows(INFO, "TESYSTIME")
    assert (Decimal("0.01"), "1", time(10)) == (security.MINSTEP, security.SECTYPE, clock.TIME)


@pytest.mark.parametrize(
    ("bad", "said"),
    [
        (trade(2, 2, PRICE="dear"), "column PRICE: dear is not a number"),
        (trade(2, "2.5"), "column replRev: 2.5 is not a whole number"),
        (trade(2, 2) | {"table": "ALLTRADES"}, "no table 'ALLTRADES'. It has: ALL_TRADES"),
        (trade(2, 2) | {"stream": None}, "has no stream ''"),
        ([], "must be a JSON object"),
    ],
)
def test_a_bad_row_is_named_and_those_before_it_stay(bad, said, tmp_path):
    replica = Replica()
    with pytest.raises(PlazaError, match=f"rows.jsonl, row 2: .*{said}"):
        replica.read(write_lines(tmp_path / "rows.jsonl", [trade(1, 1, QUANTITY=4), bad]))
    assert (quantities(replica), replica.revision(TAPE, "ALL_TRADES")) == ({1: 4}, 1)


def test_a_callbacks_bad_row_is_named_and_may_be_sent_again():
    replica = Replica()
    with pytest.raises(PlazaError, match="ALL_TRADES, replID 3: column QUANTITY"):
        replica.apply(trade(3, 1, QUANTITY="ten"))
    assert replica.apply(trade(3, 1, QUANTITY=10))


def test_a_wrong_file_and_a_wrong_place_to_save_are_errors(tmp_path):
    with pytest.raises(PlazaError, match="holds no Plaza II table"):
        Replica().read(write_dump(tmp_path / "people.csv", [{"name": "Ann", "age": 30}]))
    with pytest.raises(PlazaError, match="no such file"):
        Replica().read(tmp_path / "absent.jsonl")
    with pytest.raises(PlazaError, match="cannot be written"):
        Replica().save(tmp_path / "absent" / "state.jsonl")
