import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from plaza_core import PlazaError
from plaza_core.cli import build

CASES = Path(__file__).parent / "cases"
MARKET = CASES / "market"
APP = build(("audit", "run"))
SHARE = {"id": 7, "issue_name": "OILG", "price": "100.05", "qty": 20, "volume": "2001.00"}
DATES = {"trade_date": "2026-03-03", "delivery_date": "2026-03-04"}
BOND = {"issue_name": "UAB1", "price": "98.5", "qty": 10, "nkd_1": "41.11", "volume": "10261.10", **DATES}
REPO = BOND | {"type_ext": "P", "repo_action": 5, "rate": "14.5", "price": "98.765", "qty": 100, "volume": "98765"}
REPO |= {"nkd_1": 0, "delivery_date": "2026-03-13", "new_price": "99.15735"}
SECURITIES = """\
SECID;BOARDID;LOTSIZE;MINSTEP;FACEVALUE;FACEVALUEONSETTLEDATE;FACEUNIT;CURRENCYID;ACCRUEDINT;SETTLEDATE
RU01;TQCB;1;0.01;1000;750;SUR;SUR;8.39;2024-02-16
XS01;TQCB;1;0.01;1000;;USD;SUR;471.787056;2024-02-16
"""
TAPE = "TRADENO,TRADETIME,SECBOARD,SECCODE,PRICE,QUANTITY,VALUE,ACCRUEDINT,SETTLEDATE\n"


def run(*words):
    return CliRunner().invoke(APP, [*map(str, words), "--lang", "en"], catch_exceptions=False)


@pytest.fixture
def audit(tmp_path):
    """The replies to a file, or to its text, or to its rows."""

    def audit(content, ref=MARKET):
        path = content if isinstance(content, Path) else tmp_path / "trades"
        if path is not content:
            path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        result = run("audit", path, "--json", *(["--ref", ref] if ref else []))
        replies = [json.loads(line) for line in result.stdout.splitlines()]
        assert result.exit_code == (not all(reply["ok"] for reply in replies))
        audit.notes = result.stderr
        return replies

    return audit


def faults(reply):
    return [(fault["reply_num"], fault["field"], fault["expected"]) for fault in reply["violations"]]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (SHARE, []),
        (BOND, []),
        (REPO, []),
        (SHARE | {"qty": -20, "volume": "-2001"}, []),
        (SHARE | {"volume": "2001.01"}, [(302, "volume", "2001.00")]),
        (SHARE | {"payment_currency": "USD"}, [(302, "volume", "65.67")]),
        (SHARE | {"payment_currency": "CHF"}, [(310, "payment_currency", "RUR, UAH, USD")]),
        (SHARE | {"price": "100.055", "volume": "2001.10"}, [(225, "price", "100.05, 100.06")]),
        (SHARE | {"qty": 2, "volume": "200.10"}, [(239, "qty", "10")]),
        (SHARE | {"lots": 3}, [(239, "qty", "30")]),
        (SHARE | {"qty": 0}, [(301, "qty", None)]),
        (SHARE | {"volume": None}, [(27, "volume", None)]),
        (SHARE | {"price": "n/a"}, [(27, "price", None)]),
        (SHARE | {"issue_name": "NONE"}, [(159, "issue_name", None)]),
        (SHARE | {"issueID": 1}, [(160, "issue_name", "OILC")]),
        (SHARE | DATES | {"delivery_date": "2026-03-02"}, [(303, "delivery_date", "2026-03-03")]),
        (SHARE | DATES | {"delivery_date": "2026-03-09"}, [(307, "delivery_date", "2026-03-10")]),
        (SHARE | DATES | {"trade_date": "2026-03-01"}, [(419, "trade_date", "2026-03-02")]),
        (SHARE | DATES | {"dcc": "DCC"}, [(440, "delivery_date", "2026-03-06")]),
        (SHARE | DATES | {"dcc": "GTS", "trade_time": "12:00"}, [(440, "delivery_date", "2026-03-03")]),
        (SHARE | DATES | {"dcc": "GTS", "trade_time": "17:00Z"}, []),
        (SHARE | DATES | {"dcc": "", "delivery_date": "2026-06-01"}, [(304, "delivery_date", "2026-04-14")]),
        (BOND | {"volume": "9850.00"}, [(302, "volume", "10261.10")]),
        (BOND | {"nkd_1": "41.50", "volume": "10265.00"}, [(408, "nkd_1", "41.11")]),
        (BOND | {"delivery_date": "2027-03-04"}, [(407, "nkd_1", None)]),
        (REPO | {"new_price": "99.15"}, [(357, "new_price", "99.15735")]),
        (REPO | {"repo_action": 1}, [(357, "new_price", "98.37265")]),
    ],
)
def test_each_fault_is_found_once_with_the_right_value(audit, row, expected):
    (reply,) = audit([row])
    assert faults(reply) == expected
    assert expected or not reply["unchecked"]


@pytest.mark.parametrize("case", ["trades/classic", "trades/nbu", "trades/otc", "trades/pseudo-repo", "markets/repo"])
def test_what_the_engine_booked_passes_its_audit(audit, tmp_path, case):
    lines = map(json.loads, (CASES / f"{case}.jsonl").read_text("utf-8").splitlines())
    (tmp_path / "day.json").write_text(json.dumps([line["send"] for line in lines if "send" in line]))
    run("run", tmp_path / "day.json", "--ref", MARKET, "--dump", tmp_path / "dump")
    assert {(reply["ok"], *reply["unchecked"]) for reply in audit(tmp_path / "dump" / "Trade.csv")} == {(True,)}


def test_messages_carry_their_day_and_other_messages_are_named_unchecked(audit):
    report = SHARE | {"msg": "MsgTrade", "msg_action": "N", "delivery_date": "2026-03-02"}
    tick, late = audit([{"msg": "Tick", "at": "2026-03-02T23:30:00Z"}, report])
    assert tick["unchecked"] == ["not_trade"]
    assert faults(late) == [(303, "delivery_date", "2026-03-03")]


def test_without_reference_data_what_is_not_checked_is_said(audit):
    amortised = BOND | {"volume": "7798.60"}
    share, wrong, bond = audit([SHARE, SHARE | {"volume": "20010"}, amortised], ref=None)
    assert (share["ok"], share["id"], share["unchecked"]) == (True, "7", ["price_step", "lot"])
    assert faults(wrong) == [(302, "volume", "2001.00")]
    assert bond["ok"] and {"volume", "nkd_1"} <= set(bond["unchecked"]) and "not checked" in bond["msg"]
    assert "Not checked: volume, rows: 1" in audit.notes and "--ref" in audit.notes


def test_a_file_in_which_nothing_can_be_checked_does_not_pass(audit):
    with pytest.raises(PlazaError, match="no row could be checked"):
        audit("id,price,qty\n1,2,3\n", ref=None)


def test_the_exchanges_bonds_count_on_the_settlement_dates_face_without_nkd(audit, tmp_path):
    (tmp_path / "bonds.csv").write_text(SECURITIES)
    rows = [
        "1,2024-02-15 10:00:00,TQCB,RU01,97.68,10,7326.00,83.90,2024-02-16",
        "2,2024-02-15 10:00:00,TQCB,RU01,97.68,10,9768.00,8.39,2024-02-16",
        "3,2024-02-15 10:00:00,TQCB,XS01,90,2,164536.20,943.57,2024-02-16",
        "4,2024-02-15 10:00:00,TQOB,RU01,97.68,10,7326.00,83.90,2024-02-16",
    ]
    right, wrong, foreign, elsewhere = audit(TAPE + "\n".join(rows), tmp_path / "bonds.csv")
    assert (right["ok"], right["unchecked"]) == (True, [])
    assert faults(wrong) == [(408, "nkd_1", "83.90"), (302, "volume", "7326.00")]
    assert (foreign["ok"], foreign["unchecked"]) == (True, ["volume"])
    assert elsewhere["reply_num"] == 159


@pytest.mark.parametrize(("in_lots", "passed"), [(5, [1, 1, 1, 1, 1, 0]), (1, [0, 1, 1, 1, 1, 1])])
def test_where_a_heading_names_no_unit_most_rows_decide(audit, in_lots, passed):
    rows = ["OILG;100;2;2000"] * in_lots + ["OILG;100;20;2000"] * (6 - in_lots)
    assert [reply["ok"] for reply in audit("Бумага;Цена;Количество;Сумма\n" + "\n".join(rows))] == passed
    assert ("taken as lots" in audit.notes) == (in_lots == 5)


@pytest.mark.parametrize("with_reference", [True, False])
def test_one_changed_kopeck_in_the_real_tape_fails_only_its_row(audit, real, with_reference):
    tape = json.loads((real / "iss-trades-GAZP-2024-02-16.json").read_text("utf-8"))
    row = tape["trades"]["data"][1234]
    row[6] = round(row[6] + 0.01, 2)
    replies = audit(tape, real / "iss-shares-2024-02-15.json" if with_reference else None)
    assert len(replies) == 5000
    assert [(reply["line"], reply["id"], reply["reply_num"]) for reply in replies if not reply["ok"]] == [
        (1235, str(row[0]), 302)
    ]


def test_the_real_reports_fail_where_they_were_spoiled(audit, real):
    lines = [json.loads(line) for line in (real / "reports" / "bonds.jsonl").read_text("utf-8").splitlines()]
    replies = audit([line["send"] for line in lines], real / "market")
    assert [reply["ok"] for reply in replies] == [line["expect"]["ok"] for line in lines]
