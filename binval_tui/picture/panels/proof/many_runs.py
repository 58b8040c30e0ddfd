"""Figures of the drift δ: against the block length, and beside the macro steps of many runs."""

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Bars,
    Chart,
    Curve,
    Dots,
    Layer,
    Picture,
    Rule,
    Side,
    Tick,
)
from binval_tui.picture.numbers import figure, percent, signed
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.proof.bundled import many_steps
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_FALLS = np.arange(-2, 4)  # the outer bars also hold all falls beyond them
_POINTS = 200


def steps_of_many_runs(_: Scene) -> Sections:
    """The falls of k in the bundled runs, with their mean and δ."""
    settings, runs, changes = many_steps()
    falls = -np.array(list(changes))
    weights = np.array(list(changes.values()))
    shares = np.bincount(falls.clip(_FALLS[0], _FALLS[-1]) - _FALLS[0], weights, len(_FALLS)) / weights.sum()
    mean = float(np.average(falls, weights=weights))
    delta = bounds.terms_of(settings).drift
    layers: list[Layer] = [
        Bars(np.append(_FALLS, _FALLS[-1] + 1) - 0.5, shares, [Role.FIXATED], has_gaps=True),
        Rule(delta, Tone.SPREAD),
        Rule(mean, Tone.TEXT),
        Annotation(delta, 0.6, f"δ = {figure(delta)}", Tone.SPREAD, (Side.LEFT,), bold=True),
        Annotation(1.5, 0.6, f"mean {mean:.2f}", Tone.TEXT, (Side.RIGHT,), bold=True),
    ]
    for fall, share in zip(_FALLS.tolist(), shares.tolist(), strict=True):
        layers.append(Annotation(fall, share, percent(share), Tone.MUTED, (Side.ABOVE, Side.ABOVE_RIGHT)))
    names = [signed(fall).removeprefix("+") for fall in _FALLS.tolist()]
    names[0] = f"≤{names[0]}"
    names[-1] = f"≥{names[-1]}"
    ticks = list(map(Tick, _FALLS.tolist(), names))
    x = Axis(_FALLS[0] - 0.5, _FALLS[-1] + 0.5, "fall of k in one macro step", ticks)
    name = f"{weights.sum():,} macro steps of {runs} runs"
    y = Axis(0, 1.15, name, [Tick(1, "100%"), Tick(0, "0"), Tick(0.5, "50%")])
    return [[Picture.of(Chart(x, y, layers))]]


def sizes_of_the_runs() -> str:
    settings = many_steps().settings
    return f"n {settings.n:,}, μ {settings.mu}, {settings.mutation.label} and n′ {settings.block_length}"


def drift_by_length(scene: Scene) -> Sections:
    """δ against n′, under p_safe, as far as twice the longest block with a positive δ."""
    settings = scene.settings
    longest = min(settings.n, 2 * bounds.longest_block_with_drift(settings) + 2)
    lengths = np.unique(np.linspace(1, longest, _POINTS).round().astype(int))
    drifts = bounds.terms_by_length(settings).drift
    if not np.isfinite(drifts[longest - 1]):
        return []
    p_safe = settings.mutation.constants(settings.n).p_safe
    paper = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
    layers: list[Layer] = [
        Curve([0, longest], [p_safe] * 2, Tone.MUTED, is_dotted=True),
        Curve([0, longest], [0, 0], Tone.MUTED, is_dotted=True),
        Curve(lengths, drifts[lengths - 1], Tone.FLIP),
        Annotation(longest, p_safe, "p_safe", Tone.MUTED, (Side.BELOW_LEFT, Side.ABOVE_LEFT)),
    ]
    if paper <= longest:
        name = f"c = {bounds.PAPER_C}: n′ = {paper:,}, δ = {figure(drifts[paper - 1])}"
        layers.append(Dots([paper], [drifts[paper - 1]], Tone.SPREAD))
        layers.append(
            Annotation(paper, drifts[paper - 1], name, Tone.SPREAD, (Side.ABOVE_RIGHT, Side.RIGHT), bold=True)
        )
    lowest = min(0, float(drifts[longest - 1]))
    ticks = [Tick(value, figure(value).replace("-", "−")) for value in (0, p_safe, lowest)]
    return [[Picture.of(Chart(Axis(0, longest, "block length n′"), Axis(lowest, 1.2 * p_safe, "δ", ticks), layers))]]
