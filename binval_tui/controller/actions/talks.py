"""Finding one's way in a talk: from part to part, to any stop, and back from a detour."""

from dataclasses import replace
from functools import partial

from binval_tui.controller import scenes
from binval_tui.controller.actions import files, what_if
from binval_tui.controller.dialogs import StopList
from binval_tui.controller.modes import InWhatIf
from binval_tui.controller.outline import outline_of_lecture, outline_of_talk
from binval_tui.controller.state import Action, AppState, Bookmark, Undo
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.built_in import Sequel, load_talk, sequel_of
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.text import excerpt


def sequel(state: AppState) -> Sequel | None:
    """Where a lone preset leads. It leads nowhere while a talk waits for our return."""
    preset, is_aside = state.scenario.source.preset, state.bookmark and state.bookmark.talk
    return sequel_of(preset) if preset and not is_aside else None


def go_on(state: AppState) -> AppState | None:
    """Go to the next part of the talk, or from a lone preset into a talk. None if it leads nowhere."""
    scene = state.scene
    if state.talk and (place := scene.lecture.place):
        number = place.before + state.talk.parts[place.part].length + 1
        if number > place.total:
            return state.telling("The talk ends here.")
        return _to_stop(state, state.talk, number, "Go on")
    if not (next_part := sequel(state)):
        return None
    talk = load_talk(next_part.talk)
    state = replace(state, led_from=None if scene.lecture.what_ifs or next_part.part else scene)
    return _to_stop(state, talk, talk.places[next_part.part].before + 1, "Go on")


def go_back(state: AppState) -> AppState | None:
    """Go to the end of the part before, or of the preset that led here. None if there is neither."""
    if not (state.talk and (place := state.scene.lecture.place)):
        return None
    if place.before:
        return _to_stop(state, state.talk, place.before, "Go back", at_its_end=True)
    if scene := state.led_from:
        return _leaving(state, "Go back", partial(_arrive, scene=scene, talk=None))
    return None


def _to_stop(state: AppState, talk: Talk, number: int, verb: str, *, at_its_end: bool = False) -> AppState:
    def go(state: AppState) -> AppState:
        return state.changing(
            scenes.in_talk(state.scene, talk, number, at_its_end=at_its_end), partial(_arrive, talk=talk)
        )

    return _leaving(state, verb, go)


def _leaving(state: AppState, verb: str, action: Action) -> AppState:
    """Do an action that leaves the what-ifs behind. A room is not shown the question whether to do so."""
    return action(state) if state.presenting else state.unless_unsaved(verb, action)


def _arrive(state: AppState, scene: Scene, talk: Talk | None) -> AppState:
    arrived = files.adopt(state, scene, _way_to_what_ifs(state), talk, _undos_on_leaving(state, "move to this stop"))
    return replace(arrived, bookmark=Bookmark(talk, scene.lecture, scene.slide))


def _undos_on_leaving(state: AppState, change: str) -> tuple[Undo, ...]:
    """What undo keeps when a lecture is left: the way back to any what-ifs that are not saved."""
    if state.has_unsaved_what_ifs:
        return state.remembering(change).undos
    return state.undos if any(undo.has_unsaved_what_ifs for undo in state.undos) else ()


def _way_to_what_ifs(state: AppState) -> str:
    return "u brings the what-if back." if state.has_unsaved_what_ifs else ""


def tell_that_page_has_no_run(state: AppState) -> AppState:
    return state.telling("This page has words alone, and no run. PgDn and PgUp turn the pages.")


def ask_for_stop(state: AppState) -> AppState:
    """Open the list of all stops, at the one that was left."""
    lecture, mark = state.scene.lecture, state.bookmark
    if not (state.talk or lecture.stops):
        return state.telling("This run has no stops. g goes to a generation.")
    if mark and (mark.talk is state.talk if state.talk else mark.is_in(lecture)):
        current = mark.lecture.number_of(mark.slide)
    else:
        current = lecture.number_of(state.scene.slide)
    parts = outline_of_talk(state.talk) if state.talk else outline_of_lecture(lecture)
    return state.asking(StopList(parts, current, _jump))


def _jump(state: AppState, number: int) -> AppState:
    if state.talk:
        return _to_stop(state, state.talk, number, "Jump there")
    state, slide = _without_draft(state), state.scene.lecture.slide_numbered(number)
    return state.bookmarking(slide).moving(scene_of(state.scene.lecture, slide, slow=state.scene.slow))


def _without_draft(state: AppState) -> AppState:
    return what_if.leave(state) if isinstance(state.mode, InWhatIf) else state


def return_to_bookmark(state: AppState) -> AppState:
    """Return to the stop that was left, as it was."""
    if not (mark := state.bookmark):
        return state.telling("There is no stop to return to.")

    def returned(state: AppState, scene: Scene) -> AppState:
        if mark.is_in(state.scene.lecture):
            return state.showing(scene)
        is_same_file = scene.lecture.scenario.source is state.scenario.source and mark.talk is state.talk
        undos = state.remembering("return").undos if is_same_file else _undos_on_leaving(state, "return")
        state = files.adopt(state, scene, _way_to_what_ifs(state), mark.talk, undos)
        stamps = files.stamps_now(state)
        return files.reload(state, stamps) if stamps != state.file_stamps and not state.hosted else state

    state = _without_draft(state).viewing(first=None, around=None)
    return state.changing(scene_of(mark.lecture, mark.slide, slow=state.scene.slow), returned)


def way_back(state: AppState) -> str:
    """The hint for one who is away from the bookmark. Who has not begun a lecture is only exploring, and gets none."""
    mark = state.bookmark
    if not (mark and state.is_away and (mark.talk or mark.slide.index or (state.presenting and mark.lecture.stops))):
        return ""
    if mark.talk and not state.talk:
        return "R returns to the talk"
    source = (mark.talk or mark.lecture.scenario).source
    if source.name != (state.talk or state.scenario).source.name:
        return f"R returns to {excerpt(source.path.name if source.path else source.name, 20)}"
    return f"R returns to stop {mark.lecture.number_of(mark.slide)}"
