"""The OpenAPI document. The routes read their own bodies, so the schemas are attached here."""

from collections.abc import Iterable
from enum import Enum
from typing import Any

from fastapi import FastAPI, Response
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from messages_catalog.messages import MESSAGES
from messages_catalog.wording import LANGUAGES
from plaza_core.decision import VENUE_REPORTS
from plaza_core.server import limits
from plaza_core.server.responses import Error
from plaza_core.views import COLUMNS
from rules.controls.settings import ControlsFile

Schema = dict[str, Any]
_PLACE = "#/components/schemas/"
_TOKEN_ERRORS = (Error.unauthorized, Error.too_many, Error.unavailable)
_BODY_ERRORS = (Error.bad_request, Error.forbidden, Error.too_slow, Error.too_large, Error.in_doubt)
_LANGUAGE = {"name": "Accept-Language", "in": "header", "schema": {"type": "string", "examples": list(LANGUAGES)}}
_ORDER = {
    "msg": "MsgOrder", "msg_action": "N", "request_id": "a-1", "firmID": 1, "firm_name": "ALFA", "settl_pair": "G1",
    "paycond": "B", "issueID": 4, "issue_name": "OILG", "type": "B", "price": "100.00", "qty": 100,
    "quote_order": 1, "order_type": 1, "catalyst": 1, "leave": 1,
}  # fmt: skip


def ref(name: str) -> Schema:
    return {"$ref": _PLACE + name}


def described(
    gives: Schema,
    *,
    takes: Schema | None = None,
    media: str = "application/json",
    public: bool = False,
    errors: Iterable[Error] = (),
) -> dict[str, Any]:
    """A route's keyword arguments."""
    possible = {*errors, *(() if public else _TOKEN_ERRORS), *(_BODY_ERRORS if takes else ())}
    responses: dict[int, Schema] = {200: {"description": "The answer", "content": {media: {"schema": gives}}}}
    for status in sorted({error.status for error in possible}):
        meanings = [
            f"`{error.name}`: {error.meaning}." for error in Error if error in possible and error.status == status
        ]
        responses[status] = {"description": " ".join(meanings), "content": _json(ref("Error"))}
    extra: Schema = {"security": [] if public else [{"token": []}]}
    if takes:
        extra |= {"requestBody": {"required": True, "content": _json(takes)}, "parameters": [_LANGUAGE]}
    return {"response_class": Response, "responses": responses, "openapi_extra": extra}


def document(app: FastAPI) -> Schema:
    found = get_openapi(title=app.title, version=app.version, description=app.description, routes=app.routes)
    for operation in (operation for path in found["paths"].values() for operation in path.values()):
        if "requestBody" not in operation:
            operation["responses"].pop("422", None)  # FastAPI's own; here a bad parameter is a 400.
    token = {"type": "http", "scheme": "bearer", "description": "From `plaza token add`."}
    found["components"] = {"schemas": _requests() | _answers(), "securitySchemes": {"token": token}}
    return found


def _json(schema: Schema) -> Schema:
    return {"application/json": {"schema": schema}}


def _one_of(names: Iterable[str]) -> Schema:
    mapping = {name: _PLACE + name for name in names}
    return {"oneOf": [ref(name) for name in mapping], "discriminator": {"propertyName": "msg", "mapping": mapping}}


def _requests() -> dict[str, Schema]:
    models: list[type[BaseModel]] = [*MESSAGES.values(), ControlsFile]
    found = models_json_schema([(model, "validation") for model in models], ref_template=_PLACE + "{model}")[1]
    schemas: dict[str, Schema] = found["$defs"]
    for name, model in MESSAGES.items():
        properties = schemas[name]["properties"]
        schemas[name]["required"] = ["msg", *schemas[name].get("required", ())]
        properties["at"]["description"] = "Ignored: the server runs on its own clock."
        properties["request_id"]["description"] = "Up to 64 characters. A retry with it gets the first reply again."
        for field, about in model.model_fields.items():
            del properties[field]["title"]  # Pydantic's would respell the name: "Issueid".
            if properties[field].get("default", "") is None:
                del properties[field]["default"]
            if isinstance(about.annotation, type) and issubclass(about.annotation, Enum):
                properties[field]["enum"] = [member.value for member in about.annotation]
                properties[field]["description"] = ", ".join(f"{one.value!r} {one.name}" for one in about.annotation)
    schemas["MsgOrder"]["examples"] = [_ORDER]
    return schemas | {
        "Message": _one_of(MESSAGES),
        "VenueReport": _one_of(VENUE_REPORTS),
        "Batch": _array(ref("Message")) | {"maxItems": limits.BATCH_RECORDS},
    }


def _typed(kind: str, description: str = "", *, nullable: bool = False) -> Schema:
    return {"type": [kind, "null"] if nullable else kind} | ({"description": description} if description else {})


def _array(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _object(optional: tuple[str, ...] = (), **properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "required": [key for key in properties if key not in optional]}


def _answers() -> dict[str, Schema]:
    text, number, maybe_text = _typed("string"), _typed("integer"), _typed("string", nullable=True)
    row = _typed("object", "The columns that `/tables` lists. Decimals and dates are strings.")
    return {
        "Reply": _object(
            ("orders",),
            ok=_typed("boolean", "False is a refusal."),
            reply_num=_typed("integer", "`plaza explain` describes each."),
            severity=_typed("integer", "0 accepted, 64 a business rule, 128 bad data."),
            id=_typed("integer", "Of the order, quote or trade; else 0."),
            status=_typed("string", "The record's status afterwards.", nullable=True),
            msg=text,
            violations=_array(ref("Violation")),
            orders=_array(number) | {"description": "After a Halt: those that it cancelled, or that a router must."},
            time=_typed("string", "The venue's local time at which it was judged.", nullable=True),
        ),
        "Violation": _object(
            reply_num=number, field=maybe_text, got=maybe_text, expected=maybe_text, msg=text, rule=text
        ),
        "Error": _object(ok={"const": False}, error=text | {"enum": [error.name for error in Error]}, msg=text),
        "Tables": {"type": "object", "additionalProperties": _object(key=_array(text), columns=_array(text))},
        "Page": _object(
            rows=_array(row),
            next=_typed("string", "The next page's `after`.", nullable=True),
            seq=_typed("integer", "The rows hold every change up to this journal entry."),
        ),
        "Change": _object(
            table=text | {"enum": [name for name in COLUMNS if name not in ("Aggregate", "SaveOrder")]},
            action=text | {"enum": ["insert", "update", "delete"]},
            row=row,
        ),
        "Event": _object(seq=number, at=_typed("string", "The venue's local time."), changes=_array(ref("Change"))),
        "Health": _object(ok={"const": True}, seq=_typed("integer", "The journal's last entry."), time=text),
    }
