"""The paper's conjecture, beside our own runs."""

import csv
from collections import defaultdict
from functools import cache, partial
from statistics import fmean

import numpy as np

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Chart,
    Curve,
    Dots,
    Layer,
    Picture,
    Side,
    Tick,
)
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof.page import ProofLine, page
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.presets import PARTS_FOLDER

_FITTED = range(200, 3201)  # values of μ, all far below n


def parts(scene: Scene) -> Work[Sections]:
    n, means = _means(Fitness.BINVAL)
    fitted = [mu for mu in means if mu in _FITTED]
    slope, start = np.polyfit(np.log(fitted), [means[mu] for mu in fitted], 1)
    lines = [
        ProofLine(
            r"$E[T] = \Theta(\mu n + n\log n)$ ?",
            "the authors' conjecture",
            "The paper conjectures that BinVal takes the same order, Θ, as OneMax. Divided by μn, the time would then "
            "level off like this.",
            partial(_runtimes, shown=[Fitness.ONEMAX]),
        ),
        ProofLine(
            rf"$\text{{time to the first optimum}} \approx ({start:.2f} + {slope:.2f}\ln\mu)\cdot\mu n$",
            f"a fit for μ from {fitted[0]} to {fitted[-1]}",
            "On BinVal, each doubling past μ = 400 adds about the same, as a factor log μ would. That is evidence, not "
            "proof.",
            partial(_runtimes, shown=[Fitness.ONEMAX, Fitness.BINVAL]),
            f"$n$ = {n:,}",
        ),
    ]
    return page(scene, "Is the factor log μ real?", lines)


@cache
def _means(fitness: Fitness) -> tuple[int, dict[int, float]]:
    """The largest n of the bundled runs on this fitness, and for each μ their mean to_optimum over μn."""
    with (PARTS_FOLDER / "beyond.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["fitness"] == fitness]
    n, times = max(int(row["n"]) for row in rows), defaultdict[int, list[int]](list)
    for row in (row for row in rows if int(row["n"]) == n):
        times[int(row["mu"])].append(int(row["to_optimum"]))
    return n, {mu: fmean(times[mu]) / (mu * n) for mu in sorted(times)}


def _runtimes(_: Scene, shown: list[Fitness]) -> Sections:
    """The last fitness is the lit one."""
    layers, mus = list[Layer](), list(_means(Fitness.BINVAL)[1])
    for fitness in shown:
        (n, means), tone = _means(fitness), Tone.SPREAD if fitness is shown[-1] else Tone.MUTED
        xs, ys, sides = list(means), list(means.values()), (Side.ON, Side.ABOVE, Side.BELOW)
        name = Annotation(xs[4], ys[4] + 1.3, f"{fitness.label}, n = {n:,}", tone, sides, bold=True)
        values = [Annotation(x, y, f"{y:.1f}", tone, (Side.ABOVE, Side.BELOW)) for x, y in means.items()]
        layers += [Curve(xs, ys, tone), Dots(xs, ys, tone, is_measured=True), *values, name]
    x = Axis(0.9 * mus[0], 1.1 * mus[-1], "population size μ", [Tick(mu, f"{mu:,}") for mu in mus], is_log=True)
    return [[Picture.of(Chart(x, Axis(0, 6.5, "our runs: the time to the first optimum, divided by μn"), layers))]]
