"""Reply codes: the text, the rules behind it, and a message that gets it."""

import json
from functools import cache
from typing import Any

from messages_catalog.codes import Code, Venue, codes_of
from messages_catalog.overlay import venue_outline
from messages_catalog.texts.teaching import labels
from messages_catalog.wording import Language
from plaza_core.examples import Example, Outcome, examples_of
from plaza_core.teaching.article import Article, Block, Heading, Listing, Name, code_name, row
from plaza_core.teaching.topics.moex_examples import MOEX_EXAMPLES
from plaza_core.teaching.topics.rules import rule_facts, rule_row, rules_behind


def example_of(code: Code) -> Example | None:
    if code.venue == "moex":
        return MOEX_EXAMPLES.get(code.number)
    return None if code.venue == "spb" else next(iter(examples_of(code.number)), None)


def code_article(code: Code, lang: Language, *, run: bool = False) -> Article:
    """With `run`, the example is followed by the engine's replies to it, which takes a market's loading."""
    rules, example = [] if code.unsent else rules_behind(code.venue, code.number), example_of(code)
    venue_only = code.venue in ("moex", "spb") and not rules
    never_sent = code.unsent or (labels.VENUE_ONLY() if venue_only else None)
    facts: dict[str, Any] = {
        "number": code.number,
        "venue_text": venue_outline(code, lang) if code.venue == "plaza" else None,
        "variants": [text.outline(lang) for text in code.variants.values()],
        "mend": code.mend and code.mend.say(lang),
        "never_sent": never_sent and never_sent.say(lang),
        "rules": [rule_facts(rule, lang) for rule in rules],
        "example": example and _example_facts(example),
    }
    told = ((labels.VENUE_TEXT, "venue_text"), (labels.MEND, "mend"), (labels.NEVER_SENT, "never_sent"))
    blocks: list[Block] = [row(label.say(lang), facts[key]) for label, key in told if facts[key]]
    blocks += [row("" if place else labels.OTHER_TEXTS.say(lang), text) for place, text in enumerate(facts["variants"])]
    if example and example.mended is None:
        blocks.insert(0, row(labels.OUTCOME.say(lang), labels.ACCEPTED.say(lang)))
    if rules:
        blocks += [Heading([labels.RULES.say(lang)]), *(rule_row(rule, lang) for rule in rules)]
    if example:
        blocks += _example_blocks(example, lang, _outcome(code.venue, code.number) if run else None)
    aside = labels.VENUES[code.venue].say(lang)
    return Article("code", str(code.number), code.text.outline(lang), facts, blocks, aside, code.venue)


@cache
def _outcome(venue: Venue, number: int) -> Outcome | None:
    example = example_of(codes_of(venue)[number])
    return example.run() if example else None


def _example_facts(example: Example) -> dict[str, Any]:
    names = ("rows", "controls", "router", "setup", "message", "remedy", "mended", "changes")
    return {name: getattr(example, name) for name in names}


def _example_blocks(example: Example, lang: Language, outcome: Outcome | None) -> list[Block]:
    marked = list(example.changes)
    setting = (
        (labels.MODE, example.router and "--router"),
        (labels.CONTROLS, example.controls and json.dumps(example.controls)),
        (labels.ADDED_ROWS, example.rows and json.dumps(example.rows)),
        (labels.OWN_RULE, example.own_rule and example.own_rule.__name__),
    )
    blocks: list[Block] = [row(label.say(lang), Name(str(value))) for label, value in setting if value]
    if blocks:
        blocks.insert(0, Heading([labels.SETTING.say(lang)]))
    if example.setup:
        blocks += [Heading([labels.SENT_BEFORE.say(lang)]), *map(Listing, example.setup)]
    blocks += [Heading([labels.EXAMPLE.say(lang)]), Listing(example.message, marked)]
    if outcome:
        blocks.append(row(Name(str(outcome.reply.reply_num)), outcome.reply.text(lang)))
    if example.mended is None:
        return blocks
    if example.remedy:
        blocks += [Heading([labels.SEND_FIRST.say(lang)]), *map(Listing, example.remedy)]
    blocks.append(Heading([labels.MENDED.say(lang)]))
    for name, values in example.changes.items():
        sent, mended = (labels.LEFT_OUT.say(lang) if value is None else Name(json.dumps(value)) for value in values)
        blocks.append(row(Name(name), sent, " → ", mended))
    blocks.append(Listing(example.mended, marked))
    if outcome and outcome.mended is not None:
        blocks.append(row(code_name(outcome.mended.reply_num), outcome.mended.text(lang)))
    return blocks
