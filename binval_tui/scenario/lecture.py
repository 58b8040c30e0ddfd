"""A scenario under way: its run, its stops, and the what-ifs made since it was opened."""

from bisect import bisect_right
from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.proof.frame import Frame
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.versus import second_run
from binval_tui.model.work import Work
from binval_tui.scenario.document import END_OF_TITLE, Entry
from binval_tui.scenario.presets import TOUR
from binval_tui.scenario.scenario import Scenario, without_narration
from binval_tui.scenario.script import Script, Stop
from binval_tui.scenario.slides import NO_STOP, Slide, slides_of
from binval_tui.scenario.views import Hideable, View


class WhatIf(NamedTuple):
    """A move that the user made in place of this generation's own."""

    generation: int
    move: Move | Crossover


class Place(NamedTuple):
    """Where a lecture stands in a talk."""

    talk_title: str
    part: int  # from 0
    part_count: int
    stops: range  # the numbers, from 1, of the script's stops that the talk shows
    has_from: bool  # whether the talk's file names the stop at which this part starts
    earlier_stops: int  # how many stops the earlier parts have
    total: int  # how many stops the talk has
    section: str = ""  # the heading under which it stands
    has_talk_title: bool = False  # if not, `talk_title` is the name of a file


@dataclass(frozen=True)
class Lecture:
    """A scenario with its run, its laid-out script and the user's what-ifs."""

    scenario: Scenario
    script: Script
    run: Run
    what_ifs: tuple[WhatIf, ...] = ()
    place: Place | None = None

    @property
    def is_relabelled(self) -> bool:
        """Whether the block length has changed from the one that the narration speaks of."""
        return self.run.settings != self.script.settings

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """The script's stops before the first what-if, without any narration that no longer holds."""
        first_what_if_generation = min((what_if.generation for what_if in self.what_ifs), default=None)
        stops = []
        for stop in self.script.stops:
            if first_what_if_generation is not None and stop.generation >= first_what_if_generation:
                break
            if self._still_holds(stop.entry):
                stops.append(stop)
            else:
                stops.append(Stop(stop.generation, without_narration(stop.entry)))
        return tuple(stops)

    def _still_holds(self, entry: Entry) -> bool:
        """Tell whether the stop's narration is true with the present blocks and second run."""
        # The narration was written for the file's second run, which a flag may have replaced.
        file_has_versus = self.scenario.document.versus is not None
        has_default_view = entry.view is None
        shows_second_run = file_has_versus and (has_default_view or entry.view is View.HISTORY)
        speaks_of_versus = entry.view is View.VERSUS or shows_second_run
        if speaks_of_versus and "versus" in self.scenario.overrides:
            return False
        return entry.holds_for_any_blocks or not self.is_relabelled

    @property
    def usual_view(self) -> View:
        return View.VERSUS if self.scenario.versus else View.GRID

    @cached_property
    def second(self) -> Run:
        """The run to compare with.

        Where the scenario has none, BinVal is compared with OneMax, and any other fitness with BinVal.
        """
        settings = self.scenario.versus
        if settings is None:
            is_binval = self.run.settings.fitness is Fitness.BINVAL
            fitness = Fitness.ONEMAX if is_binval else Fitness.BINVAL
            settings = replace(self.run.settings, fitness=fitness, weights=None)
        return second_run(self.run, settings, self.scenario.fixed_start)

    def runs_in(self, view: View) -> tuple[Run, ...]:
        history_has_both = view is View.HISTORY and self.scenario.versus is not None
        if view is View.VERSUS or history_has_both:
            return (self.run, self.second)
        return (self.run,)

    def frames_in(self, view: View, generation: int) -> Work[list[Frame]]:
        """Seek this generation, or the nearest that there is, in each run of this view."""
        frames = []
        for run in self.runs_in(view):
            frame = yield from run.seek(generation)
            frames.append(frame)
        return frames

    @cached_property
    def slides(self) -> tuple[Slide, ...]:
        """The lecture's slides, in order.

        The description comes first, unless the script has words of its own for the start or a talk says where to start.
        """
        slides = list(slides_of(self.stops, self.usual_view))
        if self.place:
            slides = [slide for slide in slides if slide.stop in self.place.stops]
        if self._opens_with_description or not slides:
            hidden = slides[0].hidden if slides else frozenset()
            description = Slide(generation=0, view=self.usual_view, text=self.scenario.description, hidden=hidden)
            slides.insert(0, description)
        return tuple(replace(slide, index=index) for index, slide in enumerate(slides))

    @property
    def _opens_with_description(self) -> bool:
        """Whether a slide with the description stands before the first stop.

        It shows generation 0 if the first stop moves on from there. A scenario on its own also gets it before an
        opening `ask`. A part of a talk that starts at a given stop never gets it.
        """
        if not self.script.stops:
            return self.place is None
        first_entry = self.script.stops[0].entry
        if self.place:
            return first_entry.advances and not self.place.has_from
        return first_entry.advances or bool(first_entry.ask)

    def number_of(self, slide: Slide) -> int:
        """Return the number of a slide's stop, counted from the start of the talk if there is one.

        In a talk, a part's description has the number of the stop after it.
        """
        if self.place is None:
            return slide.stop
        earlier_stops_in_part = max(0, slide.stop - self.place.stops.start)  # a description has stop 0
        return self.place.earlier_stops + earlier_stops_in_part + 1

    def number_reached(self, slide: Slide) -> int:
        """Return the number of a slide's stop or, between stops, of the latest stop before."""
        if _has_number(slide):
            return self.number_of(slide)
        latest = self._latest_slide_up_to(slide)
        if latest is not None:
            return self.number_of(latest)
        return self.place.earlier_stops if self.place else 0

    def _latest_slide_up_to(self, slide: Slide) -> Slide | None:
        """Return the last of the lecture's slides that is not later in the run than this one, if there is any."""
        passed_count = bisect_right(self.slides, slide.time, key=attrgetter("time"))
        if passed_count == 0:
            return None
        return self.slides[passed_count - 1]

    @property
    def total(self) -> int:
        """The number of stops, counted through any talk."""
        return self.place.total if self.place else len(self.stops)

    def counter_at(self, slide: Slide) -> str:
        """Return words like "stop 12 of 64", or "" if the slide belongs to no script or talk."""
        if self.total == 0 or not _has_number(slide):
            return ""
        return f"stop {self.number_of(slide)} of {self.total}"

    def slide_numbered(self, number: int) -> Slide:
        """Return the first slide of the stop with this number, or of the nearest."""
        return min(self.slides, key=lambda slide: abs(self.number_of(slide) - number))

    def title_without_answers(self, slide: Slide, withheld: Container[int] = ()) -> str:
        """Return the title in force at a slide, skipping titles that may give an answer away.

        Those are the titles of stops with a question, and of stops whose number is in `withheld`.
        """
        for number in reversed(range(1, slide.stop + 1)):
            entry = self.stops[number - 1].entry
            may_give_answer = entry.has_question or number in withheld
            if entry.title == END_OF_TITLE:
                return ""
            if entry.title and not may_give_answer:
                return entry.title
        return ""

    def hidden_at(self, slide: Slide) -> frozenset[Hideable]:
        """Return what the room is not to see at a slide or, between stops, at the latest slide before."""
        if slide.hidden is not None:
            return slide.hidden
        latest = self._latest_slide_up_to(slide)
        if latest is None:
            latest = self.slides[0]
        return latest.hidden or frozenset()

    @cached_property
    def asked_generations(self) -> tuple[int, ...]:
        """The generations that the questions and challenges are about, even while other blocks hide their words."""
        stops = self.script.stops[: len(self.stops)]  # those of `self.stops`, but with all their words
        if self.place:
            stops = [stop for number, stop in enumerate(stops, 1) if number in self.place.stops]
        return tuple(stop.generation for stop in stops if stop.entry.advances and stop.entry.has_question)

    def has_answer_after(self, generation: int) -> bool:
        """Tell whether showing the run past this generation would give away the answer to a question.

        The tour is exempt: it asks about one move, which an outline of the run does not show.
        """
        if not self.asked_generations or self.is_the_tour:
            return False
        return generation < self.asked_generations[-1]

    @property
    def is_the_tour(self) -> bool:
        return self.scenario.source.preset == TOUR and self.place is None

    def with_what_if(self, what_if: WhatIf) -> "Lecture":
        if self.run.move(what_if.generation) == what_if.move:
            return self
        run = self.run.with_move(what_if.generation, what_if.move)
        return replace(self, run=run, what_ifs=(*self.what_ifs, what_if))

    def without_caches(self) -> "Lecture":
        """Return a copy with a run of its own, of which nothing is computed yet."""
        return replace(self, run=Run(self.run.settings, self.run.start, self.run.by_hand))

    def has_the_run_of(self, scenario: Scenario) -> bool:
        """Tell whether this scenario has the lecture's run. Its block length and its second run may differ."""
        settings = replace(scenario.settings, block_length=self.run.settings.block_length)
        return settings == self.run.settings and scenario.document is self.scenario.document

    def labelled_as(self, scenario: Scenario) -> "Lecture":
        """Return the same lecture, with this scenario's block length and second run."""
        run = self.run.relabelled(scenario.settings.block_length)
        return replace(self, scenario=scenario, run=run)


def _has_number(slide: Slide) -> bool:
    """Tell whether the slide has a stop's number. Only a slide between two stops has none."""
    return slide.index is not None or slide.stop != NO_STOP


def open_lecture(scenario: Scenario, place: Place | None = None) -> Work[Lecture]:
    """Lay out the scenario's script, and start its run."""
    script = yield from scenario.lay_out()
    run = Run(scenario.settings, scenario.start, script.by_hand)
    return Lecture(scenario, script, run, place=place)


def placeholder_lecture(scenario: Scenario) -> Lecture:
    """Make a lecture without stops but with the right generation 0, to show while the script is laid out."""
    return Lecture(scenario, Script(scenario.settings), Run(scenario.settings, scenario.start))
