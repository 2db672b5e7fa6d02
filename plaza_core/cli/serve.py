"""`plaza serve`."""

from typing import Annotated

import typer

from plaza_core.cli import reading
from plaza_core.cli.options import Lang
from plaza_core.server import limits

app = typer.Typer()


@app.command()
def serve(
    ref: reading.RequiredRef,
    db: Annotated[str, typer.Option("--db", metavar="PATH|URL", help="The database of the state and the tokens.")],
    port: Annotated[int, typer.Option(min=0, max=0xFFFF, help="0 is any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    controls: reading.Controls = None,
    router: reading.Router = False,
    standby: Annotated[
        bool, typer.Option("--standby", help="Wait until the database's writer is gone, then take over.")
    ] = False,
    rate: Annotated[
        int, typer.Option(min=1, max=10**9, help="Requests, or records in batches, a second for each token.")
    ] = limits.RATE,
    lang: Lang = "",
) -> None:
    """Answer over HTTP, on the wall clock. `plaza token add` gives a firm its token."""
    from plaza_core.cli.printing import Notes
    from plaza_core.reference import read_reference
    from plaza_core.server.process import exit_on_signals, run

    exit_on_signals()
    notes = Notes(lang)
    reference = read_reference(ref, None, notes)
    run(reference, db, host, port, controls=controls, router=router, standby=standby, rate=rate, note=notes)
