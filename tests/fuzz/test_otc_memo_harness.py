import random

from tests.fuzz.otc_memo import check


def test_random_memos_keep_the_fuzzers_invariants():
    rng = random.Random(1)
    problems = {check(rng.choices([*range(128, 142), *b"039 "], k=rng.randrange(12))) for _ in range(20_000)}
    assert problems >= {"", "no_mark", "capacity", "future_date"}
