"""An example is plain data, built from a scene: a message, and all that must be in place before it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from messages_catalog.replies import Reply

Record = Mapping[str, Any]
Rows = Mapping[str, tuple[Record, ...]]


class Outcome(NamedTuple):
    reply: Reply
    mended: Reply | None


@dataclass(frozen=True, kw_only=True)
class Setting:
    """The engine and its state when a message arrives."""

    setup: tuple[Record, ...] = ()
    """Sent first, and all accepted."""
    rows: Rows = field(default_factory=dict)
    """Added to the tables of the sandbox market."""
    controls: Mapping[str, Any] | None = None
    router: bool = False
    own_rule: Callable[[Any], Any] | None = None


@dataclass(frozen=True, kw_only=True)
class Example(Setting):
    """`message` gets the code `number`. If that is a refusal, `mended` is accepted in its place, after `remedy`."""

    number: int
    message: Record
    mended: Record | None = None
    remedy: tuple[Record, ...] = ()

    @property
    def changes(self) -> dict[str, tuple[Any, Any]]:
        """Each field that the mending changes, before and after. None is a field left out."""
        sent, mended = self.message, self.mended or self.message
        pairs = {name: (sent.get(name), mended.get(name)) for name in (*sent, *mended)}
        return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}

    def run(self) -> Outcome:
        """Each of the two messages meets an engine of its own, since an engine's time never goes back."""
        from plaza_core.examples.sandbox import engine_after

        mended = None if self.mended is None else engine_after(self, self.remedy).submit(self.mended)
        return Outcome(engine_after(self).submit(self.message), mended)


@dataclass(frozen=True)
class Scene(Setting):
    message: Record

    def but(self, **changes: Any) -> "Scene":
        """With other values in some fields. None leaves a field out."""
        fields = {**self.message, **changes}
        return replace(self, message={name: value for name, value in fields.items() if value is not None})

    def after(self, *earlier: "Scene") -> "Scene":
        """With these scenes played first, in place of what came before."""
        steps = tuple(record for scene in earlier for record in (*scene.setup, scene.message))
        return replace(self, setup=steps)

    def then(self, **changes: Any) -> "Scene":
        """The next step: this message has been accepted, and now comes again with some fields changed."""
        return self.but(**changes).after(self)

    def using(self, **setting: Any) -> "Scene":
        return replace(self, **setting)

    def accepted(self, number: int) -> Example:
        return Example(number=number, **vars(self))

    def spoilt(self, number: int, /, **faults: Any) -> Example:
        """The scene's message is good, and these values get it refused."""
        return replace(self.but(**faults).accepted(number), mended=self.message)

    def refused(self, number: int, /, *remedy: "Scene", **mends: Any) -> Example:
        """The scene's message is refused; these steps, or these values, get it accepted."""
        steps = tuple(scene.message for scene in remedy)
        return replace(self.accepted(number), mended=self.but(**mends).message, remedy=steps)
