"""`plaza catalog`: the venue's own reply texts, laid over ours."""

import codecs
import sys
from pathlib import Path
from typing import Annotated

import typer

from messages_catalog.manual import MANUAL_LANGUAGES, Manual, read_manual
from messages_catalog.overlay import Overlay, overlay_path, read_overlay, remove_overlay, save_overlay
from messages_catalog.texts import catalog as texts
from messages_catalog.wording import Language, Phrase, language
from plaza_core.cli.options import Lang
from plaza_core.errors import PlazaError

MAX_MANUAL_MB = 16

app = typer.Typer(no_args_is_help=True)
app.callback(help="Use the exact reply texts of your copy of the venue's manual.")(lambda: None)


def _text_of(file: Path) -> str:
    """The manual is Russian and English, so a text that is not Unicode is Windows-1251."""
    with file.open("rb") as stream:
        content = stream.read(MAX_MANUAL_MB * 2**20 + 1)
    if len(content) > MAX_MANUAL_MB * 2**20:
        raise PlazaError(texts.TOO_LARGE(file=file, limit=MAX_MANUAL_MB))
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_wide else "utf-8")
    except UnicodeDecodeError:
        pass
    # A few broken bytes must not turn a whole UTF-8 file into Windows-1251 gibberish.
    as_unicode = content.decode("utf-16" if is_wide else "utf-8", errors="replace")
    is_mostly_unicode = as_unicode.count("\ufffd") < as_unicode.count("о")
    return as_unicode if is_mostly_unicode else content.decode("cp1251", errors="replace")


def _in_use(overlay: Overlay) -> Phrase:
    return texts.IN_USE(path=overlay_path(), **{lang: len(overlay.get(lang, {})) for lang in MANUAL_LANGUAGES})


def _notes(manual: Manual) -> list[Phrase]:
    def named(found: list[tuple[int, Language]]) -> list[str]:
        return [f"{number} ({lang})" for number, lang in found]

    lists = (
        (texts.MISPRINTED, named(manual.misprinted)),
        (texts.UNFIT, named(manual.unfit)),
        (texts.MISSING, [str(number) for number in manual.missing]),
        (texts.UNKNOWN, [str(number) for number in manual.unknown]),
    )
    return [text(codes=codes) for text, codes in lists if codes]


@app.command("import")
def import_texts(
    file: Annotated[Path, typer.Argument(help="The RTS Plaza Online API manual, saved as plain text.")], lang: Lang = ""
) -> None:
    """Word replies as the manual's list of reply codes does, from now on."""
    manual = read_manual(_text_of(file))
    if not any(manual.texts.values()):
        raise PlazaError(texts.NO_TEXTS(file=file))
    save_overlay(manual.texts)
    for note in _notes(manual):
        print(note.say(language(lang)), file=sys.stderr)
    print(_in_use(manual.texts).say(language(lang)))


@app.command()
def status(lang: Lang = "") -> None:
    """Say whose texts are in use."""
    try:
        overlay = read_overlay(overlay_path())
    except ValueError:
        raise PlazaError(texts.DAMAGED(path=overlay_path())) from None
    print((_in_use(overlay) if overlay else texts.OURS()).say(language(lang)))


@app.command()
def reset(lang: Lang = "") -> None:
    """Forget the imported texts and go back to Plaza Core's own."""
    print((texts.REMOVED if remove_overlay() else texts.OURS).say(language(lang)))
