"""A second run beside the first: both populations, both verdicts, and their progress over time."""

import numpy as np

from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import GREY, Axis, Bars, Chart, Counts, Diagram, Rule, Tick
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.future import fill_hint
from binval_tui.picture.parts import Section, Sections, Strings, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.verdicts import in_a_word, names_of
from binval_tui.scenario.text import excerpt

_TONES = (Tone.SPREAD, Tone.INTERFERENCE)
_LOOK_AHEAD_GENERATIONS = 1_000_000  # past the cursor, for runs that never end
_SHORTEST_AXIS_GENERATIONS = 10
_SAMPLES = 400
_LONGEST_NAME_CHARACTERS = 24
_HEADROOM = 1.1  # times n
_MOST_CHART_LINES = 12
_TURN_GENERATIONS = 4096  # how far one run is explored before the other gets its turn
_TIME_AXIS_NAME = "fixated bits over the generations"


def parts(scene: Scene) -> Sections:
    assert scene.second
    names = names_of(scene.settings, scene.second.settings)
    populations = map(_population, (scene, scene.second), names, _TONES)
    return [*populations, [_progress_diagram(scene, names)]]


def _progress_diagram(scene: Scene, names: tuple[str, str]) -> Diagram:
    """Draw each run's fixated bits over time. If the future is hidden, its part of the chart stays empty."""
    n = scene.settings.n
    now = scene.generation
    if scene.hides_future:
        last_shown = now
        axis_end = max(_SHORTEST_AXIS_GENERATIONS, 2 * now)
        time_axis = Axis(0, axis_end, _TIME_AXIS_NAME, [Tick(axis_end, "?"), Tick(0, "0")])
    else:
        last_shown = _last_known_generation(scene)
        ticks = [Tick(last_shown, scene.length_label(last_shown)), Tick(0, "0")]
        time_axis = Axis(0, max(1, last_shown), _TIME_AXIS_NAME, ticks, counts=Counts.GENERATIONS)
    edges = np.linspace(0, last_shown, min(last_shown, _SAMPLES) + 1)
    charts = []
    for run, name, tone in zip(scene.runs, names, _TONES, strict=True):
        fixated_counts = [run.fixated_near(int(edge)) for edge in edges[:-1]]
        is_to_come = edges[:-1] >= now
        bars = Bars(edges, fixated_counts, [tone, GREY], kinds=is_to_come.astype(int))
        y_axis = Axis(0, _HEADROOM * n, ticks=[Tick(n / 2, excerpt(name, _LONGEST_NAME_CHARACTERS))])
        charts.append(Chart(time_axis, y_axis, [bars, Rule(now, Tone.TEXT)]))
    hint = "" if last_shown else fill_hint(scene)
    return Diagram([charts], most_lines=_MOST_CHART_LINES, hint=hint)


def _last_known_generation(scene: Scene) -> int:
    """Return the generation up to which both runs are known. A run that has ended sets no limit."""
    return min((run.explored for run in scene.runs if run.end is None), default=scene.explored)


def _population(scene: Scene, name: str, tone: Tone) -> Section:
    positions = range(1, scene.settings.n + 1)
    return [Strings(Text(name, tone, bold=True), scene, positions, folds=False), _verdict(scene)]


def _verdict(scene: Scene) -> Text:
    frame = scene.frame
    to_done = scene.state.summary.to_done
    if to_done is not None:
        return Text(f"★ done at generation {to_done:,}", Tone.GOOD, bold=True)
    if not scene.tells_fate:
        return Text("–", Tone.FAINT)
    if frame.accepted:
        return Text(f"✓ accepted, as rank {frame.offspring_rank}", Tone.GOOD, bold=True)
    sign = "=" if frame.is_tie else "✗"
    return Text(f"{sign} {in_a_word(frame)}", Tone.DECIDING, bold=True)


def background(scene: Scene) -> Work[None] | None:
    until = scene.generation + _LOOK_AHEAD_GENERATIONS
    needs_exploring = any(run.end is None and run.explored < until for run in scene.runs)
    if needs_exploring:
        return _explore_both(scene, until)
    return None


def _explore_both(scene: Scene, until: int) -> Work[None]:
    """Explore both runs in step, so that the two curves grow together."""
    while any(run.end is None for run in scene.runs):
        last_known = _last_known_generation(scene)
        if last_known >= until:
            return
        for run in scene.runs:
            yield from run.explore(min(until, last_known + _TURN_GENERATIONS))
