"""Long work in short slices on the app's own loop. A thread would contend with every frame."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter
from typing import Any

from binval_tui.model.work import Progress, Work


@dataclass
class Task:
    """`insistent` work changes the lecture, so only Escape may call it off."""

    label: str
    work: Work[Any]
    then: Callable[[Any], object]
    insistent: bool = False
    progress: Progress | None = None

    def work_for(self, seconds: float) -> bool:
        """Returns whether it has finished, with its result in hand for `conclude`."""
        deadline = perf_counter() + seconds
        try:
            while perf_counter() < deadline:
                self.progress = next(self.work)
        except StopIteration as stop:
            self._result = stop.value
            return True
        return False

    def conclude(self) -> None:
        self.then(self._result)

    def __str__(self) -> str:
        return f"{self.label}: {self.progress}. Escape cancels." if self.progress else self.label
