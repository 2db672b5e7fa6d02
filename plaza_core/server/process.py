"""The server as a process: its socket, what it says when it starts, and how it stops."""

import asyncio
import shlex
import signal
import socket
import sys
from contextlib import ExitStack, suppress
from ipaddress import ip_address
from pathlib import Path
from time import sleep

import uvicorn
from fastapi import FastAPI

from messages_catalog.texts import server as texts
from plaza_core.controls import read_controls
from plaza_core.errors import PlazaError
from plaza_core.files.layout import Note
from plaza_core.server.app import create_app
from plaza_core.server.venue import Venue
from plaza_core.storage.address import read_address
from rules.reference import Reference

GRACE_SECONDS = 5
"""For requests under way, and for a stream whose client has stopped reading."""
_KEEP_ALIVE_SECONDS = 75


class Server(uvicorn.Server):
    def __init__(self, app: FastAPI) -> None:
        config = uvicorn.Config(
            app,
            ws="none",
            lifespan="on",
            log_level="warning",
            access_log=False,
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=4 * GRACE_SECONDS,
        )
        super().__init__(config)
        self._streams = app.state.streams

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # Uvicorn waits for every response to end, which a stream never does by itself.
        self._streams.close()
        asyncio.get_running_loop().call_later(GRACE_SECONDS, self._hang_up)
        await super().shutdown(sockets)

    def _hang_up(self) -> None:
        """Their requests then end as when a client leaves. Uvicorn's own way, to cancel them, prints tracebacks."""
        for connection in list(self.server_state.connections):
            connection.transport.abort()


def exit_on_signals() -> None:
    """While uvicorn serves it holds a signal back, and raises it again once it has stopped."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: sys.exit(0))


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise PlazaError(texts.CANNOT_LISTEN(host=host, port=port, cause=cause)) from None
    # Connections inherit it. Without it an answer's body waits 40 ms for the acknowledgement of its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(
    reference: Reference,
    db: str,
    host: str,
    port: int,
    *,
    controls: Path | None,
    router: bool,
    standby: bool,
    rate: int,
    note: Note,
) -> None:
    """Mistakes show before the database is touched. A standby listens only in its turn, so it may share the port."""
    if controls:
        read_controls(controls, reference)
    with ExitStack() as stack:
        if standby:
            listen(host, 0).close()
            note(texts.STANDING_BY())
        listener = None if standby else stack.enter_context(listen(host, port))
        venue = stack.enter_context(Venue(reference, db, controls=controls, router=router, standby=standby, note=note))
        listener = listener or stack.enter_context(_listen_after_takeover(host, port))
        server = Server(create_app(venue, rate))
        stack.callback(note, texts.STOPPED())
        _announce(listener, venue, db, note)
        server.run([listener])


def _listen_after_takeover(host: str, port: int) -> socket.socket:
    """A writer that is ending may let go of its lock a moment before its port."""
    for _ in range(20):
        with suppress(PlazaError):
            return listen(host, port)
        sleep(0.1)
    return listen(host, port)


def _announce(listener: socket.socket, venue: Venue, db: str, note: Note) -> None:
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    note(texts.LISTENING(url=url))
    if not ip_address(host).is_loopback:
        note(texts.NOT_LOOPBACK(host=host))
    if all(token.revoked for token in venue.tokens.all()):
        address = read_address(db)
        note(texts.NO_TOKENS(db="URL" if address.is_postgres else shlex.quote(address.name)))
    print(url, flush=True)
