"""The panels, one in each file. `View` registers them, and each is imported when it is first opened."""

from collections.abc import Callable, Generator
from dataclasses import dataclass, replace
from importlib import import_module

from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.work import Work
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Sections, Text
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import View


@dataclass(frozen=True)
class Panel:
    """`key` opens it. The panels of one key are pages that Tab turns.

    `background` is work that the panel does not wait for: it shows what has been found so far.
    """

    name: str
    key: str
    parts: Callable[[Scene], Sections | Work[Sections]]
    is_offered: Callable[[Scene], bool] = lambda _: True
    shows_strings: bool = False  # of the population, so it needs no block beside it
    background: Callable[[Scene], Work[None] | None] = lambda _: None
    needs_phases: bool = False  # off BinVal it only says so


def panel_of(view: View) -> Panel:
    panel: Panel = import_module(f"{__name__}.{view.name.lower()}").PANEL
    return panel


def pages_of(key: str, scene: Scene) -> list[View]:
    panels = {view: panel_of(view) for view in View if view is not View.GRID}
    return [view for view, panel in panels.items() if panel.key == key and panel.is_offered(scene)]


def scene_of(lecture: Lecture, slide: Slide, slow: bool = False) -> Work[Scene]:
    """A slide past the end gives the last generation.

    Of two runs, the one that is done first rests. So does the population under a challenge's task.
    """
    frames = yield from lecture.frames_in(slide.view, slide.generation)
    if (reached := max(frame.generation for frame in frames)) < slide.generation:
        slide = Slide(reached).with_view_of(slide)
    shown = (frame if frame.generation == reached and not slide.goal else frame.at_rest() for frame in frames)
    first, *others = (Scene(lecture, slide, frame, slow) for frame in shown)
    if slide.view is View.GRID:
        return first
    scene = replace(first, second=others[0] if others else None)
    if not (panel := panel_of(slide.view)).is_offered(scene):
        return (yield from scene_of(lecture, replace(slide, view=[*pages_of(panel.key, scene), View.GRID][0]), slow))
    if panel.needs_phases and (why := why_no_phases(scene.settings)):
        return replace(scene, panel=[[Text(why, Tone.DESTRUCTION)]])
    parts = panel.parts(scene)
    return replace(scene, panel=(yield from parts) if isinstance(parts, Generator) else parts)


def background_of(scene: Scene) -> Work[None] | None:
    """What is left of it."""
    return None if scene.slide.view is View.GRID else panel_of(scene.slide.view).background(scene)


def finished_scene_of(lecture: Lecture, slide: Slide) -> Work[Scene]:
    scene = yield from scene_of(lecture, slide)
    if work := background_of(scene):
        yield from work
        scene = yield from scene_of(lecture, slide)
    return scene
