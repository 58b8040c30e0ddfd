"""A macro step lowers k on average."""

from dataclasses import replace

from binval_tui.model.proof import bounds
from binval_tui.picture.panels import drift
from binval_tui.picture.parts import Sections, Step
from binval_tui.picture.proof_page import page_of_lemma, value, without_drift
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    settings, terms = scene.settings, bounds.terms_of(scene.settings)
    steps = [
        Step(
            r"$\text{progress} \ge (e\mu)^{-C}\cdot p_\mathrm{safe}$",
            "a safe flip that spreads",
            value(terms.progress),
            "Only a flip of a zero ends a flip phase, and a safe one always does. So the ending is often "
            "safe. If q then spreads without a failure, k falls.",
        ),
        Step(
            r"$\text{lost in a generation} \le c_2n'/n$",
            "flips in the block",
            value(bounds.failure_bound(settings)),
            "But destructions raise k. A generation destroys at most the bits that it flips in the block, and the "
            "fourth condition bounds their mean.",
        ),
        Step(
            r"$\text{loss} \le (c_2n'/n)(E[T_\mathrm{spread}] + 1)$",
            "+ 1: the flip phase's end",
            value(terms.loss),
            "Each generation of the spread phase can destroy. In a flip phase only the last can, as a loss "
            "needs a gain. That gain is the A of the fourth condition.",
        ),
        Step(
            r"$\delta = \text{progress} - \text{loss}$",
            "the drift of $k$",
            value(terms.drift, r"\delta"),
            "So k can go up, but a macro step lowers it by at least δ on average. This helps only if δ is positive.",
        ),
        Step(
            r"$E[\text{macro steps for a bit}] \le 1/\delta$",
            "additive drift theorem",
            value(terms.steps_per_bit),
            "Cap each fall at 1, so that k cannot overshoot. The drift is still δ, so by the additive drift "
            "theorem k falls by 1 within 1/δ macro steps on average.",
        ),
    ]
    headline = r"Lemma. A macro step lowers $k$ by at least $\delta$ on average."
    beside = [[replace(drift.picture(scene, with_bound=False), title="")]] if settings.has_phases else []
    return page_of_lemma(scene, headline, steps, *beside, caveat=without_drift(settings))
