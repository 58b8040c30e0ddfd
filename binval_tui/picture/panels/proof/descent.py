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


def whole_way(scene: Scene) -> Work[Sections]:
    return _chart(scene, _ks(scene), [])


def slowest_level(scene: Scene) -> Work[Sections]:
    """The same way, with the longest stretch lit in which k reached no new low."""
    ks = _ks(scene)
    lows = np.flatnonzero(np.diff(np.minimum.accumulate(ks), prepend=ks[0] + 1))
    if len(lows) < 2:
        return _chart(scene, ks, [])
    index = np.diff(lows).argmax()
    first, last = lows[index : index + 2].tolist()
    words = f"{counted(last - first, 'step')} to get below {ks[first]}"
    band = Band([first, last], [0, 0], [max(ks) + 1] * 2, Tint(Role.CARRIER))
    return _chart(scene, ks, [band, Annotation((first + last) / 2, 0, words, Tone.SPREAD, bold=True, is_heading=True)])


def _ks(scene: Scene) -> list[int]:
    """k as the block became current, and after each of its macro steps so far."""
    steps = scene.macro_steps[scene.macro_steps["block"] == (scene.frame.before.block or 0)]
    return [int(steps["k_before"][0]), *steps["k_after"].tolist()] if len(steps) else [scene.state.k]


def _all_ks(scene: Scene) -> Work[list[int]]:
    """The same to the end of the block, or none if the future is hidden."""
    block = scene.frame.before.block
    if scene.hides_future or block is None:
        return []
    steps = yield from steps_of(scene.run, block, scene.horizon)
    return [*steps["k_before"][:1].tolist(), *steps["k_after"].tolist()]


def _chart(scene: Scene, ks: list[int], behind: list[Layer]) -> Work[Sections]:
    whole = max(ks, (yield from _all_ks(scene)), key=len)
    x = Axis(0, max(4, len(whole) - 0.5), "macro steps in this block")
    layers = list(behind)
    if len(whole) > len(ks):
        rest = range(len(ks) - 1, len(whole))
        layers += [Curve(rest, whole[rest.start :], Tone.FAINT), Dots(rest, whole[rest.start :], Tone.FAINT)]
        layers.append(grey_key(x))
    layers += [Curve(range(len(ks)), ks, Tone.FLIP), Dots(range(len(ks)), ks, Tone.FLIP)]
    hint = how_to_fill(scene) if len(whole) == 1 else ""
    return [[Diagram.of(Chart(x, Axis(0, max(whole) + 1, "k"), layers), hint=hint)]]
