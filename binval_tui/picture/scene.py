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
    explored: int = 0  # the last generation of its runs that was known when it was made
    end: int | None = None  # the generation in which the last of them is done, if that was known

    @property
    def run(self) -> Run:
        return self.lecture.run

    @property
    def runs(self) -> tuple[Run, ...]:
        """The runs that are shown: one, or two side by side."""
        return self.lecture.runs_in(self.slide.view)

    @property
    def is_outdated(self) -> bool:
        """Whether more of its runs has been computed since the scene was made."""
        return max(run.explored for run in self.runs) != self.explored

    @property
    def is_trying_blocks(self) -> bool:
        """Whether the user has changed the block length at a stop whose words hold for any."""
        stop = self.slide.stop
        return self.lecture.relabelled and stop > 0 and self.lecture.stops[stop - 1].entry.holds_for_any_blocks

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
