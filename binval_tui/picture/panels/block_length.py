"""The choice of n′, which turns the sum into the theorem."""

import math

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Bar, Chart, Section, Sections, Step, Table, Text, heading
from binval_tui.picture.proof_page import page_of_lemma, value
from binval_tui.picture.scene import Scene

_MOST_BARS = 150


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
            "The value is for the n′ at ◆.",
        ),
        Step(
            r"$E[T] = O((n^2/n')\log n' + n\mu\log\mu)$",
            r"the sum, with $1/\delta = O(1)$",
            value(terms.runtime[paper - 1]),
            "Put that in the sum. The first term is all the flip phases, and the second all the spread phases.",
            "The value is again for ◆.",
        ),
        Step(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n\log n)$",
            r"$n/n' = O(\mu\log\mu)$",
            "",
            "There are O(μ log μ) blocks. Each spends O(n log n) on waiting, and O(n′·μ log μ) = O(n) on "
            "spreading. That is the theorem, unless μ is large.",
        ),
    ]
    beside = [_runtimes(settings, paper)] if math.isfinite(terms.runtime[0]) else []
    is_below_one = terms.exponent[0] * math.log(settings.mu) > bounds.PAPER_C
    caveat = "Here the paper's n′ would be below 1, so the page Large μ applies." if is_below_one else None
    headline = r"Choose $n'$, first for $\mu = o(n/\log n)$."
    return page_of_lemma(scene, headline, steps, *beside, caveat=caveat)


def _runtimes(settings: Settings, paper: int) -> Section:
    """Bars are cut off a little above that of n′ = 1."""
    runtimes, now = bounds.terms_by_length(settings).runtime, settings.block_length
    best, top = int(runtimes.argmin()) + 1, 1.2 * runtimes[0]
    last = min(settings.n, max(bounds.longest_block_with_drift(settings) + 2, now, paper, 8))
    marks = {paper: Text("◆", Tone.TEXT), best: Text("★", Tone.GOOD), now: Text("▲", Tone.SPREAD)}
    bars = []
    for length in sorted({*range(1, last + 1, math.ceil(last / _MOST_BARS)), *marks}):
        runtime, tone = runtimes[length - 1], marks[length].tone if length in (best, now) else Tone.FLIP
        height = min(runtime, top) if math.isfinite(runtime) else 0
        bars.append(Bar(str(length), height, Tone.FAINT if runtime > top else tone, marks.get(length)))
    key = (
        f"▲ now {now}: {value(runtimes[now - 1])}   ★ best {best}: {value(runtimes[best - 1])}   ◆ the paper's {paper}"
    )
    cut = "; grey bars go higher" if any(bar.tone is Tone.FAINT and bar.value for bar in bars) else ""
    return [heading(f"The runtime bound by $n'${cut}"), Chart(bars), Table([[Text(key, Tone.MUTED)]])]
