"""Making the scene of a slide, with its panel. Each panel has a file here, and a row in `table`."""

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
    from binval_tui.picture.panels.catalogue import PANELS  # on use, since the first screen is mostly the grid

    return PANELS


def panel_of(view: View) -> "Panel":
    return _panels()[view]


def pages_of(group: PanelGroup, scene: Scene) -> list[View]:
    return [view for view, panel in _panels().items() if panel.group is group and panel.is_offered(scene)]


def scene_of(lecture: Lecture, slide: Slide, *, slow: bool = False) -> Work[Scene]:
    """Make the scene of a slide. A slide past the run's end gives its last generation."""
    scene = yield from _scene_of(lecture, slide, slow=slow, hidden=frozenset())
    if hidden := lecture.hidden_at(scene.slide):
        return replace(scene, presented=(yield from _scene_of(lecture, scene.slide, slow=slow, hidden=hidden)))
    return scene


def _scene_of(lecture: Lecture, slide: Slide, *, slow: bool, hidden: frozenset[Hideable]) -> Work[Scene]:
    """Make the scene of a slide, without what is hidden.

    Of two runs, the one that is done first rests. So does the population under a challenge's task.
    """
    frames, runs = (yield from lecture.frames_in(slide.view, slide.generation)), lecture.runs_in(slide.view)
    if (reached := max(frame.generation for frame in frames)) < slide.generation:
        slide = Slide(reached).on_detour_from(slide)
    explored = max(run.explored for run in runs)
    end = explored if all(run.end is not None for run in runs) else None
    shown = (frame if frame.generation == reached and not slide.goal else frame.at_rest() for frame in frames)
    first, *others = (Scene(lecture, slide, frame, slow, hidden, explored=explored, end=end) for frame in shown)
    if slide.view is View.GRID:
        return first
    scene, panel = replace(first, second=others[0] if others else None), panel_of(slide.view)
    if not panel.is_offered(scene):
        instead = replace(slide, view=[*pages_of(panel.group, scene), View.GRID][0])
        return (yield from _scene_of(lecture, instead, slow=slow, hidden=hidden))
    if panel.needs_phases and (why := why_no_phases(scene.settings)):
        return replace(scene, panel=[[Text(why, Tone.DESTRUCTION)]])
    parts = panel.parts(scene)
    sections = (yield from parts) if isinstance(parts, Generator) else parts
    assert slide.view.has_lines == bool(steps_in(sections)), f"has_lines is wrong for the view {slide.view}"
    return replace(scene, panel=sections)


def pending_work(scene: Scene) -> Work[None] | None:
    """The open panel's unfinished background work, or None."""
    return None if scene.slide.view is View.GRID else panel_of(scene.slide.view).background(scene)


def finished_scene_of(lecture: Lecture, slide: Slide) -> Work[Scene]:
    """Make the scene of a slide for an export, with all its background work done."""
    scene = yield from scene_of(lecture, slide)
    while work := pending_work(scene):
        yield from work
        scene = yield from scene_of(lecture, slide)
    return scene.for_the_room
