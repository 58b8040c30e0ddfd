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

_HUGE_FILE_BYTES = 15_000_000
_REFUSAL_ROUNDS = 3
_BAD_INPUT_EXIT_CODE = 2
# Each file is a start, a part that is repeated until the file is huge, and an end.
_FILES_PAST_A_LIMIT = [
    ("population: |\r\n", "\t01\r\n", ""),
    ("title: 😀\npopulation:\n", f"\t- {'01' * 750}\n", ""),
    ("population:\n", f"  - {'01011010 ' * 170}\n", ""),
    ("script:\n", "\t- say:\t“a”\n", ""),
    ("n: ", "[", ""),
    ("", "# a\n", "n: *size"),
    ("n: 300\nscript:\n", f"  - {{parent: 1, flip: {list(range(1, 301))}}}\n", ""),
    ("n: 300\nscript:\n", f"\t- {{parent: 1, flip: {list(range(1, 301))}}}\n", ""),
]


def _write_huge_file(path: Path, start: str, part: str, end: str) -> None:
    repeats = _HUGE_FILE_BYTES // len(part.encode())
    path.write_bytes(start.encode() + part.encode() * repeats + end.encode())


def _measure_refusal(path: Path) -> tuple[float, float]:
    """Return the seconds and the peak megabytes that `check` takes to refuse a file."""
    start_time = perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "binval_tui", "check", path], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == _BAD_INPUT_EXIT_CODE
    return perf_counter() - start_time, peak_megabytes(usage)


def _microseconds_per_stop(path: Path, stops: int) -> float:
    path.write_text("script:\n" + "  - {run: 1, say: Another generation}\n" * stops, encoding="utf-8")
    start_time = perf_counter()
    load(path)
    return 1e6 * (perf_counter() - start_time) / stops


def scenarios() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scenario.yaml")
        worst_seconds = 0.0
        worst_megabytes = 0.0
        for start, part, end in _FILES_PAST_A_LIMIT:
            _write_huge_file(path, start, part, end)
            measurements = [_measure_refusal(path) for _ in range(_REFUSAL_ROUNDS)]
            seconds, megabytes = zip(*measurements, strict=True)
            worst_seconds = max(worst_seconds, median(seconds))
            worst_megabytes = max(worst_megabytes, median(megabytes))
        yield Result("Refusing a scenario of 15 MB, against 2 s", worst_seconds, baseline=2, unit="s", at_most=1)
        yield Result("Peak memory of that refusal, against 300 MB", worst_megabytes, baseline=300, unit="MB", at_most=1)
        among_few, among_many = medians(
            lambda: _microseconds_per_stop(path, stops=1000),
            lambda: _microseconds_per_stop(path, stops=10_000),
        )
        yield Result("Loading a stop among 10,000, against one among 1,000", among_many, among_few, "µs", at_most=1.5)
