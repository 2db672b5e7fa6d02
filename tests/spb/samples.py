"""Frames for tests: the given ones, random ones, and ones with chosen bytes changed."""

import json
import struct
from decimal import Decimal
from pathlib import Path

from messages_catalog.spb.layout import Layout

CASES = Path(__file__).parents[1] / "cases" / "spb"
FRAMES = (CASES / "frames.bin").read_bytes()
DECODED = json.loads((CASES / "decoded.json").read_text(encoding="utf-8"))
HEADER_SIZE = 12


def as_json(frame):
    fields = json.loads(json.dumps(frame.fields, default=lambda number: format(number, "f")))
    return {"msg": frame.msg, "msgid": frame.msgid, "seq": frame.seq, "fields": fields}


def patched(frame, offset, form, *values):
    """`offset` is as the document counts it, from the end of the header."""
    data = bytearray(frame)
    struct.pack_into(f"<{form}", data, HEADER_SIZE + offset, *values)
    return bytes(data)


def resized(frame, size=None):
    return struct.pack("<h", len(frame) - HEADER_SIZE if size is None else size) + frame[2:]


def unknown_frame(seq=0, body=b"abc"):
    return struct.pack("<hhq", len(body), 9999, seq) + body


def random_value(kind, rng):
    """Any value of the type, often one at its edge."""
    if isinstance(kind, Layout):
        return {
            field.name: [random_value(field.type, rng) for _ in range(rng.randrange(4))]
            if field.repeats
            else random_value(field.type, rng)
            for field in kind.fields
        }
    if kind.kind in ("ascii", "char"):
        letters = "aZ09 ._-\n" + "ЖяЇ€𝄞" * (kind.kind == "char")
        text = "".join(rng.choices(letters, k=rng.choice((0, rng.randint(0, kind.limit), kind.limit))))
        return text.encode()[: kind.limit].decode(errors="ignore")
    bound = 1 << min(kind.size, 8) * 8 - 1
    number = rng.choice((0, 1, -1, -bound, bound - 1, rng.randrange(-bound, bound), rng.randrange(-bound, bound)))
    if kind.kind == "int":
        return number
    return Decimal(f"{number}e-{kind.limit if kind.kind == 'dec' else rng.randint(0, kind.limit)}")
