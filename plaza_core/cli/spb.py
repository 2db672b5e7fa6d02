"""`plaza spb simulate` and `plaza spb save`."""

import contextlib
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from messages_catalog.texts import spb as texts
from messages_catalog.wording import language
from plaza_core.cli.decode import frames_of, noting
from plaza_core.cli.options import Lang
from plaza_core.errors import PlazaError

if TYPE_CHECKING:
    from plaza_core.spb import Client, Simulator

PASSWORD_VARIABLE = "PLAZA_SPB_PASSWORD"

app = typer.Typer(no_args_is_help=True)
app.callback(help=f"Read the SPB risk gateway, or stand in for it. The password is {PASSWORD_VARIABLE}, or asked for.")(
    lambda: None
)


def _password(login: str, lang: str) -> str:
    if password := os.environ.get(PASSWORD_VARIABLE):
        return password
    if not sys.stdin.isatty():
        raise PlazaError(texts.NO_PASSWORD(variable=PASSWORD_VARIABLE))
    return str(typer.prompt(texts.PASSWORD.say(language(lang), login=login), hide_input=True, err=True))


@app.command()
def simulate(
    login: Annotated[str, typer.Option(help="The one login that it accepts.")] = "demo",
    port: Annotated[int, typer.Option(min=0, max=0xFFFF, help="0 is any free port.")] = 0,
    frames: Annotated[
        str | None, typer.Option(metavar="FILE", help="Serve these frames' rows, not the example.")
    ] = None,
    lang: Lang = "",
) -> None:
    """Run a gateway on the loopback address until Ctrl+C. Its address is printed."""
    import asyncio

    from messages_catalog.spb.topics import TOPIC_OF
    from plaza_core.spb import Simulator

    note = noting(lang)
    rows = None if frames is None else (frame for frame in frames_of(frames, note) if frame.msg in TOPIC_OF)

    async def serve(simulator: "Simulator") -> None:
        async with simulator:
            print(simulator.address, flush=True)
            note(texts.LISTENING(login=login, address=simulator.address))
            await asyncio.Event().wait()

    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(serve(Simulator(login, _password(login, lang), port=port, rows=rows)))


@app.command()
def save(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Gets trades.csv, and with --currency the folder ref.")],
    address: Annotated[str, typer.Option(metavar="HOST:PORT", help="The discovery service.")],
    login: Annotated[str, typer.Option(help="Your login at the gateway.")],
    currency: Annotated[
        str | None, typer.Option(help="The currency of your funds, which the gateway does not name.")
    ] = None,
    gateway: Annotated[
        list[str] | None, typer.Option(metavar="HOST", help="Another host that discovery may send you to. Repeatable.")
    ] = None,
    timeout: Annotated[float, typer.Option(min=0.001, help="Seconds to wait for the snapshots.")] = 300,
    lang: Lang = "",
) -> None:
    """Save the gateway's trades for `plaza reconcile`, and its instruments, funds and positions as a REF."""
    import asyncio

    from plaza_core.spb import Client
    from plaza_core.spb.export.reference import NEEDED_TOPICS, currency_code

    async def read(client: "Client") -> None:
        async with asyncio.timeout(timeout), client:
            pass

    note = noting(lang)
    currency = None if currency is None else currency_code(currency)
    topics = (*(NEEDED_TOPICS if currency else ("Instruments",)), "Trades")
    client = Client(
        address, login, _password(login, lang), gateways=gateway or (), topics=topics, attempts=4, note=note
    )
    try:
        asyncio.run(read(client))
    except TimeoutError:
        raise PlazaError(texts.NOT_READY(seconds=f"{timeout:g}")) from None
    count = client.replica.save_trades(folder / "trades.csv", note=note)
    note(texts.SAVED_TRADES(file=folder / "trades.csv", count=count))
    if currency:
        client.replica.save_reference(folder / "ref", currency, note=note)
        note(texts.SAVED_REFERENCE(folder=folder / "ref"))
