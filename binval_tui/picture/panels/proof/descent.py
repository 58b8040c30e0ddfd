"""Figures for the drift theorem: the way of k down to 0 in one block, macro step by macro step."""

import numpy as np

from binval_tui.model.replay.block_life import steps_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Curve, Diagram, Dots, Layer
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_SHORTEST_AXIS = 4  # macro steps


def whole_way(scene: Scene) -> Work[Sections]:
    return _chart(scene, _ks(scene), [])


def slowest_level(scene: Scene) -> Work[Sections]:
    """Draw k after each macro step, and shade the longest stretch from one new low of k to the next."""
    ks = _ks(scene)
    lowest_so_far = np.minimum.accumulate(ks)
    # The steps at which k reaches a new low. The prepended value makes the start count as one.
    lows = np.flatnonzero(np.diff(lowest_so_far, prepend=ks[0] + 1))
    if len(lows) < 2:
        return _chart(scene, ks, [])
    index = np.diff(lows).argmax()
    first, last = lows[index : index + 2].tolist()
    words = f"{counted(last - first, 'step')} to get below {ks[first]}"
    band = Band([first, last], [0, 0], [max(ks) + 1] * 2, Tint(Role.CARRIER))
    heading = Annotation((first + last) / 2, 0, words, Tone.SPREAD, bold=True, is_heading=True)
    return _chart(scene, ks, [band, heading])


def _ks(scene: Scene) -> list[int]:
    """Return k as the block became current, and after each of its macro steps so far."""
    block = scene.frame.before.block or 0
    steps = scene.macro_steps[scene.macro_steps["block"] == block]
    if not len(steps):
        return [scene.state.k]
    return [int(steps["k_before"][0]), *steps["k_after"].tolist()]


def _all_ks(scene: Scene) -> Work[list[int]]:
    """Return the values of k from the start to the end of the block, or none if the future is hidden."""
    block = scene.frame.before.block
    if scene.hides_future or block is None:
        return []
    steps = yield from steps_of(scene.run, block, scene.horizon)
    return [*steps["k_before"][:1].tolist(), *steps["k_after"].tolist()]


def _chart(scene: Scene, ks: list[int], behind: list[Layer]) -> Work[Sections]:
    all_ks = yield from _all_ks(scene)
    whole = max(ks, all_ks, key=len)
    x = Axis(0, max(_SHORTEST_AXIS, len(whole) - 0.5), "macro steps in this block")
    layers = list(behind)
    if len(whole) > len(ks):
        rest = range(len(ks) - 1, len(whole))
        to_come = whole[rest.start :]
        layers += [Curve(rest, to_come, Tone.FAINT), Dots(rest, to_come, Tone.FAINT), grey_key(x)]
    layers += [Curve(range(len(ks)), ks, Tone.FLIP), Dots(range(len(ks)), ks, Tone.FLIP)]
    hint = how_to_fill(scene) if len(whole) == 1 else ""
    y = Axis(0, max(whole) + 1, "k")
    return [[Diagram.of(Chart(x, y, layers), hint=hint)]]
