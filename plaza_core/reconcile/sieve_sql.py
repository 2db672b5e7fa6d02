"""The query that boils a CSV copy down to numbers. It takes only plain rows, and leaves every other to the reader.

No text of the user's enters it: columns go by their position.
"""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from plaza_core.reconcile.fields import BLOCKS, CLOCK_COLUMNS, FIGURES, PRIVATE, REFERENCES, VERBATIM
from plaza_core.reconcile.line_copy import LineCopy
from plaza_core.reconcile.settings import Tolerance

PLAIN_ID = "[A-Za-z_/-]*[0-9][0-9A-Za-z_/-]*"
_MINUTES = r"((?:^|[ T])[0-9]{1,2})(:[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,6})?)?)( ?(?:Z|[AP]M|[+-][0-9]{2}:?00))?$"


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def read_lines(path: Path, kind: str) -> str:
    """A table `(value)` of a file with one value on each line."""
    return f"read_csv({literal(path)}, columns={{'value': '{kind}'}}, header=false, auto_detect=false, delim=',')"


def key_of(cell: str) -> str:
    return f"hash(CASE WHEN starts_with({cell}, '0') THEN ltrim({cell}, '0') ELSE {cell} END)"


def clock_columns(copy: LineCopy) -> list[str]:
    """Those that hold a time of day, the one that counts first."""
    columns = copy.layout.columns
    return [name for name in CLOCK_COLUMNS if name in columns and (name != "trade_date" or copy.dates_have_times)]


def boiled_down(copy: LineCopy, compared: Collection[str], tolerance: Mapping[str, Tolerance]) -> str:
    """`key` is null unless the row is plain. Of what must be equal, `public` and `private` are the fingerprints."""
    table = copy.source.side.tables[0]
    cells = {name: f"c{index}" for name, index in table.columns.items()}
    timed = clock_columns(copy)
    exact = {name: _figure(copy, name, cells[name]) for name in FIGURES if name in compared}
    exact |= {name: cells[name] for name in VERBATIM if name in compared}
    outputs = {"key": f"CASE WHEN {_is_plain(copy, cells)} THEN {key_of(cells['id'])} END"}
    outputs |= {name: exact.pop(name) for name in _margins(compared, tolerance)}
    # Minutes and seconds are the same in every time zone, so they are compared here, and the hour goes with the date.
    if timed:
        clock = f"coalesce({', '.join(cells[name] for name in timed)})"
        outputs["minutes"] = f"hash(regexp_extract({clock}, '{_MINUTES}', 2))"
    outputs["public"] = _hash(value for name, value in exact.items() if name not in PRIVATE)
    outputs["private"] = _hash(value for name, value in exact.items() if name in PRIVATE)
    cells |= {name: rf"regexp_replace({cells[name]}, '{_MINUTES}', '\1#\3')" for name in timed}
    for block, names in BLOCKS.items():
        outputs[block] = _hash(cells[name] for name in names if name in cells)
    columns = ", ".join(f"'c{index}': 'VARCHAR'" for index in range(copy.width))
    return f"""
        SELECT {", ".join(f'{value} AS "{name}"' for name, value in outputs.items())}
        FROM read_csv({literal(copy.path)}, columns={{{columns}}}, delim={literal(copy.layout.delimiter)},
                      quote='"', escape='"', new_line='\\n', header=false, auto_detect=false, strict_mode=true,
                      skip={copy.lines_above}, hive_partitioning=false, buffer_size=8388608)"""


def agree(compared: Collection[str], tolerance: Mapping[str, Tolerance], *, private: bool) -> str:
    """Between the rows `o` and `t`."""
    margins = {name: limit for name, limit in _margins(compared, tolerance).items() if (name in PRIVATE) == private}
    near = (f"abs(o.{name} - t.{name}) <= {limit}" for name, limit in margins.items())
    return " AND ".join(["o.private = t.private" if private else "o.public = t.public", *near])


def _margins(compared: Collection[str], tolerance: Mapping[str, Tolerance]) -> dict[str, Tolerance]:
    """A tolerance in percent is left to the rules."""
    figures = {name: tolerance[name] for name in FIGURES if name in compared and name in tolerance}
    return {name: limit for name, limit in figures.items() if not limit.in_percent}


def _hash(values: Iterable[str]) -> str:
    listed = ", ".join(values)
    return f"hash({listed})" if listed else "0"


def _places(name: str) -> int:
    return 4 if name == "volume" else 6


def _spaced(copy: LineCopy) -> bool:
    return copy.layout.decimal == "," or copy.layout.delimiter != ","


def _figure(copy: LineCopy, name: str, cell: str) -> str:
    if _spaced(copy):
        cell = f"replace(replace(replace({cell}, ' ', ''), chr(160), ''), ',', '.')"
    return f"coalesce(try_cast({cell} AS DECIMAL(18, {_places(name)})), 0)"


def _is_plain(copy: LineCopy, cells: Mapping[str, str]) -> str:
    """One pattern over the joined cells, which is several times faster than one for each."""
    patterns = {"id": PLAIN_ID} | {name: "[0-9A-Za-z_/-]*" for name in REFERENCES if name in cells}
    mark = copy.layout.decimal or "."
    for name in (*FIGURES, "lots", "lot"):
        if name in cells:
            places = _places(name)
            grouped = r"|[1-9][0-9]{0,2}(?:[ \xa0][0-9]{3}){1,3}" if _spaced(copy) else ""
            # Where nothing has shown the decimal mark yet, 1.234 may be a whole number.
            fraction = f"[0-9]{{1,{places}}}" if copy.layout.decimal else f"(?:[0-9]{{1,2}}|[0-9]{{4,{places}}})"
            number = f"-?(?:[0-9]{{1,{18 - places}}}{grouped})(?:[{mark}]{fraction})?"
            # A row of totals may have a count for its number, but it has no price.
            patterns[name] = number if name in ("price", "qty", "lots") else f"(?:{number})?"
    joined = ", ';', ".join(cells[name] for name in patterns)
    filled = next(
        (f"{cells[name]} IS NOT NULL" for name in ("price", "qty", "volume", "status") if name in cells), "false"
    )
    return f"{filled} AND regexp_full_match(concat({joined}), '{';'.join(patterns.values())}')"
