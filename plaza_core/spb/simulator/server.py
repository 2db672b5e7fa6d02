"""The simulator's socket. It listens on the loopback address, and no setting changes that."""

import asyncio
import os
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Self, cast

from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import Decoder
from plaza_core.spb.frames import Frame, FrameError
from plaza_core.spb.simulator.example import example_rows
from plaza_core.spb.simulator.gateway import Gateway
from plaza_core.spb.simulator.store import Store

LOOPBACK = "127.0.0.1"
_LOGIN_WAIT = 10.0
_MAX_UNREAD = 1 << 28
"""Bytes that a client may leave unread before it is dropped."""


class Simulator:
    """`async with Simulator(login, password) as simulator` serves discovery and the gateway at `simulator.address`.

    It starts with `rows`, or else with a small example market. Port 0 is any free one. `clock` gives nanoseconds.
    """

    def __init__(
        self,
        login: str,
        password: str,
        *,
        port: int = 0,
        rows: Iterable[Frame] | None = None,
        clock: Callable[[], int] = time.time_ns,
    ) -> None:
        self._store = Store(clock)
        self._gateway = Gateway(self._store, login, password)
        self._port = port
        self._links: set[_Link] = set()
        for row in example_rows(login, clock()) if rows is None else rows:
            self.publish(row.msg, row.fields)

    @property
    def address(self) -> str:
        return self._gateway.address

    def publish(self, msg: str, fields: Mapping[str, Any]) -> None:
        """Adds a row to its topic, and sends it to a subscribed client. The topic header is filled in."""
        self._store.publish(msg, fields)

    def cut(self, after: int = 0) -> None:
        """Breaks the logged-in connection, if any, once `after` more bytes have been sent over it."""
        if isinstance(link := self._gateway.link, _Link):
            link.allowance = after
            link.write(b"")

    async def __aenter__(self) -> Self:
        loop = asyncio.get_running_loop()
        try:
            self._server = await loop.create_server(lambda: _Link(self._gateway, self._links), LOOPBACK, self._port)
        except OSError as error:
            raise PlazaError(texts.CANNOT_LISTEN(port=self._port, cause=os.strerror(error.errno or 0))) from None
        self._gateway.address = f"{LOOPBACK}:{self._server.sockets[0].getsockname()[1]}"
        return self

    async def __aexit__(self, *details: object) -> None:
        self._server.close()
        self._gateway.log_out()
        for link in list(self._links):
            link.transport.abort()
        await self._server.wait_closed()


class _Link(asyncio.Protocol):
    def __init__(self, gateway: Gateway, links: set["_Link"]) -> None:
        self._gateway, self._links = gateway, links
        self._decoder = Decoder()
        self._loop = asyncio.get_running_loop()
        self._last_heard = self._last_said = self._loop.time()
        self._timer = self._loop.call_later(_LOGIN_WAIT, self._watch)
        self.allowance: int | None = None

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)
        self._links.add(self)

    def connection_lost(self, error: Exception | None) -> None:
        self._timer.cancel()
        self._links.discard(self)
        self._gateway.hang_up(self)

    def data_received(self, data: bytes) -> None:
        was_logged_in = self._gateway.link is self
        try:
            for frame in self._decoder.feed(data):
                if not self.transport.is_closing():
                    self._gateway.receive(self, frame)
        except FrameError:
            self._gateway.hang_up(self)
        # After the work, so that the time spent on a large snapshot is not counted as the client's silence.
        self._last_heard = self._loop.time()
        if self._gateway.link is self and not was_logged_in:
            self._watch()

    def write(self, data: bytes) -> None:
        if self.transport.is_closing():
            return
        self._last_said = self._loop.time()
        self.transport.write(data[: self.allowance])
        if self.allowance is not None:
            self.allowance -= len(data)
            if self.allowance <= 0:
                self.close()
        if self.transport.get_write_buffer_size() > _MAX_UNREAD:
            self.transport.abort()

    def close(self) -> None:
        self.transport.close()

    def _watch(self) -> None:
        self._timer.cancel()
        now, interval = self._loop.time(), self._gateway.heartbeat
        if self._gateway.link is not self or now - self._last_heard > 2 * interval:
            self.transport.abort()
            return
        if now - self._last_said >= interval / 2:
            self._gateway.say("HeartBeat")
        self._timer = self._loop.call_later(interval / 4, self._watch)
