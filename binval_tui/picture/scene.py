"""All that is shown at one place in a lecture."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from binval_tui.model.proof.macro_steps import StepTable, step_table
from binval_tui.model.replay.run import Run
from binval_tui.picture.moment import Moment
from binval_tui.picture.parts import Part, ProofPage, Sections
from binval_tui.scenario.slides import Beat

if TYPE_CHECKING:
    from binval_tui.picture.charts.layers import Diagram

_HORIZON_GENERATIONS = 5_000_000
_LEAST_SPAN_GENERATIONS = 10


@dataclass(frozen=True)
class Scene(Moment):
    """A moment of the lecture's run, with the open panel and the second run. It is all that is ever drawn."""

    panel: Sections = ()
    second: "Scene | None" = None  # the same place in the second run, when both are shown
    presented: "Scene | None" = None  # this scene without what the script hides; None if it hides nothing
    explored: int = 0  # the last generation computed in any of its runs when the scene was made
    end: int | None = None  # the generation in which all its runs are done, if that was known then

    @property
    def for_the_room(self) -> "Scene":
        """The scene as presenter view and exports show it."""
        return self if self.presented is None else self.presented

    @property
    def is_page(self) -> bool:
        """Whether this is a talk's page of words, which shows nothing of a run."""
        return self.lecture.scenario.page is not None

    @property
    def is_cover(self) -> bool:
        page = self.lecture.scenario.page
        return page is not None and page.is_cover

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
        """Whether the user has changed the block length, at a stop whose words hold for every block length."""
        stop = self.slide.stop
        if stop == 0 or not self.lecture.is_relabelled:
            return False
        return self.lecture.stops[stop - 1].entry.holds_for_any_blocks

    @property
    def is_as_scripted(self) -> bool:
        """Whether this is a slide of the lecture, with the view that the script gives it."""
        return self.slide.index is not None and self.lecture.slides[self.slide.index].view is self.slide.view

    @property
    def at_end(self) -> bool:
        return self.generation == self.end

    @property
    def is_judged(self) -> bool:
        """Whether a move has been handed in at a challenge."""
        return bool(self.slide.goal) and self.beat is Beat.PREVIEW

    @property
    def hides_future(self) -> bool:
        """Whether the rest of the run must stay unseen. In a what-if, the rest is not decided yet."""
        return self.has_open_question or self.beat is Beat.PREVIEW

    @property
    def has_open_question(self) -> bool:
        """Whether a question is being asked, or one is still to come whose answer the run's future would tell."""
        return self.slide.is_question or self.lecture.has_answer_after(self.generation)

    @property
    def diagram(self) -> "Diagram | None":
        """Return the panel's diagram if the panel has no other part, and otherwise None."""
        if not self.panel:
            return None
        from binval_tui.picture.charts.layers import Diagram  # on use, since the grid has no charts

        part = self._only_part
        return part if isinstance(part, Diagram) else None

    @property
    def proof_page(self) -> ProofPage | None:
        part = self._only_part
        return part if isinstance(part, ProofPage) else None

    @property
    def _only_part(self) -> "Part | None":
        part_count = sum(map(len, self.panel))
        if part_count != 1:
            return None
        first_section = self.panel[0]
        return first_section[0]

    @cached_property
    def macro_steps(self) -> StepTable:
        """The macro steps that have ended up to this generation."""
        return step_table(self.run.history.milestones(self.generation), self.settings)

    @property
    def horizon(self) -> int:
        """Return the last generation in which a time axis may look for the end of the run.

        The limit rises in large steps, so that the axis keeps still. With an open question it is the generation shown.
        """
        if self.has_open_question:
            return self.generation
        return (self.generation // _HORIZON_GENERATIONS + 1) * _HORIZON_GENERATIONS

    def time_span(self, known: int) -> int:
        """Return the length of a time axis for `known` generations. An open question doubles it, to hide the end."""
        span = 2 * known if self.has_open_question else known
        return max(_LEAST_SPAN_GENERATIONS, span)

    def length_label(self, last: int) -> str:
        """Label the end of a time axis. A plus marks a run whose end is not known yet, or not to be told."""
        if self.hides_future or self.end is None:
            return f"{last:,}+"
        return f"{last:,}"
