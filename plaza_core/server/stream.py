"""The journal's changes as server-sent events. They are read from the database, so a slow reader costs no memory."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import suppress
from time import monotonic
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from messages_catalog.statuses import OPEN_STATES
from messages_catalog.texts import server as texts
from plaza_core.errors import PlazaError
from plaza_core.server import limits
from plaza_core.server.callers import Caller
from plaza_core.server.responses import Error, TurnedAway, encode
from plaza_core.server.venue import Venue
from plaza_core.storage.reader import RowChange
from plaza_core.views import Row, seen_by

HEARTBEAT_SECONDS = 15
_IDLE_SECONDS = 1
"""How soon a quiet stream notices that its token was revoked."""
_BREATH_SECONDS = 0.02
"""Between two reads, so that on a busy venue one read serves many commits."""
_ENTRIES_AT_ONCE = 200
# The second keeps nginx from holding events back.
_HEADERS = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}


class Streams:
    """The open streams. Its methods belong to the event loop's thread."""

    def __init__(self, venue: Venue) -> None:
        self._venue = venue
        self._news = asyncio.Event()
        self._closed = False
        self.by_token: Counter[str] = Counter()

    def wake(self) -> None:
        self._news.set()
        self._news = asyncio.Event()

    def close(self) -> None:
        self._closed = True
        self.wake()

    async def open(self, caller: Caller, after: int | None) -> StreamingResponse:
        last = await run_in_threadpool(self._venue.reader.last_seq)
        if after is not None and after > last:
            raise TurnedAway(Error.ahead_of_journal, texts.AHEAD_OF_JOURNAL(last=last, got=after))
        if self.by_token[caller.token_id] >= limits.STREAMS:
            raise TurnedAway(Error.too_many, texts.TOO_MANY_STREAMS(limit=limits.STREAMS))
        return _Stream(self._events(caller, last if after is None else after), self.by_token, caller.token_id)

    async def _events(self, caller: Caller, seq: int) -> AsyncIterator[bytes]:
        """An id without data is no event, but moves the place from which a client resumes."""
        yield b"retry: 1000\nid: %d\n\n" % seq
        spoke = monotonic()
        while not self._closed:
            news = self._news  # Taken before the read, so that a commit during it is not slept through.
            # Not in the routes' pool of threads, which many streams would fill.
            found = await asyncio.to_thread(self._read, caller, seq)
            if found is None:
                return
            before, (seq, events) = seq, found
            if events or monotonic() - spoke >= HEARTBEAT_SECONDS:
                yield events or b"id: %d\n\n" % seq
                spoke = monotonic()
            if seq - before < _ENTRIES_AT_ONCE:
                await asyncio.sleep(_BREATH_SECONDS)
                with suppress(TimeoutError):
                    await asyncio.wait_for(news.wait(), _IDLE_SECONDS)

    def _read(self, caller: Caller, seq: int) -> tuple[int, bytes] | None:
        """The last entry read, and the events. None ends the stream; the client learns why when it comes back."""
        try:
            entries = self._venue.reader.entries(after=seq, limit=_ENTRIES_AT_ONCE)
            if self._venue.tokens.find(caller.secret) is None:
                return None
        except PlazaError:
            return None
        events = []
        for entry in entries:
            seq = entry.seq
            if changes := [seen for change in entry.changes if (seen := self._seen(caller.firm, change))]:
                events.append(b"id: %d\ndata: %b\n\n" % (seq, encode({"seq": seq, "at": entry.at, "changes": changes})))
        return seq, b"".join(events)

    def _seen(self, firm: str | None, change: RowChange) -> Row | None:
        record: Any = change.row
        row = seen_by(firm, change.table, record)
        never_rested = change.table == "Quote" and change.action == "insert" and record.state not in OPEN_STATES
        if row is None or (never_rested and firm not in (None, record.firm_name)):
            return None
        if change.table == "Asset":
            row["name"] = self._venue.spellings.get(row["name"], row["name"])
        return {"table": change.table, "action": change.action, "row": row}


class _Stream(StreamingResponse):
    """Is counted for as long as it is sent. A generator's own `finally` would wait for the garbage collector."""

    def __init__(self, events: AsyncIterator[bytes], counts: Counter[str], token_id: str) -> None:
        super().__init__(events, headers=_HEADERS, media_type="text/event-stream")
        self._counts, self._token_id = counts, token_id

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self._counts[self._token_id] += 1
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._counts[self._token_id] -= 1
