"""The SPB Exchange's risk gateway: its codec, a session without I/O, an asyncio client, a replica and a simulator."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plaza_core.spb.client import Client
    from plaza_core.spb.decoder import Decoder, decode
    from plaza_core.spb.encoder import encode
    from plaza_core.spb.export.names import pair_name, short_name
    from plaza_core.spb.frames import Frame, FrameError
    from plaza_core.spb.replica import Replica
    from plaza_core.spb.session import Session
    from plaza_core.spb.simulator.server import Simulator

__all__ = [
    "Client", "Decoder", "Frame", "FrameError", "Replica", "Session", "Simulator",
    "decode", "encode", "pair_name", "short_name",
]  # fmt: skip

# Imported on first use, so that decoding a file pays for neither asyncio nor the session.
_HOMES = {
    "Client": "client",
    "Decoder": "decoder",
    "Frame": "frames",
    "FrameError": "frames",
    "Replica": "replica",
    "Session": "session",
    "Simulator": "simulator.server",
    "decode": "decoder",
    "encode": "encoder",
    "pair_name": "export.names",
    "short_name": "export.names",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
