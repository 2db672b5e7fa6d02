"""How long `plaza explain` takes from start to end, beside a script that only loads the same libraries."""

import os
import resource
import subprocess
import sys
from tempfile import TemporaryDirectory

from tests.benchmarks.figures import Figure

BASELINE = "import babel, pydantic, transitions, typer\nclass Model(pydantic.BaseModel):\n    field: int"
COMMAND = "from plaza_core.cli import main; main()"
QUESTIONS = ("BAK", "29 --lang ru", "302", "11167", "price", "clear=0x400", "volume price=12.5 qty=100", "BAKK")


def _cpu_ms(words, environment):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([sys.executable, "-c", *words], env=environment, capture_output=True, check=False)
    assert done.returncode in (0, 1) and not done.stderr, done.stderr
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def measure(scale=1.0):
    """The least CPU time of a few runs. Both sides have their bytecode cached, as after an installation."""
    runs = {"": [BASELINE]} | {question: [COMMAND, "explain", *question.split()] for question in QUESTIONS}
    with TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        rounds = [
            {name: _cpu_ms(words, environment) for name, words in runs.items()}
            for _ in range(1 + max(round(5 * scale), 1))
        ]
    least = {name: min(times[name] for times in rounds[1:]) for name in runs}
    baseline = "importing Pydantic, transitions, Babel and Typer, and defining one model"
    return [
        Figure(f"plaza explain {question}", least[question], baseline, least[""], "ms", 2) for question in QUESTIONS
    ]
