import statistics
from collections.abc import Callable
from dataclasses import dataclass


def medians(*measures: Callable[[], float], rounds: int = 3) -> list[float]:
    """Taken in turns, so that a busy spell of the machine hits all alike."""
    taken = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(values) for values in zip(*taken, strict=True)]


@dataclass(frozen=True)
class Result:
    measure: str
    ours: float
    baseline: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self) -> str:
        ratio = self.ours / self.baseline
        target = f"≥ {self.at_least:g}" if self.at_least else f"≤ {self.at_most:g}"
        met = ratio >= self.at_least if self.at_least else ratio <= self.at_most
        values = (f"{value:,.{_decimals(value)}f} {self.unit}" for value in (self.ours, self.baseline))
        return "| " + " | ".join([self.measure, *values, f"{ratio:.2f}", target, "met" if met else "MISSED"]) + " |"


def _decimals(value: float) -> int:
    """Return how many decimals give a value three digits."""
    if value >= 100:
        return 0
    return 1 if value >= 10 else 2
