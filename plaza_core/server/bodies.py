"""A request's body, read within the limits. Numbers are read as they are in a file, never through a float."""

import asyncio
import json
from typing import Any

from starlette.requests import ClientDisconnect, Request

from messages_catalog.messages import MESSAGES
from messages_catalog.texts import files as file_texts
from messages_catalog.texts import server as texts
from messages_catalog.wording import Phrase
from plaza_core.files import limits as file_limits
from plaza_core.files.json_records import decode
from plaza_core.files.layout import Problem, brief
from plaza_core.server import limits
from plaza_core.server.responses import Error, TurnedAway

_FIELDS = {name: frozenset(model.model_fields) for name, model in MESSAGES.items()}


async def read_object(request: Request) -> dict[str, Any]:
    value = _parsed(await _received(request))
    if not isinstance(value, dict):
        raise TurnedAway(Error.bad_request, texts.NOT_AN_OBJECT())
    _limit_unknown_fields([value])
    return value


async def read_batch(request: Request) -> list[Any]:
    value = _parsed(await _received(request))
    if not isinstance(value, list):
        raise TurnedAway(Error.bad_request, texts.NOT_AN_ARRAY())
    if len(value) > limits.BATCH_RECORDS:
        raise TurnedAway(Error.too_large, texts.BATCH_TOO_LARGE(limit=limits.BATCH_RECORDS, count=len(value)))
    _limit_unknown_fields(value)
    return value


async def _received(request: Request) -> bytearray:
    """A chunked body states no length, so it is counted as it comes."""
    too_large = TurnedAway(Error.too_large, texts.BODY_TOO_LARGE(limit=limits.BODY_BYTES))
    if int(request.headers.get("content-length", 0)) > limits.BODY_BYTES:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(limits.BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > limits.BODY_BYTES:
                    raise too_large
    except (TimeoutError, ClientDisconnect):
        phrase = texts.BODY_TOO_SLOW(seconds=limits.BODY_SECONDS)
        raise TurnedAway(Error.too_slow, phrase, {"Connection": "close"}) from None
    return body


def _parsed(body: bytearray) -> object:
    try:
        text = body.decode("utf-8-sig").strip()
        value, end = decode(text)
    except UnicodeDecodeError:
        raise TurnedAway(Error.bad_request, texts.NOT_UTF8()) from None
    except json.JSONDecodeError as error:
        raise _not_json(text, error.pos) from None
    except RecursionError:
        raise _unreadable(file_texts.TOO_DEEP(depth=file_limits.NESTING)) from None
    if isinstance(value, Problem):
        raise _unreadable(value.phrase)
    if end < len(text):
        raise _not_json(text, end)
    return value


def _not_json(text: str, position: int) -> TurnedAway:
    return _unreadable(file_texts.NOT_JSON(column=position + 1, text=brief(text[max(position - 20, 0) :]) or "—"))


def _unreadable(problem: Phrase) -> TurnedAway:
    return TurnedAway(Error.bad_request, texts.BAD_BODY(problem=problem))


def _limit_unknown_fields(records: list[Any]) -> None:
    unknown: list[str] = []
    for record in records:
        name = record.get("msg") if isinstance(record, dict) else None
        if isinstance(name, str) and name in _FIELDS:
            unknown += [field for field in record if field not in _FIELDS[name]]
    if len(unknown) > limits.UNKNOWN_FIELDS:
        phrase = texts.TOO_MANY_UNKNOWN_FIELDS(limit=limits.UNKNOWN_FIELDS, field=brief(unknown[0]))
        raise TurnedAway(Error.too_large, phrase)
