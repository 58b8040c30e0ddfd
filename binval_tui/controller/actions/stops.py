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
        index = _goal_index(mode)
        if by < 0:
            index = max(0, index - 1)
        return _go_to_slide(state, index)
    is_playing = isinstance(mode, Playing)
    narration_page = state.viewport.page + by
    if not is_playing and 0 <= narration_page < state.visible.pages:
        return state.with_viewport(page=narration_page)
    if isinstance(mode, AtChallenge):
        state = what_if.leave(state)
    if scene.slide.is_closing:
        if by > 0:
            return state
        return _go_to_slide(state, len(scene.lecture.slides) - 1)
    if state.job or is_playing:
        return _go_to_neighbouring_stop(state, by)
    return _page_at_rest(state, by)


def _goal_index(glide: Gliding) -> int:
    assert glide.goal.index is not None, "a glide leads to a slide of the lecture"
    return glide.goal.index


def _page_at_rest(state: AppState, by: int) -> AppState:
    """Handle a press while nothing plays or computes.

    The press may show one line more or less, restore the script's block length, or leave the lecture at either end.
    Otherwise it goes to the neighbouring stop.
    """
    scene = state.scene
    if line_work := _line_work(scene, by):
        return state.start_look(line_work)
    if scene.is_trying_blocks:
        return state.start_change(settings.with_scripted_blocks(scene), partial(_on_blocks_restored, by=by))
    if by > 0 and is_over(state):
        return _go_past_the_end(state)
    if by < 0 and _is_at_start(scene):
        previous_part_state = talks.go_back(state)
        if previous_part_state is not None:
            return previous_part_state
    return _go_to_neighbouring_stop(state, by)


def _go_past_the_end(state: AppState) -> AppState:
    """Go on from a lecture that is over: to a talk's next part, else to the closing page, else to the next event."""
    next_part_state = talks.go_on(state)
    if next_part_state is not None:
        return next_part_state
    scene = state.scene
    if slide := closing_slide(scene):
        return state.start_move(scene_of(scene.lecture, slide, slow=scene.is_slow_motion))
    return _go_to_next_stop(state)


def _go_to_neighbouring_stop(state: AppState, by: int) -> AppState:
    return _go_to_next_stop(state) if by > 0 else _go_to_previous_stop(state)


def _line_work(scene: Scene, by: int) -> Work[Scene] | None:
    """Return the work that shows one line more or less of a page that the user opened, not the script.

    Return None if no such page is open, or if it has no further line in that direction.
    """
    steps = steps_in(scene.panel)
    if steps is None or scene.is_as_scripted:
        return None
    line_count = steps.shown + by
    if not 1 <= line_count <= len(steps.lines):
        return None
    return scene_of(scene.lecture, replace(scene.slide, reveal=line_count), slow=scene.is_slow_motion)


def _on_blocks_restored(state: AppState, scene: Scene, by: int) -> AppState:
    """Show the scene whose block length was just restored, and then carry out the press that asked for that."""
    new_state = state.with_scene(scene)
    # If the block length still differs from the script's, paging again could restore it again without end.
    return new_state if scene.lecture.is_relabelled else page(new_state, by)


def next_slide(scene: Scene) -> Slide | None:
    slides = scene.lecture.slides
    index = _index_after(scene)
    return slides[index] if index < len(slides) else None


def _index_after(scene: Scene) -> int:
    """Return the index of the next slide. After the last slide, that is the number of slides."""
    current_slide = scene.slide
    if current_slide.index is None:
        indices_here = scenes.slides_at(scene.lecture, current_slide)
        return indices_here.start + len(indices_here)
    return current_slide.index + 1


def _is_at_start(scene: Scene) -> bool:
    """Return whether the lecture has no slide before the present place.

    The generation cannot tell: a talk's part that has `from` may have its first slide in the middle of the run.
    """
    current_slide = scene.slide
    if current_slide.index is None:
        return scenes.slides_at(scene.lecture, current_slide).start == 0
    return current_slide.index == 0


def _go_to_slide(state: AppState, index: int) -> AppState:
    slide = state.scene.lecture.slides[index]
    return state.with_bookmark(slide).start_move(scenes.at_slide(state.scene, index))


def _go_to_next_stop(state: AppState) -> AppState:
    """Go to the next stop or, past the script, to the next event."""
    scene = state.scene
    slide = next_slide(scene)
    if slide is None:
        return run.jump(state, run.ANY_EVENT, by=1)
    state = state.with_bookmark(slide)
    distance = slide.generation - scene.generation
    if distance > 1:
        speed = max(_SLOWEST_GLIDE_SPEED, distance / _GLIDE_SECONDS)
        return replace(state, job=None, notice="", mode=Gliding(speed, slide))
    return state.start_move(scene_of(scene.lecture, slide, slow=scene.is_slow_motion))


def _go_to_previous_stop(state: AppState) -> AppState:
    scene = state.scene
    slides = scene.lecture.slides
    current_slide = scene.slide
    if current_slide.index is not None:
        return _go_to_slide(state, max(0, current_slide.index - 1))
    index = max(0, scenes.slides_at(scene.lecture, current_slide).start - 1)
    # Past the script's last slide the clicker walks the run's events, so go back through those first.
    if index == len(slides) - 1:
        history = scene.run.history
        events_since = history.generations_with(ANY_MILESTONE, slides[index].generation, current_slide.generation - 1)
        if len(events_since) > 0:
            return run.jump(state, run.ANY_EVENT, by=-1)
    return _go_to_slide(state, index)


def is_over(state: AppState) -> bool:
    """Return whether the clicker has nothing left to show of this lecture.

    A whole script is over at its last slide. If a what-if or other settings have cut it short, the clicker goes on
    through the run's events, and the lecture is over at the run's end.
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
        # A part counts as whole while its script is the one with which the talk opened it.
        return state.scenario.script == part.scenario.script
    has_whole_script = state.scenario.script == state.scenario.document.script
    return bool(lecture.stops) and has_whole_script and scene.slide.index is not None


def blank(state: AppState) -> AppState:
    """Blank the screen. Playing pauses, so that the same picture comes back, and a glide goes on to its stop."""
    if isinstance(state.mode, Gliding):
        state = state.start_move(scenes.at_slide(state.scene, _goal_index(state.mode)))
    elif isinstance(state.mode, Playing):
        state = replace(state, job=None, mode=Stepping())
    return replace(state, mode=Blanked(state.mode))
