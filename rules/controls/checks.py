"""The controls themselves. A value equal to its limit passes; missing data refuses."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from functools import lru_cache

from messages_catalog.records import KillSwitch, Position
from messages_catalog.replies import Violation
from rules.controls.settings import Controls, Limits, Money
from rules.controls.stake import Stake
from rules.formulas import CENT, EXACT, ZERO, add, convert, multiply, round_money, subtract
from rules.market import Market
from rules.reference import Reference
from rules.repo_quotes import RepoOffer
from rules.rule import Check, Stage, Verdict, rule

_OURS = "Plaza Core"
_SECOND = timedelta(seconds=1)


def _over(
    code: int,
    amount: Decimal,
    held_in: str,
    caps: Iterable[Money],
    reference: Reference,
    others: Mapping[str, Decimal] | None = None,
) -> Violation | None:
    """Whether an amount, with `others` by currency, is past a limit once it is converted and rounded."""
    for most, currency in caps:
        total = amount
        if others or held_in != currency:
            total = ZERO
            for source, part in ((held_in, amount), *(others or {}).items()):
                rates = reference.rates_between(source if part else currency, currency)
                if rates is None:
                    return Violation(9013, None, source, currency)
                total = add(total, convert(part, *rates))
        if total > most and round_money(total) > most:
            return Violation(code, "qty", round_money(total), most, {"currency": currency})
    return None


@lru_cache(maxsize=4096)
def _collar(middle: Decimal, percent: Decimal) -> tuple[Decimal, Decimal]:
    """Equal numbers share an entry however they were written, so the bounds are written in one way too."""
    width = multiply(multiply(middle, percent), CENT)
    low, high = max(subtract(middle, width), ZERO), add(middle, width)
    return low.normalize(EXACT), high.normalize(EXACT)


def kill_switch(market: Market, firm: str) -> KillSwitch | None:
    """The switch that halts a firm, if one does."""
    switch = market.kill_switches.get(firm) or market.kill_switches.get("")
    return switch if switch and switch.halted else None


@rule(_OURS, Stage.CONTROLS, emits=(9010,), documented=False)
def firm_is_not_halted(stake: Stake) -> Verdict:
    switch = kill_switch(stake.market, stake.firm_name)
    return switch and Violation(
        9010, details={"firm": stake.firm_name or "*"}, variant="loss" if switch.by_loss else ""
    )


@rule(_OURS, Stage.CONTROLS, emits=(9009,), documented=False)
def issue_is_not_restricted(stake: Stake) -> Verdict:
    return Violation(9009, "issue_name", stake.issue_name) if stake.limits.restricted else None


@rule(_OURS, Stage.CONTROLS, emits=(9001,), documented=False)
def order_quantity_is_within_limit(stake: Stake) -> Verdict:
    most = stake.limits.max_order_qty
    return Violation(9001, "qty", stake.qty, most) if most is not None and stake.qty > most else None


@rule(_OURS, Stage.CONTROLS, emits=(9002, 9013), documented=False)
def order_value_is_within_limit(stake: Stake) -> Verdict:
    value, currency, caps = stake.value, stake.currency, stake.limits.max_order_value
    return None if value is None else _over(9002, value, currency, caps, stake.market.reference)


@rule(_OURS, Stage.CONTROLS, emits=(9003, 9004), documented=False)
def price_is_within_the_collar(stake: Stake) -> Verdict:
    percent, middle, price = stake.limits.price_collar_pct, stake.reference_price, stake.price
    if percent is None:
        return None
    if middle is None:
        return Violation(9004, "price", price, None, {"issue": stake.issue_name})
    low, high = _collar(middle, percent)
    if not price or low <= price <= high:
        return None
    details = {"low": low, "high": high, "reference": middle, "percent": percent}
    return Violation(9003, "price", price, (low, high), details)


@rule(_OURS, Stage.CONTROLS, emits=(9004,), documented=False)
def market_order_can_be_valued(stake: Stake) -> Verdict:
    if stake.value is not None:
        return None
    return Violation(9004, "price", None, None, {"issue": stake.issue_name})


@rule(_OURS, Stage.CONTROLS, emits=(9005,), documented=False)
def position_is_within_limit(stake: Stake) -> Verdict:
    market, firm, issue_name, most = stake.market, stake.firm_name, stake.issue_name, stake.limits.max_position
    reach = stake.qty + market.exposure.qty(firm, issue_name, stake.buys)
    if position := market.positions.get((firm, issue_name)):
        reach += position.net if stake.buys else -position.net
    if stake.replaced:
        reach -= stake.replaced[0]
    return Violation(9005, "qty", reach, most, {"issue": issue_name}) if most is not None and reach > most else None


@rule(_OURS, Stage.CONTROLS, emits=(9006, 9013), documented=False)
def open_value_is_within_limit(stake: Stake) -> Verdict:
    if stake.value is None:
        return None
    amounts = stake.market.exposure.values(stake.firm_name).copy()
    if stake.replaced:
        _, value, currency = stake.replaced
        amounts[currency] = subtract(amounts.get(currency, ZERO), value)
    own = add(amounts.pop(stake.currency, ZERO), stake.value)
    return _over(9006, own, stake.currency, stake.limits.max_open_value, stake.market.reference, amounts)


@rule(_OURS, Stage.CONTROLS, emits=(9007,), documented=False)
def rate_is_within_limit(stake: Stake) -> Verdict:
    most = stake.limits.max_orders_per_second
    oldest = stake.market.pace.nth_latest(stake.firm_name, most) if most else stake.at
    if most is None or oldest is None or stake.at - oldest >= _SECOND:
        return None
    return Violation(9007, "at", most + 1, most, {"firm": stake.firm_name})


@rule(_OURS, Stage.CONTROLS, emits=(9008,), documented=False)
def order_is_no_duplicate(stake: Stake) -> Verdict:
    window = stake.limits.duplicate_window
    twin = stake.market.pace.latest_like(
        (stake.firm_name, stake.issue_name, stake.buys, stake.price or ZERO, stake.qty)
    )
    if twin is None or window is None or stake.at - twin >= window:
        return None
    return Violation(9008, "at", stake.at, twin + window, {"previous": twin})


@rule(_OURS, Stage.CONTROLS, emits=(9013,), documented=False)
def loss_can_be_measured(stake: Stake) -> Verdict:
    for _, currency in stake.limits.max_loss:
        if currency != stake.currency and not stake.market.reference.rates_between(stake.currency, currency):
            return Violation(9013, None, stake.currency, currency)
    return None


def loses_too_much(positions: Iterable[Position], caps: Iterable[Money], market: Market) -> bool:
    """Each position is valued at its issue's last trade. A loss that cannot be measured counts as too much."""
    losses: dict[str, Decimal] = {}
    for position in positions:
        last = market.last_prices.get(position.price_key)
        result = add(position.cash, multiply(last.piece_value, position.net)) if last else ZERO
        losses[position.currency] = subtract(losses.get(position.currency, ZERO), result)
    return _over(9010, ZERO, "", caps, market.reference, losses) is not None


def plan_for(controls: Controls, firm: str, issue_name: str) -> tuple[Limits, tuple[Check, ...]]:
    """A firm's limits in an issue, and the controls that they switch on."""
    plan = controls.plans.get((firm, issue_name))
    if plan is None:
        limits = controls.limits_for(firm, issue_name)
        collared = limits.price_collar_pct is not None
        switched_on = {
            firm_is_not_halted: True,
            issue_is_not_restricted: limits.restricted,
            order_quantity_is_within_limit: limits.max_order_qty is not None,
            order_value_is_within_limit: limits.max_order_value,
            price_is_within_the_collar: collared,
            market_order_can_be_valued: not collared and (limits.max_order_value or limits.max_open_value),
            position_is_within_limit: limits.max_position is not None,
            open_value_is_within_limit: limits.max_open_value,
            rate_is_within_limit: limits.max_orders_per_second is not None,
            order_is_no_duplicate: limits.duplicate_window,
            loss_can_be_measured: limits.max_loss,
        }
        plan = controls.plans[firm, issue_name] = limits, tuple(check for check, on in switched_on.items() if on)
    return plan


@rule(_OURS, Stage.CONTROLS, emits=(9001, 9002, 9009, 9010, 9013), documented=False)
def repo_quote_passes_the_controls(offer: RepoOffer) -> Verdict:
    """A repo quote has no price and binds nobody, so only the controls on one message's size apply."""
    message, found = offer.message, {}
    for issue in offer.issues:
        limits, _ = plan_for(offer.market.controls, offer.firm.name, issue.name)
        stake = Stake(
            *(message, offer.now, offer.firm.name, issue.name, False, None, message.qty),
            *(message.volume, message.payment_currency, None, None, limits, offer.market),
        )
        for check in (
            firm_is_not_halted,
            issue_is_not_restricted,
            order_quantity_is_within_limit,
            order_value_is_within_limit,
        ):
            if isinstance(verdict := check(stake), Violation):
                found[verdict.reply_num, verdict.got] = verdict
    return list(found.values())
