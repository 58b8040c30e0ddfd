"""How long the two phases take."""

import math

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.picture.charts.layers import Axis, Bars, Chart, Picture
from binval_tui.picture.palette import Role
from binval_tui.picture.parts import Section, Sections, Step
from binval_tui.picture.proof_page import at, page_of_lemma, value
from binval_tui.picture.scene import Scene


def parts(scene: Scene) -> Sections:
    settings, k, i = scene.settings, scene.state.k or 1, scene.state.carriers or 1
    mu, spread = settings.mu, bounds.spread_duration(settings)
    first_wait = spread / (math.log(mu) + 1)  # μ/p_clone
    steps = [
        Step(
            r"$E[T_\mathrm{flip}] \le n/(c_1k)$",
            "wait for one of $k$ zeros",
            at(bounds.flip_duration(settings, k), "k", k),
            "A safe flip of one of the block's k zeros ends a flip phase. By the third condition, each generation "
            "has one with chance at least c₁·k/n.",
        ),
        Step(
            r"$E[\text{wait at }i] \le \mu/(p_\mathrm{clone}\cdot i)$",
            "clone one of $i$ carriers",
            at(first_wait / i, "i", i),
            "In a spread phase the chain waits in each state, and the first carrier is the slowest to copy.",
            "The bars bound those waits.",
        ),
        Step(
            r"$E[T_\mathrm{spread}] \le \mu H/p_\mathrm{clone}$",
            r"sum $i$ from 1 to $\mu-1$",
            value(first_wait * bounds.harmonic(mu - 1)),
            "Add up the waits, which gives the same harmonic sum H. A failure only ends the phase sooner.",
        ),
        Step(
            r"$E[T_\mathrm{spread}] \le \mu(\ln\mu + 1)/p_\mathrm{clone}$",
            r"$H \le \ln\mu + 1$",
            value(spread),
            "So clones take over in O(μ log μ) generations. The block must rarely be hit in that time, and "
            "that is where the theorem's μ log μ will come from.",
        ),
    ]
    headline = r"Lemma. A flip phase takes time $O(n/k)$, and a spread phase $O(\mu\log\mu)$."
    beside = [_waits(scene, first_wait)] if first_wait < 10**11 else []
    return page_of_lemma(scene, headline, steps, *beside)


def _waits(scene: Scene, first_wait: float) -> Section:
    states = np.arange(1, scene.settings.mu)
    is_now = (states == scene.state.carriers).astype(int)
    bars = Bars(np.arange(0.5, scene.settings.mu), first_wait / states, [Role.ONE, Role.CARRIER], is_now, has_gaps=True)
    x, y = Axis(0.5, scene.settings.mu - 0.5, "carriers i"), Axis(0, first_wait, "the bound on the wait")
    return [Picture.of(Chart(x, y, [bars]))]
