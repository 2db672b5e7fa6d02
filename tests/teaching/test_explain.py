import json
from decimal import Decimal, localcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from messages_catalog.codes import VENUES, codes_of
from messages_catalog.statuses import STATUS_BY_NAME, OrderState
from messages_catalog.texts.teaching.rules import DEMANDS
from messages_catalog.wording import LANGUAGES
from plaza_core import PlazaError
from plaza_core.cli.explain import app
from plaza_core.examples import examples_of
from plaza_core.examples.sandbox import engine_after
from plaza_core.examples.scene import Setting
from plaza_core.teaching import lookup, terminal
from plaza_core.teaching.topics.fields import field_names
from plaza_core.teaching.topics.moex_examples import MOEX_EXAMPLES
from plaza_core.teaching.topics.rules import registry
from rules.formulas import round_money, round_price
from tests.teaching.commands import plaza, run_python


def matches(question, lang="en"):
    return json.loads(json.dumps([article.as_dict() for article in lookup.explain(question, lang)]))


def kinds(question):
    return [(match["kind"], match["venue"], match["name"]) for match in matches(question)]


def test_a_status_is_found_by_each_name_and_its_number():
    for name, status in STATUS_BY_NAME.items():
        for question in (name, name.lower(), str(status.value), f"status={status.value}"):
            assert kinds(question)[0] == ("status", "plaza", status.name)


def test_a_status_says_who_acts_what_is_blocked_and_what_time_does():
    (found,) = matches("BAF")
    assert (found["name"], found["number"], found["initiator_sees"]) == ("BAA", 21, "BAA")
    (place,) = found["lifecycles"]
    assert place["acts_next"] == ["creditor"]
    assert place["blocked"] == "what the borrower owes"
    (move,) = place["moves"]
    assert move["message"] == {"msg": "MsgTrade", "msg_action": "A", "status": 21}
    assert (move["to"], move["reply_num"], move["documented"]) == ("COB", 291, True)
    assert [(move["to"], move["documented"]) for move in place["time"]] == [("BAY", False)]
    assert place["refused"]["D"] == 335


def test_a_status_differs_by_lifecycle():
    places = {place["name"]: place for place in matches("NOM")[0]["lifecycles"]}
    assert (places["nbu"]["refused"]["D"], places["pseudo_repo_nbu"]["refused"]["D"]) == (335, 520)
    assert matches("NSI")[0]["lifecycles"] == []
    assert matches("NEW")[0]["lifecycles"][0]["acts_next"] == ["confirmator"]


def test_a_number_shows_every_match_and_a_venue_narrows_it():
    assert {("status", "plaza", "CXL"), ("code", "plaza", "5"), ("code", "spb", "5")} <= set(kinds("5"))
    assert kinds("spb:5") == [("code", "spb", "5")]
    assert kinds("29")[:2] == [("status", "plaza", "NEN"), ("code", "plaza", "29")]
    assert kinds("11167") == [("code", "moex", "11167")]
    assert matches("moex:11167")[0]["rules"][0]["name"] == "moex_price_is_on_the_step"
    assert matches("9001")[0]["rules"][0]["name"] == "order_quantity_is_within_limit"


def test_the_other_venues_tables_and_messages_have_entries():
    assert kinds("SECURITIES.MINSTEP") == [("field", "moex", "MINSTEP")]
    assert kinds("spb:LimitRequest") == [("message", "spb", "LimitRequest")]
    assert {venue for _, venue, _ in kinds("price")} == {"plaza", "moex", "spb"}


def test_every_example_shown_gets_its_code_and_its_mending_is_accepted():
    shown = [matches(f"{venue}:{number}")[-1] for venue in ("plaza", "core") for number in codes_of(venue)]
    assert all(code["example"] or code["never_sent"] for code in shown)
    for code in (code for code in shown if code["example"]):
        example = code["example"]
        own_rule = examples_of(code["number"])[0].own_rule  # a function, which JSON cannot hold
        setting = Setting(
            own_rule=own_rule, **{name: example[name] for name in ("setup", "rows", "controls", "router")}
        )
        assert engine_after(setting).submit(example["message"]).reply_num == code["number"]
        if example["mended"]:
            assert code["mend"] and code["rules"], code["number"]
            assert engine_after(setting, example["remedy"]).submit(example["mended"]).ok


@pytest.mark.parametrize("lang", LANGUAGES)
def test_everything_can_be_printed(lang):
    numbers = [f"{venue}:{number}" for venue in VENUES for number in list(codes_of(venue))[::9]]
    for question in (*STATUS_BY_NAME, *OrderState, *(f"plaza:{name}" for name in field_names()), *numbers, "repo"):
        articles = lookup.explain(question, lang)
        assert articles, question
        text = "\n".join(line for article in articles for line in terminal.lines_of(article, lang))
        assert (lang != "en") <= any("а" <= letter <= "я" for letter in text)


def test_a_mask_names_its_bits_and_what_goes_with_them():
    (one,) = matches("clear=0x400")
    assert ([(bit["name"], bit["dcc"]) for bit in one["bits"]], one["one_scheme"]) == ([("T_N", ["GTS"])], True)
    (many,) = matches("Issue.type=2075")
    assert [bit["name"] for bit in many["bits"]] == ["REESTR", "DCC", "PVD", "CCP"]
    assert (many["unknown_bits"], many["one_scheme"]) == (0x10, False)
    assert matches("DCC|PVD")[0]["value"] == 10
    assert matches("clear=0x10000000")[0]["bits"][0]["dcc"] == []


def test_a_field_judges_a_value():
    assert matches("MsgTrade.repo_action=5")[0]["fits"] is True
    assert matches("MsgTrade.price=1.123456")[0]["fits"] is False
    assert matches("MsgOrder.type")[0]["values"].keys() == {"", "A", "B"}


@pytest.mark.parametrize(
    ("question", "code", "capacity"),
    [
        ("deal 7 OTC-PA-2020/03/02", None, "PA"),
        ("memo=hello", 471, None),
        ("OTC-XY", 472, "XY"),
        ("OTC-PP2020/02/30", 472, "PP"),
        ("OTC-PP2999/01/01", 472, "PP"),
        ("OTC-PP" + "x" * 30, 27, "PP"),
    ],
)
def test_a_memo_is_parsed_and_judged(question, code, capacity):
    (memo,) = matches(question)
    assert (memo["reply_num"], memo["capacity"]) == (code, capacity)
    assert list(terminal.lines_of(lookup.explain(question, "uk")[0], "uk"))


@pytest.mark.parametrize(
    ("question", "result"),
    [
        ("volume price=12.34567 qty=1500", "18518.51"),
        ("volume price=98.50 qty=10 nominal=1000 nkd=41.89", "10268.90"),
        ("volume price=12.5 qty=100 payment_rate=30.4717", "38089.63"),
        ("nkd amount=71.25 start=2025-11-19 end=2026-05-20 date=2026-03-06", "41.89"),
        ("nkd amount=71.25 start=2025-11-19 end=2026-05-20 date=2026-05-20", "0.00"),
        ("nkd basis=30/360 nominal=1000 rate=6 start=2026-01-31 end=2026-07-31 date=2026-03-31", "10.00"),
        ("nkd basis=act/365 nominal=1000 rate=7.3 start=2026-01-01 end=2026-07-01 date=2026-01-11", "2.00"),
        ("new_price price=100 rate=18.25 days=3 repo_action=5", "100.15000"),
        ("new_price price=100 rate=18.25 trade_date=2026-03-03 delivery_date=2026-03-06 repo_action=2", "99.85000"),
        ("step price=271.355 step=0.01", "271.35, 271.36"),
        ("reserve price=1.2345 lot=10 qty=300", "370.50"),
    ],
)
def test_a_formula_is_worked_whatever_the_callers_context(question, result):
    with localcontext(prec=3):
        assert matches(question)[0]["result"] == result


@given(st.decimals("0.00001", 5000, places=5), st.decimals("0.01", 90, places=2), st.integers(1, 360))
def test_the_steps_lead_to_the_result(price, rate, count):
    questions = {
        f"volume price={price:f} qty={count} nominal=1000 nkd={rate} price_rate=30.4717": round_money,
        f"nkd amount={rate} start=2026-01-01 end=2027-01-01 date=2026-02-{count % 28 + 1:02}": round_money,
        f"new_price price={price:f} rate={rate} days={count} repo_action={count % 2 * 4 + 1}": round_price,
    }
    for question, rounded in questions.items():
        *_, exact, last = matches(question)[0]["steps"]
        assert rounded(Decimal(exact["value"].rstrip("…"))) == Decimal(last["value"])


@pytest.mark.parametrize(
    ("question", "named"),
    [
        ("volume price=12,5 qty=1", "price cannot be “12,5”"),
        ("volume price=1", "needs qty"),
        ("volume price=1 qty=1 nkd=2", "needs nominal"),
        ("volume price=1 qty=1 price_rate=0", "price_rate"),
        ("volume price=1 qty=1 qty=2", "at most once"),
        ("volume price=1e999 qty=1", "price cannot"),
        ("nkd amount=1 start=2026-01-01 end=2026-01-01 date=2026-01-01", "date cannot"),
        ("reserve price=1 lot=10 qty=15", "whole number of lots"),
        ("clear=0x1FFFFFFFF", "is no mask"),
        ("x" * 1001, "too long"),
    ],
)
def test_an_unusable_value_is_named(question, named):
    with pytest.raises(PlazaError, match=named):
        lookup.explain(question, "en")


@given(st.sampled_from(["", "spb:", "clear=", "memo=", "dcc=", "at=", "status=", "volume qty=1 price="]), st.text())
def test_no_question_breaks_it_or_reaches_the_terminal_raw(start, text):
    result = CliRunner().invoke(app, ["--", f"{start}{text}\x1b[2J"])
    assert isinstance(result.exception, SystemExit | PlazaError | None)
    assert "\x1b" not in result.output


@pytest.mark.parametrize(
    ("typed", "meant"), [("BAKK", "BAK"), ("voluem", "volume"), ("moex:minstp", "moex:MINSTEP"), ("9030", "9017")]
)
def test_an_unknown_name_gets_the_nearest(typed, meant):
    result = CliRunner().invoke(app, [typed, "--json"])
    assert (result.exit_code, json.loads(result.output)["matches"]) == (1, [])
    assert meant in json.loads(result.output)["nearest"]


def test_the_command_answers_in_the_asked_language_and_marks_what_is_inferred():
    done = plaza("explain", "BAK", "--lang", "ua")
    assert (done.returncode, done.stderr) == (0, "")
    assert all(part in done.stdout for part in ("Чий хід", "BAC ──▶ BAA", "BAC ╌╌▶ BAX"))
    refused = plaza("explain", "volume", "price=x", "qty=1")
    assert (refused.returncode, "Traceback" in refused.stderr) == (2, False)


def test_an_answer_loads_no_heavy_library():
    code = "import sys; from plaza_core.teaching.lookup import explain as e; e('29', 'en'); print(*sys.modules)"
    assert not {"jinja2", "fastapi", "rich", "sqlalchemy", "duckdb"} & set(run_python(code).split())


def test_each_moscow_exchange_code_that_a_rule_emits_has_an_example_that_works():
    emitted = {number for rule in registry("moex").values() if rule.venue == "moex" for number in rule.emits}
    assert emitted == set(MOEX_EXAMPLES)
    for number, example in MOEX_EXAMPLES.items():
        reply, mended = example.run()
        assert ([found.reply_num for found in reply.violations], mended.ok) == ([number], True)
        assert matches(f"moex:{number}")[0]["example"]["message"] == example.message


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("status 21", ("status", "plaza", "BAA")),
        ("code 29", ("code", "plaza", "29")),
        ("status = 21", ("status", "plaza", "BAA")),
        ("статус ВАС", ("status", "plaza", "BAC")),
        ("сов", ("status", "plaza", "COB")),
        ("НКД", ("formula", "plaza", "nkd")),
        ("репо", ("lifecycle", "plaza", "repo")),
        ("обсяг", ("formula", "plaza", "volume")),
        ("T+0", ("lifecycle", "plaza", "t0")),
        ("T+N", ("lifecycle", "plaza", "t_n")),
        ("volume price=1 quantity=2", ("formula", "plaza", "volume")),
    ],
)
def test_a_question_is_understood_as_a_newcomer_types_it(typed, meant):
    assert meant in kinds(typed)
    assert "code" not in typed or {kind for kind, _, _ in kinds(typed)} == {"code"}


@pytest.mark.parametrize(
    ("typed", "meant"), [("status BAKK", "BAK"), ("iceberg", "res_qty"), ("заёмщик", "borrower"), ("overdue", "BAX")]
)
def test_a_word_leads_to_the_names_that_it_describes(typed, meant):
    assert meant in lookup.nearest(typed)


def test_a_memo_in_cyrillic_look_alikes_is_not_passed_as_the_latin_one():
    assert matches("ОТС-РР") == []
    assert matches("memo=ОТС-РР")[0]["reply_num"] == 471


def test_nothing_is_suggested_for_what_resembles_nothing():
    result = CliRunner().invoke(app, ["???", "--lang", "en"])
    assert (result.exit_code, "plaza explain alone" in result.output, lookup.nearest("???")) == (1, True, [])


def test_without_a_question_it_lists_questions_that_have_answers():
    result = CliRunner().invoke(app, ["--json"])
    (overview,) = json.loads(result.output)["matches"]
    assert (result.exit_code, len(overview["questions"])) == (0, 9)
    for kind, questions in overview["questions"].items():
        for question in questions:
            assert kind in {found for found, _, _ in kinds(question)}, question


def test_a_rule_without_its_sentence_is_shown_by_its_name(monkeypatch):
    monkeypatch.delitem(DEMANDS, "volume_follows_the_formula")
    monkeypatch.delitem(DEMANDS, "repurchase_is_due")
    assert matches("302", "ru")[0]["rules"][0]["about"] == "Volume follows the formula."
    assert "Repurchase is due." in str(lookup.explain("BAC", "en")[0].blocks)
