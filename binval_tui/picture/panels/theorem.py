"""The result, what was known before, and a map of the proof."""

import math

from binval_tui.model.proof.bounds import bounds_of
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Sections, Step, Table, Text, heading
from binval_tui.picture.proof_page import page_of_lemma, value
from binval_tui.picture.scene import Scene

_MAP = {
    "operator": "four conditions on mutation",
    "→ spread, durations": "one attempt to fixate a bit",
    "→ drift": "few attempts for each bit",
    "→ sum": "all bits and all blocks",
    "→ $n'$": "the length of a block",
}


def parts(scene: Scene) -> Sections:
    n, mu = scene.settings.n, scene.settings.mu
    steps = [
        Step(
            r"$E[T] = O(\mu\log\mu\,\cdot\,n\log n)$",
            "Belder, Lengler and Ravi",
            f"≤ {value(bounds_of(scene.settings).best_runtime)}",
            "We will prove this, for operators that include the usual ones. O(…) means at most, up to a "
            "constant factor.",
            "The proof's constants give the number on the right.",
        ),
        Step(
            r"$O(\mu^5 n\log(n/\mu^4))$",
            "before: Krejca, Neumann, Witt",
            value(mu**5, r"\mu^5"),
            "The best bound before had the fifth power of μ, and held only for small μ. The new one is "
            "almost linear in μ.",
        ),
        Step(
            r"$\Omega(\mu n + n\log n)$",
            "a lower bound, by Witt",
            value(mu * n, r"\mu n"),
            "Ω(…) means at least, so no bound can go below this. It holds for any function with one optimum, "
            "and is the runtime on OneMax, which counts the ones.",
        ),
        Step(
            r"$O(\log\mu\,\cdot\,\log n)$",
            "the gap that is left",
            value(math.log(mu) * math.log(n)),
            "So BinVal is at most this factor slower than OneMax. Whether the factor log μ is needed is open.",
        ),
        Step(
            "Blocks of $n'$ bits, in turn",
            "the plan of the proof",
            f"$n'$ = {scene.settings.block_length:,}",
            "The proof cuts the string into blocks of n′ bits, and bounds the time until all strings have only ones in "
            "the next block. It chooses n′ last.",
        ),
    ]
    plan = Table([[heading(name), Text(role, Tone.MUTED)] for name, role in _MAP.items()])
    return page_of_lemma(scene, r"Theorem. For $\mu \ge 2$ and a conservative mutation operator:", steps, [plan])
