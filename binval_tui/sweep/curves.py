"""Rows summed up: a mean for each point, and the curves of the paper's figure."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, product

from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.proof.statistics import Sample
from binval_tui.picture.numbers import exact
from binval_tui.sweep.plan import Point, Result


@dataclass(frozen=True)
class Outcome:
    """All the trials of one point. T is `to_optimum`, as in the paper's experiments."""

    point: Point
    rows: Sequence[Result]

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
        digits = 1 if mean < 1000 else 0
        reach = " to ".join(f"{end:,.{digits}f}" for end in interval) if interval else "-"
        return *head, f"{mean:,.{digits}f}", reach, f"{mean / (mu * n):.2f}"


HEADINGS = ("n", "μ", "mutation", "trials", "mean T", "95% interval", "T/(μn)")


def outcomes_of(rows: Iterable[Result]) -> list[Outcome]:
    ordered = sorted(rows, key=lambda row: (row.trial.point.order, row.trial.number))
    return [Outcome(point, list(group)) for point, group in groupby(ordered, lambda row: row.trial.point)]


@dataclass(frozen=True)
class Curve:
    """Curves of one operator share their `colour`, and those of one n their `marker`. Both count from 0."""

    name: str
    xs: Sequence[int]
    outcomes: Sequence[Outcome]
    colour: int
    marker: int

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
class Plot:
    title: str
    quantity: str
    axis: str  # μ, or n if only that varies
    curves: Sequence[Curve]


def plots_of(outcomes: Sequence[Outcome]) -> list[Plot]:
    """One for each operator that has a point to plot."""
    kinds = ((Standard, "standard mutation", "T / ((e^χ/χ)·μn)"), (ZeroOne, "0/1 mutation", "T / (μn)"))
    return [
        _plot(title, quantity, plotted)
        for operator, title, quantity in kinds
        if (plotted := [each for each in outcomes if isinstance(each.point.mutation, operator) and each.sample.mean])
    ]


def _plot(title: str, quantity: str, outcomes: list[Outcome]) -> Plot:
    ns, mus = sorted({each.point.n for each in outcomes}), {each.point.mu for each in outcomes}
    mutations = list(dict.fromkeys(each.point.mutation for each in outcomes))
    along_n, curves = len(ns) > 1 and len(mus) == 1, []
    by_n = [None] if along_n or len(ns) == 1 else ns
    for (colour, mutation), (marker, n) in product(enumerate(mutations), enumerate(by_n)):
        if own := [each for each in outcomes if each.point.mutation == mutation and n in (None, each.point.n)]:
            xs = [each.point.n if along_n else each.point.mu for each in own]
            style = (colour if len(mutations) > 1 else marker, marker if n else colour)
            name = f"{own[0].operator}, n {n}" if n else own[0].operator
            curves.append(Curve(name, xs, own, *style))
    if along_n:
        title += f", μ {min(mus)}"
    elif len(ns) == 1:
        title += f", n {ns[0]}"
    return Plot(title, quantity, "n" if along_n else "μ", curves)
