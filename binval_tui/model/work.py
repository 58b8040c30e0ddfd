"""Long computations are generators, so that the caller decides when to show progress, pause or give up."""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeAlias, TypeVar

T = TypeVar("T")

# The time left is estimated after _SETTLED_SECONDS, or after _EARLIEST_SECONDS if _EARLIEST_SHARE of the work is done.
_SETTLED_SECONDS = 10
_EARLIEST_SECONDS = 1
_EARLIEST_SHARE = 0.05


class Progress(NamedTuple):
    """How far a piece of work has come."""

    done: int
    total: int | None = None
    unit: str = "generations"

    def __str__(self) -> str:
        if self.total is None:
            return f"{self.done:,} {self.unit}"
        return f"{self.done:,} of {self.total:,} {self.unit}"


Work: TypeAlias = Generator[Progress, None, T]


def time_left(seconds: float, share: float) -> float | None:
    """Estimate the seconds left. Return None at first, as the pace of the first moments says little."""
    is_well_begun = seconds >= _EARLIEST_SECONDS and share >= _EARLIEST_SHARE
    is_settled = seconds >= _SETTLED_SECONDS or is_well_begun
    if share == 0 or not is_settled:
        return None
    return seconds * (1 - share) / share


def finish(work: Work[T], report: Callable[[Progress], object] = lambda _: None) -> T:
    """Do all the work now, and return its result."""
    try:
        while True:
            report(next(work))
    except StopIteration as stop:
        result: T = stop.value
        return result
    finally:
        work.close()


def reported_as(progress: Progress | None, work: Work[T]) -> Work[T]:
    """Do the work, but report `progress` at each step. With None, report the work's count without its total."""
    try:
        while True:
            done = next(work).done
            yield Progress(done) if progress is None else progress
    except StopIteration as stop:
        result: T = stop.value
        return result
