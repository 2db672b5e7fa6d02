"""The engine: one lock, one clock and one transaction around the way that a message takes."""

import os
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from functools import wraps
from threading import RLock
from typing import Any, NamedTuple, Protocol, Self

from messages_catalog.records import Setting
from messages_catalog.replies import Reply
from messages_catalog.wording import Phrase
from plaza_core import views
from plaza_core.controls import ControlsSource, read_controls
from plaza_core.day import pass_time
from plaza_core.decision import VENUE_REPORTS, decide
from plaza_core.handlers.kill_switch import enforce_loss_limits
from plaza_core.handlers.outcome import done
from plaza_core.parsing import read
from plaza_core.state import CONTROLS, NO_TIME_YET, State
from plaza_core.state.table import Change
from rules.controls.own import own_rule
from rules.controls.stake import Stake
from rules.reference import Reference
from rules.router import only_venue_reports_are_observed
from rules.rule import Verdict, signed


class Entry(NamedTuple):
    """One line of the journal. Its changes include what the passing of time did first."""

    record: Any
    at: datetime
    reply: Reply
    changes: list[Change]


class Store(Protocol):
    notes: list[Phrase]

    def ready(self) -> None:
        """Comes before any use of the state: makes it agree with the database, or raises."""

    def commit(self, entries: list[Entry]) -> None:
        """Makes them durable, with the state's clock and counters, or raises and keeps none."""

    def close(self) -> None: ...


class Engine:
    """Says what the venue would. Every method is safe from several threads.

    `db` is a SQLite path or a PostgreSQL URL; without it the state lives in memory. `controls` is a TOML file or a
    mapping of the same shape. With `router` the real venue does the matching, and `observe` is told of it.

    A database takes one writer: a second is refused, or as a `standby` waits here until the first is gone. A
    `read_only` engine needs no turn: it checks against the database as it stood when it was opened. Controls that
    were stored stay until others are given.

    A record without `at` has the time of `clock()`. With no clock it has that of the last record that had an `at`,
    or, if none has had one, the wall clock's.
    """

    def __init__(
        self,
        reference: Reference,
        *,
        db: str | os.PathLike[str] | None = None,
        controls: ControlsSource | None = None,
        router: bool = False,
        clock: Callable[[], datetime] | None = None,
        standby: bool = False,
        read_only: bool = False,
    ) -> None:
        self._state = State(reference, router)
        self._clock = clock
        self._lock = RLock()
        self._in_own_rule = False
        self._store: Store | None = None
        if db is not None:
            self._open(db, controls, standby=standby, read_only=read_only)
            return
        self._state.open_accounts()
        self._state.log.clear()
        if controls is not None:
            self.set_controls(controls)

    def check(self, record: object) -> Reply:
        """What `submit` would answer. Nothing changes, and no time passes."""
        message, found = read(record)
        state = self._state
        with self._lock:
            if self._store:
                self._store.ready()
            now = self._time_of(message)
            if now < state.agenda.next:
                return decide(state, message, now, found)[0]
            savepoint = state.savepoint()
            try:
                self._pass_time(now)
                return decide(state, message, now, found)[0]
            finally:
                state.roll_back(savepoint)

    def submit(self, record: object) -> Reply:
        """Checks and applies. With a database, the reply comes only after its commit."""
        return self._transact(self._apply, (record,))[0]

    def submit_many(self, records: Iterable[object]) -> list[Reply]:
        """`submit` for each in turn, with one commit for all."""
        return self._transact(self._apply, list(records))

    def observe(self, record: object) -> Reply:
        """Tells a router what the real venue reported: a `Fill` or an `OrderEnd`."""
        name = getattr(read(record)[0], "msg", None)
        if name is None or name in VENUE_REPORTS:
            return self.submit(record)
        return Reply.refusal(signed(only_venue_reports_are_observed(name), only_venue_reports_are_observed))

    def set_controls(self, controls: ControlsSource) -> None:
        """Replaces the firm's controls, and journals the change. Bad ones raise, and the old ones stay."""
        setting = Setting(CONTROLS, read_controls(controls, self._state.reference))
        with self._lock:
            if self._store:
                self._store.ready()
            if self._state.settings.get(CONTROLS) != setting:
                self._transact(self._set, (setting,))

    def add_rule(self, passes: Callable[[Stake], bool], *, code: int, texts: Mapping[str, str]) -> None:
        """Adds a control of your own: `passes(stake)` returns False to refuse, with `code` (9500-9999).

        `texts` holds the refusal by language, English at least.
        """
        check = own_rule(passes, code, texts)
        engine = weakref.proxy(self)  # The state must not keep a dropped engine, and so its database, open.

        @wraps(check)
        def guarded(stake: Stake) -> Verdict:
            outer, engine._in_own_rule = engine._in_own_rule, True
            try:
                return check(stake)
            finally:
                engine._in_own_rule = outer

        with self._lock:
            self._state.own_rules += (guarded,)

    def table(self, name: str, firm: str | None = None) -> Iterator[dict[str, Any]]:
        """A table's rows as they stand now: all, or as one firm may see them."""
        if name not in views.COLUMNS:
            raise ValueError(f"unknown table {name!r}: there are {', '.join(views.COLUMNS)}")
        with self._lock:
            if self._store:
                self._store.ready()
            return views.table_rows(self._state, name, firm)

    def close(self) -> None:
        """Gives up the database, if there is one. Any later use then raises."""
        with self._lock:
            if self._store:
                self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _open(
        self, db: str | os.PathLike[str], controls: ControlsSource | None, *, standby: bool, read_only: bool
    ) -> None:
        from plaza_core.storage.store import open_store

        if controls is not None:
            read_controls(controls, self._state.reference)  # Bad ones leave no new database behind.
        store = open_store(db, self._state, standby=standby, read_only=read_only)
        try:
            # A reader's controls hold in memory only.
            self._store = None if read_only else store
            if controls is not None:
                self.set_controls(controls)
        except BaseException:
            store.close()
            raise
        self._store = store
        if not read_only:
            # An engine that is dropped unclosed must not keep the next one waiting for the garbage collector.
            weakref.finalize(self, store.close).atexit = False

    def _time_of(self, message: Any) -> datetime:
        """The venue's local time. It never goes back."""
        state = self._state
        zone = state.reference.timezone
        at: datetime | None = message.__dict__.get("at")
        if at is None:
            if self._clock is None and state.follows_records:
                return state.now
            if state.now == NO_TIME_YET and "at" not in message.__dict__:
                return NO_TIME_YET  # A broken first line must not set the clock past the lines that follow it.
            at = self._clock() if self._clock else datetime.now(zone)
        if at.tzinfo:
            at = at if at.tzinfo is zone else at.astimezone(zone)
            at = datetime.combine(at, at.time())  # `replace(tzinfo=None)` takes four times as long
        return at if at > state.now else state.now

    def _pass_time(self, now: datetime) -> None:
        state = self._state
        start = len(state.log)
        pass_time(state, now)
        if state.controls.watches_losses:
            enforce_loss_limits(state, state.log[start:])

    def _apply(self, record: object) -> Reply:
        state = self._state
        message, found = read(record)
        state.now = now = self._time_of(message)
        state.follows_records = state.follows_records or message.__dict__.get("at") is not None
        if now >= state.agenda.next:
            self._pass_time(now)
        reply, apply = decide(state, message, now, found)
        if apply:
            apply()
        return reply

    def _set(self, setting: Setting) -> Reply:
        self._state.settings.put(setting.name, setting)
        return done(self._state.now, "controls", {})

    def _transact(self, work: Callable[[Any], Reply], items: Iterable[Any]) -> list[Reply]:
        """All or nothing: whatever goes wrong, memory goes back to what the database holds."""
        state, log = self._state, self._state.log
        replies, entries = [], []
        with self._lock:
            if self._in_own_rule:
                # The message that the rule judges has passed the other checks, against a state that would be gone.
                raise RuntimeError("a rule may read the engine, but not change it")
            if self._store:
                self._store.ready()
            savepoint = state.savepoint()
            try:
                for item in items:
                    start = len(log)
                    replies.append(work(item))
                    if state.controls.watches_losses:
                        enforce_loss_limits(state, log[start:])
                    if self._store:
                        entries.append(Entry(item, state.now, replies[-1], log[start:]))
                if self._store:
                    self._store.commit(entries)
            except BaseException:
                state.roll_back(savepoint)
                raise
            log.clear()
        return replies


def state_of(engine: Engine) -> State:
    """The state itself, for this package's own use. The caller sees to it that the engine stands still meanwhile."""
    return engine._state
