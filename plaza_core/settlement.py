"""What a trade's steps do to the ledger, and how a trade is saved."""

from datetime import datetime

from messages_catalog.enums import Side
from messages_catalog.records import Trade
from messages_catalog.statuses import Status
from plaza_core import ledger
from plaza_core.lifecycles import trades as table
from plaza_core.lifecycles.machine import Move, Party
from plaza_core.positions import count_trade
from plaza_core.state import State
from rules.calendar import end_of, midnight
from rules.trades.report import obligation


def block(state: State, trade: Trade, initiator: bool) -> Trade:
    ledger.block(state, *obligation(trade, initiator))
    return trade._replace(init_blocked=True) if initiator else trade._replace(conf_blocked=True)


def release(state: State, trade: Trade) -> Trade:
    if not (trade.init_blocked or trade.conf_blocked):
        return trade
    for initiator, blocked in ((True, trade.init_blocked), (False, trade.conf_blocked)):
        if blocked:
            ledger.release(state, *obligation(trade, initiator))
    return trade._replace(init_blocked=False, conf_blocked=False)


def _hand_over(state: State, trade: Trade, initiator: bool) -> None:
    account, amount = obligation(trade, initiator)
    firm, pair = (trade.conf_name, trade.conf_pair) if initiator else (trade.init_name, trade.init_pair)
    ledger.transfer(state, account, firm, pair, amount)


def deliver(state: State, trade: Trade) -> Trade:
    _hand_over(state, trade, trade.init_action is Side.SELL)
    return trade


def settle(state: State, trade: Trade, now: datetime) -> Trade:
    """An evening's trade stays blocked on both sides until its day. A repo's first leg bears the second's date."""
    trade = release(state, trade)
    if trade.delivery_date > now.date() and not trade.repo_action:
        return block(state, block(state, trade, True), False)
    _hand_over(state, trade, True)
    _hand_over(state, trade, False)
    return trade


def timed_move(trade: Trade) -> Move[Status] | None:
    """What time will do to a trade in its present status."""
    return _TIMED.get((trade.lifecycle, trade.status))


_TIMED = {
    (name, move.source): move
    for name, lifecycle in table.TRADE_LIFECYCLES.items()
    for move in lifecycle.moves
    if move.party is Party.CLOCK
}


def _due(state: State, trade: Trade, now: datetime) -> datetime | None:
    move = timed_move(trade)
    if move is None:
        return None
    if move.action == table.SESSION_END:
        phase = state.reference.issues[trade.issueID].sessions.phase(now)
        return phase.evening_ahead or phase.day_end
    if move.action == table.DATE_PASSED:
        return max(now, end_of(trade.delivery_date))
    return midnight(trade.delivery_date) if trade.init_blocked else None


def save(state: State, before: Trade | None, trade: Trade, now: datetime) -> None:
    due = _due(state, trade, now)
    state.trades.put(trade.id, trade if due == trade.due else trade._replace(due=due), new=before is None)
    count_trade(state, before, trade, now)
