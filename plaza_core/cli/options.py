"""Options that several commands share."""

from typing import Annotated

import typer

from messages_catalog.wording import language


def _language(name: str | None) -> str:
    try:
        return language(name or None)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


Lang = Annotated[str, typer.Option("--lang", callback=_language, help="en, ru or uk. The default follows the locale.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON for programs, not a table for people.")]
