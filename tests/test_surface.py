"""The public surface is a promise. `surface.txt` lists it: a line may be added there, but none may go or change."""

import inspect
import json
import os
from pathlib import Path

import typer.main
from typer.testing import CliRunner

import plaza_core
import plaza_core.moex
import plaza_core.spb
from messages_catalog.messages import MESSAGES
from plaza_core.cli import build
from plaza_core.cli.demo import EXAMPLE
from plaza_core.views import COLUMNS
from rules.controls.settings import FirmSection, IssueSection
from tests.server.rig import Rig
from tests.support import engine, order

PINNED = Path(__file__).with_name("surface.txt")
# Of these, only what the manual names is promised.
ATTRIBUTES = {
    "Reply": "ok reply_num severity id status time violations details text as_dict as_message",
    "Violation": "reply_num field got expected rule venue severity text as_dict",
    "Stake": "message at firm_name issue_name buys price qty value currency",
    "InvalidMessage": "",
}


def call(name, function):
    signature = inspect.signature(function)
    bare = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
    shown = [
        p if p.default is p.empty or isinstance(p.default, str | int | float | None) else p.replace(default=...)
        for p in bare
    ]
    return f"{name}{signature.replace(parameters=shown, return_annotation=signature.empty)}".replace("Ellipsis", "...")


def python_names():
    for package in (plaza_core, plaza_core.moex, plaza_core.spb):
        for name in package.__all__:
            value, path = getattr(package, name), f"{package.__name__}.{name}"
            if not inspect.isclass(value):
                yield call(path, value)
                continue
            made_by_users = name not in ATTRIBUTES and not issubclass(value, Exception)
            yield call(path, value) if made_by_users else path
            own = [member for member in vars(value) if not member.startswith("_")]
            for member in ATTRIBUTES[name].split() if name in ATTRIBUTES else own:
                found = getattr(value, member)
                yield call(f"{path}.{member}", found) if inspect.isfunction(found) else f"{path}.{member}"


def commands(command, path):
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, f"{path} {name}")
    yield from (f"{path} {'/'.join(parameter.opts)}" for parameter in command.params)


def routes(folder):
    with Rig(folder / "venue.db") as rig:
        paths = rig.stranger.get("/openapi.json").json()["paths"]
    yield from (f"route {method.upper()} {path}" for path, methods in paths.items() for method in methods)


def printed_fields(folder):
    """The keys of each command's --json."""
    market, ours, db = ("--ref", EXAMPLE / "market"), EXAMPLE / "ours.csv", ("--db", folder / "day.db")
    for words in (
        ("run", EXAMPLE / "day.jsonl", *market, *db),
        ("history", "1", *db),
        ("verify", *db),
        ("audit", ours, *market),
        ("reconcile", ours, EXAMPLE / "theirs.csv"),
    ):
        printed = CliRunner().invoke(build(), [*map(str, words), "--json"]).stdout
        first = json.JSONDecoder().raw_decode(printed)[0]
        yield from (f"json {words[0]} {name}" for name in first)
        yield from (f"json {words[0]} breaks {name}" for found in first.get("breaks", ()) for name in found)


def json_fields():
    reply = engine().check(order(qty=1)).as_dict()
    yield from (f"reply {name}" for name in reply)
    yield from (f"violation {name}" for name in reply["violations"][0])
    yield from (f"table {table} {column}" for table, columns in COLUMNS.items() for column in columns)
    yield from (f"message {name} {field}" for name, model in MESSAGES.items() for field in model.model_fields)
    yield from (f"control {name}" for name in FirmSection.model_fields | IssueSection.model_fields)


def test_the_surface_is_the_pinned_one(tmp_path):
    surface = {*python_names(), *commands(typer.main.get_command(build()), "plaza"), *json_fields()}
    surface |= {*routes(tmp_path), *printed_fields(tmp_path)}
    if os.environ.get("PLAZA_WRITE_DOCS"):
        PINNED.write_text("".join(f"{line}\n" for line in sorted(surface | pinned())), encoding="utf-8")
    assert sorted(pinned() - surface) == [], "a released name has gone or changed"
    assert sorted(surface - pinned()) == [], "a new public name: pin it with PLAZA_WRITE_DOCS=1, or make it private"


def pinned():
    return set(PINNED.read_text(encoding="utf-8").splitlines())
