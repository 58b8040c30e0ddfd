"""What the paper's experiments suggest, beside our own runs."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.proof.statistics import Sample
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Chart, Curve, Diagram, Dots, Layer, Side, Tick
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof.bundled import scaled_runtimes
from binval_tui.picture.panels.proof.page import ProofLine, page
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_PAPERS_N = 500
_COMPARED_N = 10_000
_LARGEST_N = 100_000
_FITTED_MUS = range(200, 3201)  # all far below n
_FEWEST_RUNS = 4  # for a point
_TONES_BY_CHI = {0.5: Tone.FLIP, 1: Tone.SPREAD, 1.5: Tone.INTERFERENCE}
_Y_NAME = "first optimum / μn"
_PAPERS_HEIGHTS = (0.5, 1.0, 2.0, 4.0, 8.0)  # the ticks of the paper's figure
_COMPARED_Y_AXIS = Axis(0, 6, _Y_NAME)
_LARGEST_Y_AXIS = Axis(3, 6, _Y_NAME)
_VALUE_LIFT = 0.25  # from a mean up to its words, in units of μn
_HUNDREDTHS = 100  # an interval is given to two decimals
_MU_MARGIN = 1.35  # the factor by which the axis reaches past the outer points


def parts(scene: Scene) -> Work[Sections]:
    largest_runs = _largest_runs()
    fitted_mus = [mu for mu in largest_runs if mu in _FITTED_MUS]
    first_mu, *_, last_mu = fitted_mus
    means = [largest_runs[mu].total / largest_runs[mu].size for mu in fitted_mus]
    slope, intercept = np.polyfit(np.log(fitted_mus), means, deg=1)
    lines = [
        ProofLine(
            r"Is the time to the first optimum $\Theta(\mu n + n\log n)$?",
            f"the paper's experiment, run again: {_run_count_text(_papers_runs(1))}",
            "Scaled by μn, and by a constant for each χ, the time seems to level off. So the paper's experiments "
            "suggest the same order as on OneMax.",
            _papers_figure,
        ),
        ProofLine(
            r"That time over $\mu n$ falls on OneMax, and rises on BinVal",
            f"our runs at χ = 1: {_run_count_text(_compared_runs(Fitness.BINVAL))}, with 95% intervals",
            "We went on to a larger μ. OneMax levels off near 1, as proved up to a constant. BinVal turns upwards.",
            _comparison_figure,
        ),
        ProofLine(
            rf"$\text{{time}} \approx ({intercept:.2f} + {slope:.3f}\ln\mu)\cdot\mu n$",
            f"a fit for μ from {first_mu} to {last_mu}; {_run_count_text(largest_runs)}, with 95% intervals",
            "Each doubling past μ = 400 adds about the same, as a factor log μ would. That is evidence, not proof.",
            _largest_figure,
        ),
    ]
    caveat = None
    if scene.settings.mutation.independent_chi is None:
        caveat = "These runs all use standard mutation, and not the operator of this run."
    return page(scene, "Is the factor log μ real?", lines, caveat)


def _papers_runs(chi: float) -> dict[int, Sample]:
    return scaled_runtimes("paper.csv", n=_PAPERS_N, chi=chi)


def _compared_runs(fitness: Fitness) -> dict[int, Sample]:
    return scaled_runtimes("beyond.csv", n=_COMPARED_N, fitness=fitness)


def _largest_runs() -> dict[int, Sample]:
    samples = scaled_runtimes("beyond.csv", n=_LARGEST_N, fitness=Fitness.BINVAL)
    return {mu: sample for mu, sample in samples.items() if sample.size >= _FEWEST_RUNS}


def _run_count_text(samples: Mapping[int, Sample]) -> str:
    sizes = sorted({sample.size for sample in samples.values()})
    if len(sizes) == 1:
        return f"{sizes[0]} runs a point"
    return f"{sizes[0]} to {sizes[-1]} runs a point"


def _papers_figure(_: Scene) -> Sections:
    """Draw the left half of the paper's figure, which also divides the times by exp(χ)/χ."""
    layers: list[Layer] = []
    for chi, tone in _TONES_BY_CHI.items():
        samples = _papers_runs(chi)
        mus = list(samples)
        means = [sample.total / sample.size * chi / math.exp(chi) for sample in samples.values()]
        layers += [Curve(mus, means, tone), Dots(mus, means, tone, is_measured=True)]
        layers.append(Annotation(mus[-1], 0, f"■ χ = {chi}", tone, bold=True, is_heading=True))
    ticks = [Tick(height, f"{height:g}") for height in _PAPERS_HEIGHTS]
    y = Axis(_PAPERS_HEIGHTS[0], _PAPERS_HEIGHTS[-1], f"{_Y_NAME} / (e^χ/χ)", ticks, is_log=True)
    return [[Diagram.of(Chart(_mu_axis(mus, _PAPERS_N), y, layers))]]


def _comparison_figure(_: Scene) -> Sections:
    binval_runs = _compared_runs(Fitness.BINVAL)
    layers = [
        *_curve_layers(_compared_runs(Fitness.ONEMAX), Fitness.ONEMAX.label, Tone.FLIP),
        *_curve_layers(binval_runs, Fitness.BINVAL.label, Tone.SPREAD),
    ]
    x = _mu_axis(list(binval_runs), _COMPARED_N)
    return [[Diagram.of(Chart(x, _COMPARED_Y_AXIS, layers))]]


def _largest_figure(_: Scene) -> Sections:
    samples = _largest_runs()
    layers = list(_curve_layers(samples, Fitness.BINVAL.label, Tone.SPREAD))
    x = _mu_axis(list(samples), _LARGEST_N)
    return [[Diagram.of(Chart(x, _LARGEST_Y_AXIS, layers))]]


def _curve_layers(samples: Mapping[int, Sample], name: str, tone: Tone) -> Iterator[Layer]:
    """Draw the means, each labelled with its value ± its interval. Error bars would be shorter than a terminal cell."""
    mus = list(samples)
    means = [sample.total / sample.size for sample in samples.values()]
    yield Curve(mus, means, tone)
    yield Dots(mus, means, tone, is_measured=True)
    for mu, mean, sample in zip(mus, means, samples.values(), strict=True):
        _, high = sample.interval() or (mean, mean)  # too few runs give no interval
        half_width = math.ceil(_HUNDREDTHS * (high - mean)) / _HUNDREDTHS  # upwards, so that none reads as 0
        sides = (Side.ABOVE, Side.ABOVE_LEFT, Side.BELOW)
        yield Annotation(mu, mean + _VALUE_LIFT, f"{mean:.2f} ±{half_width:.2f}", tone, sides)
    yield Annotation(mus[-1], 0, f"■ {name}", tone, bold=True, is_heading=True)


def _mu_axis(mus: list[int], n: int) -> Axis:
    ticks = [Tick(mu, f"{mu:,}") for mu in mus]
    return Axis(mus[0] / _MU_MARGIN, _MU_MARGIN * mus[-1], f"population size μ, at n = {n:,}", ticks, is_log=True)
