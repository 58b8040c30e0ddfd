"""The idea of the proof, in the order of discovery and without its constants."""

from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof import block_length, budget, figures, waits
from binval_tui.picture.panels.proof.page import ProofLine, page
from binval_tui.picture.panels.proof.results import (
    IDEA_BLOCK,
    IDEA_BLOCK_WAIT,
    IDEA_LENGTH,
    IDEA_SPREAD,
    IDEA_WAIT,
    results_before,
    results_up_to,
)
from binval_tui.picture.parts import Sections, Table, Text
from binval_tui.picture.scene import Scene

_FACTORS = (
    (r"$\mu$", Tone.SPREAD, "a given string is the parent once in μ"),
    (r"$\log\mu$", Tone.SPREAD, "the carriers double log μ times"),
    ("$n$", Tone.FLIP, "a given bit flips once in n"),
    (r"$\log n$", Tone.FLIP, "the zeros halve at most log n times"),
)


def parts(scene: Scene) -> Work[Sections]:
    lines = [
        ProofLine(
            r"$E[\text{a bit}] = E[\text{wait}] + E[\text{spread}]$",
            "to win the bit at the front",
            "We wait until a mutation finds a 1. Then its carriers multiply, until all strings have it.",
            waits.carriers_over_time,
        ),
        ProofLine(
            r"$E[\text{spread}] = O\left(\sum_{i<\mu}\frac{\mu}{i}\right) = O(\mu\log\mu)$",
            "clones do the work",
            "With i carriers, one is the parent every μ/i generations, and is often cloned. Each doubling takes "
            "about μ.",
            waits.time_for_a_copy,
            so_far=results_before(IDEA_SPREAD),
        ),
        ProofLine(
            r"$E[T] = O(n\,(n + \mu\log\mu)) = O(n^2 + n\mu\log\mu)$",
            r"a budget of $n$ and $\mu(1 + \ln\mu)$ for each bit, times constants",
            "Each of the n bits gets a wait and a spread. That proves a bound, but with a term n².",
            budget.run_budget,
            so_far=results_up_to(IDEA_SPREAD, used=[IDEA_WAIT, IDEA_SPREAD]),
        ),
        ProofLine(
            r"$E[\text{a block's waits}] = O\left(\sum_{k=1}^{n'}\frac{n}{k}\right) = O(n\log n')$",
            "any of $k$ zeros will do",
            "With k zeros to hit, a wait takes only n/k. So all of a block's waits cost little more than its last.",
            waits.time_for_a_zero,
            so_far=results_before(IDEA_BLOCK_WAIT, used=[IDEA_WAIT]),
        ),
        ProofLine(
            r"$E[\text{all waits}] = O\left(\frac{n}{n'}\cdot n\,(1 + \log n')\right)$",
            "blocks × the waits of one",
            "Every block may wait n for its last zero, however short it is. So we want few blocks, and long ones.",
            waits.all_waiting,
            so_far=results_up_to(IDEA_BLOCK_WAIT, used=[IDEA_BLOCK_WAIT]),
        ),
        ProofLine(
            r"$\mu\log\mu\cdot\frac{n'}{n} \le 1 \iff n' \le \frac{n}{\mu\log\mu}$",
            "flips in the block during one spread",
            "Up to this length, a spread has a constant chance to see no flip in its block. Then a bit needs few "
            "tries.",
            figures.successes,
            so_far=results_before(IDEA_LENGTH, used=[IDEA_SPREAD]),
        ),
        ProofLine(
            r"$n' = \Theta\left(\frac{n}{\mu\log\mu}\right)$",
            "the longest blocks that our proof can bear",
            "This is the proof's bound with all its constants. On the left it pays for waits, and on the right for "
            "failures.",
            block_length.runtime_by_length,
            so_far=results_before(IDEA_LENGTH, used=[IDEA_SPREAD, IDEA_BLOCK_WAIT]),
        ),
        ProofLine(
            r"$E[\text{block}] = O(n\log n' + n'\mu\log\mu) = O(n\log n)$",
            r"since $n'\mu\log\mu \le n$",
            "Each zero gets a wait and a spread. The spreads add up to only O(n). Failures cost a constant factor "
            "more.",
            budget.block_budget,
            so_far=results_before(IDEA_BLOCK, used=[IDEA_SPREAD, IDEA_BLOCK_WAIT, IDEA_LENGTH]),
        ),
        ProofLine(
            r"$E[T] = \frac{n}{n'}\cdot O(n\log n) = O(\mu\log\mu\,\cdot\,n\log n)$",
            "blocks × the time for one",
            "There are O(μ log μ) blocks, and the front crosses them in turn. That is the theorem.",
            budget.run_budget,
            so_far=results_up_to(IDEA_BLOCK, used=[IDEA_LENGTH, IDEA_BLOCK]),
        ),
        ProofLine(
            r"$E[T] = O(\underbrace{\mu\log\mu}_{\text{blocks}}\,\cdot\,\underbrace{n\log n}_{\text{each}})$",
            "",
            "The length of a spread became the number of blocks. The rest is the waiting within one block.",
            _factors_table,
        ),
    ]
    return page(scene, "The idea of the proof", lines, needs_lemmas=True)


def _factors_table(_: Scene) -> Sections:
    rows = [[Text(factor, tone, bold=True), Text(origin)] for factor, tone, origin in _FACTORS]
    return [[Table(rows, ("factor", "where it comes from"), fills_its_room=True)]]
