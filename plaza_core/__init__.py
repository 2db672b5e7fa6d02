"""Plaza Core: what the venue would answer to an order, a quote or a trade report.

The names here are the public ones. They load on first use, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from plaza_core.shadowing import require_our_rules

require_our_rules()

if TYPE_CHECKING:
    from messages_catalog.replies import Reply, Violation
    from plaza_core.engine import Engine
    from plaza_core.errors import PlazaError
    from plaza_core.parsing import InvalidMessage, parse_message
    from plaza_core.reference import load_reference
    from rules.controls.stake import Stake

__all__ = ["Engine", "InvalidMessage", "PlazaError", "Reply", "Stake", "Violation", "load_reference", "parse_message"]

_HOMES = {
    "Engine": "plaza_core.engine",
    "InvalidMessage": "plaza_core.parsing",
    "PlazaError": "plaza_core.errors",
    "Reply": "messages_catalog.replies",
    "Stake": "rules.controls.stake",
    "Violation": "messages_catalog.replies",
    "load_reference": "plaza_core.reference",
    "parse_message": "plaza_core.parsing",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
