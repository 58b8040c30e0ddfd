"""Long computations are generators, so that the caller decides when to show progress, pause or give up."""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeAlias, TypeVar

T = TypeVar("T")


class Progress(NamedTuple):
    done: int
    total: int | None = None
    unit: str = "generations"

    def __str__(self) -> str:
        return f"{self.done:,} {self.unit}" if self.total is None else f"{self.done:,} of {self.total:,} {self.unit}"


Work: TypeAlias = Generator[Progress, None, T]


def finish(work: Work[T], report: Callable[[Progress], object] = lambda _: None) -> T:
    """Do all the work now."""
    try:
        while True:
            report(next(work))
    except StopIteration as stop:
        result: T = stop.value
        return result
    finally:
        work.close()
