"""The simulation, short. It proves nothing unless it can fail, so some tests break the engine on purpose."""

import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from messages_catalog.messages import MESSAGES
from plaza_core import ledger, resting, settlement
from plaza_core.state import State
from tests.simulation.episode import Tally
from tests.simulation.running import SeedFailed, run_seed, summary, unreached, uses_a_database


def test_every_invariant_holds_and_every_transition_is_reached():
    tally = Tally()
    for seed in range(4, 10):
        run_seed(seed, tally)
    print(summary(tally))
    assert unreached(tally) == []
    assert tally.accepted.keys() == MESSAGES.keys()
    assert tally.accepted.total() > 0.6 * tally.events["messages"]
    assert min(tally.events["retries"], tally.events["failed commits"]) > 100


@pytest.mark.parametrize("seed", [2, 3])
def test_they_hold_on_a_database_through_restarts_and_failed_commits(seed):
    tally = Tally()
    run_seed(seed, tally, 500)
    assert uses_a_database(seed) and tally.events["restarts"] and tally.events["failed commits"]


def a_kopeck_more(transfer):
    return lambda state, source, firm, pair, amount: transfer(state, source, firm, pair, amount + Decimal("0.01"))


@pytest.mark.parametrize(
    ("owner", "name", "broken", "complaint"),
    [
        (ledger, "transfer", a_kopeck_more(ledger.transfer), "its records give"),
        (resting, "release", lambda state, quote: None, "its records give"),
        (settlement, "_due", lambda state, trade, now: None, "overdue|NEI|its records give"),
        (State, "roll_back", lambda state, savepoint: None, "journal|its records give"),
    ],
)
def test_a_broken_engine_is_caught_and_its_seed_named(monkeypatch, owner, name, broken, complaint):
    monkeypatch.setattr(owner, name, broken)
    with pytest.raises(SeedFailed, match=r"python -m tests\.simulation --seed 4 --messages \d+") as failure:
        run_seed(4, Tally())
    with pytest.raises(AssertionError, match=complaint):
        raise failure.value.__cause__


def test_the_command_says_what_it_reached():
    command = [sys.executable, "-m", "tests.simulation", "--messages", "60", "--seed", "5"]
    printed = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=True).stdout
    assert "seeds 5 to 5: every invariant held" in printed
    assert "60 messages" in printed and "transitions reached" in printed and "not reached: " in printed
