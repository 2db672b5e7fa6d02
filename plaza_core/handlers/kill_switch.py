"""Halt and Resume, and the loss limit that halts a firm by itself."""

from collections.abc import Iterable
from datetime import datetime
from functools import partial

from messages_catalog.messages import Halt, Resume, Tick
from messages_catalog.records import KillSwitch
from messages_catalog.replies import Violation
from messages_catalog.statuses import OrderState
from plaza_core import resting
from plaza_core.handlers.outcome import Outcome, done, refused
from plaza_core.lifecycles.orders import HALT, REPO_QUOTE
from plaza_core.state import State
from plaza_core.state.table import Change
from rules.case import Case
from rules.controls.checks import kill_switch, loses_too_much
from rules.formulas import multiply
from rules.router import halted_firm_is_known
from rules.rule import judge

EVERY_FIRM = ""


def _open_orders(state: State, firm: str) -> list[int]:
    by_firm = state.exposure.orders
    return sorted(by_firm.get(firm, ()) if firm else (order for ids in by_firm.values() for order in ids))


def _switch(state: State, row: KillSwitch) -> None:
    for firm in list(state.kill_switches.rows) if row.firm_name == EVERY_FIRM else ():
        # A halt for a loss outlasts a general one, so that only Resume forgives the loss.
        if not (row.halted and state.kill_switches.rows[firm].by_loss):
            state.kill_switches.put(firm, None)
    held = state.kill_switches.get(row.firm_name)
    state.kill_switches.put(row.firm_name, row._replace(by_loss=True) if row.halted and held and held.by_loss else row)


def _halt(state: State, row: KillSwitch) -> None:
    _switch(state, row)
    if state.router:
        return
    for order_id in _open_orders(state, row.firm_name):
        resting.end(state, state.quotes.rows[order_id], HALT)
    for quote in list(state.repo_quotes.rows.values()):
        if quote.state is OrderState.ACTIVE and row.firm_name in (EVERY_FIRM, quote.firm_name):
            state.repo_quotes.put(quote.id, quote._replace(state=REPO_QUOTE.after(quote.state, HALT), due=None))


def halt(state: State, message: Halt, now: datetime, found: list[Violation]) -> Outcome:
    judge((halted_firm_is_known,), Case(message, state, now), found)
    if found:
        return refused(found, now)
    details = {"firm": message.firm_name or "*", "orders": _open_orders(state, message.firm_name)}
    reply = done(now, "halt_router" if state.router else "halt", details)
    return reply, partial(_halt, state, KillSwitch(message.firm_name, True))


def resume(state: State, message: Resume, now: datetime, found: list[Violation]) -> Outcome:
    judge((halted_firm_is_known,), Case(message, state, now), found)
    if found:
        return refused(found, now)

    def apply() -> None:
        for switch in list(state.kill_switches.rows.values()):
            if switch.by_loss and message.firm_name in (EVERY_FIRM, switch.firm_name):
                _forgive_loss(state, switch.firm_name)
        _switch(state, KillSwitch(message.firm_name, False))

    return done(now, "resume", {"firm": message.firm_name or "*"}), apply


def _forgive_loss(state: State, firm: str) -> None:
    """The firm's result counts from today's prices, or the next trade would halt it again."""
    for position in list(state.holdings.of_firm[firm].values()):
        if last := state.last_prices.get(position.price_key):
            state.positions.put(
                (firm, position.issue_name), position._replace(cash=multiply(last.piece_value, -position.net))
            )


def tick(state: State, message: Tick, now: datetime, found: list[Violation]) -> Outcome:
    return refused(found, now) if found else (done(now, "tick", {}), None)


def enforce_loss_limits(state: State, changes: Iterable[Change]) -> None:
    """Halts each firm that these changes have put past its `max_loss`."""
    firms: set[str] = set()
    for table, key, _, _ in changes:
        if table is state.last_prices:
            firms |= state.holdings.holders.get(key, set())
        elif table is state.positions:
            firms.add(key[0])
        elif table is state.settings:
            firms |= state.holdings.of_firm.keys()
    for firm in sorted(firms):
        caps, switch = state.controls.limits_for(firm, "").max_loss, kill_switch(state, firm)
        if (
            caps
            and not (switch and switch.by_loss)
            and loses_too_much(state.holdings.of_firm[firm].values(), caps, state)
        ):
            _halt(state, KillSwitch(firm, True, by_loss=True))
