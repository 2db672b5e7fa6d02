"""Finds the move that a report asks for in its lifecycle's table, or says why there is none."""

from messages_catalog.enums import Clear, Side, TradeAction, TradeType, TypeExt
from messages_catalog.records import Trade
from messages_catalog.replies import Violation
from messages_catalog.statuses import OrderState, Status
from plaza_core.lifecycles import trades
from plaza_core.lifecycles.machine import Lifecycle, Move, Party
from plaza_core.lifecycles.orders import lifecycle_of
from rules.orders.changes import Change
from rules.rule import Stage, Verdict, known, rule
from rules.trades.confirmation import wrong_firm_code
from rules.trades.report import Report, has_pending_edit
from rules.trades.schemes import scheme_of

_NOT_NOW = {"A": 331, "D": 335, "U": 336}
_NOT_YOURS = {"M": 347, "R": 348, "A": 349}
_PRINTED_FOR_PSEUDO_REPO = Status.NEW


def lifecycle_for(report: Report) -> Lifecycle[Status]:
    """The lifecycle that a report's terms belong to."""
    scheme, ext = scheme_of(report), report.message.type_ext
    if report.message.type is TradeType.OTC:
        return trades.OTC
    if ext is TypeExt.PSEUDO_REPO:
        return trades.PSEUDO_REPO_NBU if scheme is Clear.NBU else trades.PSEUDO_REPO_FREE
    if ext is not TypeExt.COMMON:
        return trades.REPO if ext is TypeExt.REPO else trades.T_N
    if scheme is Clear.REESTR and report.issue.allows(Clear.NBU):
        return trades.FREE_DELIVERY
    return {Clear.GTS: trades.T0, Clear.NBU: trades.NBU}.get(scheme, trades.CLASSIC)


def entry_move(report: Report) -> Move[Status]:
    action = trades.BY_QUOTE if report.message.type is TradeType.BY_QUOTE else "N"
    return known(next(iter(lifecycle_for(report).options(None, action)), None))


def sides_of(party: Party, trade: Trade) -> tuple[bool, ...]:
    """Which sides are this party: True is the initiator, False the confirmator."""
    if party is Party.EITHER:
        return True, False
    is_initiator = {
        Party.INITIATOR: True,
        Party.CONFIRMATOR: False,
        Party.SELLER: trade.init_action is Side.SELL,
        Party.BORROWER: trade.repo_action.borrows,
        Party.CREDITOR: not trade.repo_action.borrows,
        Party.OTHER: not trade.init_blocked,
    }
    return (is_initiator[party],)


def _open_moves(report: Report) -> list[Move[Status]]:
    trade = report.trade
    options = trades.TRADE_LIFECYCLES[trade.lifecycle].options(trade.status, report.message.msg_action)
    return [move for move in options if move.edit_pending in (None, has_pending_edit(trade))]


def senders_sides(report: Report) -> list[bool]:
    """The sides that the sender may act for. A firm that trades with itself has both: its `action` picks the first."""
    trade, firm = report.trade, report.firm.name
    sides = [side for side, name in ((True, trade.init_name), (False, trade.conf_name)) if name == firm]
    return sides if report.message.action is trade.init_action else sides[::-1]


def find_move(report: Report) -> tuple[Move[Status], bool] | None:
    """The move, and whether the sender makes it as the initiator."""
    moves, trade = _open_moves(report), report.trade
    found = ((move, side) for side in senders_sides(report) for move in moves if side in sides_of(move.party, trade))
    return next(found, None)


@rule("The lifecycle's table", Stage.STATE, emits=(331, 335, 336, 372, 520), documented=False)
def status_allows_the_action(report: Report) -> Verdict:
    trade, action = report.trade, report.message.msg_action
    if _open_moves(report):
        return None
    lifecycle = trades.TRADE_LIFECYCLES[trade.lifecycle]
    details = {"current": trade.status.name, "id": trade.id}
    if lifecycle.options(trade.status, action):
        return Violation(372, "msg_action", action, None, details, "no_edit")
    allowed = tuple(dict.fromkeys(move.action for move in lifecycle.moves_from(trade.status) if move.reply_num))
    code = lifecycle.refusals.get((trade.status, action)) or _NOT_NOW.get(action, 372)
    return Violation(code, "msg_action", action, allowed, details)


@rule("The lifecycle's table", Stage.STATE, emits=(328, 329, 333, 334, 347, 348, 349, 372), documented=False)
def it_is_the_senders_turn(report: Report) -> Verdict:
    trade, action, moves = report.trade, report.message.msg_action, _open_moves(report)
    if not moves or find_move(report):
        return None
    party = moves[0].party
    initiator = sides_of(party, trade)[0]
    # A firm that is no party to the trade is not told who is.
    outsider = "" if senders_sides(report) else "outsider"
    expected = None if outsider else "—" if trade.anonymous else trade.init_name if initiator else trade.conf_name
    details = {"current": trade.status.name, "id": trade.id}
    if party in (Party.INITIATOR, Party.CONFIRMATOR):
        return Violation(
            wrong_firm_code(action, initiator=initiator), "myID", report.firm.name, expected, details, outsider
        )
    if party in (Party.BORROWER, Party.CREDITOR):
        return Violation(_NOT_YOURS[action], "myID", report.firm.name, expected, details, outsider)
    return Violation(372, "myID", report.firm.name, expected, details, outsider or "party")


@rule("§7.4.1-§7.4.3, UX §3-6", Stage.STATE, emits=(323,), documented=False)
def status_advice_fits(report: Report) -> Verdict:
    sent, result = report.message.status, entry_move(report).dest
    printed = (_PRINTED_FOR_PSEUDO_REPO,) if report.message.type_ext is TypeExt.PSEUDO_REPO else ()
    return (
        None if sent in (0, result, *printed) else Violation(323, "status", sent, result.value, {"result": result.name})
    )


@rule("§7.4", Stage.TERMS, emits=(319,), documented=False)
def change_keeps_the_lifecycle(report: Report) -> Verdict:
    trade = report.trade
    if report.message.msg_action is not TradeAction.UPDATE or report.message.clear == trade.clear:
        return None
    if lifecycle_for(report).name == trade.lifecycle:
        return None
    return Violation(319, "clear", report.message.clear, trade.clear, {"id": trade.id})


@rule("The lifecycle's table", Stage.STATE, emits=(205,), documented=False)
def state_allows_the_change(change: Change) -> Verdict:
    quote = change.own_record
    lifecycle = lifecycle_of(change.market.router, quote.quote_order)
    if lifecycle.options(quote.state, change.message.msg_action):
        return None
    return Violation(205, "id", quote.id, OrderState.ACTIVE, {"state": quote.state}, "state")
