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
_SAMPLES, _LONGEST_NAME = 400, 24
_TIME = "fixated bits over the generations"


def parts(scene: Scene) -> Sections:
    assert scene.second
    names = names_of(scene.settings, scene.second.settings)
    populations = map(_population, (scene, scene.second), names, _TONES)
    return [*populations, [_chart(scene, names)]]


def _chart(scene: Scene, names: tuple[str, str]) -> Diagram:
    """Each run's fixated bits over time. A future that is not to be told stays empty."""
    n, now = scene.settings.n, scene.generation
    if scene.hides_future:
        shown, time = (
            now,
            Axis(0, max(_LEAST_AXIS, 2 * now), _TIME, [Tick(max(_LEAST_AXIS, 2 * now), "?"), Tick(0, "0")]),
        )
    else:
        shown = _known_of_both(scene)
        time = Axis(
            0, max(1, shown), _TIME, [Tick(shown, scene.length_up_to(shown)), Tick(0, "0")], counts=Counts.GENERATIONS
        )
    edges = np.linspace(0, shown, min(shown, _SAMPLES) + 1)
    charts = []
    for run, name, tone in zip(scene.runs, names, _TONES, strict=True):
        fixated = [run.fixated_near(int(edge)) for edge in edges[:-1]]
        bars = Bars(edges, fixated, [tone, GREY], (edges[:-1] >= now).astype(int))
        named = Axis(0, 1.1 * n, ticks=[Tick(n / 2, excerpt(name, _LONGEST_NAME))])
        charts.append(Chart(time, named, [bars, Rule(now, Tone.TEXT)]))
    return Diagram([charts], most_lines=12, hint="" if shown else how_to_fill(scene))


def _known_of_both(scene: Scene) -> int:
    return min((run.explored for run in scene.runs if run.end is None), default=scene.explored)


def _population(scene: Scene, name: str, tone: Tone) -> Section:
    positions = range(1, scene.settings.n + 1)
    return [Strings(Text(name, tone, bold=True), scene, positions, folds=False), _verdict(scene)]


def _verdict(scene: Scene) -> Text:
    frame, to_done = scene.frame, scene.state.summary.to_done
    if to_done is not None:
        return Text(f"★ done at generation {to_done:,}", Tone.GOOD, bold=True)
    if not scene.tells_fate:
        return Text("–", Tone.FAINT)
    if frame.accepted:
        return Text(f"✓ accepted, as rank {frame.offspring_rank}", Tone.GOOD, bold=True)
    return Text(f"{'=' if frame.is_tie else '✗'} {in_a_word(frame)}", Tone.DECIDING, bold=True)


def background(scene: Scene) -> Work[None] | None:
    until = scene.generation + _LOOK_AHEAD
    is_short = any(run.end is None and run.explored < until for run in scene.runs)
    return _explore_both(scene, until) if is_short else None


def _explore_both(scene: Scene, until: int) -> Work[None]:
    """In step, so that the two curves grow together."""
    while any(run.end is None for run in scene.runs) and (known := _known_of_both(scene)) < until:
        for run in scene.runs:
            yield from run.explore(min(until, known + 4096))
