"""Figures for the drift theorem: the way of k down to 0 in one block, macro step by macro step."""

from collections.abc import Sequence

import numpy as np

from binval_tui.model.replay.block_life import steps_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Curve, Diagram, Dots, Layer
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.future import fill_hint, grey_key
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_SHORTEST_AXIS_STEPS = 4


def whole_way(scene: Scene) -> Work[Sections]:
    return _chart(scene, _ks_so_far(scene))


def slowest_level(scene: Scene) -> Work[Sections]:
    """Draw k after each macro step, and shade the longest stretch from one new low of k to the next."""
    ks = _ks_so_far(scene)
    lowest_so_far = np.minimum.accumulate(ks)
    # The steps at which k reaches a new low. The prepended value makes the start count as one.
    low_steps = np.flatnonzero(np.diff(lowest_so_far, prepend=ks[0] + 1))
    if len(low_steps) < 2:
        return _chart(scene, ks)
    slowest_index = np.diff(low_steps).argmax()
    first_step, last_step = low_steps[slowest_index : slowest_index + 2].tolist()
    label = f"{counted(last_step - first_step, 'step')} to get below {ks[first_step]}"
    top = max(ks) + 1
    band = Band([first_step, last_step], [0, 0], [top, top], Tint(Role.CARRIER))
    heading = Annotation((first_step + last_step) / 2, 0, label, Tone.SPREAD, bold=True, is_heading=True)
    return _chart(scene, ks, [band, heading])


def _ks_so_far(scene: Scene) -> list[int]:
    """Return k as the block became current, and after each of its macro steps so far."""
    block = scene.frame.before.block or 0  # blocks count from 1, so without a block no step matches
    steps = scene.macro_steps[scene.macro_steps["block"] == block]
    if not len(steps):
        return [scene.state.k]
    return [int(steps["k_before"][0]), *steps["k_after"].tolist()]


def _all_ks(scene: Scene) -> Work[list[int]]:
    """Return the values of k from the start to the end of the block, or no values if the future is hidden."""
    block = scene.frame.before.block
    if scene.hides_future or block is None:
        return []
    steps = yield from steps_of(scene.run, block, scene.horizon)
    return [*steps["k_before"][:1].tolist(), *steps["k_after"].tolist()]


def _chart(scene: Scene, ks: list[int], backdrop: Sequence[Layer] = ()) -> Work[Sections]:
    """Draw the values of k so far in front of the backdrop, and those still to come in grey."""
    all_ks = yield from _all_ks(scene)
    drawn_ks = max(ks, all_ks, key=len)
    x = Axis(0, max(_SHORTEST_AXIS_STEPS, len(drawn_ks) - 0.5), "macro steps in this block")
    layers = list(backdrop)
    if len(drawn_ks) > len(ks):
        future_steps = range(len(ks) - 1, len(drawn_ks))
        future_ks = drawn_ks[future_steps.start :]
        layers += [Curve(future_steps, future_ks, Tone.FAINT), Dots(future_steps, future_ks, Tone.FAINT), grey_key(x)]
    layers += [Curve(range(len(ks)), ks, Tone.FLIP), Dots(range(len(ks)), ks, Tone.FLIP)]
    hint = fill_hint(scene) if len(drawn_ks) == 1 else ""
    y = Axis(0, max(drawn_ks) + 1, "k")
    return [[Diagram.of(Chart(x, y, layers), hint=hint)]]
