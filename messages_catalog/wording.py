"""Texts in English, Russian and Ukrainian, with named and typed arguments.

A text is written in English where it is declared, at module level, and translated in
`locale/<language>/LC_MESSAGES/<domain>.po`. Each placeholder names its type: `{volume:number}`.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path
from string import Formatter
from typing import Literal

from messages_catalog.formats import FORMATS

Language = Literal["en", "ru", "uk"]
LANGUAGES: tuple[Language, ...] = ("en", "ru", "uk")
LOCALE_FOLDER = Path(__file__).with_name("locale")
# `ua` is the country, not the language, but it is what people type.
_SPELLINGS: dict[str, Language] = {"en": "en", "ru": "ru", "uk": "uk", "ua": "uk"}


def find_language(name: str) -> Language | None:
    """The language of a tag such as `ru`, `uk_UA.UTF-8` or `en-GB`, if it is one of ours."""
    return _SPELLINGS.get(name.strip().lower().replace("-", "_").replace(".", "_").partition("_")[0])


def language(name: str | None = None) -> Language:
    """The named language; without a name the locale's, or else English."""
    if name is None:
        settings = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
        return find_language(next(filter(None, settings), "")) or "en"
    found = find_language(name)
    if found is None:
        raise ValueError(f"unknown language {name!r}: use en, ru or uk")
    return found


def arguments_of(template: str) -> dict[str, str]:
    """The type of each argument that a template names."""
    return {name: kind or "text" for _, name, kind, _ in Formatter().parse(template) if name}


def fill(template: str, lang: Language, arguments: Mapping[str, object]) -> str:
    """Writes the arguments into a template. What they hold is never read as a template itself."""
    return "".join(
        literal + (FORMATS[kind or "text"](arguments[name], lang) if name else "")
        for literal, name, kind, _ in Formatter().parse(template)
    )


@cache
def _translations(domain: str, lang: Language) -> GNUTranslations:
    source = LOCALE_FOLDER / lang / "LC_MESSAGES" / f"{domain}.po"
    compiled = source.with_suffix(".mo")
    if compiled.exists() and not (source.exists() and source.stat().st_mtime > compiled.stat().st_mtime):
        return GNUTranslations(BytesIO(compiled.read_bytes()))
    # A wheel holds compiled catalogues only. In a checkout the source may be newer.
    from babel.messages import mofile, pofile

    buffer = BytesIO()
    mofile.write_mo(buffer, pofile.read_po(BytesIO(source.read_bytes())))
    return GNUTranslations(BytesIO(buffer.getvalue()))


@dataclass(frozen=True, slots=True)
class Text:
    """One translatable text. `context` tells apart equal English texts whose translations differ."""

    domain: str
    english: str
    context: str | None = None

    def template(self, lang: Language) -> str:
        if lang == "en":
            return self.english
        catalogue = _translations(self.domain, lang)
        return catalogue.pgettext(self.context, self.english) if self.context else catalogue.gettext(self.english)

    def say(self, lang: Language, /, **arguments: object) -> str:
        return fill(self.template(lang), lang, arguments)

    def outline(self, lang: Language) -> str:
        """The text without values: each argument stands as its name, such as ‹volume›."""
        parts = Formatter().parse(self.template(lang))
        return "".join(literal + (f"‹{name}›" if name else "") for literal, name, _, _ in parts)

    def __call__(self, /, **arguments: object) -> Phrase:
        return Phrase(self, arguments)


@dataclass(frozen=True, slots=True)
class Phrase:
    """A text with its arguments, not yet in any language. It may be a `text` argument of another."""

    text: Text
    arguments: Mapping[str, object]

    def say(self, lang: Language) -> str:
        return fill(self.text.template(lang), lang, self.arguments)


DECLARED: set[Text] = set()
"""Every text of the modules imported so far: a test checks the catalogues against it."""


@dataclass(frozen=True, slots=True)
class Domain:
    """Declares the texts of one gettext catalogue: `TITLE = Domain("guide")("Statuses")`."""

    name: str

    def __call__(self, english: str, context: str | None = None) -> Text:
        text = Text(self.name, english, context)
        DECLARED.add(text)
        return text
