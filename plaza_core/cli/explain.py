"""`plaza explain`."""

import io
import json
import sys
from typing import Annotated

import typer

from messages_catalog.wording import language
from plaza_core.cli.options import Json, Lang

app = typer.Typer()
_WHAT = (
    "A status (NEW, 29, BAK), a reply code (302, spb:5), a message, a field (dcc, repo_action=5), a mask (clear=0x400),"
    " a memo (OTC-PP), a lifecycle (repo), a rule, or a formula with your numbers (volume price=12.5 qty=100)."
    " Without it, a list of what can be asked."
)


@app.command()
def explain(
    what: Annotated[list[str] | None, typer.Argument(metavar="WHAT", help=_WHAT)] = None,
    lang: Lang = "",
    as_json: Json = False,
) -> None:
    """Explain a status, reply code, field, mask, memo or formula."""
    from messages_catalog.texts.teaching import labels
    from plaza_core.cli.printing import harmless
    from plaza_core.teaching import lookup, terminal

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    question, tongue = " ".join(what or ()), language(lang)
    articles = lookup.explain(question, tongue)
    nearest = [] if articles else lookup.nearest(question)
    if as_json:
        answer = {"query": question, "matches": [article.as_dict() for article in articles], "nearest": nearest}
        print(harmless(json.dumps(answer, ensure_ascii="utf" not in (sys.stdout.encoding or "").lower())))
    elif articles:
        typer.echo("\n\n".join("\n".join(terminal.lines_of(article, tongue)) for article in articles))
    else:
        print(harmless((labels.NOT_FOUND if nearest else labels.NOTHING_NEAR).say(tongue, got=question, names=nearest)))
    raise typer.Exit(0 if articles else 1)
