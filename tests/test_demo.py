import json

import pytest
from typer.testing import CliRunner

from plaza_core import PlazaError
from plaza_core.cli.demo import app


def test_the_day_has_an_auction_a_report_a_repo_and_refusals():
    done = CliRunner().invoke(app, ["--json"])
    replies = [json.loads(line) for line in done.stdout.splitlines()]
    assert done.exit_code == 0
    assert [reply["reply_num"] for reply in replies] == [213, 213, 225, 266, 302, 290, 291, 290, 291, 354, 291, 291]
    assert replies[-1]["status"] == "COB"


def test_the_story_ends_with_the_balances():
    # 1,000,000 less 8,065 for the shares and 50 of interest.
    assert "991885.00" in CliRunner().invoke(app, ["--lang", "ua"]).stdout


def test_saving_never_overwrites_a_changed_file(tmp_path):
    assert CliRunner().invoke(app, ["--save", str(tmp_path)]).exit_code == 0
    (tmp_path / "day.jsonl").write_text("mine")
    with pytest.raises(PlazaError, match=r"day\.jsonl"):
        CliRunner().invoke(app, ["--save", str(tmp_path)], catch_exceptions=False)
    assert (tmp_path / "day.jsonl").read_text() == "mine"
