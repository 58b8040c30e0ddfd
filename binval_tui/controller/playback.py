"""Moving through a run by the clock: playing, and gliding to a stop that lies many generations ahead."""

from dataclasses import replace

from binval_tui.controller import scenes as navigation
from binval_tui.controller.jobs import Clock
from binval_tui.model.proof.phases import FAILURES, flags_of
from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.slides import Slide

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 60, 125, 250, 1000, 4000, 16_000, 64_000, float("inf"))  # generations a second

_GLIDE_SECONDS, _SLOWEST_GLIDE = 2.0, 10.0
_FRAME_SECONDS = 0.06  # of simulating between two frames, when the simulator is the limit
_MOST_IN_A_FRAME = 32_768


class Playback:
    """With a `goal`, it glides to that slide."""

    def __init__(self, clock: Clock, rate: float, goal: Slide | None = None) -> None:
        self.rate, self.goal = rate, goal
        self._clock, self._asked_at, self._owed, self._reach = clock, clock(), 0.0, 64

    @classmethod
    def glide(cls, clock: Clock, scene: Scene, goal: Slide) -> "Playback":
        return cls(clock, max(_SLOWEST_GLIDE, (goal.generation - scene.generation) / _GLIDE_SECONDS), goal)

    def due(self) -> int:
        """The generations that are due since the last call, as far as the simulator keeps up."""
        elapsed = max(1e-9, (now := self._clock()) - self._asked_at)
        self._asked_at, self._owed = now, min(self._owed + min(elapsed, 0.5) * self.rate, self._reach)
        count, self._owed = divmod(self._owed, 1)
        return int(count)

    def advance(self, scene: Scene, count: int, stop_at_failure: bool) -> Work[Scene]:
        began, here = self._clock(), scene.generation
        if self.goal and here + count >= self.goal.generation:
            return (yield from scene_of(scene.lecture, self.goal, scene.slow))
        if not self.goal and scene.slow:
            return (yield from navigation.step(scene, 1))
        if self.goal and scene.slide.view.has_lines and self.goal.view is not scene.slide.view:
            # Between stops, a page would fall back on the words of its last line, as if the clicker had gone back.
            scene = replace(scene, slide=Slide(here, view=scene.lecture.usual_view))
        failure = None
        if stop_at_failure and not self.goal:
            failure = yield from scene.run.find(flags_of(FAILURES), here, here + count)
        scene = yield from navigation.visit(scene, failure or here + count)
        pace = count * _FRAME_SECONDS / max(1e-6, self._clock() - began)
        self._reach = max(1, min(int(pace), 2 * self._reach, _MOST_IN_A_FRAME))
        return scene

    def is_over(self, scene: Scene, stop_at_failure: bool) -> bool:
        if self.goal:
            return scene.slide.index == self.goal.index
        return scene.at_end or (stop_at_failure and not FAILURES.isdisjoint(scene.events))


def speed_name(rate: float) -> str:
    return "top speed" if rate == SPEEDS[-1] else f"{rate:,g} gen/s"
