"""Prometheus metrics. No label holds a caller's text or a firm's name, so the series are few and need no token."""

from collections.abc import Callable, Iterable
from time import perf_counter

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from messages_catalog.replies import Reply

GUIDE = "/guide"
_SECONDS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5)


class Metrics:
    def __init__(self, *, is_up: Callable[[], bool], open_streams: Callable[[], int]) -> None:
        self.registry = kept = CollectorRegistry()
        ProcessCollector(registry=kept)
        self.requests = Counter("plaza_http_requests", "Requests answered.", ("route", "status"), registry=kept)
        self.seconds = Histogram(
            "plaza_http_request_seconds", "Time until the answer starts.", ("route",), buckets=_SECONDS, registry=kept
        )
        self._replies = Counter("plaza_replies", "The engine's replies.", ("route", "ok", "reply_num"), registry=kept)
        Gauge("plaza_streams_open", "Open streams of changes.", registry=kept).set_function(open_streams)
        Gauge("plaza_database_up", "0 from a failure until a commit succeeds.", registry=kept).set_function(is_up)

    def count(self, route: str, replies: Iterable[Reply]) -> None:
        for reply in replies:
            self._replies.labels(route, "true" if reply.ok else "false", int(reply.reply_num)).inc()


class Measured:
    """Counts and times every request."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started, in_guide, answered = perf_counter(), scope.get("path", "").startswith(GUIDE), False

        def record(status: int) -> None:
            route = GUIDE if in_guide else getattr(scope.get("route"), "path", "other")
            self._metrics.requests.labels(route, status).inc()
            self._metrics.seconds.labels(route).observe(perf_counter() - started)

        async def send_and_record(message: Message) -> None:
            nonlocal answered
            if message["type"] == "http.response.start":
                answered = True
                record(message["status"])
            await send(message)

        try:
            await self._app(scope, receive, send_and_record)
        except Exception:
            if not answered:
                record(500)
            raise
