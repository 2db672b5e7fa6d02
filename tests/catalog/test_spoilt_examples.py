"""Whatever is changed in a good message, it gets an answer, and each violation has the values that its text needs."""

import random
from collections import defaultdict

from messages_catalog.wording import LANGUAGES
from plaza_core.examples import all_examples
from plaza_core.examples.sandbox import engine_after

EXAMPLES = [example for example in all_examples() if example.number != 9017]  # its 100,000 matches take too long
TRIES = 25


def _values_seen():
    """By message and field: what the examples send there, good or bad, and some values of no type."""
    seen = defaultdict(lambda: defaultdict(lambda: [None, "?", 0]))
    for example in EXAMPLES:
        for name, value in example.message.items():
            values = seen[(example.mended or example.message)["msg"]][name]
            if value not in values:
                values.append(value)
    return seen


def test_every_answer_can_be_worded():
    chance, seen, codes = random.Random(85), _values_seen(), set()
    for example in EXAMPLES:
        engine, good = engine_after(example), example.mended or example.message
        values = seen[good["msg"]]
        for _ in range(TRIES):
            names = chance.sample(sorted(values), chance.choice([1, 1, 2]))
            reply = engine.check({**good, **{name: chance.choice(values[name]) for name in names}})
            assert reply.as_dict(chance.choice(LANGUAGES))["msg"]
            codes.update(found.reply_num for found in reply.violations)
    assert len(codes) > 100
