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
_NARROW_IT = "Narrow it with --from and --to, or --at"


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
        if self.last is not None and (self.first or 0) > self.last:
            raise ExportError(f"--from {self.first} lies after --to {self.last}. Swap them.")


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
    if is_picture and not lecture.stops and selection == Selection(view=view):
        end = yield from _end(lecture.runs_in(view))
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


def _end(runs: Sequence[Run]) -> Work[int]:
    """Return the generation in which the last of the runs is done."""
    reached = yield from _reach(runs, _LONGEST_RUN)
    if any(run.end is None for run in runs):
        raise ExportError(f"this run has no end in sight after {reached:,} generations. Name a generation with --at.")
    return reached


def _slides(lecture: Lecture, selection: Selection) -> Work[list[Slide]]:
    runs = lecture.runs_in(selection.view or lecture.usual_view)
    first = selection.first or selection.at or 0
    last = selection.last
    usual_every = Every.STOP if lecture.stops else Every.EVENT
    every = selection.every or usual_every
    reached = yield from _reach(runs, first)
    if reached < first:
        raise ExportError(f"there is no generation {first:,}: the run ends at {reached:,}.")
    if selection.at is not None:
        generations = [first]
    elif every is Every.STOP:
        return _stops(lecture, first, last)
    elif every is Every.EVENT:
        generations = yield from _events(runs, first, last)
    else:
        if last is None:
            last = limits.GENERATIONS
        reached = yield from _reach(runs, min(first + limits.EXPORT_FRAMES, last))
        generations = list(range(first, reached + 1))
    _check_count(len(generations))
    told = _told_at_generations(lecture.slides)
    return [told.get(generation) or Slide(generation, view=lecture.usual_view) for generation in generations]


def _stops(lecture: Lecture, first: int, last: int | None) -> list[Slide]:
    """Return the slides of the script between two generations."""
    chosen = [slide for slide in lecture.slides if slide.generation >= first]
    if last is not None:
        chosen = [slide for slide in chosen if slide.generation <= last]
    if not (lecture.stops and chosen):
        raise ExportError("there is no stop of a script to export here. Use --every event or --every generation.")
    _check_count(len(chosen))
    return chosen


def _told_at_generations(slides: Sequence[Slide]) -> dict[int, Slide]:
    """Map each generation to its first slide that is not a question.

    A question gets no frame of its own here, so its text is put before that of its answer.
    """
    asked = {slide.stop: slide.text for slide in slides if slide.asking}
    told = {}
    # Go backwards, so that the first slide of a generation overwrites the later ones.
    for slide in reversed(slides):
        if not slide.asking:
            question = asked.get(slide.stop, "")
            told[slide.generation] = replace(slide, text=f"{question} {slide.text}".strip())
    return told


def _reach(runs: Sequence[Run], generation: int) -> Work[int]:
    """Compute the runs up to `generation`, and return it. If all of them end earlier, return the latest end."""
    for run in runs:
        yield from run.explore(generation)
    return min(generation, max(run.explored for run in runs))


def _events(runs: Sequence[Run], first: int, last: int | None) -> Work[list[int]]:
    generations = set()
    for run in runs:
        own = yield from _own_events(run, first, last)
        generations.update(own)
    return sorted(generations)


def _own_events(run: Run, first: int, last: int | None) -> Work[list[int]]:
    """List the generations to export from one run: `first`, each later one with an event, and the run's end.

    A `collateral` event does not count.
    """
    generations = [first]
    while len(generations) <= limits.EXPORT_FRAMES:
        until = generations[-1] + _LONGEST_WAIT if last is None else last
        found = yield from run.find(ANY_MILESTONE, generations[-1], until)
        if found:
            generations.append(found)
        elif last is None and run.end is None:
            raise ExportError(f"this run has no end in sight after {run.explored:,} generations. {_NARROW_IT}.")
        else:
            break
    if run.end is None or run.end <= generations[-1]:
        return generations
    if last is None or run.end <= last:
        generations.append(run.end)
    return generations


def _check_count(frames: int) -> None:
    if frames > limits.EXPORT_FRAMES:
        raise ExportError(f"that is more frames than the limit of {limits.EXPORT_FRAMES:,}. {_NARROW_IT}.")
