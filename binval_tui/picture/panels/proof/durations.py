"""How long the two phases take."""

import math
from functools import partial

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Axis, Bars, Chart, Diagram, Tick
from binval_tui.picture.palette import Role
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, page, value_text_at
from binval_tui.picture.panels.proof.results import CLONES, FLIP_PHASE, GAINS, SPREAD_PHASE, results_before
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_HEADROOM = 1.05  # times the first wait


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    mu = settings.mu
    k = figures.latest_k(scene)
    i = scene.state.carriers or 1  # while there is no q, the values are those of the first state
    spread_duration = bounds.spread_duration(settings)
    first_wait = spread_duration / (math.log(mu) + 1)  # μ/p_clone
    lines = [
        ProofLine(
            r"$E[\text{flip phase}] \le \frac{n}{c_1k}$",
            "wait for one of $k$ zeros",
            "A safe flip of one of the block's k zeros ends the wait. By the third condition, its chance is at "
            "least c₁k/n.",
            figures.flip_phases,
            value_text_at(bounds.flip_duration(settings, k), "k", k),
            so_far=results_before(FLIP_PHASE, used=[GAINS]),
        ),
        ProofLine(
            r"$E[\text{time at }i\text{ carriers}] \le \frac{\mu}{p_\mathrm{clone}\cdot i}$",
            "wait for a carrier's clone",
            "A spread waits at each number of carriers. The first copy is the slowest, and then it speeds up.",
            partial(_waits, last_lit_state=1),
            value_text_at(first_wait / i, "i", i),
            so_far=results_before(SPREAD_PHASE, used=[CLONES]),
        ),
        ProofLine(
            r"$E[\text{spread phase}] \le \frac{\mu H}{p_\mathrm{clone}}$",
            r"$H = 1 + 1/2 + \dots + 1/(\mu-1)$",
            "Add up the waits, which gives the same harmonic sum H. A failure only ends the phase sooner.",
            partial(_waits, last_lit_state=mu),
            bound_text(first_wait * bounds.harmonic(mu - 1)),
            so_far=results_before(SPREAD_PHASE),
        ),
        ProofLine(
            r"$E[\text{spread phase}] \le \frac{\mu\,(\ln\mu + 1)}{p_\mathrm{clone}}$",
            r"the $1/i$ sum to at most $\ln\mu + 1$",
            "Add up these times; a failure only ends the phase sooner. This sum is where the theorem's μ log μ "
            "comes from.",
            figures.spread_phases,
            bound_text(spread_duration),
            so_far=results_before(SPREAD_PHASE),
        ),
    ]
    statement = ProofLine(
        r"$E[\text{flip phase}] \le \frac{n}{c_1k}$ and "
        r"$E[\text{spread phase}] \le \frac{\mu\,(\ln\mu + 1)}{p_\mathrm{clone}}$",
        "the lemma on durations",
        "The flip phase's bound depends on k, and the spread phase's does not.",
        figures.block_life,
        so_far=results_before(FLIP_PHASE),
    )
    return page(scene, "How long do the two phases take?", lines, statement=statement, needs_lemmas=True)


def _waits(scene: Scene, last_lit_state: int) -> Sections:
    """Draw the bound on the time at each number of carriers, relative to the first. The first bars are in colour."""
    mu = scene.settings.mu
    states = np.arange(1, mu)
    is_lit = states <= last_lit_state
    bars = Bars(np.arange(0.5, mu), 1 / states, [Role.ZERO, Role.CARRIER], kinds=is_lit.astype(int), has_gaps=True)
    x = Axis(0.5, mu - 0.5, "carriers i")
    y = Axis(0, _HEADROOM, "the bound on the time there", [Tick(1, "μ/p_clone"), Tick(0, "0")])
    return [[Diagram.of(Chart(x, y, [bars]))]]
