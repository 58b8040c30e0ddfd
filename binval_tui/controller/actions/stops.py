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
    """Handle a press while nothing plays or computes. Return None if it should just go to the neighbouring stop.

    The press may show one line more or less, restore the script's block length, or leave the lecture at either end.
    """
    scene = state.scene
    if line_work := _with_line(scene, by):
        return state.looking(line_work)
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
    """Return the work that shows one line more or less of a page that the user opened, not the script.

    Return None if no such page is open, or if it has no further line in that direction.
    """
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and 1 <= steps.shown + by <= len(steps.lines):
        return scene_of(scene.lecture, replace(scene.slide, reveal=steps.shown + by), slow=scene.slow)
    return None


def _page_on(state: AppState, scene: Scene, by: int) -> AppState:
    """Show the scene whose block length was just restored, and then carry out the press that asked for that."""
    restored = state.showing(scene)
    # If the block length still differs from the script's, paging again could restore it again without end.
    return restored if scene.lecture.relabelled else page(restored, by)


def next_slide(scene: Scene) -> Slide | None:
    slides = scene.lecture.slides
    index = _index_after(scene)
    return slides[index] if index < len(slides) else None


def _index_after(scene: Scene) -> int:
    """Return the index of the next slide. After the last slide, that is the number of slides."""
    here = scene.slide
    if here.index is None:
        # We are not on a slide of the script. `.stop` is the end of a range of indices, not a stop of the lecture.
        return scenes.slides_at(scene.lecture, here).stop
    return here.index + 1


def _is_at_start(scene: Scene) -> bool:
    """Return whether the lecture has no slide before the present place.

    The generation cannot tell: a talk's part that has `from` may have its first slide in the middle of the run.
    """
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
    event_generations = scene.run.history.generations_with(ANY_MILESTONE, slides[index].generation, here.generation - 1)
    # Past the script's last slide the clicker walks the run's events, so go back through those first.
    if index == len(slides) - 1 and len(event_generations):
        return run.jump(state, run.ANY_EVENT, by=-1)
    return _to_slide(state, index)


def is_over(state: AppState) -> bool:
    """Return whether the clicker has nothing left to show of this lecture.

    After the last slide, a what-if or settings that cut the script leave the run's events to be walked first.
    """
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
        # The scripts differ if the user's settings have cut some of this part's stops or narration.
        return state.scenario.script == part.scenario.script
    # Outside a talk, only an uncut script ends at its last slide. Otherwise the clicker goes on to the run's events.
    has_whole_script = state.scenario.script == state.scenario.document.script
    return bool(lecture.stops) and has_whole_script and scene.slide.index is not None


def blank(state: AppState) -> AppState:
    """Blank the screen. Playing pauses, so that the same picture comes back, and a glide goes on to its stop."""
    if isinstance(state.mode, Gliding):
        state = state.moving(scenes.at_slide(state.scene, state.mode.goal.index or 0))
    elif isinstance(state.mode, Playing):
        state = replace(state, job=None, mode=Stepping())
    return replace(state, mode=Blanked(state.mode))
