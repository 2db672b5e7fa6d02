"""Messages over HTTP: replies, time, language, and a database that fails."""

import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from messages_catalog.texts import server as texts
from messages_catalog.texts.storage import MAYBE_COMMITTED
from plaza_core import PlazaError
from tests.server.rig import error_of, eventually, fill, limit
from tests.support import CASES, TUESDAY, case_lines, engine, order


def test_check_changes_nothing_and_submit_gives_the_engines_reply(rig):
    before = rig.alfa.seq()
    checked = rig.alfa.send_to("/check", order())
    assert (rig.alfa.seq(), rig.alfa.rows("Quote")) == (before, [])
    assert rig.alfa.send_to("/submit", order()) == checked == engine().submit(order()).as_dict() | {"time": TUESDAY}
    assert [(row["id"], row["price"], row["qty"]) for row in rig.alfa.rows("Quote")] == [(1, "100.00", 10)]


def test_a_batch_answers_each_record_in_turn(rig):
    replies = rig.alfa.send_to("/batch", [order(), order(price="100.005"), "order", {"msg": "Order"}, order()])
    assert [(reply["reply_num"], reply["id"]) for reply in replies] == [(213, 1), (225, 0), (6, 0), (6, 0), (213, 2)]
    assert rig.alfa.send_to("/batch", []) == []


def test_the_routers_cases_hold_over_http(router):
    local = engine(router=True)
    for record in (case["send"] for case in case_lines(CASES / "router" / "fills.jsonl") if "send" in case):
        router.set_clock(record["at"])
        assert router.operator.send_to("/submit", record) == local.submit(record).as_dict() | {"time": record["at"]}
    assert len(router.operator.rows("Fill")) == len(list(local.table("Fill"))) > 0


def test_observe_counts_a_fill_once_and_takes_nothing_else(router):
    order_id = router.alfa.accepted(order(qty=30))["id"]
    for _ in range(2):
        router.alfa.accepted(fill(order_id, "9007199254740993001"), "/observe")
    assert [row["net"] for row in router.alfa.rows("Position")] == [10]
    assert router.alfa.send_to("/observe", order())["reply_num"] == 9015


def test_a_number_never_passes_through_a_float(rig):
    body = json.dumps(limit(total="TOTAL")).replace('"TOTAL"', "123456789012345678901.23")
    assert rig.alfa.post("/submit", content=body).json()["ok"]
    assert rig.alfa.rows("Limit")[0]["total_vol"] == "123456789012345678901.23"
    body = json.dumps(order(price="PRICE")).replace('"PRICE"', "100.0000000000000000001")
    assert rig.alfa.post("/check", content=body).json()["reply_num"] == 281


@pytest.mark.parametrize("at", ["2030-01-01T11:00:00", "2020-01-01T11:00:00", "soon"])
def test_a_callers_time_is_ignored(rig, at):
    rig.alfa.accepted(order())
    for client, route in ((rig.alfa, "/submit"), (rig.operator, "/submit"), (rig.alfa, "/check")):
        assert client.accepted({"msg": "Tick", "at": at}, route)["time"] == TUESDAY
    assert rig.alfa.send_to("/observe", {"msg": "OrderEnd", "id": 9, "at": at})["time"] == TUESDAY
    assert [reply["time"] for reply in rig.alfa.send_to("/batch", [{"at": at}, order(at=at)])] == [TUESDAY] * 2
    assert len(rig.alfa.rows("Quote")) == 2


def test_time_passes_without_messages_and_only_when_something_is_due(rig):
    rig.alfa.accepted(order())
    seq = rig.alfa.seq()
    rig.set_clock("2026-03-03T12:00:00")
    rig.venue.keep_time()
    assert rig.alfa.seq() == seq
    with rig.alfa.events() as events:
        rig.set_clock("2026-03-04T00:00:01")
        event = next(events)
    assert (event["seq"], {change["table"] for change in event["changes"]}) == (seq + 1, {"Quote", "Asset"})
    assert rig.alfa.rows("Quote") == []


def test_a_database_from_the_future_is_reported(start):
    first = start()
    first.alfa.accepted(limit())
    first.close()
    second = start(at="2026-03-02T11:00:00")
    assert [note.text for note in second.notes] == [texts.CLOCK_BEHIND]
    assert second.alfa.accepted(limit())["time"] == TUESDAY


def test_accept_language_picks_the_language(rig):
    refusal = engine().check(order(qty=7))
    asked = {"uk-UA": "uk", "de, en;q=0.5, ru;q=0.8": "ru", "ru;q=0, fr": "en", "*, ru;q=0.1": "en", "ru;q=x,,;": "en"}
    for header, lang in asked.items():
        response = rig.alfa.post("/check", json=order(qty=7), headers={"Accept-Language": header})
        assert (response.headers["content-language"], response.json()["msg"]) == (lang, refusal.text(lang))
    assert rig.stranger.post("/check", headers={"Accept-Language": "ru"}).json()["msg"] == texts.NO_TOKEN.say("ru")


def test_racing_retries_count_once(rig):
    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(lambda n: rig.alfa.accepted(order(request_id=f"r-{n % 4}")), range(32)))
    assert sorted({reply["id"] for reply in replies}) == [row["id"] for row in rig.alfa.rows("Quote")] == [1, 2, 3, 4]


def test_a_failed_commit_is_a_503_and_applies_nothing(rig):
    assets, seq = rig.alfa.rows("Asset"), rig.alfa.seq()
    with closing(sqlite3.connect(rig.db)) as db:
        db.execute("CREATE TRIGGER full BEFORE INSERT ON plaza_journal BEGIN SELECT RAISE(FAIL, 'disk is full'); END")
        for route, body in (("/submit", order(request_id="a")), ("/batch", [order(), order()])):
            response = rig.alfa.post(route, json=body)
            assert (*error_of(response), response.headers["retry-after"]) == (503, "unavailable", "1")
            assert str(rig.db) not in response.text
        assert error_of(rig.operator.put("/controls", json={"limits": {"max_order_qty": 1}})) == (503, "unavailable")
        assert error_of(rig.stranger.get("/health")) == (503, "unavailable")
        assert "plaza_database_up 0.0" in rig.stranger.get("/metrics").text
        assert (rig.alfa.rows("Quote"), rig.alfa.rows("Asset"), rig.venue.reader.last_seq()) == ([], assets, seq)
        db.execute("DROP TRIGGER full")
    eventually(lambda: rig.stranger.get("/health").status_code == 200)
    assert rig.alfa.accepted(order(request_id="a"))["id"] == 1
    assert [note.text for note in rig.notes] == [texts.DATABASE_FAILED, texts.DATABASE_IS_BACK]


@pytest.mark.parametrize(
    ("fault", "answer"),
    [(PlazaError(MAYBE_COMMITTED(db="a", cause="b")), (503, "in_doubt")), (KeyError("secret"), (500, "internal"))],
)
def test_other_failures_say_what_they_are_and_no_more(rig, monkeypatch, fault, answer):
    def fail(records):
        raise fault

    monkeypatch.setattr(rig.venue.engine, "submit_many", fail)
    response = rig.alfa.post("/submit", json=order())
    assert error_of(response) == answer
    assert "secret" not in response.text
    assert f'route="/submit",status="{answer[0]}"' in rig.stranger.get("/metrics").text


@pytest.mark.parametrize("whose", ["engine", "reader", "tokens"])
def test_a_lost_connection_is_found_and_mended_before_a_caller_meets_it(rig, whose):
    holder = getattr(rig.venue, whose)
    with rig.venue._lock if whose == "engine" else holder._lock:
        (holder._store.db if whose == "engine" else holder._db).connection.close()
    eventually(lambda: [note.text for note in rig.notes] == [texts.DATABASE_FAILED, texts.DATABASE_IS_BACK])
    rig.alfa.accepted(order())
    assert rig.alfa.get("/tables/Trade").status_code == 200
