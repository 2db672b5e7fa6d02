"""Which addresses the client may connect to."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from messages_catalog.spb.values import GatewayType
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.frames import Fields

_ADDRESS = re.compile(r"(?:\[([0-9A-Fa-f:.]+)\]|((?:[\w-]{1,63}\.)*[\w-]{1,63}\.?)):([0-9]{1,5})", re.ASCII)


class Address(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _read(text: str) -> Address | None:
    parts = _ADDRESS.fullmatch(text.strip())
    return Address((parts[1] or parts[2]).lower(), int(parts[3])) if parts and 0 < int(parts[3]) <= 0xFFFF else None


def parse_address(text: str) -> Address:
    address = _read(text)
    if address is None:
        raise PlazaError(texts.BAD_ADDRESS(got=repr(text)))
    return address


def usable_gateways(offered: Iterable[Fields], trusted: Collection[str]) -> list[Address]:
    """The offered risk gateways that the user named, as a host or as HOST:PORT. Backups come last.

    The password is sent to whichever is chosen, so an answer from the network alone must never choose the host.
    """
    risk = [entry for entry in offered if entry["type"] & GatewayType.RISK_MANAGEMENT]
    if not risk:
        raise PlazaError(texts.NO_GATEWAY())
    risk.sort(key=lambda entry: entry["type"] & GatewayType.BACKUP)
    addresses = filter(None, (_read(entry["address"]) for entry in risk))
    usable = [address for address in addresses if address.host in trusted or str(address) in trusted]
    if not usable:
        raise PlazaError(texts.FOREIGN_GATEWAY(got=[repr(entry["address"]) for entry in risk]))
    return list(dict.fromkeys(usable))
