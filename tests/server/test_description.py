"""What the server says of itself: OpenAPI, metrics and the guide."""

import re

from fastapi.openapi.models import OpenAPI
from prometheus_client.parser import text_string_to_metric_families

from messages_catalog.messages import MESSAGES
from plaza_core.server import limits
from tests.server.rig import error_of, halt
from tests.support import order


def test_openapi_describes_every_message_and_what_really_comes_back(rig):
    response = rig.stranger.get("/openapi.json")
    OpenAPI.model_validate(response.json())
    schemas = response.json()["components"]["schemas"]
    assert set(re.findall(r'"#/components/schemas/(\w+)"', response.text)) == set(schemas)
    assert "http://" not in response.text and "https://" not in response.text
    for name, model in MESSAGES.items():
        assert set(schemas[name]["properties"]) == set(model.model_fields)
    assert set(schemas["MsgOrder"]["properties"]["msg_action"]["enum"]) == {"N", "U", "D"}
    with rig.alfa.events() as events:
        rig.alfa.accepted(schemas["MsgOrder"]["examples"][0])
        event = next(events)
    answers = {
        "Reply": rig.alfa.accepted(halt()),
        "Violation": rig.alfa.send_to("/check", order(qty=7))["violations"][0],
        "Error": rig.stranger.get("/tables").json(),
        "Page": rig.alfa.get("/tables/Asset").json(),
        "Health": rig.stranger.get("/health").json(),
        "Event": event,
        "Change": event["changes"][0],
    }
    assert {name: set(body) for name, body in answers.items()} == {n: set(schemas[n]["properties"]) for n in answers}


def test_no_page_that_loads_from_elsewhere_is_served(rig):
    assert error_of(rig.stranger.get("/docs")) == error_of(rig.stranger.get("/redoc")) == (404, "not_found")


def test_metrics_count_and_no_label_holds_a_callers_text(rig):
    rig.alfa.send_to("/batch", [order(), order(), order(price="100.005"), {"msg": "SECRET"}])
    for path in ("/SECRET", "/tables/SECRET", "/guide/SECRET", "/tables/Asset?SECRET"):
        rig.alfa.get(path)
    rig.alfa.request("SECRET", "/submit")
    text = rig.stranger.get("/metrics").text
    assert "SECRET" not in text and "ALFA" not in text
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    replies = {one.labels["reply_num"]: one.value for one in samples if one.name == "plaza_replies_total"}
    assert replies == {"213": 2, "225": 1, "6": 1}
    routes = {one.labels["route"] for one in samples if one.name == "plaza_http_requests_total"}
    assert routes == {"/batch", "/submit", "/tables/{name}", "/guide", "other"}


def test_the_guide_needs_no_token_and_its_playground_is_limited(start, monkeypatch):
    monkeypatch.setattr(limits, "GUIDE_RATE", 1)
    rig = start()
    seq = rig.stranger.seq()
    assert rig.stranger.get("/guide/").headers["content-type"].startswith("text/html")
    tries = [rig.stranger.post("/guide/try", json={"before": "", "message": '{"msg": "Halt"}'}) for _ in range(10)]
    assert tries[0].status_code == 200 and 429 in {response.status_code for response in tries}
    assert rig.stranger.seq() == seq
