"""Messages and their fields, as the models declare them."""

import re
from enum import Enum
from typing import Any

from pydantic import BaseModel

from messages_catalog.enums import Dcc, Paycond
from messages_catalog.field_types import Misfit, WireType
from messages_catalog.messages import MESSAGES, MsgReply
from messages_catalog.texts.teaching import fields as texts
from messages_catalog.texts.teaching import labels
from messages_catalog.wording import Language, Text
from plaza_core.teaching.article import Article, Block, Name, Row, listed, row

MODELS: dict[str, type[BaseModel]] = {**MESSAGES, "MsgReply": MsgReply}
_OPEN_CHOICES: dict[str, type[Enum]] = {"dcc": Dcc, "paycond": Paycond}


def field_names() -> list[str]:
    columns = (key.partition(".")[2] for key in texts.COLUMNS)
    return sorted({*columns, *(name for model in MODELS.values() for name in model.model_fields)})


def meaning(message: str, name: str) -> Text:
    return texts.FIELDS.get(f"{message}.{name}") or texts.FIELDS[name]


def message_article(message: str, lang: Language) -> Article:
    fields = [
        _field_facts(message, name, lang)
        for name in MODELS[message].model_fields
        if name != "msg" or message == "MsgReply"
    ]
    required = f" ({labels.REQUIRED.say(lang)})"
    rows = [
        row(Name(field["name"], "field"), Name(field["type"]), f"{required * field['required']} {field['about']}")
        for field in fields
    ]
    return Article("message", message, texts.MESSAGES[message].say(lang), {"fields": fields}, rows)


def field_articles(name: str, lang: Language, owner: str = "", value: str | None = None) -> list[Article]:
    """One for each meaning that the name has. `owner`, in any letter case, narrows it to a message or a table."""
    groups: dict[str, list[str]] = {}
    for message, model in MODELS.items():
        if name in model.model_fields and owner.lower() in ("", message.lower()):
            groups.setdefault(repr(_field_facts(message, name, lang)), []).append(message)
    columns = [(key.partition("."), text) for key, text in texts.COLUMNS.items()]
    return [_field_article(name, messages, value, lang) for messages in groups.values()] + [
        Article("field", name, text.say(lang), {"found_in": [table]}, [row(labels.FOUND_IN.say(lang), Name(table))])
        for (table, _, column), text in columns
        if column == name and owner.lower() in ("", table.lower())
    ]


def _field_article(name: str, messages: list[str], value: str | None, lang: Language) -> Article:
    facts: dict[str, Any] = {**_field_facts(messages[0], name, lang), "found_in": messages}
    blocks: list[Block] = [row(labels.FOUND_IN.say(lang), *listed([Name(message, "message") for message in messages]))]
    if wire := _wire_type(messages[0], name):
        blocks.append(row(labels.TYPE.say(lang), Name(wire.name), f": {_type_words(wire.name, lang)}"))
    values = facts["values"]
    if wire and value is not None:
        try:
            read = str(wire.read(value))
            values = {read: values[read]} if read in values else values
            facts["fits"] = True
        except Misfit:
            facts["fits"] = False
        verdict = labels.FITS if facts["fits"] else labels.DOES_NOT_FIT
        blocks.append(row(labels.YOUR_VALUE.say(lang), Name(value), f" {verdict.say(lang)}"))
    blocks += [Row([Name(key) if key else labels.BLANK.say(lang)], [[about]]) for key, about in values.items()]
    return Article("field", name, facts["about"], facts, blocks)


def _field_facts(message: str, name: str, lang: Language) -> dict[str, Any]:
    field, wire = MODELS[message].model_fields[name], _wire_type(message, name)
    options: Any = _OPEN_CHOICES.get(name, field.annotation)
    members = options if isinstance(options, type) and issubclass(options, Enum) else ()
    return {
        "name": name,
        "about": meaning(message, name).say(lang),
        "type": wire.name if wire else "",
        "required": field.is_required(),
        "values": {str(member.value): _value_text(member).say(lang) for member in members},
    }


def _value_text(member: Enum) -> Text:
    return texts.VALUES.get(f"{type(member).__name__}.{member.name}") or texts.VALUES[f"Clear.{member.name}"]


def _wire_type(message: str, name: str) -> WireType | None:
    return next((item for item in MODELS[message].model_fields[name].metadata if isinstance(item, WireType)), None)


def _type_words(name: str, lang: Language) -> str:
    size, places, *_ = *re.findall(r"\d+", name), 0, 0
    return texts.TYPES[name[0]].say(lang, size=size, places=places)
