"""Which rules emit each code of the Plaza venue, or of our own."""

import importlib
import pkgutil
from collections import defaultdict
from functools import cache

import plaza_core
import rules
from rules.rule import RULES


@cache
def rules_by_code():
    # A rule is registered when its module is imported.
    for package in (rules, plaza_core):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith(("__main__", ".env")):
                importlib.import_module(module.name)
    found = defaultdict(list)
    for name in sorted(RULES):
        for number in RULES[name].emits if RULES[name].venue in ("plaza", "core") else ():
            found[number].append(RULES[name])
    return dict(found)
