"""Rules on MoexOrder. Their codes are the Moscow Exchange's."""

from messages_catalog.messages import MoexOrder
from messages_catalog.replies import Violation
from messages_catalog.tables import Security
from rules.case import Case
from rules.formulas import nearest_steps
from rules.rule import Check, Stage, Verdict, known, rule

_SOURCE = "Plaza II return codes"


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


@rule(_SOURCE, Stage.TERMS, emits=(11143, 11167), documented=False, venue="moex")
def moex_price_is_on_the_step(case: MoexCase) -> Verdict:
    price = case.message.PRICE
    if not price:
        return Violation(11143, "PRICE", price)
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
def moex_quantity_is_positive(case: MoexCase) -> Verdict:
    return None if case.message.QUANTITY else Violation(11144, "QUANTITY", 0)


MOEX_RULES: tuple[Check, ...] = (
    security_is_known,
    security_trades,
    moex_price_is_on_the_step,
    moex_price_is_within_bounds,
    moex_quantity_is_positive,
)
