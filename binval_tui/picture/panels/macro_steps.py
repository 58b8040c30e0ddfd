"""One block's life, to scale: k above, and below it the carriers of q, with a wedge for each spread phase."""

from collections.abc import Container
from dataclasses import replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.macro_steps import StepTable
from binval_tui.model.proof.phases import EVENT_FLAGS, FAILURES, MACRO_STEP_END, Event
from binval_tui.model.replay.block_life import BlockLife, life_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    GREY,
    Annotation,
    Axis,
    Bars,
    Chart,
    Counts,
    Diagram,
    Dots,
    Layer,
    Reals,
    Side,
    Stems,
    Tick,
)
from binval_tui.picture.charts.scales import rounded_up
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.panels.stretches import STRETCH_ROLES, Stretch
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_MOST_LISTED_VALUES = 7
_HIGHEST_EXACT_K = 4  # up to this, the axis ends at the highest k itself
_HEADROOM = 1.3  # times μ
_TIME_HEADROOM = 1.1  # times the generations shown
# The step table's column for each ending. The failures come first, so that their marks are sure of their places.
_ENDINGS = {Event.DESTRUCTION: "destruction", Event.INTERFERENCE: "interference", Event.FIXATION: "succeeded"}
# Past this many steps the marks would bury the wedges, so each kind gets a lane over them.
_MOST_ON_THEIR_WEDGES = 30
_LANES = (1.3, 1.6, 1.9)  # their heights, times μ
_HEADROOM_WITH_LANES = 2.05  # times μ


def parts(scene: Scene) -> Work[Sections]:
    found = yield from picture(scene)
    return [[found or Text("This run starts with every string optimal, so no block has a life.", Tone.MUTED)]]


def picture(scene: Scene, lit: Container[Stretch] = frozenset(Stretch)) -> Work[Diagram | None]:
    """Draw the current block, with its future in grey. The generation that finishes a block still shows that block."""
    block = scene.frame.before.block
    if block is None:
        return None
    life = yield from life_of(scene.run, block, scene.horizon)
    now = scene.generation
    steps = scene.macro_steps[scene.macro_steps["block"] == block]
    span = rounded_up(_TIME_HEADROOM * scene.time_span(life.end - life.start))
    time_axis = Axis(life.start, life.start + span, "generation", counts=Counts.GENERATIONS)
    edges = np.append(np.arange(life.start, now, life.stride), now).astype(np.float64)
    k = scene.state.k if scene.state.block == block else 0
    charts = [_k_chart(scene, life, time_axis, edges, k), _carriers_chart(scene, life, time_axis, edges, steps, lit)]
    if not scene.hides_future and now < life.end:
        charts = _with_the_rest(charts, life, now)
        if all(kind in lit for kind in Stretch):  # or else some of the past is grey too
            charts[0] = replace(charts[0], layers=[*charts[0].layers, grey_key(time_axis)])
    is_empty = scene.hides_future and now == life.start
    hint = how_to_fill(scene) if is_empty else ""
    return Diagram([charts], _title(scene.settings, steps, k), _caption(scene, life, steps, k), hint=hint)


def _with_the_rest(charts: list[Chart], life: BlockLife, now: int) -> list[Chart]:
    """Put k and the carriers from now to the end of the block's life behind their charts, in grey."""
    first = (now - life.start) // life.stride
    edges = np.append(np.arange(life.start, life.end, life.stride), life.end)[first:]
    edges[0] = now
    k = Bars(edges, life.k[first:], [GREY], is_backdrop=True)
    carriers = Bars(edges, life.carriers[first:], [GREY], is_backdrop=True)
    upper, lower = charts
    return [
        replace(upper, layers=[k, *upper.layers]),
        replace(lower, layers=[carriers, *lower.layers]),
    ]


def _samples(values: Reals, life: BlockLife, edges: Reals, now: int) -> Reals:
    """Return a value for each bar between the edges. `now` is the value at the cursor, not a generation.

    If the cursor cuts the last bar short, that bar gets `now`, since its own sample reaches into the future.
    """
    shown = values[: len(edges) - 1].copy()
    if not len(shown):
        return shown
    is_cut_by_the_cursor = edges[-1] < life.end and edges[-1] - edges[-2] < life.stride
    if is_cut_by_the_cursor:
        shown[-1] = now
    return shown


def _k_chart(scene: Scene, life: BlockLife, time: Axis, edges: Reals, k: int) -> Chart:
    length = len(scene.settings.positions_of(life.block))
    highest = int(max(1, k, life.k.max(initial=0)))
    top = highest if highest <= _HIGHEST_EXACT_K else min(length, rounded_up(highest))
    samples = _samples(life.k, life, edges, k)
    name = _name_of_k(life, [*samples.tolist(), k])
    axis = Axis(0, top, name, [Tick(top, f"{top:,}"), Tick(0, "0")])
    label = Annotation(edges[-1], k, f"k = {k:,}", Tone.TEXT, (Side.RIGHT, Side.ABOVE_RIGHT, Side.ABOVE), bold=True)
    bars = Bars(edges, samples, [Role.ONE_AHEAD], keeps_peaks=True)
    return Chart(time, axis, [bars, label], weight=0.45)


def _name_of_k(life: BlockLife, ks: list[float]) -> str:
    """Name the chart of k, with k's values if they are few, as the chart may be too low to read them off."""
    values = [f"{k:.0f}" for k, _ in groupby(ks)]
    is_finished = ks[-1] == 0  # until then, the name keeps still
    if is_finished and life.stride == 1 and 1 < len(values) <= _MOST_LISTED_VALUES:
        return f"k, unfixated in block {life.block}: {', '.join(values)}"
    return f"k: the bits of block {life.block} that are not fixated"


def _carriers_chart(
    scene: Scene, life: BlockLife, time: Axis, edges: Reals, steps: StepTable, lit: Container[Stretch]
) -> Chart:
    mu = scene.settings.mu
    state = scene.state
    carriers = _samples(life.carriers, life, edges, state.carriers or 0)
    kinds = _stretches(steps, edges, carriers)
    paints = [STRETCH_ROLES[kind] if kind in lit else Tone.FAINT for kind in Stretch]
    heights = np.where(kinds == Stretch.FLIP, 0, carriers)
    are_few = len(steps) <= _MOST_ON_THEIR_WEDGES
    layers: list[Layer] = [Bars(edges, heights, paints, kinds, keeps_peaks=are_few, flat_kind=Stretch.FLIP)]
    if are_few:
        fixations = steps[steps["fixation"] == 1]
        endings = _endings(fixations)
        layers += [Stems(fixations["end"][endings == kind], mu, paints[kind]) for kind in np.unique(endings)]
    axis = Axis(0, _HEADROOM * mu, "carriers of q", [Tick(mu, f"μ = {mu:,}"), Tick(0, "0")])
    all_marks = []
    if Stretch.SUCCESS in lit:
        all_marks = _marks(scene, life, steps, carriers)
    for lane, marks in zip(_LANES, all_marks, strict=False):
        if are_few:
            layers.append(marks)
        else:
            height = lane * mu
            layers.append(Dots(marks.xs, np.full(np.size(marks.xs), height), marks.tone, marks.glyph))
            ticks = [*(axis.ticks or ()), Tick(height, marks.name)]
            axis = replace(axis, high=_HEADROOM_WITH_LANES * mu, ticks=ticks)
    if state.block == life.block:
        layers.append(_name_of_the_phase(edges[-1], state.carriers))
    if Stretch.FLIP in lit and len(steps):
        longest = steps[steps["flip_length"].argmax()]
        if longest["flip_length"]:
            middle = longest["start"] + longest["flip_length"] / 2
            layers.append(Annotation(middle, 0, "wait", Tone.FLIP, (Side.ABOVE,)))
    return Chart(time, axis, layers)


def _name_of_the_phase(now: float, carriers: int | None) -> Annotation:
    sides = (Side.ABOVE_RIGHT, Side.RIGHT)
    if carriers:
        return Annotation(now, carriers, "spread", Tone.SPREAD, sides, bold=True)
    return Annotation(now, 0, "wait", Tone.FLIP, sides, bold=True)


def _marks(scene: Scene, life: BlockLife, steps: StepTable, carriers: Reals) -> list[Dots]:
    """Return a mark over the end of each macro step, and over each flip phase whose end destroyed a bit."""
    last_carriers = carriers[(steps["end"] - 1 - life.start) // life.stride]
    reached = np.where(steps["fixation"], scene.settings.mu, last_carriers)
    marks = []
    for event, column in _ENDINGS.items():
        ended = steps[column] == 1
        generations = steps["end"][ended]
        heights = reached[ended]
        if event is Event.DESTRUCTION:
            early = _destructions_within_steps(scene, life)
            generations = np.append(generations, early)
            heights = np.append(heights, np.ones(len(early)))
        style = EVENT_STYLES[event]
        plain = Dots(generations - 0.5, heights, style.tone, style.glyph, name=event)
        marks.append(replace(plain, is_lifted=True, is_vital=event in FAILURES))
    return marks


def _destructions_within_steps(scene: Scene, life: BlockLife) -> NDArray[np.int64]:
    """Return the generations so far in which the gain that ended a flip phase destroyed a bit, but ended no step."""
    rows = scene.run.history.milestones(scene.generation)
    destruction = EVENT_FLAGS[Event.DESTRUCTION]
    is_within_step = rows["flags"] & (destruction | MACRO_STEP_END) == destruction
    is_in_this_life = rows["generation"] > life.start
    return np.asarray(rows["generation"][is_within_step & is_in_this_life], np.int64)


def _endings(steps: StepTable) -> NDArray[np.int64]:
    failures = [steps["destruction"] == 1, steps["interference"] == 1]
    return np.select(failures, [Stretch.DESTRUCTION, Stretch.INTERFERENCE], Stretch.SUCCESS)


def _stretches(steps: StepTable, edges: Reals, carriers: Reals) -> NDArray[np.int64]:
    """Return the `Stretch` of the generation in the middle of each sample."""
    middles = (edges[:-1] + edges[1:]) / 2
    step = np.searchsorted(steps["end"], middles)
    # Both have one more entry, for the macro step that is under way.
    spread_starts = np.append(steps["start"] + steps["flip_length"], 0)
    endings = np.append(_endings(steps), Stretch.UNDER_WAY)
    is_waiting = (carriers == 0) | (middles < spread_starts[step])
    return np.where(is_waiting, Stretch.FLIP, endings[step])


def _title(settings: Settings, steps: StepTable, k: int) -> str:
    if settings.mu == 1:
        return "With μ = 1 nothing spreads: wait, and the new 1 is fixated at once"
    if settings.block_length == 1:
        return "Wait, then spread: a block of one bit cannot fail"
    has_sunk = len(steps) > 0 and k < steps["k_before"][0]
    if steps["succeeded"].all():
        if has_sunk:
            return "Wait for a new 1, spread it, and k sinks"
        return "Wait for a new 1, then spread it"
    if has_sunk:
        return "Wait, spread, sometimes fail, and k sinks anyway"
    return "Wait, spread, sometimes fail: so far, k is no lower than at first"


def _caption(scene: Scene, life: BlockLife, steps: StepTable, k: int) -> str:
    if not len(steps):
        return f"Block {life.block} is in its first macro step."
    failed = int(len(steps) - steps["succeeded"].sum())
    failures = f"of which {failed:,} failed" if failed else "with no failure"
    counts = f"{counted(len(steps), 'macro step')}, {failures}"
    duration = counted(scene.generation - life.start, "generation")
    if k:
        return f"Block {life.block} so far: {counts}. In {duration}, k has gone from {steps['k_before'][0]:,} to {k:,}."
    return f"Block {life.block} is finished. It took {duration} and {counts}."
