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
    lecture, slide = _current_stop(state)
    scenario = lecture.scenario
    return Cue(
        names=_names(state, scenario),
        titles=_titles(lecture, slide),
        place=lecture.counter_at(slide),
        remark=_remark(state),
        notes=_cue_text(scenario, slide.notes),
        next=_next_press(state),
    )


def _names(state: AppState, scenario: Scenario) -> tuple[str, ...]:
    """Return the names by which `notes` may ask for this app: that of any talk, and that of the scenario."""
    scenario_name = name_of([scenario.source])
    if state.talk:
        return _name_of_talk(state.talk), scenario_name
    if state.bookmark and state.bookmark.talk:
        return _name_of_talk(state.bookmark.talk), scenario_name
    return (scenario_name,)


def _titles(lecture: Lecture, slide: Slide) -> tuple[CueText, ...]:
    """Return the stop's title, which needs the whole line, or else those of the talk and its part."""
    scenario = lecture.scenario
    if slide.title:
        return (_cue_text(scenario, slide.title),)
    title = _cue_text(scenario, scenario.title)
    if lecture.place:
        return CueText(lecture.place.talk_title), title
    return (title,)


def _name_of_talk(talk: Talk) -> str:
    if talk.source.path or talk.source.preset:
        return name_of([talk.source])
    return name_of([part.scenario.source for part in talk.parts])


def _cue_text(scenario: Scenario, text: str) -> CueText:
    if len(text) > _MOST_CHARACTERS:
        text = f"{text[:_MOST_CHARACTERS]}…"
    return CueText(text, scenario.has_latex)


def _current_stop(state: AppState) -> tuple[Lecture, Slide]:
    """Find the stop whose notes count: the one on screen, the one being glided to, or the one a detour has left."""
    scene = state.scene
    bookmark = state.bookmark
    if isinstance(state.mode, Gliding):
        return scene.lecture, state.mode.goal
    belongs_to_a_stop = scene.slide.index is not None or scene.slide.stop > 0
    is_at_a_stop = belongs_to_a_stop and not isinstance(state.mode, Playing)
    if bookmark and bookmark.has_origin_of(scene.lecture) and not is_at_a_stop:
        return bookmark.lecture, bookmark.slide
    return scene.lecture, scene.slide


def _remark(state: AppState) -> str:
    if isinstance(state.mode, Blanked):
        return "The screen is blank."
    if isinstance(state.mode, Gliding | AtChallenge):
        return ""
    if return_hint := talks.return_hint(state):
        return f"On a detour. {return_hint}."
    return ""


def _next_press(state: AppState) -> Next:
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
    next_press = _next_at_rest(state)
    if next_press is None:
        return _next_stop_or_event(state.scene)
    return next_press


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
        return _next_after_lecture(state)
    return None


def _next_stop_or_event(scene: Scene) -> Next:
    if slide := stops.next_slide(scene):
        change = _describe_change(scene.lecture, slide, scene.slide)
        return Next(change, _new_texts(scene.lecture.scenario, slide, scene.slide))
    if scene.at_end:
        return Next("nothing, as the run has ended")
    return Next("the run's next event")


def _next_after_lecture(state: AppState) -> Next | None:
    """Say what follows the lecture's last stop: a part of a talk, or the talk's end. Otherwise return None."""
    place = state.scene.lecture.place
    if not (state.talk and place):
        sequel = talks.sequel(state)
        return Next(f"on to {sequel.name}") if sequel else None
    next_index = place.part + 1
    if next_index == place.part_count:
        return Next("nothing, as the talk ends here")
    scenario = state.talk.parts[next_index].scenario
    title = _cue_text(scenario, scenario.title)
    return Next(f"part {next_index + 1} of {place.part_count}", (title,))


def _describe_change(lecture: Lecture, slide: Slide, current_slide: Slide) -> str:
    """Name a slide, and say how it differs from the current one."""
    is_answer = current_slide.is_question and slide.stop == current_slide.stop
    phrases = ["the answer" if is_answer else f"stop {lecture.number_of(slide)}"]
    if slide.is_question:
        phrases.append("a challenge" if slide.goal else "a question")
    if slide.view is not current_slide.view:
        if slide.view is View.GRID:
            phrases.append("the grid")
        else:
            phrases.append(panel_of(slide.view).name)
    if slide.generation != current_slide.generation:
        phrases.append(f"generation {slide.generation:,}")
    return ", ".join(phrases)


def _new_texts(scenario: Scenario, slide: Slide, current_slide: Slide) -> tuple[CueText, ...]:
    """Return the texts that a slide brings: a new title, its narration, and the new lines of its board."""
    texts = []
    if slide.title != current_slide.title:
        texts.append(_cue_text(scenario, slide.title))
    texts.append(_cue_text(scenario, slide.text))
    lines = slide.board[: slide.reveal]
    if current_slide.view is View.BOARD and current_slide.board == slide.board:
        old_lines = current_slide.board[: current_slide.reveal]
        lines = lines[len(old_lines) :]
    texts += [CueText(line, has_latex=True) for line in lines]
    return tuple(cue_text for cue_text in texts if cue_text.text)
