"""Moving through the generations of a run: stepping, jumping and playing."""

from dataclasses import replace
from typing import NamedTuple

from binval_tui.controller import scenes
from binval_tui.controller.dialogs import Prompt
from binval_tui.controller.modes import Gliding, Playing, Stepping
from binval_tui.controller.speed import faster_than, fitting_speed, look_for_the_end, slower_than, speed_name
from binval_tui.controller.state import AppState, Job, RefusalError
from binval_tui.model import limits
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import (
    ANY_MILESTONE,
    FAILURES,
    MACRO_STEP_END,
    Event,
    flags_of,
    why_never,
    why_no_phases,
)
from binval_tui.model.replay.versus import last_disagreement, next_disagreement
from binval_tui.model.work import Work, reported_as
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.reading import spelling
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.views import View

SEARCH_REACH = 2_000_000  # a jump gives up after this many new generations, since some runs never end

_BEATS = (Beat.PARENT, Beat.MUTATION, Beat.RESULT)
_END_NOTICE = "The run ends here. Home goes back to its start."


class Target(NamedTuple):
    """What a jump looks for."""

    name: str
    flags: int  # of the milestones that count
    event: Event | None = None


ANY_EVENT = Target("event", ANY_MILESTONE)
MACRO_STEP = Target("macro step's end", MACRO_STEP_END)
INTERFERENCE = Target("interference", flags_of([Event.INTERFERENCE]), Event.INTERFERENCE)
DESTRUCTION = Target("destruction", flags_of([Event.DESTRUCTION]), Event.DESTRUCTION)
FINISHED_BLOCK = Target("finished block", flags_of([Event.BLOCK]))


def step(state: AppState, by: int) -> AppState:
    return state.start_move(_scene_after_step(state.scene, by))


def _scene_after_step(scene: Scene, by: int) -> Work[Scene]:
    """Compute the scene one generation forward or back or, in slow motion, one beat."""
    generation, beat = scene.slide.time
    if by > 0 and scene.at_end:
        raise RefusalError(_END_NOTICE)
    if scene.is_slow_motion:
        beats_from_start = len(_BEATS) * generation + _BEATS.index(beat)
        generation, beat_index = divmod(beats_from_start + by, len(_BEATS))
        return (yield from scenes.at_generation(scene, generation, _BEATS[beat_index]))
    is_unfinished = by > 0 and beat is not Beat.RESULT  # then the step only completes this generation
    if not is_unfinished:
        generation += by
    return (yield from scenes.at_generation(scene, generation))


def jump(state: AppState, target: Target, by: int) -> AppState:
    return state.start_move(_scene_after_jump(state.scene, target, by), f"Seeking the {target.name}")


def _scene_after_jump(scene: Scene, target: Target, by: int) -> Work[Scene]:
    run = scene.run
    _refuse_if_impossible(target, run.settings)
    if by < 0:
        earlier_generations = run.history.generations_with(target.flags, 0, scene.slide.generation - 1)
        if len(earlier_generations) == 0:
            raise RefusalError(f"There is no earlier {target.name}.")
        return (yield from scenes.at_generation(scene, int(earlier_generations[-1])))
    generation = yield from run.find(target.flags, scene.generation, run.explored + SEARCH_REACH)
    if generation is None and run.end is not None:
        raise RefusalError(f"There is no further {target.name} in this run.")
    if generation is None:
        raise RefusalError(f"No {target.name} up to generation {run.explored:,}. Press again to search on.")
    return (yield from scenes.at_generation(scene, generation))


def _refuse_if_impossible(target: Target, settings: Settings) -> None:
    if target is ANY_EVENT:
        return
    if why := why_no_phases(settings):
        raise RefusalError(why)
    if target.event is None:
        return
    if why := why_never(target.event, settings):
        raise RefusalError(f"No {target.name} can occur: {why}.")


def jump_to_disagreement(state: AppState, by: int) -> AppState:
    """Go to a move that only one of two runs accepts, and show both runs."""
    return state.start_move(_scene_at_disagreement(state.scene, by), "Comparing the runs")


def _scene_at_disagreement(scene: Scene, by: int) -> Work[Scene]:
    first, second = scene.lecture.runs_in(View.VERSUS)
    until = max(scene.generation, min(first.explored, second.explored)) + SEARCH_REACH
    if by > 0:
        generation = yield from next_disagreement(first, second, scene.generation, until)
    else:
        generation = yield from last_disagreement(first, second, scene.slide.generation - 1)
    if generation is None:
        direction = "earlier" if by < 0 else "further"
        has_given_up = by > 0 and first.end is None and second.end is None
        limit_clause = f" up to generation {until:,}" if has_given_up else ""
        raise RefusalError(f"There is no {direction} move{limit_clause} that both runs make and only one accepts.")
    versus_scene = replace(scene, slide=replace(scene.slide, view=View.VERSUS))
    return (yield from scenes.at_generation(versus_scene, generation))


def go_to_end(state: AppState) -> AppState:
    work = scenes.at_generation(state.scene, limits.GENERATIONS)
    return state.start_move(reported_as(None, work), "Running to the end")


def ask_for_generation(state: AppState) -> AppState:
    scene = state.scene
    label = "Generation"
    if not scene.hides_future and scene.end is not None:
        label += f", from 0 to {scene.end:,}"
    return state.with_dialog(Prompt("Go to", label, _read_generation, go_to))


def _read_generation(text: str) -> int:
    generation = spelling.whole(text)
    if not 0 <= generation <= limits.GENERATIONS:
        raise ValueError(f"Give a generation from 0 to {limits.GENERATIONS:,}.")
    return generation


def go_to(state: AppState, generation: int, notice: str = "") -> AppState:
    def on_arrival(state: AppState, scene: Scene) -> AppState:
        if scene.generation != generation:
            return state.with_scene(scene, f"The run ends at generation {scene.generation:,}.")
        return state.with_scene(scene, notice)

    return state.start_move(scenes.at_generation(state.scene, generation), then=on_arrival)


def toggle_slow_motion(state: AppState) -> AppState:
    scene = replace(state.scene, is_slow_motion=not state.scene.is_slow_motion)
    if scene.is_slow_motion:
        work = scenes.with_view(scene, scene.slide.view)
        return state.start_look(work, "Slow motion: the arrows take a generation in three beats.")
    if scene.slide.index is None:  # between stops, only slow motion can stand in the middle of a generation
        work = scenes.at_generation(scene, scene.generation)
    else:
        work = scenes.with_view(scene, scene.slide.view)
    return state.start_look(work, "Slow motion is off.")


def play_or_pause(state: AppState) -> AppState:
    idle_state = replace(state, job=None, notice="")
    if isinstance(state.mode, Playing | Gliding):
        return idle_state.paused()
    if state.scene.at_end:
        return idle_state.with_notice(_END_NOTICE)
    return replace(idle_state, mode=Playing(_speed_of(state)))


def _speed_of(state: AppState) -> float:
    if state.speed is None:
        return fitting_speed(state.scene)
    return state.speed


def change_speed(state: AppState, by: int) -> AppState:
    old_speed = _speed_of(state)
    speed = faster_than(old_speed) if by > 0 else slower_than(old_speed)
    if isinstance(state.mode, Playing):
        return replace(state, speed=speed, mode=Playing(speed), notice="")
    return replace(state, speed=speed, notice=f"Space plays at {speed_name(speed)}.")


def toggle_pausing_at_failures(state: AppState) -> AppState:
    should_pause = not state.pauses_at_failures
    verb = "pauses at" if should_pause else "goes on past"
    return replace(state, pauses_at_failures=should_pause, notice=f"Playing {verb} interference and destruction.")


def play_on(state: AppState, count: int) -> AppState:
    """Play the generations that the clock has made due."""
    if isinstance(state.mode, Gliding):
        work = _scene_after_gliding(state.scene, count, state.mode.goal)
    else:
        work = _scene_after_playing(state.scene, count, pauses_at_failures=state.pauses_at_failures)
    return replace(state, job=Job(work, _on_played, label=None))


def _scene_after_playing(scene: Scene, count: int, *, pauses_at_failures: bool) -> Work[Scene]:
    """Compute the scene `count` generations on, or at an earlier failure. Slow motion takes one beat."""
    if scene.is_slow_motion:
        return (yield from _scene_after_step(scene, by=1))
    yield from look_for_the_end(scene)
    until = scene.generation + count
    if pauses_at_failures:
        failure_generation = yield from scene.run.find(flags_of(FAILURES), scene.generation, until)
        if failure_generation is not None:
            until = failure_generation
    return (yield from scenes.at_generation(scene, until))


def _scene_after_gliding(scene: Scene, count: int, goal: Slide) -> Work[Scene]:
    """Compute the scene `count` generations on, or that of the goal if the glide reaches it."""
    if scene.generation + count >= goal.generation:
        return scene_of(scene.lecture, goal, slow=scene.is_slow_motion)
    if scene.slide.view.has_lines and goal.view is not scene.slide.view:
        # Between stops, a page would fall back on the words of its last line, as if the clicker had gone back.
        slide_between_stops = Slide(scene.generation, view=scene.lecture.usual_view, hidden=scene.slide.hidden)
        scene = replace(scene, slide=slide_between_stops)
    return scenes.at_generation(scene, scene.generation + count)


def _on_played(state: AppState, scene: Scene) -> AppState:
    mode = state.mode
    if isinstance(mode, Gliding) and scene.slide.index == mode.goal.index:
        return replace(state, mode=Stepping()).with_scene(scene)
    if isinstance(mode, Playing) and scene.at_end:
        return replace(state, mode=Stepping()).with_scene(scene)
    if isinstance(mode, Playing) and state.pauses_at_failures and not FAILURES.isdisjoint(scene.events):
        return replace(state, mode=Stepping()).with_scene(scene, "Paused at a failure. Space plays on.")
    return _with_fitting_speed(replace(state, scene=scene)).with_viewport(page=0, skipped_entries=0, clicked_spots=())


def _with_fitting_speed(state: AppState) -> AppState:
    """Let the speed follow what is now known of the run's length."""
    speed = _speed_of(state)
    if isinstance(state.mode, Playing) and state.mode.rate != speed:
        return replace(state, mode=Playing(speed))
    return state
