"""Every flip of the latest generations as a dot, with the current block as a band that they may hit."""

import math

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.replay.drawn_flips import DrawnFlips, flips_between
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Dots, Layer, Picture, Reals
from binval_tui.picture.numbers import counted
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable

_NONE_YET = "No flip has fallen yet."


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from picture(scene))]]


def picture(scene: Scene) -> Work[Picture]:
    settings, now = scene.settings, scene.generation
    window = max(1, math.ceil(settings.mu * math.log(settings.mu)))
    number = scene.state.block or scene.frame.before.block  # once all is fixated, the block that was current last
    block = settings.positions_of(number) if number and Hideable.BLOCKS not in scene.hidden else range(0)
    inside, outside = yield from flips_between(scene.run, max(0, now - window), now, block)
    count = f"{inside.total:,} of {counted(inside.total + outside.total, 'flip')}"
    positions = Axis.of_positions(settings.n)
    time = _time_axis(now, window)
    edges = block.start - 0.5, block.stop - 0.5
    band = Band(edges, [time.low] * 2, [time.high] * 2, Tint(Role.CARRIER)) if block else None
    to_come = yield from _flips_to_come(scene, window)
    layers: list[Layer] = [
        *([Dots(to_come.positions, to_come.generations, Tone.FAINT, "•")] if to_come.total else []),
        Dots(outside.positions, _heights(outside, now, window), Tone.FLIP, "•", avoids=band),
        Dots(inside.positions, _heights(inside, now, window), Tone.DESTRUCTION, "●", is_counted=True),
    ]
    if band:
        words = f"block {number} is hit by {count}" if now else f"block {number}"
        layers += [band, Annotation(sum(edges) / 2, time.low, words, Tone.SPREAD, bold=True, is_heading=True)]
    if to_come.total:
        layers.append(grey_key(positions))
    chart = Chart(positions, time, layers)
    hint = "" if now or to_come.total else how_to_fill(scene)
    span = _span(settings, now, window)
    if block:
        fallen = f"{count} hit the block in {span}." if now else _NONE_YET
        return Picture.of(chart, _title(settings), f"{fallen} {_remark(settings)}", hint)
    fallen = f"{counted(outside.total, 'flip')} in {span}, accepted or not." if now else _NONE_YET
    caption = f"{fallen} {why_no_phases(settings) or ''}"
    return Picture.of(chart, "Flips rain evenly on all positions", caption.strip(), hint)


def _time_axis(now: int, window: int) -> Axis:
    """Later generations stand higher. The first window fills from the bottom, and from then on the rain falls."""
    if now < window:
        return Axis(0.5, window + 0.5, "generation")
    return Axis(-0.5, window - 0.5, "generations ago", is_downward=True)


def _heights(flips: DrawnFlips, now: int, window: int) -> Reals:
    """Where these flips stand on the time axis."""
    return np.asarray(flips.generations if now < window else now - flips.generations, np.float64)


def _flips_to_come(scene: Scene, window: int) -> Work[DrawnFlips]:
    """The flips in the rest of the first window, unless the future is hidden."""
    if scene.hides_future or scene.generation >= window:
        return DrawnFlips()
    yield from scene.run.explore(window)
    _, flips = yield from flips_between(scene.run, scene.generation, min(window, scene.run.explored), range(0))
    return flips


def _span(settings: Settings, now: int, window: int) -> str:
    if now < window:
        return f"the {counted(now, 'generation')} so far"
    if settings.mu == 1:
        return "the last generation"
    return f"the last ⌈μ ln μ⌉ = {counted(window, 'generation')}"


def _title(settings: Settings) -> str:
    if settings.mu == 1:
        return "With μ = 1 nothing spreads, so nothing has to escape the rain of flips"
    return "A spread must escape the rain of flips, so the block must be narrow"


def _remark(settings: Settings) -> str:
    if settings.mu == 1:
        return "A new 1 is fixated at once."
    width = settings.n / (settings.mu * math.log(settings.mu))
    rounded = f"{width:,.0f}" if width >= 1 else f"{width:.2g}"
    return f"A spread takes O(μ ln μ) generations, and n/(μ ln μ) ≈ {rounded}."
