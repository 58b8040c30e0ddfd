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
    Layer,
    Picture,
    Reals,
    Side,
)
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, page_of_lemma, value
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_LAST_MU, _TOP = 30, 110
_GROWTH: dict[str, Callable[[Reals], Reals]] = {
    "μ⁵, before": lambda mu: mu**5,
    "μ log μ, the theorem": lambda mu: mu * np.log(mu),
    "μ, in the lower bound μn": lambda mu: mu,
}
_BEFORE, _NOW, _AT_LEAST = _GROWTH


def parts(scene: Scene) -> Work[Sections]:
    best = bounds.bounds_of(scene.settings).best_runtime
    lines = [
        ProofLine(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n\log n)$",
            "Belder, Lengler and Ravi",
            "We will prove this for μ ≥ 2. E[T] is the mean runtime, and O(…) means at most, up to a constant factor.",
            figures.whole_run,
            f"with constants: {value(best)}",
        ),
        ProofLine(
            r"$O\left(\mu^5\,n\log\frac{n}{\mu^4}\right)$ and $O(n^2 + n\mu\log\mu)$",
            "Krejca, Neumann and Witt",
            "Two bounds were known, if each bit flips with chance 1/n. The first needs a small μ, and the second "
            "pays n².",
            partial(_growth, lit=_BEFORE, known=(_BEFORE, _NOW)),
        ),
        ProofLine(
            r"$E[T] = \Omega(\mu n + n\log n)$",
            "a lower bound, by Witt",
            "Ω(…) means at least. If each bit flips with chance 1/n, OneMax takes just this long. So BinVal is slower "
            "by at most a factor O(log μ · log n).",
            partial(_growth, lit=_AT_LEAST),
        ),
        ProofLine(
            r"$O\left(\mu\log\mu\,\cdot\,n\max\left(1, \log\frac{n}{\mu\log\mu}\right)\right)$",
            "the sharper form",
            "The proof gives a little more than the theorem states. The last logarithm shrinks as μ grows.",
            partial(_growth, lit=_NOW),
        ),
        ProofLine(
            r"$E[T] \le O(\mu\log\mu)$ blocks $\times\ O(n\log n)$ each",
            "the plan of the proof",
            "The proof cuts the string into blocks, as Krejca, Neumann and Witt do, and bounds the time for one "
            "block after another.",
            figures.whole_run,
        ),
    ]
    return page_of_lemma(scene, "The theorem", lines)


def _growth(_: Scene, lit: str, known: tuple[str, ...] = tuple(_GROWTH)) -> Sections:
    """How the bounds' factors grow with μ. They hide constants, so the y axis has no numbers."""
    mus, layers = np.linspace(1, _LAST_MU, 1000), list[Layer]()
    for name in known:
        ys, tone = _GROWTH[name](mus), Tone.SPREAD if name == lit else Tone.MUTED
        shown = ys <= _TOP
        at = np.count_nonzero(shown) * 2 // 3
        layers.append(Curve(mus[shown], ys[shown], tone))
        for lift in (0, 8, 16):
            sides = (Side.RIGHT, Side.ABOVE_LEFT, Side.BELOW_RIGHT)
            layers.append(Annotation(mus[at], ys[at] + lift, name, tone, sides, name == lit, is_alternative=True))
    x, y = Axis(0, _LAST_MU, "population size μ"), Axis(0, _TOP, "a bound's factor in μ", ticks=[])
    return [[Picture.of(Chart(x, y, layers))]]
