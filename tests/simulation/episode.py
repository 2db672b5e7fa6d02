"""One seed's run: a fresh engine, a few weeks of messages, and every invariant after each of them."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

from messages_catalog.wording import LANGUAGES
from plaza_core import Engine, PlazaError, parse_message
from tests.simulation import invariants, world
from tests.simulation.accounts import Accounts
from tests.simulation.books import Books
from tests.simulation.firms import Firms, is_refused_fairly, some_controls
from tests.simulation.moves import CLOCKS, transitions_of
from tests.simulation.venue import Venue, tables_of

MESSAGES = 2000
_START = datetime(2026, 3, 3, 9)


@dataclass
class Tally:
    """What the runs have reached."""

    events: Counter = field(default_factory=Counter)
    accepted: Counter = field(default_factory=Counter)
    refusals: Counter = field(default_factory=Counter)
    transitions: Counter = field(default_factory=Counter)


class Episode:
    """The seed also picks the mode: odd ones are routers, and every other pair has controls."""

    def __init__(self, seed, tally, db=None):
        self._rng, self._tally, self._controlled = random.Random(seed), tally, seed % 4 > 1
        self._venue = Venue(bool(seed % 2), db)
        self._books = Books(tables_of(self._venue.engine))
        self._accounts = Accounts(self._books, self._venue.router)
        self._firms = Firms(self._rng, self._books, self._venue.router)
        # It has no store and no faults, and is told of a refusal or a retry nothing but its time.
        self._twin = Engine(world.reference(), router=self._venue.router)
        self._now = datetime.min
        self.step, self.record = 0, None

    def run(self, messages=MESSAGES):
        try:
            self._send({"msg": "Tick", "at": _START}, _START, True)
            for self.step in range(1, messages):
                self._upset()
                self._send(*self._firms.next_message(self._now))
            self._audit_everything()
            assert self._venue.journal_faults() == []
        finally:
            self._venue.engine.close()

    def _upset(self):
        if self._controlled and (self.step == 1 or self._rng.random() < 0.003):
            self.record = controls = some_controls(self._rng)
            self._venue.engine.set_controls(controls)
            self._twin.set_controls(controls)
            self._follow(self._venue.take_changes(), None)
        if self._venue.db and self._rng.random() < 0.005:
            self._venue.restart()
            self._tally.events["restarts"] += 1
            self._audit_everything()

    def _send(self, record, moment, valid):
        self.record = record
        foreseen = self._venue.engine.check(record)
        reply = self._submit(record, foreseen)
        changes = self._venue.take_changes()
        assert foreseen.as_dict() == reply.as_dict() if self._venue.db else foreseen == reply, (foreseen, reply)
        self._audit_reply(reply, valid)
        same_stretch, self._now = world.stretch(self._now) == world.stretch(moment), moment
        retried = self._is_retry(record, reply, changes)
        assert retried or reply.time == moment, (reply.time, moment)
        message = parse_message(record) if reply.ok and not retried else None
        echo = self._twin.submit(record if message else {"msg": "Tick", "at": moment})
        assert not message or echo == reply, f"a replay answers {echo}, not {reply}"
        actions = self._follow(changes, message)
        if same_stretch:
            self._nothing_was_due(changes, actions, message)
        else:
            invariants.time_has_done_its_work(self._books, moment)
        if self.step % 100 == 0:
            self._audit_everything()

    def _submit(self, record, foreseen):
        engine, events = self._venue.engine, self._tally.events
        if self._rng.random() < 0.02:
            when = self._rng.choice(("before", "before", "after", "unknown")) if self._venue.db else "before"
            events["failed commits"] += 1
            with self._venue.failing_commit(when), suppress(PlazaError):
                reply = engine.submit(record)
                assert when == "after", "a reply was given though its commit failed"
                return reply
            if when == "unknown":
                engine.table("Limit")  # The next call finds that the commit did land.
                return foreseen
            self._venue.take_changes()
            self._memory_is_the_journal()
        observed = isinstance(record, dict) and record.get("msg") in ("Fill", "OrderEnd")
        return engine.observe(record) if observed else engine.submit(record)

    def _is_retry(self, record, reply, changes):
        """An answer to a `request_id` is stored with it, unless it is the stored one or a refusal to reuse the id."""
        named = isinstance(record, dict) and record.get("request_id") not in (None, "")
        if not named or any(table == "Request" for table, *_ in changes):
            return False
        first = [row.reply for row in self._books.rows["Request"].values() if row.reply.time == reply.time]
        retried = any(answer.as_dict() == reply.as_dict() for answer in first)
        self._tally.events["retries"] += retried
        return retried

    def _audit_reply(self, reply, valid):
        assert len({reply.text(lang) for lang in LANGUAGES}) == len(LANGUAGES), reply
        for lang in LANGUAGES if len(reply.violations) > 1 else ():
            assert all(violation.text(lang) for violation in reply.violations[1:]), reply
        codes = [violation.reply_num for violation in reply.violations]
        assert reply.ok != bool(codes) and (reply.ok or (reply.id, reply.reply_num) == (0, codes[0])), reply
        assert not valid or is_refused_fairly(self.record, codes), reply
        self._tally.refusals.update(codes)
        self._tally.events["messages"] += 1

    def _follow(self, changes, message):
        """Applies the journal's changes to the books, and returns the actions that they stand for."""
        books = self._books
        halted = message and invariants.is_halted(books, getattr(message, "my_name", getattr(message, "firm_name", "")))
        for change in changes:
            books.apply(*change)
        transitions = transitions_of(changes, message, self._venue.router)
        self._tally.transitions.update(transitions)
        self._accounts.audit(changes, message, self._now)
        actions = {action for _, _, action, _ in transitions}
        assert not (halted and hasattr(message, "my_name") and actions & {"N", "Q", "U"}), "a halted firm's report"
        if message:
            self._tally.accepted[message.msg] += 1
        if not self._venue.router:
            tables = {table for table, *_ in changes}
            assert "halt" not in actions or "KillSwitch" in tables
            invariants.no_book_is_crossed(
                books,
                {
                    row.issue_name
                    for table, _, _, row in changes
                    if table == "Quote" and not row.board and row.quote_order
                },
            )
            if "KillSwitch" in tables or actions & {"N", "stop"}:
                invariants.halted_firms_have_no_orders(books)
        if not self._venue.db:
            self._memory_is_the_journal()
        return actions

    def _nothing_was_due(self, changes, actions, message):
        """Between two edges of sessions only an edit to a date that has passed gives time anything to do."""
        assert actions & CLOCKS <= {"date_passed"}, actions
        if message is None and not actions & CLOCKS:
            assert {table for table, *_ in changes} <= {"Request"}, f"a refusal or a retry changed {changes}"

    def _memory_is_the_journal(self):
        tables = tables_of(self._venue.engine)
        for name, rows in self._books.rows.items():
            # A database keeps a request's content as text.
            same = tables[name].keys() == rows.keys() if name == "Request" and self._venue.db else tables[name] == rows
            assert same, f"{name} is not what its journal says"

    def _audit_everything(self):
        self._memory_is_the_journal()
        for name, rows in tables_of(self._twin).items():
            assert name == "Request" or rows == self._books.rows[name], (
                f"{name} differs in a replay without the refusals"
            )
        invariants.positions_are_the_trades(self._books)
        invariants.limits_are_not_overdrawn(self._books)
        live = [row["id"] for name in ("Quote", "SaveOrder") for row in self._venue.engine.table(name)]
        assert sorted(live) == sorted(self._books.open_orders)
