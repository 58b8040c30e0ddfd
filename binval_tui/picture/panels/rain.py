"""Every flip of the latest generations as a dot, with the current block as a band that they may hit."""

import math

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.replay.drawn_flips import flips_between
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Dots, Layer, Picture
from binval_tui.picture.numbers import counted
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from picture(scene))]]


def picture(scene: Scene) -> Work[Picture]:
    settings, now = scene.settings, scene.generation
    window = max(1, math.ceil(settings.mu * math.log(settings.mu)))
    number = scene.state.block or scene.frame.before.block  # once all is fixated, the block that was current last
    block = settings.positions_of(number) if number and Hideable.BLOCKS not in scene.hidden else range(0)
    inside, outside = yield from flips_between(scene.run, max(0, now - window), now, block)
    count = f"{inside.total:,} of {counted(inside.total + outside.total, 'flip')}"
    ago = Axis(-0.5, window - 0.5, "generations ago", is_downward=True)
    edges = block.start - 0.5, block.stop - 0.5
    band = Band(edges, [ago.low] * 2, [ago.high] * 2, Tint(Role.CARRIER)) if block else None
    layers: list[Layer] = [
        Dots(outside.positions, now - outside.generations, Tone.FLIP, "•", avoids=band),
        Dots(inside.positions, now - inside.generations, Tone.DESTRUCTION, "●", is_counted=True),
    ]
    if band:
        words = f"block {settings.block_of(block.start)} is hit by {count}"
        layers += [band, Annotation(sum(edges) / 2, ago.low, words, Tone.SPREAD, bold=True, is_heading=True)]
    span = f"the last ⌈μ ln μ⌉ = {counted(window, 'generation')}" if settings.mu > 1 else "the last generation"
    span = span if now >= window else f"the {counted(now, 'generation')} so far"
    chart = Chart(Axis.of_positions(settings.n), ago, layers)
    if not block:
        caption = f"{counted(outside.total, 'flip')} in {span}, accepted or not. {why_no_phases(settings) or ''}"
        return Picture.of(chart, "Flips rain evenly on all positions", caption.strip())
    caption = f"{count} hit the block in {span}. {_remark(settings)}"
    return Picture.of(chart, _title(settings), caption)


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
