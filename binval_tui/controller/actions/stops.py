"""What a clicker does: it walks the stops of a lecture, and blanks the screen."""

from dataclasses import replace
from functools import partial

from binval_tui.controller import scenes
from binval_tui.controller.actions import files, run, settings, what_if
from binval_tui.controller.modes import AtChallenge, Blanked, Gliding, Playing, Stepping
from binval_tui.controller.state import AppState
from binval_tui.model.proof.phases import ANY_MILESTONE
from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.presets import next_preset
from binval_tui.scenario.scenario import load_preset
from binval_tui.scenario.slides import Slide

_GLIDE_SECONDS, _SLOWEST_GLIDE = 2.0, 10.0


def page(state: AppState, by: int) -> AppState:
    """Take the next or previous step of the lecture: a page of the narration, a line of the panel, or a stop."""
    scene, mode = state.scene, state.mode
    if isinstance(mode, Gliding):
        return state.moving(scenes.at_slide(scene, (mode.goal.index or 0) - (by < 0)))
    if not isinstance(mode, Playing) and 0 <= state.viewport.page + by < state.visible.pages:
        return state.viewing(page=state.viewport.page + by)
    if isinstance(mode, AtChallenge):
        state = what_if.leave(state)
    if not (state.job or isinstance(mode, Playing)):
        if line := _with_line(scene, by):
            return state.looking(line)
        if scene.is_trying_blocks:
            return state.changing(settings.with_own_blocks(scene), partial(_page_on, by=by))
        if by > 0 and (preset := preset_after(state)):
            return _go_on_to(state, preset)
        if by < 0 and scene.slide.index == 0 and state.earlier_presets:
            return _go_back_a_preset(state)
    return _to_next_stop(state) if by > 0 else _to_previous_stop(state)


def _with_line(scene: Scene, by: int) -> Work[Scene] | None:
    """One line more or less of a page that was opened by hand, if there is one."""
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and 1 <= steps.shown + by <= len(steps.lines):
        return scene_of(scene.lecture, replace(scene.slide, reveal=steps.shown + by), scene.slow)
    return None


def _page_on(state: AppState, scene: Scene, by: int) -> AppState:
    shown = state.showing(scene)
    return shown if scene.lecture.relabelled else page(shown, by)


def _next_slide(scene: Scene) -> Slide | None:
    slides, here = scene.lecture.slides, scene.slide
    index = scenes.slides_at(scene.lecture, here).stop if here.index is None else here.index + 1
    return slides[index] if index < len(slides) else None


def _to_next_stop(state: AppState) -> AppState:
    """Go to the next stop or, past the script, to the next event."""
    scene = state.scene
    if (slide := _next_slide(scene)) is None:
        return run.jump(state, run.ANY_EVENT, by=1)
    if (distance := slide.generation - scene.generation) > 1:
        return replace(state, job=None, notice="", mode=Gliding(max(_SLOWEST_GLIDE, distance / _GLIDE_SECONDS), slide))
    return state.moving(scene_of(scene.lecture, slide, scene.slow))


def _to_previous_stop(state: AppState) -> AppState:
    scene, slides, here = state.scene, state.scene.lecture.slides, state.scene.slide
    if here.index is not None:
        return state.moving(scenes.at_slide(scene, max(0, here.index - 1)))
    index = scenes.slides_at(scene.lecture, here).start - 1
    events = scene.run.history.generations_with(ANY_MILESTONE, slides[index].generation, here.generation - 1)
    if index == len(slides) - 1 and len(events):
        return run.jump(state, run.ANY_EVENT, by=-1)
    return state.moving(scenes.at_slide(scene, index))


def preset_after(state: AppState) -> str | None:
    """The next preset of the course, once this one's script or its run is over."""
    scene, lecture, scenario = state.scene, state.scene.lecture, state.scenario
    has_whole_script = scenario.script == scenario.document.script and not lecture.what_ifs
    at_last_stop = lecture.stops and has_whole_script and scene.slide.index == len(lecture.slides) - 1
    is_over = at_last_stop or (scene.at_end and _next_slide(scene) is None)
    return next_preset(scenario.source.preset) if is_over else None


def _go_on_to(state: AppState, preset: str) -> AppState:
    earlier = () if state.scene.lecture.what_ifs else (*state.earlier_presets, state.scene)
    return state.unless_unsaved("Go on", partial(files.open_scenario, scenario=load_preset(preset), earlier=earlier))


def _go_back_a_preset(state: AppState) -> AppState:
    earlier, previous = state.earlier_presets[:-1], state.earlier_presets[-1]
    return state.unless_unsaved("Go back", partial(files.adopt, scene=previous, earlier=earlier))


def blank(state: AppState) -> AppState:
    """Blank the screen. Playing pauses, so that the same picture comes back, and a glide goes on to its stop."""
    if isinstance(state.mode, Gliding):
        state = state.moving(scenes.at_slide(state.scene, state.mode.goal.index or 0))
    elif isinstance(state.mode, Playing):
        state = replace(state, job=None, mode=Stepping())
    return replace(state, mode=Blanked(state.mode))
