"""Moving through a run by the clock: playing, and gliding to a stop that lies many generations ahead."""

from dataclasses import dataclass
from time import perf_counter

from binval_tui.controller.navigation import Moment, Place
from binval_tui.model.proof.milestones import flags_of
from binval_tui.model.proof.phases import FAILURES
from binval_tui.model.work import Work

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 60, 125, 250, 1000, 4000, 16_000, 64_000, float("inf"))  # generations a second

_GLIDE_SECONDS, _SLOWEST_GLIDE = 2.0, 10.0
_FRAME_SECONDS = 0.06  # of simulating between two frames, when the simulator is the limit
_MOST_IN_A_FRAME = 32_768


@dataclass
class Playback:
    """With a `goal`, it glides to that slide."""

    rate: float
    goal: int | None = None

    def __post_init__(self) -> None:
        self._clock, self._owed, self._reach = perf_counter(), 0.0, 64

    @classmethod
    def glide(cls, moment: Moment, goal: int) -> "Playback":
        span = moment.slides[goal].generation - moment.scene.generation
        return cls(max(_SLOWEST_GLIDE, span / _GLIDE_SECONDS), goal)

    def due(self) -> int:
        """The generations that are due since the last call, as far as the simulator keeps up."""
        elapsed = max(1e-9, (now := perf_counter()) - self._clock)
        self._clock, self._owed = now, min(self._owed + min(elapsed, 0.5) * self.rate, self._reach)
        count, self._owed = divmod(self._owed, 1)
        return int(count)

    def advance(self, moment: Moment, count: int, stop_at_failure: bool) -> Work[Moment]:
        began, here = perf_counter(), moment.scene.generation
        if self.goal is not None and here + count >= moment.slides[self.goal].generation:
            return (yield from moment.visit_slide(self.goal))
        if self.goal is None and moment.slow:
            return (yield from moment.step(1))
        failure = None
        if stop_at_failure and self.goal is None:
            failure = yield from moment.run.find(flags_of(FAILURES), here, here + count)
        moment = yield from moment.visit(Place(failure or here + count))
        pace = count * _FRAME_SECONDS / max(1e-6, perf_counter() - began)
        self._reach = max(1, min(int(pace), 2 * self._reach, _MOST_IN_A_FRAME))
        return moment

    def is_over(self, moment: Moment, stop_at_failure: bool) -> bool:
        if self.goal is not None:
            return moment.slide == self.goal
        return moment.at_end or (stop_at_failure and not FAILURES.isdisjoint(moment.scene.events))


def speed_name(rate: float) -> str:
    return "top speed" if rate == SPEEDS[-1] else f"{rate:,g} gen/s"
