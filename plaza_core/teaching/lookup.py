"""From a question to its articles. A topic is imported only when the question is about it."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from messages_catalog.codes import VENUES, Venue, codes_of
from messages_catalog.enums import Clear
from messages_catalog.statuses import STATUS_BY_NAME, OrderState, find_status
from messages_catalog.texts.teaching import labels, lifecycles
from messages_catalog.texts.teaching.formulas import FORMULAS
from messages_catalog.texts.teaching.rules import DEMANDS
from messages_catalog.wording import Language
from plaza_core.errors import PlazaError
from plaza_core.teaching.article import Article

LONGEST_QUESTION = 1000
_NUMBER = re.compile(r"-?[0-9]{1,18}")
_MASK = re.compile(r"0[xX][0-9a-fA-F]+|\w+([|+]\w+)+")
_FORMULA_NAMES = {name: name for name in FORMULAS} | {"nkd_1": "nkd", "step": "price_step"}
_MOST_NEAREST = 6
_ASKS_FOR_OVERVIEW = ("", "help", "statuses", "codes", "fields", "formulas", "lifecycles", "статусы", "статуси")
_KINDS = {"status": "status", "статус": "status", "code": "code", "код": "code", "field": "field", "поле": "field"}
_OTHER_NAMES = {"t+0": "t0", "т+0": "t0", "t+n": "t_n", "объём": "volume", "объем": "volume", "обсяг": "volume"}
# On a Cyrillic keyboard a name is typed as it looks (BAC) or as it sounds (nkd, repo).
_BY_LOOK = str.maketrans("АВСЕНІКМОРТХУ", "ABCEHIKMOPTXY")
_BY_SOUND = str.maketrans("абвгдезиійклмнопрстуфхцы", "abvgdeziijklmnoprstufhcy")


def explain(question: str, lang: Language) -> list[Article]:
    """Everything that goes by this name; nothing if it is unknown. Raises PlazaError for a value that is unusable."""
    if len(question) > LONGEST_QUESTION:
        raise PlazaError(labels.TOO_LONG(size=LONGEST_QUESTION))
    venues, rest = _scope(question)
    if rest.lower() in _ASKS_FOR_OVERVIEW:
        from plaza_core.teaching.topics.overview import overview_article

        return [overview_article(lang)]
    kind, rest = _kind_named(rest)
    # Only a lone name is respelt: a memo or a value with a Cyrillic letter must be judged as it is.
    respelt = (rest.upper().translate(_BY_LOOK), rest.lower().translate(_BY_SOUND))
    spellings = (rest, *respelt) if rest.isalpha() and not rest.isascii() else (rest,)
    found = next(filter(None, (_answer(spelling, venues, lang) for spelling in spellings)), [])
    return [article for article in found if article.kind == kind] or found


def _answer(rest: str, venues: Sequence[Venue], lang: Language) -> list[Article]:
    rest = _OTHER_NAMES.get(rest.lower(), rest)
    first, *more = rest.split() or [""]
    name, equals, value = (part.strip() for part in rest.partition("="))
    if more and first.lower() in _FORMULA_NAMES and not more[0].startswith("="):
        return [_formula(first, more, lang)]
    if name.lower() == "memo" and equals:
        return [_memo(value, lang)]
    if "OTC-" in rest.upper():
        return [_memo(rest.removeprefix("memo "), lang)]
    if equals:
        return _valued(name, value, lang)
    if _NUMBER.fullmatch(rest):
        return list(_numbered(int(rest), venues, lang))
    return [_mask(rest, lang)] if _MASK.fullmatch(rest) else list(_named(rest, venues, lang))


def nearest(question: str) -> list[str]:
    """Names that are spelt like the question, or whose meaning mentions it. None, if nothing is even close."""
    from plaza_core.teaching.topics.overview import names_mentioning

    venues, rest = _scope(question)
    prefix, wanted = "" if venues == VENUES else f"{venues[0]}:", _kind_named(rest)[1].partition("=")[0].strip().lower()
    if _NUMBER.fullmatch(wanted):
        numbers = sorted({number for venue in venues for number in codes_of(venue)})
        closest = sorted(numbers, key=lambda number: abs(number - int(wanted)))[:_MOST_NEAREST]
        return [f"{prefix}{number}" for number in sorted(closest)]
    names = {name.lower(): name for name in reversed(list(_all_names(venues)))}
    spelt = wanted.translate(_BY_SOUND)
    meant = names_mentioning(wanted) if "plaza" in venues else []
    close = [names[name] for name in get_close_matches(spelt, names, _MOST_NEAREST, 0.8 if meant else 0.6)]
    found = [*close, *meant] or [names[name] for name in get_close_matches(spelt, names, 3, cutoff=0.2)]
    return [prefix + name for name in dict.fromkeys(found)][:_MOST_NEAREST]


def _kind_named(question: str) -> tuple[str | None, str]:
    """`code 29` asks for the code alone."""
    first, *more = question.split() or [""]
    if first.lower() in _KINDS and len(more) == 1 and re.fullmatch(r"[\w.]+", more[0]):
        return _KINDS[first.lower()], more[0]
    return None, question


def _scope(question: str) -> tuple[tuple[Venue, ...], str]:
    prefix, colon, rest = question.partition(":")
    named = tuple(venue for venue in VENUES if colon and venue == prefix.strip().lower())
    return (named, rest.strip()) if named else (VENUES, question.strip())


def _numbered(number: int, venues: Sequence[Venue], lang: Language) -> Iterator[Article]:
    if "plaza" in venues:
        yield from _status(str(number), lang)
    for venue in venues:
        if number in codes_of(venue):
            from plaza_core.teaching.topics.codes import code_article

            yield code_article(codes_of(venue)[number], lang)
    if "spb" in venues:
        from plaza_core.teaching.topics.venues import spb_articles

        yield from spb_articles(str(number), lang)


def _valued(name: str, value: str, lang: Language) -> list[Article]:
    field = name.lower().rpartition(".")[2]
    if field == "clear" or name.lower() == "issue.type":
        return [_mask(value, lang)]
    if field == "reply_num" and _NUMBER.fullmatch(value):
        return [article for article in _numbered(int(value), VENUES, lang) if article.kind == "code"]
    return (_status(value, lang) if field == "status" else []) or _fields(name, lang, value)


def _named(name: str, venues: Sequence[Venue], lang: Language) -> Iterator[Article]:
    from plaza_core.teaching.topics.venues import moex_articles, spb_articles

    if "plaza" in venues:
        yield from _status(name, lang)
        yield from _fields(name, lang)
        yield from _concepts(name, lang)
    if name.lower() in DEMANDS:
        from plaza_core.teaching.topics.rules import registry, rule_article

        yield rule_article(registry()[name.lower()], lang)
    yield from moex_articles(name, lang) if "moex" in venues else ()
    yield from spb_articles(name, lang) if "spb" in venues else ()


def _status(name: str, lang: Language) -> list[Article]:
    state = find_status(name) or OrderState.__members__.get(name.upper())
    if state is None:
        return []
    from plaza_core.teaching.topics.statuses import status_article

    return [status_article(state, lang)]


def _fields(dotted: str, lang: Language, value: str | None = None) -> list[Article]:
    from plaza_core.teaching.topics import fields

    owner, _, wanted = dotted.rpartition(".")
    names = [name for name in fields.field_names() if name.lower() == wanted.lower()]
    return [
        *(fields.message_article(name, lang) for name in fields.MODELS if name.lower() == dotted.lower()),
        *(
            article
            for name in ([wanted] if wanted in names and not owner else names)
            for article in fields.field_articles(name, lang, owner, value)
        ),
    ]


def _concepts(name: str, lang: Language) -> Iterator[Article]:
    lower = name.lower()
    if lower in lifecycles.LIFECYCLES or lower in lifecycles.PARTIES:
        from plaza_core.teaching.topics.statuses import lifecycle_article, party_article

        yield (lifecycle_article if lower in lifecycles.LIFECYCLES else party_article)(lower, lang)
    if lower in _FORMULA_NAMES:
        yield _formula(lower, (), lang)
    if lower in ("clear", "issue.type") or name.upper() in Clear.__members__:
        yield _mask(name if name.upper() in Clear.__members__ else None, lang)


def _formula(name: str, words: Sequence[str], lang: Language) -> Article:
    from plaza_core.teaching.topics.formulas import formula_article

    return formula_article(_FORMULA_NAMES[name.lower()], words, lang)


def _mask(written: str | None, lang: Language) -> Article:
    from plaza_core.teaching.topics.masks import mask_article

    return mask_article(written, lang)


def _memo(memo: str, lang: Language) -> Article:
    from plaza_core.teaching.topics.memos import memo_article

    return memo_article(memo, lang)


def _all_names(venues: Sequence[Venue]) -> Iterator[str]:
    from plaza_core.teaching.topics.fields import MODELS, field_names
    from plaza_core.teaching.topics.venues import moex_names, spb_names

    if "plaza" in venues or "core" in venues:
        yield from (*STATUS_BY_NAME, *OrderState.__members__, *MODELS, *reversed(field_names()), *Clear.__members__)
        yield from (*lifecycles.LIFECYCLES, *lifecycles.PARTIES, *FORMULAS, *DEMANDS)
    yield from moex_names() if "moex" in venues else ()
    yield from spb_names() if "spb" in venues else ()
