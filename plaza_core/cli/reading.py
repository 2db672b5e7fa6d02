"""Options of the commands that read users' files."""

from pathlib import Path
from typing import Annotated

import typer

_READING = "Reading the files"
_REF_HELP = "The reference data: a folder of tables, a workbook, or a Moscow Exchange file."

File = Annotated[str, typer.Argument(metavar="FILE", help="JSON Lines, JSON, CSV, TSV or Excel; - is standard input.")]
Ref = Annotated[Path | None, typer.Option("--ref", help=_REF_HELP)]
RequiredRef = Annotated[Path, typer.Option("--ref", help=_REF_HELP)]
Report = Annotated[Path | None, typer.Option("--report", help="Also write a report: FILE.xlsx or FILE.html.")]
Db = Annotated[str | None, typer.Option("--db", metavar="PATH|URL", help="The database that keeps the state.")]
RequiredDb = Annotated[str, typer.Option("--db", metavar="PATH|URL", help="The database that keeps the state.")]
Controls = Annotated[Path | None, typer.Option("--controls", help="The firm's own limits, in TOML.")]
Router = Annotated[bool, typer.Option("--router", help="The real venue matches the orders; they only rest here.")]
Dump = Annotated[Path | None, typer.Option("--dump", help="Write the tables afterwards into this folder, as CSV.")]
ConfigPath = Annotated[
    Path | None,
    typer.Option(
        "--config",
        help="TOML that overrides the reader's choices. If it does not exist, they are saved to it.",
        rich_help_panel=_READING,
    ),
]
DecimalMark = Annotated[
    str | None, typer.Option("--decimal", metavar=".|,", help="The decimal mark in 1,234.", rich_help_panel=_READING)
]
DateOrder = Annotated[
    str | None,
    typer.Option("--date-order", metavar="dmy|mdy", help="The order in 03/04/2026.", rich_help_panel=_READING),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", help="If not UTF-8, UTF-16 or cp1251.", rich_help_panel=_READING)
]
Sheet = Annotated[str | None, typer.Option("--sheet", help="Read only this sheet.", rich_help_panel=_READING)]
