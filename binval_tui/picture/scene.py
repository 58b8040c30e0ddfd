"""All that is shown at one place in a lecture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Frame, State
from binval_tui.model.proof.phases import Events
from binval_tui.model.replay.run import Run
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Beat, Slide

if TYPE_CHECKING:  # a part can hold a scene in turn
    from binval_tui.picture.parts import Sections


@dataclass(frozen=True)
class Scene:
    """Whatever draws reads `state`, `events` and `generation` here, so that nothing gives a hidden fate away."""

    lecture: Lecture
    slide: Slide
    frame: Frame
    slow: bool = False
    panel: "Sections" = ()
    second: "Scene | None" = None  # the same place in the second run, when both are shown

    @property
    def run(self) -> Run:
        return self.lecture.run

    @property
    def runs(self) -> tuple[Run, ...]:
        """Those that are shown."""
        return self.lecture.runs_in(self.slide.view)

    @property
    def end(self) -> int | None:
        """The generation in which the last of them is done, once it is known."""
        return self.explored if all(run.end is not None for run in self.runs) else None

    @property
    def explored(self) -> int:
        return max(run.explored for run in self.runs)

    @property
    def settings(self) -> Settings:
        return self.frame.settings

    @property
    def beat(self) -> Beat:
        return self.slide.beat

    @property
    def state(self) -> State:
        return self.frame.after if self.beat is Beat.RESULT else self.frame.before

    @property
    def block(self) -> range:
        """The positions of the current block, or of the last once all are finished."""
        return self.settings.positions_of(self.state.block or self.settings.blocks)

    @property
    def generation(self) -> int:
        return self.slide.generation if self.beat is Beat.RESULT else self.slide.generation - 1

    @property
    def is_as_scripted(self) -> bool:
        """Are we at a slide of the lecture, with the view that it has there?"""
        return self.slide.index is not None and self.lecture.slides[self.slide.index].view is self.slide.view

    @property
    def at_end(self) -> bool:
        return self.generation == self.end

    @property
    def tells_fate(self) -> bool:
        return self.frame.move is not None and self.beat in (Beat.PREVIEW, Beat.RESULT)

    @property
    def is_judged(self) -> bool:
        """Has a move been handed in at a challenge?"""
        return bool(self.slide.goal) and self.beat is Beat.PREVIEW

    @property
    def hides_future(self) -> bool:
        return self.slide.asking or self.beat is Beat.PREVIEW

    def length_up_to(self, last: int) -> str:
        """The label at the end of a time axis. A plus marks a run whose end is not known yet, or not to be told."""
        return f"{last:,}+" if self.hides_future or self.end is None else f"{last:,}"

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
