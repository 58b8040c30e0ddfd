"""How far the trials under way have come. Workers on this machine report it; those of a cluster do not."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from binval_tui.model.work import time_left
from binval_tui.sweep import estimates
from binval_tui.sweep.plan import Trial

_EVERY = 0.25  # seconds


class TrialProgress(NamedTuple):
    trial: Trial
    generation: int
    share: float  # of the trial's time
    seconds: float  # so far

    @property
    def seconds_left(self) -> float:
        """0 while it is too early to tell."""
        return time_left(self.seconds, self.share) or 0


class ProgressReporter:
    """For one trial. A short one never reports."""

    send: Callable[[TrialProgress], object] | None = None  # set by whoever starts this process's workers

    def __init__(self, trial: Trial, budget: int) -> None:
        self._trial, self._budget = trial, budget
        self._began: float | None = None
        self._latest = 0.0

    def reached(self, generation: int, prefix: int | None = None) -> None:
        now = monotonic()
        if self._began is None:  # compiling the loop is no part of the trial's time
            self._began = self._latest = now
        if ProgressReporter.send is None or now < self._latest + _EVERY:
            return
        self._latest = now
        share = max(estimates.share_done(self._trial.point, generation, prefix), generation / self._budget)
        ProgressReporter.send(TrialProgress(self._trial, generation, share, now - self._began))
