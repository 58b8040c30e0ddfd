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
_AT_THE_END = "The run ends here. Home goes back to its start."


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
    return state.moving(_stepped(state.scene, by))


def _stepped(scene: Scene, by: int) -> Work[Scene]:
    """Compute the scene one generation forward or back or, in slow motion, one beat."""
    generation, beat = scene.slide.time
    if by > 0 and scene.at_end:
        raise RefusalError(_AT_THE_END)
    if scene.slow:
        beats = len(_BEATS) * generation + _BEATS.index(beat)
        generation, index = divmod(beats + by, len(_BEATS))
        return (yield from scenes.at_generation(scene, generation, _BEATS[index]))
    is_unfinished = by > 0 and beat is not Beat.RESULT  # then the step only completes this generation
    if not is_unfinished:
        generation += by
    return (yield from scenes.at_generation(scene, generation))


def jump(state: AppState, target: Target, by: int) -> AppState:
    return state.moving(_jumped(state.scene, target, by), f"Seeking the {target.name}")


def _jumped(scene: Scene, target: Target, by: int) -> Work[Scene]:
    run = scene.run
    _refuse_if_impossible(target, run.settings)
    if by < 0:
        earlier = run.history.generations_with(target.flags, 0, scene.slide.generation - 1)
        if len(earlier) == 0:
            raise RefusalError(f"There is no earlier {target.name}.")
        return (yield from scenes.at_generation(scene, int(earlier[-1])))
    found = yield from run.find(target.flags, scene.generation, run.explored + SEARCH_REACH)
    if found is None and run.end is not None:
        raise RefusalError(f"There is no further {target.name} in this run.")
    if found is None:
        raise RefusalError(f"No {target.name} up to generation {run.explored:,}. Press again to search on.")
    return (yield from scenes.at_generation(scene, found))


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
    return state.moving(_at_disagreement(state.scene, by), "Comparing the runs")


def _at_disagreement(scene: Scene, by: int) -> Work[Scene]:
    first, second = scene.lecture.runs_in(View.VERSUS)
    until = max(scene.generation, min(first.explored, second.explored)) + SEARCH_REACH
    if by > 0:
        found = yield from next_disagreement(first, second, scene.generation, until)
    else:
        found = yield from last_disagreement(first, second, scene.slide.generation - 1)
    if found is None:
        when = "earlier" if by < 0 else "further"
        has_given_up = by > 0 and first.end is None and second.end is None
        reach = f" up to generation {until:,}" if has_given_up else ""
        raise RefusalError(f"There is no {when} move{reach} that both runs make and only one accepts.")
    side_by_side = replace(scene, slide=replace(scene.slide, view=View.VERSUS))
    return (yield from scenes.at_generation(side_by_side, found))


def go_to_end(state: AppState) -> AppState:
    work = scenes.at_generation(state.scene, limits.GENERATIONS)
    return state.moving(reported_as(None, work), "Running to the end")


def ask_for_generation(state: AppState) -> AppState:
    scene = state.scene
    label = "Generation"
    if not scene.hides_future and scene.end is not None:
        label += f", from 0 to {scene.end:,}"
    return state.asking(Prompt("Go to", label, _read_generation, go_to))


def _read_generation(text: str) -> int:
    generation = spelling.whole(text)
    if not 0 <= generation <= limits.GENERATIONS:
        raise ValueError(f"Give a generation from 0 to {limits.GENERATIONS:,}.")
    return generation


def go_to(state: AppState, generation: int, notice: str = "") -> AppState:
    def arrive(state: AppState, scene: Scene) -> AppState:
        if scene.generation != generation:
            return state.showing(scene, f"The run ends at generation {scene.generation:,}.")
        return state.showing(scene, notice)

    return state.moving(scenes.at_generation(state.scene, generation), then=arrive)


def toggle_slow_motion(state: AppState) -> AppState:
    scene = replace(state.scene, slow=not state.scene.slow)
    if scene.slow or scene.slide.index is not None:
        work = scenes.with_view(scene, scene.slide.view)
    else:
        work = scenes.at_generation(scene, scene.generation)
    if scene.slow:
        return state.looking(work, "Slow motion: the arrows take a generation in three beats.")
    return state.looking(work, "Slow motion is off.")


def play_or_pause(state: AppState) -> AppState:
    idle = replace(state, job=None, notice="")
    if isinstance(state.mode, Playing | Gliding):
        return idle.paused()
    if state.scene.at_end:
        return idle.telling(_AT_THE_END)
    return replace(idle, mode=Playing(_speed_of(state)))


def _speed_of(state: AppState) -> float:
    return state.speed or fitting_speed(state.scene)


def change_speed(state: AppState, by: int) -> AppState:
    present = _speed_of(state)
    speed = faster_than(present) if by > 0 else slower_than(present)
    if isinstance(state.mode, Playing):
        return replace(state, speed=speed, mode=Playing(speed), notice="")
    return replace(state, speed=speed, notice=f"Space plays at {speed_name(speed)}.")


def toggle_pausing_at_failures(state: AppState) -> AppState:
    pauses = not state.pauses_at_failures
    verb = "pauses at" if pauses else "goes on past"
    return replace(state, pauses_at_failures=pauses, notice=f"Playing {verb} interference and destruction.")


def play_on(state: AppState, count: int) -> AppState:
    """Play the generations that the clock has made due."""
    if isinstance(state.mode, Gliding):
        work = _glided(state.scene, count, state.mode.goal)
    else:
        work = _played(state.scene, count, pauses_at_failures=state.pauses_at_failures)
    return replace(state, job=Job(work, _show_played, label=""))


def _played(scene: Scene, count: int, *, pauses_at_failures: bool) -> Work[Scene]:
    if scene.slow:
        return (yield from _stepped(scene, 1))
    yield from look_for_the_end(scene)
    until = scene.generation + count
    failure = None
    if pauses_at_failures:
        failure = yield from scene.run.find(flags_of(FAILURES), scene.generation, until)
    return (yield from scenes.at_generation(scene, failure or until))


def _glided(scene: Scene, count: int, goal: Slide) -> Work[Scene]:
    if scene.generation + count >= goal.generation:
        return scene_of(scene.lecture, goal, slow=scene.slow)
    if scene.slide.view.has_lines and goal.view is not scene.slide.view:
        # Between stops, a page would fall back on the words of its last line, as if the clicker had gone back.
        between = Slide(scene.generation, view=scene.lecture.usual_view, hidden=scene.slide.hidden)
        scene = replace(scene, slide=between)
    return scenes.at_generation(scene, scene.generation + count)


def _show_played(state: AppState, scene: Scene) -> AppState:
    mode = state.mode
    if isinstance(mode, Gliding) and scene.slide.index == mode.goal.index:
        return replace(state, mode=Stepping()).showing(scene)
    if isinstance(mode, Playing) and scene.at_end:
        return replace(state, mode=Stepping()).showing(scene)
    if isinstance(mode, Playing) and state.pauses_at_failures and not FAILURES.isdisjoint(scene.events):
        return replace(state, mode=Stepping()).showing(scene, "Paused at a failure. Space plays on.")
    return _at_fitting_speed(replace(state, scene=scene)).viewing(page=0, skipped=0, clicked=())


def _at_fitting_speed(state: AppState) -> AppState:
    """Let the speed follow what is now known of the run's length."""
    speed = _speed_of(state)
    if isinstance(state.mode, Playing) and state.mode.rate != speed:
        return replace(state, mode=Playing(speed))
    return state
