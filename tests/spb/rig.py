"""The client and the simulated gateway joined by byte queues that a test can cut anywhere."""

from itertools import count

from messages_catalog.spb.topics import TOPIC_OF, TOPICS
from plaza_core.spb import Decoder, Session
from plaza_core.spb.follower import Follower
from plaza_core.spb.simulator.example import CLIENT, USD, example_rows
from plaza_core.spb.simulator.gateway import Gateway
from plaza_core.spb.simulator.store import Store

LOGIN, PASSWORD = "demo", "s3cret-word"
NOON = 1_772_528_400 * 10**9  # Tuesday 2026-03-03, 12:00 in Moscow
DEPOSIT = {**CLIENT, "balance_id": USD, "mode": "Enrolment", "amount": "10", "flags": 0, "clorder_id": "one"}


def contents(replica, skip=()):
    return {msg: sorted(map(repr, replica.rows(msg))) for msg in TOPIC_OF if msg not in skip}


def trade(number, lots=1):
    deals = [{"deal_id": number, "deal_price": "100", "amount": lots}]
    return {"order_id": number, "dir": "Buy", "instrument": {"instrument_id": 101}, "deals": deals}


class Wire:
    def __init__(self):
        self.unread, self.closed, self.decoder = bytearray(), False, Decoder()

    def write(self, data):
        if not self.closed:
            self.unread += data

    def close(self):
        self.closed = True


class Rig:
    def __init__(self, topics=tuple(TOPICS), **options):
        self.rows, self.notes, self.heard, self.wire = [], [], [], None
        self.restart_gateway()
        self.session = Session(LOGIN, PASSWORD, **options)
        self.follower = Follower(self.session, list(topics), self.rows.append, self.notes.append)
        self.replica = self.follower.replica

    def restart_gateway(self, now=NOON):
        self.store = Store(count(now).__next__)
        self.gateway = Gateway(self.store, LOGIN, PASSWORD)
        for row in example_rows(LOGIN, now):
            self.store.publish(row.msg, row.fields)

    def cut(self):
        self.gateway.hang_up(self.wire)
        self.follower.connection_ended()
        self.wire = None

    def step(self, up=None, down=None):
        """Connects if need be, then moves at most so many bytes each way. Whether anything moved."""
        if self.wire is None:
            self.wire = Wire()
            (self.session.log_in if self.session.state == "discovered" else self.session.discover)(0)
        self.follower.send_queued()
        said = self.session.data_to_send()
        for frame in self.wire.decoder.feed(said[:up]):
            if not self.wire.closed:
                self.heard.append(frame)
                self.gateway.receive(self.wire, frame)
        data = bytes(self.wire.unread[:down])
        del self.wire.unread[: len(data)]
        self.follower.feed(data, 0)
        if not self.session.connected or len(said[:up]) < len(said) or (self.wire.closed and not self.wire.unread):
            self.cut()
        return bool(said or data)

    def settle(self):
        for _ in range(200):
            if not self.step() and self.follower.ready:
                return self
        raise AssertionError(f"never settled: {self.session.state}, {self.session.cause.say('en')}")

    def publish(self, msg, **fields):
        self.store.publish(msg, fields)

    def change_limit(self, **changes):
        """The list that the outcome will be put in."""
        outcome = []
        self.follower.limits.submit(DEPOSIT | changes, outcome.append)
        return outcome

    def asked_from(self, topic):
        requests = (frame.fields for frame in self.heard if frame.msg == "TopicRequest")
        return [request["topic_seq"] for request in requests if request["topic"] == topic]
