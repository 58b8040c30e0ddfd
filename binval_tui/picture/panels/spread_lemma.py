"""The probability that q is fixated before any failure."""

import math

from binval_tui.model.proof import bounds
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Chain, Part, Sections, Step, Text, heading
from binval_tui.picture.proof_page import at, page_of_lemma, value
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    settings, i = scene.settings, scene.state.carriers or 1
    terms = bounds.terms_of(settings)
    steps = [
        Step(
            r"$\text{advance} \ge p_\mathrm{clone}\cdot i/\mu$",
            "clone one of $i$ carriers",
            at(bounds.advance_bound(settings, i), "i", i),
            "The chain's state i is the number of carriers of q. It cannot fall without a failure, and it "
            "advances when a clone of a carrier replaces the worst.",
        ),
        Step(
            r"$\text{fail} \le c_2n'/n$",
            "a flip must hit the block",
            value(bounds.failure_bound(settings)),
            "An interference or a destruction leads to F. Either needs a flip among the n′ bits of the block, which "
            "the fourth condition makes rare.",
        ),
        Step(
            r"$\text{fail}/\text{advance} \le C/i$",
            r"$C = c_2n'\mu/(n\cdot p_\mathrm{clone})$",
            value(terms.exponent, "C"),
            "Divide the one bound by the other. That defines C. It is small if the blocks are short.",
        ),
        Step(
            r"$s_i \ge s_{i+1}/(1 + C/i)$",
            "$s_i$: success from state $i$",
            at(1 / (1 + terms.exponent / i), "i", i),
            "Waiting changes nothing. The chain leaves state i by an advance with probability 1/(1 + fail/advance), "
            "and must then succeed from i + 1.",
        ),
        Step(
            r"$s_1 \ge \prod_i\,1/(1 + C/i) \ge e^{-CH}$",
            r"$H = 1 + 1/2 + \dots + 1/(\mu-1)$",
            value(math.exp(-terms.exponent * bounds.harmonic(settings.mu - 1))),
            "State 1 is the worst start. Multiply the chances of all states, and use that 1/(1 + x) is at least "
            "exp(−x). The exponents add up to C·H.",
        ),
        Step(
            r"$s_1 \ge (e\mu)^{-C}$",
            r"$H \le \ln\mu + 1$",
            value(terms.spread_success),
            "That is the spread lemma. The success stays above a constant as long as C is of the order 1/log μ.",
        ),
    ]
    chain: list[Part] = [heading("Carriers of q"), Chain(settings.mu, scene.state.carriers, failed=False)]
    chain.append(Text(f"{settings.mu} is fixation, F a failure.", Tone.MUTED))
    headline = r"Lemma. $q$ is fixated before any failure with probability at least $(e\mu)^{-C}$."
    return page_of_lemma(scene, headline, steps, chain)
