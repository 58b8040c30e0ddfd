"""Figures of the drift δ: against the block length, and beside the macro steps of many runs."""

import numpy as np

from binval_tui.model.proof import bounds
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Chart,
    Curve,
    Diagram,
    Dots,
    Layer,
    Rule,
    Side,
    Tick,
)
from binval_tui.picture.charts.scales import SHARE_TICKS
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.change_bins import ChangeBins
from binval_tui.picture.panels.proof.bundled import many_steps
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import figure, percent

_BINS = ChangeBins(lowest=-3, highest=2)
_LABEL_HEIGHT = 0.6  # as a share of all steps
_TOP_SHARE = 1.15
_DRIFT_HEADROOM = 1.2  # times p_safe
_POINTS = 200


def steps_of_many_runs(_: Scene) -> Sections:
    """Draw the changes of k in the bundled runs, with their mean and the lemma's bound on that mean."""
    settings, run_count, steps_by_change = many_steps()
    changes = np.array(list(steps_by_change))
    step_counts = np.array(list(steps_by_change.values()))
    shares = _BINS.shares(changes, step_counts)
    mean = float(np.average(changes, weights=step_counts))
    delta = bounds.terms_of(settings).drift
    layers: list[Layer] = [
        _BINS.bars(shares, [Role.FIXATED, Role.ZERO, Role.DESTRUCTION]),
        Rule(-delta, Tone.SPREAD),
        Rule(mean, Tone.TEXT),
        Annotation(-delta, _LABEL_HEIGHT, f"−δ = −{figure(delta)}", Tone.SPREAD, (Side.RIGHT,), bold=True),
        Annotation(mean - 0.5, _LABEL_HEIGHT, f"mean −{-mean:.2f}", Tone.TEXT, (Side.LEFT,), bold=True),
    ]
    for change, share in zip(_BINS.changes, shares.tolist(), strict=True):
        layers.append(Annotation(change, share, percent(share), Tone.MUTED, (Side.ABOVE, Side.ABOVE_RIGHT)))
    x = _BINS.axis(tick_order=_BINS.changes)
    axis_name = f"{step_counts.sum():,} macro steps of {run_count} runs"
    y = Axis(0, _TOP_SHARE, axis_name, SHARE_TICKS)
    return [[Diagram.of(Chart(x, y, layers))]]


def settings_text() -> str:
    """Describe the settings of the bundled runs."""
    settings = many_steps().settings
    return f"n {settings.n:,}, μ {settings.mu}, n′ {settings.block_length} and the rate {settings.mutation.value}/n"


def drift_by_length(scene: Scene) -> Sections:
    """Draw δ against n′, with a line at p_safe, up to about twice the longest block with a positive δ."""
    settings = scene.settings
    last_length = min(settings.n, 2 * bounds.longest_block_with_drift(settings) + 2)
    lengths = np.unique(np.linspace(1, last_length, _POINTS).round().astype(int))
    drifts = bounds.terms_by_length(settings).drift
    if not np.isfinite(drifts[last_length - 1]):
        return []
    p_safe = settings.mutation.constants(settings.n).p_safe
    paper_length = bounds.paper_block_length(settings.n, settings.mu, settings.mutation)
    layers: list[Layer] = [
        Curve([0, last_length], [p_safe, p_safe], Tone.MUTED, is_dotted=True),
        Curve([0, last_length], [0, 0], Tone.MUTED, is_dotted=True),
        Curve(lengths, drifts[lengths - 1], Tone.FLIP),
        Annotation(last_length, p_safe, "p_safe", Tone.MUTED, (Side.BELOW_LEFT, Side.ABOVE_LEFT)),
    ]
    has_positive_drift = drifts[settings.block_length - 1] > 0
    marked_length = settings.block_length if has_positive_drift else paper_length
    if marked_length <= last_length:
        drift = drifts[marked_length - 1]
        label = f"n′ = {marked_length:,}: δ = {figure(drift)}"
        layers.append(Dots([marked_length], [drift], Tone.SPREAD))
        layers.append(Annotation(marked_length, drift, label, Tone.SPREAD, (Side.ABOVE_RIGHT, Side.RIGHT), bold=True))
    lowest_drift = min(0, float(drifts[last_length - 1]))
    ticks = [Tick(value, figure(value).replace("-", "−")) for value in (0, p_safe, lowest_drift)]
    x = Axis(0, last_length, "block length n′")
    y = Axis(lowest_drift, _DRIFT_HEADROOM * p_safe, "δ", ticks)
    return [[Diagram.of(Chart(x, y, layers))]]
