"""A rule that a user adds: a plain function, with a code and texts of its own."""

from collections.abc import Callable, Mapping

from messages_catalog.replies import Violation
from messages_catalog.wording import arguments_of, language
from rules.controls.stake import Stake
from rules.fields import shown
from rules.rule import Check, Stage, Verdict, rule

OWN_CODES = range(9500, 10000)
_ARGUMENTS = ("firm_name", "issue_name", "price", "qty", "value", "currency")


@rule("Plaza Core", Stage.CONTROLS, emits=(9016,), documented=False)
def own_rule_gives_an_answer(passes: Callable[[Stake], bool], stake: Stake) -> bool | Violation:
    """A rule that fails, or forgets to answer, refuses the order."""
    try:
        answer = passes(stake)
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
    else:
        if isinstance(answer, bool):
            return answer
        cause = f"returned {answer!r}"
    return Violation(9016, None, shown(cause), None, {"name": _name(passes)})


def _name(function: object) -> str:
    return getattr(function, "__name__", type(function).__name__)


def own_rule(passes: Callable[[Stake], bool], code: int, texts: Mapping[str, str]) -> Check:
    if code not in OWN_CODES:
        raise ValueError(f"a rule's code must be from {OWN_CODES[0]} to {OWN_CODES[-1]}, not {code!r}")
    by_language: dict[str, str] = {language(name): text for name, text in texts.items()}
    if "en" not in by_language:
        raise ValueError("a rule needs a text in English ('en')")
    for name, kind in (item for text in by_language.values() for item in arguments_of(text).items()):
        if name not in _ARGUMENTS or kind not in ("text", "number"):
            raise ValueError(f"a rule's text may hold {', '.join(_ARGUMENTS)} in braces, not {name}:{kind}")

    def check(stake: Stake) -> Verdict:
        answer = own_rule_gives_an_answer(passes, stake)
        if isinstance(answer, Violation):
            return answer
        if answer:
            return None
        details = {name: 0 if getattr(stake, name) is None else getattr(stake, name) for name in _ARGUMENTS}
        return Violation(code, details=details, texts=by_language)

    check.__name__ = f"own:{_name(passes)}"
    return check
