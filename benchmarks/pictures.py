"""The five pictures: a key with each, the memory that `history` adds, and the time that `success` takes."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from time import perf_counter

from benchmarks.app import PRESSES, RIGHT, computed, midway
from benchmarks.result import Result, medians
from benchmarks.terminal import Terminal
from binval_tui.picture.panels.catalogue import PANELS
from binval_tui.scenario.views import PanelGroup

PICTURES = [view for view, panel in PANELS.items() if panel.group is PanelGroup.PICTURES]  # in the order of Tab


def _milliseconds_a_key(*terminals: Terminal) -> list[float]:
    """In processor time and in turns, so that other work on the machine hardly counts."""
    before = [terminal.processor_time for terminal in terminals]
    for _ in range(PRESSES):
        for terminal in terminals:
            terminal.time_key(RIGHT, quiet=0.02, patience=0.05)  # a step may leave a picture as it is
    return [1000 * (each.processor_time - began) / PRESSES for each, began in zip(terminals, before, strict=True)]


def _keys(columns: int, lines: int) -> Iterator[Result]:
    grid, picture = (midway(1000, 100_000, columns, lines) for _ in range(2))
    with closing(grid), closing(picture):
        for view in PICTURES:
            picture.type("P" if view is PICTURES[0] else "\t")
            picture.wait_until_idle()
            ours, baseline = _milliseconds_a_key(picture, grid)
            yield Result(
                f"A key with `{view}` at {columns}×{lines}, against the grid", ours, baseline, "ms", at_most=1.5
            )


def pictures() -> Iterator[Result]:
    yield from _keys(80, 24)
    yield from _keys(160, 48)


def history() -> Iterator[Result]:
    terminal = computed(10_000)
    with_the_grid = terminal.megabytes
    terminal.type("P")
    terminal.wait_for("fixated for good")
    terminal.wait_until_idle()
    added = terminal.close() - with_the_grid
    yield Result("Peak memory that `history` adds at n 10,000, against 30 MB", added, 30, "MB", at_most=1)


def _seconds_of(*arguments: str | Path) -> float:
    command = [sys.executable, "-m", "binval_tui", *arguments, "--n", "1000", "--mu", "100", "--seed", "1"]
    began = perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return perf_counter() - began


def success() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        export = ("export", "--view", "success", "--bare", "--out", Path(folder, "success.svg"))
        ours, baseline = medians(lambda: _seconds_of(*export), lambda: _seconds_of("summary"))
    yield Result("Exporting `success` at n 1000, μ 100, against `summary`", ours, baseline, "s", at_most=3)
