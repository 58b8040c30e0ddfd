"""Where the viewer stands in a lecture. Each way of moving gives a new Moment, so a cancelled move changes nothing."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.proof import coupling
from binval_tui.model.proof.milestones import ANY_MILESTONE, MACRO_STEP_END, flags_of
from binval_tui.model.proof.phases import Event, why_never
from binval_tui.model.replay.lazy_run import Coupled, LazyRun, lazy_run
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Work
from binval_tui.picture.scene import Beat, Scene, Slide, slides_of
from binval_tui.scenario.document import View
from binval_tui.scenario.lecture import Lecture

SEARCH_REACH = 2_000_000  # a jump gives up after this many new generations, since some runs never end

_BEATS = (Beat.PARENT, Beat.MUTATION, Beat.RESULT)
_TARGETS = {
    "event": ANY_MILESTONE,
    "macro step's end": MACRO_STEP_END,
    "interference": flags_of([Event.INTERFERENCE]),
    "destruction": flags_of([Event.DESTRUCTION]),
    "finished block": flags_of([Event.BLOCK]),
}


class NowhereError(Exception):
    """There is no such place to go to. The message is for the viewer."""


class Place(NamedTuple):
    generation: int
    beat: Beat = Beat.RESULT
    slide: int | None = None


@dataclass(frozen=True)
class Moment:
    lecture: Lecture
    slides: tuple[Slide, ...]
    scene: Scene
    slide: int | None = None
    view: View = View.GRID
    slow: bool = False
    coupling: LazyRun | None = None
    coupled: Coupled | None = None

    @classmethod
    def opening(cls, lecture: Lecture) -> Self:
        slides = slides_of(lecture)
        return cls(lecture, slides, slides[0].scene(lecture.run.frame(0)), slide=0)

    @property
    def run(self) -> Run:
        return self.lecture.run

    @property
    def place(self) -> Place:
        return Place(self.scene.frame.generation, self.scene.beat, self.slide)

    @property
    def hides_future(self) -> bool:
        return self.scene.asking or self.scene.beat is Beat.PREVIEW

    @property
    def at_end(self) -> bool:
        return self.scene.generation == self.run.end

    @property
    def can_split(self) -> bool:
        mutation = self.run.settings.mutation
        return isinstance(mutation, Standard) and mutation.chi > 1

    def visit(self, place: Place) -> Work["Moment"]:
        """A stop's narration shows at its generation however we got there."""
        frame = yield from self.run.seek(place.generation)
        beat = place.beat if frame.generation == place.generation and frame.move else Beat.RESULT
        index = place.slide
        if index is None and beat is Beat.RESULT:
            index = self._first_slide_at(frame.generation)
        scene = Scene(frame, beat) if index is None else self.slides[index].scene(frame)
        return (yield from replace(self, scene=replace(scene, slow=self.slow), slide=index).with_view(self.view))

    def visit_slide(self, index: int) -> Work["Moment"]:
        slide = self.slides[index]
        return replace(self, view=slide.view).visit(Place(slide.generation, slide.beat, index))

    def in_lecture(self, lecture: Lecture) -> "Moment":
        """To be followed by a visit."""
        return replace(self, lecture=lecture, slides=slides_of(lecture), coupling=None)

    def with_view(self, view: View) -> Work["Moment"]:
        if view not in (View.COUPLING, View.SPLIT):
            return replace(self, view=view, coupling=None, coupled=None)
        settings, scene, pair = self.run.settings, self.scene, self.coupling
        # By the stage before the generation, so that the block and its lazy EA are seen to finish together.
        prefix = scene.frame.before.prefix
        if view is View.SPLIT and isinstance(settings.mutation, Standard) and self.can_split:
            stretch = coupling.current_part(settings.mutation.chi, settings.n, prefix)
        else:
            view, stretch = View.COUPLING, coupling.current_block(settings, prefix)
        if pair is None or pair.stretch != stretch:
            pair = yield from lazy_run(self.run, stretch)
        coupled = yield from pair.at(scene.generation)
        return replace(self, view=view, coupling=pair, coupled=coupled)

    def step(self, direction: int) -> Work["Moment"]:
        """One generation, or in slow motion one beat."""
        generation, beat, _ = self.place
        if direction > 0 and self.at_end:
            raise NowhereError("The run ends here. Home goes back to its start.")
        if self.slow:
            generation, index = divmod(3 * generation + _BEATS.index(beat) + direction, 3)
            return (yield from self.visit(Place(generation, _BEATS[index])))
        if direction > 0 and beat is not Beat.RESULT:  # this generation has yet to be finished
            return (yield from self.visit(Place(generation)))
        return (yield from self.visit(Place(generation + direction)))

    def jump(self, target: str, direction: int) -> Work["Moment"]:
        run, flags = self.run, _TARGETS[target]
        if target in tuple(Event) and (why := why_never(Event(target), run.settings)):
            raise NowhereError(f"No {target} can occur: {why}.")
        if direction < 0:
            if not len(earlier := run.history.generations_with(flags, 0, self.place.generation - 1)):
                raise NowhereError(f"There is no earlier {target}.")
            return (yield from self.visit(Place(int(earlier[-1]))))
        found = yield from run.find(flags, self.scene.generation, run.explored + SEARCH_REACH)
        if found is None and run.end is not None:
            raise NowhereError(f"There is no further {target} in this run.")
        if found is None:
            raise NowhereError(f"No {target} up to generation {run.explored:,}. Press again to search on.")
        return (yield from self.visit(Place(found)))

    def next_slide(self) -> int | None:
        index = bisect_right(self.slides, _order(self.place), key=_order) if self.slide is None else self.slide + 1
        return index if index < len(self.slides) else None

    def page_back(self) -> Work["Moment"]:
        """To the previous stop or, past the script, event."""
        if self.slide is not None:
            return self.visit_slide(max(0, self.slide - 1))
        index = bisect_left(self.slides, _order(self.place), key=_order) - 1
        if index == len(self.slides) - 1:
            since = self.slides[index].generation
            if len(self.run.history.generations_with(ANY_MILESTONE, since, self.place.generation - 1)):
                return self.jump("event", -1)
        return self.visit_slide(index)

    def _first_slide_at(self, generation: int) -> int | None:
        index = bisect_left(self.slides, _order(Place(generation)), key=_order)
        return index if index < len(self.slides) and self.slides[index].generation == generation else None


def _order(place: Place | Slide) -> tuple[int, int]:
    return place.generation, _BEATS.index(place.beat)
