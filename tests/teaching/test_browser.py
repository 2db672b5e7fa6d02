"""The guide from disk, in a real browser that is offline."""

import pytest

from messages_catalog.texts.teaching import labels
from messages_catalog.wording import LANGUAGES
from plaza_core.teaching.moves import LIFECYCLES
from tests.browser import browser, page  # noqa: F401

PHONE = {"width": 360, "height": 740}
# Each step of a repo: the button, the reply's code, and the statuses that are lit afterwards.
REPO = (
    ("ALFA N", "290", ["NEI"]),
    ("ALFA A 1", "329", ["NEI"]),
    ("BETA A 1", "291", ["COB", "BAC"]),
    ("ALFA A 2", "354", ["COB", "BAC"]),
    ("time", None, ["COB", "BAC"]),
    ("BETA A 2", "349", ["COB", "BAC"]),
    ("ALFA A 2", "291", ["COB", "BAA"]),
    ("BETA A 2", "291", ["COB", "COB"]),
)
COLLISIONS = """() => [...document.querySelectorAll(".diagram svg")].flatMap((svg) => {
  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const boxes = [...svg.querySelectorAll(".node, .label")].map((item) => [item.textContent.trim(), item.getBBox()]);
  const met = (box, others) => others.filter(([, other]) => meet(box, other)).map(([name]) => name);
  const found = boxes.flatMap(([, box], i) => met(box, boxes.slice(i + 1)));
  for (const text of svg.querySelectorAll("text"))
    if (text.getBBox().width > text.parentNode.querySelector("rect").getBBox().width) found.push(text.innerHTML);
  for (const arrow of svg.querySelectorAll(".arrow"))
    for (let along = arrow.getTotalLength() - 3; along > 3; along -= 15) {
      const { x, y } = arrow.getPointAtLength(along);
      found.push(...met({ x, y, width: 0, height: 0 }, boxes));
    }
  return found;
})"""


@pytest.fixture
def reader(page):  # noqa: F811
    errors = []
    page.on("console", lambda line: line.type in ("error", "warning") and errors.append(line.text))
    yield page
    assert not errors


def tab_to(reader, selector):
    for _ in range(60):
        if reader.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        ahead = "s => document.activeElement.compareDocumentPosition(document.querySelector(s)) & 4"
        reader.keyboard.press("Tab" if reader.evaluate(ahead, selector) else "Shift+Tab")
    pytest.fail(f"the keyboard does not reach {selector}")


def fits_the_screen(reader):
    return reader.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("way", ["mouse", "keyboard", "phone"])
def test_a_repo_is_walked_from_its_report_to_cob(reader, site, lang, way):
    if way == "phone":
        reader.set_viewport_size(PHONE)
    reader.goto((site / lang / "lifecycle-repo.html").as_uri())
    for choice, code, lit in REPO:
        selector = f'[data-choice="{choice}"]'
        if way == "keyboard":
            tab_to(reader, selector)
            reader.keyboard.press("Enter")
        else:
            reader.click(selector)
        assert reader.locator("#reply code").all_inner_texts()[:1] == ([code] if code else [])
        assert reader.locator(".node.lit .name").all_text_contents() == lit
        assert ("MsgTrade" if code else "Tick") in reader.inner_text("#message")
    assert labels.ACCEPTED.say(lang) in reader.inner_text("#reply")
    cells = ["".join(filter(str.isalnum, cell)) for cell in reader.locator("#balances td").all_inner_texts()]
    # The loan has cost ALFA 15 roubles, and its shares are back.
    assert cells[:8] == ["ALFA", "OILG", "5000", "0", "ALFA", "RUR", "99998500", "000"]
    assert fits_the_screen(reader)
    reader.click("#undo")
    assert reader.locator(".node.lit .name").all_text_contents() == ["COB", "BAA"]
    reader.click("#restart")
    assert reader.locator(".node.lit").count() == 0


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_label_meets_another_or_a_line(reader, site, lang):
    for name, lifecycle in LIFECYCLES.items():
        reader.goto((site / lang / f"lifecycle-{name}.html").as_uri())
        assert reader.evaluate(COLLISIONS) == [], name
        assert reader.locator(f'[data-lifecycle="{name}"] .node').count() == len(lifecycle.states)
    reader.evaluate("document.querySelector('.label').append(document.querySelector('.node rect').cloneNode())")
    assert reader.evaluate(COLLISIONS), "the check must see a collision"


def test_inferred_moves_look_different(reader, site):
    reader.goto((site / "en" / "status-BAC.html").as_uri())
    for kind, style in ((".arrow", "strokeDasharray"), (".row", "borderLeftStyle"), (".basis", "borderLeftStyle")):
        read = f"item => getComputedStyle(item).{style}"
        assert len({reader.locator(f"{kind}.{sort}").first.evaluate(read) for sort in ("documented", "inferred")}) == 2


def test_searches_find_by_number_name_and_words(reader, site):
    reader.goto((site / "index.html").as_uri())
    reader.fill("#look-up", "<img src=x onerror=alert(1)>")
    reader.fill("#look-up", "bak")
    reader.press("#look-up", "Enter")
    reader.wait_for_url("**/en/status-BAC.html")
    for name, typed, found in (
        ("codes", "11167", "11167"),
        ("fields", "айсберга", "res_qty"),
        ("rules", "collar", "price_is_within_the_collar"),
    ):
        reader.goto((site / "ru" / f"{name}.html").as_uri())
        reader.fill("#filter", typed)
        shown = reader.locator("details:not([hidden]) summary code").all_inner_texts()
        assert found in shown and len(shown) < 5
    reader.goto((site / "uk" / "codes.html").as_uri() + "#code-plaza-302")
    assert reader.locator("details[open] .marked").all_inner_texts() == ["volume 18518.50", "volume 18518.51"]


def test_every_kind_of_page_fits_a_phone(reader, site):
    reader.set_viewport_size(PHONE)
    for name in ("index", "statuses", "status-ACTIVE", "lifecycle-order", "fields", "rules", "formulas", "departures"):
        reader.goto((site / "ru" / f"{name}.html").as_uri())
        assert fits_the_screen(reader), name
