"""Whose view their file takes. The counterparty buys what we sell, and has its own names for the statuses."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from messages_catalog.statuses import find_status
from plaza_core.reconcile.fields import NAMES, SIDES, SWAPPED_NAMES
from plaza_core.reconcile.settings import fold
from rules.causes.terms import REPO_ACTIONS

Values = Mapping[str, Any]
# With nothing else to go by, fewer opposite sides than this are breaks, not a point of view.
FEWEST_OPPOSITE = 3
LEAST_SHARE_IN_FIVE = 4


class Vote(NamedTuple):
    """What one pair of rows says of the view."""

    opposite: bool
    same_names: bool
    crossed_names: bool
    mirrored_status: bool


class View(NamedTuple):
    by_names: bool = True
    """A row that names the two firms the other way round is the other firm's view, whatever the rest are."""
    mirrored: bool = False
    despite_names: bool = False
    """Also where both rows name the firms in the same order."""

    @property
    def names_turn(self) -> bool:
        return self.mirrored and not self.despite_names

    def turns(self, ours: Values, theirs: Values) -> tuple[bool, bool]:
        """Whether their row's sides, and its names, must be turned round to be seen as we see them."""
        if _same_names(ours, theirs):
            return self.despite_names, False
        turned = self.mirrored or (self.by_names and _crossed_names(ours, theirs))
        return turned, turned


def turned(values: Values, *, names: bool) -> dict[str, Any]:
    seen = {SWAPPED_NAMES.get(name, name) if names else name: value for name, value in values.items()}
    seen.update({name: values[name].opposite for name in SIDES if name in values})
    if action := REPO_ACTIONS.get(values.get("repo_action", "")):
        seen["repo_action"] = action.counterpart.value
    return seen


def vote(ours: Values, theirs: Values) -> Vote | None:
    side = next((name for name in SIDES if name in ours and name in theirs), None)
    if side is None:
        return None
    same = _same_names(ours, theirs)
    crossed = not same and _crossed_names(ours, theirs)
    return Vote(ours[side] != theirs[side], same, crossed, _mirrored_status(ours, theirs))


def choose_view(asked: str, votes: Counter[Vote]) -> View:
    if asked != "auto":
        mirrored = asked == "counterparty"
        return View(by_names=False, mirrored=mirrored, despite_names=mirrored)
    opposite = [cast for cast in votes if cast.opposite]
    count, total = sum(votes[cast] for cast in opposite), votes.total()
    if any(cast.mirrored_status and cast.same_names for cast in opposite) and 2 * count > total:
        return View(mirrored=True, despite_names=True)
    unnamed = sum(votes[cast] for cast in opposite if not cast.same_names)
    shown = any(cast.mirrored_status or cast.crossed_names for cast in opposite) and 2 * unnamed > total
    return View(mirrored=shown or (unnamed >= FEWEST_OPPOSITE and 5 * unnamed >= LEAST_SHARE_IN_FIVE * total))


def _equal(first: str | None, second: str | None) -> bool:
    return first is not None and second is not None and (first == second or fold(first) == fold(second))


def _same_names(ours: Values, theirs: Values) -> bool:
    return any(_equal(ours.get(name), theirs.get(name)) for name in NAMES)


def _crossed_names(ours: Values, theirs: Values) -> bool:
    return any(_equal(ours.get(name), theirs.get(other)) for name, other in SWAPPED_NAMES.items())


def _mirrored_status(ours: Values, theirs: Values) -> bool:
    names = {ours.get("status"), theirs.get("status")}
    if len(names) == 1 or None in names:
        return False
    status = find_status(ours["status"])
    return status is not None and names == {status.for_initiator, status.for_confirmator}
