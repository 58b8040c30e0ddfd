"""Rows summed up: a mean for each point, and the curves of the paper's figure."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import groupby, product

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.model.algorithm.mutation.operator import exact
from binval_tui.model.proof.statistics import Sample
from binval_tui.sweep.labels import distinct_labels
from binval_tui.sweep.plan import Configuration, Result


class Time(StrEnum):
    """Which of a row's times is T. The paper's experiments take the optimum."""

    OPTIMUM = "optimum"
    DONE = "done"
    APPROXIMATION = "approximation"

    def of(self, row: Result) -> int | None:
        time: int | None = getattr(row, f"to_{self}")
        return time


class Scaling(StrEnum):
    """What a plot divides T by."""

    PAPER = "paper"
    MU_N = "mu-n"
    MU_LOG_MU_N = "mu-log-mu-n"
    NONE = "none"

    def at(self, point: Configuration) -> float:
        """The divisor of T at this point, or 0 where there is nothing to divide by."""
        n, mu, mutation = point[:3]
        chi = mutation.independent_chi
        if self is Scaling.PAPER and chi is not None:
            return mu * n * math.exp(min(chi, 600)) / chi
        return {Scaling.NONE: 1, Scaling.MU_LOG_MU_N: mu * math.log(mu) * n}.get(self, mu * n)

    def quantity(self, mutation: Mutation) -> str:
        if self is Scaling.PAPER and mutation.independent_chi is not None:
            return "T / ((e^χ/χ)·μn)"
        return {Scaling.NONE: "T", Scaling.MU_LOG_MU_N: "T / (μ·ln μ·n)"}.get(self, "T / (μn)")


def variant_of(point: Configuration, mutation_label: str) -> str:
    """Label a point by its operator, and by whatever is not as in the paper."""
    fitness = [] if point.fitness == Fitness.BINVAL else [str(point.fitness)]
    crossover = [f"crossover {exact(point.crossover)}"] if point.crossover else []
    return ", ".join([*fitness, mutation_label, *crossover])


@dataclass(frozen=True)
class Outcome:
    """All the trials of one point."""

    point: Configuration
    rows: Sequence[Result]
    mutation_label: str  # which no other operator of the sweep has
    time: Time = Time.OPTIMUM
    scaled: Scaling = Scaling.PAPER

    @property
    def unfinished(self) -> int:
        return sum(self.time.of(row) is None for row in self.rows)

    @cached_property
    def sample(self) -> Sample:
        """The trials' times. Empty if any trial ran out of budget: the mean of the others would be too low."""
        return Sample() if self.unfinished else Sample.of([self.time.of(row) or 0 for row in self.rows])

    @property
    def interval(self) -> tuple[float, float] | None:
        interval = self.sample.interval()
        return interval and (max(0, interval[0]), interval[1])

    @property
    def variant(self) -> str:
        return variant_of(self.point, self.mutation_label)

    @property
    def scale(self) -> float:
        return self.scaled.at(self.point)

    @property
    def why_not_plotted(self) -> str | None:
        if self.unfinished:
            return f"a trial without to_{self.time}"
        if not self.scale:
            return "μ = 1, where this scale is 0"
        return None if self.sample.mean else "a mean of 0, which a logarithmic axis cannot show"

    @property
    def cells(self) -> tuple[str, ...]:
        """This point's row of the table, in the order of HEADINGS."""
        (n, mu, *_), mean, interval = self.point, self.sample.mean, self.interval
        head = str(n), str(mu), self.variant, f"{len(self.rows):,}"
        if mean is None:
            return *head, "-", f"{self.unfinished:,} out of budget", "-"
        digits = 1 if mean < 1000 else 0
        reach = " to ".join(f"{end:,.{digits}f}" for end in interval) if interval else "-"
        return *head, f"{mean:,.{digits}f}", reach, f"{mean / (mu * n):.2f}"


HEADINGS = ("n", "μ", "mutation", "trials", "mean T", "95% interval", "T/(μn)")


def table_of(rows: Sequence[Result], *, with_approximation: bool) -> list[Sequence[str]]:
    """The table of a sweep's means, with its headings."""
    lines = [[*HEADINGS], *([*outcome.cells] for outcome in outcomes_of(rows))]
    if not all(row.trial.point.is_plain_binval for row in rows):
        lines[0][HEADINGS.index("mutation")] = "variant"
    if with_approximation:
        means = (outcome.sample.mean for outcome in outcomes_of(rows, Time.APPROXIMATION))
        column = ["to approximation", *("-" if mean is None else f"{mean:,.1f}" for mean in means)]
        return [[*line, cell] for line, cell in zip(lines, column, strict=True)]
    return [*lines]


def outcomes_of(rows: Iterable[Result], time: Time = Time.OPTIMUM, scale: Scaling = Scaling.PAPER) -> list[Outcome]:
    ordered = sorted(rows, key=lambda row: (row.trial.point.order, row.trial.number))
    labels = distinct_labels(row.trial.point.mutation for row in ordered)
    by_point = groupby(ordered, lambda row: row.trial.point)
    return [Outcome(point, list(group), labels[point.mutation], time, scale) for point, group in by_point]


@dataclass(frozen=True)
class MeanCurve:
    """One curve of means in a plot.

    Curves of one variant share their `colour`, and each has a `marker` of its own. Both count from 0.
    """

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
        """The lower edge of the confidence band.

        A band that reaches down to 0 is cut off, as the axis is logarithmic.
        """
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
    curves: Sequence[MeanCurve]

    @property
    def xs(self) -> list[int]:
        return sorted({x for curve in self.curves for x in curve.xs})

    def ticks(self, room: int) -> list[int]:
        """Choose the ticks: both ends, and the values between whose labels fit on an axis of `room` characters."""
        first, last = self.xs[0], self.xs[-1]
        least_ratio = (last / first) ** ((len(str(last)) + 2) / max(1, room))
        ticks = [first]
        for x in self.xs[1:]:
            if x == last or min(x / ticks[-1], last / x) >= least_ratio:
                ticks.append(x)
        return ticks


def plots_of(outcomes: Sequence[Outcome]) -> list[Plot]:
    """Build one plot for each operator that has a point to plot."""
    plots = []
    for operator in OPERATORS:
        plotted = [each for each in outcomes if isinstance(each.point.mutation, operator) and not each.why_not_plotted]
        if plotted:
            plots.append(_plot(operator.wording.title, plotted))
    return plots


def _plot(title: str, outcomes: list[Outcome]) -> Plot:
    ns, mus = sorted({each.point.n for each in outcomes}), {each.point.mu for each in outcomes}
    variants, first = list(dict.fromkeys(each.variant for each in outcomes)), outcomes[0]
    has_others = any(each.point.fitness != Fitness.BINVAL for each in outcomes)
    along_n, curves = len(ns) > 1 and len(mus) == 1, list[MeanCurve]()
    by_n = [None] if along_n or len(ns) == 1 else ns
    for (colour, variant), n in product(enumerate(variants), by_n):
        if own := [each for each in outcomes if each.variant == variant and n in (None, each.point.n)]:
            xs = [each.point.n if along_n else each.point.mu for each in own]
            name = f"binval, {variant}" if has_others and own[0].point.fitness == Fitness.BINVAL else variant
            name += f", n {n}" if n else ""
            curves.append(MeanCurve(name, xs, own, colour if len(variants) > 1 else len(curves), marker=len(curves)))
    if along_n:
        title += f", μ {min(mus)}"
    elif len(ns) == 1:
        title += f", n {ns[0]}"
    if first.time is not Time.OPTIMUM:
        title += f", to {first.time}"
    return Plot(title, first.scaled.quantity(first.point.mutation), "n" if along_n else "μ", curves)
