"""The five pictures: a key with each, the memory that `history` adds, and the time that `success` takes."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from time import perf_counter

from benchmarks.app import PRESSES, RIGHT, app_at, app_at_end
from benchmarks.result import Result, medians
from benchmarks.terminal import Terminal
from binval_tui.picture.panels.catalogue import PANELS
from binval_tui.scenario.views import PanelGroup

PICTURES = [view for view, panel in PANELS.items() if panel.group is PanelGroup.PICTURES]  # in the order of Tab


def _milliseconds_per_key(*terminals: Terminal) -> list[float]:
    """Return each program's processor time for a step. They take turns, so that other load hardly counts."""
    seconds_before = {terminal: terminal.processor_seconds for terminal in terminals}
    for _ in range(PRESSES):
        for terminal in terminals:
            # Wait only briefly, as a step may leave a picture as it is.
            terminal.time_key(RIGHT, quiet_seconds=0.02, timeout_seconds=0.05)
    seconds_spent = [terminal.processor_seconds - seconds_before[terminal] for terminal in terminals]
    return [1000 * seconds / PRESSES for seconds in seconds_spent]


def _key_results(columns: int, lines: int) -> Iterator[Result]:
    grid_app = app_at(n=1000, generation=100_000, columns=columns, lines=lines)
    picture_app = app_at(n=1000, generation=100_000, columns=columns, lines=lines)
    with closing(grid_app), closing(picture_app):
        for view in PICTURES:
            key = "P" if view is PICTURES[0] else "\t"  # P opens the first picture, and Tab the next
            picture_app.type(key)
            picture_app.wait_until_idle()
            ours, baseline = _milliseconds_per_key(picture_app, grid_app)
            measure = f"A key with `{view}` at {columns}×{lines}, against the grid"
            yield Result(measure, ours, baseline, "ms", at_most=1.5)


def pictures() -> Iterator[Result]:
    yield from _key_results(columns=80, lines=24)
    yield from _key_results(columns=160, lines=48)


def history() -> Iterator[Result]:
    terminal = app_at_end(n=10_000)
    grid_megabytes = terminal.megabytes
    terminal.type("P")
    terminal.wait_for("fixated for good")
    terminal.wait_until_idle()
    peak_megabytes = terminal.close()
    measure = "Peak memory that `history` adds at n 10,000, against 30 MB"
    yield Result(measure, peak_megabytes - grid_megabytes, baseline=30, unit="MB", at_most=1)


def _seconds_of(*arguments: str | Path) -> float:
    command = [sys.executable, "-m", "binval_tui", *arguments, "--n", "1000", "--mu", "100", "--seed", "1"]
    start_time = perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return perf_counter() - start_time


def success() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        export_arguments = ("export", "--view", "success", "--bare", "--out", Path(folder, "success.svg"))
        ours, baseline = medians(lambda: _seconds_of(*export_arguments), lambda: _seconds_of("summary"))
    yield Result("Exporting `success` at n 1000, μ 100, against `summary`", ours, baseline, "s", at_most=3)
