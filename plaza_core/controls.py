"""Reads a firm's controls. A misspelt key or name would switch a limit off in silence, so it is an error."""

import os
import tomllib
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from messages_catalog.texts import controls as texts
from plaza_core.errors import PlazaError
from rules.controls.settings import ControlsFile, FirmSection, IssueSection, Section
from rules.fields import nearest, shown
from rules.reference import Reference

ControlsSource = str | os.PathLike[str] | Mapping[str, Any]
MOST_BYTES = 4 * 1024 * 1024


def read_controls(source: ControlsSource, reference: Reference) -> str:
    """The checked controls, as the JSON that the Setting table holds."""
    name, content = ("controls", source) if isinstance(source, Mapping) else (os.fspath(source), _toml(Path(source)))
    try:
        file = ControlsFile.model_validate(content)
    except ValidationError as error:
        raise _bad_key(name, error) from None
    _check_names(name, file, reference)
    return file.model_dump_json(exclude_defaults=True)


def _toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
        if len(raw) > MOST_BYTES:
            raise PlazaError(texts.TOO_LARGE(file=path, limit=MOST_BYTES))
        return tomllib.loads(_decoded(raw), parse_float=Decimal)
    except (OSError, ValueError, RecursionError) as error:
        raise PlazaError(texts.UNREADABLE(file=path, cause=getattr(error, "strerror", None) or error)) from None


def _decoded(raw: bytes) -> str:
    """As Notepad may save it. Keys and names are ASCII, so a legacy encoding can only be in comments."""
    return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")


def _bad_key(name: str, error: ValidationError) -> PlazaError:
    fault = error.errors()[0]
    path = [str(part) for part in fault["loc"]]
    depth = 3 if path[0] in ("firm", "issue") else 2
    key = shown(".".join(path[:depth]))
    if fault["type"] != "extra_forbidden":
        return PlazaError(texts.BAD_VALUE(file=name, key=key, got=shown(fault["input"])))
    model = ControlsFile if len(path) == 1 else IssueSection if path[0] == "issue" else FirmSection
    return PlazaError(texts.UNKNOWN_KEY(file=name, key=key, nearest=nearest(path[-1], list(model.model_fields))))


def _sections(file: ControlsFile) -> Iterator[tuple[str, Section]]:
    yield "limits", file.limits
    yield from ((f"firm.{name}", section) for name, section in file.firm.items())
    yield from ((f"issue.{name}", section) for name, section in file.issue.items())


def _check_names(name: str, file: ControlsFile, reference: Reference) -> None:
    def require(key: str, given: Collection[str], names: Collection[str]) -> None:
        for unknown in (item for item in given if item not in names):
            closest = nearest(unknown, list(names)) if names else "—"
            raise PlazaError(texts.UNKNOWN_NAME(file=name, key=key, got=shown(unknown), nearest=closest))

    securities = reference.securities.values()
    issues = {*reference.issues_by_name, *(security.code for security in securities)}
    currencies = {
        *("", reference.base_currency, *reference.rates),
        *(issue.currency for issue in reference.issues.values()),
        *(currency for security in securities for currency in (security.currency, security.face_currency)),
    }
    if reference.firms:
        require("firm", file.firm, reference.firms_by_name)
    require("issue", file.issue, issues)
    for key, section in _sections(file):
        require(f"{key}.restricted", section.restricted or (), issues)
        if section.currency not in currencies:
            raise PlazaError(texts.NO_RATE(file=name, key=f"{key}.currency", got=section.currency))
