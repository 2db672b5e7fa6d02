"""The guide over HTTP, with a playground. Each try meets a new engine on the packaged market, and no other."""

import json
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool

from messages_catalog.texts.teaching import guide as texts
from messages_catalog.wording import Language, Phrase, find_language
from plaza_core.examples import market
from plaza_core.examples.sandbox import engine_after
from plaza_core.examples.scene import Setting
from plaza_core.files.json_records import read_record
from plaza_core.parsing import Unreadable, read
from plaza_core.teaching import site

MOST_BYTES, MOST_EARLIER, MOST_REFILLS = 64 * 1024, 50, 100
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
}


def guide_app() -> FastAPI:
    """To be mounted under any prefix."""
    app = FastAPI(openapi_url=None)
    files = site.files(playground=True)
    made = cache(lambda name: files[name]())

    @app.post("/try")
    async def attempt(request: Request, lang: str = "en") -> Response:
        tongue, body = find_language(lang) or "en", b""
        async for chunk in request.stream():
            body += chunk
            if len(body) > MOST_BYTES:
                return _error(413, texts.TOO_LARGE(size=MOST_BYTES), tongue)
        return await run_in_threadpool(_answer, body, tongue)

    @app.get("/{path:path}")
    def page(path: str) -> Response:
        name = path if path.rpartition("/")[2] else f"{path}index.html"
        if name not in files:
            return Response(status_code=404)
        return Response(made(name), headers=_HEADERS, media_type=_TYPES[PurePosixPath(name).suffix])

    return app


def _answer(body: bytes, lang: Language) -> Response:
    asked = read_record(body.decode(errors="replace"))
    if not (isinstance(asked, dict) and asked.keys() - {"before"} == {"message"}):
        return _error(400, texts.BAD_REQUEST(), lang)
    if not all(isinstance(text, str) for text in asked.values()):
        return _error(400, texts.BAD_REQUEST(), lang)
    earlier = [line for line in asked.get("before", "").split("\n") if line.strip()]
    if len(earlier) > MOST_EARLIER:
        return _error(413, texts.TOO_MANY(count=MOST_EARLIER), lang)
    records = [_record(text) for text in (*earlier, asked["message"])]
    if any(_refills(record) > MOST_REFILLS for record in records):
        return _error(413, texts.TOO_DEEP(count=MOST_REFILLS), lang)
    if isinstance(records[0], dict):
        # The sandbox has its own today: by the wall clock, all its delivery dates would be past.
        records[0]["at"] = records[0].get("at") or market.MORNING
    with engine_after(Setting()) as engine:
        *before, reply = engine.submit_many(records)
    notes = [
        texts.EARLIER_REFUSED.say(lang, line=line, code=answer.reply_num, text=answer.text(lang))
        for line, answer in enumerate(before, 1)
        if not answer.ok
    ]
    return _json(200, reply.as_dict(lang) | {"notes": notes})


def _record(text: str) -> object:
    record = read_record(text)
    return record if isinstance(record, dict) else Unreadable(record.phrase)


def _refills(record: object) -> int:
    """Each refill of an iceberg can be a trade, so two short messages could otherwise ask for a hundred thousand."""
    fields = vars(read(record)[0])
    return int(-(-fields.get("res_qty", 0) // max(fields.get("qty", 1), 1)))


def _error(status: int, phrase: Phrase, lang: Language) -> Response:
    return _json(status, {"ok": False, "msg": phrase.say(lang)})


def _json(status: int, content: dict[str, Any]) -> Response:
    return Response(json.dumps(content), status, _HEADERS, "application/json")
