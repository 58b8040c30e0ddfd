"""Changing the settings, and undoing. A new block length relabels the run; any other change starts a new one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from binval_tui.controller import scenes
from binval_tui.controller.actions import files
from binval_tui.controller.dialogs import SettingsForm
from binval_tui.controller.state import AppState
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.work import Work
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.operators import OPERATOR_KEYS, shortened
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario, as_flag, new_seed
from binval_tui.scenario.slides import Beat
from binval_tui.scenario.views import View

# A change to one key of a group, such as a new operator, outdates the earlier overrides of the whole group.
_RELATED_KEY_GROUPS = (set(OPERATOR_KEYS), {"fitness", "weights"})


def edit(state: AppState) -> AppState:
    """Open the settings dialog, filled in with the settings in force."""
    scenario = state.scenario
    values = shortened(scenario.settings.full_record()) | {"versus": shortened(scenario.versus_record)}
    fields = {key: as_flag(value) for key, value in values.items()}
    read_overrides = partial(_read_overrides, scenario, fields)
    return state.with_dialog(SettingsForm(fields, read_overrides, override))


def _read_overrides(
    scenario: Scenario, old_fields: Mapping[str, str], new_fields: Mapping[str, str]
) -> dict[str, str] | None:
    """Turn what was typed into overrides, or None if nothing changed. Raises ScenarioError if they are not valid."""
    if not new_fields["seed"]:
        new_fields = {**new_fields, "seed": str(new_seed())}
    changes = {key: text for key, text in new_fields.items() if text != old_fields.get(key, "")}
    if changes.get("versus") == "":
        changes["versus"] = "none"
    outdated_keys: set[str] = set()
    for group in _RELATED_KEY_GROUPS:
        if not group.isdisjoint(changes):
            outdated_keys |= group
    old_overrides = {key: text for key, text in scenario.overrides.items() if key not in outdated_keys}
    overrides = {key: text for key, text in (old_overrides | changes).items() if text}
    _apply_overrides(scenario, overrides)  # called only to raise if they are not valid
    return overrides if changes else None


def _apply_overrides(scenario: Scenario, overrides: Mapping[str, str]) -> Scenario:
    """Apply new settings. If the scenario's rows, weights or script do not fit them, leave those out."""
    try:
        return scenario.overridden(overrides)
    except ScenarioError:
        return scenario.settings_only().overridden(overrides)


def reseed(state: AppState) -> AppState:
    return override(state, {**state.scenario.overrides, "seed": str(new_seed())})


def lengthen_blocks(state: AppState, by: int) -> AppState:
    settings = state.scene.settings
    if why := why_no_phases(settings):
        return state.with_notice(why)
    length = settings.block_length + by
    if not 1 <= length <= settings.n:
        return state.with_notice(f"The block length goes from 1 to n = {settings.n}.")
    return override(state, {**state.scenario.overrides, "block_length": str(length)})


def scale_blocks(state: AppState, factor: float) -> AppState:
    settings = state.scene.settings
    length = max(1, min(round(settings.block_length * factor), settings.n))
    by = length - settings.block_length
    if by == 0:  # at a limit, step past it, so that the user is told of the limit
        by = 1 if factor > 1 else -1
    return lengthen_blocks(state, by)


def override(state: AppState, overrides: Mapping[str, str]) -> AppState:
    """Put these overrides in force: relabel the run if it stays the same, and else start a new one."""
    scene = state.scene
    scenario = _apply_overrides(state.scenario, overrides)
    has_new_versus = overrides.get("versus") != state.scenario.overrides.get("versus")
    if has_new_versus:
        view = View.VERSUS if scenario.versus else View.GRID
        scene = replace(scene, slide=replace(scene.slide, view=view))

    def on_relabelled(state: AppState, new_scene: Scene) -> AppState:
        if has_new_versus:
            return state.with_undo("change of the second run").with_scene(new_scene, "The first run stays as it was.")
        new_state = state.with_undo("new block length").with_scene(new_scene, files.notice_of_blocks(new_scene))
        return _return_to_hidden_question(new_state)

    def on_restarted(state: AppState, new_scene: Scene) -> AppState:
        if scenario.document is state.scenario.document:
            notice = "A new run."
        else:
            notice = "A new run, without the scenario's rows and script."
        undos = state.with_undo("new run").undos
        return files.adopt(state, new_scene, f"{notice} u undoes this.", undos=undos)

    def restart(state: AppState) -> AppState:
        return state.start_change(_scene_after_restart(scene, scenario), on_restarted)

    if scene.lecture.has_the_run_of(scenario):
        lecture = scene.lecture.labelled_as(scenario)
        return state.start_change(scenes.at_same_place(scene, lecture, scene.slide), on_relabelled)
    return state.confirm_if_unsaved("Start a new run", restart)


def _return_to_hidden_question(state: AppState) -> AppState:
    """Return to the bookmarked question, if another block length had hidden it and the old length is back."""
    bookmark = state.bookmark
    scene = state.scene
    if not (bookmark and bookmark.slide.is_question and bookmark.is_in(scene.lecture)):
        return state
    is_just_before = scene.generation + 1 == bookmark.slide.generation and bookmark.slide.beat is Beat.MUTATION
    if not is_just_before:
        return state
    return state.start_look(scene_of(scene.lecture, bookmark.slide, slow=scene.is_slow_motion))


def _scene_after_restart(scene: Scene, scenario: Scenario) -> Work[Scene]:
    """Compute the first scene of a new run, in the present view. Leave out a script that no longer runs."""
    try:
        first_scene = yield from scenes.at_start_of(scene, scenario, scene.lecture.place)
    except ScenarioError:
        first_scene = yield from scenes.at_start_of(scene, scenario.unscripted(), scene.lecture.place)
    slide = first_scene.slide.on_detour_from(scene.slide)
    return (yield from scene_of(first_scene.lecture, slide, slow=scene.is_slow_motion))


def with_scripted_blocks(scene: Scene) -> Work[Scene]:
    """Show the same place, at the block length that the script was written for."""
    scenario = scene.lecture.scenario
    overrides = {key: text for key, text in scenario.overrides.items() if key != "block_length"}
    lecture = scene.lecture.labelled_as(scenario.overridden(overrides))
    return scenes.at_same_place(scene, lecture, scene.slide)


def undo(state: AppState) -> AppState:
    """Take back a what-if, a new seed or new settings."""
    if not state.undos:
        return state.with_notice("There is nothing to undo.")
    last_undo = state.undos[-1]
    earlier_undos = state.undos[:-1]

    def on_undone(state: AppState, scene: Scene) -> AppState:
        has_same_script = last_undo.lecture.script is state.scene.lecture.script
        saved_what_ifs = state.saved_what_ifs if has_same_script else last_undo.saved_what_ifs
        new_state = files.adopt(state, scene, talk=last_undo.talk, undos=earlier_undos)
        return replace(new_state, saved_what_ifs=saved_what_ifs, notice=f"The {last_undo.change} is undone.")

    return state.start_change(scene_of(last_undo.lecture, last_undo.slide, slow=state.scene.is_slow_motion), on_undone)
