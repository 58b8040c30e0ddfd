"""The theorem's case of large μ."""

import math

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Band,
    Chart,
    Curve,
    Diagram,
    Layer,
    Reals,
    Side,
)
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, bound, page_of_lemma, value
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_POINTS = 200
_LEAST_LAST_MU = 8
_LAST_MU_PER_BIT = 3
# The points of the curves at which their names stand.
_WAITING_NAME_POINT = 30
_SPREADING_NAME_POINT = 60


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    all_waiting = settings.n * bounds.flip_duration(settings)
    all_spreading = settings.n * bounds.spread_duration(settings)
    lines = [
        ProofLine(
            "$n' = 1$: nothing can fail",
            "as in Krejca, Neumann and Witt",
            "Our n′ is this curve times a constant. Where n′ would be below 1, take blocks of one bit, which can "
            "suffer neither failure.",
            _lengths,
        ),
        ProofLine(
            r"$E[\text{a bit}] \le \frac{n}{c_1} + \frac{\mu\,(\ln\mu + 1)}{p_\mathrm{clone}}$",
            "one phase of each kind",
            "Every macro step succeeds, so no drift is needed. A bit takes at most one flip phase, with k = 1, and one "
            "spread phase.",
            figures.block_life,
            bound((all_waiting + all_spreading) / settings.n),
        ),
        ProofLine(
            r"$E[T] = O(n^2 + n\mu\log\mu)$",
            "times $n$ bits",
            "This is their bound for every μ ≥ 2. For a small μ it is poor, because of the term n², which longer "
            "blocks avoid.",
            _terms,
            f"with constants: {value(all_waiting + all_spreading)}",
        ),
        ProofLine(
            r"$E[T] = O(n^2 + n\mu\log\mu) = O(\mu\log\mu\,\cdot\,n)$",
            r"if $\mu\log\mu = \Omega(n)$",
            "For a large μ, n² is of no higher order than the other term. So the theorem holds, even without its "
            "log n.",
            _terms,
        ),
    ]
    return page_of_lemma(scene, "A large population: blocks of one bit", lines)


def _mus(n: int) -> tuple[Axis, Reals, float]:
    """Return an axis of μ, points along it, and the μ with μ ln μ = n. The axis reaches well past that μ."""
    mus = np.geomspace(2, max(_LEAST_LAST_MU, _LAST_MU_PER_BIT * n), _POINTS)
    axis = Axis(mus[0], mus[-1], f"population size μ, at n = {n:,}", is_log=True)
    first_large = np.interp(n, mus * np.log(mus), mus)
    return axis, mus, first_large


def _large(x: Axis, y: Axis, start: float) -> list[Layer]:
    """Shade and name the large values of μ."""
    return [
        Band([start, x.high], [y.low] * 2, [y.high] * 2, Tint(Role.CARRIER)),
        Annotation(math.sqrt(start * x.high), y.high, "μ log μ ≥ n", Tone.SPREAD, bold=True, is_heading=True),
    ]


def _lengths(scene: Scene) -> Sections:
    n = scene.settings.n
    x, mus, start = _mus(n)
    lengths = n / (mus * np.log(mus))
    y = Axis(lengths[-1], max(2, lengths[0]), "n/(μ log μ)", is_log=True)
    curves = [Curve(mus, np.ones(len(mus)), Tone.MUTED, is_dotted=True), Curve(mus, lengths, Tone.FLIP)]
    return [[Diagram.of(Chart(x, y, [*_large(x, y, start), *curves]))]]


def _terms(scene: Scene) -> Sections:
    """Draw the bound's two terms, n² and nμ log μ, against μ and without their constants."""
    n = scene.settings.n
    x, mus, start = _mus(n)
    waiting = np.full(len(mus), float(n * n))
    spreading = n * mus * np.log(mus)
    lowest = min(n * n, spreading[0])
    y = Axis(lowest / 2, 2 * spreading[-1], "generations, without constants", is_log=True)
    layers: list[Layer] = []
    for ys, name, tone, name_index in (
        (waiting, "waiting: n²", Tone.FLIP, _WAITING_NAME_POINT),
        (spreading, "spreading: nμ log μ", Tone.GOOD, _SPREADING_NAME_POINT),
    ):
        layers.append(Curve(mus, ys, tone))
        layers.append(
            Annotation(mus[name_index], ys[name_index], name, tone, (Side.BELOW_RIGHT, Side.ABOVE), bold=True)
        )
    return [[Diagram.of(Chart(x, y, [*_large(x, y, start), *layers]))]]
