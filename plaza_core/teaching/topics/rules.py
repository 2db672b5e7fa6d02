"""The rules, as their registry describes them."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from messages_catalog.codes import Venue
from messages_catalog.texts.teaching import labels
from messages_catalog.texts.teaching.rules import demand
from messages_catalog.wording import Language
from plaza_core.teaching.article import Article, Name, Row, basis, code_name, listed, row
from rules.rule import RULES, Rule

_ENGINE = ("plaza_core.engine", "rules.audit")
_HOMES = {"plaza": _ENGINE, "core": _ENGINE, "moex": ("rules.moex_orders",), "spb": ("rules.spb",)}


def registry(*venues: Venue) -> Mapping[str, Rule]:
    """A rule is registered by importing its module. Without a venue, every rule is."""
    for venue in venues or _HOMES:
        for module in _HOMES[venue]:
            import_module(module)
    return RULES


def rules_behind(venue: Venue, number: int) -> list[Rule]:
    wanted = code_name(number, venue)
    emitting = (rule for rule in registry(venue).values() if number in rule.emits)
    found = (rule for rule in emitting if code_name(number, rule.venue) == wanted)
    return sorted(found, key=lambda rule: (rule.name.startswith("booked_"), rule.stage, rule.name))


def rule_facts(rule: Rule, lang: Language) -> dict[str, Any]:
    about = demand(rule.name).say(lang)
    return {"name": rule.name, "about": about, "source": rule.source, "documented": rule.documented}


def rule_row(rule: Rule, lang: Language) -> Row:
    line = (demand(rule.name).say(lang), "  ", basis(rule.source, rule.documented, lang))
    return Row([Name(rule.name, "rule")], [line], rule.documented)


def rule_article(rule: Rule, lang: Language) -> Article:
    codes, stage = sorted(rule.emits), labels.STAGES[rule.stage.name].say(lang)
    blocks = [
        row(labels.SOURCE.say(lang), basis(rule.source, rule.documented, lang)),
        row(labels.STAGE.say(lang), stage),
        row(labels.CODES.say(lang), *listed([code_name(number, rule.venue) for number in codes])),
    ]
    facts: dict[str, Any] = rule_facts(rule, lang) | {"stage": rule.stage.name.lower(), "codes": codes}
    return Article("rule", rule.name, facts["about"], facts, blocks, venue=rule.venue)
