"""The theorem for χ > 1, by the coupling."""

import math

import numpy as np

from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Axis, Chart, Curve, Diagram
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.coupling import both_runs
from binval_tui.picture.panels.proof.offspring import offspring_figure
from binval_tui.picture.panels.proof.page import ProofLine, page, value_text, value_text_at
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, power_of_ten

_LARGEST_CHI = 6
# For a tiny n, these limits on χ/n at the two ends of the axis keep the slowdown finite.
_MOST_FIRST_RATE = 0.25
_MOST_LAST_RATE = 0.5
_POINTS = 100
_HEADROOM = 1.5  # times the largest slowdown


def parts(scene: Scene) -> Work[Sections]:
    chi = scene.settings.mutation.independent_chi
    if chi is None:
        return _page_for_any_operator(scene)
    return _page_for_independent_flips(scene, chi)


def _page_for_any_operator(scene: Scene) -> Work[Sections]:
    """Make the shorter page for a mutation whose bits do not flip independently."""
    lines = [
        ProofLine(
            "A block is a smaller EA",
            "move by move, for any mutation",
            "Once all left of it is fixated, a block behaves like a (μ+1) EA of its own. It sees only the flips that "
            "fall in it.",
            _both_runs,
        ),
        ProofLine(
            "It idles on a flip further left",
            "that offspring is rejected",
            "A flip in the finished part is sure to be rejected. The smaller EA then idles, which is why we call it "
            "lazy.",
            _idle_rows,
        ),
    ]
    caveat = "The bound for high rates is about standard mutation, whose bits flip independently."
    return page(scene, "A block is a lazy EA of its own", lines, caveat)


def _page_for_independent_flips(scene: Scene, chi: float) -> Work[Sections]:
    settings = scene.settings
    n = settings.n
    block = coupling.current_block(settings, scene.state.prefix)
    log10_exp_chi = chi / math.log(10)
    lines = [
        ProofLine(
            r"$\chi' = \chi\,\frac{n'}{n}$",
            "a block is a smaller EA",
            "Once all left of it is fixated, a block behaves like a (μ+1) EA of its own, on n′ bits. It sees only its "
            "share of the flips.",
            _both_runs,
            value_text(coupling.lazy_chi(chi, n, block), r"\chi'"),
        ),
        ProofLine(
            r"$p_\mathrm{idle} = 1 - \left(1 - \frac{\chi}{n}\right)^b$",
            "$b$ finished bits can flip",
            "A flip in the finished part is sure to be rejected. The smaller EA then idles, which is why we "
            "call it lazy.",
            _idle_rows,
            value_text_at(coupling.p_idle(chi, n, block), "b", block.waits_for),
        ),
        ProofLine(
            r"$\lceil\chi\rceil$ parts, each with $\chi' \approx \frac{\chi}{\lceil\chi\rceil}$",
            "the theorem holds for each",
            "So cut the string into ⌈χ⌉ parts of about n/⌈χ⌉ bits. Each has a rate of about χ/⌈χ⌉, between 1/2 and 1. "
            "Their bounds add up to the theorem's.",
            _idle_rows,
            counted(len(coupling.parts(chi, n)), "part"),
        ),
        ProofLine(
            r"$\frac{1}{1 - p_\mathrm{idle}} \le \left(1 - \frac{\chi}{n}\right)^{-n}$",
            "a bound on the cost of idling",
            "Idling slows a part down by the factor on the left, and changes nothing else. Even for the last "
            "part, that stays below the right side.",
            _slowdowns,
            power_of_ten(coupling.log10_slowdown(chi, n)),
        ),
        ProofLine(
            r"$E[T] = O(e^\chi\cdot\mu\log\mu\,\cdot\,n\log n)$",
            r"if $1 \le \chi = O(\sqrt{n})$",
            "So we pay about exp(χ) once. Used directly, the lemmas would pay about exp(4χ): one factor each in c₁ "
            "and δ, and two in n′.",
            _idle_rows,
            rf"$e^\chi$ = {power_of_ten(log10_exp_chi)}",
        ),
        ProofLine(
            r"$T_\chi \le \left(1 - \frac{\chi}{n}\right)^{-n}\lceil\chi\rceil\cdot T_{\text{part}}$",
            "for χ ≥ 1, in the worst case; a part has χ′ of about 1/2 to 1",
            "Any constant χ ≥ 1 costs at most a constant factor more than a part. So there is no threshold at which "
            "the runtime jumps up.",
            _slowdowns,
        ),
    ]
    headline = "A high mutation rate only wastes time"
    caveat = None
    if not coupling.needs_splitting(settings):
        caveat = "Here χ ≤ 1, so the theorem needs no split."
    return page(scene, headline, lines, caveat, needs_lemmas=True)


def _slowdowns(scene: Scene) -> Sections:
    """Draw the bound on the cost of idling, against χ."""
    n = scene.settings.n
    first_chi = min(1, _MOST_FIRST_RATE * n)
    last_chi = min(_LARGEST_CHI, _MOST_LAST_RATE * n)
    chis = np.linspace(first_chi, last_chi, _POINTS)
    factors = [10 ** coupling.log10_slowdown(chi, n) for chi in chis.tolist()]
    x = Axis(chis[0], chis[-1], f"χ, at n = {n:,}")
    y = Axis(1, _HEADROOM * factors[-1], "the bound on the cost of idling", is_log=True)
    return [[Diagram.of(Chart(x, y, [Curve(chis, factors, Tone.SPREAD)]))]]


def _both_runs(scene: Scene) -> Work[Sections]:
    block = coupling.current_block(scene.settings, scene.state.prefix)
    coupled = yield from coupled_at(scene.run, block, scene.generation)
    return both_runs(scene, coupled, "Block", hides_marks=False)


def _idle_rows(scene: Scene) -> Sections:
    """Draw a few offspring, and mark those on which part 2 idles. With a single part, use the current block instead."""
    settings = scene.settings
    chi = settings.mutation.independent_chi or 1  # other operators get a single part
    segments = coupling.parts(chi, settings.n)
    if len(segments) > 1:
        segment = segments[1]
        name = f"part 2 of {len(segments)}"
    else:
        segment = coupling.current_block(settings, scene.state.prefix)
        name = "the block"

    def idle_label(flips: Flips) -> str:
        return "idle" if coupling.idles(segment, flips) else ""

    return offspring_figure(scene, segment.positions, name, idle_label, segment.waits_for)
