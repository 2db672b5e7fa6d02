"""Over real sockets, and only to a simulator that the test itself runs on the loopback address."""

import asyncio
import functools
import logging
import random

import pytest

from plaza_core.errors import PlazaError
from plaza_core.spb import Client, Decoder, FrameError, Simulator, encode
from plaza_core.spb.addresses import parse_address, usable_gateways
from tests.spb.rig import DEPOSIT, LOGIN, NOON, PASSWORD, contents, trade


def with_simulator(test):
    """Runs a coroutine whose first argument is a started simulator."""

    async def run(**fixtures):
        async with asyncio.timeout(30), Simulator(LOGIN, PASSWORD, clock=lambda: NOON) as simulator:
            await test(simulator=simulator, **fixtures)

    return functools.wraps(test)(lambda simulator=None, **fixtures: asyncio.run(run(**fixtures)))


def connect(simulator, password=PASSWORD, **options):
    return Client(simulator.address, LOGIN, password, **{"retry_delay": 0.001} | options)


async def until(condition):
    while not condition():
        await asyncio.sleep(0.001)


@with_simulator
async def test_a_client_cut_at_random_points_ends_like_an_unbroken_one(simulator=None, *, caplog):
    caplog.set_level(logging.DEBUG)
    rng = random.Random(1)
    async with connect(simulator, attempts=100) as broken:
        for number in range(60):
            if number % 5 == 0:
                simulator.cut(after=rng.randrange(700))
            simulator.publish("Trade", trade(number))
            assert await broken.change_limit(**DEPOSIT | {"clorder_id": None})
        await until(lambda: len(broken.replica.rows("Transfer")) == 60)
        await broken.ready()
    async with connect(simulator) as unbroken:
        assert unbroken.replica.rows("FundsUpdate")[0]["free"] == 10600
    assert contents(broken.replica) == contents(unbroken.replica)
    assert caplog.text.count("reconnecting") >= 10 and PASSWORD not in caplog.text


@with_simulator
async def test_heartbeats_keep_a_quiet_session_open(simulator=None):
    notes = []
    async with connect(simulator, heartbeat=0.4, note=notes.append) as client:
        await asyncio.sleep(1.3)
        assert client.replica.is_live("Trades") and not notes


@with_simulator
async def test_topics_can_be_added_and_rows_are_announced(simulator=None):
    rows = []
    async with connect(simulator, topics=[], on_row=rows.append) as client:
        await client.subscribe("Trades")
        client.unsubscribe("Trades")
        assert [row.msg for row in rows] == ["Trade", "Trade"] and not client.replica.is_live("Trades")


@with_simulator
async def test_a_wrong_password_is_not_tried_twice(simulator=None):
    notes = []
    with pytest.raises(PlazaError, match="the login was refused"):
        await connect(simulator, "wrong", note=notes.append).__aenter__()
    assert not notes


@with_simulator
async def test_a_second_session_of_one_login_gives_up(simulator=None):
    async with connect(simulator) as first:
        with pytest.raises(PlazaError, match=r"after attempt 2: .*already has an open session"):
            await connect(simulator, attempts=2).__aenter__()
        assert await first.change_limit(**DEPOSIT)


@with_simulator
async def test_a_discovered_host_is_used_only_if_the_user_named_it(simulator=None):
    by_name = simulator.address.replace("127.0.0.1", "localhost")
    with pytest.raises(PlazaError, match=f"hosts that you did not give: '{simulator.address}'"):
        await Client(by_name, LOGIN, PASSWORD).__aenter__()
    async with Client(by_name, LOGIN, PASSWORD, gateways=["127.0.0.1"]) as client:
        assert client.replica.is_live("Trades")


@with_simulator
async def test_a_bad_frame_stops_the_client_and_keeps_the_replica(simulator=None):
    with pytest.raises(FrameError):
        async with connect(simulator) as client:
            simulator._gateway.link.write(b"\xff" * 12)
            await client.follow()
    assert len(client.replica.rows("Trade")) == 2 and not client.replica.is_live("Trades")


@with_simulator
async def test_an_unanswered_request_says_that_it_was_sent(simulator=None):
    async with connect(simulator) as client:
        with pytest.raises(PlazaError, match="was sent but has no answer"):
            await client.change_limit(**DEPOSIT, timeout=0)
    with pytest.raises(PlazaError, match="not connected"):
        await client.change_limit(**DEPOSIT)


@with_simulator
async def test_a_silent_server_is_given_up(simulator=None):
    simulator._gateway.receive = lambda link, frame: None
    with pytest.raises(PlazaError, match="did not answer in time"):
        await connect(simulator, heartbeat=0.01, attempts=2).__aenter__()


@pytest.mark.parametrize(
    ("data", "answers"),
    [
        (encode("LimitRequest", seq=2), []),
        (b"\0\0\x0f\x27" + bytes(8), []),
        (b"\x01" + encode("HeartBeat")[1:], []),
        (encode("Logon") + encode("Logout"), [("Reject", 5205)]),
        (encode("SequenceReset") + encode("Logout"), [("Reject", 5204)]),
        (encode("TopicRequest", {"topic": "Nope"}) + encode("Logout"), [("TopicReject", 1)]),
        (encode("TopicRequest", {"topic": "RiskParams", "topic_seq": 1}) + encode("Logout"), [("TopicReject", 6)]),
        (encode("TopicCancel", {"topic": "Trades"}) + encode("Logout"), [("TopicReject", 3)]),
    ],
    ids=range(8),
)
@with_simulator
async def test_the_simulator_rejects_or_hangs_up(simulator=None, *, data, answers):
    reader, writer = await asyncio.open_connection(*parse_address(simulator.address))
    writer.write(encode("Login", {"login": LOGIN, "password": PASSWORD, "heartbeat_ms": 60000}) + data)
    frames = list(Decoder().feed(await reader.read()))
    writer.close()
    assert [(frame.msg, frame.fields.get("reason")) for frame in frames] == [("Logon", None), *answers]


@with_simulator
async def test_a_port_in_use_is_named(simulator=None):
    port = parse_address(simulator.address).port
    with pytest.raises(PlazaError, match=f"cannot use port {port}"):
        await Simulator(LOGIN, PASSWORD, port=port).__aenter__()


def test_gateways_are_chosen_by_kind_and_trust():
    offered = [(0x4004, "a:1"), (1, "a:2"), (4, "b:3"), (6, "A:4"), (4, "c:5"), (4, "c:6"), (4, "a")]
    chosen = usable_gateways([{"type": kind, "address": address} for kind, address in offered], {"a", "c:6"})
    assert list(map(str, chosen)) == ["a:4", "c:6", "a:1"]


@pytest.mark.parametrize("text", ["", "host", ":1", "host:0", "host:65536", "a b:1", "a..b:1", "tcp://host:1"])
def test_an_address_needs_a_host_and_a_port(text):
    with pytest.raises(PlazaError, match="HOST:PORT"):
        parse_address(text)
