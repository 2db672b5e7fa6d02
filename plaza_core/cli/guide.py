"""`plaza guide`."""

from pathlib import Path
from typing import Annotated

import typer

from messages_catalog.wording import language
from plaza_core.cli.options import Lang

app = typer.Typer()


@app.command()
def guide(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it. It is made if it is missing.")],
    lang: Lang = "",
) -> None:
    """Write the teaching pages in all three languages, to be opened from disk."""
    from messages_catalog.texts.teaching.guide import WRITTEN
    from plaza_core.cli.printing import harmless
    from plaza_core.teaching.site import write_guide

    print(harmless(WRITTEN.say(language(lang), path=write_guide(folder, language(lang)))))
