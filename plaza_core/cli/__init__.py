"""The `plaza` command. Only the module of the command that was asked for is imported."""

import os
import sys
from importlib import import_module

import typer

from messages_catalog.wording import find_language
from plaza_core.errors import PlazaError

# Each is a module of this package that has a Typer `app`, with one command or a group of them.
COMMANDS = (
    *("demo", "check", "run", "audit", "reconcile", "explain", "guide"),
    *("serve", "token", "history", "verify", "decode", "spb", "catalog"),
)
COULD_NOT_RUN = 2


def build(names: tuple[str, ...] = COMMANDS) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback(help="What the RTS Plaza venue would answer, and why.")(lambda: None)
    for name in names:
        found: typer.Typer = import_module(f"{__name__}.{name}").app
        if found.registered_callback or len(found.registered_commands) > 1:
            app.add_typer(found, name=name)
        else:
            found.registered_commands[0].name = name
            app.registered_commands.extend(found.registered_commands)
    return app


def _asked_language(words: list[str]) -> str | None:
    words = [part for word in words for part in (word.split("=", 1) if word.startswith("--lang=") else [word])]
    return find_language(words[words.index("--lang") + 1]) if "--lang" in words[:-1] else None


def main() -> None:
    words = sys.argv[1:]
    try:
        build((words[0],) if words and words[0] in COMMANDS else COMMANDS)(prog_name="plaza")
    except PlazaError as error:
        from plaza_core.cli.printing import harmless

        for line in f"plaza: {error.text(_asked_language(words))}".split("\n"):
            print(harmless(line), file=sys.stderr)
        sys.exit(COULD_NOT_RUN)
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(COULD_NOT_RUN)
    except OSError as error:
        print(f"plaza: {error.filename or ''}: {error.strerror or error}", file=sys.stderr)
        sys.exit(COULD_NOT_RUN)
