"""The speaker's clock."""

from collections.abc import Callable
from time import monotonic


class Stopwatch:
    """A clock that stands at zero until it is started."""

    def __init__(self, clock: Callable[[], float] = monotonic) -> None:
        self._clock = clock
        self._start_time: float | None = None

    def start(self) -> None:
        """Start, unless it runs already."""
        if self._start_time is None:
            self._start_time = self._clock()

    def reset(self) -> None:
        self._start_time = None

    @property
    def seconds(self) -> int:
        start_time = self._start_time  # read once, as another thread may reset it
        if start_time is None:
            return 0
        return int(self._clock() - start_time)
