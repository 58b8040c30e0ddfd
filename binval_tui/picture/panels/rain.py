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
from binval_tui.picture.panels.future import fill_hint, grey_key
from binval_tui.picture.panels.stretches import STRETCH_ROLES, Stretch
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.views import Hideable

_NO_FLIPS_TEXT = "No flip has fallen yet."
_HARMFUL_EVENTS = (Event.DESTRUCTION, Event.INTERFERENCE)
_EARLIER_KIND = len(Stretch)  # the kind of the bars of earlier blocks, after those of the stretches
_LABELS_AT_THE_AXIS = {Stretch.FLIP: ("wait", Tone.FLIP), _EARLIER_KIND: ("earlier", Tone.MUTED)}
_TONES_OF_FAILURES = {Stretch.INTERFERENCE: Tone.INTERFERENCE, Stretch.DESTRUCTION: Tone.DESTRUCTION}
_HALF_WORD_SHARE = 0.04  # of the window: how far a label reaches above and below its middle
_WEDGE_WIDTH = 0.3  # as a share of the rain chart's width
_LEAST_LABELLED_SHARE = 0.15  # the share of the window that a stretch must last to get a label


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from diagram(scene))]]


def diagram(scene: Scene) -> Work[Diagram]:
    """Draw the rain of flips on the current block. The generation that finishes a block still shows that block."""
    settings = scene.settings
    now = scene.generation
    window = max(1, math.ceil(settings.mu * math.log(settings.mu)))
    window_start = max(0, now - window)
    block_number = None if Hideable.BLOCKS in scene.hidden else scene.frame.before.block
    block_positions = settings.positions_of(block_number) if block_number else range(0)  # no positions
    hits, misses = yield from flips_between(scene.run, window_start, now, block_positions)
    future_flips = yield from _flips_to_come(scene, window)
    position_axis = Axis.of_positions(settings.n)
    time_axis = _time_axis(now, window)
    block_edges = (block_positions.start - 0.5, block_positions.stop - 0.5)
    band = None
    if block_positions:
        band = Band(block_edges, [time_axis.low, time_axis.low], [time_axis.high, time_axis.high], Tint(Role.CARRIER))
    layers: list[Layer] = []
    grey_keys = []
    if future_flips.total:
        layers.append(Dots(future_flips.positions, future_flips.generations, Tone.FAINT, "•"))
        grey_keys.append(grey_key(position_axis))
    miss_heights = _heights(misses.generations, now, window)
    layers.append(Dots(misses.positions, miss_heights, Tone.FLIP, "•", band=band))
    is_empty = not now and not future_flips.total
    hint = fill_hint(scene) if is_empty else ""
    window_text = _window_text(settings, now, window)
    if not (block_number and band):
        summary = _NO_FLIPS_TEXT
        if now:
            summary = f"{counted(misses.total, 'flip')} in {window_text}, accepted or not."
        reason = why_no_phases(settings)
        caption = f"{summary} {reason}" if reason else summary
        chart = Chart(position_axis, time_axis, [*layers, *grey_keys])
        return Diagram.of(chart, "Flips rain evenly on all positions", caption, hint)

    spreads = yield from spreads_between(scene.run, window_start, now)
    harm_layers = [_harmful_hits(event, spreads, block_number, now, window) for event in _HARMFUL_EVENTS]
    hits_text = f"{hits.total:,} of {counted(hits.total + misses.total, 'flip')}"
    heading_text = f"block {block_number}"
    if now:
        heading_text += f" is hit by {hits_text}"
    heading = Annotation(sum(block_edges) / 2, time_axis.low, heading_text, Tone.SPREAD, bold=True, is_heading=True)
    harmless_layer = _harmless_hits(hits, harm_layers, now, window)
    hit_layers = [replace(dots, band=band) for dots in (harmless_layer, *harm_layers)]
    layers += [*hit_layers, band, heading, *grey_keys]
    if settings.mu > 1:
        unshared_axis = replace(position_axis, counts=None)  # the grid's columns would leave the wedge no room
        columns = [[Chart(unshared_axis, time_axis, layers)], [_wedge_chart(scene, spreads, block_number, window)]]
    else:
        columns = [[Chart(position_axis, time_axis, layers)]]
    harm_count = sum(np.size(dots.xs) for dots in harm_layers)
    summary = _NO_FLIPS_TEXT
    if now:
        summary = f"{hits_text} hit the block in {window_text}, and {harm_count:,} did harm."
    return Diagram(columns, _title(settings), f"{summary} {_remark(settings)}", hint=hint)


def _harmful_hits(event: Event, spreads: RecentSpreads, block: int, now: int, window: int) -> Dots:
    """Return dots for the flips that caused this kind of failure in the block."""
    block_turns = [turn for turn in spreads.turns if turn.block == block]
    hits = [(position, turn.generation) for turn in block_turns for position in turn.events.get(event, ())]
    positions, generations = np.array(hits, np.int64).reshape(-1, 2).T  # the shape holds even without hits
    style = EVENT_STYLES[event]
    return Dots(positions, _heights(generations, now, window), style.tone, style.glyph, is_chip=True, name=event)


def _harmless_hits(hits: DrawnFlips, harm_layers: Sequence[Dots], now: int, window: int) -> Dots:
    """Return dots for the hits that have no dot in any of `harm_layers`."""
    heights = _heights(hits.generations, now, window)
    is_harmless = np.ones(len(heights), bool)
    for dots in harm_layers:
        for position, height in np.column_stack([dots.xs, dots.ys]):
            is_harmless &= (hits.positions != position) | (heights != height)
    return Dots(hits.positions[is_harmless], heights[is_harmless], Tone.FLIP, "●", is_counted=True)


def _wedge_chart(scene: Scene, spreads: RecentSpreads, block: int, window: int) -> Chart:
    """Draw the carriers after each generation, in the colours of `macro-steps`. Earlier blocks are grey."""
    mu = scene.settings.mu
    now = scene.generation
    generations = np.arange(now - len(spreads.carriers), now) + 1
    earlier_blocks_end = max((turn.generation for turn in spreads.turns if turn.block != block), default=0)
    kinds = np.where(generations <= earlier_blocks_end, _EARLIER_KIND, _stretches(spreads, generations, mu))
    heights = _heights(generations, now, window)
    height_order = np.argsort(heights)
    edges = heights.min(initial=window) - 0.5 + np.arange(len(heights) + 1)
    paints = [*STRETCH_ROLES.values(), GREY]
    carriers = spreads.carriers[height_order]
    bars = Bars(
        edges, carriers, paints, kinds[height_order], keeps_peaks=True, is_sideways=True, flat_kind=Stretch.FLIP
    )
    layers: list[Layer] = []
    if now:
        layers.append(bars)
    for kind, (name, tone) in _LABELS_AT_THE_AXIS.items():
        middle = _middle_of_the_longest(heights, kinds == kind, window)
        if middle is not None:
            layers.append(Annotation(0, middle, name, tone, (Side.RIGHT,)))
    for kind, tone in _TONES_OF_FAILURES.items():
        middle = _middle_of_the_longest(heights, kinds == kind, window)
        if middle is not None:
            is_beside_the_word = np.abs(heights[height_order] - middle) <= max(1, _HALF_WORD_SHARE * window)
            bar_length = carriers[is_beside_the_word].max()
            layers.append(Annotation(bar_length, middle, "failed", tone, (Side.RIGHT,)))
    axis = Axis(0, mu, ticks=[Tick(mu, f"μ = {mu:,}"), Tick(0, "0")])
    return Chart(axis, _time_axis(now, window), layers, "carriers of q", _WEDGE_WIDTH, shares_y=True)


def _stretches(spreads: RecentSpreads, generations: NDArray[np.int64], mu: int) -> NDArray[np.int64]:
    """Return the `Stretch` of the carriers after each generation."""
    ending_turns = [turn for turn in spreads.turns if turn.ends_step]
    endings = np.array([*(_ending(turn.events) for turn in ending_turns), Stretch.UNDER_WAY])
    is_fixated = spreads.carriers == mu
    # A fixation's carriers belong to the step that it ends. Those after a failure belong to the next step.
    owning_generations = np.where(is_fixated, generations, generations + 1)
    step_indices = np.searchsorted([turn.generation for turn in ending_turns], owning_generations)
    return np.where(spreads.carriers, endings[step_indices], Stretch.FLIP)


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
    if lengths.max(initial=0) < _LEAST_LABELLED_SHARE * window:
        return None
    longest_index = lengths.argmax()
    return float(heights[starts[longest_index] : stops[longest_index]].mean())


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
    last_generation = min(window, scene.run.explored)
    no_block = range(0)  # so that every flip counts as outside it
    _, flips = yield from flips_between(scene.run, scene.generation, last_generation, no_block)
    return flips


def _window_text(settings: Settings, now: int, window: int) -> str:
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
    critical_length = settings.n / (settings.mu * math.log(settings.mu))
    length_text = f"{critical_length:,.0f}" if critical_length >= 1 else f"{critical_length:.2g}"
    return f"Our bound needs n′ of the order n/(μ ln μ) ≈ {length_text}."
