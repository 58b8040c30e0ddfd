"""From macro steps to a block, and from blocks to the runtime."""

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, at, page_of_lemma, value, without_drift
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Work[Sections]:
    settings, k = scene.settings, scene.state.k or 1
    terms, length, spread = bounds.terms_of(settings), settings.block_length, bounds.spread_duration(settings)
    exact_sum = bounds.flip_duration(settings) * bounds.harmonic(length) + length * spread
    lines = [
        ProofLine(
            r"$E[\text{macro step}] \le \frac{n}{c_1k} + \text{spread}$",
            "one phase of each kind",
            "A macro step has at most one flip phase and one spread phase. Write spread for our bound on the latter.",
            figures.block_life,
            at(bounds.flip_duration(settings, k) + spread, "k", k),
        ),
        ProofLine(
            r"$E[\text{block}] \le \sum_{k=1}^{n'}\frac{1}{\delta}\left(\frac{n}{c_1k} + O(\mu\log\mu)\right)$",
            "Wald's inequality",
            "Each k needs at most 1/δ macro steps. Whatever came before, their mean length obeys this bound, so we "
            "may multiply.",
            figures.block_life,
            value(terms.steps_per_bit * exact_sum),
        ),
        ProofLine(
            r"$E[\text{block}] \le \frac{1}{\delta}\cdot O(n\,(\ln n' + 1) + n'\mu\log\mu)$",
            r"the $1/k$ sum to at most $\ln n' + 1$",
            "Each halving of k costs about the same wait, and there are log n′ halvings. That becomes the "
            "theorem's log n.",
            figures.flip_phases,
            value(terms.block_time),
        ),
        ProofLine(
            r"$E[T] \le \left\lceil\frac{n}{n'}\right\rceil\cdot E[\text{block}]$",
            "the blocks, in turn",
            "A finished block stays finished, and our bound holds from any start. So the blocks' times add up.",
            figures.whole_run,
            value(terms.runtime),
        ),
    ]
    return page_of_lemma(scene, "Add up the macro steps, and then the blocks", lines, without_drift(settings))
