import random
from decimal import Decimal

import pytest

from messages_catalog.texts import spb as texts
from plaza_core.spb import Replica, encode
from plaza_core.spb.simulator.example import SHARE
from rules.rule import RULES
from rules.spb import check_limit_request
from tests.spb.rig import DEPOSIT, NOON, Rig


@pytest.fixture(scope="module")
def replica():
    rig = Rig()
    rig.publish("Member", member_id=2)
    return rig.settle().replica


def sent(rig):
    return [frame for frame in rig.heard if frame.msg == "LimitRequest"]


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"entity_type": "CLIENT_GROUP", "entity_id": "G1", "flags": 0x500, "mode": 2}, []),
        ({"entity_type": 3, "entity_id": "A1", "amount": "0.00000001"}, []),
        *(({"amount": amount}, [1103]) for amount in (0, "-1", "0.000000001", 2**63, "ten", None, "NaN", True)),
        *(({"mode": mode}, [1110]) for mode in (0, 3, "up", True)),
        *(({"flags": flags}, [1109]) for flags in (0x200, -1)),
        *(({"clorder_id": name}, [1111]) for name in ("", " ", "x" * 21, "Ж", 5)),
        ({"clorder_id": "used"}, [1301]),
        ({"entity_type": 4}, [2603]),
        ({"entity_id": "x" * 17}, [2604]),
        ({"balance_id": 101}, [1001]),
        ({"member_id": 9}, [1003]),
        ({"entity_id": "C2"}, [1002]),
        ({"member_id": 2}, [1002]),
        ({"entity_type": 1}, [1005]),
        ({"entity_type": 2, "entity_id": "A1"}, [1004]),
        ({"entity_type": 3, "entity_id": "A1", "member_id": 2}, [2100]),
        ({"balance_id": 999, "amount": 0, "mode": 9, "member_id": "one"}, [1003, 1110, 1103, 1001]),
    ],
    ids=str,
)
def test_each_fault_has_its_code(replica, changes, codes):
    violations = check_limit_request(DEPOSIT | changes, replica, {"used"})
    assert [violation.reply_num for violation in violations] == codes
    for violation in violations:
        assert violation.venue == "spb" and violation.reply_num in RULES[violation.rule].emits
        assert all(violation.field in violation.text(lang) for lang in ("en", "ru", "uk"))


def test_a_topic_that_is_not_held_is_not_checked_against():
    assert check_limit_request(DEPOSIT | {"balance_id": 999, "entity_id": "C2"}, Replica(), ()) == []
    assert len(check_limit_request(DEPOSIT | {"balance_id": 0, "entity_id": "", "member_id": 0}, Replica(), ())) == 3


def test_a_bad_request_is_never_sent():
    rig = Rig().settle()
    (reply,) = rig.change_limit(amount=0)
    assert (bool(reply), reply.reply_num, sent(rig.settle())) == (False, 1103, [])


def test_a_report_gives_the_new_limit_and_the_topics_follow():
    rig = Rig().settle()
    outcome = rig.change_limit(amount="0.5")
    rig.settle()
    assert outcome[0].ok and outcome[0].details["amount_rest"] == Decimal("10000.5")
    assert rig.replica.rows("FundsUpdate")[0]["free"] == Decimal("10000.5")
    assert rig.replica.rows("Transfer")[0]["transfer"]["amount"] == Decimal("0.5")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"amount": 10000}, 0),
        ({"amount": "10000.01"}, 2700),
        ({"amount": "10000.01", "flags": "FORCED_UPDATE"}, 0),
        ({"amount": 41, "balance_id": SHARE}, 2701),
        ({"entity_type": 3, "entity_id": "A1"}, 2706),
        ({"mode": "Enrolment", "amount": 2**63 - 1}, 1103),
    ],
)
def test_the_gateway_has_the_last_word(changes, code):
    rig = Rig().settle()
    outcome = rig.change_limit(**{"mode": "Withdrawal"} | changes)
    rig.settle()
    assert (outcome[0].ok, outcome[0].reply_num) == (not code, code)


@pytest.mark.parametrize(
    "answer",
    [
        encode("Reject", {"ref_seq": 1, "ref_msgid": 501, "reason": 4242, "message": "why"}),
        encode("RejectReport", {"gate_header": {"clorder_id": "one"}, "reason": 4242, "message": "why"}),
    ],
    ids=["Reject", "RejectReport"],
)
def test_a_code_that_the_document_lacks_is_still_a_refusal(answer):
    rig = Rig().settle()
    outcome = rig.change_limit()
    rig.follower.send_queued()
    rig.follower.feed(answer, 0)
    assert not outcome[0] and outcome[0].text("en").endswith("4242, which the gateway's document does not list ('why')")


@pytest.mark.parametrize("seed", range(15))
def test_each_request_is_applied_once_wherever_the_connection_breaks(seed):
    rng, rig, outcomes = random.Random(seed), Rig(topics=["Funds.FundsUpdate"]), []
    for number in range(60):
        outcomes.append(rig.change_limit(clorder_id=str(number), amount=1))
        rig.step(up=rng.randrange(400) if rng.random() < 0.2 else None, down=rng.randrange(3000))
        if rng.random() < 0.1 and rig.wire:
            rig.cut()
    assert rig.settle().replica.rows("FundsUpdate")[0]["free"] == 10060
    assert [reply.details["amount_rest"] for (reply,) in outcomes] == list(range(10001, 10061))
    assert len(sent(rig)) == 60


def test_a_request_is_not_repeated_to_a_gateway_that_has_forgotten_the_session():
    rig = Rig().settle()
    outcome = rig.change_limit()
    rig.step(down=0)
    rig.cut()
    rig.restart_gateway(NOON + 1)
    assert len(sent(rig.settle())) == 1
    assert "was sent but has no answer" in str(outcome[0])


def test_an_abandoned_request_never_leaves_and_frees_its_id():
    rig = Rig()
    outcome = rig.change_limit()
    rig.follower.limits.abandon("one", texts.SILENT())
    assert "was not sent" in str(outcome[0]) and sent(rig.settle()) == []
    assert rig.change_limit() == []


def test_a_request_that_arrived_is_not_repeated_even_if_its_answer_is_lost():
    rig = Rig().settle()
    outcome = rig.change_limit()
    rig.step(down=0)
    rig.cut()
    rig.gateway._sent[-1] = None
    assert (len(sent(rig.settle())), outcome) == (1, [])
