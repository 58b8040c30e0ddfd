"""From one scene of a lecture to another. Each move gives a new Scene, so a cancelled move changes nothing."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from operator import attrgetter

from binval_tui.model.proof.phases import ANY_MILESTONE, MACRO_STEP_END, Event, flags_of, why_never, why_no_phases
from binval_tui.model.replay.versus import last_disagreement, next_disagreement
from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.views import View

SEARCH_REACH = 2_000_000  # a jump gives up after this many new generations, since some runs never end
AT_THE_END = "The run ends here. Home goes back to its start."

_BEATS = (Beat.PARENT, Beat.MUTATION, Beat.RESULT)
_TIME = attrgetter("time")
_TARGETS = {
    "event": ANY_MILESTONE,
    "macro step's end": MACRO_STEP_END,
    "interference": flags_of([Event.INTERFERENCE]),
    "destruction": flags_of([Event.DESTRUCTION]),
    "finished block": flags_of([Event.BLOCK]),
}


class NowhereError(Exception):
    """There is no such place to go to. The message is for the user."""


def visit(scene: Scene, generation: int, beat: Beat = Beat.RESULT) -> Work[Scene]:
    """The panel stays open, and a stop's narration shows at its generation however we got there."""
    frames = yield from scene.lecture.frames_in(scene.slide.view, generation)
    reached = max(frame.generation for frame in frames)
    slide = Slide(reached, beat if reached == generation > 0 else Beat.RESULT)
    slides = scene.lecture.slides
    stops = slides[bisect_left(slides, slide.time, key=_TIME) : bisect_right(slides, slide.time, key=_TIME)]
    if slide.beat is Beat.RESULT and stops:
        view = scene.slide.view, scene.slide.reveal
        slide = next((stop for stop in stops if (stop.view, stop.reveal) == view and not stop.goal), stops[0])
    return (yield from scene_of(scene.lecture, slide.with_view_of(scene.slide), scene.slow))


def visit_slide(scene: Scene, index: int) -> Work[Scene]:
    return scene_of(scene.lecture, scene.lecture.slides[index], scene.slow)


def with_view(scene: Scene, view: View) -> Work[Scene]:
    """A page that is opened by hand starts at its first line."""
    slide = scene.slide
    if view is not slide.view:
        stop = None if slide.index is None else scene.lecture.slides[slide.index]
        reveal = stop.reveal if stop and stop.view is view else 1 if view.has_lines else None
        slide = replace(slide, view=view, reveal=reveal)
    return scene_of(scene.lecture, slide, scene.slow)


def with_line(scene: Scene, direction: int) -> Work[Scene] | None:
    """One line more or less of a page that was opened by hand, if there is one."""
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and 1 <= steps.shown + direction <= len(steps.lines):
        return scene_of(scene.lecture, replace(scene.slide, reveal=steps.shown + direction), scene.slow)
    return None


def step(scene: Scene, direction: int) -> Work[Scene]:
    """One generation, or in slow motion one beat."""
    generation, beat = scene.slide.time
    if direction > 0 and scene.at_end:
        raise NowhereError(AT_THE_END)
    if scene.slow:
        generation, index = divmod(3 * generation + _BEATS.index(beat) + direction, 3)
        return (yield from visit(scene, generation, _BEATS[index]))
    if direction > 0 and beat is not Beat.RESULT:  # this generation has yet to be finished
        return (yield from visit(scene, generation))
    return (yield from visit(scene, generation + direction))


def jump(scene: Scene, target: str, direction: int) -> Work[Scene]:
    run, flags = scene.run, _TARGETS[target]
    if target != "event" and (why := why_no_phases(run.settings)):
        raise NowhereError(why)
    if target in tuple(Event) and (why := why_never(Event(target), run.settings)):
        raise NowhereError(f"No {target} can occur: {why}.")
    if direction < 0:
        if not len(earlier := run.history.generations_with(flags, 0, scene.slide.generation - 1)):
            raise NowhereError(f"There is no earlier {target}.")
        return (yield from visit(scene, int(earlier[-1])))
    found = yield from run.find(flags, scene.generation, run.explored + SEARCH_REACH)
    if found is None and run.end is not None:
        raise NowhereError(f"There is no further {target} in this run.")
    if found is None:
        raise NowhereError(f"No {target} up to generation {run.explored:,}. Press again to search on.")
    return (yield from visit(scene, found))


def to_disagreement(scene: Scene, direction: int) -> Work[Scene]:
    """It opens the second run, if that is not in view."""
    first, second = scene.lecture.runs_in(View.VERSUS)
    if direction > 0:
        until = max(scene.generation, min(first.explored, second.explored)) + SEARCH_REACH
        found = yield from next_disagreement(first, second, scene.generation, until)
    else:
        found = yield from last_disagreement(first, second, scene.slide.generation - 1)
    if found is None:
        when = "earlier" if direction < 0 else "further"
        reach = f" up to generation {until:,}" if direction > 0 and first.end is None and second.end is None else ""
        raise NowhereError(f"There is no {when} move{reach} that both runs make and only one accepts.")
    return (yield from visit(replace(scene, slide=replace(scene.slide, view=View.VERSUS)), found))


def next_slide(scene: Scene) -> Slide | None:
    slides, here = scene.lecture.slides, scene.slide
    index = bisect_right(slides, here.time, key=_TIME) if here.index is None else here.index + 1
    return slides[index] if index < len(slides) else None


def page_back(scene: Scene) -> Work[Scene]:
    """To the previous stop or, past the script, event."""
    slides, here = scene.lecture.slides, scene.slide
    if here.index is not None:
        return visit_slide(scene, max(0, here.index - 1))
    index = bisect_left(slides, here.time, key=_TIME) - 1
    events = scene.run.history.generations_with(ANY_MILESTONE, slides[index].generation, here.generation - 1)
    return jump(scene, "event", -1) if index == len(slides) - 1 and len(events) else visit_slide(scene, index)
