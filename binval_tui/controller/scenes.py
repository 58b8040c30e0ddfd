"""Finding the scene to show next. Each function leaves the present one as it is, so its work can be cancelled."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from operator import attrgetter

from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture, Place, open_lecture
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View

# A run within both limits is quick enough to compute before the first frame.
_SMALL_POPULATION_BITS = 1024
_SHORT_RUN_GENERATIONS = 4096


def slides_at(lecture: Lecture, slide: Slide) -> range:
    """Return the indices of the lecture's slides that have the same generation and beat as `slide`.

    If no slide has, the range is empty, and starts at the index of the next slide.
    """
    time_of = attrgetter("time")
    start = bisect_left(lecture.slides, slide.time, key=time_of)
    stop = bisect_right(lecture.slides, slide.time, key=time_of)
    return range(start, stop)


def at_generation(scene: Scene, generation: int, beat: Beat = Beat.RESULT) -> Work[Scene]:
    """Go to a generation, and keep the panel open. If a stop lies at that generation, show its narration."""
    if scene.slide.is_closing:  # that page belongs to no other generation
        scene = replace(scene, slide=Slide(scene.generation, view=scene.lecture.usual_view))
    frames = yield from scene.lecture.frames_in(scene.slide.view, generation)
    reached_generation = max(frame.generation for frame in frames)
    has_move = generation > 0 and reached_generation == generation
    slide = Slide(reached_generation, beat if has_move else Beat.RESULT)
    stops = [scene.lecture.slides[index] for index in slides_at(scene.lecture, slide)]
    if slide.beat is Beat.RESULT and stops:
        slide = _most_similar(stops, scene.slide)
    return (yield from scene_of(scene.lecture, slide.on_detour_from(scene.slide), slow=scene.is_slow_motion))


def _most_similar(stops: list[Slide], current_slide: Slide) -> Slide:
    """Return the first stop that looks like the current slide and is no challenge, or else the first of all."""
    for stop in stops:
        looks_the_same = stop.view == current_slide.view and stop.reveal == current_slide.reveal
        if looks_the_same and not stop.goal:
            return stop
    return stops[0]


def at_slide(scene: Scene, index: int) -> Work[Scene]:
    return scene_of(scene.lecture, scene.lecture.slides[index], slow=scene.is_slow_motion)


def with_view(scene: Scene, view: View) -> Work[Scene]:
    """Show the same place in another view. A page that is opened by hand starts at its first line."""
    slide = scene.slide
    if view is not slide.view:
        slide = replace(slide, view=view, reveal=_lines_on_opening(scene, view))
    return scene_of(scene.lecture, slide, slow=scene.is_slow_motion)


def _lines_on_opening(scene: Scene, view: View) -> int | None:
    """Return how many lines a view reveals as it opens: as many as the stop does, if the view is the stop's own."""
    if scene.slide.index is not None:
        stop = scene.lecture.slides[scene.slide.index]
        if stop.view is view:
            return stop.reveal
    return 1 if view.has_lines else None


def at_start_of(scene: Scene, scenario: Scenario, place: Place | None = None) -> Work[Scene]:
    """Run another scenario's script, and show its first slide."""
    lecture = yield from open_lecture(scenario, place)
    yield from _explore_if_small(lecture)
    return (yield from scene_of(lecture, lecture.slides[0], slow=scene.is_slow_motion))


def in_talk(scene: Scene, talk: Talk, number: int, *, at_its_end: bool = False) -> Work[Scene]:
    """Show a stop of a talk. A user's talk must run as a whole before any of it is shown."""
    if not talk.source.preset:
        yield from talk.lay_out()
    lecture = yield from talk.lecture(talk.part_with(number))
    yield from _explore_if_small(lecture)
    slides = [slide for slide in lecture.slides if lecture.number_of(slide) == number]
    chosen_slide = slides[-1] if at_its_end else slides[0]
    return (yield from scene_of(lecture, chosen_slide, slow=scene.is_slow_motion))


def warm_up_neighbours(scene: Scene, talk: Talk, place: Place) -> Work[None]:
    """Compute the slides just after and before this part, so that a press finds them ready."""
    next_number = place.earlier_stops + talk.parts[place.part].length + 1
    if next_number <= talk.total:
        yield from in_talk(scene, talk, next_number)
    if place.earlier_stops:
        yield from in_talk(scene, talk, place.earlier_stops, at_its_end=True)


def at_same_place(scene: Scene, lecture: Lecture, old_slide: Slide) -> Work[Scene]:
    """Show a place in a changed lecture. A question that is no longer asked leaves us just before its generation."""
    yield from _explore_if_small(lecture)
    generation, beat = old_slide.time
    if old_slide.index is not None:
        for slide in lecture.slides:
            if (slide.stop, slide.time, slide.is_question) == (old_slide.stop, old_slide.time, old_slide.is_question):
                return (yield from scene_of(lecture, slide.on_detour_from(scene.slide), slow=scene.is_slow_motion))
        if beat is not Beat.RESULT:
            generation -= 1
            beat = Beat.RESULT
    return (yield from at_generation(replace(scene, lecture=lecture), generation, beat))


def reloaded(scene: Scene) -> Work[Scene]:
    """Read the file again, and show the stop of the same number. The user's view stays unless the file changed it."""
    lecture = yield from open_lecture(scene.lecture.scenario.reloaded())
    return (yield from _at_same_stop(scene, lecture))


def reloaded_talk(scene: Scene, old_talk: Talk, place: Place) -> Work[tuple[Talk, Scene]]:
    """Read a talk's files again, and show the same stop of the same scenario, wherever that has moved."""
    talk = old_talk.reloaded()
    yield from talk.lay_out()
    lecture = yield from talk.lecture(_matching_part(talk, scene, place))
    old_source = scene.lecture.scenario.source
    new_source = lecture.scenario.source
    if scene.is_page or new_source.name != old_source.name:
        new_scene = yield from scene_of(lecture, lecture.slides[0], slow=scene.is_slow_motion)
        return talk, new_scene
    if new_source is old_source and not scene.lecture.what_ifs:
        lecture = replace(scene.lecture, place=lecture.place)  # keep any seed or settings that are being tried
    new_scene = yield from _at_same_stop(scene, lecture)
    return talk, new_scene


def _matching_part(talk: Talk, scene: Scene, old_place: Place) -> int:
    """Return the index of the part of a reloaded talk that best matches the scene.

    Prefer the same scenario or page, then a part with the scene's stop, then the part nearest to the old place.
    """
    scenario = scene.lecture.scenario
    stop = scene.slide.stop or old_place.stops.start  # between stops, the part's first stop stands in
    indices = range(len(talk.parts))
    if scene.is_page:  # its title tells it from the other pages, unless that is what has changed
        pages = [index for index in indices if talk.parts[index].scenario.page]
        candidates = [index for index in pages if talk.parts[index].scenario.title == scenario.title]
    else:
        namesakes = [index for index in indices if talk.parts[index].scenario.source.name == scenario.source.name]
        candidates = [index for index in namesakes if stop in talk.parts[index].stops]
        if not candidates:
            candidates = namesakes
    if not candidates:
        candidates = list(indices)
    return min(candidates, key=lambda index: abs(index - old_place.part))


def _at_same_stop(scene: Scene, lecture: Lecture) -> Work[Scene]:
    """Show the stop of a changed lecture whose number is nearest. If we were at a question, prefer its question."""
    old_slide = scene.slide
    if old_slide.index is None:
        return (yield from at_same_place(scene, lecture, old_slide))
    yield from _explore_if_small(lecture)

    def distance(candidate: Slide) -> tuple[int, bool]:
        return abs(candidate.stop - old_slide.stop), candidate.is_question != old_slide.is_question

    slide = min(lecture.slides, key=distance)
    old_scripted_view = scene.lecture.slides[old_slide.index].view
    if slide.view is old_scripted_view and not scene.is_as_scripted:  # keep the view that the user has opened
        slide = slide.with_view_of(old_slide)
    return (yield from scene_of(lecture, slide, slow=scene.is_slow_motion))


def _explore_if_small(lecture: Lecture) -> Work[None]:
    """Compute a small run at once, so that its first timeline is the whole one."""
    if lecture.run.settings.n * lecture.run.settings.mu <= _SMALL_POPULATION_BITS:
        for run in lecture.runs_in(lecture.usual_view):
            yield from run.explore(_SHORT_RUN_GENERATIONS)
