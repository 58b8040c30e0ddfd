"""Rows summed up: a mean for each point, and the curves of the paper's figure."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from binval_tui.model.mutation import Standard, ZeroOne
from binval_tui.model.statistics import Sample
from binval_tui.picture.captions import exact
from binval_tui.sweep.grid import Point, Row


@dataclass(frozen=True)
class Outcome:
    """All the trials of one point. T is `to_optimum`, as in the paper's experiments."""

    point: Point
    rows: Sequence[Row]

    @property
    def unfinished(self) -> int:
        return sum(row.to_optimum is None for row in self.rows)

    @cached_property
    def sample(self) -> Sample:
        """Empty if any trial ran out of budget: the mean of the others would be too low."""
        return Sample() if self.unfinished else Sample.of([row.to_optimum or 0 for row in self.rows])

    @property
    def interval(self) -> tuple[float, float] | None:
        interval = self.sample.interval()
        return interval and (max(0, interval[0]), interval[1])

    @property
    def operator(self) -> str:
        return f"{self.point.mutation.symbol} {exact(self.point.mutation.parameter)}"

    @property
    def scale(self) -> float:
        """What the paper's figure divides T by."""
        n, mu, mutation = self.point
        return mu * n * (math.exp(min(mutation.chi, 600)) / mutation.chi if isinstance(mutation, Standard) else 1)

    @property
    def cells(self) -> tuple[str, ...]:
        """Under HEADINGS."""
        (n, mu, _), mean, interval = self.point, self.sample.mean, self.interval
        head = str(n), str(mu), self.operator, f"{len(self.rows):,}"
        if mean is None:
            return *head, "-", f"{self.unfinished:,} out of budget", "-"
        digits = int(mean < 1000)
        reach = " to ".join(f"{end:,.{digits}f}" for end in interval) if interval else "-"
        return *head, f"{mean:,.{digits}f}", reach, f"{mean / (mu * n):.2f}"


HEADINGS = ("n", "μ", "mutation", "trials", "mean T", "95% interval", "T/(μn)")


def outcomes_of(rows: Iterable[Row]) -> list[Outcome]:
    ordered = sorted(rows, key=lambda row: (row.trial.point.order, row.trial.number))
    return [Outcome(point, list(group)) for point, group in groupby(ordered, lambda row: row.trial.point)]


@dataclass(frozen=True)
class Curve:
    name: str
    outcomes: Sequence[Outcome]

    @property
    def mus(self) -> list[int]:
        return [outcome.point.mu for outcome in self.outcomes]

    @property
    def means(self) -> list[float]:
        return [(outcome.sample.mean or 0) / outcome.scale for outcome in self.outcomes]

    @property
    def lows(self) -> list[float]:
        """A band that reaches down to 0 is cut off, as the axis is logarithmic."""
        return [max(low, mean / 100) for low, mean in zip(self._ends(0), self.means, strict=True)]

    @property
    def highs(self) -> list[float]:
        return self._ends(1)

    def _ends(self, end: int) -> list[float]:
        pairs = zip(self.outcomes, self.means, strict=True)
        return [outcome.interval[end] / outcome.scale if outcome.interval else mean for outcome, mean in pairs]


@dataclass(frozen=True)
class Panel:
    title: str
    quantity: str
    curves: Sequence[Curve]


def panels_of(outcomes: Sequence[Outcome]) -> list[Panel]:
    """One for each operator that has a point to plot."""
    panels = []
    for operator, title, quantity in (
        (Standard, "standard mutation", "T / ((e^χ/χ)·μn)"),
        (ZeroOne, "0/1 mutation", "T / (μn)"),
    ):
        plotted = [
            outcome for outcome in outcomes if isinstance(outcome.point.mutation, operator) and outcome.sample.mean
        ]
        sizes = {outcome.point.n for outcome in plotted}
        by_curve = groupby(plotted, lambda outcome: (outcome.operator, outcome.point.n, outcome.point.mutation))
        curves = [Curve(name + f", n {n}" * (len(sizes) > 1), list(group)) for (name, n, _), group in by_curve]
        if curves:
            panels.append(Panel(title + f", n {min(sizes)}" * (len(sizes) == 1), quantity, curves))
    return panels
