"""A short way to declare a code with all its texts."""

from dataclasses import dataclass

from messages_catalog.codes import Code, Venue
from messages_catalog.wording import Domain, Phrase, arguments_of


@dataclass(frozen=True, slots=True)
class Declarer:
    """Declares one venue's codes, in the gettext domain of the same name."""

    venue: Venue

    def __call__(
        self,
        number: int,
        english: str,
        *,
        variants: dict[str, str] | None = None,
        mend: str | None = None,
        slots: str | None = None,
        unsent: Phrase | None = None,
    ) -> Code:
        """Without `slots`, the venue's own text takes the arguments of ours, in the same order."""
        declare = Domain(self.venue)
        return Code(
            self.venue,
            number,
            declare(english),
            {name: declare(text) for name, text in (variants or {}).items()},
            mend=declare(mend) if mend else None,
            slots=tuple(arguments_of(english) if slots is None else slots.split()),
            unsent=unsent,
        )


plaza = Declarer("plaza")
core = Declarer("core")
