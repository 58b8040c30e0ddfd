"""A second run beside the first: both populations, both verdicts, and their progress over time."""

import numpy as np

from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import GREY, Axis, Bars, Chart, Counts, Diagram, Rule, Tick
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.future import how_to_fill
from binval_tui.picture.parts import Section, Sections, Strings, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.verdicts import in_a_word, names_of
from binval_tui.scenario.text import excerpt

_TONES = (Tone.SPREAD, Tone.INTERFERENCE)
_LOOK_AHEAD = 1_000_000  # generations past the cursor, for runs that never end
_LEAST_AXIS = 10  # generations
_SAMPLES = 400
_LONGEST_NAME = 24  # characters
_HEADROOM = 1.1  # times n
_MOST_CHART_LINES = 12
_TURN_GENERATIONS = 4096  # how far one run is explored before the other gets its turn
_TIME = "fixated bits over the generations"


def parts(scene: Scene) -> Sections:
    assert scene.second
    names = names_of(scene.settings, scene.second.settings)
    populations = map(_population, (scene, scene.second), names, _TONES)
    return [*populations, [_chart(scene, names)]]


def _chart(scene: Scene, names: tuple[str, str]) -> Diagram:
    """Draw each run's fixated bits over time. If the future is hidden, its part of the chart stays empty."""
    n = scene.settings.n
    now = scene.generation
    if scene.hides_future:
        shown = now
        last = max(_LEAST_AXIS, 2 * now)
        time = Axis(0, last, _TIME, [Tick(last, "?"), Tick(0, "0")])
    else:
        shown = _known_of_both(scene)
        ticks = [Tick(shown, scene.length_up_to(shown)), Tick(0, "0")]
        time = Axis(0, max(1, shown), _TIME, ticks, counts=Counts.GENERATIONS)
    edges = np.linspace(0, shown, min(shown, _SAMPLES) + 1)
    charts = []
    for run, name, tone in zip(scene.runs, names, _TONES, strict=True):
        fixated = [run.fixated_near(int(edge)) for edge in edges[:-1]]
        is_to_come = edges[:-1] >= now
        bars = Bars(edges, fixated, [tone, GREY], is_to_come.astype(int))
        named = Axis(0, _HEADROOM * n, ticks=[Tick(n / 2, excerpt(name, _LONGEST_NAME))])
        charts.append(Chart(time, named, [bars, Rule(now, Tone.TEXT)]))
    hint = "" if shown else how_to_fill(scene)
    return Diagram([charts], most_lines=_MOST_CHART_LINES, hint=hint)


def _known_of_both(scene: Scene) -> int:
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
    until = scene.generation + _LOOK_AHEAD
    is_short = any(run.end is None and run.explored < until for run in scene.runs)
    if is_short:
        return _explore_both(scene, until)
    return None


def _explore_both(scene: Scene, until: int) -> Work[None]:
    """Explore both runs in step, so that the two curves grow together."""
    while any(run.end is None for run in scene.runs):
        known = _known_of_both(scene)
        if known >= until:
            return
        for run in scene.runs:
            yield from run.explore(min(until, known + _TURN_GENERATIONS))
