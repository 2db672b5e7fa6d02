import random

import pytest

from messages_catalog.spb.topics import TOPIC_OF, TOPICS
from plaza_core.errors import PlazaError
from plaza_core.spb import Replica, decode, encode
from plaza_core.spb.simulator import gateway
from plaza_core.spb.simulator.example import CLIENT
from tests.spb.rig import NOON, Rig, contents, trade
from tests.spb.samples import unknown_frame

DAY = 86_400 * 10**9


def apply(replica, msg, number=0, time=0, **fields):
    header = {"topic_header": {"topic_seq": number, "system_time": time}} if msg in TOPIC_OF else {}
    return replica.apply(*decode(encode(msg, fields | header)))


def funds(replica):
    return {row["entity"]["entity_id"]: row["free"] for row in replica.rows("FundsUpdate")}


def mark(replica, marker):
    apply(replica, "TopicReport", topic="Funds.FundsUpdate", status="ADD_SUBSCRIBE", marker=marker)


def deal_ids(replica):
    return [row["deals"][0]["deal_id"] for row in replica.rows("Trade")]


def test_all_seven_topics_arrive_and_rates_are_updates_only():
    rig = Rig().settle()
    assert all(map(rig.replica.is_live, TOPICS))
    assert (deal_ids(rig.replica), funds(rig.replica)) == ([7001, 7002], {"C1": 10000})
    assert rig.replica.rows("RiskRates") == []
    rig.publish("RiskRates", balance_id=10, price=7)
    assert [row["price"] for row in rig.settle().replica.rows("RiskRates")] == [7]


def test_logs_resume_and_the_rest_start_afresh():
    rig = Rig().settle()
    rig.cut()
    assert rig.replica.is_complete("Trades") and not rig.replica.is_live("Trades")
    rig.publish("Trade", **trade(1))
    rig.publish("RiskRates", price=7)
    rig.settle()
    assert [rig.asked_from(topic) for topic in ("Trades", "RiskRates", "Instruments")] == [[0, 3], [0, 2], [0, 0]]
    assert (deal_ids(rig.replica), len(rig.replica.rows("RiskRates"))) == ([7001, 7002, 1], 1)


def test_a_snapshot_replaces_the_old_one_only_when_whole():
    replica = Replica()
    apply(replica, "FundsUpdate", 9, entity={"entity_id": "gone"}, free=1)
    mark(replica, "START")
    apply(replica, "FundsUpdate", 5, entity=CLIENT, free=50)
    apply(replica, "FundsUpdate", 2, time=1, entity=CLIENT, free=20)
    assert funds(replica) == {"gone": 1}
    mark(replica, "SLICE_END")
    assert funds(replica) == {"C1": 50}


def test_an_old_row_is_ignored_but_a_new_days_low_number_is_not():
    replica = Replica()
    news = [apply(replica, "FundsUpdate", *stamp, free=stamp[0]) for stamp in ((5, 50), (5, 50), (4, 40), (1, 99))]
    assert (news, funds(replica)) == ([True, False, False, True], {"": 1})


def test_a_trade_counts_once_under_any_number():
    replica = Replica()
    assert [apply(replica, "Trade", *stamp, **trade(1)) for stamp in ((1, 1), (1, 1), (7, 2))] == [True, False, False]
    assert apply(replica, "Trade", 1, 1, **trade(2))


@pytest.mark.parametrize(("later", "new_trades", "session_kept"), [(DAY, 9, True), (1, 0, True), (1, 9, False)])
def test_no_trade_is_passed_over_when_the_numbers_start_again(later, new_trades, session_kept):
    rig = Rig()
    for number in range(3):
        rig.publish("Trade", **trade(100 + number))
    rig.settle().cut()
    sent = rig.gateway._sent
    rig.restart_gateway(NOON + later)
    rig.gateway._sent = sent if session_kept else []
    for number in range(new_trades + 1):
        rig.publish("Trade", **trade(number))
    assert sorted(deal_ids(rig.settle().replica)) == [*range(new_trades + 1), 100, 101, 102, 7001, 7002]


def test_a_lost_update_that_is_not_resent_brings_a_fresh_snapshot():
    rig = Rig().settle()
    rig.publish("FundsUpdate", entity=CLIENT, free=1)
    rig.wire.unread.clear()
    rig.publish("Trade", **trade(1))
    assert (funds(rig.settle().replica), deal_ids(rig.replica)) == ({"C1": 1}, [7001, 7002, 1])


def test_a_topic_can_be_dropped_and_taken_up_again():
    rig = Rig().settle()
    rig.follower.unsubscribe("Trades")
    rig.settle().publish("Trade", **trade(1))
    assert deal_ids(rig.settle().replica) == [7001, 7002]
    rig.follower.subscribe("Trades")
    assert (deal_ids(rig.settle().replica), rig.asked_from("Trades")) == ([7001, 7002, 1], [0, 3])


def test_a_refused_topic_is_an_error_and_an_unknown_message_a_note():
    rig = Rig().settle()
    rig.wire.write(unknown_frame() + encode("TopicReject", {"topic": "RiskParams", "reason": "DATA_NOT_AVAILABLE"}))
    with pytest.raises(PlazaError, match="refused the topic RiskParams: The data"):
        rig.step()
    assert "9999" in rig.notes[0].say("en")


def random_row(rng, number):
    holder = {"entity": {"entity_id": rng.choice("ABC")}}
    return rng.choice(
        [
            ("Trade", trade(number)),
            ("Transfer", {"transfer": {"transfer_id": number}}),
            ("FundsUpdate", holder | {"free": number}),
            ("PositionUpdate", holder | {"balance_id": rng.randrange(3), "amount_buy": number}),
            ("RiskRates", {"balance_id": rng.randrange(40), "price": number}),
            ("RiskParams", holder | {"params": [{"result": number}]}),
            ("Client", {"code": rng.choice("ABC"), "name": str(number)}),
            ("TradingInstrumentLimits", {"instrument_id": 101, "limit_up": number}),
        ]
    )


@pytest.mark.parametrize("seed", range(25))
def test_cuts_at_random_bytes_leave_the_same_replica(seed, monkeypatch):
    monkeypatch.setattr(gateway, "RESEND_BATCH", 5)
    rng, broken, whole = random.Random(seed), Rig(), Rig().settle()
    cuts = 0
    for number in range(1, 120):
        msg, fields = random_row(rng, number)
        # Rates have no history, so those from before a first subscription are nobody's to have.
        if msg != "RiskRates" or broken.replica.is_complete("RiskRates"):
            for rig in (broken, whole):
                rig.publish(msg, topic_header={"system_time": NOON + 1000 + number}, **fields)
        broken.step(up=rng.randrange(300) if rng.random() < 0.1 else None, down=rng.randrange(rng.choice((200, 9000))))
        if rng.random() < 0.08 and broken.wire:
            broken.cut()
            cuts += 1
    assert cuts
    assert contents(broken.settle().replica) == contents(whole.settle().replica)
    logged = [[row.fields for row in rig.rows if row.msg in ("Trade", "Transfer")] for rig in (broken, whole)]
    assert logged[0] == logged[1]
