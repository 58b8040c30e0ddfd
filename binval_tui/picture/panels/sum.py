"""From macro steps to a block, and from blocks to the runtime."""

from dataclasses import replace

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.numbers import counted
from binval_tui.picture.panels import history
from binval_tui.picture.parts import Sections, Step
from binval_tui.picture.proof_page import at, page_of_lemma, value, without_drift
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Work[Sections]:
    settings, k = scene.settings, scene.state.k or 1
    terms, length, spread = bounds.terms_of(settings), settings.block_length, bounds.spread_duration(settings)
    exact_sum = bounds.flip_duration(settings) * bounds.harmonic(length) + length * spread
    steps = [
        Step(
            r"$\text{macro step} \le n/(c_1k) + \text{spread}$",
            "one phase of each kind",
            at(bounds.flip_duration(settings, k) + spread, "k", k),
            "A macro step is at most one flip phase and one spread phase. Write spread for our bound on the "
            "latter. Each formula bounds a mean.",
        ),
        Step(
            r"$\text{block} \le \sum_k (n/(c_1k) + \text{spread})/\delta$",
            r"$1/\delta$ steps for each $k$",
            value(terms.steps_per_bit * exact_sum),
            "From k to k − 1 takes 1/δ macro steps. Whatever came before, each has at most that mean length, "
            "as a higher k only shortens the wait. So we multiply.",
        ),
        Step(
            r"$\le ((n/c_1)(\ln n' + 1) + n'\cdot\text{spread})/\delta$",
            r"$1 + \dots + 1/n' \le \ln n' + 1$",
            value(terms.block_time),
            "The waits for the last few zeros dominate. Their harmonic sum gives log n′, which becomes the "
            "theorem's log n.",
        ),
        Step(
            r"$E[T] \le \lceil n/n'\rceil\cdot\text{block}$",
            f"{counted(settings.blocks, 'block')}, in turn",
            value(terms.runtime),
            "A finished block stays finished, so the blocks' times add up. Our bound holds from any state.",
        ),
    ]
    headline = "Add up the macro steps of a block, and then the blocks."
    beside = replace((yield from history.picture(scene)), title="")
    return page_of_lemma(scene, headline, steps, [beside], caveat=without_drift(settings))
