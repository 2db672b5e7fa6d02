"""What is checked before a LimitRequest goes to the SPB risk gateway.

The document lists the gateway's errors but not which check gives which, so each rule's code is the nearest by meaning.
"""

from collections.abc import Container, Iterable, Mapping
from typing import Any, Protocol

from messages_catalog.field_types import Misfit
from messages_catalog.replies import Violation
from messages_catalog.spb import MESSAGES
from messages_catalog.spb.errors import explain_code, worded
from messages_catalog.spb.layout import Layout, Scalar
from messages_catalog.spb.models import reading, requirement
from messages_catalog.spb.values import EntityType, LimitFlags, LimitMode
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from rules.rule import Stage, Unknown, Verdict, judge, rule

_FIELDS = {
    leaf.name: leaf
    for field in MESSAGES["LimitRequest"].fields
    for leaf in (field.type.fields if isinstance(field.type, Layout) else (field,))
}
_FIELD_CODES = {
    "clorder_id": 1111, "balance_id": 1001, "member_id": 1003, "entity_id": 2604,
    "entity_type": 2603, "mode": 1110, "flags": 1109, "amount": 1103,
}  # fmt: skip
_ENTITIES = {
    EntityType.CLIENT: ("Client", 1002),
    EntityType.CLIENT_GROUP: ("ClientGroup", 1005),
    EntityType.CLEAR_ACC: ("ClearingAccount", 1004),
    EntityType.PRINCIPAL_CLEAR_ACC: ("ClearingAccount", 1004),
}
_ASSETS = ("Currency", "Issue", "Spot", "Futures", "Bond")


class Directory(Protocol):
    """The gateway's reference topics. One that is not held is not checked against."""

    def is_complete(self, topic: str) -> bool: ...

    def rows(self, msg: str) -> Iterable[Mapping[str, Any]]: ...


class LimitCase:
    """A request, its components' fields beside its own. Each field that fits its type becomes an attribute."""

    def __init__(self, given: Mapping[str, object], directory: Directory, used_ids: Container[str]) -> None:
        self.given, self.directory, self.used_ids = given, directory, used_ids
        self.misfits: dict[str, Scalar] = {}
        for name, field in _FIELDS.items():
            assert isinstance(field.type, Scalar)
            try:
                setattr(self, name, reading(field.type, field.values)(given[name]))
            except Misfit:
                self.misfits[name] = field.type

    def __getattr__(self, name: str) -> Any:
        raise Unknown(name)

    def refusal(self, number: int, field: str, detail: Phrase | None = None) -> Violation:
        got = self.given[field]
        shown = repr(got) if isinstance(got, str) else got
        words = texts.FIELD_HOLDS(field=field, got=shown)
        words = texts.BECAUSE(fact=words, cause=detail) if detail else words
        return worded(Violation(number, field, got), texts.WITH_WORDS(cause=explain_code(number), words=words))


@rule("SPB §4.1", Stage.FIELDS, emits=tuple(_FIELD_CODES.values()), documented=False, venue="spb")
def limit_request_fits_the_wire(case: LimitCase) -> Verdict:
    return [case.refusal(_FIELD_CODES[name], name, requirement(kind)) for name, kind in case.misfits.items()]


@rule("SPB §4.5.1.1", Stage.FIELDS, emits=(1110,), venue="spb")
def limit_is_raised_or_lowered(case: LimitCase) -> Verdict:
    return None if case.mode in tuple(LimitMode) else case.refusal(1110, "mode")


@rule("SPB §4.5.1.1", Stage.FIELDS, emits=(1109,), venue="spb")
def limit_flags_are_known(case: LimitCase) -> Verdict:
    return case.refusal(1109, "flags") if case.flags & ~sum(LimitFlags) else None


@rule("SPB §4.5.2", Stage.FIELDS, emits=(2603,), venue="spb")
def limit_entity_type_is_known(case: LimitCase) -> Verdict:
    return None if case.entity_type in _ENTITIES else case.refusal(2603, "entity_type")


@rule("SPB §4.5.1.1", Stage.FIELDS, emits=(1103,), documented=False, venue="spb")
def limit_amount_is_positive(case: LimitCase) -> Verdict:
    """`mode` gives the direction, so a negative amount could only reverse it by surprise."""
    return None if case.amount > 0 else case.refusal(1103, "amount")


@rule("SPB appendix A", Stage.FIELDS, emits=(1111, 1301), documented=False, venue="spb")
def limit_request_has_a_new_id(case: LimitCase) -> Verdict:
    """The answer is found by this id alone."""
    if not case.clorder_id.strip() or not case.clorder_id.isprintable():
        return case.refusal(1111, "clorder_id")
    return case.refusal(1301, "clorder_id") if case.clorder_id in case.used_ids else None


@rule("SPB §4.5.1.1", Stage.REFERENCES, emits=(1001,), venue="spb")
def limit_asset_exists(case: LimitCase) -> Verdict:
    listed = not case.directory.is_complete("Instruments") or any(
        row["balance_id"] == case.balance_id for msg in _ASSETS for row in case.directory.rows(msg)
    )
    return None if listed and case.balance_id > 0 else case.refusal(1001, "balance_id")


@rule("SPB appendix A", Stage.REFERENCES, emits=(1003,), documented=False, venue="spb")
def limit_member_exists(case: LimitCase) -> Verdict:
    return None if _member_exists(case) else case.refusal(1003, "member_id")


@rule("SPB appendix A", Stage.REFERENCES, emits=(1002, 1004, 1005, 2100), documented=False, venue="spb")
def limit_entity_is_the_members(case: LimitCase) -> Verdict:
    if case.entity_type not in _ENTITIES:
        return None
    msg, unknown = _ENTITIES[case.entity_type]
    if not case.entity_id.strip():
        return case.refusal(unknown, "entity_id")
    if not case.directory.is_complete("Participants"):
        return None
    named = [row for row in case.directory.rows(msg) if row["code"] == case.entity_id and _is_of_type(row, case)]
    if not named:
        return case.refusal(unknown, "entity_id")
    owners = {row.get(role) for row in named for role in ("trade_member_id", "clearing_member_id")}
    if case.member_id in owners or not _member_exists(case):
        return None
    return case.refusal(2100 if msg == "ClearingAccount" else unknown, "entity_id")


def _member_exists(case: LimitCase) -> bool:
    listed = not case.directory.is_complete("Participants") or any(
        row["member_id"] == case.member_id for row in case.directory.rows("Member")
    )
    return listed and bool(case.member_id > 0)


def _is_of_type(row: Mapping[str, Any], case: LimitCase) -> bool:
    return bool(row.get("is_principal")) == bool(case.entity_type == EntityType.PRINCIPAL_CLEAR_ACC)


CHECKS = (
    limit_request_fits_the_wire,
    limit_is_raised_or_lowered,
    limit_flags_are_known,
    limit_entity_type_is_known,
    limit_amount_is_positive,
    limit_request_has_a_new_id,
    limit_asset_exists,
    limit_member_exists,
    limit_entity_is_the_members,
)


def check_limit_request(given: Mapping[str, object], directory: Directory, used_ids: Container[str]) -> list[Violation]:
    """Every independent fault. Whether there is enough to withdraw, and the login's rights, only the gateway knows."""
    found: list[Violation] = []
    judge(CHECKS, LimitCase(given, directory, used_ids), found)
    return found
