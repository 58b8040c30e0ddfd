"""BinVal, the algorithm, and its runtime."""

import math

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import ZeroOne
from binval_tui.model.proof.phases import Phase
from binval_tui.picture.numbers import exact, power_of_ten
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Sections, Step, Table, Text
from binval_tui.picture.proof_page import page
from binval_tui.picture.scene import Scene

_MOST_ROWS, _MOST_BITS = 6, 32


def parts(scene: Scene) -> Sections:
    settings, state = scene.settings, scene.state
    differ = state.individuals[0] ^ state.individuals[-1]
    flips = r"each bit flips with chance $\chi/n$"
    if isinstance(settings.mutation, ZeroOne):
        flips = "no flip with chance $p$, or one"
    steps = [
        Step(
            r"$\mathrm{BinVal}(x) = \sum_i 2^{n-i} x_i$",
            "$x$ read as a binary number",
            f"$n$ = {settings.n:,}",
            "BinVal reads a string of n bits as a binary number. The larger it is, the fitter the string, so the "
            "optimum is the string of all ones.",
        ),
        Step(
            r"$2^j > 2^{j-1} + \dots + 2 + 1$",
            "the leftmost difference decides",
            f"bit {bits.leftmost_one(differ, settings.n)}" if differ else "all equal",
            "A bit outweighs all those to its right together. So of two strings, the leftmost difference decides.",
            "Our first and last serve as an example.",
        ),
        Step(
            "1. Choose a parent",
            r"uniformly among $\mu$ strings",
            rf"$\mu$ = {settings.mu:,}",
            "This evolutionary algorithm, or EA, keeps μ strings, which start out random. A generation first "
            "chooses one of them, however fit it is.",
        ),
        Step(
            "2. Mutate a copy",
            flips,
            f"{settings.mutation.symbol} = {exact(settings.mutation.parameter)}",
            "The mutated copy is the offspring. If no bit flips, it is a clone of its parent.",
        ),
        Step(
            r"3. Drop the worst of $\mu + 1$",
            "which may be the offspring",
            "",
            "So the offspring is accepted if it beats the worst string. It need not beat its parent.",
        ),
        Step(
            "The runtime $T$",
            "generations until all are optimal",
            f"$T$ = {scene.generation:,}" if state.phase is Phase.DONE else f"$T$ > {scene.generation:,}",
            "A generation chooses a parent, mutates a copy, and drops the worst. How many does it take, on average, "
            "until all strings are optimal? That is E[T].",
        ),
    ]
    return page(scene, "The problem: find the string of all ones with the (μ+1) EA.", steps, [_rows(scene)])


def _rows(scene: Scene) -> Table:
    n, mu, rows = scene.settings.n, scene.settings.mu, []
    for rank in dict.fromkeys([*range(1, min(mu, _MOST_ROWS - 1) + 1), mu]):
        string = scene.state.individuals[rank - 1]
        digits = bits.as_text(string >> max(0, n - _MOST_BITS), min(n, _MOST_BITS)) + ("…" if n > _MOST_BITS else "")
        number = f"= {string:,}" if n <= _MOST_BITS or not string else f"≈ {power_of_ten(math.log10(string))}"
        rows.append([Text(str(rank), Tone.MUTED), Text(digits), Text(number, Tone.FLIP)])
    return Table(rows)
