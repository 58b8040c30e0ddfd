"""A frame, as far as it has been revealed, and the slides that a lecture makes of its frames."""

from dataclasses import dataclass
from enum import Enum, auto

from binval_tui.model.proof.frame import Frame, State
from binval_tui.model.proof.phases import Events
from binval_tui.scenario.document import View
from binval_tui.scenario.lecture import Lecture


class Beat(Enum):
    PARENT = auto()  # the parent is chosen
    MUTATION = auto()  # its bits have flipped, and its fate is hidden
    PREVIEW = auto()  # its fate is told, but the population is as it was
    RESULT = auto()


@dataclass(frozen=True)
class Scene:
    """Whatever draws reads `state`, `events` and `generation` here, so that nothing gives a hidden fate away."""

    frame: Frame
    beat: Beat = Beat.RESULT
    narration: str = ""
    asking: bool = False
    slow: bool = False

    @property
    def state(self) -> State:
        return self.frame.after if self.beat is Beat.RESULT else self.frame.before

    @property
    def generation(self) -> int:
        return self.state.summary.generations

    @property
    def tells_fate(self) -> bool:
        return self.frame.move is not None and self.beat in (Beat.PREVIEW, Beat.RESULT)

    @property
    def events(self) -> Events:
        return self.frame.events if self.tells_fate else {}

    @property
    def chosen_rank(self) -> int | None:
        """The parent's, until the offspring has a rank of its own or is rejected."""
        return self.frame.offspring_rank if self.beat is Beat.RESULT else self.frame.parent

    @property
    def deciding_bit(self) -> int | None:
        """Shown for every rejection, and for an acceptance when we look closely."""
        worth_showing = not self.frame.accepted or self.slow or self.beat is Beat.PREVIEW
        return self.frame.deciding_bit if self.tells_fate and worth_showing else None


@dataclass(frozen=True)
class Slide:
    """What one press of a clicker shows. A stop with a question is two slides."""

    stop: int  # 0 for the description before the first stop
    generation: int
    text: str
    view: View = View.GRID
    asking: bool = False
    beat: Beat = Beat.RESULT

    def scene(self, frame: Frame) -> Scene:
        return Scene(frame, self.beat, self.text, self.asking)


def slides_of(lecture: Lecture) -> tuple[Slide, ...]:
    slides = []
    first = lecture.script.stops[0].entry if lecture.script.stops else None
    if first is None or first.advances or first.ask:
        slides.append(Slide(0, 0, lecture.scenario.description))
    for number, stop in enumerate(lecture.stops, 1):
        entry, view = stop.entry, stop.entry.view or View.GRID
        if entry.ask and entry.advances:
            slides.append(Slide(number, stop.generation, entry.ask, asking=True, beat=Beat.MUTATION))
        elif entry.ask:
            slides.append(Slide(number, stop.generation, entry.ask, view, asking=True))
        slides.append(Slide(number, stop.generation, entry.say, view))
    return tuple(slides)
