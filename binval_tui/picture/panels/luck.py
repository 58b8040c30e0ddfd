"""Where this run's runtime lies among those of many other seeds."""

from collections.abc import Sequence

import numpy as np

from binval_tui.model.replay.trials import OtherRuns
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Bars, Chart, Diagram, Layer, Rule
from binval_tui.picture.grid.window import round_step
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted

_BINS = 20
_HEADROOM = 1.2  # times the highest bar


def _other_runs(scene: Scene) -> OtherRuns:
    others = scene.run.cache.get("other runs")
    if not isinstance(others, OtherRuns):
        others = scene.run.cache["other runs"] = OtherRuns(scene.run, scene.lecture.scenario.fixed_start)
    return others


def background(scene: Scene) -> Work[None] | None:
    others = _other_runs(scene)
    if others.is_over:
        return None
    return others.work


def parts(scene: Scene) -> Sections:
    others = _other_runs(scene)
    own_time = None if scene.hides_future else scene.run.end
    times = others.times
    so_far = "" if others.is_over else " so far"
    title = heading(f"Runtimes of {counted(len(times), 'other seed')}{so_far}")
    if others.is_cut_short:
        return [[Text(f"A trial did not end within {others.BUDGET:,} generations, so there is no fair comparison.")]]
    if not times:
        return [[title, Text("The first runs are under way. Their runtimes come by themselves.", Tone.MUTED)]]
    low, median, high = np.quantile(times, (0.05, 0.5, 0.95), method="inverted_cdf")
    lines = []
    if own_time is not None:
        quicker = sum(time < own_time for time in times)
        words = f"This run takes {own_time:,}. {quicker} of the {len(times)} are quicker."
        lines.append(Text(words, Tone.SPREAD, bold=True))
    lines.append(Text(f"Their median is {median:,}, and 90% of them lie from {low:,} to {high:,}.", Tone.MUTED))
    if scene.run.by_hand:
        lines.append(Text("This run has moves made by hand, and the others have none.", Tone.DESTRUCTION))
    return [[title, _histogram(times, own_time), *lines]]


def _histogram(times: Sequence[int], own: int | None) -> Diagram:
    all_times = list(times)
    if own is not None:
        all_times.append(own)
    width = round_step((max(all_times) - min(all_times) + 1) / _BINS)
    edges = width * np.arange(min(all_times) // width, max(all_times) // width + 2)
    counts = np.histogram(times, edges)[0]
    layers: list[Layer] = [Bars(edges, counts, [Role.ONE], has_gaps=True)]
    top = _HEADROOM * counts.max()
    if own is not None:
        layers += [Rule(own, Tone.SPREAD), Annotation(own, top, "this run", Tone.SPREAD, bold=True)]
    x = Axis(edges[0], edges[-1], "generations")
    return Diagram.of(Chart(x, Axis(0, top), layers))
