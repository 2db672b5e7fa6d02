"""The analyst's choices: the `[reconcile]`, `[tolerance]` and `[aliases]` tables of the config, and the flags."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from messages_catalog.field_types import canonical_currency
from messages_catalog.texts import reconcile as texts
from plaza_core.errors import PlazaError
from plaza_core.files.values import NARROW
from plaza_core.reconcile.fields import CLOCK, COMPARED, FIGURES, TOLERANT
from rules.causes import CAUSES
from rules.formulas import CENT, multiply, subtract

TABLES = ("reconcile", "tolerance", "aliases")
PAIR_BY = ("auto", "id", "terms")
VIEWS = ("auto", "same", "counterparty")
_AMOUNT = re.compile(r"([0-9]{1,9}(?:\.[0-9]{1,12})?) ?(%?)")

TEMPLATE = """
[reconcile]
pair_by = "auto"      # or "id", "terms"
view = "auto"         # or "same", "counterparty"
ignore = []           # fields that are not compared, such as "status"
accept = []           # causes that count as a match, such as "lots_vs_pieces"
# currency = "RUB"    # of rows that name none

[tolerance]
# volume = "0.01"
# price = "0.05%"
# delivery_date = 1   # days
# trade_moment = 60   # seconds

[aliases]
# "Gazprom PAO" = "GAZP"
"""


class Tolerance(NamedTuple):
    amount: Decimal
    in_percent: bool = False
    """Of our figure."""

    def covers(self, ours: Decimal, theirs: Decimal) -> bool:
        allowed = multiply(multiply(self.amount, CENT), ours.copy_abs()) if self.in_percent else self.amount
        return subtract(ours, theirs).copy_abs() <= allowed

    def __str__(self) -> str:
        return f"{self.amount:f}{'%' * self.in_percent}"


@dataclass(frozen=True)
class Settings:
    pair_by: str = "auto"
    view: str = "auto"
    ignore: frozenset[str] = frozenset()
    accept: frozenset[str] = frozenset()
    currency: str = ""
    tolerance: Mapping[str, Tolerance] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    """By the folded spelling."""


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Names are equal whatever their case, quotes and spacing."""
    return " ".join(re.sub("[\"«»“”„']", " ", text.translate(NARROW)).casefold().replace("ё", "е").split())


def read_settings(tables: Mapping[str, Any], flags: Mapping[str, Any], tolerances: Collection[str] = ()) -> Settings:
    """A flag that is given wins over the config; lists add up. `tolerances` are written `volume=0.01`."""
    chosen, allowed, aliases = (_table(tables, name) for name in TABLES)
    for key in chosen:
        _one_of("[reconcile]", key, ("pair_by", "view", "ignore", "accept", "currency"))
    allowed |= {name.strip(): amount for name, _, amount in (text.partition("=") for text in tolerances)}
    currency = chosen.get("currency", "")
    if not isinstance(currency, str) or not re.fullmatch("([A-Za-z]{3})?", currency):
        raise PlazaError(texts.BAD_SETTING(key="currency", got=currency, example='"RUB"'))
    for spelling, name in aliases.items():
        if not isinstance(name, str):
            raise PlazaError(texts.BAD_SETTING(key=f"aliases.{spelling}", got=name, example='"GAZP"'))
    return Settings(
        pair_by=_one_of("pair_by", flags.get("pair_by") or chosen.get("pair_by", "auto"), PAIR_BY),
        view=_one_of("view", flags.get("view") or chosen.get("view", "auto"), VIEWS),
        ignore=_names("ignore", chosen, flags, (*COMPARED, CLOCK)),
        accept=_names("accept", chosen, flags, [cause.__name__ for cause in CAUSES]),
        currency=canonical_currency(currency.upper()),
        tolerance={_one_of("tolerance", name, TOLERANT): _tolerance(name, text) for name, text in allowed.items()},
        aliases={fold(spelling): name for spelling, name in aliases.items()},
    )


def _table(tables: Mapping[str, Any], name: str) -> dict[str, Any]:
    table = tables.get(name, {})
    if not isinstance(table, Mapping):
        raise PlazaError(texts.BAD_SETTING(key=name, got=table, example=f"[{name}]"))
    return dict(table)


def _one_of(key: str, got: object, options: Collection[str]) -> str:
    if not isinstance(got, str) or got not in options:
        raise PlazaError(texts.UNKNOWN_SETTING(key=key, got=got, options=list(options)))
    return got


def _names(key: str, chosen: Mapping[str, Any], flags: Mapping[str, Any], options: Collection[str]) -> frozenset[str]:
    listed = chosen.get(key, [])
    names = [*(listed if isinstance(listed, list) else [listed])]
    names += [name.strip() for flag in flags.get(key) or () for name in flag.split(",")]
    return frozenset(_one_of(key, name, options) for name in names)


def _tolerance(name: str, given: object) -> Tolerance:
    text = format(Decimal(str(given)), "f") if isinstance(given, float | Decimal) else str(given)
    found = _AMOUNT.fullmatch(text.strip())
    if not found or (found[2] and name not in FIGURES):
        example = '"0.01", "0.5%"' if name in FIGURES else "1"
        raise PlazaError(texts.BAD_SETTING(key=f"tolerance.{name}", got=given, example=example))
    return Tolerance(Decimal(found[1]), bool(found[2]))
