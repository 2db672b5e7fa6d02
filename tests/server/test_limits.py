"""Bodies that are broken or too large, and callers that are too fast."""

import json
import socket

from plaza_core.server import limits
from plaza_core.server.limits import Allowance
from tests.server.rig import error_of, halt
from tests.support import order

TICK = {"msg": "Tick"}


def test_a_body_that_is_no_message_is_a_400_and_is_not_journalled(rig):
    seq = rig.alfa.seq()
    bodies = {
        b"": "not valid JSON",
        b'{"msg": "Tick",}': "not valid JSON",
        b'{"msg": "Tick"} {"msg": "Tick"}': "character 16",
        b'{"msg": "Halt", "firm_name": "ALFA", "firm_name": "BETA"}': "twice",
        b'{"memo": "\xff"}': "UTF-8",
        b"[]": "/batch",
        b'{"memo":' + b"[" * 32 + b"]" * 32 + b"}": "32 levels",
        b"[" * 500_000: "32 levels",
    }
    for body, cause in bodies.items():
        response = rig.alfa.post("/submit", content=body)
        assert error_of(response) == (400, "bad_request") and cause in response.json()["msg"]
    assert error_of(rig.alfa.post("/batch", json=TICK)) == (400, "bad_request")
    assert rig.alfa.seq() == seq


def test_strange_values_get_refusals(rig):
    for value in ("NaN", "1e999999999999999999999", "9" * 5000, '"\\ud800"', '"\\u0000"', "[1]", '{"a": 1.5}', "true"):
        for field in ("price", "firm_name", "request_id", "msg", "memo\\ud800"):
            rest = {name: given for name, given in order(qty=7).items() if name != field}
            reply = rig.alfa.post("/submit", content=f'{json.dumps(rest)[:-1]}, "{field}": {value}}}')
            assert reply.status_code in (200, 403) and reply.json()["ok"] is False, (field, value)
    with rig.operator.events(after=0) as events:
        assert next(events)["seq"] == 1


def test_the_size_of_a_body_is_limited_with_or_without_a_length(rig):
    body = json.dumps(TICK).encode().ljust(limits.BODY_BYTES)
    for framing in (bytes, lambda data: iter([data[:1000], data[1000:]])):
        assert rig.alfa.post("/submit", content=framing(body)).json()["ok"]
        assert error_of(rig.alfa.post("/submit", content=framing(body + b" "))) == (413, "too_large")


def _status_before_the_body_ends(rig, framing, sent=b""):
    head = (
        f"POST /submit HTTP/1.1\r\nHost: x\r\nAuthorization: {rig.alfa.headers['authorization']}\r\n{framing}\r\n\r\n"
    )
    with socket.create_connection(rig.listener.getsockname(), timeout=20) as connection:
        connection.sendall(head.encode() + sent)
        return int(connection.recv(4096).split()[1])


def test_a_large_or_slow_body_is_not_waited_for(rig, monkeypatch):
    assert _status_before_the_body_ends(rig, f"Content-Length: {10**12}") == 413
    chunks = (b"10000\r\n" + b" " * 0x10000 + b"\r\n") * 17
    assert _status_before_the_body_ends(rig, "Transfer-Encoding: chunked", chunks) == 413
    monkeypatch.setattr(limits, "BODY_SECONDS", 0.05)
    assert _status_before_the_body_ends(rig, "Content-Length: 10", b"{") == 408


def test_batches_and_unknown_fields_are_limited(rig):
    assert len(rig.alfa.send_to("/batch", [TICK] * limits.BATCH_RECORDS)) == limits.BATCH_RECORDS
    assert error_of(rig.alfa.post("/batch", json=[TICK] * (limits.BATCH_RECORDS + 1))) == (413, "too_large")
    unknown = TICK | {f"field{number}": 1 for number in range(limits.UNKNOWN_FIELDS // 2 + 1)}
    assert rig.alfa.send_to("/check", unknown)["reply_num"] == 27
    assert error_of(rig.alfa.post("/batch", json=[unknown, unknown])) == (413, "too_large")


def test_a_batch_counts_by_its_records_against_its_own_token_alone(start):
    rig = start(rate=1)
    rig.alfa.send_to("/batch", [TICK] * 500)
    response = rig.alfa.post("/submit", json=order())
    assert error_of(response) == (429, "too_many") and 400 < int(response.headers["retry-after"]) <= 500
    assert rig.client("ALFA").accepted(halt())["orders"] == []


def test_an_allowance_refills_but_does_not_pile_up():
    now = [0.0]
    allowance = Allowance(4, lambda: now[0])
    assert [allowance.admit() for _ in range(5)] == [0, 0, 0, 0, 0.25]
    now[0] = 0.25
    assert [allowance.admit() for _ in range(2)] == [0, 0.25]
    now[0] = 1000
    assert [allowance.admit() for _ in range(5)] == [0, 0, 0, 0, 0.25]
