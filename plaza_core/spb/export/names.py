"""The gateway's names, made to fit the seven characters of a Plaza message."""

import re
from base64 import b64encode
from hashlib import sha256

from messages_catalog.spb.values import EntityType

_FITS = re.compile(r"[A-Za-z0-9]([ -~]{0,5}[!-~])?")
_PREFIXES: dict[int, str] = {
    EntityType.CLIENT: "",
    EntityType.CLIENT_GROUP: "G:",
    EntityType.CLEAR_ACC: "A:",
    EntityType.PRINCIPAL_CLEAR_ACC: "P:",
}


def short_name(name: str) -> str:
    """A symbol or a member's code as an order spells it: itself if it fits, else `~` and six characters of its hash."""
    return name if _FITS.fullmatch(name) else "~" + b64encode(sha256(name.encode()).digest(), b"._").decode()[:6]


def pair_name(entity_id: str, entity_type: int = EntityType.CLIENT) -> str:
    """The `settl_pair` of a client, group or account. Two of different kinds may have one code, hence the prefixes."""
    return short_name(_PREFIXES.get(entity_type, f"{entity_type}:") + entity_id)
