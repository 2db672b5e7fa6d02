"""Runs the benchmarks, each in a process of its own, and prints one Markdown table of their ratios."""

import argparse
import multiprocessing
import pkgutil
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path

AREAS = [
    module.name
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if "\ndef measure(" in Path(__file__).with_name(f"{module.name}.py").read_text(encoding="utf-8")
]


def run(area, scale):
    return import_module(f"tests.benchmarks.{area}").measure(scale)


def amount(value, unit):
    return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("areas", nargs="*", help=f"of {', '.join(AREAS)}; the default is all")
    parser.add_argument("--scale", type=float, default=1.0, help="a share of the stated sizes, for a quick look")
    options = parser.parse_args()
    if unknown := set(options.areas) - set(AREAS):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    print("| Work | Ours | Baseline | Ratio | Target |\n|---|--:|---|--:|---|")
    for area in options.areas or AREAS:
        print(f"{area}...", file=sys.stderr)
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as process:
            figures = process.submit(run, area, options.scale).result()
        for figure in figures:
            verdict = "" if figure.target is None else f"{figure.target:g}"
            verdict += ", missed" if verdict and figure.ratio > figure.target else ""
            baseline = f"{amount(figure.baseline, figure.unit)} ({figure.baseline_name})"
            cells = (figure.work, amount(figure.ours, figure.unit), baseline, f"{figure.ratio:.2f}", verdict)
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
