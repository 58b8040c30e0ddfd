"""Making the scene of a slide, with its panel. Each panel has a file here, and a row in `catalogue`."""

from collections.abc import Generator
from dataclasses import replace
from typing import TYPE_CHECKING

from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Text, steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import Hideable, PanelGroup, View

if TYPE_CHECKING:
    from binval_tui.picture.panels.catalogue import Panel


def _panels() -> "dict[View, Panel]":
    from binval_tui.picture.panels.catalogue import PANELS  # imported late, since the grid needs no panel

    return PANELS


def panel_of(view: View) -> "Panel":
    return _panels()[view]


def pages_of(group: PanelGroup, scene: Scene) -> list[View]:
    """Return the views of a group that this scene offers, in the order of their tabs."""
    return [view for view, panel in _panels().items() if panel.group is group and panel.is_offered(scene)]


def scene_of(lecture: Lecture, slide: Slide, *, slow: bool = False) -> Work[Scene]:
    """Make the scene of a slide. A slide past the run's end gives its last generation."""
    scene = yield from _scene_of(lecture, slide, slow=slow, hidden=frozenset())
    hidden = lecture.hidden_at(scene.slide)
    if hidden:
        presented = yield from _scene_of(lecture, scene.slide, slow=slow, hidden=hidden)
        return replace(scene, presented=presented)
    return scene


def _scene_of(lecture: Lecture, slide: Slide, *, slow: bool, hidden: frozenset[Hideable]) -> Work[Scene]:
    """Make the scene of a slide, without what is hidden.

    A frame is shown at rest, without its move, if its run ended before the other one or the slide sets a goal.
    """
    frames = yield from lecture.frames_in(slide.view, slide.generation)
    runs = lecture.runs_in(slide.view)
    last_generation = max(frame.generation for frame in frames)
    if last_generation < slide.generation:
        slide = Slide(last_generation).on_detour_from(slide)
    explored = max(run.explored for run in runs)
    are_all_done = all(run.end is not None for run in runs)
    end = explored if are_all_done else None
    scenes = []
    for frame in frames:
        is_at_rest = frame.generation < last_generation or slide.goal
        shown_frame = frame.at_rest() if is_at_rest else frame
        scenes.append(Scene(lecture, slide, shown_frame, slow, hidden, explored=explored, end=end))
    scene = scenes[0]
    if slide.view is View.GRID:
        return scene
    if len(scenes) > 1:
        scene = replace(scene, second=scenes[1])
    panel = panel_of(slide.view)
    if not panel.is_offered(scene):
        offered_views = [*pages_of(panel.group, scene), View.GRID]
        fallback_slide = replace(slide, view=offered_views[0])
        return (yield from _scene_of(lecture, fallback_slide, slow=slow, hidden=hidden))
    reason = why_no_phases(scene.settings)
    if panel.needs_phases and reason:
        return replace(scene, panel=[[Text(reason, Tone.DESTRUCTION)]])
    sections_or_work = panel.parts(scene)
    if isinstance(sections_or_work, Generator):
        sections = yield from sections_or_work
    else:
        sections = sections_or_work
    assert slide.view.has_lines == bool(steps_in(sections)), f"has_lines is wrong for the view {slide.view}"
    return replace(scene, panel=sections)


def pending_work(scene: Scene) -> Work[None] | None:
    """Return the open panel's unfinished background work, or None."""
    if scene.slide.view is View.GRID:
        return None
    return panel_of(scene.slide.view).background(scene)


def finished_scene_of(lecture: Lecture, slide: Slide) -> Work[Scene]:
    """Make the scene of a slide for an export, with all its background work done."""
    scene = yield from scene_of(lecture, slide)
    while work := pending_work(scene):
        yield from work
        scene = yield from scene_of(lecture, slide)
    return scene.for_the_room
