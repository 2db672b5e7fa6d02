import re
from pathlib import Path

import pytest

from messages_catalog.statuses import Status
from plaza_core import PlazaError
from plaza_core.examples.sandbox import engine_after
from plaza_core.examples.scene import Setting
from plaza_core.lifecycles.trades import TRADE_LIFECYCLES
from plaza_core.teaching import moves, recording
from plaza_core.teaching import site as pages
from plaza_core.teaching.scenes import WALKS


def test_every_link_leads_to_a_file_and_a_place_in_it(site):
    texts = {path: path.read_text(encoding="utf-8") for path in (*site.rglob("*.html"), *site.rglob("names.js"))}
    ids = {path: set(re.findall(r' id="([^"]+)"', text)) for path, text in texts.items()}
    for path, text in texts.items():
        pattern = r'"([\w-]+\.html[^"]*)"' if path.suffix == ".js" else r'(?:href|src)="(?!data:)([^"]+)"'
        for link in set(re.findall(pattern, text)):
            name, _, place = link.partition("#")
            target = (path.parent / name).resolve() if name else path
            assert target.is_file(), (path.name, link)
            assert not place or place in ids[target], (path.name, link)
    assert all((site / lang / f"status-{status.name}.html") in texts for status in Status for lang in ("ru", "uk"))


@pytest.mark.parametrize("name", WALKS)
def test_each_recorded_step_is_what_the_engine_does(name):
    positions = recording.record(name)
    for position in positions:
        for choice in position.choices:
            engine, then = engine_after(Setting(setup=position.sent)), positions[choice.then]
            assert engine.submit(choice.message).as_dict() == choice.reply.as_dict()
            assert (list(engine.table("Trade")), list(engine.table("Asset"))) == (then.trades, then.balances)


def test_the_walks_reach_every_status_of_every_trade_lifecycle():
    reached = {
        (row["lifecycle"], row["status"]) for name in WALKS for at in recording.record(name) for row in at.trades
    }
    assert reached == {(name, state) for name, lifecycle in TRADE_LIFECYCLES.items() for state in lifecycle.states}


def test_what_a_status_page_says_is_blocked_and_refused_is_so():
    for position in (position for name in WALKS for position in recording.record(name)):
        for trade in position.trades:
            lifecycle = TRADE_LIFECYCLES[trade["lifecycle"]]
            blocked = trade["init_blocked"] or trade["conf_blocked"]
            assert blocked == bool(moves.blocked_party(lifecycle, trade["status"]))
            refused = moves.refused_actions(lifecycle, trade["status"])
            for choice in position.choices:
                if choice.message.get("id") == trade["id"] and choice.message["msg_action"] in refused:
                    assert choice.reply.reply_num == refused[choice.message["msg_action"]]


def test_a_users_file_is_not_written_over(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(PlazaError, match="nothing was written"):
        pages.write_guide(tmp_path, "en")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("index.html", "mine")]


def test_an_earlier_guide_is_written_over_in_the_asked_language(tmp_path, monkeypatch):
    files = pages.files
    monkeypatch.setattr(pages, "files", lambda front: {"index.html": files(front)["index.html"]})
    pages.write_guide(tmp_path / "new", "en")
    assert '<html lang="uk">' in Path(pages.write_guide(tmp_path / "new", "uk")).read_text(encoding="utf-8")
