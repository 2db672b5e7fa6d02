"""A firm acts only as itself."""

from decimal import Decimal

import pytest

from messages_catalog.messages import MESSAGES
from messages_catalog.tables import Security
from plaza_core.decision import senders
from plaza_core.engine import state_of
from tests.server.rig import error_of, fill, halt, limit, resume
from tests.support import cancel, engine, market_with, order

FORBIDDEN = 403, "forbidden"
AS_BETA = [
    order("BETA"),
    order(firmID=2),
    order(firmID="0x2"),
    order(firm_name=" BETA "),
    order("BETA", price="dear", request_id="r"),
    cancel(1, "BETA"),
    cancel(1, "", firmID=2),
    {"msg": "MsgQuoteS", "msg_action": "D", "id": 1, "firmID": 2},
    *({"msg": name, "myID": 2} for name in ("MsgTrade", "MsgTradeSingle")),
    *({"msg": name, "myID": 1, "my_name": "BETA"} for name in ("MsgTrade", "MsgTradeSingle")),
    {"msg": "MsgRepoQuotes", "firmID": 2},
    {"msg": "MsgRepoQuotes", "firm_name": "BETA"},
    {"msg": "MsgAssetOut", "f_name": "BETA"},
    {"msg": "MoexOrder", "firm_name": "BETA"},
    limit("BETA", "ALFA"),
    fill(1),
    fill("1"),
    {"msg": "OrderEnd", "id": 1},
    *(switch(name) for switch in (halt, resume) for name in ("BETA", "", " ", None)),
    {"msg": "Halt"},
]


def test_every_route_but_the_public_ones_needs_a_live_token(rig):
    paths = rig.stranger.get("/openapi.json").json()["paths"]
    rig.venue.tokens.revoke(rig.operator.token_id)
    guarded = [(path, method) for path in paths.keys() - {"/health", "/metrics"} for method in paths[path]]
    assert len(guarded) == 9
    for path, method in guarded:
        for client, headers in ((rig.stranger, {}), (rig.stranger, {"Authorization": "Bearer x"}), (rig.operator, {})):
            response = client.request(method, path.format(name="Asset"), headers=headers)
            assert (*error_of(response), response.headers["www-authenticate"]) == (401, "unauthorized", "Bearer")


def test_no_field_lets_a_firm_act_as_another(router):
    router.beta.accepted(order("BETA", visible=0))
    seq = router.alfa.seq()
    for record in AS_BETA:
        for route, body in (
            ("/submit", record),
            ("/check", record),
            ("/observe", record),
            ("/batch", [order(), record]),
        ):
            response = router.alfa.post(route, json=body)
            assert error_of(response) == FORBIDDEN, (route, record)
            assert "BETA" not in response.text
    assert router.alfa.seq() == seq


def test_every_field_that_can_name_a_sender_is_known_to_senders():
    """A new message, or a new field, must be added to `senders` before the server takes it."""
    state, others = (
        state_of(engine()),
        {"contraID", "contra_firm", "issueID", "issue_name", "init_quoteID", "conf_quoteID"},
    )
    for name, model in MESSAGES.items():
        naming = {field for field in model.model_fields if field.endswith(("ID", "_name", "_firm"))} - others
        assert naming or name in ("Fill", "OrderEnd", "Tick")
        for field in naming:
            assert senders(state, {"msg": name, field: 2 if field.endswith("ID") else "BETA"}) == ["BETA"]


def test_a_message_without_a_sender_cannot_touch_a_record(rig):
    rig.beta.accepted(order("BETA"))
    nameless = {"firmID": 0, "firm_name": ""}
    for record in (cancel(1, ""), cancel(1, "", firmID=99), order(msg_action="U", id=1, qty=20, **nameless)):
        assert not rig.alfa.send_to("/submit", record)["ok"]
    assert not rig.alfa.send_to("/submit", order(**nameless))["ok"]
    assert [row["qty"] for row in rig.beta.rows("Quote")] == [10]


def test_request_ids_of_different_firms_never_meet(rig):
    assert rig.alfa.accepted(order(request_id="r"))["id"] == 1
    assert rig.beta.accepted(order("BETA", request_id="r"))["id"] == 2
    assert rig.alfa.accepted(order(request_id="r"))["id"] == 1
    rig.alfa.send_to("/submit", {"msg": "MsgLimit", "total_vol": "777", "request_id": "s"})
    other = rig.beta.send_to("/submit", {"msg": "MsgLimit", "request_id": "s"})
    assert other["reply_num"] == 339 and "777" not in str(other)


@pytest.mark.parametrize("request_id", ["h", "h" * 64])
def test_a_firm_cannot_use_up_an_operators_request_id(rig, request_id):
    rig.alfa.accepted(halt(request_id=request_id))
    rig.alfa.accepted(resume())
    assert error_of(rig.alfa.post("/submit", json=halt(request_id="operator:h"))) == FORBIDDEN
    rig.operator.accepted(halt(request_id=request_id))
    assert rig.alfa.send_to("/submit", order())["reply_num"] == 9010
    rig.operator.accepted(resume())
    rig.operator.accepted(halt(request_id=request_id))  # a retry
    rig.alfa.accepted(order())


def test_a_nameless_moscow_order_is_the_callers_and_meets_its_controls(start):
    security = Security(board="TQBR", code="SBER", lot=10, price_step=Decimal(1), currency="RUR")
    rig = start(reference=market_with([security]), router=True, controls={"firm": {"ALFA": {"max_order_qty": 10}}})
    record = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": "B", "PRICE": "271", "QUANTITY": 2}
    for blank in ({}, {"firm_name": " "}, {"firm_name": None}):
        assert rig.alfa.send_to("/submit", record | blank)["reply_num"] == 9001
    rig.beta.accepted(record)
    assert [row["firm_name"] for row in rig.operator.rows("Quote")] == ["BETA"]


def test_a_nameless_moscow_order_is_cancelled_without_a_name_by_its_own_firm_only(start):
    security = Security(board="TQBR", code="SBER", lot=10, price_step=Decimal(1), currency="RUR")
    rig = start(reference=market_with([security]), router=True)
    record = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": "B", "PRICE": "271", "QUANTITY": 2}
    withdrawal = {"msg": "MsgOrder", "msg_action": "D", "id": rig.alfa.accepted(record)["id"]}
    assert rig.beta.send_to("/submit", withdrawal)["reply_num"] == 250
    assert rig.alfa.accepted(withdrawal)["status"] == "CANCELLING"


def test_a_firm_lifts_its_own_halt(rig):
    rig.alfa.accepted(order())
    assert rig.alfa.accepted(halt())["orders"] == [1]
    rig.alfa.accepted(halt())
    rig.operator.accepted(halt("BETA"))
    assert rig.alfa.send_to("/submit", order())["reply_num"] == 9010
    rig.alfa.accepted(resume())
    rig.alfa.accepted(order())


@pytest.mark.parametrize("whom", ["ALFA", ""])
@pytest.mark.parametrize("firm_halts_first", [False, True])
def test_only_an_operator_lifts_an_operators_halt(rig, whom, firm_halts_first):
    if firm_halts_first:
        rig.alfa.accepted(halt())
    rig.operator.accepted(halt(whom))
    assert error_of(rig.alfa.post("/submit", json=resume())) == FORBIDDEN
    rig.alfa.accepted(halt())
    assert error_of(rig.alfa.post("/submit", json=resume())) == FORBIDDEN
    assert rig.alfa.send_to("/submit", order())["reply_num"] == 9010
    rig.operator.accepted(resume())
    rig.alfa.accepted(order())


def test_an_operators_halt_outlasts_a_restart(start):
    first = start()
    first.operator.accepted(halt())
    first.close()
    second = start()
    second.alfa.accepted(halt())
    assert error_of(second.alfa.post("/submit", json=resume())) == FORBIDDEN


@pytest.mark.parametrize("firm_halts_first", [False, True])
def test_only_an_operator_lifts_a_halt_for_a_loss(start, firm_halts_first):
    rig = start(router=True, controls={"firm": {"ALFA": {"max_loss": "50", "currency": "RUB"}}})
    order_id = rig.alfa.accepted(order(qty=20))["id"]
    if firm_halts_first:
        rig.alfa.accepted(halt())
    losing = [fill(order_id, "a"), fill(order_id, "b", price="90.00")]
    assert error_of(rig.alfa.post("/batch", json=[*losing, resume()])) == FORBIDDEN
    rig.alfa.send_to("/batch", [*losing, halt()])
    assert rig.alfa.rows("KillSwitch") == [{"firm_name": "ALFA", "halted": True, "by_loss": True}]
    assert error_of(rig.alfa.post("/submit", json=resume())) == FORBIDDEN
    rig.operator.accepted(resume())
    rig.alfa.accepted(order())


def test_controls_are_an_operators(rig):
    controls = {"limits": {"max_order_qty": 5, "max_order_value": "10000.50"}}
    assert error_of(rig.alfa.put("/controls", json=controls)) == error_of(rig.alfa.get("/controls")) == FORBIDDEN
    rig.alfa.accepted(order())
    assert rig.operator.put("/controls", json=controls).json() == controls
    misspelt = rig.operator.put("/controls", json={"limits": {"max_order_qtty": 500}})
    assert error_of(misspelt) == (422, "bad_controls") and "max_order_qty" in misspelt.text
    assert error_of(rig.operator.put("/controls", json="controls.toml")) == (400, "bad_request")
    assert rig.operator.get("/controls").json() == controls
    assert rig.alfa.send_to("/submit", order())["reply_num"] == 9001
    assert rig.stranger.head("/health").status_code == 200
