"""What the speaker is told about the app's state: the place, the notes, and what the next press brings."""

from binval_tui.controller.actions import stops, talks
from binval_tui.controller.modes import AtChallenge, Blanked, Gliding, InWhatIf, Playing
from binval_tui.controller.state import AppState
from binval_tui.picture.panels import panel_of
from binval_tui.picture.parts import steps_in
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View
from binval_tui.speaker.cue import Cue, CueText, Next, name_of

_LONGEST = 20_000  # characters of one text, so that the file stays small


def cue_of(state: AppState) -> Cue:
    lecture, slide = _stop_in_hand(state)
    scenario, talk = lecture.scenario, state.talk or (state.bookmark.talk if state.bookmark else None)
    return Cue(
        names=(*([_name_of_talk(talk)] if talk else []), name_of([scenario.source])),
        titles=_titles(lecture, slide),
        place=lecture.counter_at(slide),
        remark=_remark(state),
        notes=_words(scenario, slide.notes),
        next=_next(state),
    )


def _titles(lecture: Lecture, slide: Slide) -> tuple[CueText, ...]:
    """The stop's title, which needs the whole line, or else those of the talk and its part."""
    scenario = lecture.scenario
    if slide.title:
        return (_words(scenario, slide.title),)
    of_talk = [CueText(lecture.place.talk_title)] if lecture.place else []
    return (*of_talk, _words(scenario, scenario.title))


def _name_of_talk(talk: Talk) -> str:
    has_a_file = talk.source.path or talk.source.preset
    return name_of([talk.source] if has_a_file else [part.scenario.source for part in talk.parts])


def _words(scenario: Scenario, text: str) -> CueText:
    return CueText(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…", scenario.has_latex)


def _stop_in_hand(state: AppState) -> tuple[Lecture, Slide]:
    """The stop whose notes count: the one on screen, the one being glided to, or the one that a detour has left."""
    scene, mark = state.scene, state.bookmark
    if isinstance(state.mode, Gliding):
        return scene.lecture, state.mode.goal
    is_at_a_stop = (scene.slide.index is not None or scene.slide.stop) and not isinstance(state.mode, Playing)
    if mark and mark.has_origin_of(scene.lecture) and not is_at_a_stop:
        return mark.lecture, mark.slide
    return scene.lecture, scene.slide


def _remark(state: AppState) -> str:
    if isinstance(state.mode, Blanked):
        return "The screen is blank."
    way_back = "" if isinstance(state.mode, Gliding | AtChallenge) else talks.way_back(state)
    return way_back and f"On a detour. {way_back}."


def _next(state: AppState) -> Next:
    """What `stops.page` would do."""
    scene, mode = state.scene, state.mode
    if isinstance(mode, Blanked):
        return Next("the picture again")
    if state.dialogs:
        return Next("nothing, until the dialog is closed")
    if isinstance(mode, InWhatIf) and not isinstance(mode, AtChallenge):
        return Next("nothing, until the what-if is closed")
    if isinstance(mode, Gliding):
        return Next("straight to this stop")
    if not isinstance(mode, Playing):
        if state.viewport.page + 1 < state.visible.pages:
            return Next("the rest of the narration")
        if (steps := steps_in(scene.panel)) and not scene.is_as_scripted and steps.shown < len(steps.lines):
            return Next("one more line", (CueText(steps.lines[steps.shown].claim, has_latex=True),))
        if stops.is_over(state) and (beyond := _beyond_the_lecture(state)):
            return beyond
    if slide := stops.next_slide(scene):
        return _about(scene.lecture, slide, scene.slide)
    return Next("nothing, as the run has ended" if scene.at_end else "the run's next event")


def _beyond_the_lecture(state: AppState) -> Next | None:
    if not (state.talk and (place := state.scene.lecture.place)):
        sequel = talks.sequel(state)
        return Next(f"on to {sequel.name}") if sequel else None
    if place.part + 1 == place.parts:
        return Next("nothing, as the talk ends here")
    scenario = state.talk.parts[place.part + 1].scenario
    return Next(f"part {place.part + 2} of {place.parts}", (_words(scenario, scenario.title),))


def _about(lecture: Lecture, slide: Slide, here: Slide) -> Next:
    is_answer = here.asking and slide.stop == here.stop
    what = ["the answer" if is_answer else f"stop {lecture.number_of(slide)}"]
    if slide.asking:
        what.append("a challenge" if slide.goal else "a question")
    if slide.view is not here.view:
        what.append("the grid" if slide.view is View.GRID else panel_of(slide.view).name)
    if slide.generation != here.generation:
        what.append(f"generation {slide.generation:,}")
    lines = slide.board[: slide.reveal]
    if here.view is View.BOARD and here.board == slide.board:
        lines = lines[len(here.board[: here.reveal]) :]
    new_title = "" if slide.title == here.title else slide.title
    words = [_words(lecture.scenario, text) for text in (new_title, slide.text)]
    words += [CueText(line, has_latex=True) for line in lines]
    return Next(", ".join(what), tuple(each for each in words if each.text))
