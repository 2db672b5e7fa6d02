"""The one way through: a message goes to its handler, unless its `request_id` has been answered before."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from messages_catalog.records import Request
from messages_catalog.replies import Reply, Violation
from plaza_core.handlers import kill_switch, moex_orders, orders, records, single, trades, venue_reports
from plaza_core.handlers.outcome import Outcome, refused
from plaza_core.state import NO_TIME_YET, State
from rules.router import retry_repeats_the_request
from rules.rule import Unknown, signed

Handler = Callable[[State, Any, datetime, list[Violation]], Outcome]
HANDLERS: dict[str, Handler] = {
    "MsgOrder": orders.handle,
    "MsgQuoteS": orders.handle,
    "MsgTrade": trades.handle,
    "MsgTradeSingle": single.handle,
    "MsgAssetOut": records.withdraw,
    "MsgLimit": records.set_limit,
    "MsgRepoQuotes": records.repo_quote,
    "MoexOrder": moex_orders.handle,
    "Fill": venue_reports.fill,
    "OrderEnd": venue_reports.order_end,
    "Halt": kill_switch.halt,
    "Resume": kill_switch.resume,
    "Tick": kill_switch.tick,
}
VENUE_REPORTS = ("Fill", "OrderEnd")
_NAME_FIELDS = ("my_name", "firm_name", "f_name", "my_firm")
_ID_FIELDS = ("myID", "firmID")
_UNKNOWN_ORDER = 9012


def senders(state: State, fields: Mapping[str, Any]) -> list[str]:
    """Every firm that a message's fields give as its sender: one, unless they are missing or at odds."""
    if fields.get("msg") in VENUE_REPORTS:
        order = state.quotes.get(fields.get("id", 0))
        return [order.firm_name] if order else []
    by_id = (state.reference.firms.get(fields.get(name, 0)) for name in _ID_FIELDS)
    named = (*(fields.get(name) for name in _NAME_FIELDS), *(firm.name for firm in by_id if firm))
    return list(dict.fromkeys(filter(None, named)))


def decide(state: State, message: Any, now: datetime, found: list[Violation]) -> Outcome:
    """Changes nothing. `found` holds the faults of the fields, and is added to."""
    fields = message.__dict__
    if not fields.get("request_id"):
        return _handle(state, message, now, found)
    key = next(iter(senders(state, fields)), ""), fields["request_id"]
    content = {**fields, **{fault.field: fault.got for fault in found if fault.field}} if found else fields
    if first := state.requests.get(key):
        differences = retry_repeats_the_request(first, content)
        return refused(signed(differences, retry_repeats_the_request), now) if differences else (first.reply, None)
    reply, apply = _handle(state, message, now, found)
    if reply.reply_num == _UNKNOWN_ORDER:
        return reply, None  # It may have overtaken its order, and must count when it is sent again.

    def apply_and_remember() -> None:
        if apply:
            apply()
        state.requests.put(key, Request(*key, content, reply), new=True)

    return reply, apply_and_remember


def _handle(state: State, message: Any, now: datetime, found: list[Violation]) -> Outcome:
    if found and now == NO_TIME_YET:
        return Reply.refusal(found), None
    try:
        return HANDLERS[message.msg](state, message, now, found)
    except Unknown:
        if not found:
            raise
        return refused(found, now)
