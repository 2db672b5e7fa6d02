"""Words for the gateway's error numbers, those that the catalogue lacks included."""

from dataclasses import replace

from messages_catalog.codes import codes_of
from messages_catalog.replies import Violation
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase

_ASTS = range(11000, 12000)
"""Errors of the Moscow Exchange's trading system are passed on with 11000 added."""


def explain_code(number: int) -> Phrase:
    if code := codes_of("spb").get(number):
        return code.text()
    return texts.ASTS_CODE(number=number - _ASTS.start) if number in _ASTS else texts.UNKNOWN_CODE(number=number)


def explain_rejection(number: int, words: str) -> Phrase:
    """With the gateway's own words, quoted so that no control character reaches a terminal or a log."""
    return texts.WITH_WORDS(cause=explain_code(number), words=repr(words)) if words else explain_code(number)


def worded(violation: Violation, phrase: Phrase) -> Violation:
    """A violation that says more than its code's bare text."""
    return replace(violation, venue="spb", texts={"en": "{phrase}"}, details={"phrase": phrase})
