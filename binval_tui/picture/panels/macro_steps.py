"""One block's life, to scale: k above, and below it the carriers of q, with a wedge for each spread phase."""

from collections.abc import Container
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.macro_steps import StepTable
from binval_tui.model.proof.phases import FAILURES, Event
from binval_tui.model.replay.block_life import BlockLife, life_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    GREY,
    Annotation,
    Axis,
    Bars,
    Chart,
    Counts,
    Dots,
    Layer,
    Picture,
    Reals,
    Side,
    Tick,
)
from binval_tui.picture.charts.scales import rounded_up
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.numbers import counted
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.panels.stretches import STRETCH_ROLES, Stretch
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene

_FLIP_HEIGHT, _HEADROOM = 0.05, 1.3  # times μ
# The column that tells each ending. The failures come first, so that their marks are sure of their places.
_ENDINGS = {Event.DESTRUCTION: "destruction", Event.INTERFERENCE: "interference", Event.FIXATION: "succeeded"}
# Past this many steps the marks would bury the wedges, so each kind gets a lane over them.
_MOST_ON_THEIR_WEDGES, _LANES, _WITH_LANES = 30, (1.3, 1.6, 1.9), 2.05


def parts(scene: Scene) -> Work[Sections]:
    found = yield from picture(scene)
    return [[found or Text("This run starts with every string optimal, so no block has a life.", Tone.MUTED)]]


def picture(scene: Scene, lit: Container[Stretch] = frozenset(Stretch)) -> Work[Picture | None]:
    """The current block, with its future in grey. The generation that finishes a block shows all of that one."""
    if (block := scene.frame.before.block) is None:
        return None
    life, now = (yield from life_of(scene.run, block, scene.horizon)), scene.generation
    steps = scene.macro_steps[scene.macro_steps["block"] == block]
    span = rounded_up(1.1 * scene.time_span(life.end - life.start))
    time = Axis(life.start, life.start + span, "generation", counts=Counts.GENERATIONS)
    edges = np.append(np.arange(life.start, now, life.stride), now).astype(np.float64)
    k = scene.state.k if scene.state.block == block else 0
    charts = [_k_chart(scene, life, time, edges, k), _carriers_chart(scene, life, time, edges, steps, lit)]
    if not scene.hides_future and now < life.end:
        charts = _with_the_rest(charts, life, now, scene.settings.mu)
        if all(kind in lit for kind in Stretch):  # or else some of the past is grey too
            charts[0] = replace(charts[0], layers=[*charts[0].layers, grey_key(time)])
    hint = how_to_fill(scene) if scene.hides_future and now == life.start else ""
    return Picture([charts], _title(scene.settings, steps), _caption(scene, life, steps, k), hint=hint)


def _with_the_rest(charts: list[Chart], life: BlockLife, now: int, mu: int) -> list[Chart]:
    """Put k and the carriers from now to the end of the block's life behind their charts, in grey."""
    first = (now - life.start) // life.stride
    edges = np.append(np.arange(life.start, life.end, life.stride), life.end)[first:]
    edges[0] = now
    k = Bars(edges, life.k[first:], [GREY], is_backdrop=True)
    carriers = Bars(edges, np.maximum(life.carriers[first:], _FLIP_HEIGHT * mu), [GREY], is_backdrop=True)
    upper, lower = charts
    return [
        replace(upper, layers=[k, *upper.layers]),
        replace(lower, layers=[carriers, *lower.layers]),
    ]


def _samples(values: Reals, life: BlockLife, edges: Reals, now: int) -> Reals:
    """The samples between these edges. One that reaches past the cursor gives way to the value there."""
    shown = values[: len(edges) - 1].copy()
    if len(shown) and edges[-1] < life.end and edges[-1] - edges[-2] < life.stride:
        shown[-1] = now
    return shown


def _k_chart(scene: Scene, life: BlockLife, time: Axis, edges: Reals, k: int) -> Chart:
    length = len(scene.settings.positions_of(life.block))
    top = min(length, rounded_up(max(k, life.k.max(initial=0))))
    name = f"k: the bits of block {life.block} that are not fixated"
    axis = Axis(0, top, name, [Tick(top, f"{top:,}"), Tick(0, "0")])
    label = Annotation(edges[-1], k, f"k = {k:,}", Tone.TEXT, (Side.ABOVE_RIGHT, Side.RIGHT, Side.ABOVE), bold=True)
    bars = Bars(edges, _samples(life.k, life, edges, k), [Role.ONE_AHEAD], keeps_peaks=True)
    return Chart(time, axis, [bars, label], weight=0.45)


def _carriers_chart(
    scene: Scene, life: BlockLife, time: Axis, edges: Reals, steps: StepTable, lit: Container[Stretch]
) -> Chart:
    mu, state = scene.settings.mu, scene.state
    carriers = _samples(life.carriers, life, edges, state.carriers or 0)
    kinds, low = _stretches(steps, edges, carriers), _FLIP_HEIGHT * mu
    paints = [STRETCH_ROLES[kind] if kind in lit else Tone.FAINT for kind in Stretch]
    heights = np.where(kinds == Stretch.FLIP, low, carriers)
    wedges = Bars(edges, heights, paints, kinds, keeps_peaks=len(steps) <= _MOST_ON_THEIR_WEDGES)
    layers: list[Layer] = [wedges]
    axis = Axis(0, _HEADROOM * mu, "carriers of q", [Tick(mu, f"μ = {mu:,}"), Tick(0, "0")])
    reached = np.maximum(carriers[(steps["end"] - 1 - life.start) // life.stride], low)
    for lane, (event, column) in zip(_LANES, _ENDINGS.items(), strict=True):
        if Stretch.SUCCESS not in lit:
            break
        style, ended = EVENT_STYLES[event], steps[column] == 1
        marks = Dots(steps["end"][ended] - 0.5, reached[ended], style.tone, style.glyph)
        if len(steps) <= _MOST_ON_THEIR_WEDGES:
            layers.append(replace(marks, is_lifted=True, is_vital=event in FAILURES, name=event))
        else:
            layers.append(replace(marks, ys=np.full(ended.sum(), lane * mu)))
            axis = replace(axis, high=_WITH_LANES * mu, ticks=[*(axis.ticks or ()), Tick(lane * mu, event)])
    if state.block == life.block:
        doing = ("spread", Tone.SPREAD) if state.carriers else ("wait", Tone.FLIP)
        layers.append(Annotation(edges[-1], state.carriers or low, *doing, (Side.ABOVE_RIGHT, Side.RIGHT), bold=True))
    if Stretch.FLIP in lit and len(steps) and (longest := steps[steps["flip_length"].argmax()])["flip_length"]:
        layers.append(Annotation(longest["start"] + longest["flip_length"] / 2, low, "wait", Tone.FLIP, (Side.ABOVE,)))
    return Chart(time, axis, layers)


def _stretches(steps: StepTable, edges: Reals, carriers: Reals) -> NDArray[np.int64]:
    """What the generation in the middle of each sample belongs to."""
    middles = (edges[:-1] + edges[1:]) / 2
    endings = np.select(
        [steps["destruction"] == 1, steps["interference"] == 1],
        [Stretch.DESTRUCTION, Stretch.INTERFERENCE],
        Stretch.SUCCESS,
    )
    step = np.searchsorted(steps["end"], middles)
    is_waiting = (carriers == 0) | (middles < np.append(steps["start"] + steps["flip_length"], 0)[step])
    return np.where(is_waiting, Stretch.FLIP, np.append(endings, Stretch.UNDER_WAY)[step])


def _title(settings: Settings, steps: StepTable) -> str:
    if settings.mu == 1:
        return "With μ = 1 nothing spreads: wait, and the new 1 is fixated at once"
    if settings.block_length == 1:
        return "Wait, then spread: a block of one bit cannot fail"
    if steps["succeeded"].all():
        return "Wait for a new 1, spread it, and k sinks"
    return "Wait, spread, sometimes fail, and k sinks anyway"


def _caption(scene: Scene, life: BlockLife, steps: StepTable, k: int) -> str:
    if not len(steps):
        return f"Block {life.block} is in its first macro step."
    failed = int(len(steps) - steps["succeeded"].sum())
    counts = counted(len(steps), "macro step") + (f", of which {failed:,} failed" if failed else ", with no failure")
    time = counted(scene.generation - life.start, "generation")
    if k:
        return f"Block {life.block} so far: {counts}. In {time}, k has gone from {steps['k_before'][0]:,} to {k:,}."
    return f"Block {life.block} is finished. It took {time} and {counts}."
