"""The whole run at a glance: positions across, time downwards, and the share of ones as a shade."""

from dataclasses import replace

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.replay.shares import Shares, length_of, record_ahead, recorder_of, shares_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Chart, Counts, Diagram, Shades, Side
from binval_tui.picture.charts.scales import rounded_up
from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels.future import fill_hint, grey_key
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted
from binval_tui.picture.words.verdicts import names_of

_LONGEST_AT_ONCE = 10_000  # generations; the rest of a longer run is recorded in the background
_TIME_HEADROOM = 1.02  # times the generations shown
_DONE_GAPS_PER_AXIS = 25  # the time axis is this many times the gap from the run's end to the words "done at"
_LABEL_START_SHARE = 0.75  # the prefix's label stands in the time after this share of the time so far
_NAMED_DEPTHS_PER_AXIS = 5  # the time axis is this many times the depth from which the solid part gets its label


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from diagram(scene))]]


def background(scene: Scene) -> Work[None] | None:
    """Return the work of recording the rest of the runs, or None. What is recorded so far shows in grey."""
    if scene.hides_future:
        return None
    for run in scene.runs:
        work = record_ahead(run, scene.horizon)
        if work:
            return work
    return None


def diagram(scene: Scene) -> Work[Diagram]:
    """Draw the history of the run and, if there is a second run, its history beside it."""
    scenes = [scene]
    if scene.second:
        scenes.append(scene.second)
    lengths = []
    for run in scene.runs:
        length = yield from length_of(run, scene.horizon)
        lengths.append(length)
    axis_end = rounded_up(_TIME_HEADROOM * scene.time_span(max(lengths)))
    time_axis = Axis(0, axis_end, "generation", is_downward=True, counts=Counts.GENERATIONS)
    charts = []
    for run_scene, run, length in zip(scenes, scene.runs, lengths, strict=True):
        shares = yield from shares_of(run, run_scene.state, axis_end)
        whole_shares = None
        if not scene.hides_future and shares.generation < length:
            recorder = recorder_of(run, axis_end)
            if length <= _LONGEST_AT_ONCE:
                yield from recorder.record(length)
            whole_shares = recorder.recorded(length)
        charts.append(_chart(run_scene, shares, whole_shares, time_axis))
    is_empty = scene.hides_future and not scene.generation
    hint = fill_hint(scene) if is_empty else ""
    if scene.second is None:
        return Diagram.of(charts[0], _title(scene.settings), _caption(scene), hint)
    names = names_of(scene.settings, scene.second.settings)
    columns = [[replace(chart, title=name)] for chart, name in zip(charts, names, strict=True)]
    title = _title_of_two(scene.settings, scene.second.settings)
    return Diagram(columns, title, _caption_of_two(scenes, names), hint=hint)


def _chart(scene: Scene, shares: Shares, whole_shares: Shares | None, time_axis: Axis) -> Chart:
    settings = scene.settings
    now = shares.generation
    is_done = scene.state.summary.to_done is not None
    sides = (Side.BELOW,)
    notes = []
    if is_done:
        depth = now + time_axis.high / _DONE_GAPS_PER_AXIS
        notes.append(Annotation(settings.n / 2, depth, f"done at {now:,}", Tone.GOOD, sides, bold=True))
    elif settings.has_phases:
        front = scene.state.prefix + 0.5
        notes += [
            Annotation(front, now, "▲", Tone.GOOD, sides, bold=True),
            Annotation(front, now, " the front ", Tone.GOOD, (Side.BELOW_RIGHT, Side.BELOW_LEFT), bold=True),
        ]
    if now > time_axis.high / _NAMED_DEPTHS_PER_AXIS:
        notes.append(_prefix_label(shares))
    block_length = GridSpec.of(scene).block_length
    position_axis = Axis.of_positions(settings.n)
    if whole_shares and whole_shares.generation > now:
        notes.append(grey_key(position_axis))
    return Chart(position_axis, time_axis, [Shades(shares, settings.n, block_length, is_done, whole_shares), *notes])


def _prefix_label(shares: Shares) -> Annotation:
    """Label the fixated prefix in the last quarter of the time so far, where the prefix is widest."""
    row = int(_LABEL_START_SHARE * len(shares.past_rows))
    prefix = shares.prefixes[row]
    depth = (row * shares.stride + shares.generation) / 2
    return Annotation(prefix / 2, depth, " fixated for good ", Role.FIXATED, (Side.ON,), bold=True, left_of=prefix)


def _title(settings: Settings) -> str:
    if settings.has_phases:
        return "A front moves right, and behind it nothing changes"
    if settings.fitness is Fitness.ONEMAX:
        return "On OneMax there is no front: all positions fill up together"
    return f"On {settings.fitness.noun}, no position is safe until the end"


def _title_of_two(first: Settings, second: Settings) -> str:
    if first.has_phases and second.has_phases:
        return "In both runs a front moves right"
    if not first.has_phases and not second.has_phases:
        return "In both, no position is safe until the end"
    other_fitness = second.fitness if first.has_phases else first.fitness
    if other_fitness is Fitness.ONEMAX:
        return f"On BinVal a front moves right. On {other_fitness.noun} there is none"
    return f"On BinVal a front moves right. On {other_fitness.noun} no position is safe"


def _caption(scene: Scene) -> str:
    state = scene.state
    n = scene.settings.n
    if state.summary.to_done is not None:
        return f"All {counted(n, 'position')} are fixated after {counted(scene.generation, 'generation')}."
    reason = why_no_phases(scene.settings)
    if reason:
        return f"{state.fixated.bit_count():,} of {n:,} positions are fixated now. {reason}"
    progress = f"{state.prefix:,} of {n:,} positions lie behind the front."
    return f"{progress} Ahead of it, any 1 can be lost to a gain further left."


def _caption_of_two(scenes: list[Scene], names: tuple[str, str]) -> str:
    return " ".join(f"With {name}, {_progress_text(scene)}." for name, scene in zip(names, scenes, strict=True))


def _progress_text(scene: Scene) -> str:
    done_at = scene.state.summary.to_done
    if done_at is not None:
        return f"all were optimal at generation {done_at:,}"
    return f"{scene.state.fixated.bit_count():,} of {scene.settings.n:,} positions are fixated"
