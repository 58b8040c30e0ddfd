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
from binval_tui.picture.panels.future import fill_hint, grey_key
from binval_tui.picture.panels.stretches import STRETCH_ROLES, Stretch
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_MOST_LISTED_VALUES = 7
_HIGHEST_EXACT_K = 4  # up to this, the axis ends at the highest k itself
_HEADROOM = 1.3  # times μ
_K_CHART_WEIGHT = 0.45  # against the height of the carriers' chart
_TIME_HEADROOM = 1.1  # times the generations shown
# The step table's column for each ending. The failures come first, so that their marks are sure of their places.
_ENDING_COLUMNS = {Event.DESTRUCTION: "destruction", Event.INTERFERENCE: "interference", Event.FIXATION: "succeeded"}
# Past this many steps the marks would bury the wedges, so each kind gets a lane over them.
_MOST_STEPS_WITHOUT_LANES = 30
_LANE_HEIGHTS = (1.3, 1.6, 1.9)  # times μ
_HEADROOM_WITH_LANES = 2.05  # times μ


def parts(scene: Scene) -> Work[Sections]:
    life_diagram = yield from diagram(scene)
    if life_diagram is None:
        return [[Text("This run starts with every string optimal, so no block has a life.", Tone.MUTED)]]
    return [[life_diagram]]


def diagram(scene: Scene, lit_stretches: Container[Stretch] = frozenset(Stretch)) -> Work[Diagram | None]:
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
    k_chart = _k_chart(scene, life, time_axis, edges, k)
    carriers_chart = _carriers_chart(scene, life, time_axis, edges, steps, lit_stretches)
    if not scene.hides_future and now < life.end:
        k_chart = _with_future(k_chart, life.k, life, now)
        carriers_chart = _with_future(carriers_chart, life.carriers, life, now)
        if all(kind in lit_stretches for kind in Stretch):  # or else some of the past is grey too
            k_chart = replace(k_chart, layers=[*k_chart.layers, grey_key(time_axis)])
    is_empty = scene.hides_future and now == life.start
    hint = fill_hint(scene) if is_empty else ""
    title = _title(scene.settings, steps, k)
    return Diagram([[k_chart, carriers_chart]], title, _caption(scene, life, steps, k), hint=hint)


def _with_future(chart: Chart, samples: Reals, life: BlockLife, now: int) -> Chart:
    """Return the chart with grey bars behind it, for the samples from now to the end of the block's life."""
    first_sample = (now - life.start) // life.stride
    edges = np.append(np.arange(life.start, life.end, life.stride), life.end)[first_sample:]
    edges[0] = now
    future_bars = Bars(edges, samples[first_sample:], [GREY], is_backdrop=True)
    return replace(chart, layers=[future_bars, *chart.layers])


def _samples(values: Reals, life: BlockLife, edges: Reals, current_value: int) -> Reals:
    """Return a value for each bar between the edges.

    If the cursor cuts the last bar short, that bar gets `current_value`, since its own sample reaches into the future.
    """
    samples = values[: len(edges) - 1].copy()
    if not len(samples):
        return samples
    last_start, last_end = edges[-2:]
    is_cut_by_the_cursor = last_end < life.end and last_end - last_start < life.stride
    if is_cut_by_the_cursor:
        samples[-1] = current_value
    return samples


def _k_chart(scene: Scene, life: BlockLife, time_axis: Axis, edges: Reals, k: int) -> Chart:
    block_length = len(scene.settings.positions_of(life.block))
    highest_k = int(max(1, k, life.k.max(initial=0)))
    top = highest_k
    if highest_k > _HIGHEST_EXACT_K:
        top = min(block_length, rounded_up(highest_k))
    samples = _samples(life.k, life, edges, k)
    name = _k_axis_name(life, [*samples.tolist(), k])
    axis = Axis(0, top, name, [Tick(top, f"{top:,}"), Tick(0, "0")])
    label = Annotation(edges[-1], k, f"k = {k:,}", Tone.TEXT, (Side.RIGHT, Side.ABOVE_RIGHT, Side.ABOVE), bold=True)
    bars = Bars(edges, samples, [Role.ONE_AHEAD], keeps_peaks=True)
    return Chart(time_axis, axis, [bars, label], weight=_K_CHART_WEIGHT)


def _k_axis_name(life: BlockLife, ks: list[float]) -> str:
    """Name the chart of k, with k's values if they are few, as the chart may be too low to read them off."""
    values = [f"{k:.0f}" for k, _ in groupby(ks)]
    is_finished = ks[-1] == 0  # until then, the name keeps still
    has_every_generation = life.stride == 1
    if is_finished and has_every_generation and 1 < len(values) <= _MOST_LISTED_VALUES:
        return f"k, unfixated in block {life.block}: {', '.join(values)}"
    return f"k: the bits of block {life.block} that are not fixated"


def _carriers_chart(
    scene: Scene, life: BlockLife, time_axis: Axis, edges: Reals, steps: StepTable, lit_stretches: Container[Stretch]
) -> Chart:
    mu = scene.settings.mu
    state = scene.state
    carriers = _samples(life.carriers, life, edges, state.carriers or 0)  # without a q, nothing carries it
    kinds = _stretches(steps, edges, carriers)
    paints = [STRETCH_ROLES[kind] if kind in lit_stretches else Tone.FAINT for kind in Stretch]
    heights = np.where(kinds == Stretch.FLIP, 0, carriers)
    has_few_steps = len(steps) <= _MOST_STEPS_WITHOUT_LANES
    layers: list[Layer] = [Bars(edges, heights, paints, kinds, keeps_peaks=has_few_steps, flat_kind=Stretch.FLIP)]
    if has_few_steps:
        fixations = steps[steps["fixation"] == 1]
        endings = _endings(fixations)
        layers += [Stems(fixations["end"][endings == kind], mu, paints[kind]) for kind in np.unique(endings)]
    top = _HEADROOM * mu
    ticks = [Tick(mu, f"μ = {mu:,}"), Tick(0, "0")]
    if Stretch.SUCCESS in lit_stretches:
        mark_layers = _marks(scene, life, steps, carriers)
        if has_few_steps:
            layers += mark_layers
        else:
            top = _HEADROOM_WITH_LANES * mu
            for lane_height, marks in zip(_LANE_HEIGHTS, mark_layers, strict=True):
                height = lane_height * mu
                layers.append(Dots(marks.xs, np.full(np.size(marks.xs), height), marks.tone, marks.glyph))
                ticks.append(Tick(height, marks.name))
    if state.block == life.block:
        layers.append(_phase_label(edges[-1], state.carriers))
    if Stretch.FLIP in lit_stretches:
        layers += _longest_wait_labels(steps)
    return Chart(time_axis, Axis(0, top, "carriers of q", ticks), layers)


def _longest_wait_labels(steps: StepTable) -> list[Annotation]:
    """Return a label for the longest flip phase, or no label if no macro step has had one."""
    if not steps["flip_length"].any():
        return []
    longest_step = steps[steps["flip_length"].argmax()]
    middle = longest_step["start"] + longest_step["flip_length"] / 2
    return [Annotation(middle, 0, "wait", Tone.FLIP, (Side.ABOVE,))]


def _phase_label(now: float, carriers: int | None) -> Annotation:
    sides = (Side.ABOVE_RIGHT, Side.RIGHT)
    if carriers:
        return Annotation(now, carriers, "spread", Tone.SPREAD, sides, bold=True)
    return Annotation(now, 0, "wait", Tone.FLIP, sides, bold=True)


def _marks(scene: Scene, life: BlockLife, steps: StepTable, carriers: Reals) -> list[Dots]:
    """Return a mark over the end of each macro step, and over each flip phase whose end destroyed a bit."""
    last_samples = (steps["end"] - 1 - life.start) // life.stride
    last_carriers = carriers[last_samples]
    end_heights = np.where(steps["fixation"], scene.settings.mu, last_carriers)
    marks = []
    for event, column in _ENDING_COLUMNS.items():
        has_this_ending = steps[column] == 1
        generations = steps["end"][has_this_ending]
        heights = end_heights[has_this_ending]
        if event is Event.DESTRUCTION:
            early_generations = _destructions_within_steps(scene, life)
            generations = np.append(generations, early_generations)
            heights = np.append(heights, np.ones(len(early_generations)))
        style = EVENT_STYLES[event]
        dots = Dots(generations - 0.5, heights, style.tone, style.glyph, name=event)
        marks.append(replace(dots, is_lifted=True, is_vital=event in FAILURES))
    return marks


def _destructions_within_steps(scene: Scene, life: BlockLife) -> NDArray[np.int64]:
    """Return the generations so far in which the gain that ended a flip phase destroyed a bit, but ended no step."""
    rows = scene.run.history.milestones(scene.generation)
    destruction = EVENT_FLAGS[Event.DESTRUCTION]
    is_within_step = rows["flags"] & (destruction | MACRO_STEP_END) == destruction
    is_in_this_life = rows["generation"] > life.start
    return np.asarray(rows["generation"][is_within_step & is_in_this_life], np.int64)


def _endings(steps: StepTable) -> NDArray[np.int64]:
    """Return for each macro step the `Stretch` that says how it ended."""
    failures = [steps["destruction"] == 1, steps["interference"] == 1]
    return np.select(failures, [Stretch.DESTRUCTION, Stretch.INTERFERENCE], Stretch.SUCCESS)


def _stretches(steps: StepTable, edges: Reals, carriers: Reals) -> NDArray[np.int64]:
    """Return the `Stretch` of the generation in the middle of each sample."""
    middles = (edges[:-1] + edges[1:]) / 2
    step_indices = np.searchsorted(steps["end"], middles)
    # The next two arrays have one more entry, for the macro step that is under way.
    spread_starts = np.append(steps["start"] + steps["flip_length"], 0)
    endings = np.append(_endings(steps), Stretch.UNDER_WAY)
    is_waiting = (carriers == 0) | (middles < spread_starts[step_indices])
    return np.where(is_waiting, Stretch.FLIP, endings[step_indices])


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
    failure_count = int(len(steps) - steps["succeeded"].sum())
    failures_text = f"of which {failure_count:,} failed" if failure_count else "with no failure"
    steps_text = f"{counted(len(steps), 'macro step')}, {failures_text}"
    duration = counted(scene.generation - life.start, "generation")
    if k:
        first_k = steps["k_before"][0]
        return f"Block {life.block} so far: {steps_text}. In {duration}, k has gone from {first_k:,} to {k:,}."
    return f"Block {life.block} is finished. It took {duration} and {steps_text}."
