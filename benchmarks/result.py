"""One row of the benchmark's table, and the medians that go into it."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass


def medians(*measures: Callable[[], float], rounds: int = 3) -> list[float]:
    """Return the median of each measure. They take turns, so that a busy spell of the machine hits all alike."""
    values_by_round = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(values) for values in zip(*values_by_round, strict=True)]


@dataclass(frozen=True)
class Result:
    """Our value beside its baseline. Their ratio has one target: either `at_least` or `at_most`."""

    measure: str
    ours: float
    baseline: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self) -> str:
        ratio = self.ours / self.baseline
        if self.at_least is not None:
            target = f"≥ {self.at_least:g}"
            is_met = ratio >= self.at_least
        else:
            target = f"≤ {self.at_most:g}"
            is_met = ratio <= self.at_most
        verdict = "met" if is_met else "MISSED"
        cells = [
            self.measure,
            self._with_unit(self.ours),
            self._with_unit(self.baseline),
            f"{ratio:.2f}",
            target,
            verdict,
        ]
        return f"| {' | '.join(cells)} |"

    def _with_unit(self, value: float) -> str:
        return f"{value:,.{_decimals(value)}f} {self.unit}"


def _decimals(value: float) -> int:
    """Return how many decimals give a value three digits."""
    if value >= 100:
        return 0
    if value >= 10:
        return 1
    return 2
