"""The app: key to frame, start to first frame, and peak memory."""

import random
import statistics
from collections.abc import Iterator
from functools import partial

from benchmarks.result import Result, medians
from benchmarks.terminal import COLUMNS, LINES, Terminal

RIGHT, LEFT, END = "\x1b[C", "\x1b[D", "\x1b[F"
PRESSES = 100
BARE = ("-m", "benchmarks.bare_apps")


def computed(n: int, columns: int = COLUMNS, lines: int = LINES) -> Terminal:
    """At μ 100, with the whole run behind it."""
    terminal = Terminal("-m", "binval_tui", "--n", str(n), "--mu", "100", "--seed", "1", columns=columns, lines=lines)
    terminal.wait_for("generation")
    terminal.type(END)
    terminal.wait_for("DONE")
    terminal.settle(0.5)
    return terminal


def midway(n: int, generation: int, columns: int = COLUMNS, lines: int = LINES) -> Terminal:
    """The same, taken back to this generation."""
    terminal = computed(n, columns, lines)
    for keys in ("g", f"{generation}\r"):
        terminal.type(keys)
        terminal.settle(0.5)
    return terminal


def _timeline_click(column: int) -> str:
    return f"\x1b[<0;{column};43M\x1b[<0;{column};43m"


def _p95s(presses: dict[Terminal, list[str]]) -> list[float]:
    """The 95th percentile of each program's keys. The programs take turns, so that other load hits them alike."""
    turns = [list(map(Terminal.time_key, presses, keys)) for keys in zip(*presses.values(), strict=True)]
    return [statistics.quantiles(times, n=20)[-1] for times in zip(*turns, strict=True)]


def frames() -> Iterator[Result]:
    bare = Terminal(*BARE, "line")
    bare.wait_for("ready")
    bare.settle(0.5)
    stepping, returning, jumping, zoomed = (midway(1000, 100_000) for _ in range(4))
    zoomed.type("Z")
    zoomed.settle(0.5)
    steps = [RIGHT] * PRESSES
    presses = {
        bare: steps,
        stepping: steps,
        returning: [LEFT] * PRESSES,
        jumping: [_timeline_click(column) for column in random.Random(0).sample(range(14, 156), PRESSES)],
        zoomed: steps,
        midway(10_000, 1_000_000): steps,
    }
    bytes_before = stepping.bytes_read
    baseline, forward, back, jump, digits, large = _p95s(presses)
    sent = (stepping.bytes_read - bytes_before) / PRESSES / 1000
    for terminal in presses:
        terminal.close()

    yield Result("Key to frame, n 1000, in the lens, against a bare app", forward, baseline, "ms", at_most=3)
    yield Result("Bytes sent for that step, against 5 KB", sent, 5, "KB", at_most=1)
    yield Result("A step back, against a step forward", back, forward, "ms", at_most=2)
    yield Result("A jump anywhere, against a step forward", jump, forward, "ms", at_most=2)
    yield Result("Key to frame, n 1000, a digit to a cell, against a bare app", digits, baseline, "ms", at_most=3)
    yield Result("Key to frame, n 10,000, against n 1000", large, forward, "ms", at_most=1.5)


def _first_frame(arguments: tuple[str, ...], text: str) -> float:
    terminal = Terminal(*arguments)
    seconds = terminal.wait_for(text) - terminal.began
    terminal.close()
    return seconds


def start() -> Iterator[Result]:
    for preset in ("first-run", "paper-scale"):
        ours, empty = medians(
            partial(_first_frame, ("-m", "binval_tui", preset), "generation"),
            partial(_first_frame, (*BARE, "empty"), "ready"),
            rounds=21,
        )
        yield Result(f"Start to first frame, `{preset}`, against an empty app", ours, empty, "s", at_most=1.8)


def memory() -> Iterator[Result]:
    paper, large = computed(1000).close(), computed(10_000).close()
    yield Result("Peak memory after a whole run, n 10,000, against n 1000", large, paper, "MB", at_most=2)
    yield Result("Peak memory at n 10,000, against 250 MB", large, 250, "MB", at_most=1)
