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

_GLIDE_SECONDS = 2.0
_SLOWEST_GLIDE_SPEED = 10.0  # generations a second


def page(state: AppState, by: int) -> AppState:
    """Take the next or previous step of the lecture: a page of the narration, a line of the panel, or a stop."""
    scene = state.scene
    mode = state.mode
    if isinstance(mode, Gliding):
        index = mode.goal.index or 0
        if by < 0:
            index = max(0, index - 1)
        return _to_slide(state, index)
    is_playing = isinstance(mode, Playing)
    narration_page = state.viewport.page + by
    if not is_playing and 0 <= narration_page < state.visible.pages:
        return state.viewing(page=narration_page)
    if isinstance(mode, AtChallenge):
        state = what_if.leave(state)
    if scene.slide.is_closing:
        if by > 0:
            return state
        return _to_slide(state, len(scene.lecture.slides) - 1)
    if state.job or is_playing:
        return _to_neighbouring_stop(state, by)
    return _page_at_rest(state, by) or _to_neighbouring_stop(state, by)


def _page_at_rest(state: AppState, by: int) -> AppState | None:
    """Take a step that comes before any other stop, or that leads out of the lecture. None if there is none."""
    scene = state.scene
    if line := _with_line(scene, by):
        return state.looking(line)
    if scene.is_trying_blocks:
        return state.changing(settings.with_own_blocks(scene), partial(_page_on, by=by))
    if by > 0 and is_over(state):
        return talks.go_on(state) or _to_closing_page(state)
    if by < 0 and _is_at_start(scene):
        return talks.go_back(state)
    return None


def _to_closing_page(state: AppState) -> AppState | None:
    scene = state.scene
    if closing := closing_slide(scene):
        return state.moving(scene_of(scene.lecture, closing, slow=scene.slow))
    return None


def _to_neighbouring_stop(state: AppState, by: int) -> AppState:
    return _to_next_stop(state) if by > 0 else _to_previous_stop(state)


def _with_line(scene: Scene, by: int) -> Work[Scene] | None:
    """Show one line more or less of a page that was opened by hand, if there is one."""
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and 1 <= steps.shown + by <= len(steps.lines):
        return scene_of(scene.lecture, replace(scene.slide, reveal=steps.shown + by), slow=scene.slow)
    return None


def _page_on(state: AppState, scene: Scene, by: int) -> AppState:
    shown = state.showing(scene)
    return shown if scene.lecture.relabelled else page(shown, by)


def next_slide(scene: Scene) -> Slide | None:
    slides = scene.lecture.slides
    index = _index_after(scene)
    return slides[index] if index < len(slides) else None


def _index_after(scene: Scene) -> int:
    here = scene.slide
    if here.index is None:
        return scenes.slides_at(scene.lecture, here).stop
    return here.index + 1


def _is_at_start(scene: Scene) -> bool:
    """Is there no earlier slide? A part that has `from` also has generations before its first."""
    here = scene.slide
    if here.index is None:
        return scenes.slides_at(scene.lecture, here).start == 0
    return here.index == 0


def _to_slide(state: AppState, index: int) -> AppState:
    return state.bookmarking(state.scene.lecture.slides[index]).moving(scenes.at_slide(state.scene, index))


def _to_next_stop(state: AppState) -> AppState:
    """Go to the next stop or, past the script, to the next event."""
    scene = state.scene
    slide = next_slide(scene)
    if slide is None:
        return run.jump(state, run.ANY_EVENT, by=1)
    state = state.bookmarking(slide)
    distance = slide.generation - scene.generation
    if distance > 1:
        speed = max(_SLOWEST_GLIDE_SPEED, distance / _GLIDE_SECONDS)
        return replace(state, job=None, notice="", mode=Gliding(speed, slide))
    return state.moving(scene_of(scene.lecture, slide, slow=scene.slow))


def _to_previous_stop(state: AppState) -> AppState:
    scene = state.scene
    slides = scene.lecture.slides
    here = scene.slide
    if here.index is not None:
        return _to_slide(state, max(0, here.index - 1))
    index = max(0, scenes.slides_at(scene.lecture, here).start - 1)
    events = scene.run.history.generations_with(ANY_MILESTONE, slides[index].generation, here.generation - 1)
    if index == len(slides) - 1 and len(events):
        return run.jump(state, run.ANY_EVENT, by=-1)
    return _to_slide(state, index)


def is_over(state: AppState) -> bool:
    """Has the clicker nothing left to show of this lecture? After a change to its run, it first walks the events."""
    scene = state.scene
    lecture = scene.lecture
    if next_slide(scene):
        return False
    if scene.at_end:
        return True
    if lecture.what_ifs:
        return False
    if state.talk and lecture.place:
        part = state.talk.parts[lecture.place.part]
        return state.scenario.script == part.scenario.script
    has_whole_script = state.scenario.script == state.scenario.document.script
    return bool(lecture.stops) and has_whole_script and scene.slide.index is not None


def blank(state: AppState) -> AppState:
    """Blank the screen. Playing pauses, so that the same picture comes back, and a glide goes on to its stop."""
    if isinstance(state.mode, Gliding):
        state = state.moving(scenes.at_slide(state.scene, state.mode.goal.index or 0))
    elif isinstance(state.mode, Playing):
        state = replace(state, job=None, mode=Stepping())
    return replace(state, mode=Blanked(state.mode))
