"""What the speaker is told about the app's state: the place, the notes, and what the next press brings."""

from binval_tui.controller.actions import stops, talks
from binval_tui.controller.modes import AtChallenge, Blanked, Gliding, InWhatIf, Playing
from binval_tui.controller.state import AppState
from binval_tui.picture.panels import panel_of
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View
from binval_tui.speaker.cue import Cue, CueText, Next, name_of

_MOST_CHARACTERS = 20_000  # of one text, so that the file stays small


def cue_of(state: AppState) -> Cue:
    lecture, slide = _stop_in_hand(state)
    scenario = lecture.scenario
    return Cue(
        names=_names(state, scenario),
        titles=_titles(lecture, slide),
        place=lecture.counter_at(slide),
        remark=_remark(state),
        notes=_words(scenario, slide.notes),
        next=_next(state),
    )


def _names(state: AppState, scenario: Scenario) -> tuple[str, ...]:
    """Return the names by which `notes` may ask for this app: that of any talk, and that of the scenario."""
    own = name_of([scenario.source])
    if state.talk:
        return _name_of_talk(state.talk), own
    if state.bookmark and state.bookmark.talk:
        return _name_of_talk(state.bookmark.talk), own
    return (own,)


def _titles(lecture: Lecture, slide: Slide) -> tuple[CueText, ...]:
    """Return the stop's title, which needs the whole line, or else those of the talk and its part."""
    scenario = lecture.scenario
    if slide.title:
        return (_words(scenario, slide.title),)
    title = _words(scenario, scenario.title)
    if lecture.place:
        return CueText(lecture.place.talk_title), title
    return (title,)


def _name_of_talk(talk: Talk) -> str:
    if talk.source.path or talk.source.preset:
        return name_of([talk.source])
    return name_of([part.scenario.source for part in talk.parts])


def _words(scenario: Scenario, text: str) -> CueText:
    if len(text) > _MOST_CHARACTERS:
        text = f"{text[:_MOST_CHARACTERS]}…"
    return CueText(text, scenario.has_latex)


def _stop_in_hand(state: AppState) -> tuple[Lecture, Slide]:
    """Find the stop whose notes count: the one on screen, the one being glided to, or the one a detour has left."""
    scene = state.scene
    mark = state.bookmark
    if isinstance(state.mode, Gliding):
        return scene.lecture, state.mode.goal
    is_at_a_stop = (scene.slide.index is not None or scene.slide.stop) and not isinstance(state.mode, Playing)
    if mark and mark.has_origin_of(scene.lecture) and not is_at_a_stop:
        return mark.lecture, mark.slide
    return scene.lecture, scene.slide


def _remark(state: AppState) -> str:
    if isinstance(state.mode, Blanked):
        return "The screen is blank."
    if isinstance(state.mode, Gliding | AtChallenge):
        return ""
    if way_back := talks.way_back(state):
        return f"On a detour. {way_back}."
    return ""


def _next(state: AppState) -> Next:
    """Say what `stops.page` would do."""
    mode = state.mode
    if isinstance(mode, Blanked):
        return Next("the picture again")
    if state.dialogs:
        return Next("nothing, until the dialog is closed")
    if isinstance(mode, InWhatIf) and not isinstance(mode, AtChallenge):
        return Next("nothing, until the what-if is closed")
    if isinstance(mode, Gliding):
        return Next("straight to this stop")
    if isinstance(mode, Playing):
        return _next_stop_or_event(state.scene)
    return _next_at_rest(state) or _next_stop_or_event(state.scene)


def _next_at_rest(state: AppState) -> Next | None:
    """Say what the next press brings if it stays at this stop or leaves the lecture. Otherwise return None."""
    scene = state.scene
    if state.viewport.page + 1 < state.visible.pages:
        return Next("the rest of the narration")
    steps = steps_in(scene.panel)
    if steps and not scene.is_as_scripted and steps.shown < len(steps.lines):
        line = steps.lines[steps.shown]
        return Next("one more line", (CueText(line.claim, has_latex=True),))
    if stops.is_over(state):
        return _beyond_the_lecture(state)
    return None


def _next_stop_or_event(scene: Scene) -> Next:
    if slide := stops.next_slide(scene):
        return _about(scene.lecture, slide, scene.slide)
    if scene.at_end:
        return Next("nothing, as the run has ended")
    return Next("the run's next event")


def _beyond_the_lecture(state: AppState) -> Next | None:
    place = state.scene.lecture.place
    if not (state.talk and place):
        sequel = talks.sequel(state)
        return Next(f"on to {sequel.name}") if sequel else None
    if place.part + 1 == place.parts:
        return Next("nothing, as the talk ends here")
    scenario = state.talk.parts[place.part + 1].scenario
    return Next(f"part {place.part + 2} of {place.parts}", (_words(scenario, scenario.title),))


def _about(lecture: Lecture, slide: Slide, here: Slide) -> Next:
    is_answer = here.asking and slide.stop == here.stop
    phrases = ["the answer" if is_answer else f"stop {lecture.number_of(slide)}"]
    if slide.asking:
        phrases.append("a challenge" if slide.goal else "a question")
    if slide.view is not here.view:
        if slide.view is View.GRID:
            phrases.append("the grid")
        else:
            phrases.append(panel_of(slide.view).name)
    if slide.generation != here.generation:
        phrases.append(f"generation {slide.generation:,}")
    lines = slide.board[: slide.reveal]
    if here.view is View.BOARD and here.board == slide.board:
        already_shown = here.board[: here.reveal]
        lines = lines[len(already_shown) :]
    new_title = "" if slide.title == here.title else slide.title
    words = [_words(lecture.scenario, text) for text in (new_title, slide.text)]
    words += [CueText(line, has_latex=True) for line in lines]
    return Next(", ".join(phrases), tuple(each for each in words if each.text))
