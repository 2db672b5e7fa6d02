"""The catalogue is whole, is in our own words, and writes values as each language does."""

import re
from datetime import date
from decimal import Context, Decimal, localcontext

import pytest

from messages_catalog.codes import codes_of, core, plaza
from messages_catalog.overlay import count_slots
from messages_catalog.replies import Violation
from messages_catalog.wording import LANGUAGES, arguments_of

ALL_CODES = [*plaza.CODES, *core.CODES]
LONGEST_SHARED_RUN = 4


def texts_of(code):
    return [code.text, *code.variants.values(), *filter(None, [code.mend])]


@pytest.fixture(scope="module")
def printed(manual):
    """§8.5 by code, read line by line: not as the product reads it."""
    lines = manual.read_text(encoding="utf-8").partition("\n8.5. ")[2].splitlines()
    heads = {index: re.search(r"= (\d+) \*/", line) for index, line in enumerate(lines)}
    return {
        int(head[1]): [line.split('"')[1] for line in lines[index + 1 : index + 4]]
        for index, head in heads.items()
        if head
    }


def test_there_are_342_codes_each_declared_once():
    assert len(plaza.CODES) == len(codes_of("plaza")) == 342
    assert len(core.CODES) == len(codes_of("core"))


def test_the_codes_are_the_manuals(printed):
    assert set(codes_of("plaza")) == set(printed)


def test_each_code_names_a_value_for_every_slot_of_the_venues_text(printed):
    assert {code.number: len(code.slots) for code in plaza.CODES} == {
        number: max(map(count_slots, texts)) for number, texts in printed.items()
    }


def _runs(text):
    """Every run of words, and of values between them, that is too long to be chance; or the whole of a short text."""
    words = re.findall(r"\w+", re.sub(r"\{[^}]*\}|% ?[#.\d]*[a-zA-Z]", " _ ", text.lower()))
    size = LONGEST_SHARED_RUN + 1
    runs = {tuple(words[start : start + size]) for start in range(max(1, len(words) - size + 1))}
    return {run for run in runs if run.count("_") < 2}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_text_is_copied_from_the_manual(printed, lang):
    theirs = set().union(*(_runs(text) for texts in printed.values() for text in texts))
    assert not [
        (code.number, run)
        for code in ALL_CODES
        for text in texts_of(code)
        for run in _runs(text.template(lang)) & theirs
    ]


def test_the_check_for_copies_can_fail(printed):
    english = printed[303][0]
    assert _runs("Sorry. " + re.sub(r"%[.\d]*t", "{day:date}", english)) & _runs(english)


@pytest.mark.parametrize(("lang", "foreign"), [("en", "[а-я]"), ("ru", "[іїєґ]"), ("uk", "[ыэъё]")])
def test_each_text_is_in_its_language(lang, foreign):
    for code in ALL_CODES:
        for text in texts_of(code):
            assert not re.search(foreign, text.template(lang).lower()), code.number
            assert lang == "en" or re.search("[а-я]{3}", text.template(lang)), code.number


def test_our_own_refusals_say_whose_they_are():
    for code in core.CODES:
        assert code.number == 0 or code.number > 9000
        for text in (code.text, *code.variants.values()) if code.number else ():
            assert all(text.template(lang).startswith("Plaza Core: ") for lang in LANGUAGES)


def test_advice_takes_no_arguments_and_reasons_can_be_worded():
    for code in ALL_CODES:
        assert not (code.mend and arguments_of(code.mend.english))
        assert not code.unsent or all(code.unsent.say(lang) for lang in LANGUAGES)


def test_a_code_gives_way_only_to_codes_that_are_sent():
    named = {number for code in plaza.CODES if code.unsent for number in code.unsent.arguments.get("codes", ())}
    assert named
    assert not [number for number in named if codes_of("plaza")[number].unsent]


@pytest.mark.parametrize(
    ("lang", "sent", "right"),
    [
        ("en", "123,456,789,012,345,678,901,234.50", "1,234.56789"),
        ("ru", "123 456 789 012 345 678 901 234,50", "1 234,56789"),
        ("uk", "123 456 789 012 345 678 901 234,50", "1 234,56789"),
    ],
)
def test_numbers_follow_the_language_and_lose_no_digit(lang, sent, right):
    got, expected = Decimal("123456789012345678901234.50"), Decimal("1234.56789")
    with localcontext(Context(prec=3)):
        text = Violation(302, "volume", got, expected, {"currency": "USD"}).text(lang).replace("\xa0", " ")
    assert sent in text
    assert right in text


@pytest.mark.parametrize(("lang", "day"), [("en", "Mar 9, 2026"), ("ru", "09.03.2026"), ("uk", "09.03.2026")])
def test_dates_follow_the_language(lang, day):
    assert day in Violation(307, "delivery_date", date(2026, 3, 9), date(2026, 3, 10)).text(lang)
    assert day in Violation(298, "delivery_date", date(2026, 3, 9), date(2026, 3, 10), {"quote_id": 1}).text(lang)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_an_id_is_never_grouped(lang):
    assert "1234567" in Violation(308, "id", 1234567).text(lang)


def test_a_users_braces_stay_text():
    assert "'{firm.__class__}'" in Violation(28, "settl_pair", "{firm.__class__}", None, {"firm": "ALFA"}).text()


def test_an_outline_names_its_arguments():
    assert codes_of("plaza")[308].text.outline("en") == "There is no trade with the id ‹got›"
    assert codes_of("plaza")[308].text.outline("uk") == "Немає угоди з номером ‹got›"
