"""The asyncio client: sockets, timers and retries around the session."""

import asyncio
import os
import secrets
from collections.abc import Callable, Iterable
from decimal import Decimal
from time import monotonic
from typing import Self

from messages_catalog.replies import Reply
from messages_catalog.spb.topics import TOPICS
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.addresses import Address, parse_address, usable_gateways
from plaza_core.spb.decoder import CHUNK, Note, log_note
from plaza_core.spb.follower import Follower
from plaza_core.spb.frames import Frame
from plaza_core.spb.machine import State
from plaza_core.spb.replica import known_topics
from plaza_core.spb.session import Session

_GATEWAY_TRIES = 3  # §4.2
_LONGEST_PAUSE = 30.0
_LOGOUT_WAIT = 1.0


class Client:
    """`async with Client(...) as client` returns once every snapshot is in `client.replica`, and then keeps it current.

    `address` is the discovery service's HOST:PORT. Of the gateways that it names, only those on the same host or in
    `gateways` are used. The client gives up after `attempts` connections in a row that did not make it current.
    """

    def __init__(
        self,
        address: str,
        login: str,
        password: str,
        *,
        gateways: Iterable[str] = (),
        topics: Iterable[str] = tuple(TOPICS),
        heartbeat: float = 5.0,
        reset: bool = False,
        attempts: int = 8,
        retry_delay: float = 0.5,
        on_row: Callable[[Frame], object] = lambda frame: None,
        note: Note = log_note,
    ) -> None:
        for name, value in (("attempts", attempts), ("retry_delay", retry_delay)):
            if not value > 0:
                raise PlazaError(texts.BAD_SETTING(name=name))
        self._address = parse_address(address)
        self._trusted = {self._address.host, *map(str.lower, [gateways] if isinstance(gateways, str) else gateways)}
        self._session = Session(login, password, heartbeat=heartbeat, reset=reset)
        self._follower = Follower(self._session, known_topics(topics), on_row, note)
        self.replica = self._follower.replica
        self._patience, self._attempts, self._retry_delay, self._note = 2 * heartbeat, attempts, retry_delay, note
        self._failures, self._stopping = 0, False
        self._task: asyncio.Task[None] | None = None
        self._writer: asyncio.StreamWriter | None = None
        self._changed = asyncio.Event()

    async def __aenter__(self) -> Self:
        if self._task and not self._task.done():
            raise PlazaError(texts.NOT_NOW(state=self._session.state))
        self._failures, self._stopping = 0, False
        self._task = asyncio.create_task(self._run())
        try:
            await self.ready()
        except BaseException:
            await self._stop()
            raise
        return self

    async def __aexit__(self, kind: type[BaseException] | None, *details: object) -> None:
        """Logs out. If the client had given up unnoticed, its error is raised here."""
        task = self._task
        await self._stop()
        if kind is None and task and not task.cancelled():
            task.result()

    async def ready(self) -> None:
        """Waits until every topic is live, as after a reconnection. Raises the error if the client has given up."""
        while not self._running().done() and not self._follower.ready:
            self._changed.clear()
            await self._changed.wait()
        if self._running().done():
            await self.follow()

    async def follow(self) -> None:
        """Waits for as long as the client runs, and raises the error that ends it."""
        task = self._running()
        await asyncio.wait([task])
        if not task.cancelled():
            task.result()
        raise PlazaError(texts.NOT_CONNECTED())

    async def subscribe(self, topic: str) -> None:
        self._follower.subscribe(*known_topics(topic))
        self._flush()
        await self.ready()

    def unsubscribe(self, topic: str) -> None:
        self._follower.unsubscribe(*known_topics(topic))
        self._flush()

    async def change_limit(
        self,
        *,
        member_id: int,
        entity_type: int | str,
        entity_id: str,
        balance_id: int,
        mode: int | str,
        amount: Decimal | int | str,
        flags: int | str = 0,
        clorder_id: str | None = None,
        timeout: float = 30.0,
    ) -> Reply:
        """Checks a LimitRequest, sends it and waits. With no answer it raises, saying whether the request had left."""
        if self._running().done():
            await self.follow()
        clorder_id = secrets.token_hex(10) if clorder_id is None else clorder_id
        entity = {"member_id": member_id, "entity_type": entity_type, "entity_id": entity_id}
        change = {"balance_id": balance_id, "mode": mode, "amount": amount, "flags": flags}
        answer: asyncio.Future[Reply | PlazaError] = asyncio.get_running_loop().create_future()
        if self._follower.limits.submit({"clorder_id": clorder_id, **entity, **change}, answer.set_result):
            try:
                self._flush()
                await asyncio.wait([answer], timeout=timeout)
            finally:
                # Also when the caller is cancelled: a request that nobody waits for must not leave later.
                self._follower.limits.abandon(clorder_id, texts.SILENT())
        if isinstance(outcome := answer.result(), PlazaError):
            raise outcome
        return outcome

    def _running(self) -> asyncio.Task[None]:
        if self._task is None:
            raise PlazaError(texts.NOT_CONNECTED())
        return self._task

    async def _stop(self) -> None:
        task, self._stopping = self._running(), True
        try:
            if self._session.is_open:
                self._session.log_out()
                self._flush()
                await asyncio.wait([task], timeout=_LOGOUT_WAIT)
        finally:
            task.cancel()
            await asyncio.wait([task])

    async def _run(self) -> None:
        try:
            while await self._connect_once():
                self._failures += 1
                if self._failures >= self._attempts:
                    raise PlazaError(texts.GAVE_UP(attempts=self._attempts, cause=self._session.cause))
                self._note(texts.RECONNECTING(cause=self._session.cause))
                await asyncio.sleep(min(self._retry_delay * 2 ** min(max(self._failures - 1, 0), 6), _LONGEST_PAUSE))
        finally:
            self._follower.limits.abandon_all(texts.NOT_CONNECTED())
            self._changed.set()

    async def _connect_once(self) -> bool:
        """Discovery, then the gateway, until the connection ends. Whether to connect again."""
        await self._talk(self._address, self._session.discover)
        if self._session.state is State.DISCOVERED:
            for index, address in enumerate(usable_gateways(self._session.addresses, self._trusted) * _GATEWAY_TRIES):
                await asyncio.sleep(self._retry_delay if index else 0)
                if await self._talk(address, self._session.log_in):
                    break
        if self._session.state is State.REFUSED:
            raise PlazaError(self._session.cause)
        return not self._stopping

    async def _talk(self, address: Address, begin: Callable[[float], None]) -> bool:
        """One connection from start to end. Whether it could be made."""
        try:
            async with asyncio.timeout(self._patience):
                reader, self._writer = await asyncio.open_connection(*address)
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror or texts.SILENT()
            self._session.cause = texts.UNREACHABLE(address=address, cause=cause)
            return False
        try:
            begin(monotonic())
            while self._session.connected:
                self._flush()
                await self._listen(reader)
        finally:
            self._writer.transport.abort()
            self._writer = None
            self._follower.connection_ended()
        return True

    async def _listen(self, reader: asyncio.StreamReader) -> None:
        data = None
        try:
            # A floor under the wait lets bytes that arrived while the loop was busy count before silence does.
            async with asyncio.timeout(max(self._session.deadline - monotonic(), 0.001)) as waiting:
                data = await reader.read(CHUNK)
        except OSError:
            data = None if waiting.expired() else b""
        if data:
            self._follower.feed(data, monotonic())
        elif data is not None:
            self._session.disconnected()
        self._session.tick(monotonic())
        if self._follower.ready:
            self._failures = -1  # the end of this connection is no failed attempt
            self._changed.set()

    def _flush(self) -> None:
        self._follower.send_queued()
        if self._writer and (data := self._session.data_to_send()):
            self._writer.write(data)
