"""What the engine answers. A reply holds values, and is worded only when its text is asked for."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import Enum
from typing import TYPE_CHECKING, Any

from messages_catalog.codes import Venue, codes_of
from messages_catalog.enums import Severity
from messages_catalog.overlay import venue_wording
from messages_catalog.wording import LANGUAGES, fill, language

if TYPE_CHECKING:
    from messages_catalog.messages import MsgReply

BAD_DATA = frozenset(
    {5, 6, 27, 28, 97, 159, 160, 205, 216, 218, 220, 227, 229, 281, 289, 308, 310, 325, 339, 437, 447, 467}
    | {9012, 11129}
)
"""A field's type, or a reference to nothing. Any other refusal is a business rule's."""
_MSG_SIZE = 255


def canonical_text(value: object) -> str:
    """A value as JSON, CSV and SQL show it: decimals without an exponent, dates as YYYY-MM-DD, enums by value."""
    if isinstance(value, Enum):
        value = value.value
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, tuple | list):
        return ", ".join(map(canonical_text, value))
    return value.isoformat() if isinstance(value, datetime) else "" if value is None else str(value)


def _word(venue: Venue, number: int, variant: str, lang: str | None, arguments: Mapping[str, object]) -> str:
    code = codes_of(venue)[number]
    exact = venue_wording(code, language(lang), arguments) if venue == "plaza" else None
    return exact or code.variants.get(variant, code.text).say(language(lang), **arguments)


@dataclass(frozen=True, slots=True)
class Violation:
    """One reason for a refusal: the field at fault, what it held, and what was expected."""

    reply_num: int
    field: str | None = None
    got: object = None
    expected: object = None
    details: Mapping[str, object] = dataclasses.field(default_factory=dict)
    """The text's other arguments."""
    variant: str = ""
    rule: str = ""
    venue: Venue = "plaza"
    texts: Mapping[str, str] | None = None
    """A user's own rule brings its texts along."""

    @property
    def severity(self) -> Severity:
        misread = self.rule == "fields_fit_their_types"
        return Severity.USER_ERROR if misread or self.reply_num in BAD_DATA else Severity.USER_WARNING

    def text(self, lang: str | None = "en") -> str:
        arguments = {"field": self.field, "got": self.got, "expected": self.expected, **self.details}
        if self.texts is not None:
            return fill(self.texts.get(language(lang), self.texts["en"]), language(lang), arguments)
        return _word(self.venue, self.reply_num, self.variant, lang, arguments)

    def as_dict(self, lang: str | None = "en") -> dict[str, Any]:
        got, expected = (None if value is None else canonical_text(value) for value in (self.got, self.expected))
        return {
            "reply_num": self.reply_num,
            "field": self.field,
            "got": got,
            "expected": expected,
            "msg": self.text(lang),
            "rule": self.rule,
        }


@dataclass(slots=True)
class Reply:
    """The venue's answer: accepted, with the record's id and new status, or refused, with every reason."""

    ok: bool
    reply_num: int
    id: int
    status: str | None
    time: datetime | None
    details: Mapping[str, object]
    """An acceptance's arguments. A Halt's `orders` lists the ids that it cancelled, or that a router must cancel."""
    violations: tuple[Violation, ...] = ()
    variant: str = ""

    @classmethod
    def refusal(cls, violations: list[Violation], time: datetime | None = None) -> "Reply":
        return cls(False, violations[0].reply_num, 0, None, time, {}, tuple(violations))

    def __bool__(self) -> bool:
        """`if engine.check(order):` must never let a refused order through."""
        return self.ok

    @property
    def severity(self) -> Severity:
        return self.violations[0].severity if self.violations else Severity.OK

    def text(self, lang: str | None = "en") -> str:
        """In `en`, `ru` or `uk`; for None, in the locale's language."""
        if self.violations:
            return self.violations[0].text(lang)
        arguments = {"id": self.id, "status": self.status, **self.details}
        return _word("plaza" if self.reply_num else "core", self.reply_num, self.variant, lang, arguments)

    def as_dict(self, lang: str | None = "en") -> dict[str, Any]:
        """The JSON form. Decimals are strings."""
        violations = [violation.as_dict(lang) for violation in self.violations]
        return {
            "ok": self.ok,
            "reply_num": self.reply_num,
            "severity": int(self.severity),
            "id": self.id,
            "status": self.status,
            "msg": violations[0]["msg"] if violations else self.text(lang),
            "violations": violations,
        } | ({"orders": self.details["orders"]} if "orders" in self.details else {})

    def as_message(self, lang: str | None = "en") -> "MsgReply":
        """As §7.9 has it. `extra` lists every violation's code."""
        from messages_catalog.messages import MsgReply

        return MsgReply(
            severity=self.severity,
            id=self.id,
            time=self.time,
            extra=",".join(str(violation.reply_num) for violation in self.violations)[:_MSG_SIZE],
            msg=self.text(lang)[:_MSG_SIZE],
            code_page=LANGUAGES.index(language(lang)),
            reply_num=self.reply_num,
        )
