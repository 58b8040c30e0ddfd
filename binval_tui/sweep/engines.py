"""The two ways to run a trial, which give the same row."""

from collections.abc import Sequence
from enum import StrEnum, auto
from functools import cache
from importlib import import_module

from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from binval_tui.sweep.headway import Reporter
from binval_tui.sweep.plan import Result, Trial

NO_NUMBA = "numba is not installed"


class Engine(StrEnum):
    AUTO = auto()
    STEPPER = auto()
    COMPILED = auto()

    def resolved(self) -> "Engine":
        """On this machine."""
        if self is Engine.AUTO:
            return Engine.STEPPER if why_no_numba() else Engine.COMPILED
        return self


@cache
def why_no_numba() -> str | None:
    """Only importing it tells: it may not fit this NumPy, or lack one of its libraries."""
    try:
        import_module("numba")
    except (Exception, SystemExit) as error:
        if isinstance(error, ModuleNotFoundError) and error.name == "numba":
            return NO_NUMBA
        return f"numba fails to import ({described(error)})"
    return None


def described(error: BaseException) -> str:
    """On one line."""
    name, words = type(error).__name__, " ".join(str(error).split()).rstrip(".")
    if words and type(error) is Exception:  # as Dask wraps a worker's error
        return words
    return f"{name}: {words}" if words else name


def run_trials(trials: Sequence[Trial], budget: int, engine: Engine) -> list[Result]:
    if engine.resolved() is Engine.COMPILED:
        from binval_tui.sweep.compiled import run_trial

        return [run_trial(trial, budget) for trial in trials]
    return [_stepped(trial, budget) for trial in trials]


def _stepped(trial: Trial, budget: int) -> Result:
    reporter = Reporter(trial, budget)
    summary = finish(Run(trial.settings).summarise(budget), lambda progress: reporter.reached(progress.done))
    return Result(trial, summary.to_optimum, summary.to_done, summary.to_approximation)
