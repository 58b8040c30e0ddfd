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

_NAME_CHARACTERS = 20  # of a file's name, in the hint of the way back


def sequel(state: AppState) -> Sequel | None:
    """Return the talk that a lone preset leads into. Return None if it has none, or if the bookmark is in a talk."""
    preset = state.scenario.source.preset
    is_aside = state.bookmark and state.bookmark.talk
    if not preset or is_aside:
        return None
    return sequel_of(preset)


def go_on(state: AppState) -> AppState | None:
    """Go to the next part of the talk, or from a lone preset into a talk. Return None if there is neither."""
    scene = state.scene
    place = scene.lecture.place
    if state.talk and place:
        number = place.earlier_stops + state.talk.parts[place.part].length + 1
        if number > place.total:
            return state.with_notice("The talk ends here.")
        return _go_to_stop(state, state.talk, number, "Go on")
    next_part = sequel(state)
    if not next_part:
        return None
    talk = load_talk(next_part.talk)
    has_way_back = next_part.part == 0 and not scene.lecture.what_ifs
    state = replace(state, lead_in_scene=scene if has_way_back else None)
    number = talk.places[next_part.part].earlier_stops + 1
    return _go_to_stop(state, talk, number, "Go on")


def go_back(state: AppState) -> AppState | None:
    """Go to the end of the part before, or of the preset that led here. Return None if there is neither."""
    place = state.scene.lecture.place
    if not (state.talk and place):
        return None
    if place.earlier_stops:
        return _go_to_stop(state, state.talk, place.earlier_stops, "Go back", at_its_end=True)
    if scene := state.lead_in_scene:
        return _leave_lecture(state, "Go back", partial(_arrive, scene=scene, talk=None))
    return None


def _go_to_stop(state: AppState, talk: Talk, number: int, verb: str, *, at_its_end: bool = False) -> AppState:
    """Go to a stop of a talk. If the user must confirm that, the question begins with `verb`."""

    def go(state: AppState) -> AppState:
        work = scenes.in_talk(state.scene, talk, number, at_its_end=at_its_end)
        return state.start_change(work, partial(_arrive, talk=talk))

    return _leave_lecture(state, verb, go)


def _leave_lecture(state: AppState, verb: str, action: Action) -> AppState:
    """Do an action that discards the what-ifs. Ask first if some are unsaved, except in presenter view."""
    if state.presenting:
        return action(state)
    return state.confirm_if_unsaved(verb, action)


def _arrive(state: AppState, scene: Scene, talk: Talk | None) -> AppState:
    undos = _undos_on_leaving(state, "move to this stop")
    new_state = files.adopt(state, scene, _what_if_notice(state), talk, undos)
    return replace(new_state, bookmark=Bookmark(talk, scene.lecture, scene.slide))


def _undos_on_leaving(state: AppState, change: str) -> tuple[Undo, ...]:
    """Return what undo keeps when a lecture is left: the way back to any what-ifs that are not saved."""
    if state.has_unsaved_what_ifs:
        return state.with_undo(change).undos
    if any(undo.has_unsaved_what_ifs for undo in state.undos):
        return state.undos
    return ()


def _what_if_notice(state: AppState) -> str:
    return "u brings the what-if back." if state.has_unsaved_what_ifs else ""


def tell_that_page_has_no_run(state: AppState) -> AppState:
    return state.with_notice("This page has words alone, and no run. PgDn and PgUp turn the pages.")


def ask_for_stop(state: AppState) -> AppState:
    """Open the list of all stops, at the one that was left."""
    lecture = state.scene.lecture
    bookmark = state.bookmark
    if not (state.talk or lecture.stops):
        return state.with_notice("This run has no stops. g goes to a generation.")
    if state.talk:
        parts = outline_of_talk(state.talk)
        is_bookmark_listed = bookmark and bookmark.talk is state.talk
    else:
        parts = outline_of_lecture(lecture)
        is_bookmark_listed = bookmark and bookmark.is_in(lecture)
    current_number = lecture.number_of(state.scene.slide)
    if bookmark and is_bookmark_listed:
        current_number = bookmark.lecture.number_of(bookmark.slide)
    return state.with_dialog(StopList(parts, current_number, _jump))


def _jump(state: AppState, number: int) -> AppState:
    if state.talk:
        return _go_to_stop(state, state.talk, number, "Jump there")
    slide = state.scene.lecture.slide_numbered(number)
    state = _leave_any_what_if(state)
    return state.with_bookmark(slide).start_move(scene_of(state.scene.lecture, slide, slow=state.scene.is_slow_motion))


def _leave_any_what_if(state: AppState) -> AppState:
    return what_if.leave(state) if isinstance(state.mode, InWhatIf) else state


def return_to_bookmark(state: AppState) -> AppState:
    """Return to the stop that was left, as it was."""
    bookmark = state.bookmark
    if not bookmark:
        return state.with_notice("There is no stop to return to.")

    def on_returned(state: AppState, scene: Scene) -> AppState:
        if bookmark.is_in(state.scene.lecture):
            return state.with_scene(scene)
        undos = _undos_on_returning(state, bookmark)
        state = files.adopt(state, scene, _what_if_notice(state), bookmark.talk, undos)
        stamps = files.current_stamps(state)
        if stamps != state.file_stamps and not state.hosted:
            return files.reload(state, stamps)
        return state

    state = _leave_any_what_if(state).with_viewport(first_position=None, centre_rank=None)
    return state.start_change(scene_of(bookmark.lecture, bookmark.slide, slow=state.scene.is_slow_motion), on_returned)


def _undos_on_returning(state: AppState, bookmark: Bookmark) -> tuple[Undo, ...]:
    is_same_file = bookmark.lecture.scenario.source is state.scenario.source and bookmark.talk is state.talk
    if is_same_file:
        return state.with_undo("return").undos
    return _undos_on_leaving(state, "return")


def return_hint(state: AppState) -> str:
    """Return the hint on how to get back to the bookmark. A user who has not begun a lecture gets none."""
    bookmark = state.bookmark
    if not (bookmark and state.is_away):
        return ""
    is_past_first_slide = bookmark.slide.index not in (None, 0)
    is_presenting_a_script = state.presenting and bookmark.lecture.stops
    if not (bookmark.talk or is_past_first_slide or is_presenting_a_script):
        return ""
    if bookmark.talk and not state.talk:
        return "R returns to the talk"
    bookmarked_source = (bookmark.talk or bookmark.lecture.scenario).source
    current_source = (state.talk or state.scenario).source
    if bookmarked_source.name != current_source.name:
        name = bookmarked_source.path.name if bookmarked_source.path else bookmarked_source.name
        return f"R returns to {excerpt(name, _NAME_CHARACTERS)}"
    return f"R returns to stop {bookmark.lecture.number_of(bookmark.slide)}"
