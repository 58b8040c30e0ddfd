"""The one deliberate second copy of the model, for numba. It tracks no phases. Tests compare it with the stepper."""

import math
import threading
from time import perf_counter

from binval_tui.sweep.compiled import differences, whole_strings
from binval_tui.sweep.compiled.population import GENERATION, NEVER, PREFIX, TO_DONE, runtimes_of, start_counters
from binval_tui.sweep.estimates import ProgressReporter, ProgressSender
from binval_tui.sweep.plan import Result, Trial

_FIRST_CHUNK_GENERATIONS = 2**15  # if none of them flips a bit
_CHUNK_SECONDS = 0.05  # a chunk grows until it takes this long
_CHUNK_GROWTH = 4

# Ctrl+C cannot reach into compiled code, so a trial runs in short chunks, and checks this event between them.
stop_event = threading.Event()


def run_trial(trial: Trial, budget: int, send: ProgressSender | None = None) -> Result:
    """Run a trial until it is done, has used its budget, or `stop_event` is set."""
    point = trial.point
    counters = start_counters()
    loop = differences if point.suits_differences else whole_strings
    advance = loop.set_up(trial, counters)
    chunk_generations = math.ceil(_FIRST_CHUNK_GENERATIONS / (1 + point.mutation.mean_flips))
    reporter = ProgressReporter(trial, budget, send)
    while counters[TO_DONE] == NEVER and counters[GENERATION] < budget and not stop_event.is_set():
        start_time = perf_counter()
        chunk_end = int(counters[GENERATION]) + chunk_generations
        advance(min(budget, chunk_end))
        if perf_counter() - start_time < _CHUNK_SECONDS:
            chunk_generations *= _CHUNK_GROWTH
        prefix = int(counters[PREFIX]) if loop is differences else None
        reporter.report(int(counters[GENERATION]), prefix)
    return Result(trial, *runtimes_of(counters))
