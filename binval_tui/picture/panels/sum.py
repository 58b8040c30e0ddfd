"""From macro steps to a block, and from blocks to the runtime."""

import math

from binval_tui.model.proof import bounds
from binval_tui.model.proof.measurement import block_times
from binval_tui.model.proof.phases import Phase
from binval_tui.picture.numbers import counted
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Bar, Chart, Section, Sections, Step, Text, heading
from binval_tui.picture.proof_page import at, page_of_lemma, value, without_drift
from binval_tui.picture.scene import Scene

_MOST_BARS = 150


def parts(scene: Scene) -> Sections:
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
            "A block without a bar was finished in passing.",
        ),
    ]
    headline = "Add up the macro steps of a block, and then the blocks."
    return page_of_lemma(scene, headline, steps, _block_times(scene), caveat=without_drift(settings))


def _block_times(scene: Scene) -> Section:
    times = block_times(scene.run.history.milestones(scene.generation), scene.settings)
    each = math.ceil(scene.settings.blocks / _MOST_BARS)
    bars = [Bar(str(first + 1), sum(times[first : first + each]), Tone.GOOD) for first in range(0, len(times), each)]
    total = f"{counted(len(times), 'block')} took {sum(times):,} generations"
    if scene.state.phase is Phase.DONE:
        total = f"They add up to $T$ = {sum(times):,}"
    title = "This run's time for each block" if each == 1 else f"This run's time for each {each} blocks"
    return [heading(title), Chart(bars, slots=math.ceil(scene.settings.blocks / each)), Text(total, Tone.MUTED)]
