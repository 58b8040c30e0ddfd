"""The result, what was known before, and the plan of the proof."""

from collections.abc import Callable
from functools import partial

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Chart,
    Curve,
    Diagram,
    Layer,
    Reals,
    Side,
)
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, page, value_text
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_FIRST_MU = 2
_LAST_MU = 20
_POINTS = 200
# The indices of the points at which curves are labelled.
_LEFT_LABEL_POINT = _POINTS // 3
_RIGHT_LABEL_POINT = _POINTS * 2 // 3
_OLD_FACTOR = "μ⁵, before"
_NEW_FACTOR = "μ log μ, the theorem"
# Each factor with its colour, and the side of its name.
_FACTORS: dict[str, tuple[Callable[[Reals], Reals], Tone, Side]] = {
    _OLD_FACTOR: (lambda mu: mu**5, Tone.INTERFERENCE, Side.ABOVE_LEFT),
    _NEW_FACTOR: (lambda mu: mu * np.log(mu), Tone.SPREAD, Side.ABOVE_LEFT),
    "μ, in the lower bound μn": (lambda mu: mu, Tone.FLIP, Side.BELOW_RIGHT),
}


def parts(scene: Scene) -> Work[Sections]:
    best_runtime = bounds.bounds_of(scene.settings).best_runtime
    lines = [
        ProofLine(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n\log n)$",
            "Belder, Lengler and Ravi",
            "We will prove this for μ ≥ 2. E[T] is the mean runtime, and O(…) means at most, up to a constant factor.",
            figures.whole_run,
            f"with constants: {value_text(best_runtime)}",
        ),
        ProofLine(
            r"$O\left(\mu^5\,n\log\frac{n}{\mu^4}\right)$ and $O(n^2 + n\mu\log\mu)$",
            "Krejca, Neumann and Witt",
            "Two bounds were known, if each bit flips with chance 1/n. The first needs a small μ, and the second "
            "pays n².",
            partial(_growth_figure, factor_names=(_OLD_FACTOR, _NEW_FACTOR)),
        ),
        ProofLine(
            r"$E[T] = \Omega(\mu n + n\log n)$",
            "a lower bound, by Witt",
            "Ω(…) means at least. If each bit flips with chance 1/n, OneMax takes just this long. So BinVal is slower "
            "by at most a factor O(log μ · log n).",
            _growth_figure,
        ),
        ProofLine(
            r"$O\left(\mu\log\mu\,\cdot\,n\max\left(1, \log\frac{n}{\mu\log\mu}\right)\right)$",
            "the sharper form",
            "The proof gives a little more than the theorem states. The last logarithm shrinks as μ grows.",
            _last_logarithm_figure,
        ),
        ProofLine(
            r"$E[T] \le O(\mu\log\mu)$ blocks $\times\ O(n\log n)$ each",
            "the plan of the proof",
            "The proof cuts the string into blocks, as Krejca, Neumann and Witt do, and bounds the time for one "
            "block after another.",
            figures.whole_run,
        ),
    ]
    theorem_line, earlier_bounds_line, *_ = lines
    statement = theorem_line._replace(
        reason=r"before: $O(\mu^5 n\log(n/\mu^4))$ and $O(n^2 + n\mu\log\mu)$",
        figure=earlier_bounds_line.figure,
    )
    return page(scene, "The theorem", lines, statement=statement, needs_lemmas=True)


def _growth_figure(_: Scene, factor_names: tuple[str, ...] = tuple(_FACTORS)) -> Sections:
    """Draw how the bounds' factors grow with μ, without their constants."""
    mus = np.geomspace(_FIRST_MU, _LAST_MU, _POINTS)
    layers: list[Layer] = []
    for name in factor_names:
        growth, tone, side = _FACTORS[name]
        ys = growth(mus)
        layers += [
            Curve(mus, ys, tone),
            Annotation(mus[_RIGHT_LABEL_POINT], ys[_RIGHT_LABEL_POINT], name, tone, (side, Side.RIGHT), bold=True),
        ]
    x = Axis(_FIRST_MU, _LAST_MU, "population size μ", is_log=True)
    y = Axis(1, _LAST_MU**5, "a bound's factor in μ", is_log=True)
    return [[Diagram.of(Chart(x, y, layers))]]


def _last_logarithm_figure(scene: Scene) -> Sections:
    """Draw the last factor of the sharper form against μ, under the theorem's ln n."""
    n = scene.settings.n
    mus = np.geomspace(_FIRST_MU, max(n, 2 * _FIRST_MU), _POINTS)
    sharper_factors = np.maximum(1, np.log(n / (mus * np.log(mus))))
    stated_factors = np.full(_POINTS, max(1, np.log(n)))
    layers: list[Layer] = [
        Curve(mus, stated_factors, Tone.MUTED, is_dotted=True),
        Curve(mus, sharper_factors, Tone.SPREAD),
        Annotation(mus[-_LEFT_LABEL_POINT], stated_factors[0], "ln n", Tone.MUTED, (Side.ABOVE, Side.BELOW)),
        Annotation(
            mus[_LEFT_LABEL_POINT],
            sharper_factors[_LEFT_LABEL_POINT],
            "max(1, ln(n/(μ ln μ)))",
            Tone.SPREAD,
            (Side.ABOVE_RIGHT,),
            bold=True,
        ),
    ]
    x = Axis(mus[0], mus[-1], f"population size μ, at n = {n:,}", is_log=True)
    y = Axis(0, stated_factors[0] + 1, "the last factor")
    return [[Diagram.of(Chart(x, y, layers))]]
