"""The routes. Their docstrings are the descriptions in /openapi.json."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Header, Path, Query, Request, Response
from prometheus_client.exposition import choose_encoder
from starlette.concurrency import run_in_threadpool

from messages_catalog.replies import Reply
from messages_catalog.texts import server as texts
from plaza_core.server import bodies, limits, tables
from plaza_core.server.callers import Callers
from plaza_core.server.metrics import Metrics
from plaza_core.server.openapi import described, ref
from plaza_core.server.responses import Error, TurnedAway, language_of, respond
from plaza_core.server.stream import Streams
from plaza_core.server.venue import Venue
from plaza_core.views import COLUMNS


def _as_json(request: Request, reply: Reply) -> dict[str, Any]:
    return reply.as_dict(language_of(request)) | {"time": reply.time}


def message_routes(venue: Venue, callers: Callers, metrics: Metrics) -> APIRouter:
    routes = APIRouter(tags=["Messages"])

    async def answer(request: Request, work: Callable[[str | None, object], Reply]) -> Response:
        caller = await callers.of(request)
        reply = await run_in_threadpool(work, caller.firm, await bodies.read_object(request))
        metrics.count(request.scope["route"].path, [reply])
        return respond(request, _as_json(request, reply))

    @routes.post("/check", **described(ref("Reply"), takes=ref("Message")))
    async def check(request: Request) -> Response:
        """What `/submit` would answer now. Nothing changes."""
        return await answer(request, venue.check)

    @routes.post("/submit", **described(ref("Reply"), takes=ref("Message")))
    async def submit(request: Request) -> Response:
        """Checks a message and applies it. The reply comes after its commit. A refusal is a 200 too: read `ok`."""
        return await answer(request, venue.submit)

    @routes.post("/observe", **described(ref("Reply"), takes=ref("VenueReport")))
    async def observe(request: Request) -> Response:
        """Tells a server that runs with `--router` what the real venue did to an order. A fill counts once."""
        return await answer(request, venue.observe)

    @routes.post("/batch", **described({"type": "array", "items": ref("Reply")}, takes=ref("Batch")))
    async def batch(request: Request) -> Response:
        """`/submit` for each message in turn, with one commit. A refusal does not stop the rest; a 403 stops all."""
        caller = await callers.of(request)
        records = await bodies.read_batch(request)
        caller.allowance.spend(max(len(records) - 1, 0))
        replies = await run_in_threadpool(venue.submit_many, caller.firm, records)
        metrics.count("/batch", replies)
        return await run_in_threadpool(lambda: respond(request, [_as_json(request, reply) for reply in replies]))

    return routes


def table_routes(venue: Venue, callers: Callers, streams: Streams) -> APIRouter:
    routes = APIRouter(tags=["Tables"])

    @routes.get("/tables", **described(ref("Tables")))
    async def list_tables(request: Request) -> Response:
        """Each table's columns, and those of them that are its key."""
        await callers.of(request)
        return respond(request, {name: {"key": tables.KEYS[name], "columns": COLUMNS[name]} for name in COLUMNS})

    @routes.get("/tables/{name}", **described(ref("Page"), errors=[Error.bad_request, Error.not_found]))
    async def read_table(
        request: Request,
        name: Annotated[str, Path(json_schema_extra={"enum": list(COLUMNS)})],
        after: Annotated[str | None, Query(max_length=1000, description="The previous page's `next`.")] = None,
        limit: Annotated[int, Query(ge=1, le=limits.PAGE_ROWS)] = limits.USUAL_PAGE_ROWS,
    ) -> Response:
        """A page of the rows that the caller may see, with null for what it may not. Read on until `next` is null."""
        firm = (await callers.of(request)).firm
        return await run_in_threadpool(lambda: respond(request, tables.page(venue, name, firm, after or None, limit)))

    stream_errors = [Error.bad_request, Error.ahead_of_journal]

    @routes.get("/stream", **described(ref("Event"), media="text/event-stream", errors=stream_errors))
    async def stream(
        request: Request,
        after: Annotated[
            int | None, Query(ge=0, description="A `seq`. 0 is the beginning; the default is now.")
        ] = None,
        last_event_id: Annotated[int | None, Header(ge=0, description="Overrides `after`.")] = None,
    ) -> Response:
        """Server-sent events: one for each journal entry with a change that the caller may see. Its id is `seq`."""
        return await streams.open(await callers.of(request), after if last_event_id is None else last_event_id)

    return routes


def operator_routes(venue: Venue, callers: Callers, metrics: Metrics) -> APIRouter:
    routes = APIRouter(tags=["Operating"])

    @routes.get("/controls", **described(ref("ControlsFile"), errors=[Error.forbidden]))
    async def read_controls(request: Request) -> Response:
        """The controls in force. Needs an operator's token."""
        await callers.operator_of(request)
        return respond(request, await run_in_threadpool(venue.controls))

    @routes.put("/controls", **described(ref("ControlsFile"), takes=ref("ControlsFile"), errors=[Error.bad_controls]))
    async def set_controls(request: Request) -> Response:
        """Replaces all the controls, and journals the change. Needs an operator's token."""
        await callers.operator_of(request)
        await run_in_threadpool(venue.set_controls, await bodies.read_object(request))
        return respond(request, await run_in_threadpool(venue.controls))

    @routes.head("/health", include_in_schema=False)
    @routes.get("/health", **described(ref("Health"), public=True, errors=[Error.unavailable]))
    async def health(request: Request) -> Response:
        """200 while the database can be read and its last commit has not failed."""
        seq = await run_in_threadpool(venue.reader.last_seq)
        if venue.failing:
            raise TurnedAway(Error.unavailable, texts.UNAVAILABLE())
        return respond(request, {"ok": True, "seq": seq, "time": venue.time()})

    @routes.get("/metrics", **described({"type": "string"}, media="text/plain", public=True))
    async def read_metrics(request: Request) -> Response:
        """For Prometheus."""
        write, media_type = choose_encoder(request.headers.get("accept", ""))
        return Response(write(metrics.registry), media_type=media_type)

    return routes
