"""Rules on MsgLimit (§7.8)."""

from messages_catalog.messages import MsgLimit
from messages_catalog.records import Limit
from messages_catalog.replies import Violation
from rules.case import Case, sender_is_known, unknown_firm_name
from rules.rule import Check, Stage, Verdict, rule


class NewLimit(Case):
    message: MsgLimit
    firm_fields = (None, "my_firm")


@rule("§7.8", Stage.REFERENCES, emits=(339,))
def limited_firm_is_known(case: NewLimit) -> Verdict:
    return unknown_firm_name(case, "contra_firm")


@rule("§8.5", Stage.TERMS, emits=(133,), documented=False)
def limit_is_on_another_firm(case: NewLimit) -> Verdict:
    return Violation(133, "contra_firm", case.firm.name) if case.firm.name == case.message.contra_firm else None


@rule("§8.5", Stage.TERMS, emits=(134,), documented=False)
def limit_sets_something(case: NewLimit) -> Verdict:
    return None if any(getattr(case.message, name) for name in Limit._fields[2:]) else Violation(134, "total_vol", 0)


LIMIT_RULES: tuple[Check, ...] = (
    sender_is_known,
    limited_firm_is_known,
    limit_is_on_another_firm,
    limit_sets_something,
)
