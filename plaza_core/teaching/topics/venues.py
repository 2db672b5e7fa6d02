"""The Moscow Exchange's streams, tables and fields, and the SPB gateway's messages and fields."""

from messages_catalog import moex
from messages_catalog.spb import glossary
from messages_catalog.texts.teaching import labels
from messages_catalog.wording import Language
from plaza_core.teaching.article import Article, Name, row


def moex_articles(name: str, lang: Language) -> list[Article]:
    return [_moex_article(entry, lang) for entry in moex.find(name)]


def _moex_article(entry: moex.Entry, lang: Language) -> Article:
    parts = [{"name": part.name, "type": part.type, "about": part.about.say(lang)} for part in entry.parts]
    told = ((labels.FOUND_IN, entry.places), (labels.TYPE, (entry.type,)), (labels.OLDER_TYPES, entry.older_types))
    rows = [row(label.say(lang), ", ".join(values)) for label, values in told if any(values)]
    rows += [row(Name(part["name"]), Name(part["type"]), f" {part['about']}") for part in parts]
    facts = {"found_in": entry.places, "type": entry.type, "older_types": entry.older_types, "parts": parts}
    return Article(entry.kind, entry.name, entry.about.say(lang), facts, rows, labels.VENUES["moex"].say(lang), "moex")


def spb_articles(name: str, lang: Language) -> list[Article]:
    """A message, by name or by its id, or a field: one article for each meaning that it has."""
    heads = (entry for entry in glossary.entries() if not entry.path)
    message = next((head for head in heads if name.lower() in (head.message.lower(), str(head.msgid))), None)
    if message:
        return [_spb_message(message, lang)]
    meanings: dict[object, list[glossary.Entry]] = {}
    for entry in glossary.describe(name):
        meanings.setdefault((entry.type, entry.about), []).append(entry)
    return [_spb_field(entries, lang) for entries in meanings.values()]


def _spb_message(head: glossary.Entry, lang: Language) -> Article:
    entries = [entry for entry in glossary.entries() if entry.message == head.message and entry.path]
    parts = [{"name": entry.path, "type": entry.type, "about": entry.about.say(lang)} for entry in entries]
    rows = [row(Name(part["name"]), Name(part["type"]), f" {part['about']}") for part in parts]
    facts, aside = {"msgid": head.msgid, "parts": parts}, f"{labels.VENUES['spb'].say(lang)} · msgid {head.msgid}"
    return Article("message", head.message, head.about.say(lang), facts, rows, aside, "spb")


def _spb_field(entries: list[glossary.Entry], lang: Language) -> Article:
    first, places = entries[0], [f"{entry.message}.{entry.path}" for entry in entries]
    rows = [row(labels.FOUND_IN.say(lang), ", ".join(places)), row(labels.TYPE.say(lang), Name(first.type))]
    rows += [row(Name(str(number)), name) for number, name in first.values.items()]
    facts = {"found_in": places, "type": first.type, "values": first.values}
    name, aside = first.path.rpartition(".")[2], labels.VENUES["spb"].say(lang)
    return Article("field", name, first.about.say(lang), facts, rows, aside, "spb")


def moex_names() -> list[str]:
    return moex.names()


def spb_names() -> list[str]:
    return sorted({entry.path.rpartition(".")[2] or entry.message for entry in glossary.entries()})
