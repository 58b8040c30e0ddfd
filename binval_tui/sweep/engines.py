"""The two ways to run a trial, which give the same row."""

from collections.abc import Iterable, Sequence
from enum import StrEnum, auto
from functools import cache
from importlib import import_module

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from binval_tui.scenario.text import excerpt
from binval_tui.sweep.estimates import ProgressReporter, ProgressSender
from binval_tui.sweep.plan import Configuration, Result, Trial

NO_NUMBA = "numba is not installed"
_ERROR_CHARACTERS = 200


class Engine(StrEnum):
    AUTO = auto()
    STEPPER = auto()
    COMPILED = auto()

    def resolved(self, points: Iterable[Configuration] = ()) -> "Engine":
        """Return the engine that will run these points on this machine. Only `auto` changes."""
        if self is not Engine.AUTO:
            return self
        if why_not_compiled(points):
            return Engine.STEPPER
        return Engine.COMPILED


@cache
def why_no_numba() -> str | None:
    """Return why numba cannot be used, or None if it can.

    The only sure test is to import numba: it may be installed, but not fit this NumPy or lack one of its libraries.
    """
    try:
        if import_module("numba").config.DISABLE_JIT:
            return "NUMBA_DISABLE_JIT turns numba's compiler off"
        import_module("binval_tui.sweep.compiled")
    except (Exception, SystemExit) as error:
        if isinstance(error, ModuleNotFoundError) and error.name == "numba":
            return NO_NUMBA
        return f"numba fails to import ({describe_error(error)})"
    return None


def why_not_compiled(points: Iterable[Configuration]) -> str | None:
    """Compile the loops that these points need, and return why the compiled engine cannot run them, or None."""
    needed_loops = {point.suits_differences for point in points}
    why = why_no_numba()
    if why:
        return why
    for uses_differences in needed_loops:
        why = _why_loop_fails(uses_differences=uses_differences)
        if why:
            return why
    return None


@cache
def _why_loop_fails(*, uses_differences: bool) -> str | None:
    """Compile one of the two loops by running a tiny trial. Return why that fails, or None."""
    from binval_tui.sweep.compiled import run_trial

    fitness = Fitness.BINVAL if uses_differences else Fitness.ONEMAX
    small_point = Configuration(n=8, mu=2, mutation=Standard(1.0), fitness=fitness)
    try:
        run_trial(Trial(small_point, number=1, seed=0), budget=1)
    except Exception as error:
        cause = excerpt(describe_error(error), _ERROR_CHARACTERS)
        return f"numba cannot compile the loop ({cause})"
    return None


def describe_error(error: BaseException) -> str:
    """Describe an error on one line."""
    name = type(error).__name__
    message = " ".join(str(error).split()).rstrip(".")
    if not message:
        return name
    if type(error) is Exception:  # as Dask wraps a worker's error
        return message
    return f"{name}: {message}"


def run_trials(
    trials: Sequence[Trial], budget: int, engine: Engine, send: ProgressSender | None = None
) -> list[Result]:
    """Run these trials one after the other. A long one reports its progress to `send`."""
    if engine.resolved(trial.point for trial in trials) is Engine.COMPILED:
        from binval_tui.sweep.compiled import run_trial

        return [run_trial(trial, budget, send) for trial in trials]
    return [_run_with_stepper(trial, budget, send) for trial in trials]


def _run_with_stepper(trial: Trial, budget: int, send: ProgressSender | None) -> Result:
    reporter = ProgressReporter(trial, budget, send)
    work = Run(trial.settings).summarise(budget)
    summary = finish(work, lambda progress: reporter.report(progress.done))
    return Result(trial, summary.to_optimum, summary.to_done, summary.to_approximation)
