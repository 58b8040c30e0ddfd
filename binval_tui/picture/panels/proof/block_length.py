"""The choice of n′, which turns the sum into the theorem."""

import math
from dataclasses import replace

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Chart,
    Curve,
    Diagram,
    Dots,
    Layer,
    Side,
    Tick,
)
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.proof import budget, figures, many_runs
from binval_tui.picture.panels.proof.page import ProofLine, bound, page, value
from binval_tui.picture.panels.proof.results import BLOCK, DRIFT, HITS, SAFETY, SPREAD_PHASE, SUCCESS, up_to
from binval_tui.picture.panels.success import block_lengths, fine_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import brief
from binval_tui.scenario.views import Hideable

_HEADROOM = 1.3  # times the highest bound left of the best length
_SIDES = (Side.BELOW, Side.BELOW_RIGHT, Side.ABOVE, Side.RIGHT)
_SIDES_OF_NOW = (Side.ABOVE, Side.ABOVE_RIGHT, Side.RIGHT)
_LARGEST_DRAWN = 1e300  # generations


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    length = settings.block_length
    paper = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
    terms = bounds.terms_by_length(settings)
    steps_per_bit = terms.steps_per_bit[length - 1]
    waiting = settings.blocks * bounds.flip_duration(settings) * (math.log(length) + 1) * steps_per_bit
    lines = [
        ProofLine(
            r"$\text{all waiting} \le \left\lceil\frac{n}{n'}\right\rceil\frac{n\,(\ln n' + 1)}{c_1\delta}$",
            "short blocks are many",
            "Our bound charges each block at least n/c₁ for its last zero, however short the block is. So short "
            "blocks give a poor bound.",
            runtimes,
            bound(waiting),
            so_far=up_to(BLOCK, BLOCK),
        ),
        ProofLine(
            r"$\delta \le 0$",
            "long blocks give no bound",
            "As n′ grows, k falls less often and more bits are lost. Our bound climbs as δ nears 0, and after that "
            "there is none.",
            runtimes,
            f"all $n'$ > {bounds.longest_block_with_drift(settings):,}",
            so_far=up_to(BLOCK, DRIFT, BLOCK),
        ),
        ProofLine(
            r"$n' = c\cdot\frac{p_\mathrm{clone}}{c_2}\cdot\frac{n}{\mu\ln\mu}$",
            "for a small constant $c$",
            "Longer blocks are fewer. So take them as long as a spread can bear: it should see only O(c) flips in its "
            "block.",
            figures.flips,
            f"at $c$ = {bounds.PAPER_C}: {paper:,}",
            so_far=up_to(SPREAD_PHASE, HITS, SPREAD_PHASE),
        ),
        ProofLine(
            r"$\delta \ge p_\mathrm{safe}\,e^{-O(c)} - O(c) \ge p_\mathrm{safe} - O(c)$",
            r"since $C \le c/\ln\mu$",
            "With the proof's n′, a spread fails with probability O(c), and loses O(c) bits. For a small c, δ is a "
            "positive constant.",
            many_runs.drift_by_length,
            f"with constants, at $n'$ = {paper:,}: {value(terms.drift[paper - 1])}",
            so_far=up_to(SPREAD_PHASE, SAFETY, SUCCESS, SPREAD_PHASE),
        ),
        ProofLine(
            r"$E[\text{block}] = O(n\log n' + n) = O(n\log n)$",
            r"since $n'\mu\log\mu = O(n)$",
            "Put that in the sum. A block waits for O(n log n) generations, and all its spreading takes only O(n).",
            budget.block_budget,
            f"with constants, at $n'$ = {paper:,}: {value(terms.block_time[paper - 1])}",
            so_far=up_to(BLOCK, DRIFT, BLOCK),
        ),
        ProofLine(
            r"$E[T] \le \left\lceil\frac{n}{n'}\right\rceil O(n\log n) = O(\mu\log\mu\,\cdot\,n\log n)$",
            "the theorem",
            "There are O(μ log μ) blocks. Each waits for O(n log n) generations, and spreads for O(n). That is the "
            "theorem, if n′ ≥ 1.",
            figures.whole_run,
            f"with constants, at $n'$ = {paper:,}: {value(terms.runtime[paper - 1])}",
            so_far=up_to(BLOCK, BLOCK),
        ),
    ]
    is_below_one = terms.exponent[0] * math.log(settings.mu) > bounds.PAPER_C
    caveat = None
    if is_below_one:
        caveat = "Here the paper's n′ would be below 1, so the page Large μ applies."
    return page(scene, "Choose the length of the blocks", lines, caveat, needs_lemmas=True)


def runtimes(scene: Scene) -> Sections:
    """Draw the runtime bound against n′, cut off a little above its highest value left of the best length."""
    settings = scene.settings
    runtimes = bounds.terms_by_length(settings).runtime
    best = int(runtimes.argmin()) + 1
    now = settings.block_length
    highest = runtimes[:best].max()
    top = _HEADROOM * highest
    if top > _LARGEST_DRAWN:
        return []
    last = int(np.flatnonzero(runtimes <= top)[-1]) + 1
    shorter = [length for length in fine_lengths(settings) if length < last]
    lengths = np.array(sorted({best, last, *shorter}))
    xs = lengths.astype(np.float64)
    ys = np.minimum(runtimes[lengths - 1], top)
    if last < settings.n:  # one more point, where the line to the next length leaves the chart
        share = (top - runtimes[last - 1]) / (runtimes[last] - runtimes[last - 1])
        xs = np.append(xs, last + share)
        ys = np.append(ys, top)
    is_drawn = xs >= min(2, best)  # n′ = 1 has a proof of its own, and would bend the curve
    layers: list[Layer] = [Curve(xs[is_drawn], ys[is_drawn], Tone.FLIP)]
    names = {best: (f"best, at n′ = {best:,}", Tone.GOOD)}
    if Hideable.BOUNDS not in scene.hidden:
        paper = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
        names = {paper: (f"at c = {bounds.PAPER_C}", Tone.TEXT), **names, now: ("now", Tone.SPREAD)}
    is_the_only_one = len(names) == 1  # a lone label goes over the chart, where there is always room
    for length, (name, tone) in names.items():
        runtime = runtimes[length - 1]
        if runtime <= top:
            sides = _SIDES_OF_NOW if length == now else _SIDES
            label = Annotation(length, runtime, f"{name}: {value(runtime)}", tone, sides, is_heading=is_the_only_one)
            layers += [Dots([length], [runtime], tone), label]
    ticks = [Tick(highest, brief(highest)), Tick(0, "0"), Tick(highest / 2, brief(highest / 2))]
    y = Axis(0, top, "the runtime bound", ticks)
    x = replace(block_lengths(settings), name=f"block length n′, at n = {settings.n:,} and μ = {settings.mu:,}")
    return [[Diagram.of(Chart(x, y, layers))]]
