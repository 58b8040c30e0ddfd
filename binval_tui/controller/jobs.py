"""Long work in short slices on the app's own loop. A thread would contend with every frame."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeAlias

from binval_tui.model.work import Progress, Work
from binval_tui.scenario.problems import ScenarioError

Clock: TypeAlias = Callable[[], float]


class Effect(Enum):
    """Of a key, or of the work that it began."""

    LOOKS = auto()  # it leaves the scene alone, so it is safe at any time
    MOVES = auto()  # within the same run, so it can take the place of a move under way
    CHANGES = auto()  # the lecture, or builds on the scene; only Escape calls it off


@dataclass
class Job:
    """One without a label is a step of playing, which shows no progress."""

    label: str
    work: Work[Any]
    then: Callable[[Any], object]
    effect: Effect = Effect.MOVES
    if_cancelled: Callable[[], object] | None = None
    if_failed: Callable[[ScenarioError], object] | None = None
    progress: Progress | None = None
    result: Any = None

    def work_for(self, seconds: float, clock: Clock) -> bool:
        """Returns whether it has finished."""
        deadline = clock() + seconds
        try:
            while clock() < deadline:
                self.progress = next(self.work)
        except StopIteration as stop:
            self.result = stop.value
            return True
        return False

    def gives_way_to(self, effect: Effect) -> bool:
        """A key must neither drop work unseen, nor build on what the work will replace."""
        return not self.label or effect is Effect.LOOKS or (effect, self.effect) == (Effect.MOVES, Effect.MOVES)

    def __str__(self) -> str:
        return f"{self.label}: {self.progress}. Escape cancels." if self.progress else self.label
