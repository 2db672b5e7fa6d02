"""For each Moscow Exchange code that the engine answers with: an order that gets it, and the mended one."""

from typing import Any

from plaza_core.examples.scene import Example, Outcome, Record, Rows

_SHARE = {"SECBOARD": "TQBR", "SECCODE": "OILG", "STATUS": "A", "LOTSIZE": 10, "MINSTEP": "0.01"}
_ORDER = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "OILG", "BUYSELL": "B", "PRICE": "271.35", "QUANTITY": 10}
_BOUNDS = ({"SECBOARD": "TQBR", "SECCODE": "OILG", "PRICEBOUNDDOWN": "250", "PRICEBOUNDUP": "300"},)


class MoexExample(Example):
    """Its `rows` are the whole market, as rows of the exchange's own tables."""

    def run(self) -> Outcome:
        from messages_catalog.moex.schema import NAMESAKES
        from plaza_core.engine import Engine
        from plaza_core.moex import Replica

        replica = Replica()
        for table, rows in self.rows.items():
            for number, row in enumerate(rows, 1):
                replica.apply({"replID": number, "replRev": 1, **row}, stream=NAMESAKES[table][0].stream, table=table)
        engine = Engine(replica.reference(), controls=self.controls)
        return Outcome(engine.check(self.message), engine.check(self.mended or self.message))


def _spoilt(number: int, faults: Record, more: Rows | None = None, **setting: Any) -> Example:
    rows = {"SECURITIES": (_SHARE,), **(more or {})}
    return MoexExample(number=number, message={**_ORDER, **faults}, mended=_ORDER, rows=rows, **setting)


def _with(**columns: object) -> Rows:
    """A second security, beside the one that trades."""
    return {"SECURITIES": (_SHARE, {**_SHARE, **columns})}


MOEX_EXAMPLES = {
    example.number: example
    for example in (
        _spoilt(11129, {"SECCODE": "OLIG"}),
        _spoilt(11133, {"SECCODE": "TELC"}, _with(SECCODE="TELC", STATUS="N")),
        _spoilt(11136, {"SECCODE": "TELC"}, _with(SECCODE="TELC", STATUS="S")),
        _spoilt(
            11139, {"SECBOARD": "SMAL"}, {**_with(SECBOARD="SMAL"), "BOARDS": ({"BOARDID": "SMAL", "STATUS": "S"},)}
        ),
        _spoilt(11143, {"PRICE": "0"}),
        _spoilt(11144, {"QUANTITY": 0}),
        _spoilt(11167, {"PRICE": "271.355"}),
        _spoilt(11579, {"PRICE": "249.99"}, {"DPAUCTIONS": _BOUNDS}),
        _spoilt(11580, {"PRICE": "300.01"}, {"DPAUCTIONS": _BOUNDS}),
        _spoilt(
            11613,
            {"SECCODE": "BOND"},
            _with(SECCODE="BOND", SECTYPE="3"),
            controls={"limits": {"max_order_value": "250000"}},
        ),
    )
}
