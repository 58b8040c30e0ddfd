"""Every flip of the latest generations as a dot, the block as a band that they may hit, and the carriers beside it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event, Events, why_no_phases
from binval_tui.model.replay.drawn_flips import DrawnFlips, flips_between
from binval_tui.model.replay.recent_spreads import RecentSpreads, spreads_between
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    GREY,
    Annotation,
    Axis,
    Band,
    Bars,
    Chart,
    Diagram,
    Dots,
    Layer,
    Reals,
    Side,
    Tick,
)
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.panels.stretches import STRETCH_ROLES, Stretch
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.views import Hideable

_NONE_YET = "No flip has fallen yet."
_HARM = (Event.DESTRUCTION, Event.INTERFERENCE)
_EARLIER = len(Stretch)  # the kind of the bars of earlier blocks, after those of the stretches
_TONES_OF_FAILURES = {Stretch.INTERFERENCE: Tone.INTERFERENCE, Stretch.DESTRUCTION: Tone.DESTRUCTION}
_WEDGE_WIDTH = 0.3  # as a share of the rain chart's width
_LEAST_NAMED = 0.15  # the share of the window that a stretch must last to get a label


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from picture(scene))]]


def picture(scene: Scene) -> Work[Diagram]:
    """Draw the rain of flips on the current block. The generation that finishes a block still shows that one."""
    settings = scene.settings
    now = scene.generation
    window = max(1, math.ceil(settings.mu * math.log(settings.mu)))
    after = max(0, now - window)
    block_number = None if Hideable.BLOCKS in scene.hidden else scene.frame.before.block
    block = settings.positions_of(block_number) if block_number else range(0)
    inside, outside = yield from flips_between(scene.run, after, now, block)
    to_come = yield from _flips_to_come(scene, window)
    positions = Axis.of_positions(settings.n)
    time = _time_axis(now, window)
    edges = (block.start - 0.5, block.stop - 0.5)
    band = None
    if block:
        band = Band(edges, [time.low] * 2, [time.high] * 2, Tint(Role.CARRIER))
    layers: list[Layer] = []
    keys = []
    if to_come.total:
        layers.append(Dots(to_come.positions, to_come.generations, Tone.FAINT, "•"))
        keys.append(grey_key(positions))
    layers.append(Dots(outside.positions, _heights(outside.generations, now, window), Tone.FLIP, "•", band=band))
    is_empty = not now and not to_come.total
    hint = how_to_fill(scene) if is_empty else ""
    span = _span(settings, now, window)
    if not (block_number and band):
        fallen = _NONE_YET
        if now:
            fallen = f"{counted(outside.total, 'flip')} in {span}, accepted or not."
        caption = f"{fallen} {why_no_phases(settings) or ''}"
        chart = Chart(positions, time, [*layers, *keys])
        return Diagram.of(chart, "Flips rain evenly on all positions", caption.strip(), hint)

    spreads = yield from spreads_between(scene.run, after, now)
    harm = [_harmful_hits(event, spreads, block_number, now, window) for event in _HARM]
    hits_text = f"{inside.total:,} of {counted(inside.total + outside.total, 'flip')}"
    words = f"block {block_number}"
    if now:
        words += f" is hit by {hits_text}"
    heading = Annotation(sum(edges) / 2, time.low, words, Tone.SPREAD, bold=True, is_heading=True)
    hits = [replace(dots, band=band) for dots in (_harmless_hits(inside, harm, now, window), *harm)]
    layers += [*hits, band, heading, *keys]
    columns = [[Chart(positions, time, layers)]]
    if settings.mu > 1:
        own_positions = replace(positions, counts=None)  # the grid's columns would leave the wedge no room
        columns = [[Chart(own_positions, time, layers)], [_wedge(scene, spreads, block_number, window)]]
    harm_count = sum(np.size(dots.xs) for dots in harm)
    fallen = _NONE_YET
    if now:
        fallen = f"{hits_text} hit the block in {span}, and {harm_count:,} did harm."
    return Diagram(columns, _title(settings), f"{fallen} {_remark(settings)}", hint=hint)


def _harmful_hits(event: Event, spreads: RecentSpreads, block: int, now: int, window: int) -> Dots:
    """Return dots for the flips that caused this kind of failure in the block."""
    own = [turn for turn in spreads.turns if turn.block == block]
    hits = [(position, turn.generation) for turn in own for position in turn.events.get(event, ())]
    positions, generations = np.array(hits, np.int64).reshape(-1, 2).T
    style = EVENT_STYLES[event]
    return Dots(positions, _heights(generations, now, window), style.tone, style.glyph, is_chip=True, name=event)


def _harmless_hits(hits: DrawnFlips, harm: Sequence[Dots], now: int, window: int) -> Dots:
    heights = _heights(hits.generations, now, window)
    is_harmless = np.ones(len(heights), bool)
    for dots in harm:
        for position, height in np.column_stack([dots.xs, dots.ys]):
            is_harmless &= (hits.positions != position) | (heights != height)
    return Dots(hits.positions[is_harmless], heights[is_harmless], Tone.FLIP, "●", is_counted=True)


def _wedge(scene: Scene, spreads: RecentSpreads, block: int, window: int) -> Chart:
    """Draw the carriers after each generation, in the colours of `macro-steps`. Those of earlier blocks are grey."""
    mu = scene.settings.mu
    now = scene.generation
    generations = np.arange(now - len(spreads.carriers), now) + 1
    since = max((turn.generation for turn in spreads.turns if turn.block != block), default=0)
    kinds = np.where(generations <= since, _EARLIER, _stretches(spreads, generations, mu))
    heights = _heights(generations, now, window)
    rising = np.argsort(heights)
    edges = heights.min(initial=window) - 0.5 + np.arange(len(heights) + 1)
    paints = [*STRETCH_ROLES.values(), GREY]
    carriers = spreads.carriers[rising]
    bars = Bars(edges, carriers, paints, kinds[rising], keeps_peaks=True, is_sideways=True, flat_kind=Stretch.FLIP)
    layers: list[Layer] = []
    if now:
        layers.append(bars)
    for kind, name, tone in ((Stretch.FLIP, "wait", Tone.FLIP), (_EARLIER, "earlier", Tone.MUTED)):
        middle = _middle_of_the_longest(heights, kinds == kind, window)
        if middle is not None:
            layers.append(Annotation(0, middle, name, tone, (Side.RIGHT,)))
    for kind, tone in _TONES_OF_FAILURES.items():
        middle = _middle_of_the_longest(heights, kinds == kind, window)
        if middle is not None:
            reach = np.interp(middle, heights[rising], carriers)
            layers.append(Annotation(reach, middle, "failed", tone, (Side.RIGHT,)))
    axis = Axis(0, mu, ticks=[Tick(mu, f"μ = {mu:,}"), Tick(0, "0")])
    return Chart(axis, _time_axis(now, window), layers, "carriers of q", _WEDGE_WIDTH, shares_y=True)


def _stretches(spreads: RecentSpreads, generations: NDArray[np.int64], mu: int) -> NDArray[np.int64]:
    """Return the `Stretch` of the carriers after each generation."""
    ends = [turn for turn in spreads.turns if turn.ends_step]
    endings = np.array([*(_ending(turn.events) for turn in ends), Stretch.UNDER_WAY])
    is_fixated = spreads.carriers == mu
    # A fixation's carriers belong to the step that it ends. Those after a failure belong to the next step, hence + 1.
    step = np.searchsorted([turn.generation for turn in ends], generations + ~is_fixated)
    return np.where(spreads.carriers, endings[step], Stretch.FLIP)


def _ending(events: Events) -> Stretch:
    if Event.DESTRUCTION in events:
        return Stretch.DESTRUCTION
    if Event.INTERFERENCE in events:
        return Stretch.INTERFERENCE
    return Stretch.SUCCESS


def _middle_of_the_longest(heights: Reals, is_chosen: NDArray[np.bool_], window: int) -> float | None:
    """Return the middle height of the longest stretch of chosen generations, or None if it has no room for a word."""
    borders = np.flatnonzero(np.diff(is_chosen, prepend=False, append=False))
    # The borders alternate: a stretch starts at one, and stops at the next.
    starts, stops = borders.reshape(-1, 2).T
    lengths = stops - starts
    if lengths.max(initial=0) < _LEAST_NAMED * window:
        return None
    longest = lengths.argmax()
    return float(heights[starts[longest] : stops[longest]].mean())


def _time_axis(now: int, window: int) -> Axis:
    """Return the time axis, with later generations higher. The first window fills from the bottom, and then scrolls."""
    if now < window:
        return Axis(0.5, window + 0.5, "generation")
    return Axis(-0.5, window - 0.5, "generations ago", is_downward=True)


def _heights(generations: NDArray[np.int64], now: int, window: int) -> Reals:
    """Return where these generations stand on the time axis."""
    if now < window:
        return np.asarray(generations, np.float64)
    return np.asarray(now - generations, np.float64)


def _flips_to_come(scene: Scene, window: int) -> Work[DrawnFlips]:
    """Return the flips in the rest of the first window, or none if the future is hidden."""
    if scene.hides_future or scene.generation >= window:
        return DrawnFlips()
    yield from scene.run.explore(window)
    last = min(window, scene.run.explored)
    _, flips = yield from flips_between(scene.run, scene.generation, last, range(0))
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
    return "Only a flip that hits the block can make a spread fail"


def _remark(settings: Settings) -> str:
    if settings.mu == 1:
        return "A new 1 is fixated at once."
    width = settings.n / (settings.mu * math.log(settings.mu))
    rounded = f"{width:,.0f}" if width >= 1 else f"{width:.2g}"
    return f"Our bound needs n′ of the order n/(μ ln μ) ≈ {rounded}."
