"""The app: key to frame, start to first frame, and peak memory."""

import random
import statistics
from collections.abc import Iterator
from functools import partial

from benchmarks.result import Result, medians
from benchmarks.terminal import COLUMNS, LINES, Terminal

RIGHT = "\x1b[C"
PRESSES = 100

_LEFT = "\x1b[D"
_END = "\x1b[F"
_BARE_APPS = ("-m", "benchmarks.bare_apps")
_TIMELINE_LINE = 43
_TIMELINE_COLUMNS = range(14, 156)
_START_ROUNDS = 21


def app_at_end(n: int, columns: int = COLUMNS, lines: int = LINES) -> Terminal:
    """Start the app at μ 100, and let it compute the whole run."""
    terminal = Terminal("-m", "binval_tui", "--n", str(n), "--mu", "100", "--seed", "1", columns=columns, lines=lines)
    terminal.wait_for("generation")
    terminal.type(_END)
    terminal.wait_for("DONE")
    terminal.settle()
    return terminal


def app_at(n: int, generation: int, columns: int = COLUMNS, lines: int = LINES) -> Terminal:
    """Start the app, let it compute the whole run, and take it back to this generation."""
    terminal = app_at_end(n, columns, lines)
    for keys in ("g", f"{generation}\r"):
        terminal.type(keys)
        terminal.settle()
    return terminal


def _timeline_click(column: int) -> str:
    """Return what a terminal sends for a click on the timeline."""
    press = f"\x1b[<0;{column};{_TIMELINE_LINE}M"
    release = f"\x1b[<0;{column};{_TIMELINE_LINE}m"
    return press + release


def _time_keys(keys_by_terminal: dict[Terminal, list[str]]) -> list[float]:
    """Return the 95th percentile of each program's milliseconds from key to frame.

    The programs take turns, so that other load hits them alike.
    """
    times: dict[Terminal, list[float]] = {terminal: [] for terminal in keys_by_terminal}
    for turn in range(PRESSES):
        for terminal, keys in keys_by_terminal.items():
            times[terminal].append(terminal.time_key(keys[turn]))
    return [_percentile_95(milliseconds) for milliseconds in times.values()]


def _percentile_95(values: list[float]) -> float:
    *_, last_cut = statistics.quantiles(values, n=20)  # the cuts are at 5%, 10%, …, 95%
    return last_cut


def frames() -> Iterator[Result]:
    bare_app = Terminal(*_BARE_APPS, "line")
    bare_app.wait_for("ready")
    bare_app.settle()
    forward_app = app_at(n=1000, generation=100_000)
    backward_app = app_at(n=1000, generation=100_000)
    jumping_app = app_at(n=1000, generation=100_000)
    zoomed_app = app_at(n=1000, generation=100_000)
    zoomed_app.type("Z")
    zoomed_app.settle()
    large_app = app_at(n=10_000, generation=1_000_000)

    steps = [RIGHT] * PRESSES
    click_columns = random.Random(0).sample(_TIMELINE_COLUMNS, PRESSES)
    keys_by_terminal = {
        bare_app: steps,
        forward_app: steps,
        backward_app: [_LEFT] * PRESSES,
        jumping_app: [_timeline_click(column) for column in click_columns],
        zoomed_app: steps,
        large_app: steps,
    }
    bytes_before = forward_app.bytes_read
    bare_ms, forward_ms, backward_ms, jump_ms, zoomed_ms, large_ms = _time_keys(keys_by_terminal)
    bytes_per_step = (forward_app.bytes_read - bytes_before) / PRESSES
    for terminal in keys_by_terminal:
        terminal.close()

    yield Result("Key to frame, n 1000, in the lens, against a bare app", forward_ms, bare_ms, "ms", at_most=3)
    yield Result("Bytes sent for that step, against 5 KB", bytes_per_step / 1000, baseline=5, unit="KB", at_most=1)
    yield Result("A step back, against a step forward", backward_ms, forward_ms, "ms", at_most=2)
    yield Result("A jump anywhere, against a step forward", jump_ms, forward_ms, "ms", at_most=2)
    yield Result("Key to frame, n 1000, a digit to a cell, against a bare app", zoomed_ms, bare_ms, "ms", at_most=3)
    yield Result("Key to frame, n 10,000, against n 1000", large_ms, forward_ms, "ms", at_most=1.5)


def _seconds_until(text: str, arguments: tuple[str, ...]) -> float:
    """Start Python with these arguments, and return the seconds until it shows the text."""
    terminal = Terminal(*arguments)
    seconds = terminal.wait_for(text) - terminal.start_time
    terminal.close()
    return seconds


def start() -> Iterator[Result]:
    for preset in ("first-run", "paper-scale"):
        ours, baseline = medians(
            partial(_seconds_until, "generation", ("-m", "binval_tui", preset)),
            partial(_seconds_until, "ready", (*_BARE_APPS, "empty")),
            rounds=_START_ROUNDS,
        )
        yield Result(f"Start to first frame, `{preset}`, against an empty app", ours, baseline, "s", at_most=1.8)


def _peak_megabytes(n: int) -> float:
    terminal = app_at_end(n)
    return terminal.close()


def memory() -> Iterator[Result]:
    small_peak = _peak_megabytes(n=1000)
    large_peak = _peak_megabytes(n=10_000)
    yield Result("Peak memory after a whole run, n 10,000, against n 1000", large_peak, small_peak, "MB", at_most=2)
    yield Result("Peak memory at n 10,000, against 250 MB", large_peak, baseline=250, unit="MB", at_most=1)
