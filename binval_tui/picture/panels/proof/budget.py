"""Figures of the proof's budget: the waits and spreads that it allows a block, and all blocks beside the real run.

The budgets have the lemmas' constants, and take every macro step to succeed.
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
_NAME_HEIGHT = 0.9  # the height of the run's label, times its last front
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
    waits_text = f"waits: {figure(lengths[::2].sum())}"
    spreads_text = f"spreads: {figure(lengths[1::2].sum())}"
    last_wait_start, last_wait_end, total = edges[-3:]  # a last spread follows the last wait
    last_wait_middle = (last_wait_start + last_wait_end) / 2
    layers: list[Layer] = [
        Bars(edges, ks, [Role.ONE, Role.CARRIER], kinds=np.arange(len(ks)) % 2),
        Annotation(last_wait_middle, 1, waits_text, Tone.FLIP, bold=True, is_heading=True),
        Annotation(total, 1, spreads_text, Tone.SPREAD, bold=True, is_heading=True),
        Annotation(last_wait_middle, 1, "the last zero", Tone.FLIP, (Side.ABOVE,)),
    ]
    x = Axis(0, total, "budget with constants, if no try fails")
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
    last_generation = scene.generation
    if not scene.hides_future:
        last_generation = yield from length_of(scene.run, scene.horizon)
    yield from scene.run.explore(last_generation)
    milestones = scene.run.history.milestones(last_generation)
    times = np.linspace(0, last_generation, _SAMPLES)
    milestone_indices = np.searchsorted(milestones["generation"], times, side="right") - 1
    fronts = milestones["prefix"][milestone_indices]
    unit = "bit" if settings.block_length == 1 else "block"
    budget_label = f"budget for {counted(settings.blocks, unit)}: {figure(total)}"
    run_label = "this run so far"
    if fronts[-1] == settings.n:
        run_label = f"this run: {last_generation:,}"
    layers: list[Layer] = [
        Curve([0, total], [0, settings.n], Tone.SPREAD),
        Curve(times, fronts, Tone.GOOD),
        Annotation(total, settings.n, budget_label, Tone.SPREAD, bold=True, is_heading=True),
        Annotation(
            last_generation, _NAME_HEIGHT * fronts[-1], run_label, Tone.GOOD, (Side.RIGHT, Side.BELOW_RIGHT), bold=True
        ),
    ]
    ticks = [Tick(settings.n, f"{settings.n:,}"), Tick(0, "0")]
    x = Axis(0, max(total, last_generation), "generations")
    y = Axis(0, _FRONT_HEADROOM * settings.n, "the front", ticks)
    return [[Diagram.of(Chart(x, y, layers))]]
