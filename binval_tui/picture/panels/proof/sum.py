"""From macro steps to a block, and from blocks to the runtime."""

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Bars, Chart, Diagram, Side, Tick
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.proof import budget, figures
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, drift_caveat, page, value_text_at
from binval_tui.picture.panels.proof.results import (
    BLOCK,
    FLIP_PHASE,
    SPREAD_PHASE,
    TRIES,
    results_before,
    results_up_to,
)
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_LARGEST_K = 15
_HEADROOM = 1.2  # times the longest wait


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    length = settings.block_length
    k = figures.latest_k(scene)
    terms = bounds.terms_of(settings)
    spread_duration = bounds.spread_duration(settings)
    exact_sum = bounds.flip_duration(settings) * bounds.harmonic(length) + length * spread_duration
    lines = [
        ProofLine(
            r"$E[\text{macro step}] \le \frac{n}{c_1k} + E[\text{spread phase}]$",
            "one phase of each kind",
            "A macro step has at most one flip phase and one spread phase. It may begin in the spread phase.",
            figures.block_life,
            value_text_at(bounds.flip_duration(settings, k) + spread_duration, "k", k),
            so_far=results_before(BLOCK, used=[FLIP_PHASE, SPREAD_PHASE]),
        ),
        ProofLine(
            r"$E[\text{block}] \le \sum_{k=1}^{n'}\frac{1}{\delta}"
            r"\left(\frac{n}{c_1k} + E[\text{spread phase}]\right)$",
            "steps × their length (Wald)",
            "On average, each k needs at most 1/δ macro steps. Whatever came before, the bracket bounds their "
            "mean length. So we may multiply.",
            budget.block_budget,
            bound_text(terms.steps_per_bit * exact_sum),
            so_far=results_before(BLOCK, used=[FLIP_PHASE, SPREAD_PHASE, TRIES]),
        ),
        ProofLine(
            r"$E[\text{block}] \le \frac{1}{\delta}"
            r"\left(\frac{n}{c_1}(\ln n' + 1) + n'\,E[\text{spread phase}]\right)$",
            r"the $1/k$ sum to at most $\ln n' + 1$",
            "Each halving of k costs about the same wait, and there are log n′ halvings. That becomes the "
            "theorem's log n.",
            _halvings,
            bound_text(terms.block_time),
            so_far=results_before(BLOCK, used=[FLIP_PHASE]),
        ),
        ProofLine(
            r"$E[T] \le \left\lceil\frac{n}{n'}\right\rceil\cdot E[\text{block}]$",
            "the blocks, in turn",
            "A finished block stays finished, and our bound holds from any start. So the blocks' times add up.",
            figures.whole_run,
            bound_text(terms.runtime),
            so_far=results_up_to(BLOCK, used=[BLOCK]),
        ),
    ]
    statement = ProofLine(
        r"$E[\text{block}] = O\left(\frac{n\,(1 + \log n') + n'\mu\log\mu}{\delta}\right)$",
        r"from any start, if $\delta > 0$",
        "This bounds the generations until the current block is finished. The first term is waiting, and the second "
        "is spreading.",
        figures.block_life,
        so_far=results_before(TRIES),
    )
    headline = "Add up the macro steps, and then the blocks"
    return page(scene, headline, lines, drift_caveat(settings), statement, needs_lemmas=True)


def _halvings(scene: Scene) -> Sections:
    """Draw the bound on the wait at each of the smallest k. The colour alternates with each halving of k."""
    ks = np.arange(1, min(scene.settings.block_length, _LARGEST_K) + 1)
    halvings = np.log2(ks).astype(int)
    bars = Bars(np.arange(0.5, len(ks) + 1), 1 / ks, [Role.ONE, Role.ONE_AHEAD], halvings % 2, has_gaps=True)
    sum_labels = []
    for halving in range(len(ks).bit_length()):
        first_k = 2**halving
        # This halving holds the k from `first_k` to 2·first_k − 1, and k has the index k − 1.
        middle = ks[first_k - 1 : 2 * first_k - 1].mean()
        words = "sum ≤ n/c₁" if first_k > 1 else "n/c₁"
        sum_labels.append(Annotation(middle, 1 / first_k, words, Tone.FLIP, (Side.ABOVE,), bold=True))
    x = Axis(0.5, len(ks) + 0.5, "zeros left, k", [Tick(k, str(k)) for k in ks.tolist()])
    y = Axis(0, _HEADROOM, "the bound on the wait", [Tick(1, "n/c₁"), Tick(0, "0")])
    return [[Diagram.of(Chart(x, y, [bars, *sum_labels]))]]
