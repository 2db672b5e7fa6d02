"""A server in a thread of the test, on a free loopback port, with a clock that the test sets."""

import json
import threading
import time
from contextlib import ExitStack, contextmanager
from datetime import datetime

import httpx

from plaza_core.server.app import create_app
from plaza_core.server.process import Server, listen
from plaza_core.server.venue import Venue
from tests.support import TUESDAY, market


class Client(httpx.Client):
    def __init__(self, url, secret=None):
        headers = {"Authorization": f"Bearer {secret}"} if secret else {}
        # Loading the certificates, which plain HTTP does not need, would take longer than most tests.
        super().__init__(base_url=url, headers=headers, timeout=20, trust_env=False, verify=False)

    def send_to(self, route, body):
        response = self.post(route, json=body)
        assert response.status_code == 200, response.text
        return response.json()

    def accepted(self, record, route="/submit"):
        reply = self.send_to(route, record)
        assert reply["ok"], reply
        return reply

    def rows(self, table, limit=500):
        found, after = [], {}
        while True:
            page = self.get(f"/tables/{table}", params={"limit": limit, **after}).json()
            found += page["rows"]
            if page["next"] is None:
                return found
            after = {"after": page["next"]}

    def seq(self):
        return self.get("/health").json()["seq"]

    @contextmanager
    def events(self, headers=None, **params):
        with self.stream("GET", "/stream", params=params, headers=headers) as response:
            assert response.status_code == 200
            lines = response.iter_lines()
            yield (json.loads(line.removeprefix("data: ")) for line in lines if line.startswith("data: "))


class Rig(ExitStack):
    def __init__(self, db, reference=None, rate=1_000_000, at=TUESDAY, **options):
        super().__init__()
        reference = reference or market()
        self.db, self.notes, self._zone = db, [], reference.timezone
        self.set_clock(at)
        self.venue = self.enter_context(Venue(reference, db, clock=lambda: self.now, note=self.notes.append, **options))
        self.listener = self.enter_context(listen("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}"
        self.server = Server(create_app(self.venue, rate))
        self._thread = threading.Thread(target=self.server.run, args=([self.listener],))
        self._thread.start()
        self.callback(self.stop)
        self.alfa, self.beta, self.gama, self.operator = map(self.client, ("ALFA", "BETA", "GAMA", None))
        self.stranger = self.enter_context(Client(self.url))

    def client(self, firm):
        token, secret = self.venue.tokens.add(firm)
        client = self.enter_context(Client(self.url, secret))
        client.token_id = token.id
        return client

    def set_clock(self, at):
        self.now = datetime.fromisoformat(at).replace(tzinfo=self._zone)

    def stop(self):
        self.server.should_exit = True
        self._thread.join()


def error_of(response):
    body = response.json()
    assert body["ok"] is False and body["msg"]
    return response.status_code, body["error"]


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def limit(firm="ALFA", contra="BETA", total="1000"):
    """Accepted at any hour of any day."""
    return {"msg": "MsgLimit", "my_firm": firm, "contra_firm": contra, "total_vol": total}


def halt(firm="ALFA", **fields):
    return {"msg": "Halt", "firm_name": firm} | fields


def resume(firm="ALFA"):
    return {"msg": "Resume", "firm_name": firm}


def fill(order_id, trade_id="t-1", price="100.00", qty=10):
    return {"msg": "Fill", "id": order_id, "trade_id": trade_id, "price": price, "qty": qty}
