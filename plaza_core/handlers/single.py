"""MsgTradeSingle: the two reports that it stands for, taken as one step or not at all."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any, cast

from messages_catalog.enums import SingleAction, TradeAction, TypeExt
from messages_catalog.messages import MsgTrade, MsgTradeSingle, TradeTerms
from messages_catalog.replies import Reply, Violation
from messages_catalog.statuses import Status
from plaza_core.handlers import trades
from plaza_core.handlers.outcome import Outcome, refused
from plaza_core.state import State
from plaza_core.state.table import Change
from rules.fields import SomeFields
from rules.rule import judge
from rules.trades.parties import PAIR_RULES
from rules.trades.report import Report
from rules.trades.single import SINGLE_RULES, Single

_RENAMED = {"action": "init_action", "repo_action": "init_repo_action", "contraID": "myID"}
_NO_STEPS = (289, 533, 534)
"""With these faults nobody can tell which two reports the message stands for."""


def handle(state: State, message: MsgTradeSingle, now: datetime, found: list[Violation]) -> Outcome:
    judge(SINGLE_RULES, Single(message, state, now), found)
    if any(violation.reply_num in _NO_STEPS for violation in found):
        return refused(found, now)
    savepoint = state.savepoint()
    try:
        replies = _both_steps(state, message, now, found)
        changes, counters = state.log[savepoint[0] :], state.counters
    finally:
        state.roll_back(savepoint)
    if found:
        # Both reports, and the rules above, may find the same fault in one field.
        return refused(list({(fault.reply_num, fault.field, str(fault.got)): fault for fault in found}.values()), now)
    return replace(replies[0], status=replies[1].status), partial(_redo, state, changes, counters)


def _redo(state: State, changes: list[Change], counters: dict[str, int]) -> None:
    for table, key, before, after in changes:
        table.put(key, after, new=before is None)
    state.counters = counters


def _both_steps(state: State, single: MsgTradeSingle, now: datetime, found: list[Violation]) -> list[Reply]:
    replies: list[Reply] = []
    for own_side, action in _steps(single):
        progress = {"id": replies[0].id, "status": Status[str(replies[0].status)].value} if replies else {}
        report = _report(single, own_side, msg_action=action, **progress)
        faults = list(found)
        reply, apply = trades.handle(state, report, now, faults)
        if apply is None:
            found += [_as_sent(fault, own_side) for fault in faults[len(found) :]]
            if not replies and action is TradeAction.NEW:
                # The other client's pair is a fault of its own.
                faults = list(found)
                judge(PAIR_RULES, Report(_report(single, False, msg_action=action), state, now), faults)
                found += [_as_sent(fault, False) for fault in faults[len(found) :]]
            break
        apply()
        replies.append(reply)
    return replies


def _steps(single: MsgTradeSingle) -> list[tuple[bool, TradeAction]]:
    """Each step's side (True for the one that the `init_` fields describe) and action."""
    action = TradeAction(single.msg_action)
    if single.msg_action is SingleAction.NEW:
        return [(True, action), (False, TradeAction.ADVANCE if single.type_ext is TypeExt.T_N else TradeAction.AFFIRM)]
    if single.msg_action is SingleAction.UPDATE:
        borrows = single.init_repo_action.borrows
        return [(not borrows, TradeAction.EDIT), (borrows, TradeAction.AFFIRM)]
    first = single.init_repo_action.borrows if single.msg_action is SingleAction.AFFIRM else True
    return [(first, action), (not first, action)]


def _report(single: MsgTradeSingle, own_side: bool, **fields: object) -> MsgTrade:
    sent: dict[str, Any] = single.__dict__
    report = {name: sent[name] for name in TradeTerms.model_fields if name in sent}
    sources = _RENAMED | {"settl_pair": "init_settl_pair" if own_side else "conf_settl_pair"}
    report |= {name: sent[source] for name, source in sources.items() if source in sent}
    if not own_side:
        report |= {"action": report["action"].opposite} if "action" in report else {}
        report |= {"repo_action": report["repo_action"].counterpart} if "repo_action" in report else {}
    report |= {"msg": "MsgTrade", "init_quoteID": 0, "conf_quoteID": 0, **fields}
    return (
        MsgTrade.model_construct(**report) if isinstance(single, MsgTradeSingle) else cast(MsgTrade, SomeFields(report))
    )


def _as_sent(fault: Violation, own_side: bool) -> Violation:
    """Names the field as MsgTradeSingle has it."""
    names = _RENAMED | {"settl_pair": "init_settl_pair" if own_side else "conf_settl_pair"}
    return replace(fault, field=names.get(fault.field or "", fault.field))
