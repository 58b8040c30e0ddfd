"""The four conditions of a conservative operator."""

from functools import partial

from binval_tui.model.algorithm.mutation import Flips, Mutation
from binval_tui.model.proof.coupling import needs_splitting
from binval_tui.model.work import Work
from binval_tui.picture.panels.proof.conditions import conditions_table
from binval_tui.picture.panels.proof.flip_counts import flip_counts_figure
from binval_tui.picture.panels.proof.offspring import offspring_figure
from binval_tui.picture.panels.proof.page import DrawFigure, ProofLine, page, value_text
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted


def parts(scene: Scene) -> Work[Sections]:
    mutation = scene.settings.mutation
    n = scene.settings.n
    constants = mutation.constants(n)
    formulas = mutation.formulas
    p_clone_text = _equation([formulas.p_clone], constants.p_clone, mutation)
    p_safe_text = _equation([formulas.p_safe], constants.p_safe, mutation)
    c1_text = _equation(["c_1", formulas.c1], constants.c1, mutation)
    c2_text = _equation(["c_2", formulas.c2], constants.c2, mutation)
    middle_third = _middle_third(n)

    def safe_label(flips: Flips) -> str:
        is_safe = flips and all(position in middle_third for position in flips)
        return "safe" if is_safe else ""

    def hits_label(flips: Flips) -> str:
        count = sum(position in middle_third for position in flips)
        return counted(count, "hit") if count else ""

    def clone_label(flips: Flips) -> str:
        return "" if flips else "clone"

    safe_figure = partial(offspring_figure, band=middle_third, band_name="S", name_of=safe_label)
    clone_figure: DrawFigure = partial(offspring_figure, band=range(0), band_name="", name_of=clone_label)
    hits_figure: DrawFigure = partial(offspring_figure, band=middle_third, band_name="S", name_of=hits_label)
    if mutation.wording.family:
        # The operator is defined by how many bits it flips, and a few offspring would hardly show a rare large flip.
        clone_figure = flip_counts_figure
        hits_figure = flip_counts_figure
    lines = [
        ProofLine(
            r"$p_\mathrm{clone} = P[\text{no flip}] = \Omega(1)$",
            "clones are common",
            "First, the mutation often flips nothing. Such clones are how a new 1 spreads.",
            clone_figure,
            p_clone_text,
        ),
        ProofLine(
            r"$p_\mathrm{safe} = P[\text{safe} \mid \text{flip in }S] = \Omega(1)$",
            "a gain often costs nothing",
            "Take any set S, such as the block's zeros. A flip in S is safe if nothing outside S flips. Second, that "
            "must be common.",
            safe_figure,
            p_safe_text,
        ),
        ProofLine(
            r"$P[\text{safe flip in }S] \ge c_1\,\frac{|S|}{n}$",
            "gains come soon",
            "Third, the chance of a safe flip grows with the size of S, for a constant c₁. This will bound "
            "the waiting.",
            safe_figure,
            c1_text,
        ),
        ProofLine(
            r"$E[\text{flips in }S] \le c_2\,\frac{|S|}{n}$",
            "even given a flip in a disjoint set",
            "Fourth, few bits of S flip, for a constant c₂, even given a flip in another, disjoint set. This will "
            "bound the failures.",
            hits_figure,
            c2_text,
        ),
    ]
    if mutation.wording.family:
        lines.append(_family_line(mutation))
    statement = ProofLine(
        "A mutation is conservative if all four hold as $n$ grows",
        "the fourth must hold even given a flip in a disjoint set",
        "A flip in a set S is safe if nothing outside S flips. The proof uses no more than these four conditions.",
        conditions_table,
    )
    return page(scene, "Four conditions on the mutation", lines, _caveat(scene), statement)


def _middle_third(n: int) -> range:
    """Return the middle third of the positions, which is never empty."""
    first = n // 3 + 1
    last = max(first, 2 * n // 3)
    return range(first, last + 1)


def _family_line(mutation: Mutation) -> ProofLine:
    claim = r"$1/p_\mathrm{clone},\ 1/p_\mathrm{safe},\ 1/c_1,\ c_2 = O(1)$"
    return ProofLine(claim, "as $n$ grows", mutation.wording.family, flip_counts_figure)


def _equation(sides: list[str], constant: float, mutation: Mutation) -> str:
    """Write an equation of the non-empty `sides`, which ends in the constant's value."""
    is_underflow = constant == 0 and mutation.can_clone
    number = "under 1e-308" if is_underflow else value_text(constant)
    formula = " = ".join(filter(None, sides))
    return f"${formula}$ = {number}" if formula else number


def _caveat(scene: Scene) -> str | None:
    if scene.settings.crossover:
        return "This is about the mutation alone. The definition does not cover a crossover."
    if not scene.settings.mutation.can_clone:
        return "This operator fails the first condition: it never clones."
    if needs_splitting(scene.settings):
        return "The paper shows this only for χ ≤ 1. For more, see the page High rates."
    return None
