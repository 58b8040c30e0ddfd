"""The probability that q is fixated before any failure."""

import math
from functools import partial

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.chain import GAP, Chain, ChainNode, Lit
from binval_tui.picture.palette import Role
from binval_tui.picture.panels.chain import ADVANCE_LABEL, FAIL_LABEL
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, page, value_text, value_text_at
from binval_tui.picture.panels.proof.results import CLONES, HITS, SUCCESS, results_before
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

# The number after a node's name is the share of carriers that it is drawn with.
_STATE_I = ChainNode("i", 0.4, Role.CARRIER)
_NODES = (ChainNode("1", 0.1), GAP, _STATE_I, ChainNode("i + 1", 0.5), GAP, ChainNode("μ", 1))


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    i = scene.state.carriers or 1  # while there is no q, the values are those of the first state
    terms = bounds.terms_of(settings)
    lines = [
        ProofLine(
            r"$P[\text{advance in a generation}] \ge p_\mathrm{clone}\cdot\frac{i}{\mu}$",
            "clone one of $i$ carriers",
            "Count the carriers of q, and call that i. Without a failure it never falls, and a carrier's clone "
            "advances it.",
            partial(_chain, lit=Lit.ADVANCE, fail_label=""),
            value_text_at(bounds.advance_bound(settings, i), "i", i),
            so_far=results_before(SUCCESS, used=[CLONES]),
        ),
        ProofLine(
            r"$P[\text{fail in a generation}] \le c_2\,\frac{n'}{n}$",
            "a flip must hit the block",
            "An interference or a destruction needs a flip among the block's n′ bits. The fourth condition makes "
            "that rare.",
            partial(_chain, lit=Lit.FAIL),
            bound_text(bounds.failure_bound(settings)),
            so_far=results_before(SUCCESS, used=[HITS]),
        ),
        ProofLine(
            r"$\frac{P[\text{fail}]}{P[\text{advance}]} \le \frac{C}{i}$, "
            r"with $C = \frac{c_2\,n'\mu}{n\,p_\mathrm{clone}}$",
            "divide the two",
            "All that matters is which arrow is taken first. Their ratio defines C, which is small if the "
            "block is short.",
            partial(_chain, lit=Lit.ADVANCE | Lit.FAIL),
            value_text(terms.exponent, "C"),
            so_far=results_before(SUCCESS),
        ),
        ProofLine(
            r"$s_i \ge \frac{1}{1 + C/i}\cdot s_{i+1}$",
            "$s_i$: success from state $i$",
            "The chain leaves state i by an advance with probability at least 1/(1 + C/i). It must then succeed "
            "from i + 1.",
            partial(_chain, lit=Lit.ADVANCE),
            f"the factor {value_text_at(1 / (1 + terms.exponent / i), 'i', i)}",
            so_far=results_before(SUCCESS),
        ),
        ProofLine(
            r"$s_1 \ge \prod_{i<\mu}\frac{1}{1 + C/i} \ge e^{-CH}$",
            r"$H = 1 + 1/2 + \dots + 1/(\mu-1)$",
            "State 1 is the worst start. Multiply the factors of all states, and use that 1/(1 + x) is at "
            "least exp(−x).",
            partial(_chain, lit=Lit.EVERY_ADVANCE),
            bound_text(math.exp(-terms.exponent * bounds.harmonic(settings.mu - 1))),
            so_far=results_before(SUCCESS),
        ),
        ProofLine(
            r"$P[\text{success}] \ge \prod_{i<\mu}\frac{1}{1 + C/i} \ge (e\mu)^{-C}$",
            r"the $1/i$ sum to at most $\ln\mu + 1$",
            "Each state is passed with probability at least 1/(1 + C/i) ≥ exp(−C/i). "
            "So success is likely if C is small against 1/log μ.",
            partial(_chain, lit=Lit.EVERY_ADVANCE),
            bound_text(terms.spread_success),
            so_far=results_before(SUCCESS),
        ),
    ]
    statement = ProofLine(
        r"$P[\text{success}] \ge (e\mu)^{-C}$, with $C = \frac{c_2\,n'\mu}{n\,p_\mathrm{clone}}$",
        "the spread lemma",
        "In a spread phase, q is fixated before any failure with at least this probability.",
        partial(_chain, lit=Lit.EVERY_ADVANCE),
        bound_text(terms.spread_success),
        so_far=results_before(SUCCESS),
    )
    return page(
        scene, "The spread lemma: how often does a spread succeed?", lines, statement=statement, needs_lemmas=True
    )


def _chain(_: Scene, lit: Lit, fail_label: str = FAIL_LABEL) -> Sections:
    return [[Chain(_NODES, _NODES.index(_STATE_I), ADVANCE_LABEL, fail_label, lit)]]
