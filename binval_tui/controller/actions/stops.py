"""What a clicker does: it walks the stops of a lecture, and blanks the screen."""

from dataclasses import replace
from functools import partial

from binval_tui.controller import scenes
from binval_tui.controller.actions import run, settings, talks, what_if
from binval_tui.controller.challenges import closing_slide
from binval_tui.controller.modes import AtChallenge, Blanked, Gliding, Playing, Stepping
from binval_tui.controller.state import AppState
from binval_tui.model.proof.phases import ANY_MILESTONE
from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.slides import Slide

_GLIDE_SECONDS, _SLOWEST_GLIDE = 2.0, 10.0


def page(state: AppState, by: int) -> AppState:
    """Take the next or previous step of the lecture: a page of the narration, a line of the panel, or a stop."""
    scene, mode = state.scene, state.mode
    if isinstance(mode, Gliding):
        return _to_slide(state, max(0, (mode.goal.index or 0) - (by < 0)))
    if not isinstance(mode, Playing) and 0 <= state.viewport.page + by < state.visible.pages:
        return state.viewing(page=state.viewport.page + by)
    if isinstance(mode, AtChallenge):
        state = what_if.leave(state)
    if scene.slide.is_closing:
        return state if by > 0 else _to_slide(state, len(scene.lecture.slides) - 1)
    if not (state.job or isinstance(mode, Playing)):
        if line := _with_line(scene, by):
            return state.looking(line)
        if scene.is_trying_blocks:
            return state.changing(settings.with_own_blocks(scene), partial(_page_on, by=by))
        if by > 0 and is_over(state) and (gone_on := talks.go_on(state)):
            return gone_on
        if by > 0 and is_over(state) and (closing := closing_slide(scene)):
            return state.moving(scene_of(scene.lecture, closing, slow=scene.slow))
        if by < 0 and _is_at_start(scene) and (gone_back := talks.go_back(state)):
            return gone_back
    return _to_next_stop(state) if by > 0 else _to_previous_stop(state)


def _with_line(scene: Scene, by: int) -> Work[Scene] | None:
    """One line more or less of a page that was opened by hand, if there is one."""
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and 1 <= steps.shown + by <= len(steps.lines):
        return scene_of(scene.lecture, replace(scene.slide, reveal=steps.shown + by), slow=scene.slow)
    return None


def _page_on(state: AppState, scene: Scene, by: int) -> AppState:
    shown = state.showing(scene)
    return shown if scene.lecture.relabelled else page(shown, by)


def next_slide(scene: Scene) -> Slide | None:
    slides, here = scene.lecture.slides, scene.slide
    index = scenes.slides_at(scene.lecture, here).stop if here.index is None else here.index + 1
    return slides[index] if index < len(slides) else None


def _is_at_start(scene: Scene) -> bool:
    """Is there no earlier slide? A part that has `from` also has generations before its first."""
    here = scene.slide
    return (scenes.slides_at(scene.lecture, here).start if here.index is None else here.index) == 0


def _to_slide(state: AppState, index: int) -> AppState:
    return state.bookmarking(state.scene.lecture.slides[index]).moving(scenes.at_slide(state.scene, index))


def _to_next_stop(state: AppState) -> AppState:
    """Go to the next stop or, past the script, to the next event."""
    scene = state.scene
    if (slide := next_slide(scene)) is None:
        return run.jump(state, run.ANY_EVENT, by=1)
    state = state.bookmarking(slide)
    if (distance := slide.generation - scene.generation) > 1:
        return replace(state, job=None, notice="", mode=Gliding(max(_SLOWEST_GLIDE, distance / _GLIDE_SECONDS), slide))
    return state.moving(scene_of(scene.lecture, slide, slow=scene.slow))


def _to_previous_stop(state: AppState) -> AppState:
    scene, slides, here = state.scene, state.scene.lecture.slides, state.scene.slide
    if here.index is not None:
        return _to_slide(state, max(0, here.index - 1))
    index = max(0, scenes.slides_at(scene.lecture, here).start - 1)
    events = scene.run.history.generations_with(ANY_MILESTONE, slides[index].generation, here.generation - 1)
    if index == len(slides) - 1 and len(events):
        return run.jump(state, run.ANY_EVENT, by=-1)
    return _to_slide(state, index)


def is_over(state: AppState) -> bool:
    """Has the clicker nothing left to show of this lecture? After a change to its run, it first walks the events."""
    scene, lecture = state.scene, state.scene.lecture
    if next_slide(scene):
        return False
    if scene.at_end:
        return True
    if state.talk and lecture.place:
        return state.scenario.script == state.talk.parts[lecture.place.part].scenario.script and not lecture.what_ifs
    has_whole_script = state.scenario.script == state.scenario.document.script and not lecture.what_ifs
    return bool(lecture.stops) and has_whole_script and scene.slide.index is not None


def blank(state: AppState) -> AppState:
    """Blank the screen. Playing pauses, so that the same picture comes back, and a glide goes on to its stop."""
    if isinstance(state.mode, Gliding):
        state = state.moving(scenes.at_slide(state.scene, state.mode.goal.index or 0))
    elif isinstance(state.mode, Playing):
        state = replace(state, job=None, mode=Stepping())
    return replace(state, mode=Blanked(state.mode))
