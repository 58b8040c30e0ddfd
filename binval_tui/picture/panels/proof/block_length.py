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
from binval_tui.picture.panels.proof.page import ProofLine, bound_text, page, value_text
from binval_tui.picture.panels.proof.results import BLOCK, DRIFT, HITS, SAFETY, SPREAD_PHASE, SUCCESS, results_up_to
from binval_tui.picture.panels.success import block_length_axis, curve_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import brief
from binval_tui.scenario.views import Hideable

_HEADROOM = 1.3  # times the highest bound left of the best length
_LABEL_SIDES = (Side.BELOW, Side.BELOW_RIGHT, Side.ABOVE, Side.RIGHT)
_CURRENT_LABEL_SIDES = (Side.ABOVE, Side.ABOVE_RIGHT, Side.RIGHT)
_LARGEST_DRAWN = 1e300  # generations


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    length = settings.block_length
    paper_length = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
    terms = bounds.terms_by_length(settings)
    steps_per_bit = terms.steps_per_bit[length - 1]
    all_waiting = settings.blocks * bounds.flip_duration(settings) * (math.log(length) + 1) * steps_per_bit
    lines = [
        ProofLine(
            r"$\text{all waiting} \le \left\lceil\frac{n}{n'}\right\rceil\frac{n\,(\ln n' + 1)}{c_1\delta}$",
            "short blocks are many",
            "Our bound charges each block at least n/c₁ for its last zero, however short the block is. So short "
            "blocks give a poor bound.",
            runtime_by_length,
            bound_text(all_waiting),
            so_far=results_up_to(BLOCK, used=[BLOCK]),
        ),
        ProofLine(
            r"$\delta \le 0$",
            "long blocks give no bound",
            "As n′ grows, k falls less often and more bits are lost. Our bound climbs as δ nears 0, and after that "
            "there is none.",
            runtime_by_length,
            f"all $n'$ > {bounds.longest_block_with_drift(settings):,}",
            so_far=results_up_to(BLOCK, used=[DRIFT, BLOCK]),
        ),
        ProofLine(
            r"$n' = c\cdot\frac{p_\mathrm{clone}}{c_2}\cdot\frac{n}{\mu\ln\mu}$",
            "for a small constant $c$",
            "Longer blocks are fewer. So take them as long as a spread can bear: it should see only O(c) flips in its "
            "block.",
            figures.flips,
            f"at $c$ = {bounds.PAPER_C}: {paper_length:,}",
            so_far=results_up_to(SPREAD_PHASE, used=[HITS, SPREAD_PHASE]),
        ),
        ProofLine(
            r"$\delta \ge p_\mathrm{safe}\,e^{-O(c)} - O(c) \ge p_\mathrm{safe} - O(c)$",
            r"since $C \le c/\ln\mu$",
            "With the proof's n′, a spread fails with probability O(c), and loses O(c) bits. For a small c, δ is a "
            "positive constant.",
            many_runs.drift_by_length,
            f"with constants, at $n'$ = {paper_length:,}: {value_text(terms.drift[paper_length - 1])}",
            so_far=results_up_to(SPREAD_PHASE, used=[SAFETY, SUCCESS, SPREAD_PHASE]),
        ),
        ProofLine(
            r"$E[\text{block}] = O(n\log n' + n) = O(n\log n)$",
            r"since $n'\mu\log\mu = O(n)$",
            "Put that in the sum. A block waits for O(n log n) generations, and all its spreading takes only O(n).",
            budget.block_budget,
            f"with constants, at $n'$ = {paper_length:,}: {value_text(terms.block_time[paper_length - 1])}",
            so_far=results_up_to(BLOCK, used=[DRIFT, BLOCK]),
        ),
        ProofLine(
            r"$E[T] \le \left\lceil\frac{n}{n'}\right\rceil O(n\log n) = O(\mu\log\mu\,\cdot\,n\log n)$",
            "the theorem",
            "There are O(μ log μ) blocks. Each waits for O(n log n) generations, and spreads for O(n). That is the "
            "theorem, if n′ ≥ 1.",
            figures.whole_run,
            f"with constants, at $n'$ = {paper_length:,}: {value_text(terms.runtime[paper_length - 1])}",
            so_far=results_up_to(BLOCK, used=[BLOCK]),
        ),
    ]
    is_paper_length_below_one = terms.exponent[0] * math.log(settings.mu) > bounds.PAPER_C
    caveat = None
    if is_paper_length_below_one:
        caveat = "Here the paper's n′ would be below 1, so the page Large μ applies."
    return page(scene, "Choose the length of the blocks", lines, caveat, needs_lemmas=True)


def runtime_by_length(scene: Scene) -> Sections:
    """Draw the runtime bound against n′, cut off a little above its highest value left of the best length."""
    settings = scene.settings
    runtimes = bounds.terms_by_length(settings).runtime
    best_length = int(runtimes.argmin()) + 1
    current_length = settings.block_length
    highest_runtime = runtimes[:best_length].max()
    top = _HEADROOM * highest_runtime
    if top > _LARGEST_DRAWN:
        return []
    last_length = int(np.flatnonzero(runtimes <= top)[-1]) + 1  # the longest whose bound is within the chart
    shorter_lengths = [length for length in curve_lengths(settings) if length < last_length]
    lengths = np.array(sorted({best_length, last_length, *shorter_lengths}))
    xs = lengths.astype(np.float64)
    ys = np.minimum(runtimes[lengths - 1], top)
    if last_length < settings.n:  # one more point, where the line to the next length leaves the chart
        step_share = (top - runtimes[last_length - 1]) / (runtimes[last_length] - runtimes[last_length - 1])
        xs = np.append(xs, last_length + step_share)
        ys = np.append(ys, top)
    is_drawn = xs >= min(2, best_length)  # n′ = 1 has a proof of its own, and would bend the curve
    layers: list[Layer] = [Curve(xs[is_drawn], ys[is_drawn], Tone.FLIP)]
    labels = {best_length: (f"best, at n′ = {best_length:,}", Tone.GOOD)}
    if Hideable.BOUNDS not in scene.hidden:
        paper_length = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
        # Where two of these lengths are equal, the later label wins.
        labels = {paper_length: (f"at c = {bounds.PAPER_C}", Tone.TEXT), **labels, current_length: ("now", Tone.SPREAD)}
    has_one_label = len(labels) == 1  # a lone label goes over the chart, where there is always room
    for length, (name, tone) in labels.items():
        runtime = runtimes[length - 1]
        if runtime <= top:
            sides = _CURRENT_LABEL_SIDES if length == current_length else _LABEL_SIDES
            label = Annotation(length, runtime, f"{name}: {value_text(runtime)}", tone, sides, is_heading=has_one_label)
            layers += [Dots([length], [runtime], tone), label]
    ticks = [
        Tick(highest_runtime, brief(highest_runtime)),
        Tick(0, "0"),
        Tick(highest_runtime / 2, brief(highest_runtime / 2)),
    ]
    y = Axis(0, top, "the runtime bound", ticks)
    x = replace(block_length_axis(settings), name=f"block length n′, at n = {settings.n:,} and μ = {settings.mu:,}")
    return [[Diagram.of(Chart(x, y, layers))]]
