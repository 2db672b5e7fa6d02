"""Plaza II files for tests."""

import csv
import json
from decimal import Decimal

from messages_catalog.moex.schema import STREAMS

INFO, FIGURES, TAPE = "MCXSPOT_INFO_REPL", "MCXSPOT_MDCOMMON_REPL", "MCXSPOT_MDTRADE_REPL"
FX_INFO, FX_TAPE = "MCXCC_INFO_REPL", "MCXCC_MDTRADE_REPL"

SBER = {"SECBOARD": "TQBR", "SECCODE": "SBER", "STATUS": "A", "LOTSIZE": 10, "MINSTEP": "0.01", "CURRENCYID": "SUR"}
# 35.40 x 9 / 182 = 1.75 on 16 February.
OFZ = {
    "SECBOARD": "TQOB",
    "SECCODE": "SU00001",
    "STATUS": "A",
    "LOTSIZE": 1,
    "MINSTEP": "0.001",
    "SECTYPE": "3",
    "FACEVALUE": "1000",
    "FACEUNIT": "SUR",
    "CURRENCYID": "SUR",
    "ACCRUEDINT": "1.75",
    "COUPONVALUE": "35.40",
    "COUPONPERIOD": 182,
    "NEXTCOUPON": "2024-08-07",
}


def line(stream, table, row_id, revision, action=0, **cells):
    return {"stream": stream, "table": table, "replID": row_id, "replRev": revision, "replAct": action, **cells}


def write_lines(path, records):
    path.write_text("".join(f"{json.dumps(record, default=str)}\n" for record in records))
    return path


def write_dump(path, rows, *, delimiter=",", encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(path, "w", newline="", encoding=encoding) as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(rows)
    return path


def iss_block(path, name):
    block = json.loads(path.read_text(encoding="utf-8"), parse_float=Decimal)[name]
    return [dict(zip(block["columns"], row, strict=True)) for row in block["data"]]


def as_plaza_rows(iss_rows, stream, table):
    """The cells of ISS rows that a Plaza II table has too."""
    renamed = {"SECID": "SECCODE", "BOARDID": "SECBOARD"}
    rows = ({renamed.get(name, name): cell for name, cell in row.items()} for row in iss_rows)
    return [{name: cell for name, cell in row.items() if name in STREAMS[stream][table].columns} for row in rows]
