"""The theorem for χ > 1, by the coupling."""

import math

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.proof import coupling
from binval_tui.model.replay.lazy_run import coupled_at
from binval_tui.model.work import Work
from binval_tui.picture.numbers import counted, power_of_ten
from binval_tui.picture.panels.coupling import both_runs
from binval_tui.picture.parts import Sections, Step
from binval_tui.picture.proof_page import at, page, page_of_lemma, value
from binval_tui.picture.scene import Scene

_HEADLINE = r"For $\chi > 1$, each part of the string is a lazy EA with a smaller rate."
_STEPS = (
    Step(
        r"$\chi' = \chi n'/n$",
        "a block is a smaller EA",
        words="Once all left of it is fixated, a block behaves like a (μ+1) EA of its own, on n′ bits. It sees "
        "only its "
        "share of the flips.",
    ),
    Step(
        r"$p_\mathrm{idle} = 1 - (1-\chi/n)^b$",
        "$b$ finished bits can flip",
        words="A flip in the finished part is sure to be rejected. The smaller EA then idles, which is why we call "
        "it lazy.",
    ),
    Step(
        r"$\lceil\chi\rceil$ parts, each with $\chi' \approx 1$",
        "the theorem holds for each",
        words="So cut the string into ⌈χ⌉ parts. Each is a lazy EA with a rate of about 1, on n/χ bits. Add up the "
        "theorem's bounds for them, and χ cancels.",
    ),
    Step(
        r"$1/(1 - p_\mathrm{idle}) \le (1-\chi/n)^{-n}$",
        "the cost of idling",
        words="Idling slows a part down by the factor on the left, and changes nothing else. That is largest for "
        "the last part, and never above this bound.",
    ),
    Step(
        r"$E[T] = O(e^\chi\,\mu\log\mu\,\cdot\,n\log n)$",
        r"if $\chi = O(\sqrt{n})$",
        words="The factor is about exp(χ). For a constant χ it is a constant, and the theorem's bound is unchanged.",
    ),
)


def parts(scene: Scene) -> Work[Sections]:
    settings, n, chi = scene.settings, scene.settings.n, scene.settings.mutation.parameter
    if not isinstance(settings.mutation, Standard):
        return page(scene, _HEADLINE, _STEPS, caveat="This is about standard mutation: zero-one has no χ.")
    block = coupling.current_block(settings, scene.state.prefix)
    coupled = yield from coupled_at(scene.run, block, scene.generation)
    values = (
        value(coupling.lazy_chi(chi, n, block)),
        at(coupling.p_idle(chi, n, block), "b", block.waits_for),
        counted(len(coupling.parts(chi, n)), "part"),
        power_of_ten(coupling.log10_slowdown(chi, n)),
        rf"$e^\chi$ = {power_of_ten(chi / math.log(10))}",
    )
    steps = [step._replace(value=text) for step, text in zip(_STEPS, values, strict=True)]
    caveat = None if coupling.needs_splitting(settings) else "Here χ ≤ 1, so the theorem needs no split."
    return page_of_lemma(scene, _HEADLINE, steps, *both_runs(scene, coupled, "Block", bare=False), caveat=caveat)
