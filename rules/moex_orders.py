"""Rules on MoexOrder. Their codes are the Moscow Exchange's."""

from decimal import Decimal

from messages_catalog.messages import MoexOrder
from messages_catalog.replies import Violation
from messages_catalog.tables import Security
from rules.case import Case
from rules.controls.settings import Limits
from rules.formulas import nearest_steps
from rules.rule import Check, Stage, Verdict, known, rule

_SOURCE = "Plaza II return codes"
_HIGHEST_PRICE = Decimal("9999999999.999999")  # d16.6
_MOST_PIECES = 10**16 - 1  # d16.0, in which the Quote table counts


class MoexCase(Case):
    message: MoexOrder

    @property
    def security(self) -> Security:
        return known(self.reference.securities.get((self.message.SECBOARD, self.message.SECCODE)))

    @property
    def names(self) -> dict[str, object]:
        return {"board": self.message.SECBOARD, "security": self.message.SECCODE}


@rule(_SOURCE, Stage.REFERENCES, emits=(11129,), documented=False, venue="moex")
def security_is_known(case: MoexCase) -> Verdict:
    if (case.message.SECBOARD, case.message.SECCODE) in case.reference.securities:
        return None
    return Violation(11129, "SECCODE", case.message.SECCODE, None, case.names)


@rule(_SOURCE, Stage.STATE, emits=(11133, 11136), documented=False, venue="moex")
def security_trades(case: MoexCase) -> Verdict:
    security = case.security
    if security.trading and not security.blocked:
        return None
    return Violation(11136 if security.blocked else 11133, "SECCODE", security.code, None, case.names)


@rule(_SOURCE, Stage.STATE, emits=(11139,), documented=False, venue="moex")
def board_is_open(case: MoexCase) -> Verdict:
    return Violation(11139, "SECBOARD", case.security.board) if case.security.board_blocked else None


@rule(_SOURCE, Stage.TERMS, emits=(11143, 11167), documented=False, venue="moex")
def moex_price_is_on_the_step(case: MoexCase) -> Verdict:
    price = case.message.PRICE
    if not price:
        return Violation(11143, "PRICE", price)
    if price > _HIGHEST_PRICE:
        return Violation(11143, "PRICE", price, _HIGHEST_PRICE, variant="too_large")
    step = case.security.price_step
    if nearest := nearest_steps(price, step):
        return Violation(11167, "PRICE", price, nearest, {"step": step, "below": nearest[0], "above": nearest[1]})
    return None


@rule(_SOURCE, Stage.TERMS, emits=(11579, 11580), documented=False, venue="moex")
def moex_price_is_within_bounds(case: MoexCase) -> Verdict:
    price, security = case.message.PRICE, case.security
    if price and security.min_price and price < security.min_price:
        return Violation(11579, "PRICE", price, security.min_price, case.names)
    if security.max_price and price > security.max_price:
        return Violation(11580, "PRICE", price, security.max_price, case.names)
    return None


@rule(_SOURCE, Stage.TERMS, emits=(11144,), documented=False, venue="moex")
def moex_quantity_is_in_range(case: MoexCase) -> Verdict:
    lots = case.message.QUANTITY
    if not lots:
        return Violation(11144, "QUANTITY", lots)
    most = _MOST_PIECES // case.security.lot
    return Violation(11144, "QUANTITY", lots, most, variant="too_large") if lots > most else None


@rule("Plaza Core", Stage.CONTROLS, emits=(11613,), documented=False, venue="moex")
def bond_can_be_valued(security: Security, limits: Limits) -> Verdict:
    """Counted as worth nothing, it would pass every limit on money."""
    if not security.in_percent or security.face_value:
        return None
    limited = limits.max_order_value or limits.max_open_value or limits.max_loss
    return Violation(11613, "SECCODE", security.code, variant="no_face_value") if limited else None


MOEX_RULES: tuple[Check, ...] = (
    security_is_known,
    security_trades,
    board_is_open,
    moex_price_is_on_the_step,
    moex_price_is_within_bounds,
    moex_quantity_is_in_range,
)
