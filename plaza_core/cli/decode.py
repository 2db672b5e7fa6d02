"""`plaza decode spb FILE`."""

import json
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase, language
from plaza_core.cli.options import Lang
from plaza_core.errors import PlazaError

if TYPE_CHECKING:
    from plaza_core.spb import Frame
    from plaza_core.spb.decoder import Note

app = typer.Typer(no_args_is_help=True)
app.callback(help="Turn a venue's binary frames into JSON Lines.")(lambda: None)
# JSON escapes the first 32 control characters itself; a terminal obeys these too, and some readers split lines at them.
_CONTROLS = {code: f"\\u{code:04x}" for code in (*range(0x7F, 0xA0), 0x2028, 0x2029)}


def noting(lang: str) -> "Note":
    def note(phrase: Phrase) -> None:
        print(phrase.say(language(lang)), file=sys.stderr, flush=True)

    return note


def frames_of(file: str, note: "Note") -> Iterator["Frame"]:
    """A file's frames, with the file's name in every note and error."""
    from plaza_core.spb import FrameError, decode

    with open(sys.stdin.fileno() if file == "-" else file, "rb", closefd=file != "-") as stream:
        try:
            yield from decode(stream, note=lambda phrase: note(texts.IN_FILE(file=file, cause=phrase)))
        except FrameError as error:
            raise PlazaError(texts.IN_FILE(file=file, cause=error.phrase)) from None


@app.command()
def spb(
    file: Annotated[str, typer.Argument(metavar="FILE", help="Frames of the SPB risk gateway; - is standard input.")],
    hide_passwords: Annotated[bool, typer.Option("--hide-passwords", help="Print *** for a password.")] = False,
    as_json: Annotated[bool, typer.Option("--json", hidden=True)] = True,  # taken, as everywhere, but implied
    lang: Lang = "",
) -> None:
    """Print each frame of the SPB risk gateway as a line of JSON."""
    note, output = noting(lang), sys.stdout.buffer
    as_line = json.JSONEncoder(ensure_ascii=False, default=lambda number: format(number, "f")).encode
    warned = False
    try:
        for frame in frames_of(file, note):
            fields = (frame.without_password() if hide_passwords else frame).fields
            if fields.get("password") and not (hide_passwords or warned):
                note(texts.SHOWS_PASSWORD())
                warned = True
            line = as_line({"msg": frame.msg, "msgid": frame.msgid, "seq": frame.seq, "fields": fields})
            output.write((line if line.isprintable() else line.translate(_CONTROLS)).encode() + b"\n")
            if file == "-":
                output.flush()
    finally:
        output.flush()
