"""For a reader who knows no name yet: a list of what there is, and a search by meaning."""

import re

from messages_catalog.messages import MESSAGES
from messages_catalog.statuses import OrderState, Status
from messages_catalog.texts.teaching import fields, labels, lifecycles
from messages_catalog.texts.teaching.formulas import FORMULAS
from messages_catalog.wording import LANGUAGES, Language
from plaza_core.teaching.article import Article, listed, row

_SHORTEST_WORD = 4


def overview_article(lang: Language) -> Article:
    questions = {
        "status": [status.name for status in Status],
        "order_state": [state.name for state in OrderState],
        "lifecycle": list(lifecycles.LIFECYCLES),
        "code": ["302", "9001", "moex:11167", "spb:5"],
        "message": list(MESSAGES),
        "field": ["dcc", "MsgOrder.type", "repo_action=5"],
        "mask": ["clear", "clear=0x400"],
        "memo": ["OTC-PP"],
        "formula": [*FORMULAS, "volume price=12.5 qty=100"],
    }
    rows = [row(labels.KINDS[kind].say(lang), *listed(names)) for kind, names in questions.items()]
    return Article("overview", "", labels.OVERVIEW.say(lang), {"questions": questions}, rows, venue="core")


def names_mentioning(words: str) -> list[str]:
    """The names in whose title or meaning, in any language, a word starts like this. Titles come first."""
    if len(words) < _SHORTEST_WORD:
        return []
    start = re.compile(rf"\b{re.escape(words)}", re.IGNORECASE)
    titles = (lifecycles.PARTY_TITLES, lifecycles.LIFECYCLE_TITLES, lifecycles.STATUS_TITLES)
    return [
        str(name)
        for texts in (*titles, fields.MESSAGES, fields.FIELDS, FORMULAS, lifecycles.LIFECYCLES, lifecycles.STATUSES)
        for name, text in texts.items()
        if any(start.search(text.template(lang)) for lang in LANGUAGES)
    ]
