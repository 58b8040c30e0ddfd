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

_BIN_COUNT = 20
_QUANTILES = (0.05, 0.5, 0.95)  # the median, and the ends of the middle 90%
_HEADROOM = 1.2  # times the highest bar


def _other_runs(scene: Scene) -> OtherRuns:
    """Return the runs of the other seeds, which are cached with this run."""
    other_runs = scene.run.cache.get("other runs")
    if not isinstance(other_runs, OtherRuns):
        other_runs = OtherRuns(scene.run, scene.lecture.scenario.fixed_start)
        scene.run.cache["other runs"] = other_runs
    return other_runs


def background(scene: Scene) -> Work[None] | None:
    other_runs = _other_runs(scene)
    if other_runs.is_over:
        return None
    return other_runs.work


def parts(scene: Scene) -> Sections:
    other_runs = _other_runs(scene)
    own_time = None if scene.hides_future else scene.run.end
    times = other_runs.times
    title_end = "" if other_runs.is_over else " so far"
    title = heading(f"Runtimes of {counted(len(times), 'other seed')}{title_end}")
    if other_runs.is_cut_short:
        return [
            [Text(f"A trial did not end within {other_runs.BUDGET:,} generations, so there is no fair comparison.")]
        ]
    if not times:
        return [[title, Text("The first runs are under way. Their runtimes come by themselves.", Tone.MUTED)]]
    low, median, high = np.quantile(times, _QUANTILES, method="inverted_cdf")
    lines = []
    if own_time is not None:
        quicker_count = sum(time < own_time for time in times)
        words = f"This run takes {own_time:,}. {quicker_count} of the {len(times)} are quicker."
        lines.append(Text(words, Tone.SPREAD, bold=True))
    lines.append(Text(f"Their median is {median:,}, and 90% of them lie from {low:,} to {high:,}.", Tone.MUTED))
    if scene.run.by_hand:
        lines.append(Text("This run has moves made by hand, and the others have none.", Tone.DESTRUCTION))
    return [[title, _histogram(times, own_time), *lines]]


def _histogram(times: Sequence[int], own_time: int | None) -> Diagram:
    all_times = list(times)
    if own_time is not None:
        all_times.append(own_time)
    bin_width = round_step((max(all_times) - min(all_times) + 1) / _BIN_COUNT)
    first_multiple = min(all_times) // bin_width
    last_multiple = max(all_times) // bin_width + 1
    edges = bin_width * np.arange(first_multiple, last_multiple + 1)
    counts, _ = np.histogram(times, edges)
    layers: list[Layer] = [Bars(edges, counts, [Role.ONE], has_gaps=True)]
    top = _HEADROOM * counts.max()
    if own_time is not None:
        layers += [Rule(own_time, Tone.SPREAD), Annotation(own_time, top, "this run", Tone.SPREAD, bold=True)]
    x = Axis(edges[0], edges[-1], "generations")
    return Diagram.of(Chart(x, Axis(0, top), layers))
