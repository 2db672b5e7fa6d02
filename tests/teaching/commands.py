import subprocess
import sys


def start(code, *words):
    return subprocess.run([sys.executable, "-c", code, *words], capture_output=True, encoding="utf-8", check=False)


def run_python(code, *words):
    done = start(code, *words)
    assert not done.returncode, done.stderr
    return done.stdout


def plaza(*words):
    return start("from plaza_core.cli import main; main()", *words)
