"""What the guide's lists hold."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from messages_catalog.codes import VENUES, codes_of
from messages_catalog.messages import MESSAGES
from messages_catalog.moex.schema import STREAMS, TABLES
from messages_catalog.spb import MESSAGES as SPB_MESSAGES
from messages_catalog.statuses import STATUS_BY_NAME, OrderState, Status
from messages_catalog.texts.teaching import guide, labels, lifecycles
from messages_catalog.wording import Language
from plaza_core.examples import Example, all_examples
from plaza_core.teaching import moves
from plaza_core.teaching.article import Article, Name, Row, code_name
from plaza_core.teaching.topics import codes, fields, formulas, masks, memos, rules, statuses, venues
from rules.rule import Stage

Groups = dict[str, list[Article]]
_TOO_MANY_TRADES = 9017  # Its example is past the playground's limits.
_SAMPLE_MEMOS = ("OTC-PA-2026/03/02", "OTC-XY")


@cache
def _codes(lang: Language) -> Groups:
    return {
        labels.VENUES[venue].say(lang): [
            codes.code_article(code, lang, run=True) for _, code in sorted(codes_of(venue).items())
        ]
        for venue in VENUES
    }


@cache
def _fields(lang: Language) -> Groups:
    moex = dict.fromkeys((*STREAMS, *(table.name for table in TABLES)))
    return {
        guide.MESSAGES.say(lang): [fields.message_article(name, lang) for name in fields.MODELS],
        guide.PAGES["fields"].say(lang): [
            article
            for name in sorted(fields.field_names(), key=str.lower)
            for article in fields.field_articles(name, lang)
        ],
        labels.VENUES["moex"].say(lang): [
            article for name in moex for article in venues.moex_articles(name, lang) if article.kind != "field"
        ],
        labels.VENUES["spb"].say(lang): [venues.spb_articles(name, lang)[0] for name in SPB_MESSAGES],
    }


def _rules(lang: Language) -> Groups:
    known = [rule for _, rule in sorted(rules.registry().items())]
    return {
        labels.STAGES[stage.name].say(lang): [rules.rule_article(rule, lang) for rule in known if rule.stage is stage]
        for stage in Stage
    }


def _formulas(lang: Language) -> Groups:
    return {
        guide.PAGES["formulas"].say(lang): [formulas.formula_article(name, (), lang) for name in formulas.FORMULAS],
        labels.KINDS["mask"].say(lang): [masks.mask_article(None, lang)],
        labels.KINDS["memo"].say(lang): [memos.memo_article(memo, lang) for memo in _SAMPLE_MEMOS],
    }


LISTS: dict[str, Callable[[Language], Groups]] = {
    "codes": _codes,
    "fields": _fields,
    "rules": _rules,
    "formulas": _formulas,
}


def inferred_moves(lang: Language) -> dict[str, list[Row]]:
    return {
        name: [statuses.move_row(lifecycle, move, lang) for move in lifecycle.moves if not move.documented]
        for name, lifecycle in moves.LIFECYCLES.items()
    }


def index(lang: Language) -> Iterator[tuple[str, str, Name]]:
    """For the front page's search: the names that a thing goes by, what it is, and where."""
    for status in Status:
        names = dict.fromkeys([status.name, *(name for name, named in STATUS_BY_NAME.items() if named is status)])
        about = lifecycles.STATUSES[status.name].say(lang)
        yield " ".join([*names, str(status.value)]), about, Name(status.name, "status")
    for state in OrderState:
        yield state.name, lifecycles.STATUSES[state.name].say(lang), Name(state.name, "status")
    for page in ("codes", "fields", "rules"):
        for article in (article for group in LISTS[page](lang).values() for article in group):
            kind = article.kind if article.kind in ("code", "rule", "message") else "field"
            prefix = f"{article.venue}:" if article.venue in ("moex", "spb") and kind != "rule" else ""
            yield prefix + article.name, article.about, Name(article.name, kind, anchor(article).partition("-")[2])


def anchor(article: Article) -> str:
    kind = "field" if article.kind in ("stream", "table") else article.kind
    return f"{kind}-{article.venue}-{article.name}" if kind == "code" else f"{kind}-{article.name}"


@cache
def playable() -> dict[str, Example]:
    """By its code's anchor, each example that needs nothing but the sandbox market."""
    firsts = {example.number: example for example in reversed(all_examples())}
    return {
        f"code-{code_name(number).target}": example
        for number, example in sorted(firsts.items())
        if not (example.rows or example.controls or example.router or example.own_rule)
        and example.message.get("msg") in MESSAGES
        and number != _TOO_MANY_TRADES
    }


def starters(lang: Language) -> dict[str, Any]:
    """For the playground: the examples to start from, and each message's fields with their meanings."""
    titles = {
        anchor(article): f"{article.name} · {article.about}" for group in _codes(lang).values() for article in group
    }
    return {
        "examples": {
            key: {"title": titles[key], "before": example.setup, "message": example.message}
            for key, example in playable().items()
        },
        "fields": {
            message: {name: fields.meaning(message, name).say(lang) for name in ("msg", *model.model_fields)}
            for message, model in MESSAGES.items()
        },
    }
