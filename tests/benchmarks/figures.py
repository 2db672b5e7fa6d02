"""What a benchmark reports."""

from typing import NamedTuple


class Figure(NamedTuple):
    """Our cost beside a baseline that was measured in the same run. `target` is the highest ratio allowed."""

    work: str
    ours: float
    baseline_name: str
    baseline: float
    unit: str
    target: float | None = None

    @property
    def ratio(self):
        return self.ours / self.baseline
