"""The venue's exact reply texts, which a user may import from its manual and lay over ours."""

import json
import os
import re
import warnings
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from messages_catalog.codes import Code
from messages_catalog.formats import FORMATS
from messages_catalog.wording import Language

FOLDER_VARIABLE = "PLAZA_DATA_DIR"
Overlay = Mapping[str, Mapping[str, str]]
"""printf texts by language, then by the code's number."""
# The venue's printf has %b for a decimal and %t for a date or a time. A stray space after % is one of its misprints.
_SLOT = re.compile(r"%%|% ?#?(?:\.\d)?([bcdfstX])")


@cache
def _default_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("plaza-core", appauthor=False)


def overlay_path() -> Path:
    return Path(os.environ.get(FOLDER_VARIABLE) or _default_folder(), "venue-texts.json")


def read_overlay(path: Path) -> Overlay:
    """Nothing if there is no such file; ValueError if it is damaged."""
    try:
        stored = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return {}
    if not isinstance(stored, dict) or not all(map(_is_table_of_texts, stored.values())):
        raise ValueError("not texts by language and code")
    return stored


def _is_table_of_texts(texts: object) -> bool:
    return isinstance(texts, dict) and all(isinstance(text, str) for text in texts.values())


@cache
def _overlay_in_use(folder: str | None) -> Overlay:
    """Read once for each data folder. A reply must get its text whatever has happened to the file."""
    try:
        return read_overlay(overlay_path())
    except (OSError, ValueError) as error:
        warnings.warn(f"{overlay_path()} is ignored ({error}): run `plaza catalog import` again", stacklevel=1)
        return {}


def save_overlay(overlay: Overlay) -> None:
    """Replaces the stored texts in one step, so that no reader meets half a file."""
    path = overlay_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}.tmp")
    try:
        draft.write_text(json.dumps(overlay, ensure_ascii=False, indent=1), encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    _overlay_in_use.cache_clear()


def remove_overlay() -> bool:
    """Whether there was anything to remove."""
    found = overlay_path().exists()
    overlay_path().unlink(missing_ok=True)
    _overlay_in_use.cache_clear()
    return found


def count_slots(template: str) -> int:
    return sum(1 for conversion in _SLOT.findall(template) if conversion)


def _template(code: Code, lang: Language) -> str | None:
    template = _overlay_in_use(os.environ.get(FOLDER_VARIABLE)).get(lang, {}).get(str(code.number))
    return template if template and count_slots(template) in (0, len(code.slots)) else None


def _written(value: object, conversion: str, lang: Language) -> str:
    """The value's type decides before the slot's: a field that failed its type holds text where a number was meant."""
    kind = {"b": "number", "f": "number", "X": "mask"}.get(conversion) if isinstance(value, int) else None
    return FORMATS[kind or "value"](value, lang)


def venue_wording(code: Code, lang: Language, arguments: Mapping[str, object]) -> str | None:
    """The imported text with its slots filled; None if there is none, or if it needs a value that is not at hand."""
    template = _template(code, lang)
    if template is None or (count_slots(template) and any(arguments.get(name) is None for name in code.slots)):
        return None
    names = iter(code.slots)
    return _SLOT.sub(lambda slot: _written(arguments[next(names)], slot[1], lang) if slot[1] else "%", template)


def venue_outline(code: Code, lang: Language) -> str | None:
    """The imported text without values, as `Text.outline` shows ours."""
    return venue_wording(code, lang, {name: f"‹{name}›" for name in code.slots}) if code.venue == "plaza" else None
