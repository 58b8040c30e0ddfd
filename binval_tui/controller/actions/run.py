"""Moving through the generations of a run: stepping, jumping and playing."""

from dataclasses import replace
from typing import NamedTuple

from binval_tui.controller import scenes
from binval_tui.controller.dialogs import Prompt
from binval_tui.controller.modes import Gliding, Playing, Stepping
from binval_tui.controller.speed import faster_than, fitting_speed, look_for_the_end, slower_than, speed_name
from binval_tui.controller.state import AppState, Job, RefusalError
from binval_tui.model import limits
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
    """One generation further, or in slow motion one beat."""
    generation, beat = scene.slide.time
    if by > 0 and scene.at_end:
        raise RefusalError(_AT_THE_END)
    if scene.slow:
        generation, index = divmod(3 * generation + _BEATS.index(beat) + by, 3)
        return (yield from scenes.at_generation(scene, generation, _BEATS[index]))
    is_unfinished = by > 0 and beat is not Beat.RESULT
    return (yield from scenes.at_generation(scene, generation if is_unfinished else generation + by))


def jump(state: AppState, target: Target, by: int) -> AppState:
    return state.moving(_jumped(state.scene, target, by), f"Seeking the {target.name}")


def _jumped(scene: Scene, target: Target, by: int) -> Work[Scene]:
    run = scene.run
    if target is not ANY_EVENT and (why := why_no_phases(run.settings)):
        raise RefusalError(why)
    if target.event and (why := why_never(target.event, run.settings)):
        raise RefusalError(f"No {target.name} can occur: {why}.")
    if by < 0:
        if not len(earlier := run.history.generations_with(target.flags, 0, scene.slide.generation - 1)):
            raise RefusalError(f"There is no earlier {target.name}.")
        return (yield from scenes.at_generation(scene, int(earlier[-1])))
    found = yield from run.find(target.flags, scene.generation, run.explored + SEARCH_REACH)
    if found is None and run.end is not None:
        raise RefusalError(f"There is no further {target.name} in this run.")
    if found is None:
        raise RefusalError(f"No {target.name} up to generation {run.explored:,}. Press again to search on.")
    return (yield from scenes.at_generation(scene, found))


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
        reach = f" up to generation {until:,}" if by > 0 and first.end is None and second.end is None else ""
        raise RefusalError(f"There is no {when} move{reach} that both runs make and only one accepts.")
    return (yield from scenes.at_generation(replace(scene, slide=replace(scene.slide, view=View.VERSUS)), found))


def go_to_end(state: AppState) -> AppState:
    return state.moving(reported_as(None, scenes.at_generation(state.scene, limits.GENERATIONS)), "Running to the end")


def ask_for_generation(state: AppState) -> AppState:
    end = None if state.scene.hides_future else state.scene.end
    label = "Generation" if end is None else f"Generation, from 0 to {end:,}"
    return state.asking(Prompt("Go to", label, _read_generation, go_to))


def _read_generation(text: str) -> int:
    if not 0 <= (generation := spelling.whole(text)) <= limits.GENERATIONS:
        raise ValueError(f"Give a generation from 0 to {limits.GENERATIONS:,}.")
    return generation


def go_to(state: AppState, generation: int, notice: str = "") -> AppState:
    def arrive(state: AppState, scene: Scene) -> AppState:
        is_short = scene.generation != generation
        return state.showing(scene, f"The run ends at generation {scene.generation:,}." if is_short else notice)

    return state.moving(scenes.at_generation(state.scene, generation), then=arrive)


def toggle_slow_motion(state: AppState) -> AppState:
    scene = replace(state.scene, slow=not state.scene.slow)
    notice = "Slow motion: the arrows take a generation in three beats." if scene.slow else "Slow motion is off."
    stays = scene.slow or scene.slide.index is not None
    work = scenes.with_view(scene, scene.slide.view) if stays else scenes.at_generation(scene, scene.generation)
    return state.looking(work, notice)


def play_or_pause(state: AppState) -> AppState:
    idle = replace(state, job=None, notice="")
    if isinstance(state.mode, Playing | Gliding):
        return idle.paused()
    return idle.telling(_AT_THE_END) if state.scene.at_end else replace(idle, mode=Playing(_speed_of(state)))


def _speed_of(state: AppState) -> float:
    return state.speed or fitting_speed(state.scene)


def change_speed(state: AppState, by: int) -> AppState:
    speed = faster_than(_speed_of(state)) if by > 0 else slower_than(_speed_of(state))
    if isinstance(state.mode, Playing):
        return replace(state, speed=speed, mode=Playing(speed), notice="")
    return replace(state, speed=speed, notice=f"Space plays at {speed_name(speed)}.")


def toggle_pausing_at_failures(state: AppState) -> AppState:
    pauses = not state.pauses_at_failures
    notice = f"Playing {'pauses at' if pauses else 'goes on past'} interference and destruction."
    return replace(state, pauses_at_failures=pauses, notice=notice)


def play_on(state: AppState, count: int) -> AppState:
    """Play the generations that the clock has made due."""
    scene, mode = state.scene, state.mode
    work = (
        _glided(scene, count, mode.goal)
        if isinstance(mode, Gliding)
        else _played(scene, count, pauses_at_failures=state.pauses_at_failures)
    )
    return replace(state, job=Job(work, _show_played, label=""))


def _played(scene: Scene, count: int, *, pauses_at_failures: bool) -> Work[Scene]:
    if scene.slow:
        return (yield from _stepped(scene, 1))
    yield from look_for_the_end(scene)
    here = scene.generation
    failure = (yield from scene.run.find(flags_of(FAILURES), here, here + count)) if pauses_at_failures else None
    return (yield from scenes.at_generation(scene, failure or here + count))


def _glided(scene: Scene, count: int, goal: Slide) -> Work[Scene]:
    if scene.generation + count >= goal.generation:
        return scene_of(scene.lecture, goal, slow=scene.slow)
    if scene.slide.view.has_lines and goal.view is not scene.slide.view:
        # Between stops, a page would fall back on the words of its last line, as if the clicker had gone back.
        scene = replace(scene, slide=Slide(scene.generation, view=scene.lecture.usual_view, hidden=scene.slide.hidden))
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
