"""Plaza II files through the commands."""

import json

import openpyxl
import pytest
from typer.testing import CliRunner

from plaza_core import PlazaError
from plaza_core.cli import build
from tests.moex.dumps import FIGURES, FX_TAPE, INFO, OFZ, SBER, TAPE, line, write_dump, write_lines

ORDER = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": "B", "PRICE": "271.35", "QUANTITY": 10}


def plaza(command, *arguments):
    words = [command, *map(str, arguments), "--lang", "en", "--json"]
    result = CliRunner().invoke(build((command,)), words, catch_exceptions=False)
    return result.exit_code, [json.loads(text) for text in result.stdout.splitlines()], result.stderr


def trade(number, lots=1, **cells):
    when = {"TRADETIME": "2024/02/15 10:00:01.250", "SETTLEDATE": "2024/02/16 00:00:00.000"}
    terms = {"SECBOARD": "TQBR", "SECCODE": "SBER", "PRICE": "270.00", "QUANTITY": lots, "VALUE": f"{2700 * lots}.00"}
    return {"TRADENO": 9618274000 + number, **when, **terms, "BUYSELL": "B", **cells}


# Live at the end: trade 2 with 5 lots, and trade 3.
TAPE_ROWS = [
    line(TAPE, "ALL_TRADES", 1, 1, **trade(1)),
    line(TAPE, "ALL_TRADES", 2, 4, **trade(2, 5)),
    line(TAPE, "ALL_TRADES", 2, 2, **trade(2, VALUE="1.00")),
    line(TAPE, "ALL_TRADES", 3, 3, **trade(3)),
    line(TAPE, "ALL_TRADES", 3, 3, **trade(3)),
    line(TAPE, "ALL_TRADES", 1, 5, 1),
]


def without_names(rows):
    return [{name: cell for name, cell in row.items() if name not in ("stream", "table")} for row in rows]


def write_workbook(path, **tables):
    book = openpyxl.Workbook()
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for cells in (list(rows[0]), *(list(row.values()) for row in rows)):
            sheet.append(cells)
    book.save(path)
    return path


@pytest.fixture
def ref(tmp_path):
    write_dump(tmp_path / "ref" / "SECURITIES.csv", [SBER, OFZ])
    settlements = [("2024-02-16", "1.75"), ("2024-02-19", "2.34")]
    rows = [{"SECBOARD": "TQOB", "SECCODE": "SU00001", "SETTLEDATE": d, "ACCRUEDINT": a} for d, a in settlements]
    return write_dump(tmp_path / "ref" / "SEC_SETTLECODE.csv", rows).parent


@pytest.fixture(params=["stream", "dump", "workbook"])
def tape(request, tmp_path):
    """A file, and the numbers of its live rows."""
    if request.param == "dump":
        return write_dump(tmp_path / "ALL_TRADES.csv", without_names(TAPE_ROWS), delimiter=";"), [3, 5]
    if request.param == "workbook":
        return write_workbook(tmp_path / "day.xlsx", SECURITIES=[SBER], ALL_TRADES=without_names(TAPE_ROWS)), [3, 5]
    others = [line(FIGURES, "COMMON", n, n, SECCODE="SBER", QTY=1, VALUE="1", LAST="1") for n in range(1, 301)]
    return write_lines(tmp_path / "day.jsonl", others + TAPE_ROWS), [302, 304]


@pytest.mark.parametrize("command", [["check"], ["run"], ["run", "--router"]])
@pytest.mark.parametrize("form", ["folder", "file", "workbook", "stream"])
def test_orders_are_checked_against_each_form_of_the_tables(command, form, ref, tmp_path):
    paths = {
        "folder": ref,
        "file": ref / "SECURITIES.csv",
        "workbook": write_workbook(tmp_path / "ref.xlsx", SECURITIES=[SBER]),
        "stream": write_lines(tmp_path / "ref.jsonl", [*TAPE_ROWS, line(INFO, "SECURITIES", 1, 1, **SBER)]),
    }
    orders = write_lines(tmp_path / "orders.jsonl", [ORDER, ORDER | {"PRICE": 271.355}, ORDER | {"SECCODE": "GAZP"}])
    status, replies, _ = plaza(*command, orders, "--ref", paths[form])
    assert (status, [reply["reply_num"] for reply in replies]) == (1, [0, 11167, 11129])


def test_an_audit_counts_each_live_trade_once(tape, ref):
    status, rows, notes = plaza("audit", tape[0], "--ref", ref)
    assert (status, [row["line"] for row in rows]) == (0, tape[1])
    assert [row["id"] for row in rows] == ["9618274002", "9618274003"]
    assert "4 repeated, replaced or deleted" in " ".join(notes.split())


def test_an_audit_recomputes_value_and_accrued_interest(ref, tmp_path):
    bond = trade(1, 10, SECBOARD="TQOB", SECCODE="SU00001", PRICE="98.5", VALUE="9850.00", ACCRUEDINT="17.5")
    later = bond | {"TRADENO": 2, "SETTLEDATE": "2024-02-19", "ACCRUEDINT": "23.4"}
    rows = [bond, later, bond | {"TRADENO": 3, "ACCRUEDINT": "1.75"}, trade(4, VALUE="270.00", ACCRUEDINT="0")]
    status, judged, _ = plaza("audit", write_dump(tmp_path / "ALL_TRADES.csv", rows), "--ref", ref)
    found = [[(fault["reply_num"], fault["expected"]) for fault in row["violations"]] for row in judged]
    assert (status, found) == (1, [[], [], [(408, "17.50")], [(302, "2700.00")]])


def test_reconciliation_sees_only_live_trades(tape, ref, tmp_path):
    booked = [(1, 1), (2, 5), (3, 1)]
    rows = [{"id": 9618274000 + n, "issue_name": "SBER", "price": "270", "lots": lots} for n, lots in booked]
    status, (result,), _ = plaza("reconcile", write_dump(tmp_path / "ours.csv", rows), tape[0], "--ref", ref)
    assert (status, result["theirs"], result["matched"]) == (1, 2, 2)
    assert [(found["kind"], found["id"]) for found in result["breaks"]] == [("only_ours", "9618274001")]


@pytest.mark.parametrize("numbered", [True, False])
def test_a_large_dump_is_replicated_too(numbered, tmp_path):
    trades = [trade(n) for n in range(2500)]
    rows = [{"replID": n, "replRev": n} if numbered else {} for n in range(2500)]
    rows = [own | {"replAct": int(n == 7)} | trades[n] for n, own in enumerate(rows)]
    ours, theirs = write_dump(tmp_path / "ours.csv", trades), write_dump(tmp_path / "ALL_TRADES.csv", rows)
    _, (result,), _ = plaza("reconcile", ours, theirs)
    assert (result["matched"], [found["id"] for found in result["breaks"]]) == (2499, ["9618274007"])


def test_the_markets_rows_are_numbered_apart_and_a_broken_row_is_reported(tmp_path):
    rows = [
        line(TAPE, "ALL_TRADES", 1, 1, **trade(1)),
        line(FX_TAPE, "ALL_TRADES", 1, 1, **trade(2)),
        line(TAPE, "ALL_TRADES", 3, "late", **trade(3)),
        "cut sho",
    ]
    status, judged, _ = plaza("audit", write_lines(tmp_path / "day.jsonl", rows))
    assert (status, [row["ok"] for row in judged]) == (1, [True, True, False, False])
    assert "replRev" in judged[2]["msg"]


def test_a_bad_dump_stops_the_command_with_its_place(tmp_path):
    dump = write_dump(tmp_path / "SECURITIES.csv", [SBER | {"MINSTEP": "fine"}])
    with pytest.raises(PlazaError, match="row 2: column MINSTEP: fine is not a number"):
        plaza("check", write_lines(tmp_path / "orders.jsonl", [ORDER]), "--ref", dump)
