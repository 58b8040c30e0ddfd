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

_LARGEST_EXPONENT = 600  # keeps e^χ within a float
_WHOLE_MEANS_FROM = 1000  # a mean this large is written without decimals
_DEEPEST_BAND_RATIO = 100  # a band's lower edge is at least the mean divided by this
_TICK_GAP_COLUMNS = 2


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
        """Return the divisor of T at this point, or 0 where there is nothing to divide by."""
        n, mu, mutation, *_ = point
        chi = mutation.independent_chi
        if self is Scaling.PAPER and chi is not None:
            return mu * n * math.exp(min(chi, _LARGEST_EXPONENT)) / chi
        if self is Scaling.NONE:
            return 1
        if self is Scaling.MU_LOG_MU_N:
            return mu * math.log(mu) * n
        return mu * n

    def quantity(self, mutation: Mutation) -> str:
        if self is Scaling.PAPER and mutation.independent_chi is not None:
            return "T / ((e^χ/χ)·μn)"
        if self is Scaling.NONE:
            return "T"
        if self is Scaling.MU_LOG_MU_N:
            return "T / (μ·ln μ·n)"
        return "T / (μn)"


def variant_of(point: Configuration, mutation_label: str) -> str:
    """Label a point by its operator, and by whatever is not as in the paper."""
    parts = []
    if point.fitness != Fitness.BINVAL:
        parts.append(str(point.fitness))
    parts.append(mutation_label)
    if point.crossover:
        parts.append(f"crossover {exact(point.crossover)}")
    return ", ".join(parts)


@dataclass(frozen=True)
class Outcome:
    """All the trials of one point."""

    point: Configuration
    rows: Sequence[Result]
    mutation_label: str  # no other operator of the sweep has this label
    time: Time = Time.OPTIMUM
    scaling: Scaling = Scaling.PAPER

    @property
    def unfinished(self) -> int:
        return sum(self.time.of(row) is None for row in self.rows)

    @cached_property
    def sample(self) -> Sample:
        """The trials' times. Empty if any trial ran out of budget: the mean of the others would be too low."""
        if self.unfinished:
            return Sample()
        times = [self.time.of(row) for row in self.rows]
        return Sample.of([time for time in times if time is not None])

    @property
    def interval(self) -> tuple[float, float] | None:
        interval = self.sample.interval()
        if interval is None:
            return None
        low, high = interval
        return max(0, low), high

    @property
    def variant(self) -> str:
        return variant_of(self.point, self.mutation_label)

    @property
    def scale(self) -> float:
        return self.scaling.at(self.point)

    @property
    def scaled_mean(self) -> float:
        """The mean as a plot shows it, or 0 if there is none."""
        mean = self.sample.mean
        if mean is None:
            return 0.0
        return mean / self.scale

    @property
    def scaled_interval(self) -> tuple[float, float]:
        """The interval as a plot shows it. Without an interval, both ends are the mean."""
        interval = self.interval
        if interval is None:
            return self.scaled_mean, self.scaled_mean
        low, high = interval
        return low / self.scale, high / self.scale

    @property
    def why_not_plotted(self) -> str | None:
        if self.unfinished:
            return f"a trial without to_{self.time}"
        if not self.scale:
            return "μ = 1, where this scale is 0"
        if not self.sample.mean:
            return "a mean of 0, which a logarithmic axis cannot show"
        return None

    @property
    def cells(self) -> tuple[str, ...]:
        """This point's row of the table, in the order of HEADINGS."""
        n = self.point.n
        mu = self.point.mu
        mean = self.sample.mean
        first_cells = str(n), str(mu), self.variant, f"{len(self.rows):,}"
        if mean is None:
            return *first_cells, "-", f"{self.unfinished:,} out of budget", "-"
        digits = 1 if mean < _WHOLE_MEANS_FROM else 0
        interval_text = "-"
        if self.interval:
            low, high = self.interval
            interval_text = f"{low:,.{digits}f} to {high:,.{digits}f}"
        return *first_cells, f"{mean:,.{digits}f}", interval_text, f"{mean / (mu * n):.2f}"


HEADINGS = ("n", "μ", "mutation", "trials", "mean T", "95% interval", "T/(μn)")


def table_of(rows: Sequence[Result], *, with_approximation: bool) -> list[Sequence[str]]:
    """Return the table of a sweep's means, with its headings."""
    headings = list(HEADINGS)
    lines = [list(outcome.cells) for outcome in outcomes_of(rows)]
    if not all(row.trial.point.is_plain_binval for row in rows):
        headings[HEADINGS.index("mutation")] = "variant"
    if with_approximation:
        headings.append("to approximation")
        for line, outcome in zip(lines, outcomes_of(rows, Time.APPROXIMATION), strict=True):
            mean = outcome.sample.mean
            line.append("-" if mean is None else f"{mean:,.1f}")
    return [headings, *lines]


def outcomes_of(rows: Iterable[Result], time: Time = Time.OPTIMUM, scale: Scaling = Scaling.PAPER) -> list[Outcome]:
    ordered = sorted(rows, key=lambda row: (row.trial.point.sort_key, row.trial.number))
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
        return [outcome.scaled_mean for outcome in self.outcomes]

    @property
    def lows(self) -> list[float]:
        """The lower edge of the confidence band.

        A band that reaches down to 0 is cut off, as the axis is logarithmic.
        """
        lows = []
        for outcome in self.outcomes:
            low, _ = outcome.scaled_interval
            lows.append(max(low, outcome.scaled_mean / _DEEPEST_BAND_RATIO))
        return lows

    @property
    def highs(self) -> list[float]:
        """The upper edge of the confidence band."""
        intervals = [outcome.scaled_interval for outcome in self.outcomes]
        return [high for _, high in intervals]


@dataclass(frozen=True)
class Plot:
    title: str
    quantity: str
    axis: str  # μ, or n if only that varies
    curves: Sequence[MeanCurve]

    @property
    def xs(self) -> list[int]:
        return sorted({x for curve in self.curves for x in curve.xs})

    def ticks(self, columns: int) -> list[int]:
        """Choose the ticks of a logarithmic axis of `columns` characters: both ends, and each x whose label fits."""
        first = self.xs[0]
        last = self.xs[-1]
        label_columns = len(str(last)) + _TICK_GAP_COLUMNS
        least_ratio = (last / first) ** (label_columns / max(1, columns))
        ticks = [first]
        for x in self.xs[1:]:
            has_room = x / ticks[-1] >= least_ratio and last / x >= least_ratio
            if x == last or has_room:
                ticks.append(x)
        return ticks


def plots_of(outcomes: Sequence[Outcome]) -> list[Plot]:
    """Build one plot for each operator that has a point to plot."""
    plottable = [outcome for outcome in outcomes if not outcome.why_not_plotted]
    plots = []
    for operator in OPERATORS:
        operator_outcomes = [outcome for outcome in plottable if isinstance(outcome.point.mutation, operator)]
        if operator_outcomes:
            plots.append(_plot(operator.wording.title, operator_outcomes))
    return plots


def _plot(title: str, outcomes: list[Outcome]) -> Plot:
    ns = sorted({outcome.point.n for outcome in outcomes})
    mus = {outcome.point.mu for outcome in outcomes}
    is_along_n = len(ns) > 1 and len(mus) == 1
    first = outcomes[0]
    if is_along_n:
        title += f", μ {min(mus)}"
    elif len(ns) == 1:
        title += f", n {ns[0]}"
    if first.time is not Time.OPTIMUM:
        title += f", to {first.time}"
    quantity = first.scaling.quantity(first.point.mutation)
    axis = "n" if is_along_n else "μ"
    return Plot(title, quantity, axis, _curves(outcomes, ns, is_along_n=is_along_n))


def _curves(outcomes: list[Outcome], ns: list[int], *, is_along_n: bool) -> list[MeanCurve]:
    """Build a curve for each variant, and for each n too if there are several that the axis does not show."""
    variants = list(dict.fromkeys(outcome.variant for outcome in outcomes))
    has_other_fitness = any(outcome.point.fitness != Fitness.BINVAL for outcome in outcomes)
    is_split_by_n = len(ns) > 1 and not is_along_n
    curve_ns: Sequence[int | None] = ns if is_split_by_n else [None]  # None stands for every n
    curves: list[MeanCurve] = []
    for variant, n in product(variants, curve_ns):
        curve_outcomes = [outcome for outcome in outcomes if outcome.variant == variant]
        if is_split_by_n:
            curve_outcomes = [outcome for outcome in curve_outcomes if outcome.point.n == n]
        if not curve_outcomes:
            continue
        name = variant
        if has_other_fitness and curve_outcomes[0].point.fitness == Fitness.BINVAL:
            name = f"binval, {name}"
        if is_split_by_n:
            name += f", n {n}"
        xs = [outcome.point.n if is_along_n else outcome.point.mu for outcome in curve_outcomes]
        marker = len(curves)
        colour = variants.index(variant) if len(variants) > 1 else marker
        curves.append(MeanCurve(name, xs, curve_outcomes, colour, marker))
    return curves
