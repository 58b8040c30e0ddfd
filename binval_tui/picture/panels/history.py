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
from binval_tui.picture.panels.future import grey_key, how_to_fill
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted
from binval_tui.picture.words.verdicts import names_of

_LONGEST_AT_ONCE = 10_000  # generations; the rest of a longer run is recorded in the background
_TIME_HEADROOM = 1.02  # times the generations shown
_DONE_GAPS_PER_AXIS = 25  # the words "done at" stand this fraction of the time axis under the end
_NAMED_DEPTHS_PER_AXIS = 5  # past this fraction of the time axis, the solid part is wide and deep enough for words


def parts(scene: Scene) -> Work[Sections]:
    return [[(yield from picture(scene))]]


def background(scene: Scene) -> Work[None] | None:
    """Return the work of recording the rest of the runs, or None. What is recorded so far shows in grey."""
    if scene.hides_future:
        return None
    for run in scene.runs:
        if work := record_ahead(run, scene.horizon):
            return work
    return None


def picture(scene: Scene) -> Work[Diagram]:
    scenes = [scene]
    if scene.second:
        scenes.append(scene.second)
    lengths = []
    for run in scene.runs:
        lengths.append((yield from length_of(run, scene.horizon)))
    last = rounded_up(_TIME_HEADROOM * scene.time_span(max(lengths)))
    time = Axis(0, last, "generation", is_downward=True, counts=Counts.GENERATIONS)
    charts = []
    for each, run, length in zip(scenes, scene.runs, lengths, strict=True):
        shares = yield from shares_of(run, each.state, last)
        whole = None
        if not scene.hides_future and shares.generation < length:
            recorder = recorder_of(run, last)
            if length <= _LONGEST_AT_ONCE:
                yield from recorder.record(length)
            whole = recorder.recorded(length)
        charts.append(_chart(each, shares, whole, time))
    is_empty = scene.hides_future and not scene.generation
    hint = how_to_fill(scene) if is_empty else ""
    if scene.second is None:
        return Diagram.of(charts[0], _title(scene.settings), _caption(scene), hint)
    names = names_of(scene.settings, scene.second.settings)
    columns = [[replace(chart, title=name)] for chart, name in zip(charts, names, strict=True)]
    title = _title_of_two(scene.settings, scene.second.settings)
    return Diagram(columns, title, _caption_of_two(scenes, names), hint=hint)


def _chart(scene: Scene, shares: Shares, whole: Shares | None, time: Axis) -> Chart:
    settings = scene.settings
    now = shares.generation
    is_done = scene.state.summary.to_done is not None
    under = (Side.BELOW,)
    notes = []
    if is_done:
        depth = now + time.high / _DONE_GAPS_PER_AXIS
        notes.append(Annotation(settings.n / 2, depth, f"done at {now:,}", Tone.GOOD, under, bold=True))
    elif settings.has_phases:
        front = scene.state.prefix + 0.5
        notes += [
            Annotation(front, now, "▲", Tone.GOOD, under, bold=True),
            Annotation(front, now, " the front ", Tone.GOOD, (Side.BELOW_RIGHT, Side.BELOW_LEFT), bold=True),
        ]
    if now > time.high / _NAMED_DEPTHS_PER_AXIS:
        notes.append(_name_of_the_solid_part(shares))
    block_length = GridSpec.of(scene).block_length
    positions = Axis.of_positions(settings.n)
    if whole and whole.generation > now:
        notes.append(grey_key(positions))
    return Chart(positions, time, [Shades(shares, settings.n, block_length, is_done, whole), *notes])


def _name_of_the_solid_part(shares: Shares) -> Annotation:
    """Label the fixated prefix in the last quarter of the time so far, where the prefix is widest."""
    row = len(shares.earlier) * 3 // 4
    reach = shares.prefixes[row]
    depth = (row * shares.stride + shares.generation) / 2
    return Annotation(reach / 2, depth, " fixated for good ", Role.FIXATED, (Side.ON,), bold=True, left_of=reach)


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
    other = second.fitness if first.has_phases else first.fitness
    if other is Fitness.ONEMAX:
        return f"On BinVal a front moves right. On {other.noun} there is none"
    return f"On BinVal a front moves right. On {other.noun} no position is safe"


def _caption(scene: Scene) -> str:
    state = scene.state
    n = scene.settings.n
    if state.summary.to_done is not None:
        return f"All {counted(n, 'position')} are fixated after {counted(scene.generation, 'generation')}."
    if why := why_no_phases(scene.settings):
        return f"{state.fixated.bit_count():,} of {n:,} positions are fixated now. {why}"
    behind = f"{state.prefix:,} of {n:,} positions lie behind the front."
    return f"{behind} Ahead of it, any 1 can be lost to a gain further left."


def _caption_of_two(scenes: list[Scene], names: tuple[str, str]) -> str:
    def standing(scene: Scene) -> str:
        done_at = scene.state.summary.to_done
        if done_at is not None:
            return f"all were optimal at generation {done_at:,}"
        return f"{scene.state.fixated.bit_count():,} of {scene.settings.n:,} positions are fixated"

    return " ".join(f"With {name}, {standing(scene)}." for name, scene in zip(names, scenes, strict=True))
