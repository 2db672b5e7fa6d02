"""`plaza catalog`. The small manual here is made up; the venue's own is used where it is at hand."""

import os
import subprocess
import sys
from datetime import date
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from messages_catalog.codes import codes_of
from messages_catalog.manual import read_manual
from messages_catalog.overlay import overlay_path, read_overlay, venue_outline
from messages_catalog.replies import Reply, Violation
from plaza_core.cli import catalog
from plaza_core.errors import PlazaError

VOLUME = Violation(302, "volume", Decimal("18518.50"), Decimal("18518.51"), {"currency": "USD"})
OURS = "The volume is 18,518.50, but the terms give 18,518.51 USD"


def entry(number, *texts):
    return f" {{ /* SOME_NAME = {number} */\n" + ",\n".join(f' "{text}"' for text in texts) + " },\n"


MANUAL = (
    entry(302, "Bad sum (%b), 100%% sure", "Плохая сумма (%b)", "Погана сума (%b)")
    + entry(326, "Ours %.7t, yours % #.3t", "Наша %.7t, ваша %.7t", "Наша дата %.7t, ваша %.7t")
    + entry(290, "Deal '%s' no. %d", "Сделка '%s' номер %d", "Угода '%s' номер %d")
)


def plaza(*words):
    return CliRunner().invoke(catalog.app, [*map(str, words), "--lang", "en"], catch_exceptions=False)


@pytest.fixture
def give(tmp_path):
    def give(text, encoding="utf-8"):
        (tmp_path / "manual.txt").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return plaza("import", tmp_path / "manual.txt")

    return give


def test_imported_texts_are_used_until_they_are_reset(give):
    assert VOLUME.text() == OURS
    assert "3 English, 3 Russian, 3 Ukrainian" in give(MANUAL).stdout
    assert VOLUME.text() == "Bad sum (18,518.50), 100% sure"
    assert VOLUME.text("uk") == "Погана сума (18\xa0518,50)"
    assert Reply(True, 290, 12345, "NEW", None, {"issue": "OILC"}).text("ru") == "Сделка 'OILC' номер 12345"
    assert "3 English" in plaza("status").stdout
    assert "removed" in plaza("reset").stdout
    assert VOLUME.text() == OURS
    assert "nothing is imported" in plaza("status").stdout
    assert "nothing is imported" in plaza("reset").stdout


def test_another_process_uses_the_imported_texts(give):
    give(MANUAL)
    program = "from messages_catalog.replies import Violation; print(Violation(302, 'volume', 5).text())"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True, env=os.environ)
    assert done.stdout == "Bad sum (5), 100% sure\n"


def test_slots_are_filled_in_the_venues_order_and_not_in_ours(give):
    give(MANUAL)
    late = Violation(326, "delivery_date", date(2026, 3, 10), date(2026, 3, 6), {"id": 1})
    assert late.text("ru") == "Наша 06.03.2026, ваша 10.03.2026"
    assert late.text("en") == "Ours Mar 6, 2026, yours Mar 10, 2026"
    assert venue_outline(codes_of("plaza")[326], "en") == "Ours ‹expected›, yours ‹got›"


def test_our_text_stays_where_a_value_or_a_code_is_lacking(give):
    give(MANUAL)
    assert Violation(326, "delivery_date", None, date(2026, 3, 6), {"id": 1}).text().startswith("Trade 1 delivers")
    assert Violation(308, "id", 7).text() == "There is no trade with the id 7"


def test_a_value_is_never_read_as_a_slot(give):
    give(entry(160, "Name %s is not %s", "Код %s не %s", "Назва %s не %s"))
    assert Violation(160, "issue_name", "%s%d{x}", "OILC", {"issue_id": 1}).text() == "Name %s%d{x} is not OILC"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_any_usual_encoding_is_read(give, encoding):
    give(MANUAL.replace("\n", "\r\n"), encoding)
    assert VOLUME.text("ru").startswith("Плохая сумма")


def test_a_broken_byte_costs_one_text_and_not_the_files_encoding(give):
    assert "302 (uk)" in give(MANUAL.encode().replace("Погана".encode(), b"\xff")).stderr
    assert VOLUME.text("ru").startswith("Плохая сумма")
    assert VOLUME.text("uk").startswith("Вказано обсяг")


def test_wrapped_lines_curled_quotes_and_escapes_are_tidied(give):
    give(entry(302, "Bad\n   sum \x1b[2J(%b)", "Сумма %b", "Сума %b").replace(' "', " “").replace('"', "”"))
    assert VOLUME.text() == "Bad sum [2J(18,518.50)"


def test_other_slots_and_unknown_codes_are_named_and_skipped(give):
    notes = give(entry(302, "Sum %b of %b", "Сумма %b", "Сума %b") + entry(999, "New", "Новый", "Новий")).stderr
    assert "ours stay: 302 (en)" in notes
    assert "skipped: 999" in notes
    assert VOLUME.text() == OURS


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7\x00\xff\xfe", b'/* A = 302 */ "' * 50_000])
def test_a_file_without_texts_changes_nothing(give, content):
    give(MANUAL)
    with pytest.raises(PlazaError, match=r"manual\.txt holds no reply texts"):
        give(content)
    assert VOLUME.text().startswith("Bad sum")


def test_a_huge_file_is_refused(give):
    with pytest.raises(PlazaError, match="over 16 MB"):
        give(bytes(catalog.MAX_MANUAL_MB * 2**20 + 1))


@pytest.mark.parametrize("content", ["{", "[]", '{"en": {"302": 5}}'])
def test_a_damaged_store_is_reported_and_replies_keep_our_texts(data_folder, content):
    data_folder.mkdir()
    overlay_path().write_text(content)
    with pytest.warns(UserWarning, match="is ignored"):
        assert VOLUME.text() == OURS
    with pytest.raises(PlazaError, match="damaged"):
        plaza("status")


def test_the_venues_manual_lacks_only_its_known_misprints(manual):
    found = read_manual(manual.read_text(encoding="utf-8"))
    assert found.misprinted == [(89, "en"), *((number, "uk") for number in (297, 516, 529, 530, 531, 532))]
    assert (found.unfit, found.missing, found.unknown) == ([], [], [])


def test_every_imported_text_stands_in_the_manual_word_for_word(manual):
    plaza("import", manual)
    printed = " ".join(manual.read_text(encoding="utf-8").split())
    texts = [text for by_code in read_overlay(overlay_path()).values() for text in by_code.values()]
    assert len(texts) == 3 * 342 - 7
    assert all(f'"{text}"' in printed for text in texts)


def test_a_text_that_lost_its_argument_is_used_without_it(manual):
    plaza("import", manual)
    bond = Violation(283, "issueID", 7, None, {"issue": "NEWI"})
    assert "NEWI" in bond.text("en")
    assert bond.text("ru") == read_overlay(overlay_path())["ru"]["283"]
