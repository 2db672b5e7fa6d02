"""What trades leave behind for the firm's controls: positions, last prices and the memory of recent orders."""

from datetime import datetime
from decimal import Decimal

from messages_catalog.enums import Side, TradeType
from messages_catalog.records import LastPrice, Position, Recent, Trade
from messages_catalog.statuses import UNCONFIRMED, Status
from plaza_core.state import State
from rules.calendar import MAIN
from rules.controls.stake import Stake
from rules.formulas import ZERO, add, convert, multiply, piece_value, subtract
from rules.trades.report import quoted_price

_VOID = UNCONFIRMED | {Status.DEL, Status.CXL}


def add_to_position(
    state: State, firm: str, issue_name: str, qty: int, piece: Decimal, currency: str, key: str
) -> None:
    """A sale has a negative `qty`."""
    held = state.positions.get((firm, issue_name)) or Position(firm, issue_name, 0, ZERO, currency, key)
    cash = held.cash
    if held.currency != currency:
        # The same security has traded on a board in another currency. With no rate, its result starts anew.
        rates = state.reference.rates_between(held.currency, currency)
        cash = convert(cash, *rates) if rates else multiply(piece, -held.net)
    changed = Position(firm, issue_name, held.net + qty, subtract(cash, multiply(piece, qty)), currency, key)
    state.positions.put((firm, issue_name), changed)


def print_price(state: State, key: str, now: datetime, price: Decimal, piece: Decimal, averaged_qty: int = 0) -> None:
    last, today = state.last_prices.get(key), now.date()
    turnover, qty = (last.day_turnover, last.day_qty) if last and last.day == today else (ZERO, 0)
    turnover = add(turnover, multiply(price, averaged_qty))
    state.last_prices.put(key, LastPrice(key, price, piece, today, turnover, qty + averaged_qty))


def count_trade(state: State, before: Trade | None, after: Trade, now: datetime) -> None:
    """A trade counts from the moment that it binds until it is cancelled. A repo is a loan, and never counts."""
    sign = (after.status not in _VOID) - (before is not None and before.status not in _VOID)
    if not sign or after.repo_action:
        return
    issue = state.reference.issues[after.issueID]
    price = quoted_price(state.reference, issue, after.price, after.price_currency)
    piece = piece_value(price, issue.nominal)
    for firm, action in ((after.init_name, after.init_action), (after.conf_name, after.conf_action)):
        if firm:
            qty = sign * (after.qty if action is Side.PURCHASE else -after.qty)
            add_to_position(state, firm, issue.name, qty, piece, issue.currency, issue.name)
    # One firm's word alone does not move the price that its own collar stands around.
    if sign > 0 and after.type is not TradeType.OTC:
        averaged = after.type is TradeType.AUCTION and issue.sessions.phase(now).session == MAIN
        print_price(state, issue.name, now, price, piece, after.qty if averaged else 0)


def remember(state: State, stake: Stake | None) -> None:
    """Notes an accepted order for the rate and duplicate controls, and forgets those that no longer matter."""
    memory, rows = state.controls.memory, state.pace.rows
    if stake is None or memory is None:
        return
    # Two go for each that comes, so that no one order pays for a long pause.
    for _ in (1, 2):
        if not rows or stake.at - rows[0].moment < memory:
            break
        state.recent.put(rows[0].id, None)
    row = Recent(
        state.take("Recent"), stake.at, stake.firm_name, stake.issue_name, stake.buys, stake.price or ZERO, stake.qty
    )
    state.recent.put(row.id, row, new=True)
