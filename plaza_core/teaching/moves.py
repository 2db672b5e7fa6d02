"""Reads the lifecycles' tables: what a move is called, what is blocked in a state, and what is refused there."""

from enum import Enum
from types import SimpleNamespace
from typing import Any, cast

from messages_catalog.enums import QuoteAction, TradeAction
from messages_catalog.replies import Violation
from messages_catalog.texts.teaching import lifecycles as texts
from messages_catalog.wording import Language
from plaza_core.lifecycles import orders, trades
from plaza_core.lifecycles.machine import Effect, Lifecycle, Move, Party
from plaza_core.lifecycles.turns import state_allows_the_change, status_allows_the_action

LIFECYCLES: dict[str, Lifecycle[Any]] = {**trades.TRADE_LIFECYCLES, **orders.ORDER_LIFECYCLES}
_ORDER_MESSAGES = {"quote": "MsgQuoteS", "repo_quote": "MsgRepoQuotes"}
_OWN_MESSAGES = {orders.HALT: "Halt", orders.END: "OrderEnd"}
_ENTRIES: dict[str, dict[str, object]] = {trades.BY_QUOTE: {"type": "Q"}, orders.STOP: {"catalyst": 0}}


def is_trade(lifecycle: Lifecycle[Any]) -> bool:
    return lifecycle.name in trades.TRADE_LIFECYCLES


def action_title(action: str, lang: Language, *cases: object) -> str:
    """`cases` may narrow the wording: D deletes a report, but asks to cancel a trade that is COM."""
    keys = (*(f"{action} {case}" for case in cases), action)
    return next(texts.ACTIONS[key] for key in keys if key in texts.ACTIONS).say(lang)


def move_title(move: Move[Any], lang: Language) -> str:
    return action_title(move.action, lang, move.source and move.source.name, move.reply_num, move.party)


def message_of(lifecycle: Lifecycle[Any], move: Move[Any]) -> dict[str, object] | None:
    """The fields that ask for a move; None if nobody sends a message for it."""
    if move.action in _OWN_MESSAGES or (move.action == orders.FILL and lifecycle is orders.ROUTED):
        return {"msg": _OWN_MESSAGES.get(move.action, "Fill")}
    if move.party in (Party.VENUE, Party.CLOCK):
        return None
    name = "MsgTrade" if is_trade(lifecycle) else _ORDER_MESSAGES.get(lifecycle.name, "MsgOrder")
    if move.source is None:
        return {"msg": name, "msg_action": "N", **_ENTRIES.get(move.action, {})}
    return {"msg": name, "msg_action": move.action, **({"status": move.source.value} if is_trade(lifecycle) else {})}


def blocked_party(lifecycle: Lifecycle[Any], state: Enum) -> Party | None:
    """Whose side of a trade is blocked in this status: the effects on the way to it say so."""
    entry = next(move for move in lifecycle.moves_from(None) if lifecycle.path(move.dest, state) is not None)
    party = None
    for move in (entry, *(lifecycle.path(entry.dest, state) or ())):
        for effect in move.effects:
            party = {Effect.BLOCK: move.party, Effect.RELEASE: None, Effect.SETTLE: None}.get(effect, party)
    return party


def refused_actions(lifecycle: Lifecycle[Any], state: Enum) -> dict[str, int]:
    """Each `msg_action` that has no move from this state, with the code that the engine's own rule gives it."""
    actions = TradeAction if is_trade(lifecycle) else QuoteAction
    closed = [str(action) for action in actions if action != "N" and not lifecycle.options(state, action)]
    return {action: _refusal(lifecycle, state, action) for action in closed}


def _refusal(lifecycle: Lifecycle[Any], state: Enum, action: str) -> int:
    record = SimpleNamespace(id=0, lifecycle=lifecycle.name, status=state, state=state, quote_order=1)
    market = SimpleNamespace(router=lifecycle is orders.ROUTED)
    case: Any = SimpleNamespace(trade=record, own_record=record, market=market)
    case.message = SimpleNamespace(msg_action=action)
    verdict = status_allows_the_action(case) if is_trade(lifecycle) else state_allows_the_change(case)
    return cast(Violation, verdict).reply_num
