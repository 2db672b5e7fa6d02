"""Whatever the engine has, the reference has words for, and it has words for nothing else."""

import importlib
import pkgutil

import rules
from messages_catalog.enums import Clear
from messages_catalog.statuses import OrderState, Status
from messages_catalog.texts.teaching import fields, formulas, labels, lifecycles
from messages_catalog.texts.teaching.guide import STORIES
from messages_catalog.texts.teaching.rules import DEMANDS
from plaza_core.lifecycles.machine import Effect, Party
from plaza_core.teaching.moves import LIFECYCLES
from plaza_core.teaching.scenes import WALKS
from plaza_core.teaching.topics.fields import MODELS, message_article
from plaza_core.teaching.topics.formulas import FORMULAS
from plaza_core.teaching.topics.rules import registry
from rules.otc_memo import CAPACITIES
from rules.rule import RULES, Stage
from tests.teaching.commands import run_python


def test_every_rule_says_what_it_demands():
    registry()
    for module in pkgutil.walk_packages(rules.__path__, "rules."):
        importlib.import_module(module.name)
    assert set(DEMANDS) == set(RULES), "add the sentence to messages_catalog/texts/teaching/rules.py"


def test_the_registry_loads_every_rule_by_itself():
    loaded = run_python("from plaza_core.teaching.topics.rules import registry; print(*registry())")
    assert set(loaded.split()) == set(DEMANDS)


def test_every_state_party_effect_and_lifecycle_has_its_words():
    states = {state.name for state in (*Status, *OrderState)}
    assert set(lifecycles.STATUSES) == set(lifecycles.STATUS_TITLES) == states
    assert set(lifecycles.PARTIES) == set(lifecycles.PARTY_TITLES) == set(Party)
    assert set(lifecycles.EFFECTS) == set(Effect)
    assert set(lifecycles.LIFECYCLES) == set(lifecycles.LIFECYCLE_TITLES) == set(LIFECYCLES)
    actions = {move.action for lifecycle in LIFECYCLES.values() for move in lifecycle.moves}
    assert {key for key in lifecycles.ACTIONS if " " not in key} == actions
    assert set(labels.STAGES) == set(Stage.__members__)
    assert set(STORIES) == set(WALKS)


def test_every_field_value_bit_and_formula_has_its_words():
    assert set(fields.MESSAGES) == set(MODELS)
    names = {(message, name) for message, model in MODELS.items() for name in model.model_fields}
    assert {key for key in fields.FIELDS if "." not in key} == {name for _, name in names}
    assert {tuple(key.split(".")) for key in fields.FIELDS if "." in key} <= names
    for message in MODELS:
        assert all(all(field["values"].values()) for field in message_article(message, "en").facts["fields"])
    assert {f"Clear.{bit.name}" for bit in Clear} <= set(fields.VALUES)
    assert tuple(fields.CAPACITIES) == CAPACITIES
    assert set(formulas.FORMULAS) == set(FORMULAS)
