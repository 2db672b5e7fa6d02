"""What the storage tests share."""

import json
import sys
from typing import NamedTuple
from unittest.mock import patch

import pytest

from messages_catalog.replies import canonical_text
from messages_catalog.tables import TABLES
from plaza_core.cli import main
from plaza_core.storage.database import connect
from plaza_core.storage.verify import verify
from plaza_core.views import COLUMNS
from rules.reference import Reference
from tests.support import CASES, case_lines, market

MARKET = CASES / "market"
PLAZA = [sys.executable, "-c", "from plaza_core.cli import main; main()"]


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def replies(self):
        return [json.loads(line) for line in self.out.splitlines()]


def plaza(capsys, *words):
    with patch.object(sys, "argv", ["plaza", *map(str, words), "--lang", "en"]), pytest.raises(SystemExit) as end:
        main()
    return Ran(end.value.code or 0, *capsys.readouterr())


def write_lines(path, records):
    path.write_text("".join(f"{r if isinstance(r, str) else json.dumps(r, default=str)}\n" for r in records))
    return path


def case(name):
    """A case file's records, and the engine's options for them."""
    path = CASES / f"{name}.jsonl"
    lines = case_lines(path)
    words = [word for line in lines for word in line.get("options", [])]
    controls = path.parent / words[words.index("--controls") + 1] if "--controls" in words else None
    return [line["send"] for line in lines if "send" in line], {"controls": controls, "router": "--router" in words}


def tables(engine):
    """As text, so that 100.0 and 100.00 differ."""
    return {name: [list(map(canonical_text, row.values())) for row in engine.table(name)] for name in COLUMNS}


def sql(db, *statements):
    """The last statement's rows."""
    with connect(db, "create") as opened:
        return [opened.query(statement) for statement in statements][-1]


def faults(db):
    return [fault.say("en") for fault in verify(db).faults]


def changed(base=None, **edits):
    """The cases' market, with a function applied to the list of a table's rows, as dicts."""
    rows = dict((base or market()).rows)
    for name, edit in edits.items():
        rows[name] = [TABLES[name](**row) for row in edit([row.model_dump(exclude_unset=True) for row in rows[name]])]
    return Reference(rows)


def without(**where):
    return lambda rows: [row for row in rows if any(row[name] != value for name, value in where.items())]


def setting(where, **values):
    return lambda rows: [row | values if where.items() <= row.items() else row for row in rows]


def adding(**row):
    return lambda rows: [*rows, row]
