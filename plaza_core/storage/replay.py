"""Runs a journal's entries through a new engine, each under the data, the controls and the time that it had."""

from datetime import datetime
from pathlib import Path

from messages_catalog.records import Setting
from messages_catalog.replies import Violation
from plaza_core.engine import Engine, state_of
from plaza_core.state import CONTROLS
from plaza_core.storage import journal
from plaza_core.storage.database import Database
from plaza_core.storage.journal import JournalRow
from plaza_core.storage.reference_data import Version
from plaza_core.storage.store import Writer
from rules.rule import Check


class Replay:
    """Its state goes to a scratch database, so that its memory follows the live state and not the history."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._engine: Engine | None = None
        self._now = datetime.min

    @property
    def db(self) -> Database:
        assert self._engine and isinstance(self._engine._store, Writer), "the journal starts without reference data"
        return self._engine._store.db

    def take_reference(self, entry: JournalRow, version: Version) -> JournalRow | None:
        """As it happened: the engine stops, and starts again with the new data."""
        self.close()
        router = entry.read_record()["router"]
        self._engine = Engine(version.read(), db=self._scratch, router=router, clock=lambda: self._now)
        self.db.query("PRAGMA synchronous = OFF")
        return journal.last_row(self.db)

    def take(self, entry: JournalRow) -> JournalRow | None:
        """The entry that the new engine makes of it."""
        db, engine = self.db, self._engine
        assert engine
        if entry.kind == journal.CONTROLS:
            engine._transact(engine._set, (Setting(CONTROLS, entry.record),))
        else:
            self._now = entry.moment
            refusals = () if entry.ok else entry.read_reply().violations
            state_of(engine).own_rules = tuple(_repeating(found) for found in refusals if found.rule.startswith("own:"))
            engine.submit(entry.read_record())
        return journal.last_row(db)

    def close(self) -> None:
        if self._engine:
            self._engine.close()


def _repeating(violation: Violation) -> Check:
    """A user's own rule is code that the database does not hold, so its verdict is taken from the journal."""

    def check(stake: object) -> Violation:
        return violation

    check.__name__ = violation.rule
    return check
