"""The one error that stops work. A bad message is no error: it gets a refusal."""

from messages_catalog.wording import Phrase, language


class PlazaError(Exception):
    """A file, a database or a setting that cannot be used. The text names the cause."""

    def __init__(self, phrase: Phrase) -> None:
        super().__init__(phrase)
        self._phrase = phrase

    def text(self, lang: str | None = None) -> str:
        return self._phrase.say(language(lang))

    def __str__(self) -> str:
        return self.text("en")


def phrase_of(error: PlazaError) -> Phrase:
    """The cause, not yet worded, for this package's own use."""
    return error._phrase
