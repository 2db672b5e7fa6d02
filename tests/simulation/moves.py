"""Finds each change of status in its machine's table, and keeps count of the transitions that were reached."""

from plaza_core.lifecycles.orders import ORDER_LIFECYCLES
from plaza_core.lifecycles.trades import TRADE_LIFECYCLES

TRANSITIONS = {
    (name, move.source and move.source.name, move.action, move.dest.name)
    for name, lifecycle in (TRADE_LIFECYCLES | ORDER_LIFECYCLES).items()
    for move in lifecycle.moves
}
_SOURCES = {}
for _name, _source, _action, _dest in sorted(TRANSITIONS, key=str):
    _SOURCES.setdefault((_name, _source, _action), []).append(_dest)

_BY_TIME = {("NEI", "DEL"): "session_end", ("BAC", "BAX"): "date_passed", ("BAA", "BAY"): "date_passed"}
_BY_TIME["COB", "COB"] = "delivery_day"
_INTO = {"FILLED": "fill", "DROPPED": "drop", "EXPIRED": "expire", "SUSPENDED": "suspend", "ENDED": "end"}
CLOCKS = {*_BY_TIME.values(), "expire", "suspend", "restore", "restore_stop"}


def _walk(lifecycle, status, actions, goal):
    taken = []
    for number, action in enumerate(actions, 1):
        dests = _SOURCES.get((lifecycle, status, action), [])
        assert dests, f"{lifecycle} has no {action} from {status}"
        dest = goal if number == len(actions) and goal in dests else dests[0]
        taken.append((lifecycle, status, action, dest))
        status = dest
    assert status == goal, f"{lifecycle}: {actions} lead to {status}, and the record is {goal}"
    return taken


def _trade_actions(before, after, message):
    if before is None:
        return ["second_leg" if after.repo_action in tuple("3478") else {"A": "match", "Q": "Q"}.get(after.type, "N")]
    sent = message and message.msg.startswith("MsgTrade") and message.id in (0, after.id) and str(message.msg_action)
    change = before.status.name, after.status.name
    if change in _BY_TIME and (sent, after.status.name) != ("D", "DEL"):
        return [_BY_TIME[change]]
    assert sent, f"no message asked for {change} of trade {after.id}"
    if message.msg == "MsgTradeSingle" and sent == "N":
        return ["T" if after.type_ext == "N" else "A"]
    if message.msg == "MsgTradeSingle" and sent == "U":
        return ["M" if after.new_delivery_date else "A"]
    return [sent]


def _order_actions(before, after, message, router):
    """The engine writes an order once for all that one message does to it, so a change may stand for two moves."""
    names = ("MsgOrder", "MsgQuoteS") if hasattr(after, "quote_order") else ("MsgRepoQuotes",)
    sent = message and message.msg in names and message.id == after.id and message.msg_action
    if before is None:
        return ["stop" if after.state == "WAITING" else "N", *filter(None, [_INTO.get(after.state)])]
    if after.state in ("CANCELLED", "CANCELLING") and sent == "D":
        return ["D"]
    if before.state == after.state:
        return ["U"] * (sent == "U")
    last = ["halt"] if after.state == "CANCELLED" else list(filter(None, [_INTO.get(after.state)]))
    if after.state == "WAITING":
        return ["restore_stop"]
    if after.state == "ACTIVE" or (after.state in ("FILLED", "DROPPED") and before.state != "ACTIVE" and not router):
        return ["wake" if before.state == "WAITING" else "restore", *last]
    return last


def transitions_of(changes, message, router):
    """`message` is the accepted one, parsed, or None."""
    taken = []
    for table, _, before, after in changes:
        if table == "Trade":
            actions = _trade_actions(before, after, message)
            taken += _walk(after.lifecycle, before and before.status.name, actions, after.status.name)
        elif table in ("Quote", "RepoQuotes"):
            kind = "routed_order" if router else "order" if getattr(after, "quote_order", 0) else "quote"
            actions = _order_actions(before, after, message, router)
            lifecycle = "repo_quote" if table == "RepoQuotes" else kind
            taken += _walk(lifecycle, before and before.state.name, actions, after.state.name)
    return taken
