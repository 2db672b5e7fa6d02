"""`plaza token add`, `list` and `revoke`."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from messages_catalog.texts import server as texts
from messages_catalog.wording import Language, language
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import Notes, harmless
from plaza_core.errors import PlazaError

if TYPE_CHECKING:
    from plaza_core.storage.tokens import Token

app = typer.Typer(no_args_is_help=True)
app.callback(help="The tokens of `plaza serve`. A change holds at once, also on a running server.")(lambda: None)

Db = Annotated[str, typer.Option("--db", metavar="PATH|URL", help="The server's database.")]
_LONGEST_LABEL = 80


@app.command()
def add(
    db: Db,
    firm: Annotated[str | None, typer.Option(metavar="NAME", help="The one firm that it acts as.")] = None,
    operator: Annotated[
        bool, typer.Option("--operator", help="It acts as any firm, sees all, halts others and changes controls.")
    ] = False,
    label: Annotated[str, typer.Option(help="A reminder of who holds it.")] = "",
    lang: Lang = "",
) -> None:
    """Make a token and print it, this once. Only its hash is stored."""
    from plaza_core.storage.tokens import Tokens

    if (firm is not None) == operator:
        raise PlazaError(texts.FIRM_OR_OPERATOR())
    if len(label) > _LONGEST_LABEL or not label.isprintable():
        raise PlazaError(texts.BAD_LABEL(limit=_LONGEST_LABEL))
    name = None if firm is None else _firm_name(firm)
    with Tokens(db, create=True) as tokens:
        token, secret = tokens.add(firm=name, label=label)
    print(secret)
    Notes(lang)(texts.TOKEN_ADDED(id=token.id, holder=name or texts.AN_OPERATOR()))


def _firm_name(given: str) -> str:
    """As a message would carry it."""
    from plaza_core.parsing import read

    message, faults = read({"msg": "Halt", "firm_name": given})
    if faults or not message.firm_name:
        raise PlazaError(texts.BAD_FIRM_NAME(got=given))
    return str(message.firm_name)


@app.command("list")
def list_tokens(db: Db, as_json: Json = False, lang: Lang = "") -> None:
    """Show every token's id, holder and dates."""
    from plaza_core.storage.tokens import Tokens

    with Tokens(db) as tokens:
        found = tokens.all()
    for line in map(_json_line, found) if as_json else _table(found, language(lang)):
        print(harmless(line))


def _json_line(token: "Token") -> str:
    created, revoked = (moment and moment.isoformat() for moment in (token.created, token.revoked))
    return json.dumps(
        {"id": token.id, "firm": token.firm, "label": token.label, "created": created, "revoked": revoked}
    )


def _table(tokens: list["Token"], lang: Language) -> list[str]:
    rows = [[heading.say(lang) for heading in (texts.ID, texts.HOLDER, texts.CREATED, texts.REVOKED, texts.LABEL)]]
    for token in tokens:
        dates = (f"{moment:%Y-%m-%d %H:%M}" if moment else "—" for moment in (token.created, token.revoked))
        rows.append([token.id, token.firm or f"({texts.AN_OPERATOR.say(lang)})", *dates, token.label])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


@app.command()
def revoke(
    token_id: Annotated[str, typer.Argument(metavar="ID", help="As `plaza token list` shows it.")],
    db: Db,
    lang: Lang = "",
) -> None:
    """End a token for good. Its open streams close."""
    from plaza_core.storage.tokens import Tokens

    with Tokens(db) as tokens:
        if not tokens.revoke(token_id):
            raise PlazaError(texts.NO_SUCH_TOKEN(id=token_id))
    Notes(lang)(texts.TOKEN_REVOKED(id=token_id))
