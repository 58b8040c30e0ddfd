"""How far the trials under way have come. Workers on this machine report it; those of a cluster do not."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from binval_tui.sweep.plan import Trial

_EVERY = 0.25  # seconds


class Headway(NamedTuple):
    trial: Trial
    generation: int
    share: float  # of the trial's time
    seconds: float  # so far

    @property
    def seconds_left(self) -> float:
        return self.seconds * (1 - self.share) / self.share


class Reporter:
    """For one trial. A short one never reports."""

    send: Callable[[Headway], object] | None = None  # set by whoever starts this process's workers

    def __init__(self, trial: Trial, budget: int) -> None:
        self._trial, self._budget = trial, budget
        self._began = self._latest = monotonic()

    def reached(self, generation: int, share: float | None = None) -> None:
        """Without a share, we go by the usual length of such a trial, as long as this one keeps to it."""
        if Reporter.send is None or (now := monotonic()) < self._latest + _EVERY:
            return
        self._latest = now
        share = share or generation / max(self._trial.point.rough_generations(), 1.25 * generation)
        Reporter.send(Headway(self._trial, generation, max(share, generation / self._budget), now - self._began))
