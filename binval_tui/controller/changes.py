"""From one lecture to another, keeping of the user's place what still makes sense."""

from collections.abc import Mapping
from dataclasses import replace

from binval_tui.controller import scenes as navigation
from binval_tui.model.work import Work
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture, open_lecture
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Beat, Slide

_SMALL, _SHORT_RUN = 1024, 4096  # bits, and generations: quick enough to compute before the first frame


def _explored(lecture: Lecture) -> Work[Lecture]:
    if lecture.run.settings.n * lecture.run.settings.mu <= _SMALL:
        for run in lecture.runs_in(lecture.usual_view):
            yield from run.explore(_SHORT_RUN)  # so that the first timeline is the whole one
    return lecture


def opened(scene: Scene, scenario: Scenario) -> Work[Scene]:
    lecture = yield from _explored((yield from open_lecture(scenario)))
    return (yield from scene_of(lecture, lecture.slides[0], scene.slow))


def with_overrides(scenario: Scenario, overrides: Mapping[str, str]) -> Scenario:
    """Rows and moves that do not suit the new settings give way to them."""
    try:
        return scenario.overridden(overrides)
    except ScenarioError:
        return scenario.settings_only().overridden(overrides)


def restarted(scene: Scene, scenario: Scenario) -> Work[Scene]:
    try:
        start = yield from opened(scene, scenario)
    except ScenarioError:
        start = yield from opened(scene, scenario.unscripted())
    return (yield from scene_of(start.lecture, start.slide.with_view_of(scene.slide), scene.slow))


def at_same_place(scene: Scene, lecture: Lecture, place: Slide) -> Work[Scene]:
    """A question that is no longer asked leaves us just before its generation."""
    slides = (yield from _explored(lecture)).slides
    same = [
        slide for slide in slides if (slide.stop, slide.time, slide.asking) == (place.stop, place.time, place.asking)
    ]
    if place.index is not None and same:
        return (yield from scene_of(lecture, same[0].with_view_of(scene.slide), scene.slow))
    if place.index is not None and place.beat is not Beat.RESULT:
        place = Slide(place.generation - 1)
    return (yield from navigation.visit(replace(scene, lecture=lecture), *place.time))


def reloaded(scene: Scene) -> Work[Scene]:
    """At the stop of the same number, with the view that the user chose unless the file has changed it."""
    lecture, here = (yield from open_lecture(scene.lecture.scenario.reloaded())), scene.slide
    if here.index is None:
        return (yield from at_same_place(scene, lecture, here))
    slides = (yield from _explored(lecture)).slides
    slide = min(slides, key=lambda slide: (abs(slide.stop - here.stop), slide.asking != here.asking))
    if slide.view is scene.lecture.slides[here.index].view:
        slide = slide if scene.is_as_scripted else slide.with_view_of(here)
    return (yield from scene_of(lecture, slide, scene.slow))


def is_trying_blocks(scene: Scene) -> bool:
    """Has the user changed the block length at a stop whose words hold for any?"""
    stop = scene.slide.stop
    return scene.lecture.relabelled and stop > 0 and scene.lecture.stops[stop - 1].entry.holds_for_any_blocks


def with_own_blocks(scene: Scene) -> Work[Scene]:
    """The same place, at the block length that the script was written for."""
    scenario = scene.lecture.scenario
    own = scenario.overridden({key: text for key, text in scenario.overrides.items() if key != "block_length"})
    return at_same_place(scene, scene.lecture.labelled_as(own), scene.slide)


def labelling(scene: Scene) -> str:
    lecture = scene.lecture
    notice = f"The same run, in blocks of {lecture.run.settings.block_length}."
    if lecture.relabelled and lecture.stops and not is_trying_blocks(scene):
        notice += f" The narration returns at n′ = {lecture.script.settings.block_length}."
    return notice


def caution(scene: Scene) -> str:
    """What the user should know about a scenario that has just opened."""
    lecture, scenario = scene.lecture, scene.lecture.scenario
    if doubts := [*lecture.script.unmet, *scenario.warnings, *unshowable_formulas(scenario)]:
        more = f" `binval-tui check` lists all {len(doubts)}." if len(doubts) > 1 else ""
        return f"Line {doubts[0].line}: {doubts[0].message}{more}"
    if lecture.relabelled and lecture.stops:
        return labelling(scene)
    if scenario.script != scenario.document.script:
        return "Narration written for other settings is left out."
    return ""
