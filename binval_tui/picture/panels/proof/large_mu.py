"""The theorem's case of large μ."""

import math

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Band,
    Bars,
    Chart,
    Curve,
    Diagram,
    Layer,
    Reals,
    Rule,
    Side,
    Tick,
)
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, page, value_text
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_POINTS = 200
_LEAST_MU = 2
# The logarithmic axis of μ ends at a multiple of n, and the linear one at a multiple of the first large μ.
_LEAST_LAST_MU = 8
_LAST_MU_PER_BIT = 3
_LAST_MU_PER_FIRST_LARGE = 2.4
_MOST_MULTIPLES = 5  # of n², as ticks
_NAMES_AXIS_SHARE = 0.75  # the share of the axis of μ at which the two terms are named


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
            _lengths_figure,
        ),
        ProofLine(
            r"$E[\text{a bit}] \le \frac{n}{c_1} + \frac{\mu\,(\ln\mu + 1)}{p_\mathrm{clone}}$",
            "one phase of each kind",
            "Every macro step succeeds, so no drift is needed. A bit takes at most one flip phase, with k = 1, and one "
            "spread phase.",
            figures.block_life,
            bound_text((all_waiting + all_spreading) / settings.n),
        ),
        ProofLine(
            r"$E[T] = O(n^2 + n\mu\log\mu)$",
            "times $n$ bits",
            "This is their bound for every μ ≥ 2. For a small μ it is poor, because of the term n², which longer "
            "blocks avoid.",
            _terms,
            f"with constants: {value_text(all_waiting + all_spreading)}",
        ),
        ProofLine(
            r"$E[T] = O(n^2 + n\mu\log\mu) = O(\mu\log\mu\,\cdot\,n)$",
            r"if $\mu\log\mu = \Omega(n)$",
            "For a large μ, n² is of no higher order than the other term. So the theorem holds, even without its "
            "log n.",
            _terms,
        ),
    ]
    return page(scene, "A large population: blocks of one bit", lines, needs_lemmas=True)


def _mus(n: int) -> Reals:
    """Return values of μ, evenly spaced on a logarithmic axis, up to well past the first large one."""
    return np.geomspace(_LEAST_MU, max(_LEAST_LAST_MU, _LAST_MU_PER_BIT * n), _POINTS)


def _first_large_mu(n: int) -> float:
    """Return the μ with μ ln μ = n, or the least μ if even that is larger."""
    mus = _mus(n)
    return float(np.interp(n, mus * np.log(mus), mus))


def _lengths_figure(scene: Scene) -> Sections:
    """Draw n/(μ log μ) against μ, and shade where it is below 1."""
    n = scene.settings.n
    mus = _mus(n)
    first_large_mu = _first_large_mu(n)
    lengths = n / (mus * np.log(mus))
    x = Axis(mus[0], mus[-1], f"population size μ, at n = {n:,}", is_log=True)
    y = Axis(lengths[-1], max(2, lengths[0]), "n/(μ log μ)", is_log=True)
    layers: list[Layer] = [
        Band([first_large_mu, x.high], [y.low, y.low], [y.high, y.high], Tint(Role.CARRIER)),
        Annotation(math.sqrt(first_large_mu * x.high), y.high, "μ log μ ≥ n", Tone.SPREAD, bold=True, is_heading=True),
        Curve(mus, np.ones(len(mus)), Tone.MUTED, is_dotted=True),
        Curve(mus, lengths, Tone.FLIP),
    ]
    return [[Diagram.of(Chart(x, y, layers))]]


def _terms(scene: Scene) -> Sections:
    """Draw the bound's two terms against μ and without their constants: nμ log μ stacked on n²."""
    n = scene.settings.n
    first_large_mu = _first_large_mu(n)
    edges = np.linspace(_LEAST_MU, _LAST_MU_PER_FIRST_LARGE * first_large_mu, _POINTS + 1)
    mus = (edges[:-1] + edges[1:]) / 2
    waiting = np.full(len(mus), float(n * n))
    totals = waiting + n * mus * np.log(mus)
    x = Axis(edges[0], edges[-1], f"population size μ, at n = {n:,}")
    y = Axis(0, totals[-1], "the bound, without constants", _multiples_of_n_squared(n, totals[-1]))
    layers: list[Layer] = [
        Bars(edges, totals, [Role.CARRIER], is_backdrop=True),
        Bars(edges, waiting, [Role.ONE], is_backdrop=True),
    ]
    name_x = edges[0] + _NAMES_AXIS_SHARE * (edges[-1] - edges[0])
    name_y = (n * n + np.interp(name_x, mus, totals)) / 2
    layers += [
        Annotation(name_x, n * n / 2, " waiting: n² ", Role.ONE, (Side.ON,), bold=True),
        Annotation(name_x, name_y, " spreading: nμ log μ ", Role.CARRIER, (Side.ON,), bold=True),
    ]
    if first_large_mu > _LEAST_MU:
        layers.append(Rule(first_large_mu, Tone.MUTED))
        layers.append(Annotation(first_large_mu, y.high, "μ log μ = n", Tone.TEXT, is_heading=True))
    return [[Diagram.of(Chart(x, y, layers))]]


def _multiples_of_n_squared(n: int, highest: float) -> list[Tick]:
    last_multiple = min(_MOST_MULTIPLES, int(highest / (n * n)))
    ticks = [Tick(0, "0"), Tick(n * n, "n²")]
    ticks += [Tick(multiple * n * n, f"{multiple}n²") for multiple in range(2, last_multiple + 1)]
    return ticks
