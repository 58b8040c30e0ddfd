"""Which frames an export holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import NamedTuple

from binval_tui.model import limits
from binval_tui.model.proof.phases import ANY_MILESTONE
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Work
from binval_tui.picture.panels import panel_of, scene_of
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import PanelGroup, View

_LONGEST_WAIT = 5_000_000  # generations without an event, after which a run is taken never to end
_LONGEST_RUN = 50_000_000  # generations, for a picture of a whole run
_ADVICE_TO_NARROW = "Narrow it with --from and --to, or --at"


class ExportError(Exception):
    """The export cannot be made as asked. The message names the cause."""


class Every(StrEnum):
    STOP = auto()
    EVENT = auto()
    GENERATION = auto()


@dataclass(frozen=True)
class Selection:
    at: int | None = None
    first: int | None = None
    last: int | None = None
    every: Every | None = None
    view: View | None = None  # in place of each frame's own

    def __post_init__(self) -> None:
        if self.at is not None and (self.first, self.last, self.every) != (None, None, None):
            raise ExportError("--at names one frame, so it goes with none of --from, --to and --every.")
        if self.last is not None and self.first_generation > self.last:
            raise ExportError(f"--from {self.first} lies after --to {self.last}. Swap them.")

    @property
    def first_generation(self) -> int:
        if self.at is not None:
            return self.at
        if self.first is not None:
            return self.first
        return 0


class Chapter(NamedTuple):
    lecture: Lecture
    slides: Sequence[Slide]
    part: str = ""  # the heading that it stands under in a talk


def chapters_of(talk: Talk) -> Work[list[Chapter]]:
    """Return every slide of a talk, in a chapter for each part."""
    chapters = []
    for index, part in enumerate(talk.parts):
        lecture = yield from talk.lecture(index)
        chapters.append(Chapter(lecture, lecture.slides, part.section))
    if sum(len(chapter.slides) for chapter in chapters) > limits.EXPORT_FRAMES:
        raise ExportError(f"this talk has more frames than the limit of {limits.EXPORT_FRAMES:,}. Split it.")
    return chapters


def select(lecture: Lecture, selection: Selection) -> Work[list[Slide]]:
    """Return the slides to export."""
    view = selection.view
    if view is None:
        return (yield from _slides(lecture, selection))
    is_picture = view is not View.GRID and panel_of(view).group is PanelGroup.PICTURES
    names_only_the_view = selection == Selection(view=view)
    if is_picture and names_only_the_view and not lecture.stops:
        end = yield from _last_end(lecture.runs_in(view))
        selection = replace(selection, at=end)
    slides = yield from _slides(lecture, selection)
    slides = [_in_view(slide, view) for slide in slides]
    first_scene = yield from scene_of(lecture, slides[0])
    if first_scene.slide.view is not view:
        raise ExportError(f"--view {view} does not apply to these settings.")
    return slides


def _in_view(slide: Slide, view: View) -> Slide:
    if slide.view is view:
        return slide
    return replace(slide, view=view, reveal=None)


def _last_end(runs: Sequence[Run]) -> Work[int]:
    """Return the generation in which the last of the runs is done."""
    reached_generation = yield from _compute_up_to(runs, _LONGEST_RUN)
    if any(run.end is None for run in runs):
        raise ExportError(
            f"this run has no end in sight after {reached_generation:,} generations. Name a generation with --at."
        )
    return reached_generation


def _slides(lecture: Lecture, selection: Selection) -> Work[list[Slide]]:
    runs = lecture.runs_in(selection.view or lecture.usual_view)
    first = selection.first_generation
    last = selection.last
    usual_every = Every.STOP if lecture.stops else Every.EVENT
    every = selection.every or usual_every
    reached_generation = yield from _compute_up_to(runs, first)
    if reached_generation < first:
        raise ExportError(f"there is no generation {first:,}: the run ends at {reached_generation:,}.")
    if selection.at is not None:
        generations = [first]
    elif every is Every.STOP:
        return _stops(lecture, first, last)
    elif every is Every.EVENT:
        generations = yield from _events(runs, first, last)
    else:
        generations = yield from _generations(runs, first, last)
    _check_count(len(generations))
    scripted_slides = _slides_by_generation(lecture.slides)
    return [scripted_slides.get(generation, Slide(generation, view=lecture.usual_view)) for generation in generations]


def _generations(runs: Sequence[Run], first: int, last: int | None) -> Work[list[int]]:
    """List every generation from `first` to `last` or to the end. Stop once there are too many to export."""
    if last is None:
        last = limits.GENERATIONS
    reached_generation = yield from _compute_up_to(runs, min(first + limits.EXPORT_FRAMES, last))
    return list(range(first, reached_generation + 1))


def _stops(lecture: Lecture, first: int, last: int | None) -> list[Slide]:
    """Return the slides of the script between two generations."""
    slides = [slide for slide in lecture.slides if slide.generation >= first]
    if last is not None:
        slides = [slide for slide in slides if slide.generation <= last]
    if not (lecture.stops and slides):
        raise ExportError("there is no stop of a script to export here. Use --every event or --every generation.")
    _check_count(len(slides))
    return slides


def _slides_by_generation(slides: Sequence[Slide]) -> dict[int, Slide]:
    """Map each generation to its first slide that is not a question.

    A question gets no frame of its own here, so its text is put before that of its answer.
    """
    questions_by_stop = {slide.stop: slide.text for slide in slides if slide.is_question}
    by_generation = {}
    # Go backwards, so that the first slide of a generation overwrites the later ones.
    for slide in reversed(slides):
        if not slide.is_question:
            question = questions_by_stop.get(slide.stop, "")
            by_generation[slide.generation] = replace(slide, text=f"{question} {slide.text}".strip())
    return by_generation


def _compute_up_to(runs: Sequence[Run], generation: int) -> Work[int]:
    """Compute the runs up to `generation`, and return it. If all of them end earlier, return the latest end."""
    for run in runs:
        yield from run.explore(generation)
    return min(generation, max(run.explored for run in runs))


def _events(runs: Sequence[Run], first: int, last: int | None) -> Work[list[int]]:
    generations = set()
    for run in runs:
        run_events = yield from _events_of_run(run, first, last)
        generations.update(run_events)
    return sorted(generations)


def _events_of_run(run: Run, first: int, last: int | None) -> Work[list[int]]:
    """List the generations to export from one run: `first`, each later one with an event, and the run's end.

    A `collateral` event does not count.
    """
    generations = [first]
    while len(generations) <= limits.EXPORT_FRAMES:
        previous_event = generations[-1]
        until = previous_event + _LONGEST_WAIT if last is None else last
        next_event = yield from run.find(ANY_MILESTONE, previous_event, until)
        if next_event is not None:
            generations.append(next_event)
        elif last is None and run.end is None:
            raise ExportError(f"this run has no end in sight after {run.explored:,} generations. {_ADVICE_TO_NARROW}.")
        else:
            break
    if run.end is None or run.end <= generations[-1]:
        return generations
    if last is None or run.end <= last:
        generations.append(run.end)
    return generations


def _check_count(frames: int) -> None:
    if frames > limits.EXPORT_FRAMES:
        raise ExportError(f"that is more frames than the limit of {limits.EXPORT_FRAMES:,}. {_ADVICE_TO_NARROW}.")
