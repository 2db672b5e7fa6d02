import json
import socket
import threading

import pytest
import uvicorn
from fastapi import FastAPI
from fastapi.testclient import TestClient

from plaza_core.examples.orders import ORDER
from plaza_core.examples.trades import REPORT
from plaza_core.teaching import contents
from plaza_core.teaching.playground import MOST_BYTES, MOST_EARLIER, guide_app
from tests.browser import browser  # noqa: F401


@pytest.fixture(scope="module")
def app():
    host = FastAPI()
    host.mount("/guide", guide_app())
    return host


@pytest.fixture(scope="module")
def client(app):
    return TestClient(app)


@pytest.fixture(scope="module")
def address(app):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(uvicorn.Config(app, log_level="error", ws="none"))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/guide/"
        server.should_exit = True
        thread.join()


def attempt(client, message, before=()):
    body = {"message": json.dumps(message), "before": "\n".join(map(json.dumps, before))}
    return client.post("/guide/try", json=body)


def test_every_starter_gets_its_code(client):
    for key, example in contents.playable().items():
        answer = attempt(client, example.message, example.setup).json()
        assert (answer["reply_num"], answer["notes"]) == (example.number, []), key


def test_each_try_meets_a_fresh_market_on_its_own_day(client):
    assert [attempt(client, REPORT.but(at=None).message).json()["id"] for _ in range(2)] == [1, 1]
    answer = attempt(client, REPORT.message, [{"msg": "Nonsense"}, REPORT.message]).json()
    assert (answer["id"], len(answer["notes"])) == (2, 1)


def test_limits_and_bad_requests(client):
    tick = {"msg": "Tick"}
    assert attempt(client, tick, [tick] * MOST_EARLIER).json()["ok"]
    assert attempt(client, tick, [tick] * (MOST_EARLIER + 1)).status_code == 413
    assert attempt(client, {"memo": "x" * MOST_BYTES}).status_code == 413
    assert attempt(client, tick, [ORDER.but(qty=10, res_qty=1000).message]).json()["ok"]
    assert attempt(client, tick, [ORDER.but(qty=10, res_qty=1010).message]).status_code == 413
    for body in (b"", b"\xff", b"[" * 5000, b'{"message": 1}', b'{"message": "{}", "ref": "live"}'):
        assert client.post("/guide/try", content=body).status_code == 400
    for text in ("", "{", "[" * 5000, "null"):
        assert client.post("/guide/try", json={"message": text}).json()["reply_num"] == 6
    assert client.get("/guide/site.py").status_code == 404
    assert "default-src 'self'" in client.get("/guide/en/").headers["content-security-policy"]


def test_every_violation_shows_at_its_field(browser, address):  # noqa: F811
    opened, faults = browser.new_page(viewport={"width": 360, "height": 740}), []
    opened.on("console", lambda line: line.type == "error" and faults.append(line.text))
    opened.on("pageerror", faults.append)
    opened.on("dialog", faults.append)
    opened.on("request", lambda sent: sent.url.startswith((address, "data:")) or faults.append(sent.url))
    opened.goto(f"{address}ru/playground.html#code-plaza-302")
    assert "18" in opened.inner_text("#faults-volume p")
    opened.fill("#field-settl_pair", "<b>x")
    assert "<b>x" in opened.inner_text("#faults-settl_pair p")
    assert opened.locator(".faults code").all_inner_texts() == ["302", "28"]
    opened.fill("#field-settl_pair", "USD")
    opened.fill("#field-volume", "18518.51")
    opened.click("#send")
    opened.locator("#reply.accepted", has_text="Сделка 2").wait_for()
    assert opened.locator("[aria-invalid]").count() == 0
    assert opened.evaluate("document.documentElement.scrollWidth <= innerWidth")
    opened.close()
    assert not faults
