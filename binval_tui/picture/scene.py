"""All that is shown at one place in a lecture."""

from dataclasses import dataclass

from binval_tui.model.replay.run import Run
from binval_tui.picture.moment import Moment
from binval_tui.picture.parts import Sections
from binval_tui.scenario.slides import Beat


@dataclass(frozen=True)
class Scene(Moment):
    """A moment of the lecture's run, with the open panel and the second run. It is all that is ever drawn."""

    panel: Sections = ()
    second: "Scene | None" = None  # the same place in the second run, when both are shown

    @property
    def run(self) -> Run:
        return self.lecture.run

    @property
    def runs(self) -> tuple[Run, ...]:
        """The runs that are shown: one, or two side by side."""
        return self.lecture.runs_in(self.slide.view)

    @property
    def end(self) -> int | None:
        """The generation in which the last of them is done, once it is known."""
        return self.explored if all(run.end is not None for run in self.runs) else None

    @property
    def explored(self) -> int:
        return max(run.explored for run in self.runs)

    @property
    def is_as_scripted(self) -> bool:
        """Are we at a slide of the lecture, with the view that it has there?"""
        return self.slide.index is not None and self.lecture.slides[self.slide.index].view is self.slide.view

    @property
    def at_end(self) -> bool:
        return self.generation == self.end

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
