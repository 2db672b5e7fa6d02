"""The mask of settlement schemes, in `clear` and `Issue.type`."""

from types import SimpleNamespace
from typing import Any

from messages_catalog.enums import Clear
from messages_catalog.field_types import Misfit
from messages_catalog.messages import MsgTrade
from messages_catalog.texts.teaching import labels
from messages_catalog.texts.teaching.fields import VALUES
from messages_catalog.wording import Language
from plaza_core.errors import PlazaError
from plaza_core.teaching.article import Article, Line, Name, Row, row
from rules.case import SCHEME_OF
from rules.trades.schemes import clear_agrees_with_the_depository, clear_is_one_scheme


def mask_article(written: str | None, lang: Language) -> Article:
    """Without a value, every bit."""
    value = sum(Clear) if written is None else _read(written)
    bits = [
        {"name": bit.name, "value": bit.value, "about": VALUES[f"Clear.{bit.name}"].say(lang), "dcc": _dccs(bit.value)}
        for bit in Clear
        if bit.value & value
    ]
    unknown, is_scheme = value & ~sum(Clear), not clear_is_one_scheme(_report(value))
    rows = [Row([Name(f"0x{bit['value']:X} {bit['name']}")], _bit_lines(bit, lang)) for bit in bits]
    rows += [row(Name(f"0x{unknown:X}"), labels.UNKNOWN_BITS.say(lang))] * bool(unknown)
    facts = {"value": value, "bits": bits, "unknown_bits": unknown, "one_scheme": is_scheme}
    if written is None:
        return Article("mask", "clear", labels.ALL_BITS.say(lang), facts, rows)
    about = labels.ONE_BIT if is_scheme else labels.NOT_ONE_BIT
    return Article("mask", f"0x{value:X}", about.say(lang), facts, rows, str(value))


def _read(written: str) -> int:
    try:
        return int(MsgTrade.model_fields["clear"].metadata[0].read(written))
    except Misfit:
        raise PlazaError(labels.BAD_MASK(got=written)) from None


def _report(clear: int, dcc: str = "") -> Any:
    """As much of a report as the rules on these two fields read."""
    return SimpleNamespace(message=SimpleNamespace(clear=clear, dcc=dcc))


def _dccs(clear: int) -> list[str]:
    if clear_is_one_scheme(_report(clear)):
        return []
    return [str(dcc) for dcc in SCHEME_OF if not clear_agrees_with_the_depository(_report(clear, dcc))]


def _bit_lines(bit: dict[str, Any], lang: Language) -> list[Line]:
    goes_with: list[Line] = [[f"{labels.GOES_WITH.say(lang)} ", Name(f'dcc="{dcc}"')] for dcc in bit["dcc"]]
    return [[bit["about"]], *(goes_with or [[labels.NO_DCC.say(lang)]])]
