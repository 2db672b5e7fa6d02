"""`plaza serve` and `plaza token` as processes, on the real clock. The messages sent are good at any hour."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest

from plaza_core.storage.tokens import Tokens
from tests.server.rig import Client, error_of, limit
from tests.support import CASES

PLAZA = str(Path(sys.executable).with_name("plaza"))
OUTPUT = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "env": os.environ | {"LC_ALL": "C.UTF-8"}}


@pytest.fixture
def db(tmp_path):
    return str(tmp_path / "venue.db")


@pytest.fixture
def serve(db):
    with ExitStack() as stack:

        def started(*options, port=0):
            command = [PLAZA, "serve", "--ref", CASES / "market", "--db", db, "--port", str(port), *options]
            process = stack.enter_context(subprocess.Popen(command, **OUTPUT))
            stack.callback(process.kill)
            return process

        yield started


def token(db, *words):
    return subprocess.run([PLAZA, "token", *words, "--db", db], **OUTPUT)


def url_of(process):
    url = process.stdout.readline().strip()
    assert url.startswith("http://127.0.0.1:"), process.stderr.read()
    return url


def test_a_first_start_from_no_token_to_a_clean_stop_with_a_stream_open(serve, db):
    server = serve()
    url = url_of(server)
    secret = token(db, "add", "--firm", "ALFA", "--label", "desk [red]").stdout.strip()
    with Client(url, secret) as alfa:
        alfa.accepted(limit())
        listed = json.loads(token(db, "list", "--json").stdout)
        assert (listed["firm"], listed["label"], listed["revoked"]) == ("ALFA", "desk [red]", None)
        assert token(db, "revoke", listed["id"]).returncode == 0
        assert error_of(alfa.post("/submit", json=limit())) == (401, "unauthorized")
    with Client(url, token(db, "add", "--operator").stdout.strip()) as operator, operator.events() as events:
        server.send_signal(signal.SIGTERM)
        assert list(events) == []
    notes = server.communicate(timeout=30)[1].splitlines()
    assert server.returncode == 0
    assert f"plaza token add --db {db} --firm" in notes[1] and notes[2:] == ["Stopped"]
    assert not any(secret.encode() in path.read_bytes() for path in Path(db).parent.iterdir())


def test_a_standby_takes_over_from_a_killed_server_and_the_stream_resumes(serve, db):
    with Tokens(db, create=True) as tokens:
        secret = tokens.add("ALFA")[1]
    first = serve()
    url = url_of(first)
    second, standby = serve(), serve("--standby", port=url.rpartition(":")[2])
    assert second.wait(60) == 2 and "Traceback" not in second.stderr.read()
    assert "Standing by" in standby.stderr.readline()
    sent = [limit(total=str(total)) | {"request_id": f"r-{total}"} for total in (1, 2, 3)]
    with Client(url, secret) as alfa, alfa.events() as events:
        replies = alfa.send_to("/batch", sent)
        seen = next(events)
        first.kill()
        with pytest.raises(httpx.TransportError):
            list(events)
    with Client(url_of(standby), secret) as alfa, alfa.events({"Last-Event-ID": str(seen["seq"])}) as events:
        assert alfa.send_to("/batch", sent) == replies
        alfa.accepted(limit(total="4"))
        assert [next(events)["changes"][0]["row"]["total_vol"] for _ in range(3)] == ["2", "3", "4"]
    assert subprocess.run([PLAZA, "verify", "--db", db], **OUTPUT).returncode == 0


def test_a_waiting_standby_stops_when_told(serve, rig):
    standby = serve("--standby")
    assert "Standing by" in standby.stderr.readline()
    standby.terminate()
    assert (standby.communicate(timeout=30), standby.returncode) == (("", ""), 0)


def test_a_taken_port_is_named_before_a_database_is_made(serve, db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        server = serve(port=port)
        assert f"port {port}" in server.communicate(timeout=60)[1]
    assert (server.returncode, Path(db).exists()) == (2, False)


@pytest.mark.parametrize("words", [["add"], ["add", "--firm", " "], ["add", "--firm", "A", "--operator"], ["list"]])
def test_a_mistaken_token_command_makes_nothing(db, words):
    done = token(db, *words)
    assert (done.returncode, done.stdout, done.stderr[:7], Path(db).exists()) == (2, "", "plaza: ", False)


def test_the_commands_load_no_web_library_until_they_run():
    code = "import sys, plaza_core.cli.serve, plaza_core.cli.token; print({'fastapi', 'uvicorn'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], **OUTPUT).stdout == "set()\n"
