"""Puts the application together: the routes, the errors, the guide, and the task that keeps time."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache, partial
from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send

from messages_catalog.texts import server as texts
from messages_catalog.texts.storage import MAYBE_COMMITTED
from plaza_core.errors import PlazaError, phrase_of
from plaza_core.files.layout import brief
from plaza_core.server import limits, openapi, routes
from plaza_core.server.callers import Callers, require_room
from plaza_core.server.metrics import GUIDE, Measured, Metrics
from plaza_core.server.responses import Error, TurnedAway, respond
from plaza_core.server.stream import Streams
from plaza_core.server.venue import Venue
from plaza_core.teaching.playground import guide_app

TICK_SECONDS = 1.0
_RETRY_SOON = {"Retry-After": "1"}
_DESCRIPTION = (
    "What the RTS Plaza venue would answer. Fields have the names of the venue's manual; one that is left out is blank "
    "or zero. Decimals may be sent as strings or as numbers, are read exactly, and come back as strings."
)


def create_app(venue: Venue, rate: int = limits.RATE) -> FastAPI:
    streams, callers = Streams(venue), Callers(venue.tokens, rate)
    metrics = Metrics(is_up=lambda: not venue.failing, open_streams=streams.by_token.total)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        venue.on_commit = partial(asyncio.get_running_loop().call_soon_threadsafe, streams.wake)
        timekeeper = asyncio.create_task(_keep_time(venue))
        yield
        timekeeper.cancel()
        venue.on_commit = lambda: None

    # FastAPI's own pages for the document load their scripts from another site.
    app = FastAPI(
        title="Plaza Core",
        version=version("plaza-core"),
        description=_DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.streams = streams
    app.include_router(routes.message_routes(venue, callers, metrics))
    app.include_router(routes.table_routes(venue, callers, streams))
    app.include_router(routes.operator_routes(venue, callers, metrics))
    app.add_api_route("/", _signpost, include_in_schema=False)
    app.mount(GUIDE, _with_limited_tries(guide_app()))
    app.openapi = cache(partial(openapi.document, app))  # type: ignore[method-assign]
    app.add_middleware(Measured, metrics)
    for kind in (TurnedAway, PlazaError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, partial(_answer_error, venue))
    return app


async def _signpost(request: Request) -> Response:
    return respond(request, {"openapi": "openapi.json", "guide": "guide/", "health": "health"})


async def _keep_time(venue: Venue) -> None:
    while True:
        try:
            await run_in_threadpool(venue.probe)
            await run_in_threadpool(venue.keep_time)
        except PlazaError:
            pass  # The venue has reported it, and the next round tries again.
        except Exception:
            logging.getLogger(__name__).exception("Time could not pass")
        await asyncio.sleep(TICK_SECONDS)


def _with_limited_tries(guide: ASGIApp) -> ASGIApp:
    """The playground takes no token, and must not take the processor from those who have one."""
    allowance = limits.Allowance(limits.GUIDE_RATE)

    async def limited(scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") == "POST":
            require_room(allowance)
        await guide(scope, receive, send)

    return limited


async def _answer_error(venue: Venue, request: Request, error: Exception) -> Response:
    if isinstance(error, PlazaError):
        venue.fail(error)
    return _as_turned_away(error).response(request)


def _as_turned_away(error: Exception) -> TurnedAway:
    """A database's own words go to the server's log: they name its place, which is no caller's business."""
    match error:
        case TurnedAway():
            return error
        case PlazaError() if phrase_of(error).text == MAYBE_COMMITTED:
            return TurnedAway(Error.in_doubt, texts.IN_DOUBT(), _RETRY_SOON)
        case PlazaError():
            return TurnedAway(Error.unavailable, texts.UNAVAILABLE(), _RETRY_SOON)
        case HTTPException(status_code=Error.wrong_method.status):
            return TurnedAway(Error.wrong_method, texts.WRONG_METHOD(), dict(error.headers or {}))
        case HTTPException():
            return TurnedAway(Error.not_found, texts.NO_SUCH_ROUTE())
        case RequestValidationError():
            fault = error.errors()[0]
            return TurnedAway(Error.bad_request, texts.BAD_PARAMETER(name=fault["loc"][-1], got=brief(fault["input"])))
    return TurnedAway(Error.internal, texts.INTERNAL())
