"""MsgTrade: judges a report, and finds its move."""

from datetime import datetime
from functools import partial

from messages_catalog.enums import TradeAction
from messages_catalog.messages import MsgTrade
from messages_catalog.replies import Reply, Violation
from messages_catalog.statuses import Status
from plaza_core.handlers.outcome import Outcome, apply_controls, refused, without_totals
from plaza_core.handlers.trade_effects import Step
from plaza_core.lifecycles import turns
from plaza_core.lifecycles.machine import Move
from plaza_core.lifecycles.trades import TRADE_LIFECYCLES
from plaza_core.state import State
from plaza_core.state.indexes import open_stake
from rules.case import issue_is_known, sender_is_known
from rules.controls.checks import plan_for
from rules.controls.stake import Stake, reference_price
from rules.rule import Check, judge, unless_refused
from rules.trades import confirmation, currencies, entry, parties
from rules.trades.report import Report, quoted_price

_REFERENCES = (issue_is_known, sender_is_known, parties.counterparty_is_known)
_NEW = (
    entry.new_record_has_no_id,
    parties.reports_are_open,
    parties.evening_takes_plain_share_trades,
    *entry.TERMS_RULES,
    turns.status_advice_fits,
    entry.counterparty_has_not_reported_it,
)
_CONFIRMATION = (*parties.PAIR_RULES, parties.sides_use_different_pairs, currencies.central_counterparty_is_allowed)


def handle(state: State, message: MsgTrade, now: datetime, found: list[Violation]) -> Outcome:
    report = Report(message, state, now)
    judge(_REFERENCES, report, found)
    move = stake = None
    with unless_refused(found):
        move = _judge_new(report, found) if report.is_new else _judge_existing(report, found)
        if move:
            judge(move.guards, report, found)
    with unless_refused(found):
        stake = _control(state, report, found) if report.sets_terms else None
    if found or move is None or move.reply_num is None:
        changes_nothing = move is None and message.__dict__.get("msg_action") is TradeAction.UPDATE
        return refused(without_totals(found) if changes_nothing else found, now)
    before = None if report.is_new else report.trade
    lifecycle = TRADE_LIFECYCLES[before.lifecycle] if before else turns.lifecycle_for(report)
    status = lifecycle.fire(before.status if before else None, move)
    details = {"issue": report.issue.name, "previous": before.status.name if before else None}
    reply = Reply(True, move.reply_num, before.id if before else state.counters["Trade"] + 1, status.name, now, details)
    return reply, partial(Step(state, report, lifecycle, status).take, move, stake)


def _judge_new(report: Report, found: list[Violation]) -> Move[Status]:
    judge(_NEW, report, found)
    return turns.entry_move(report)


def _judge_existing(report: Report, found: list[Violation]) -> Move[Status] | None:
    judge((parties.trade_is_known,), report, found)
    sides = turns.senders_sides(report)
    faults = len(found)
    # A sender that has not seen the latest status asks for a move that only its stale view explains.
    if sides:
        judge((confirmation.status_is_current,), report, found)
    if len(found) == faults:
        judge((turns.status_allows_the_action, turns.it_is_the_senders_turn), report, found)
    if not sides:
        return None  # The terms are none of a third firm's business.
    turn = turns.find_move(report) if len(found) == faults else None
    report.from_initiator = turn[1] if turn else sides[0]
    checks: tuple[Check, ...] = (parties.reports_are_open, parties.evening_takes_plain_share_trades)
    if report.message.msg_action is TradeAction.UPDATE:
        checks += (*confirmation.IDENTITY_RULES, *entry.TERMS_RULES, turns.change_keeps_the_lifecycle) if turn else ()
    else:
        checks += (*confirmation.IDENTITY_RULES, *confirmation.SAME_TERMS_RULES)
        checks += (
            (*(_CONFIRMATION if report.names_its_pair else ()), parties.seller_names_the_issue_code) if turn else ()
        )
    judge(checks, report, found)
    return turn[0] if turn else None


def _control(state: State, report: Report, found: list[Violation]) -> Stake:
    message, issue, firm = report.message, report.issue, report.firm.name
    limits, checks = plan_for(state.controls, firm, issue.name)
    replaced = None if report.is_new else open_stake(report.trade)
    if replaced and report.trade.init_action is not message.action:
        replaced = 0, replaced[1], replaced[2]
    stake = Stake(
        message=message,
        at=report.now,
        firm_name=firm,
        issue_name=issue.name,
        buys=not report.sells,
        price=quoted_price(state.reference, issue, message.price, message.price_currency),
        qty=message.qty,
        value=message.volume,
        currency=message.payment_currency,
        reference_price=reference_price(state, issue.name, limits),
        replaced=replaced,
        limits=limits,
        market=state,
    )
    apply_controls(state, stake, checks, found)
    return stake
