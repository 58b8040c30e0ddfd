"""How many generations each frame plays, so that a run keeps to its speed."""

from collections.abc import Callable
from typing import TypeAlias

from binval_tui.controller.modes import Gliding, Playing

Clock: TypeAlias = Callable[[], float]

_PLAYING_FRAME_SECONDS = 0.06  # of simulating between two frames, when the simulator is the limit
_FIRST_FRAME_GENERATIONS = 64
_MOST_FRAME_GENERATIONS = 32_768
_MOST_CATCH_UP_SECONDS = 0.5  # after a stall
_LEAST_ELAPSED_SECONDS = 1e-9  # a coarse clock may not have moved
_LEAST_WORK_SECONDS = 1e-6


class Pace:
    """Turns the time that passes into generations to play, as far as the simulator keeps up."""

    def __init__(self, mode: Playing | Gliding, clock: Clock, started_at: float) -> None:
        self.mode = mode
        self._clock = clock
        self._counted_at = started_at
        self._leftover = 0.0  # a fraction of a generation
        self._frame_limit = _FIRST_FRAME_GENERATIONS

    def take_due_generations(self) -> int:
        """Return how many whole generations to play now. The fraction left over counts towards the next call."""
        now = self._clock()
        elapsed_seconds = max(_LEAST_ELAPSED_SECONDS, now - self._counted_at)
        self._counted_at = now
        new_generations = min(elapsed_seconds, _MOST_CATCH_UP_SECONDS) * self.mode.rate
        due_generations = min(self._leftover + new_generations, self._frame_limit)
        count, self._leftover = divmod(due_generations, 1)
        return int(count)

    def adjust_limit(self, count: int, seconds: float, *, is_finished: bool) -> None:
        """Set how many generations one frame may play, given that `count` of them were worked on for `seconds`."""
        if is_finished:
            work_seconds = max(_LEAST_WORK_SECONDS, seconds)
            limit = int(count * _PLAYING_FRAME_SECONDS / work_seconds)
        else:  # we know only that they were too many
            limit = count // 2
        highest_limit = min(2 * self._frame_limit, _MOST_FRAME_GENERATIONS)
        self._frame_limit = max(1, min(limit, highest_limit))
