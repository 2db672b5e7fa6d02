"""Finds the reply texts in the venue's manual (§8.5), where each code is a C initialiser of three strings."""

import re
from dataclasses import dataclass, field

from messages_catalog.codes import codes_of
from messages_catalog.overlay import count_slots
from messages_catalog.wording import Language

MANUAL_LANGUAGES: tuple[Language, ...] = ("en", "ru", "uk")
"""In the order of an entry's strings."""
# Every repeat is bounded, so that no file makes the search slower than linear. Word processors curl the quotes.
_STRING = r'\s{0,200}["“„«]([^"“”]{0,600})["”»]\s{0,200}'
_ENTRY = re.compile(
    rf"/\*\s{{0,9}}\w{{1,80}}\s{{0,9}}=\s{{0,9}}(\d{{1,5}})\s{{0,9}}\*/{_STRING},{_STRING},{_STRING}\}}"
)
_CYRILLIC_WORD = re.compile("[а-яіїєґ]{3}", re.IGNORECASE)
_UKRAINIAN_NEGATION = re.compile(r"\bне\b")
_NO_RIGHTS_THROUGH_GATEWAY = 297


@dataclass
class Manual:
    """What a copy of the manual gives. Ours stay in use for whatever it does not."""

    texts: dict[str, dict[str, str]] = field(default_factory=lambda: {lang: {} for lang in MANUAL_LANGUAGES})
    misprinted: list[tuple[int, Language]] = field(default_factory=list)
    """Garbled, in the wrong language, or saying the opposite."""
    unfit: list[tuple[int, Language]] = field(default_factory=list)
    """With other slots than the edition that we know."""
    unknown: list[int] = field(default_factory=list)
    missing: list[int] = field(default_factory=list)


def _plain(text: str) -> str:
    """One line, with nothing that a terminal would obey."""
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _is_misprinted(number: int, lang: Language, texts: dict[Language, str]) -> bool:
    text = texts[lang]
    if not text or "\ufffd" in text or bool(_CYRILLIC_WORD.search(text)) == (lang == "en"):
        return True
    if lang != "uk":
        return False
    return text == texts["ru"] or (number == _NO_RIGHTS_THROUGH_GATEWAY and not _UKRAINIAN_NEGATION.search(text))


def read_manual(text: str) -> Manual:
    # §7 quotes a few codes before §8.5 lists them all: the later entry wins.
    entries = {int(number): strings for number, *strings in _ENTRY.findall(text)}
    codes = codes_of("plaza")
    manual = Manual(unknown=sorted(entries.keys() - codes.keys()), missing=sorted(codes.keys() - entries.keys()))
    for number in sorted(entries.keys() & codes.keys()):
        texts = dict(zip(MANUAL_LANGUAGES, map(_plain, entries[number]), strict=True))
        for lang, template in texts.items():
            if _is_misprinted(number, lang, texts):
                manual.misprinted.append((number, lang))
            # A text that has lost its only slot, as 283 and 494 have, still reads well.
            elif count_slots(template) not in (0, len(codes[number].slots)):
                manual.unfit.append((number, lang))
            else:
                manual.texts[lang][str(number)] = template
    return manual
