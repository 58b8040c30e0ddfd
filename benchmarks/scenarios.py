"""Is a huge file past a limit refused quickly, and does a file within them load in linear time?"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.result import Result, medians
from benchmarks.terminal import peak_megabytes
from binval_tui import load

# A start, a part to repeat up to 15 MB, and an end.
_PAST_A_LIMIT = [
    ("population: |\r\n", "\t01\r\n", ""),
    ("title: 😀\npopulation:\n", f"\t- {'01' * 750}\n", ""),
    ("population:\n", f"  - {'01011010 ' * 170}\n", ""),
    ("script:\n", "\t- say:\t“a”\n", ""),
    ("n: ", "[", ""),
    ("", "# a\n", "n: *size"),
    ("n: 300\nscript:\n", f"  - {{parent: 1, flip: {list(range(1, 301))}}}\n", ""),
    ("n: 300\nscript:\n", f"\t- {{parent: 1, flip: {list(range(1, 301))}}}\n", ""),
]


def _refusal(path: Path) -> tuple[float, float]:
    began = perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "binval_tui", "check", path], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 2
    return perf_counter() - began, peak_megabytes(usage)


def _microseconds_a_stop(path: Path, stops: int) -> float:
    path.write_text("script:\n" + "  - {run: 1, say: Another generation}\n" * stops, encoding="utf-8")
    began = perf_counter()
    load(path)
    return 1e6 * (perf_counter() - began) / stops


def scenarios() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        path, refusals = Path(folder, "scenario.yaml"), []
        for start, part, end in _PAST_A_LIMIT:
            path.write_bytes(start.encode() + part.encode() * (15_000_000 // len(part.encode())) + end.encode())
            refusals.append([median(values) for values in zip(*(_refusal(path) for _ in range(3)), strict=True)])
        seconds, megabytes = map(max, zip(*refusals, strict=True))
        yield Result("Refusing a scenario of 15 MB, against 2 s", seconds, 2, "s", at_most=1)
        yield Result("Peak memory of that refusal, against 300 MB", megabytes, 300, "MB", at_most=1)
        few, many = medians(lambda: _microseconds_a_stop(path, 1000), lambda: _microseconds_a_stop(path, 10_000))
        yield Result("Loading a stop among 10,000, against one among 1,000", many, few, "µs", at_most=1.5)
