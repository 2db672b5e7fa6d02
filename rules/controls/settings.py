"""The controls file as a model, and the limits that it gives one firm in one issue."""

from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, ConfigDict

from messages_catalog.field_types import C32, Currency, Misfit, WireType, fixed, is_blank, whole


def _given(wire_type: WireType) -> WireType:
    """A blank limit is a mistake, not a zero."""

    def read(value: object) -> object:
        if is_blank(value):
            raise Misfit("missing")
        return wire_type.read(value)

    return WireType(wire_type.name, read)


_Count = Annotated[int, _given(whole("u8", 10**16))]
_Number = Annotated[Decimal, _given(fixed(36, 12))]
_Seconds = Annotated[Decimal, _given(fixed(12, 6))]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    currency: Currency = ""
    max_order_qty: _Count | None = None
    max_order_value: _Number | None = None
    price_collar_pct: _Number | None = None
    max_position: _Count | None = None
    max_open_value: _Number | None = None
    max_orders_per_second: _Count | None = None
    duplicate_window_s: _Seconds | None = None
    restricted: tuple[C32, ...] | None = None


class FirmSection(Section):
    max_loss: _Number | None = None


class IssueSection(Section):
    reference_price: _Number | None = None


class ControlsFile(BaseModel):
    model_config = Section.model_config

    limits: FirmSection = FirmSection.model_construct()
    firm: dict[str, FirmSection] = {}
    issue: dict[str, IssueSection] = {}


class Money(NamedTuple):
    amount: Decimal
    currency: str


class Limits(NamedTuple):
    """Money limits are tuples, because a firm's and an issue's may be in different currencies; each must hold."""

    max_order_qty: int | None
    max_order_value: tuple[Money, ...]
    price_collar_pct: Decimal | None
    reference_price: Decimal | None
    max_position: int | None
    max_open_value: tuple[Money, ...]
    max_orders_per_second: int | None
    duplicate_window: timedelta | None
    restricted: bool
    max_loss: tuple[Money, ...]


class Controls:
    """A firm's or an issue's section overrides `[limits]`; where both do, the stricter holds."""

    def __init__(self, file: ControlsFile, base_currency: str) -> None:
        self.file = file
        self._currency = file.limits.currency or base_currency
        sections: list[Section] = [file.limits, *file.firm.values(), *file.issue.values()]
        self.watches_losses = any(getattr(section, "max_loss", None) is not None for section in sections)
        spans = [
            *(section.duplicate_window_s for section in sections if section.duplicate_window_s),
            *(Decimal(1) for section in sections if section.max_orders_per_second is not None),
        ]
        self.memory = _span(max(spans)) if spans else None
        """How long an accepted order matters to the rate and duplicate controls."""
        self.plans: dict[tuple[str, str], tuple[Limits, tuple[Callable[[Any], Any], ...]]] = {}
        """Remembers `plan_for`."""

    def limits_for(self, firm: str, issue_name: str) -> Limits:
        issue = self.file.issue.get(issue_name)
        own: list[Section] = [section for section in (self.file.firm.get(firm), issue) if section]

        def setting(name: str) -> list[tuple[Any, Section]]:
            for sections in (own, [self.file.limits]):
                if found := [(getattr(s, name), s) for s in sections if getattr(s, name, None) is not None]:
                    return found
            return []

        def least(name: str) -> Any:
            return min((value for value, _ in setting(name)), default=None)

        def money(name: str) -> tuple[Money, ...]:
            return tuple(Money(value, section.currency or self._currency) for value, section in setting(name))

        window = max((value for value, _ in setting("duplicate_window_s")), default=None)
        return Limits(
            max_order_qty=least("max_order_qty"),
            max_order_value=money("max_order_value"),
            price_collar_pct=least("price_collar_pct"),
            reference_price=issue.reference_price if issue else None,
            max_position=least("max_position"),
            max_open_value=money("max_open_value"),
            max_orders_per_second=least("max_orders_per_second"),
            duplicate_window=_span(window) if window else None,
            restricted=any(issue_name in names for names, _ in setting("restricted")),
            max_loss=money("max_loss"),
        )


def _span(seconds: Decimal) -> timedelta:
    numerator, denominator = seconds.as_integer_ratio()
    return timedelta(microseconds=numerator * 1_000_000 // denominator)
