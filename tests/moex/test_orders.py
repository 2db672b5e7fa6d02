from decimal import Decimal

import pytest

from messages_catalog.wording import LANGUAGES
from plaza_core import Engine, load_reference
from plaza_core.moex import Replica
from tests.moex.dumps import FIGURES, INFO, OFZ, SBER, iss_block, line

KEY = {"SECBOARD": "TQBR", "SECCODE": "SBER"}
BOND = {"SECBOARD": "TQOB", "SECCODE": "SU00001"}
AT = "2024-02-15T11:00:00"


def engine_with(*rows, **options):
    replica = Replica()
    for number, (table, cells) in enumerate([("SECURITIES", SBER), ("SECURITIES", OFZ), *rows], 1):
        replica.apply(line(FIGURES if table == "COMMON" else INFO, table, number, number, **cells))
    return Engine(replica.reference(), **options)


def order(**fields):
    return {"msg": "MoexOrder", "at": AT, **KEY, "BUYSELL": "B", "PRICE": "271.35", "QUANTITY": 10, **fields}


def codes(reply):
    for violation in reply.violations:
        assert len({violation.text(lang) for lang in LANGUAGES}) == len(LANGUAGES)
    return [violation.reply_num for violation in reply.violations]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, []),
        ({"PRICE": "271.3500000000"}, []),
        ({"SECCODE": "GAZP"}, [11129]),
        ({"SECBOARD": "TQOB"}, [11129]),
        ({"SECBOARD": ""}, [11129]),
        ({"BUYSELL": "P"}, [11140]),
        *(({"PRICE": price}, [11143]) for price in (0, None, "-271.35", "dear", "NaN", True, "1e10", "1e300")),
        *(({"QUANTITY": lots}, [11144]) for lots in (0, None, -1, "1.5", "ten", 10**15, 10**30)),
        *(({"PRICE": price}, [11167]) for price in ("271.355", "0.001", "271.35000001", f"271.35{'0' * 40}1")),
        ({"PRICE": "271.355", "QUANTITY": 0}, [11167, 11144]),
        ({"SECCODE": "GAZP", "PRICE": "271.355", "QUANTITY": 0}, [11129, 11144]),
    ],
)
def test_each_fault_has_the_exchanges_code(fields, expected):
    assert codes(engine_with().check(order(**fields))) == expected


@pytest.mark.parametrize(
    ("table", "cells", "expected"),
    [
        ("SECURITIES", SBER | {"STATUS": "N"}, [11133]),
        ("SECURITIES", SBER | {"STATUS": "S"}, [11136]),
        ("SECURITIES", SBER | {"TRADINGSTATUS": "N"}, []),
        ("COMMON", KEY | {"STATUS": "S"}, [11136]),
        ("BOARDS", {"BOARDID": "TQBR", "STATUS": "S"}, [11139]),
        ("BOARDS", {"BOARDID": "TQOB", "STATUS": "S"}, []),
        ("DPAUCTIONS", KEY | {"PRICEBOUNDDOWN": "271.35", "PRICEBOUNDUP": "271.35"}, []),
        ("DPAUCTIONS", KEY | {"PRICEBOUNDDOWN": "271.36"}, [11579]),
        ("DPAUCTIONS", KEY | {"PRICEBOUNDUP": "271.34"}, [11580]),
    ],
)
def test_the_tables_decide_what_may_trade(table, cells, expected):
    assert codes(engine_with((table, cells)).check(order())) == expected


def test_a_closed_market_closes_its_securities():
    engine = engine_with(
        ("SECURITIES", SBER | {"MARKETCODE": "FNDT"}), ("MARKETS", {"MARKETID": "FNDT", "STATUS": "S"})
    )
    assert [codes(engine.check(order(**key))) for key in (KEY, BOND)] == [[11133], []]


def test_a_refusal_says_what_was_sent_and_what_would_pass():
    reply = engine_with().check(order(PRICE="271.355"))
    assert reply.text("en") == "Price 271.355 is off the step of 0.01; the nearest valid prices are 271.35 and 271.36"
    assert "271,355" in reply.text("ru")


@pytest.mark.parametrize(
    ("limits", "fields", "expected"),
    [
        ({"max_order_qty": 100}, {}, []),
        ({"max_order_qty": 99}, {}, [9001]),
        ({"max_order_value": "27135"}, {}, []),
        ({"max_order_value": "27134.99"}, {}, [9002]),
        ({"max_order_value": "9850"}, BOND | {"PRICE": "98.5"}, []),
        ({"max_order_value": "9849.99"}, BOND | {"PRICE": "98.5"}, [9002]),
        ({"price_collar_pct": 5}, {"PRICE": "283.50"}, []),
        ({"price_collar_pct": 5}, {"PRICE": "283.51"}, [9003]),
        ({"price_collar_pct": 5}, BOND, [9004]),
        ({"restricted": ["SBER"]}, {}, [9009]),
    ],
)
def test_controls_count_pieces_and_money(limits, fields, expected):
    engine = engine_with(("COMMON", KEY | {"LAST": "270"}), controls={"limits": limits})
    assert codes(engine.check(order(**fields))) == expected


@pytest.mark.parametrize(
    ("limits", "expected"),
    [({}, []), *(({name: "1000000"}, [11613]) for name in ("max_order_value", "max_open_value", "max_loss"))],
)
def test_a_bond_without_a_face_value_passes_no_limit_on_money(limits, expected):
    engine = engine_with(("SECURITIES", OFZ | {"FACEVALUE": None}), controls={"limits": limits})
    assert codes(engine.check(order(**BOND))) == expected


def test_a_router_follows_an_order_to_its_end():
    engine = engine_with(router=True, controls={"limits": {"max_position": 150}})
    placed = engine.submit(order(firm_name="ALFA"))
    fill = {"msg": "Fill", "id": placed.id, "trade_id": "9007199254740993001", "price": "271.30", "qty": 40}
    assert [engine.observe(fill).ok, engine.observe(fill).ok] == [True, True]
    assert [row["qty"] for row in engine.table("Quote")] == [60]
    assert engine.submit({"msg": "MsgOrder", "msg_action": "D", "id": placed.id, "firm_name": "BETA"}).reply_num == 250
    assert engine.submit({"msg": "MsgOrder", "msg_action": "D", "id": placed.id, "firm_name": "ALFA"}).reply_num == 215
    assert codes(engine.check(order(firm_name="ALFA", QUANTITY=6))) == [9005]
    assert engine.observe({"msg": "OrderEnd", "id": placed.id}).ok
    assert [codes(engine.check(order(firm_name="ALFA", QUANTITY=lots))) for lots in (11, 12)] == [[], [9005]]


@pytest.mark.parametrize("router", [False, True])
def test_orders_never_meet_and_a_halt_stops_them(router):
    engine = engine_with(router=router)
    assert [engine.submit(order(BUYSELL=side)).id for side in "BS"] == [1, 2]
    assert not list(engine.table("Trade"))
    assert engine.submit({"msg": "Halt"}).as_dict()["orders"] == [1, 2]
    assert len(list(engine.table("Quote"))) == (2 if router else 0)
    assert codes(engine.submit(order())) == [9010]
    engine.submit({"msg": "Resume"})
    assert engine.submit(order()).id == 3


def test_an_order_without_a_firm_can_be_cancelled_and_no_other_message_can_change_it():
    engine = engine_with()
    placed = engine.submit(order())
    assert not engine.submit({"msg": "MsgOrder", "msg_action": "U", "id": placed.id, "price": "1", "qty": 1}).ok
    assert engine.submit({"msg": "MsgOrder", "msg_action": "D", "id": placed.id}).ok
    assert not list(engine.table("Quote"))


@pytest.mark.parametrize("market", ["shares", "bonds"])
def test_each_real_last_price_passes_and_half_a_step_away_does_not(market, real):
    file = real / f"iss-{market}-2024-02-15.json"
    engine = Engine(load_reference(file))
    last = {(row["BOARDID"], row["SECID"]): row["LAST"] for row in iss_block(file, "marketdata")}
    traded = [
        row for row in iss_block(file, "securities") if row["STATUS"] == "A" and last[row["BOARDID"], row["SECID"]]
    ]
    assert len(traded) > 400
    for row in traded:
        price, half = Decimal(last[row["BOARDID"], row["SECID"]]), Decimal(row["MINSTEP"]) / 2
        sent = order(SECBOARD=row["BOARDID"], SECCODE=row["SECID"], QUANTITY=1)
        replies = [engine.check(sent | {"PRICE": str(price + shift)}) for shift in (0, half, -half)]
        assert [(reply.ok, reply.reply_num) for reply in replies] == [(True, 0), (False, 11167), (False, 11167)], sent
