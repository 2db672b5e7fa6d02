"""Decoding SPB frames, beside a bare `struct.unpack` of the same fields into dicts."""

import random
import struct
import time
import tracemalloc
from collections import deque
from io import BytesIO

from messages_catalog.spb import MESSAGES
from messages_catalog.spb.layout import Layout
from plaza_core.spb import decode, encode
from tests.benchmarks.figures import Figure
from tests.spb.samples import FRAMES, random_value

_HEADER = struct.Struct("<hhq")


def _names(kind, path):
    """A name for each value that `struct` gives."""
    if not isinstance(kind, Layout):
        return [path, f"{path}.places"] if kind.kind == "decn" else [path]
    return [
        name
        for field in kind.fields
        for name in (
            [f"{field.name}_offset", f"{field.name}_count"]
            if field.repeats
            else _names(field.type, f"{path}.{field.name}")
        )
    ]


def _plan(kind):
    groups = [
        (field.name, offset, f"{field.name}_offset", f"{field.name}_count", field.type.size, _plan(field.type))
        for offset, field in (kind.placed() if isinstance(kind, Layout) else ())
        if field.repeats
    ]
    return struct.Struct(f"<{kind.format}").unpack_from, _names(kind, ""), groups


def _bare_fields(data, at, plan):
    """No check, no decimal, no text and no nesting of components."""
    unpack, names, groups = plan
    fields = dict(zip(names, unpack(data, at)))  # noqa: B905 (a keyword would slow the baseline)
    for name, pointer, offset, count, size, entry in groups:
        start = at + pointer + fields[offset]
        fields[name] = [_bare_fields(data, start + index * size, entry) for index in range(fields[count])]
    return fields


_PLANS = {layout.msgid: _plan(layout) for layout in MESSAGES.values()}


def _bare(data):
    at = 0
    while at < len(data):
        size, msgid, _ = _HEADER.unpack_from(data, at)
        yield _bare_fields(data, at + 12, _PLANS[msgid])
        at += 12 + size


def _seconds(decoder, data):
    start = time.process_time()
    deque(decoder(data), maxlen=0)
    return time.process_time() - start


def _best_of_both(first, second):
    """In turns, so that both meet the same noise."""
    return map(min, zip(*[(_seconds(*first), _seconds(*second)) for _ in range(5)], strict=True))


def _peak_kb(data):
    stream = BytesIO(data)
    tracemalloc.start()
    deque(decode(stream), maxlen=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1024


def _many(msg):
    rng = random.Random(1)
    return b"".join(encode(msg, random_value(MESSAGES[msg], rng)) for _ in range(41))


def measure(scale: float = 1.0) -> list[Figure]:
    repeats = max(20, round(500 * scale))
    figures = []
    for name, block in ("all 41 messages", FRAMES), *((msg, _many(msg)) for msg in ("Trade", "FundsUpdate")):
        ours, bare = _best_of_both((decode, block * repeats), (_bare, block * repeats))
        figures.append(
            Figure(f"Decode {41 * repeats:,} SPB frames: {name}", ours, "struct.unpack into dicts", bare, "s", 5)
        )
    small = FRAMES * max(40, repeats // 5)
    large, base = _best_of_both((decode, small * 10), (decode, small))
    return [
        *figures,
        Figure("Decode ten times the SPB frames: time", large, "a tenth of them", base, "s", 12),
        Figure(
            "Decode ten times the SPB frames: memory",
            _peak_kb(small * 10),
            "a tenth of them",
            _peak_kb(small),
            "KB",
            1.2,
        ),
    ]
