"""The speaker's clock."""

from collections.abc import Callable
from time import monotonic


class Stopwatch:
    """Stands at zero until it is started."""

    def __init__(self, clock: Callable[[], float] = monotonic) -> None:
        self._clock = clock
        self._started: float | None = None

    def start(self) -> None:
        """Start, unless it runs already."""
        if self._started is None:
            self._started = self._clock()

    def reset(self) -> None:
        self._started = None

    @property
    def seconds(self) -> int:
        started = self._started  # read once, as another thread may reset it
        if started is None:
            return 0
        return int(self._clock() - started)
