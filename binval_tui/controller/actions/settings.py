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

_RELATED = (set(OPERATOR_KEYS), {"fitness", "weights"})


def edit(state: AppState) -> AppState:
    """Open the settings dialog, filled in with the settings in force."""
    scenario = state.scenario
    values = shortened(scenario.settings.full_record()) | {"versus": shortened(scenario.versus_record)}
    fields = {key: as_flag(value) for key, value in values.items()}
    return state.asking(SettingsForm(fields, partial(_overrides, scenario, fields), override))


def _overrides(scenario: Scenario, shown: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str] | None:
    """Turn what was typed into overrides, or None if nothing changed. Raises ScenarioError if they are not valid."""
    typed = {**typed, "seed": typed["seed"] or str(new_seed())}
    changed = {key: text for key, text in typed.items() if text != shown.get(key, "")}
    if changed.get("versus") == "":
        changed["versus"] = "none"
    # A new operator or fitness, or a value that implies one, replaces all that was said of the old.
    outdated = {key for keys in _RELATED if keys & changed.keys() for key in keys}
    kept = {key: text for key, text in scenario.overrides.items() if key not in outdated}
    overrides = {key: text for key, text in (kept | changed).items() if text}
    _overridden(scenario, overrides)  # called only to raise if they are not valid
    return overrides if changed else None


def _overridden(scenario: Scenario, overrides: Mapping[str, str]) -> Scenario:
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
        return state.telling(why)
    length = settings.block_length + by
    if not 1 <= length <= settings.n:
        return state.telling(f"The block length goes from 1 to n = {settings.n}.")
    return override(state, {**state.scenario.overrides, "block_length": str(length)})


def scale_blocks(state: AppState, factor: float) -> AppState:
    settings = state.scene.settings
    length = max(1, min(round(settings.block_length * factor), settings.n))
    by = length - settings.block_length
    if by == 0:
        by = 1 if factor > 1 else -1
    return lengthen_blocks(state, by)


def override(state: AppState, overrides: Mapping[str, str]) -> AppState:
    """Put these overrides in force: relabel the run if it stays the same, and else start a new one."""
    scene = state.scene
    scenario = _overridden(state.scenario, overrides)
    has_new_versus = overrides.get("versus") != state.scenario.overrides.get("versus")
    if has_new_versus:
        view = View.VERSUS if scenario.versus else View.GRID
        scene = replace(scene, slide=replace(scene.slide, view=view))

    def relabelled(state: AppState, new: Scene) -> AppState:
        if has_new_versus:
            return state.remembering("change of the second run").showing(new, "The first run stays as it was.")
        shown = state.remembering("new block length").showing(new, files.notice_of_blocks(new))
        return _back_at_any_question(shown)

    def restarted(state: AppState, new: Scene) -> AppState:
        if scenario.document is state.scenario.document:
            notice = "A new run."
        else:
            notice = "A new run, without the scenario's rows and script."
        return files.adopt(state, new, f"{notice} u undoes this.", undos=state.remembering("new run").undos)

    if scene.lecture.is_same_run(scenario):
        lecture = scene.lecture.labelled_as(scenario)
        return state.changing(scenes.at_same_place(scene, lecture, scene.slide), relabelled)
    return state.unless_unsaved("Start a new run", lambda state: state.changing(_restarted(scene, scenario), restarted))


def _back_at_any_question(state: AppState) -> AppState:
    """Return to the bookmarked question, if another block length had hidden it and the old length is back."""
    mark = state.bookmark
    scene = state.scene
    if not (mark and mark.slide.asking and mark.is_in(scene.lecture)):
        return state
    is_just_before = scene.generation + 1 == mark.slide.generation and mark.slide.beat is Beat.MUTATION
    if not is_just_before:
        return state
    return state.looking(scene_of(scene.lecture, mark.slide, slow=scene.slow))


def _restarted(scene: Scene, scenario: Scenario) -> Work[Scene]:
    try:
        start = yield from scenes.at_start_of(scene, scenario, scene.lecture.place)
    except ScenarioError:
        start = yield from scenes.at_start_of(scene, scenario.unscripted(), scene.lecture.place)
    return (yield from scene_of(start.lecture, start.slide.on_detour_from(scene.slide), slow=scene.slow))


def with_own_blocks(scene: Scene) -> Work[Scene]:
    """Show the same place, at the block length that the script was written for."""
    scenario = scene.lecture.scenario
    own = scenario.overridden({key: text for key, text in scenario.overrides.items() if key != "block_length"})
    return scenes.at_same_place(scene, scene.lecture.labelled_as(own), scene.slide)


def undo(state: AppState) -> AppState:
    """Take back a what-if, a new seed or new settings."""
    if not state.undos:
        return state.telling("There is nothing to undo.")
    last = state.undos[-1]
    undos = state.undos[:-1]

    def undone(state: AppState, scene: Scene) -> AppState:
        has_same_script = last.lecture.script is state.scene.lecture.script
        saved = state.saved if has_same_script else last.saved
        adopted = files.adopt(state, scene, talk=last.talk, undos=undos)
        return replace(adopted, saved=saved, notice=f"The {last.change} is undone.")

    return state.changing(scene_of(last.lecture, last.slide, slow=state.scene.slow), undone)
