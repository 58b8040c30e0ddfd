"""The unbiased operator against standard mutation, and its constants against a frame. All in processor time."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from time import process_time

from benchmarks.engines import MU, TRIALS, N
from benchmarks.result import Result, medians
from binval_tui.model import limits
from binval_tui.model.algorithm.mutation import Mutation, Standard, Unbiased
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import DEFAULT_BUDGET, Configuration, Plan

_UNBIASED = Unbiased((0.4, 0.3, 0.3))
_STANDARD = Standard(1.0)
_TAIL_EXPONENT = -1.5
_FRAME_MILLISECONDS = 50
_ROUNDS = 5


def _stepper_microseconds(mutation: Mutation) -> float:
    run = Run(Settings(N, MU, mutation, block_length=8, seed=1))
    start_time = process_time()
    finish(run.explore(DEFAULT_BUDGET))
    return 1e6 * (process_time() - start_time) / run.explored


def _compiled_nanoseconds(mutation: Mutation) -> float:
    point = Configuration(N, MU, mutation)
    plan = Plan((point,), TRIALS // _ROUNDS)
    trials = list(plan.trials_at(point))
    start_time = process_time()
    rows = run_trials(trials, DEFAULT_BUDGET, Engine.COMPILED)
    return 1e9 * (process_time() - start_time) / sum(row.to_done for row in rows)


def _constants_milliseconds(clone_weights: Iterator[int]) -> float:
    """Time a heavy-tailed list. Each call gives clones another weight, so that no cache has the answer."""
    tail_weights = [flips**_TAIL_EXPONENT for flips in range(1, limits.FLIP_COUNT + 1)]
    weights = [next(clone_weights), *tail_weights]
    total = sum(weights)
    mutation = Unbiased.of([weight / total for weight in weights])
    start_time = process_time()
    mutation.constants(limits.N)
    return 1e3 * (process_time() - start_time)


def _time_both_operators(time: Callable[[Mutation], float]) -> list[float]:
    """Return the median time of the unbiased operator, and that of standard mutation."""
    return medians(partial(time, _UNBIASED), partial(time, _STANDARD), rounds=_ROUNDS)


def unbiased() -> Iterator[Result]:
    ours, standard = _time_both_operators(_stepper_microseconds)
    measure = "A generation with `flip_counts` 0.4, 0.3, 0.3, against χ = 1, in the stepper"
    yield Result(measure, ours, standard, "µs", at_most=1.3)

    _compiled_nanoseconds(_STANDARD)  # compiles, or loads the cache
    ours, standard = _time_both_operators(_compiled_nanoseconds)
    yield Result("The same in the compiled sweep", ours, standard, "ns", at_most=1.3)

    clone_weights = count(1)
    (ours,) = medians(partial(_constants_milliseconds, clone_weights), rounds=_ROUNDS)
    measure = "The constants at n 100,000 with all counts up to 1,000, against a frame"
    yield Result(measure, ours, _FRAME_MILLISECONDS, "ms", at_most=1)
