"""The two ways to run a trial, which give the same row."""

from collections.abc import Sequence
from enum import StrEnum, auto
from importlib.util import find_spec

from binval_tui.model.run import Run
from binval_tui.sweep.grid import Row, Trial


class Engine(StrEnum):
    AUTO = auto()
    STEPPER = auto()
    COMPILED = auto()

    def resolved(self) -> "Engine":
        """On this machine."""
        if self is Engine.AUTO:
            return Engine.COMPILED if has_numba() else Engine.STEPPER
        return self


def has_numba() -> bool:
    return find_spec("numba") is not None


def run_trials(trials: Sequence[Trial], budget: int, engine: Engine) -> list[Row]:
    if engine.resolved() is Engine.COMPILED:
        from binval_tui.sweep.compiled import run_trial

        return [run_trial(trial, budget) for trial in trials]
    summaries = ((trial, Run(trial.settings).summary(budget)) for trial in trials)
    return [Row(trial, summary.to_optimum, summary.to_done) for trial, summary in summaries]
