"""The theorem's case of large μ."""

import math

from binval_tui.model.proof import bounds
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Section, Sections, Step, Table, Text, heading
from binval_tui.picture.proof_page import page_of_lemma, value
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    settings = scene.settings
    flips, spreads = settings.n * bounds.flip_duration(settings), settings.n * bounds.spread_duration(settings)
    steps = [
        Step(
            "$n' = 1$: nothing can fail",
            "the block holds only $q$",
            "",
            "For large μ, the paper's n′ would fall below 1. So take blocks of one bit. They have no place left of q, "
            "and no fixated bit to lose.",
        ),
        Step(
            r"$\text{a bit} \le n/c_1 + \mu(\ln\mu + 1)/p_\mathrm{clone}$",
            "one phase of each kind",
            value((flips + spreads) / settings.n),
            "Every macro step succeeds, so no drift is needed. A bit takes one flip phase, with k = 1, and one spread "
            "phase at most.",
        ),
        Step(
            r"$E[T] = O(n^2 + n\mu\log\mu)$",
            "times $n$ bits",
            value(flips + spreads),
            "This holds for every μ ≥ 2. For a small μ it is poor, because of the term n², which longer blocks avoid.",
        ),
        Step(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n)$",
            r"if $\mu\log\mu = \Omega(n)$",
            value(settings.mu * math.log(settings.mu) / settings.n, r"\mu\ln\mu/n"),
            "For μ = Ω(n/log n), the term n² is of no higher order than the other. So the theorem holds here too, "
            "even without its log n.",
        ),
    ]
    rows = [("flip phases", "$n^2/c_1$", flips), ("spread phases", r"$n\mu(\ln\mu + 1)/p_\mathrm{clone}$", spreads)]
    terms = Table([[Text(name), Text(term, Tone.MUTED), Text(value(size), Tone.FLIP)] for name, term, size in rows])
    which = "μ is not large here: the term n² is the larger." if flips > spreads else "Here n² is the smaller term."
    beside: Section = [heading("Both terms"), terms, Text(which, Tone.MUTED)]
    return page_of_lemma(scene, r"For $\mu = \Omega(n/\log n)$, take blocks of one bit.", steps, beside)
