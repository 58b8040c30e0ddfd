"""The four conditions of a conservative operator."""

from dataclasses import astuple

from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.proof.bounds import constants_of
from binval_tui.model.proof.coupling import needs_splitting
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Sections, Step, Table, Text, heading
from binval_tui.picture.proof_page import page, value
from binval_tui.picture.scene import Scene

_USES = {
    r"$p_\mathrm{clone}$": "spreads a 1",
    r"$p_\mathrm{safe}$": "a gain costs nothing",
    "$c_1$": "gains come soon",
    "$c_2$": "failures are rare",
}
_OF_ZERO_ONE = ("a clone has chance $p$", "here always: only one flip", "$c_1 = 1 - p$", "$c_2 = 1 - p$")
_OF_STANDARD = (r"$(1-\chi/n)^n$", r"$\ge (1-\chi/n)^{n-1}$", r"$c_1 = \chi(1-\chi/n)^{n-1}$", r"$c_2 = \chi$")


def parts(scene: Scene) -> Sections:
    mutation = scene.settings.mutation
    values = [
        value(constant) if constant or isinstance(mutation, ZeroOne) else "< 1e-308"
        for constant in astuple(constants_of(mutation, scene.settings.n))
    ]
    reasons = _OF_STANDARD if isinstance(mutation, Standard) else _OF_ZERO_ONE
    steps = [
        Step(
            r"$p_\mathrm{clone} = P[\text{no flip}] = \Omega(1)$",
            reasons[0],
            values[0],
            "First, the operator makes a clone with at least constant probability. Clones are how a good bit spreads "
            "through the population.",
        ),
        Step(
            r"$p_\mathrm{safe} = P[\text{safe} \mid \text{flip in }S] = \Omega(1)$",
            reasons[1],
            values[1],
            "Call a mutation safe if it flips nothing outside S. Second, a flip in S is often safe. For this "
            "condition and the next, S will be the block's zeros.",
        ),
        Step(
            r"$P[\text{safe flip in }S] \ge c_1|S|/n$",
            reasons[2],
            values[2],
            "Third, the chance of a safe flip in S grows with the size of S. This will bound the wait for a new 1.",
        ),
        Step(
            r"$E[\text{flips in }S] \le c_2|S|/n$, also given $A$",
            reasons[3],
            values[3],
            "Fourth, few bits of S flip on average. That must also hold given A, a flip among any other "
            "bits. This will bound the failures and the damage.",
        ),
    ]
    uses = Table(
        [
            [heading(name), Text(number, Tone.FLIP), Text(use, Tone.MUTED)]
            for (name, use), number in zip(_USES.items(), values, strict=True)
        ]
    )
    caveat = None
    if scene.settings.crossover:
        caveat = "This is about the mutation alone. The definition does not cover a crossover."
    elif mutation.parameter == 0:
        caveat = "This operator fails the first condition: with p = 0 it never clones."
    elif needs_splitting(scene.settings):
        caveat = "The paper shows this only for χ ≤ 1. For more, see the page Large χ."
    headline = "An operator is conservative if, for every set $S$ of positions:"
    return page(scene, headline, steps, [heading(f"{mutation.name} mutation"), uses], caveat=caveat)
