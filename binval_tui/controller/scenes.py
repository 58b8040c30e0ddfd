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

# A run within both is quick enough to compute before the first frame.
_SMALL_POPULATION_BITS = 1024
_SHORT_RUN_GENERATIONS = 4096


def slides_at(lecture: Lecture, place: Slide) -> range:
    """Return the indices of the lecture's slides that have the same generation and beat as `place`.

    If no slide has, the range is empty, and starts at the index of the next slide.
    """
    time = attrgetter("time")
    start = bisect_left(lecture.slides, place.time, key=time)
    stop = bisect_right(lecture.slides, place.time, key=time)
    return range(start, stop)


def at_generation(scene: Scene, generation: int, beat: Beat = Beat.RESULT) -> Work[Scene]:
    """Go to a generation, and keep the panel open. If a stop lies at that generation, show its narration."""
    if scene.slide.is_closing:  # that page belongs to no other generation
        scene = replace(scene, slide=Slide(scene.generation, view=scene.lecture.usual_view))
    frames = yield from scene.lecture.frames_in(scene.slide.view, generation)
    reached = max(frame.generation for frame in frames)
    if reached != generation or generation <= 0:
        beat = Beat.RESULT
    slide = Slide(reached, beat)
    stops = [scene.lecture.slides[index] for index in slides_at(scene.lecture, slide)]
    if slide.beat is Beat.RESULT and stops:
        here = scene.slide
        alike = (stop for stop in stops if stop.view == here.view and stop.reveal == here.reveal and not stop.goal)
        slide = next(alike, stops[0])
    return (yield from scene_of(scene.lecture, slide.on_detour_from(scene.slide), slow=scene.slow))


def at_slide(scene: Scene, index: int) -> Work[Scene]:
    return scene_of(scene.lecture, scene.lecture.slides[index], slow=scene.slow)


def with_view(scene: Scene, view: View) -> Work[Scene]:
    """Show the same place in another view. A page that is opened by hand starts at its first line."""
    slide = scene.slide
    if view is not slide.view:
        slide = replace(slide, view=view, reveal=_lines_on_opening(scene, view))
    return scene_of(scene.lecture, slide, slow=scene.slow)


def _lines_on_opening(scene: Scene, view: View) -> int | None:
    """Return how many lines a view reveals as it opens: as many as the stop does, if it is the stop's own."""
    if scene.slide.index is not None:
        stop = scene.lecture.slides[scene.slide.index]
        if stop.view is view:
            return stop.reveal
    return 1 if view.has_lines else None


def at_start_of(scene: Scene, scenario: Scenario, place: Place | None = None) -> Work[Scene]:
    """Run another scenario's script, and show its first slide."""
    lecture = yield from open_lecture(scenario, place)
    yield from _explore_if_small(lecture)
    return (yield from scene_of(lecture, lecture.slides[0], slow=scene.slow))


def in_talk(scene: Scene, talk: Talk, number: int, *, at_its_end: bool = False) -> Work[Scene]:
    """Show a stop of a talk. A user's talk must run as a whole before any of it is shown."""
    if not talk.source.preset:
        yield from talk.lay_out()
    lecture = yield from talk.lecture(talk.part_with(number))
    yield from _explore_if_small(lecture)
    slides = [slide for slide in lecture.slides if lecture.number_of(slide) == number]
    shown = slides[-1] if at_its_end else slides[0]
    return (yield from scene_of(lecture, shown, slow=scene.slow))


def warm_up_neighbours(scene: Scene, talk: Talk, place: Place) -> Work[None]:
    """Compute the slides just after and before this part, so that a press finds them ready."""
    after = place.before + talk.parts[place.part].length + 1
    if after <= talk.total:
        yield from in_talk(scene, talk, after)
    if place.before:
        yield from in_talk(scene, talk, place.before, at_its_end=True)


def at_same_place(scene: Scene, lecture: Lecture, place: Slide) -> Work[Scene]:
    """Show a place in a changed lecture. A question that is no longer asked leaves us just before its generation."""
    yield from _explore_if_small(lecture)
    if place.index is not None:
        for slide in lecture.slides:
            if (slide.stop, slide.time, slide.asking) == (place.stop, place.time, place.asking):
                return (yield from scene_of(lecture, slide.on_detour_from(scene.slide), slow=scene.slow))
        if place.beat is not Beat.RESULT:
            place = Slide(place.generation - 1)
    return (yield from at_generation(replace(scene, lecture=lecture), *place.time))


def reloaded(scene: Scene) -> Work[Scene]:
    """Read the file again, and show the stop of the same number. The user's view stays unless the file changed it."""
    lecture = yield from open_lecture(scene.lecture.scenario.reloaded())
    return (yield from _at_same_stop(scene, lecture))


def reloaded_talk(scene: Scene, old: Talk, place: Place) -> Work[tuple[Talk, Scene]]:
    """Read a talk's files again, and show the same stop of the same scenario, wherever that has moved."""
    talk = old.reloaded()
    name = scene.lecture.scenario.source.name
    stop = scene.slide.stop or place.stops.start
    yield from talk.lay_out()

    def distance(index: int) -> tuple[bool, bool, int]:
        """Rank a part: prefer the same scenario or page, then a part with our stop, then the nearest part."""
        part = talk.parts[index]
        if scene.is_page:  # its title tells it from the other pages, unless that is what has changed
            is_same = bool(part.scenario.page) and part.scenario.title == scene.lecture.scenario.title
            return not is_same, False, abs(index - place.part)
        is_other = part.scenario.source.name != name
        return is_other, is_other or stop not in part.stops, abs(index - place.part)

    nearest = min(range(len(talk.parts)), key=distance)
    lecture = yield from talk.lecture(nearest)
    if scene.is_page or lecture.scenario.source.name != name:
        return talk, (yield from scene_of(lecture, lecture.slides[0], slow=scene.slow))
    if lecture.scenario.source is scene.lecture.scenario.source and not scene.lecture.what_ifs:
        lecture = replace(scene.lecture, place=lecture.place)  # with any seed or settings that are being tried
    return talk, (yield from _at_same_stop(scene, lecture))


def _at_same_stop(scene: Scene, lecture: Lecture) -> Work[Scene]:
    here = scene.slide
    if here.index is None:
        return (yield from at_same_place(scene, lecture, here))
    yield from _explore_if_small(lecture)
    # Take the stop with the nearest number. Of its slides, prefer the question if we were at a question.
    slide = min(lecture.slides, key=lambda slide: (abs(slide.stop - here.stop), slide.asking != here.asking))
    if slide.view is scene.lecture.slides[here.index].view and not scene.is_as_scripted:
        slide = slide.with_view_of(here)
    return (yield from scene_of(lecture, slide, slow=scene.slow))


def _explore_if_small(lecture: Lecture) -> Work[None]:
    """Compute a small run at once, so that its first timeline is the whole one."""
    if lecture.run.settings.n * lecture.run.settings.mu <= _SMALL_POPULATION_BITS:
        for run in lecture.runs_in(lecture.usual_view):
            yield from run.explore(_SHORT_RUN_GENERATIONS)
