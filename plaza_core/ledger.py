"""Free and blocked money and securities. The rules have made sure that there is enough."""

from decimal import Decimal

from messages_catalog.records import Account, Balance
from plaza_core.state import State
from rules.formulas import ZERO, add, subtract


def _held(state: State, account: Account) -> tuple[Decimal, Decimal]:
    balance = state.balances.get(account)
    return (balance.free, balance.blocked) if balance else (ZERO, ZERO)


def credit(state: State, account: Account, amount: Decimal) -> None:
    free, blocked = _held(state, account)
    state.balances.put(account, Balance(*account, add(free, amount), blocked))


def debit(state: State, account: Account, amount: Decimal) -> None:
    credit(state, account, amount.copy_negate())


def block(state: State, account: Account, amount: Decimal) -> None:
    if amount:
        free, blocked = _held(state, account)
        state.balances.put(account, Balance(*account, subtract(free, amount), add(blocked, amount)))


def release(state: State, account: Account, amount: Decimal) -> None:
    block(state, account, amount.copy_negate())


def transfer(state: State, source: Account, firm: str, pair: str, amount: Decimal) -> None:
    """To the same asset's account in another pair."""
    debit(state, source, amount)
    credit(state, (firm, pair, *source[2:]), amount)
