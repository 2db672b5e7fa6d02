"""The rows of one topic, by message and key."""

from collections.abc import Hashable

from messages_catalog.spb.topics import KEYS
from plaza_core.spb.frames import Fields

Tables = dict[str, dict[Hashable, Fields]]


def key_of(msg: str, fields: Fields) -> Hashable:
    return _frozen([fields[name] for name in KEYS[msg]])


def _frozen(value: Hashable | Fields | list[object]) -> Hashable:
    if isinstance(value, dict):
        return tuple(map(_frozen, value.values()))
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def stamp(fields: Fields) -> tuple[int, int]:
    """A row's number in its topic, and its time."""
    return fields["topic_header"]["topic_seq"], fields["topic_header"]["system_time"]


def is_older(row: Fields, than: Fields) -> bool:
    """A lower number with a later time is no old row: the topic has begun to count again."""
    (number, time), (other_number, other_time) = stamp(row), stamp(than)
    return number < other_number and time <= other_time
