"""From one lecture to another, keeping of the viewer's place what still makes sense."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from binval_tui.controller.navigation import Moment, Place
from binval_tui.model.work import Work
from binval_tui.picture.scene import Beat, Slide
from binval_tui.scenario.lecture import Lecture, open_lecture
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario

_SMALL, _SHORT_RUN = 1024, 4096  # bits, and generations: quick enough to compute before the first frame


def _entered(moment: Moment, lecture: Lecture) -> Work[Moment]:
    if lecture.run.settings.n * lecture.run.settings.mu <= _SMALL:
        yield from lecture.run.explore(_SHORT_RUN)  # so that the first timeline is the whole one
    return moment.in_lecture(lecture)


def opened(moment: Moment, scenario: Scenario) -> Work[Moment]:
    moved = yield from _entered(moment, (yield from open_lecture(scenario)))
    return (yield from moved.visit_slide(0))


def with_overrides(scenario: Scenario, overrides: Mapping[str, str]) -> Scenario:
    """Rows and moves that do not suit the new settings give way to them."""
    try:
        return scenario.overridden(overrides)
    except ScenarioError:
        return scenario.untied().overridden(overrides)


def restarted(moment: Moment, scenario: Scenario) -> Work[Moment]:
    try:
        start = yield from opened(moment, scenario)
    except ScenarioError:
        start = yield from opened(moment, scenario.unscripted())
    return (yield from start.with_view(moment.view))


def at_same_place(moment: Moment, lecture: Lecture, place: Place) -> Work[Moment]:
    """A question that is no longer asked leaves us just before its generation."""
    moved = yield from _entered(moment, lecture)
    if place.slide is not None and not _is_at(moved.slides, place.slide, place):
        place = Place(place.generation if place.beat is Beat.RESULT else place.generation - 1)
    return (yield from moved.visit(place))


def _is_at(slides: tuple[Slide, ...], index: int, place: Place) -> bool:
    return index < len(slides) and (slides[index].generation, slides[index].beat) == (place.generation, place.beat)


def relabelled(moment: Moment, scenario: Scenario) -> Work[Moment]:
    return at_same_place(moment, moment.lecture.labelled_as(scenario), moment.place)


def reloaded(moment: Moment) -> Work[Moment]:
    moved = yield from _entered(moment, (yield from open_lecture(moment.lecture.scenario.reloaded())))
    if moment.slide is None:
        return (yield from moved.visit(moment.place))
    was = moment.slides[moment.slide]
    distances = [(abs(slide.stop - was.stop), slide.asking != was.asking) for slide in moved.slides]
    index = distances.index(min(distances))
    view = moment.view if moved.slides[index].view is was.view else moved.slides[index].view
    slide = moved.slides[index]
    return (yield from replace(moved, view=view).visit(Place(slide.generation, slide.beat, index)))


def labelling(lecture: Lecture) -> str:
    notice = f"The same run, in blocks of {lecture.run.settings.block_length}."
    if lecture.relabelled and lecture.stops:
        notice += f" The narration returns at n′ = {lecture.script.settings.block_length}."
    return notice


def caution(lecture: Lecture) -> str:
    """What the viewer should know about a scenario that has just opened."""
    scenario = lecture.scenario
    if doubts := [*lecture.script.unmet, *scenario.warnings]:
        more = f" `binval-tui check` lists all {len(doubts)}." if len(doubts) > 1 else ""
        return f"Line {doubts[0].line}: {doubts[0].message}{more}"
    if lecture.relabelled and lecture.stops:
        return labelling(lecture)
    if scenario.script != scenario.document.script:
        return "Narration written for other settings is left out."
    return ""


def suggested_name(lecture: Lecture, ending: str) -> Path:
    source = lecture.scenario.source
    return source.path.with_name(source.path.stem + ending) if source.path else Path((source.preset or "run") + ending)
