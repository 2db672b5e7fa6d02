"""Runs an example on the packaged market."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from messages_catalog.tables import TABLES
from plaza_core.engine import Engine
from plaza_core.examples.scene import Record, Rows, Setting
from plaza_core.reference import load_reference
from rules.controls.own import OWN_CODES
from rules.reference import Reference


@cache
def _packaged_market() -> Reference:
    return load_reference(Path(__file__).with_name("files") / "market")


def _market_with(rows: Rows) -> Reference:
    packaged = _packaged_market().rows
    return Reference(
        {name: [*packaged[name], *map(model.model_validate, rows.get(name, ()))] for name, model in TABLES.items()}
    )


def engine_after(setting: Setting, more: Iterable[Record] = ()) -> Engine:
    """A new engine that has accepted the set-up, and then `more`."""
    engine = Engine(_market_with(setting.rows), controls=setting.controls, router=setting.router)
    if setting.own_rule:
        engine.add_rule(setting.own_rule, code=OWN_CODES[0], texts={"en": setting.own_rule.__name__})
    for record in (*setting.setup, *more):
        reply = engine.submit(record)
        if not reply.ok:
            raise RuntimeError(f"an example's set-up is refused: {reply.text()}")
    return engine
