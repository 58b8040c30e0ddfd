"""A slide is a place in a lecture. Those of the script are what the presses of a clicker show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto

from binval_tui.scenario.script import Stop
from binval_tui.scenario.views import View


class Beat(IntEnum):
    """How much of a generation has been shown."""

    PARENT = auto()  # the parent is chosen
    MUTATION = auto()  # its bits have flipped, and its fate is hidden
    PREVIEW = auto()  # its fate is told, but the population is as it was
    RESULT = auto()


@dataclass(frozen=True)
class Slide:
    generation: int
    beat: Beat = Beat.RESULT
    view: View = View.GRID
    text: str = ""
    asking: bool = False
    stop: int = 0  # 0 before the first stop, and between stops
    about: tuple[str, ...] | None = None  # the outcomes that its words are about; None if it does not say
    index: int | None = None  # among the lecture's slides, if it is one of them

    @property
    def time(self) -> tuple[int, Beat]:
        return self.generation, self.beat


def slides_of(stops: Sequence[Stop]) -> Iterator[Slide]:
    """A stop with a question is two slides."""
    for number, stop in enumerate(stops, 1):
        entry, view = stop.entry, stop.entry.view or View.GRID
        if entry.ask and entry.advances:
            yield Slide(stop.generation, Beat.MUTATION, View.GRID, entry.ask, asking=True, stop=number)
        elif entry.ask:
            yield Slide(stop.generation, Beat.RESULT, view, entry.ask, asking=True, stop=number)
        about = entry.expect or (None if entry.advances else ())
        yield Slide(stop.generation, Beat.RESULT, view, entry.say, stop=number, about=about)
