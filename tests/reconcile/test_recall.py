"""What is remembered of earlier rows gives the very rows that the reader gives."""

from plaza_core.files.trades import TradeFile
from plaza_core.reconcile.recall import Recall
from tests.reconcile.helpers import SHARE, write
from tests.reconcile.test_sieve import FAULTS, MORE


def test_recalled_rows_are_the_readers(tmp_path, monkeypatch):
    plain = SHARE | MORE | {"memo": "", "leg": "1"}
    sparse = [
        plain | dict.fromkeys(("price", "qty", "volume", "status"), ""),
        dict.fromkeys(plain, "") | {"id": "Total", "qty": "200"},
        dict.fromkeys(plain, "") | {"qty": "200"},
        dict.fromkeys(plain, ""),
    ]
    rows = [list(row.values()) for row in (*(plain | fault for fault in FAULTS), *sparse)] * 2
    path = write(tmp_path / "trades.csv", [plain] * 3)
    with TradeFile(path) as file:
        expected = [file.convert(line, cells) for line, cells in enumerate(rows, 5)]
        recall, asked, convert = Recall(file), [], file.convert
        monkeypatch.setattr(file, "convert", lambda line, cells: asked.append(line) or convert(line, cells))
        assert [recall.convert(line, cells) for line, cells in enumerate(rows, 5)] == expected
    assert len(asked) < len(rows) / 2
