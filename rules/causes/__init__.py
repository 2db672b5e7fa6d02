"""Why two bookings of a trade differ. A cause is named only if it turns one side's figure into the other's."""

from collections.abc import Callable

from rules.booking import Party
from rules.causes import figures, terms
from rules.causes.finding import Dispute, Finding

__all__ = ["CAUSES", "Dispute", "Finding", "find_causes", "supported_party"]

# In the order of trial. Rounding comes after every cause that could also make a gap of one kopeck.
CAUSES: tuple[Callable[[Dispute], Finding | None], ...] = (
    terms.side_flipped,
    figures.sign_convention,
    figures.lots_vs_pieces,
    figures.price_percent_vs_money,
    terms.date_shift,
    figures.nkd_total_vs_per_bond,
    figures.nkd_omitted,
    figures.commission_included,
    figures.currency_converted,
    terms.repo_day_count,
    figures.rounding,
    figures.amortised_nominal,
    terms.time_zone,
    terms.status_lag,
)

_BY_VERDICTS: dict[tuple[bool | None, bool | None], Party] = {(True, False): "ours", (False, True): "theirs"}


def find_causes(dispute: Dispute) -> tuple[dict[str, Finding], frozenset[str]]:
    """The findings by the name of their cause, and the fields that none of them explains."""
    found = {}
    for cause in CAUSES:
        if not dispute.fields:
            break
        finding = cause(dispute)
        if finding and finding.fields & dispute.fields:
            found[cause.__name__] = finding
            dispute = dispute._replace(fields=dispute.fields - finding.fields)
    return found, dispute.fields


def supported_party(dispute: Dispute, findings: dict[str, Finding]) -> Party | None:
    """The side whose figures the formulas give, if they do not give the other's."""
    named = {finding.supports for finding in findings.values() if finding.supports}
    if named or not dispute.fields & {"price", "qty", "volume", "nkd_1"}:
        return named.pop() if len(named) == 1 else None
    return _BY_VERDICTS.get((dispute.ours.holds(), dispute.theirs.holds()))
