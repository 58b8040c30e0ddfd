"""Opening, reloading, saving and exporting, and leaving the app."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller import scenes
from binval_tui.controller.actions import run
from binval_tui.controller.dialogs import ExportForm, ExportRequest, Option, Picker, Problems, Prompt
from binval_tui.controller.modes import AtChallenge, Blanked, InWhatIf
from binval_tui.controller.state import AppState, Effect, Job, RefusalError, Undo
from binval_tui.controller.viewport import Viewport
from binval_tui.export import targets
from binval_tui.export.selection import Chapter, Every, ExportError, Selection, select
from binval_tui.model.work import Work
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.picture.scene import Scene
from binval_tui.scenario import writer
from binval_tui.scenario.files import ENDINGS, stamp, typed_path, why_irreplaceable
from binval_tui.scenario.presets import COURSE_PARTS, SIDE_TRIPS
from binval_tui.scenario.problems import WITHHELD, ScenarioError, Stamp
from binval_tui.scenario.scenario import Scenario, load, load_preset
from binval_tui.scenario.views import View

_RUNNING_THE_SCRIPT = "Running the script"
_MOST_FILES = 100


def start(state: AppState, at: int | None, view: View | None = None) -> AppState:
    """Run the script of the scenario that the app was started on. If it does not run, the app ends with that error."""

    def started(state: AppState, scene: Scene) -> AppState:
        adopted = adopt(state, scene)
        return adopted if at is None else run.go_to(adopted, at, adopted.notice)

    def cancelled(state: AppState) -> AppState:
        # Without its script, the run on screen would not be the scenario's.
        return open_scenario(state, state.scenario.unscripted(), "Cancelled: the script is left out.")

    def opening() -> Work[Scene]:
        scene = yield from scenes.at_start_of(state.scene, state.scenario)
        return scene if view is None else (yield from scenes.with_view(scene, view))

    return replace(state, job=Job(opening(), started, _RUNNING_THE_SCRIPT, Effect.CHANGES, cancelled, if_failed=_end))


def cancel(state: AppState) -> AppState:
    if not (job := state.job):
        return state
    job.work.close()
    idle = replace(state, job=None, notice="Cancelled.").paused()
    return job.if_cancelled(idle) if job.if_cancelled else idle


def quit_app(state: AppState) -> AppState:
    return state.unless_unsaved("Quit", _end)


def _end(state: AppState, error: ScenarioError | None = None) -> AppState:
    if state.job:
        state.job.work.close()  # an export removes its drafts
    return replace(state, job=None, has_quit=True, error=error)


def adopt(
    state: AppState, scene: Scene, notice: str = "", earlier: tuple[Scene, ...] = (), undos: tuple[Undo, ...] = ()
) -> AppState:
    """Go on with another lecture."""
    scenario, before = scene.lecture.scenario, state.scenario
    if (scenario.settings.n, scenario.settings.mu) != (before.settings.n, before.settings.mu):
        state = replace(state, viewport=Viewport())
    if scenario.source.path != before.source.path:
        state = replace(state, file_stamp=scenario.source.stamp, is_reload_overdue=False, saved_to=None)
    state = replace(state, saved=(), undos=undos, earlier_presets=earlier)
    return state.showing(scene, f"{notice} {_caution(scene)}".strip())


def _caution(scene: Scene) -> str:
    """What the user should know about a scenario that has just opened."""
    lecture, scenario = scene.lecture, scene.lecture.scenario
    if doubts := [*lecture.script.unmet, *scenario.warnings, *unshowable_formulas(scenario)]:
        more = f" `binval-tui check` lists all {len(doubts)}." if len(doubts) > 1 else ""
        more = "" if doubts[0].message == WITHHELD else more
        return f"Line {doubts[0].line}: {doubts[0].message}{more}"
    if lecture.relabelled and lecture.stops:
        return notice_of_blocks(scene)
    return "Narration written for other settings is left out." if scenario.script != scenario.document.script else ""


def notice_of_blocks(scene: Scene) -> str:
    lecture = scene.lecture
    notice = f"The same run, in blocks of {lecture.run.settings.block_length}."
    if lecture.relabelled and lecture.stops and not scene.is_trying_blocks:
        notice += f" The narration returns at n′ = {lecture.script.settings.block_length}."
    return notice


def open_scenario(state: AppState, scenario: Scenario, notice: str = "", earlier: tuple[Scene, ...] = ()) -> AppState:
    then = partial(adopt, notice=notice, earlier=earlier)
    return state.changing(scenes.at_start_of(state.scene, scenario), then, _RUNNING_THE_SCRIPT)


def ask_what_to_open(state: AppState) -> AppState:
    def picked(state: AppState, scenario: Scenario) -> AppState:
        return state.unless_unsaved("Open it", partial(open_scenario, scenario=scenario))

    groups = {
        part: [Option(name, partial(_about_preset, name), partial(load_preset, name)) for name in names]
        for part, names in (COURSE_PARTS | {"Side trips": SIDE_TRIPS}).items()
    }
    if paths := sorted(path for ending in ENDINGS for path in Path().glob(f"*{ending}"))[:_MOST_FILES]:
        groups["In this folder"] = [
            Option(path.name, partial(_about_file, path), partial(load, path)) for path in paths
        ]
    return state.asking(Picker(groups, state.scenario.source.preset, lambda text: load(typed_path(text)), picked))


def _about_file(path: Path) -> tuple[str, str]:
    return path.name, "A file in the working folder."


def _about_preset(name: str) -> tuple[str, str]:
    preset = load_preset(name)
    return preset.title, preset.description


def is_reload_due(state: AppState, stamp: Stamp) -> bool:
    """Whether to reload now. That waits for long work, and for any dialog but a list of problems, which it may fix."""
    is_editing = isinstance(state.mode, InWhatIf) and not isinstance(state.mode, AtChallenge)
    has_dialog = not all(isinstance(dialog, Problems) for dialog in state.dialogs)
    if state.job or is_editing or has_dialog or isinstance(state.mode, Blanked):
        return False
    # A reload that was declined for the sake of what-ifs comes once they are gone.
    return stamp != state.file_stamp or (state.is_reload_overdue and not state.scene.lecture.what_ifs)


def reload(state: AppState, stamp: Stamp) -> AppState:
    def accepted(state: AppState) -> AppState:
        state = replace(state, is_reload_overdue=False)
        return state.changing(scenes.reloaded(state.scene), partial(adopt, notice="Reloaded."))

    noticed = replace(state, file_stamp=stamp, is_reload_overdue=True, dialogs=(), notice="")
    return noticed.unless_unsaved("Reload the changed file", accepted)


def _suggested_name(state: AppState, ending: str) -> str:
    source = state.scenario.source
    return str(source.path.with_name(source.path.stem + ending)) if source.path else (source.preset or "run") + ending


def ask_where_to_save(state: AppState) -> AppState:
    suggestion = str(state.saved_to or _suggested_name(state, "-saved.yaml"))
    return state.asking(Prompt("Save as a scenario", "File", _read_scenario_path, _save, suggestion))


def _read_scenario_path(text: str) -> Path:
    if not text.strip():
        raise ValueError("Name a file.")
    path = typed_path(text)
    if path.suffix.lower() not in (".yaml", ".yml") and not os.path.isdir(path):
        path = path.with_name(f"{path.name}.yaml")
    if why := why_irreplaceable(path):
        raise ValueError(why)
    return path


def _save(state: AppState, path: Path) -> AppState:
    lecture, own_path = state.scene.lecture, state.scenario.source.path
    is_own_file = own_path is not None and own_path.resolve() == path.resolve()

    def saved(state: AppState, _: None) -> AppState:
        if is_own_file:  # our own save is no change to reload
            state = replace(state, file_stamp=stamp(path), is_reload_overdue=False)
        left_out = " Its narration, for another block length, is left out." if lecture.relabelled else ""
        return replace(state, saved=lecture.what_ifs, saved_to=path, notice=f"Saved {path}.{left_out}")

    def write(state: AppState) -> AppState:
        return state.changing(writer.save(lecture, path), saved, "Saving")

    if not path.exists():
        return write(state)
    loss = " It is this lecture's file: its comments, and narration that no longer holds, will be lost."
    return state.confirming("Replace the file?", f"{path} exists.{loss if is_own_file else ''} Replace it?", write)


def ask_what_to_export(state: AppState) -> AppState:
    stops = {"The stops": Every.STOP} if state.scene.lecture.stops else {}
    frames = {"This moment": None, **stops, "The events": Every.EVENT}
    return state.asking(ExportForm(_suggested_name(state, ".pdf"), frames, _read_export_path, _export))


def _read_export_path(text: str) -> Path:
    try:
        targets.check_target(path := typed_path(text))
    except ExportError as error:
        raise ValueError(str(error)) from None
    return path


def _export(state: AppState, request: ExportRequest) -> AppState:
    def write(state: AppState) -> AppState:
        return state.changing(_exported(state, request), AppState.telling, "Exporting")

    if existing := targets.existing_files(request.path):
        return state.confirming("Replace the file?", f"{existing[0]} exists. Replace it?", write)
    return write(state)


def _exported(state: AppState, request: ExportRequest) -> Work[str]:
    scene = state.scene
    shows_all_lines = not (state.presenting or scene.is_as_scripted)
    try:
        slides = [replace(scene.slide, reveal=None) if shows_all_lines else scene.slide]
        if request.every:
            slides = yield from select(scene.lecture, Selection(every=request.every))
        return str((yield from targets.export([Chapter(scene.lecture, slides)], request.path, request.theme)))
    except Exception as error:  # whatever a library raises, it must not end the lecture
        raise RefusalError(f"Nothing was exported: {error}") from None
