"""The four conditions of a conservative operator."""

from dataclasses import astuple
from functools import partial

from binval_tui.model.algorithm.mutation import Flips, Standard, ZeroOne
from binval_tui.model.proof import bounds
from binval_tui.model.proof.coupling import needs_splitting
from binval_tui.model.work import Work
from binval_tui.picture.numbers import counted
from binval_tui.picture.panels.proof.offspring import offspring_figure
from binval_tui.picture.panels.proof.page import ProofLine, page, value
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

# What each constant is for the two operators.
_OF_ZERO_ONE = ("$p$ = ", "", "$c_1 = 1 - p$ = ", "$c_2 = 1 - p$ = ")
_OF_STANDARD = (r"$(1-\chi/n)^n$ = ", r"$(1-\chi/n)^{n-1}$ = ", r"$c_1 = \chi\,p_\mathrm{safe}$ = ", r"$c_2 = \chi$ = ")


def parts(scene: Scene) -> Work[Sections]:
    mutation, n = scene.settings.mutation, scene.settings.n
    formulas = _OF_STANDARD if isinstance(mutation, Standard) else _OF_ZERO_ONE
    clone, safe, c1, c2 = (
        formula + (value(constant) if constant or isinstance(mutation, ZeroOne) else "under 1e-308")
        for formula, constant in zip(formulas, astuple(bounds.constants_of(mutation, n)), strict=True)
    )
    some = range(n // 3 + 1, max(n // 3 + 1, 2 * n // 3) + 1)

    def safety(flips: Flips) -> str:
        return "safe" if flips and all(position in some for position in flips) else ""

    def hits(flips: Flips) -> str:
        return counted(count, "hit") if (count := sum(position in some for position in flips)) else ""

    safe_rows = partial(offspring_figure, band=some, band_name="S", name_of=safety)
    lines = [
        ProofLine(
            r"$p_\mathrm{clone} = P[\text{no flip}] = \Omega(1)$",
            "clones are common",
            "First, the mutation often flips nothing. Such clones are how a new 1 spreads.",
            partial(offspring_figure, band=range(0), band_name="", name_of=lambda flips: "" if flips else "clone"),
            clone,
        ),
        ProofLine(
            r"$p_\mathrm{safe} = P[\text{safe} \mid \text{flip in }S] = \Omega(1)$",
            "a gain often costs nothing",
            "Take any set S, such as the block's zeros. A flip in S is safe if nothing outside S flips. Second, that "
            "must be common.",
            safe_rows,
            safe,
        ),
        ProofLine(
            r"$P[\text{safe flip in }S] \ge c_1\,\frac{|S|}{n}$",
            "gains come soon",
            "Third, the chance of a safe flip grows with the size of S, for a constant c₁. This will bound "
            "the waiting.",
            safe_rows,
            c1,
        ),
        ProofLine(
            r"$E[\text{flips in }S] \le c_2\,\frac{|S|}{n}$",
            "failures are rare",
            "Fourth, few bits of S flip, for a constant c₂, even given a flip in another, disjoint set. This will "
            "bound the failures.",
            partial(offspring_figure, band=some, band_name="S", name_of=hits),
            c2,
        ),
    ]
    return page(scene, "Four conditions on the mutation", lines, _caveat(scene))


def _caveat(scene: Scene) -> str | None:
    if scene.settings.crossover:
        return "This is about the mutation alone. The definition does not cover a crossover."
    if scene.settings.mutation.parameter == 0:
        return "This operator fails the first condition: with p = 0 it never clones."
    return (
        "The paper shows this only for χ ≤ 1. For more, see the page Large χ."
        if needs_splitting(scene.settings)
        else None
    )
