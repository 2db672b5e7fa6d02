"""The engine as the server drives it: on the wall clock, one caller at a time. Every method blocks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from threading import Lock
from typing import Any, Self

from messages_catalog.replies import Reply
from messages_catalog.texts import server as texts
from plaza_core import views
from plaza_core.controls import read_controls
from plaza_core.engine import Engine, state_of
from plaza_core.errors import PlazaError, phrase_of
from plaza_core.files.layout import Note, ignore
from plaza_core.server.authority import Authority, Sent, as_sent_by
from plaza_core.server.responses import Error, TurnedAway
from plaza_core.storage import notes_of
from plaza_core.storage.reader import Reader
from plaza_core.storage.tokens import Tokens
from rules.reference import Reference

_wall_clock = partial(datetime.now, UTC)


class Venue:
    """The engine with its journal and tokens. A `firm` of None is an operator. PlazaError is the database's failure."""

    def __init__(
        self,
        reference: Reference,
        db: str | Path,
        *,
        controls: Path | None = None,
        router: bool = False,
        standby: bool = False,
        clock: Callable[[], datetime] = _wall_clock,
        note: Note = ignore,
    ) -> None:
        self._clock, self._zone, self._note = clock, reference.timezone, note
        self._lock = Lock()
        self._now = self.time()
        self.failing = False
        self.on_commit: Callable[[], object] = lambda: None
        with ExitStack() as stack:
            # The engine's clock stands still through a turn, so a message is admitted and judged at one moment.
            self.engine = stack.enter_context(
                Engine(reference, db=db, controls=controls, router=router, standby=standby, clock=lambda: self._now)
            )
            self.reader = stack.enter_context(Reader(db))
            self.tokens = stack.enter_context(Tokens(db))
            self._open = stack.pop_all()
        self._state = state_of(self.engine)
        self._authority = Authority(self._state)
        self.spellings = views.spellings(self._state)
        for phrase in notes_of(self.engine):
            note(phrase)
        if self._state.now > self.time():
            note(texts.CLOCK_BEHIND(stored=self._state.now))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._open.close()

    def time(self) -> datetime:
        """The wall clock, in the venue's local time."""
        return self._clock().astimezone(self._zone).replace(tzinfo=None)

    def check(self, firm: str | None, record: object) -> Reply:
        sent = as_sent_by(firm, record)
        with self._turn():
            return self.engine.check(self._authority.admit(firm, sent))

    def submit(self, firm: str | None, record: object) -> Reply:
        sent = as_sent_by(firm, record)
        with self._turn():
            return self._apply(firm, [sent], [self._authority.admit(firm, sent)])[0]

    def submit_many(self, firm: str | None, records: Sequence[object]) -> list[Reply]:
        sent = [as_sent_by(firm, record) for record in records]
        with self._turn():
            admitted = []
            for number, one in enumerate(sent, 1):
                try:
                    admitted.append(self._authority.admit(firm, one, in_batch=True))
                except TurnedAway as away:
                    raise TurnedAway(away.error, texts.IN_BATCH(number=number, problem=away.phrase)) from None
            return self._apply(firm, sent, admitted)

    def observe(self, firm: str | None, record: object) -> Reply:
        sent = as_sent_by(firm, record)
        with self._turn():
            reply = self.engine.observe(self._authority.admit(firm, sent))
            self.on_commit()
            return reply

    def controls(self) -> dict[str, Any]:
        with self._turn():
            return self._state.controls.file.model_dump(exclude_defaults=True)

    def set_controls(self, controls: Mapping[str, Any]) -> None:
        try:
            read_controls(controls, self._state.reference)
        except PlazaError as error:
            raise TurnedAway(Error.bad_controls, phrase_of(error)) from None
        with self._turn():
            self.engine.set_controls(controls)
            self.on_commit()

    def table(self, name: str, firm: str | None) -> tuple[int, Iterator[views.Row]]:
        """The journal's last entry, and the rows as that entry left them."""
        with self._turn():
            return self.reader.last_seq(), self.engine.table(name, firm)

    def keep_time(self) -> None:
        """Does what has fallen due. After a failure, this is also what finds that the database is back."""
        if self.failing or self._state.agenda.next <= self.time():
            with self._turn():
                if self.failing:
                    self._tick()

    def probe(self) -> None:
        """Uses each connection, so that a lost one is found and made anew before a caller meets it.

        On PostgreSQL the writer's holds the lock: without it a standby may be writing, and checks here would be stale.
        """
        for use in (self._ask_the_writer, self.reader.last_seq, partial(self.tokens.find, "")):
            try:
                use()
            except PlazaError as error:
                self.fail(error)

    def fail(self, error: PlazaError) -> None:
        self._authority.forget_halts()  # An operator's Halt may have landed unheard.
        if not self.failing:
            self.failing = True
            self._note(texts.DATABASE_FAILED(cause=phrase_of(error)))

    def _ask_the_writer(self) -> None:
        with self._turn():
            self._state.requests.get(("", ""))  # Requests are not kept in memory.

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            self._now = self.time()
            try:
                if self._state.agenda.next <= self._now:
                    self._tick()
                elif self.failing:
                    self.engine.submit_many([])  # Reconnects and catches up, before the state is asked who owns what.
                yield
            except PlazaError as error:
                self.fail(error)
                raise

    def _apply(self, firm: str | None, sent: list[Sent], admitted: list[object]) -> list[Reply]:
        was_halted = self._authority.is_halted(firm)
        replies = self.engine.submit_many(admitted)
        self._authority.note_switches(firm, was_halted, sent, replies)
        self.on_commit()
        return replies

    def _tick(self) -> None:
        self.engine.submit({"msg": "Tick"})
        self.on_commit()
        if self.failing:
            self.failing = False
            self._note(texts.DATABASE_IS_BACK())
