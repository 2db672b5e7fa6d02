"""Table cells for a Pydantic model's fields, in the canonical text that its types take."""

import re
from decimal import Decimal
from typing import Any

from pydantic import BaseModel

from messages_catalog.field_types import WireType
from messages_catalog.replies import canonical_text
from plaza_core.files.layout import TableRow
from plaza_core.files.values import Kind

_NUMERIC = re.compile(r"[dsu][0-9].*|number")
_IDS = frozenset({"trade_id", "request_id"})


def kinds_of(model: type[BaseModel]) -> dict[str, Kind]:
    kinds = {}
    for name, about in model.model_fields.items():
        wire = next((item.name for item in about.metadata if isinstance(item, WireType)), "")
        numeric = Kind.NUMBER if _NUMERIC.fullmatch(wire) else Kind.TEXT
        kinds[name] = Kind.ID if name in _IDS else Kind.DATE if wire == "t" else numeric
    return kinds


def canonical_cells(row: TableRow) -> dict[str, Any]:
    """A cell that is no plain number stays as written, for its type to judge: a mask or a status may be a name."""
    cells = {name: _canonical(value) for name, value in row.values.items()}
    return cells | {problem.field: str(problem.got).strip() for problem in row.problems if problem.field}


def _canonical(value: object) -> str:
    text = canonical_text(value)
    return text.removesuffix(".0") if isinstance(value, Decimal) else text
