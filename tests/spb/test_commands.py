import json
import os
import signal
import subprocess
import sys

import pytest

from plaza_core.spb import encode
from tests import support
from tests.spb.rig import LOGIN, PASSWORD
from tests.spb.samples import CASES, DECODED, FRAMES, unknown_frame

PLAZA = [sys.executable, "-c", "from plaza_core.cli import main; main()"]
ENVIRONMENT = os.environ | {"LC_ALL": "C", "PLAZA_SPB_PASSWORD": PASSWORD}


def plaza(*words, data=b"", **variables):
    done = subprocess.run([*PLAZA, *map(str, words)], input=data, capture_output=True, env=ENVIRONMENT | variables)
    assert b"Traceback" not in done.stderr and PASSWORD.encode() not in done.stderr
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def lines(output):
    return [json.loads(line) for line in output.splitlines()]


@pytest.fixture(scope="module")
def address():
    command = [*PLAZA, "spb", "simulate", "--login", LOGIN]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=ENVIRONMENT) as simulator:
        yield simulator.stdout.readline().decode().strip()
        simulator.send_signal(signal.SIGTERM)


def test_decode_reproduces_the_given_form():
    status, output, notes = plaza("decode", "spb", CASES / "frames.bin")
    assert (status, lines(output), notes) == (0, DECODED, "")


def test_decode_keeps_what_came_before_a_bad_frame():
    status, output, notes = plaza("decode", "spb", "-", "--lang", "ru", data=unknown_frame() + FRAMES + FRAMES[:20])
    assert (status, lines(output)) == (2, DECODED)
    assert "9999" in notes and f"байт {15 + len(FRAMES)}: кадр оборван" in notes


def test_decode_escapes_controls_and_can_hide_passwords():
    data = encode("Login", {"password": PASSWORD}) + encode("Reject", {"message": "\x1b\x9b\u2028"})
    _, output, notes = plaza("decode", "spb", "-", data=data)
    assert PASSWORD in output and "--hide-passwords" in notes and r"\u001b\u009b\u2028" in output
    assert PASSWORD not in plaza("decode", "spb", "-", "--hide-passwords", data=data)[1]


def test_saved_files_feed_the_router_and_the_reconciler(address, tmp_path):
    assert address.startswith("127.0.0.1:")
    assert plaza("spb", "save", tmp_path, "--address", address, "--login", LOGIN, "--currency", "USD")[0] == 0
    route = {"issueID": 101, "issue_name": "ACME", "paycond": "S", "settl_pair": "C1", "at": support.TUESDAY}
    orders = "\n".join(json.dumps(support.order(**route, qty=qty)) for qty in (110, 100)).encode()
    _, output, _ = plaza("run", "-", "--ref", tmp_path / "ref", "--router", "--json", data=orders)
    assert [reply["reply_num"] for reply in lines(output)] == [244, 213]

    ours = tmp_path / "ours.csv"
    ours.write_text("Trade ID,Ticker,Side,Price,Quantity\n7001,ACME,buy,99.50,30\n7002,ACME,sell,100.26,20\n")
    status, output, _ = plaza("reconcile", ours, tmp_path / "trades.csv", "--json")
    result = json.loads(output)
    assert (status, result["matched"]) == (1, 1)
    assert [(found["id"], found["fields"]) for found in result["breaks"]] == [("7002", {"price": ["100.26", "100.25"]})]


@pytest.mark.parametrize(("password", "says"), [("wrong", "the login was refused"), ("", "PLAZA_SPB_PASSWORD")])
def test_save_writes_nothing_without_a_login(address, tmp_path, password, says):
    status, _, notes = plaza(
        "spb", "save", tmp_path, "--address", address, "--login", LOGIN, PLAZA_SPB_PASSWORD=password
    )
    assert (status, list(tmp_path.iterdir())) == (2, []) and says in notes
