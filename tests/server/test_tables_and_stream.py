"""What each firm may read, page by page and as it changes."""

import json
import socket
from base64 import urlsafe_b64encode
from contextlib import ExitStack
from itertools import takewhile

from plaza_core.server import limits, process, stream
from plaza_core.server.responses import encode
from plaza_core.views import COLUMNS
from tests.server.rig import error_of, eventually, halt, limit
from tests.support import cancel, order


def trade_a_little(rig):
    rig.alfa.send_to("/batch", [order(price=price, memo="mine") for price in ("99.00", "100.00", "9.00", "100.00")])
    rig.alfa.accepted(order(price="98.00", res_qty=990, qty=100, memo="mine"))
    anonymous = {
        "issueID": 5,
        "issue_name": "OILS",
        "settl_pair": "STD",
        "paycond": "S",
        "quote_order": 2,
        "visible": 0,
    }
    rig.alfa.accepted(order(price="3.00", **anonymous))
    rig.beta.send_to("/batch", [order("BETA", "A", price) for price in ("100.00", "100.00", "101.00", "1000.00")])
    rig.alfa.accepted(limit())


def all_events(rig, client):
    """Up to now. A general halt, which every firm sees, marks the end."""
    seq = client.seq()
    rig.operator.accepted(halt(""))
    with client.events(after=0) as events:
        return list(takewhile(lambda event: event["seq"] <= seq, events))


def test_pages_add_up_to_the_table_as_each_firm_sees_it(rig):
    trade_a_little(rig)
    assert len(rig.operator.rows("Trade")) == 2 and rig.gama.rows("Trade") == []
    for firm, client in (("ALFA", rig.alfa), ("BETA", rig.beta), (None, rig.operator)):
        for name in COLUMNS:
            expected = json.loads(encode(list(rig.venue.engine.table(name, firm))))
            found = client.rows(name, limit=1 if firm else 4)
            assert found == expected or (name == "Asset" and sorted(map(str, found)) == sorted(map(str, expected)))


def test_a_row_that_goes_between_pages_displaces_no_other(rig):
    rig.alfa.send_to("/batch", [order()] * 12)
    first = rig.alfa.get("/tables/Quote?limit=9").json()
    rig.alfa.accepted(cancel(9))
    second = rig.alfa.get("/tables/Quote", params={"after": first["next"]}).json()
    assert [row["id"] for row in first["rows"] + second["rows"]] == list(range(1, 13))
    assert (second["seq"], second["next"]) == (first["seq"] + 1, None)


def test_bad_parameters_are_named(rig):
    rig.alfa.accepted(order())
    cursors = [urlsafe_b64encode(text).decode() for text in (b"1", b"[]", b'["NaN"]', b"[{}]", b"[" * 700)]
    asked = [f"/tables/{name}?after={cursor}" for name in ("Quote", "Trade", "Fill") for cursor in ("я", *cursors)]
    for path in (*asked, "/tables/Quote?limit=0", "/tables/Quote?limit=5001", "/stream?after=-1", "/stream?after=x"):
        assert error_of(rig.alfa.get(path)) == (400, "bad_request"), path
    assert error_of(rig.alfa.get("/tables/Request")) == error_of(rig.alfa.get("/nothing")) == (404, "not_found")
    assert error_of(rig.alfa.get("/submit")) == (405, "wrong_method")
    assert error_of(rig.alfa.get(f"/stream?after={10**30}")) == (409, "ahead_of_journal")


def test_the_stream_shows_a_firm_no_more_than_its_tables_do(rig):
    trade_a_little(rig)
    rig.alfa.accepted(order(price="1.00", leave=0))  # meets nothing, and never rests
    changes = [change for event in all_events(rig, rig.gama) for change in event["changes"]]
    assert {change["table"] for change in changes} == {"Quote", "Asset"}
    assert {change["row"]["firm_name"] for change in changes if change["table"] == "Asset"} == {"GAMA"}
    quotes = [change["row"] for change in changes if change["table"] == "Quote"]
    assert {(row["memo"], row["res_qty"], row["settl_pair"]) for row in quotes} == {(None, None, None)}
    assert {row["firm_name"] for row in quotes if row["price"] == "3.00"} == {None}
    assert "1.00" not in {row["price"] for row in quotes}


def test_the_stream_rebuilds_the_tables(rig):
    trade_a_little(rig)
    tables = rig.alfa.get("/tables").json()
    expected = {name: rig.alfa.rows(name) for name in ("Trade", "Quote", "Asset", "Limit")}
    replica = {name: {} for name in tables}
    for event in all_events(rig, rig.alfa):
        for change in event["changes"]:
            row = change["row"]
            replica[change["table"]][tuple(row[column] for column in tables[change["table"]]["key"])] = row
    for name, rows in expected.items():
        live = [row for row in replica[name].values() if row.get("state", "ACTIVE") == "ACTIVE"]
        assert sorted(map(str, live)) == sorted(map(str, rows)) != []


def test_a_stream_starts_now_or_resumes_without_a_gap(rig):
    rig.alfa.accepted(limit())
    with rig.alfa.events() as events:
        rig.alfa.send_to("/batch", [limit(total=str(total)) for total in range(1, 451)])
        first = next(events)
    assert first["changes"][0]["row"]["total_vol"] == "1"
    with rig.alfa.events({"Last-Event-ID": str(first["seq"])}, after=0) as events:
        totals = [int(next(events)["changes"][0]["row"]["total_vol"]) for _ in range(449)]
    assert totals == list(range(2, 451))


def test_a_users_text_cannot_break_an_event(rig):
    memo = "a\n\ndata: {}\r\u2028\x85я"
    with rig.alfa.events() as events:
        rig.alfa.accepted(order(memo=memo))
        assert [change["row"]["memo"] for change in next(events)["changes"] if change["table"] == "Quote"] == [memo]


def test_a_quiet_stream_moves_its_place_past_what_it_may_not_see(rig, monkeypatch):
    monkeypatch.setattr(stream, "HEARTBEAT_SECONDS", 0)
    with rig.gama.stream("GET", "/stream") as response:
        rig.alfa.accepted(limit())
        passed = list(takewhile(f"id: {rig.alfa.seq()}".__ne__, response.iter_lines()))
    assert not any(line.startswith("data") for line in passed)


def test_a_revoked_tokens_stream_ends_and_gets_nothing_more(rig):
    with rig.alfa.events() as events:
        rig.venue.tokens.revoke(rig.alfa.token_id)
        rig.operator.accepted(limit())
        assert list(events) == []


def test_a_tokens_streams_are_limited_and_come_back_when_closed(rig):
    with ExitStack() as stack:
        for _ in range(limits.STREAMS):
            stack.enter_context(rig.alfa.events())
        assert error_of(rig.alfa.get("/stream")) == (429, "too_many")
        stack.enter_context(rig.beta.events())
    eventually(lambda: "plaza_streams_open 0.0" in rig.stranger.get("/metrics").text)


def test_a_client_that_has_stopped_reading_does_not_spoil_a_stop(rig, monkeypatch, capfd):
    monkeypatch.setattr(process, "GRACE_SECONDS", 0.2)
    rig.listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1024)
    rig.alfa.send_to("/batch", [order()] * 900)
    with socket.socket() as stalled:
        stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        stalled.connect(rig.listener.getsockname())
        authorization = rig.alfa.headers["authorization"]
        stalled.sendall(f"GET /stream?after=0 HTTP/1.1\r\nHost: x\r\nAuthorization: {authorization}\r\n\r\n".encode())
        eventually(lambda: any(one.flow.write_paused for one in list(rig.server.server_state.connections)))
        rig.stop()
    assert capfd.readouterr().err == ""
