"""`--config`: a TOML file that keeps the reader's choices, and overrides them."""

import codecs
import json
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.layout import Layout, brief
from plaza_core.files.source import Source, StrPath

CHOICES = {
    "decimal": (".", ","),
    "date_order": ("dmy", "mdy"),
    "qty_unit": ("lots", "pieces"),
    "nkd_unit": ("total", "bond"),
    "volume_nkd": ("included", "excluded"),
}
FILE, REF = "file", "ref"
_REF_KEYS = ("decimal", "date_order", "encoding", "delimiter")


@dataclass(frozen=True, slots=True)
class FileOptions:
    """What the user says about a file. None leaves it to the reader."""

    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    qty_unit: str | None = None
    nkd_unit: str | None = None
    volume_nkd: str | None = None
    timezone: str | None = None
    msg: str | None = None
    """The message that the rows are, in a table without a `msg` column."""
    columns: Mapping[str, str | int] = field(default_factory=dict)
    """Each field's heading, or its column's number from 1. An empty heading leaves the field unread."""
    hints: Mapping[str, str | None] = field(default_factory=dict)
    """A `decimal` and a `date_order` for cells that nothing in the file settles."""


_KEYS = tuple(option.name for option in fields(FileOptions) if option.name != "hints")


class Config:
    """`[file]` holds for every file but the reference data, which `[ref]` is for, and each of `sections` for one.

    The tables named in `extra` are the caller's own. A path that does not exist yet is there to be saved to.
    """

    def __init__(self, path: StrPath | None, sections: Collection[str] = (), extra: Collection[str] = ()) -> None:
        self._path = Path(path) if path else None
        self._tables = _read_toml(self._path) if self._path and self._path.exists() else {}
        self._check_keys(self._tables, (FILE, REF, *sections, *extra), "")
        self.extra = {name: self._tables.pop(name) for name in extra if name in self._tables}
        for name, table in self._tables.items():
            if not isinstance(table, dict):
                raise self._error(texts.BAD_SETTING(key=name, got=brief(table), expected=f"[{name}]"))
            self._check_keys(table, _REF_KEYS if name == REF else _KEYS, f"{name}.")
            for key, value in table.items():
                if expected := _expected(key, value):
                    raise self._error(texts.BAD_SETTING(key=f"{name}.{key}", got=brief(value), expected=expected))

    def options(self, section: str = FILE, **flags: str | None) -> FileOptions:
        """A flag overrides the file."""
        given = {key: value for key, value in flags.items() if value}
        for key, value in given.items():
            if expected := _expected(key, value):
                raise PlazaError(
                    texts.BAD_SETTING(key=f"--{key.replace('_', '-')}", got=brief(value), expected=expected)
                )
        common, own = {} if section == REF else self._tables.get(FILE, {}), self._tables.get(section, {})
        options = FileOptions(**{**common, **own, **given})
        return replace(options, columns={**common.get("columns", {}), **own.get("columns", {})})

    def reference_options(self, decimal: str | None, date_order: str | None) -> FileOptions:
        """The flags speak of the main file. Here they only settle what a table itself leaves open."""
        return replace(self.options(REF), hints={"decimal": decimal, "date_order": date_order})

    def save(self, layouts: Mapping[str, Layout], more: str = "") -> Phrase | None:
        """Writes the choices to a config that does not exist yet, and says so. A user's own is never touched."""
        if self._path is None or self._path.exists():
            return None
        tables = [_as_toml(section, layout) for section, layout in layouts.items()]
        self._path.write_text("\n".join([*tables, more]).rstrip() + "\n", "utf-8")
        return texts.CONFIG_SAVED(file=str(self._path))

    def _check_keys(self, table: Mapping[str, Any], known: Collection[str], prefix: str) -> None:
        for key in table:
            if key not in known:
                raise self._error(unknown_key(prefix, key, known))

    def _error(self, problem: Phrase) -> PlazaError:
        return PlazaError(texts.IN_FILE(place=str(self._path), problem=problem))


def unknown_key(prefix: str, key: str, known: Collection[str]) -> Phrase:
    return texts.UNKNOWN_KEY(key=prefix + brief(key), known=get_close_matches(key, known, 1) or list(known))


def _read_toml(path: Path) -> dict[str, Any]:
    source = Source(path)
    try:
        text = "" if source.workbook else source.read()
        while len(text) <= limits.RECORD_SIZE and not source.workbook and (more := source.read()):
            text += more
        if source.workbook or len(text) > limits.RECORD_SIZE:
            raise PlazaError(texts.NOT_TEXT(file=str(path)))
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise PlazaError(texts.NOT_TOML(file=str(path), reason=brief(error))) from None
    finally:
        source.close()


def _expected(key: str, value: Any) -> Phrase | str | None:
    """What a setting should have been; None if it is in order."""
    if key == "columns":
        named = isinstance(value, dict) and all(type(place) in (str, int) for place in value.values())
        return None if named else 'price = "Цена", qty = 5'
    if key in CHOICES:
        return None if value in CHOICES[key] else " | ".join(map(_quoted, CHOICES[key]))
    if not isinstance(value, str):
        return '"…"'
    if key == "delimiter" and (len(value) != 1 or value in '"\r\n '):
        return '";" | "," | "\\t"'
    if key == "timezone" and value not in available_timezones():
        return '"Europe/Moscow" | "UTC"'
    return '"utf-8" | "cp1251" | "cp866"' if key == "encoding" and not _is_encoding(value) else None


def _is_encoding(name: str) -> bool:
    try:
        return "a,1".encode(name).decode(name) == "a,1" and codecs.lookup(name).name not in ("idna", "punycode")
    except (LookupError, ValueError):
        return False


def _as_toml(section: str, layout: Layout) -> str:
    """The encoding and the separator are left out: tomorrow's file may differ in them, and shows it."""
    lines = [f"[{section}]"]
    for key, choices in CHOICES.items():
        value = getattr(layout, key)
        lines.append(f"{key} = {_quoted(value)}" if value else f"# {key} = {' or '.join(map(_quoted, choices))}")
    lines += ["", f"[{section}.columns]"]
    for name, index in layout.columns.items():
        heading = layout.headings[index]
        lines.append(f"{name} = {_quoted(heading) if layout.headings.count(heading) == 1 else index + 1}")
    return "\n".join([*lines, *(f"# ? = {_quoted(heading)}" for heading in layout.unused), ""])


def _quoted(text: str) -> str:
    return json.dumps(text.encode("utf-8", "replace").decode(), ensure_ascii=False).replace("\x7f", "\\u007f")
