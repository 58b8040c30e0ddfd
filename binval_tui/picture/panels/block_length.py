"""The choice of n′, which turns the sum into the theorem."""

import math

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.picture.charts.layers import Axis, Chart, Curve, Dots, Layer, Picture, Tick
from binval_tui.picture.numbers import brief
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.success import block_lengths, fine_lengths
from binval_tui.picture.parts import Section, Sections, Step
from binval_tui.picture.proof_page import page_of_lemma, value
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    settings = scene.settings
    paper = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
    terms, wait = bounds.terms_by_length(settings), bounds.flip_duration(settings)
    steps = [
        Step(
            r"$\text{waiting} \approx n^2/(c_1n')$",
            "short blocks are many",
            value(wait * settings.n / settings.block_length),
            "Our bound charges each of the n/n′ blocks about n/c₁ for its last zero, however short the block "
            "is. So short blocks give a poor bound.",
        ),
        Step(
            r"$\delta \le 0$",
            "long blocks fail often",
            f"all $n'$ > {bounds.longest_block_with_drift(settings):,}",
            "As n′ grows, progress falls and the loss rises. The bound climbs as δ nears 0, and after that "
            "there is none.",
        ),
        Step(
            r"$n' = c\,n\,p_\mathrm{clone}/(c_2\,\mu\ln\mu)$",
            f"the paper's, at $c$ = {bounds.PAPER_C}",
            f"$n'$ = {paper:,}",
            "The paper picks n′ so that a spread phase sees about c flips in the block on average, for a "
            "small constant c. We round down, to at least 1.",
        ),
        Step(
            r"$C \le c/\ln\mu$, so $\delta = \Omega(1)$",
            r"$\delta \ge p_\mathrm{safe} - O(c)$",
            value(terms.drift[paper - 1], r"\delta"),
            "With that n′, the spread lemma gives 1 − O(c), and the loss is O(c). So for a small c, the "
            "drift is a positive constant.",
            "The value is for the paper's n′.",
        ),
        Step(
            r"$E[T] = O((n^2/n')\log n' + n\mu\log\mu)$",
            r"the sum, with $1/\delta = O(1)$",
            value(terms.runtime[paper - 1]),
            "Put that in the sum. The first term is all the flip phases, and the second all the spread phases.",
            "The value is again for that n′.",
        ),
        Step(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n\log n)$",
            r"$n/n' = O(\mu\log\mu)$",
            "",
            "There are O(μ log μ) blocks. Each spends O(n log n) on waiting, and O(n′·μ log μ) = O(n) on "
            "spreading. That is the theorem, unless μ is large.",
        ),
    ]
    beside = [_runtimes(settings, paper)] if terms.runtime[0] < 1e300 else []
    is_below_one = terms.exponent[0] * math.log(settings.mu) > bounds.PAPER_C
    caveat = "Here the paper's n′ would be below 1, so the page Large μ applies." if is_below_one else None
    headline = r"Choose $n'$, first for $\mu = o(n/\log n)$."
    return page_of_lemma(scene, headline, steps, *beside, caveat=caveat)


def _runtimes(settings: Settings, paper: int) -> Section:
    """The runtime bound against n′, cut off a little above that of n′ = 1."""
    runtimes = bounds.terms_by_length(settings).runtime
    best, top = int(runtimes.argmin()) + 1, 1.3 * runtimes[0]
    lengths = np.array(sorted({best, *fine_lengths(settings)}))
    lengths = lengths[np.isfinite(runtimes[lengths - 1])]
    layers: list[Layer] = [Curve(lengths, runtimes[lengths - 1], Tone.FLIP)]
    for name, length, tone in (("the paper's", paper, Tone.TEXT), ("best", best, Tone.GOOD)):
        if runtimes[length - 1] <= top:
            layers.append(Dots([length], [runtimes[length - 1]], tone, name=f"{name}: n′ = {length:,}"))
    y = Axis(0, top, "the runtime bound", [Tick(runtimes[0], brief(runtimes[0])), Tick(0, "0")])
    return [Picture.of(Chart(block_lengths(settings), y, layers))]
