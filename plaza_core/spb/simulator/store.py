"""The simulated venue's data: what each topic holds, and who hears of a change."""

from collections.abc import Callable, Mapping
from typing import Any

from messages_catalog.spb.topics import TOPIC_OF, TOPICS
from messages_catalog.texts import spb as texts
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import decode
from plaza_core.spb.encoder import encode
from plaza_core.spb.frames import Fields, Frame
from plaza_core.spb.tables import Tables, key_of, stamp

SOURCE_ID = 100
TOPIC_IDS = {name: number for number, name in enumerate(TOPICS, 1)}


class Store:
    def __init__(self, clock: Callable[[], int]) -> None:
        self.clock = clock
        self.last_seq = dict.fromkeys(TOPICS, 0)
        self.listener: Callable[[str, Frame], None] = lambda topic, frame: None
        self._logs: dict[str, list[Frame]] = {name: [] for name, topic in TOPICS.items() if topic.logging}
        self._tables: Tables = {msg: {} for msg in TOPIC_OF}

    def publish(self, msg: str, fields: Mapping[str, Any]) -> None:
        """Numbers a row within its topic. A `system_time` that it has is kept."""
        if msg not in TOPIC_OF:
            raise PlazaError(texts.NOT_TOPIC_DATA(msg=repr(msg)))
        topic = TOPIC_OF[msg]
        # By way of the wire, which refuses what does not fit and fills in what was left out.
        (frame,) = decode(encode(msg, fields))
        self.last_seq[topic.name] += 1
        header = frame.fields["topic_header"]
        header.update(topic_id=TOPIC_IDS[topic.name], topic_seq=self.last_seq[topic.name], source_id=SOURCE_ID)
        header["system_time"] = header["system_time"] or self.clock()
        if topic.logging:
            self._logs[topic.name].append(frame)
        else:
            self._tables[msg][key_of(msg, frame.fields)] = frame.fields
        self.listener(topic.name, frame)

    def snapshot(self, name: str, first: int, last: int) -> list[Frame]:
        topic = TOPICS[name]
        if topic.logging:
            return self._logs[name][max(first - 1, 0) : last or None] if first or topic.has_snapshot else []
        frames = [Frame(msg, 0, row) for msg in topic.messages for row in self.rows(msg)]
        return sorted(frames, key=lambda frame: stamp(frame.fields))

    def find(self, msg: str, key: Fields) -> Fields | None:
        return self._tables[msg].get(key_of(msg, key))

    def rows(self, msg: str) -> list[Fields]:
        return list(self._tables[msg].values())

    def is_complete(self, topic: str) -> bool:
        return True
