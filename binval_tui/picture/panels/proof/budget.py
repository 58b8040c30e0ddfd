"""Figures of the proof's budget: the waits and spreads that it allows a block, and all blocks beside the real run.

They have the lemmas' constants, and take every macro step to succeed.
"""

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.replay.shares import length_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Bars, Chart, Curve, Diagram, Layer, Reals, Side, Tick
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, figure

_K_HEADROOM = 1.15  # times n′
_FRONT_HEADROOM = 1.02  # times n
_NAME_HEIGHT = 0.9  # of the run's name, times its last front
_LARGEST_DRAWN = 1e15  # generations
_SAMPLES = 200


def block_budget(scene: Scene) -> Sections:
    """Draw the budget of a block, from k = n′ down to 0: for each k, one wait and one spread."""
    settings = scene.settings
    lengths = _phase_lengths(settings)
    if not lengths.sum() < _LARGEST_DRAWN:
        return []
    edges = np.append(0, np.cumsum(lengths))
    ks = np.arange(settings.block_length, 0, -1).repeat(2)
    # Waits and spreads alternate, so the waits have the even indices.
    waits = f"waits: {figure(lengths[::2].sum())}"
    spreads = f"spreads: {figure(lengths[1::2].sum())}"
    last_wait = edges[-3:-1].mean()  # the middle of the last bar but one
    layers: list[Layer] = [
        Bars(edges, ks, [Role.ONE, Role.CARRIER], np.arange(len(ks)) % 2),
        Annotation(last_wait, 1, waits, Tone.FLIP, bold=True, is_heading=True),
        Annotation(edges[-1], 1, spreads, Tone.SPREAD, bold=True, is_heading=True),
        Annotation(last_wait, 1, "the last zero", Tone.FLIP, (Side.ABOVE,)),
    ]
    x = Axis(0, edges[-1], "budget with constants, if no try fails")
    y = Axis(0, _K_HEADROOM * settings.block_length, "zeros left, k")
    return [[Diagram.of(Chart(x, y, layers))]]


def _phase_lengths(settings: Settings) -> Reals:
    """Return the bounds on the phases of one block, in their order: wait, spread, wait, spread and so on."""
    waits = bounds.flip_duration(settings) / np.arange(settings.block_length, 0, -1)
    spreads = np.full(len(waits), bounds.spread_duration(settings))
    return np.column_stack([waits, spreads]).ravel()


def run_budget(scene: Scene) -> Work[Sections]:
    """Draw the front over time twice: as the budgets of all blocks allow it, and as it moves in this run."""
    settings = scene.settings
    total = settings.blocks * float(_phase_lengths(settings).sum())
    if not total < _LARGEST_DRAWN:
        return []
    last = scene.generation
    if not scene.hides_future:
        last = yield from length_of(scene.run, scene.horizon)
    yield from scene.run.explore(last)
    milestones = scene.run.history.milestones(last)
    times = np.linspace(0, last, _SAMPLES)
    latest = np.searchsorted(milestones["generation"], times, side="right") - 1
    fronts = milestones["prefix"][latest]
    unit = "bit" if settings.block_length == 1 else "block"
    allowed = f"budget for {counted(settings.blocks, unit)}: {figure(total)}"
    real = "this run so far"
    if fronts[-1] == settings.n:
        real = f"this run: {last:,}"
    layers: list[Layer] = [
        Curve([0, total], [0, settings.n], Tone.SPREAD),
        Curve(times, fronts, Tone.GOOD),
        Annotation(total, settings.n, allowed, Tone.SPREAD, bold=True, is_heading=True),
        Annotation(last, _NAME_HEIGHT * fronts[-1], real, Tone.GOOD, (Side.RIGHT, Side.BELOW_RIGHT), bold=True),
    ]
    ticks = [Tick(settings.n, f"{settings.n:,}"), Tick(0, "0")]
    x = Axis(0, max(total, last), "generations")
    y = Axis(0, _FRONT_HEADROOM * settings.n, "the front", ticks)
    return [[Diagram.of(Chart(x, y, layers))]]
