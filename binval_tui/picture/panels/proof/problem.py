"""BinVal, the algorithm, and its runtime."""

from dataclasses import replace
from functools import partial

from binval_tui.model.algorithm import bits
from binval_tui.model.proof.phases import Phase
from binval_tui.model.work import Work
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, page
from binval_tui.picture.parts import Sections, Strings, Text
from binval_tui.picture.scene import Scene
from binval_tui.scenario.document import Point

_MOST_BITS_WITH_VALUES = 32


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    parent = scene.frame.parent
    deciding_point = _deciding_bit(scene)
    relation = "=" if scene.state.phase is Phase.DONE else ">"
    lines = [
        ProofLine(
            r"$\mathrm{BinVal}(x) = \sum_{i=1}^n 2^{n-i}\,x_i$",
            "$x$ read as a binary number",
            "BinVal reads a string as a binary number. Larger is fitter, so the string of all ones is the optimum.",
            _strings,
            f"$n$ = {settings.n:,}",
        ),
        ProofLine(
            r"$2^j > 2^{j-1} + \dots + 2 + 1$",
            "the leftmost difference decides",
            "A bit outweighs all those to its right together. So between two strings, the leftmost difference decides.",
            partial(_strings, point=deciding_point),
            f"bit {deciding_point.bits[0]}" if deciding_point else "",
        ),
        ProofLine(
            "1. Choose a parent",
            r"uniformly among $\mu$ strings",
            "This evolutionary algorithm, or EA, keeps μ strings, which start out random. A generation first "
            "chooses one of them, however fit it is.",
            _strings,
            rf"$\mu$ = {settings.mu:,}",
        ),
        ProofLine(
            "2. Mutate a copy",
            settings.mutation.wording.rule,
            "The mutated copy is the offspring. If no bit flips, it is a clone of its parent.",
            partial(_strings, with_offspring=parent is not None),
            f"{settings.mutation.symbol} = {settings.mutation.value}",
        ),
        ProofLine(
            r"3. Drop the worst of $\mu + 1$",
            "which may be the offspring",
            "So the offspring is accepted if it beats the worst string. It need not beat its parent.",
            partial(_strings, point=Point.model_construct(ranks=(settings.mu,))),
        ),
        ProofLine(
            "The runtime $T$",
            "generations until all are optimal",
            "How many generations does it take, on average, until all strings are optimal? That is E[T].",
            figures.whole_run,
            f"$T$ {relation} {scene.generation:,}",
        ),
    ]
    return page(scene, "Find the string of all ones", lines)


def _deciding_bit(scene: Scene) -> Point | None:
    """Point at the leftmost difference of the two best strings, if they differ."""
    individuals = scene.state.individuals
    second_index = min(1, scene.settings.mu - 1)
    differing_bits = individuals[0] ^ individuals[second_index]
    if not differing_bits:
        return None
    position = bits.leftmost_one(differing_bits, scene.settings.n)
    return Point.model_construct(bits=(position,), ranks=(1, 2))


def _strings(scene: Scene, point: Point | None = None, *, with_offspring: bool = False) -> Sections:
    """Draw the population as plain strings. A `point` replaces the one that the slide has."""
    n = scene.settings.n
    frame = scene.frame if with_offspring else scene.frame.at_rest()
    slide = replace(scene.slide, point=point or scene.slide.point)
    strings = Strings(
        Text(""),
        replace(scene, frame=frame, slide=slide),
        range(1, n + 1),
        hides_marks=True,
        with_offspring=with_offspring,
        folds=False,
        with_values=n <= _MOST_BITS_WITH_VALUES,
    )
    return [[strings]]
