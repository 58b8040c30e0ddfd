"""Opening, reloading, saving and exporting, and leaving the app."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller import scenes
from binval_tui.controller.actions import run
from binval_tui.controller.actions.view import close_panel
from binval_tui.controller.dialogs import ExportForm, ExportRequest, Frames, Problems, Prompt
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.modes import AtChallenge, Blanked, InWhatIf
from binval_tui.controller.state import AppState, Effect, Job, RefusalError, Undo
from binval_tui.controller.viewport import Viewport
from binval_tui.export.selection import Chapter, Every, ExportError, Selection, chapters_of, select
from binval_tui.model.work import Work
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.files import stamp, typed_path, why_irreplaceable
from binval_tui.scenario.problems import WITHHELD, ScenarioError, Source, Stamps
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk, TalkError
from binval_tui.scenario.text import excerpt
from binval_tui.scenario.views import View

RUNNING_THE_SCRIPT = "Running the script"
_NO_FILES_WHEN_HOSTED = "This page writes no files. Install binval-tui to save and to export."


def start(state: AppState, at: int | None, view: View | None = None, stop: int | None = None) -> AppState:
    """Run the script of the scenario that the app was started on. If it does not run, the app ends with that error."""

    def started(state: AppState, scene: Scene) -> AppState:
        adopted = adopt(state, scene).bookmarking(scene.lecture.slides[scene.slide.index or 0])
        if scene.is_page and (at is not None or view is not None):
            return adopted.telling("This page has words alone, so --at and --view do not apply.")
        if at is None:
            return adopted
        # No stop has been shown yet, so the generation itself decides what is hidden.
        unplaced = replace(scene, slide=replace(scene.slide, hidden=None))
        return run.go_to(replace(adopted, scene=unplaced), at, adopted.notice)

    def cancelled(state: AppState) -> AppState:
        if state.scene.is_page:  # it has no run to go on with
            return _end(state)
        # Without its script, the run on screen would not be the scenario's.
        return open_scenario(state, state.scenario.unscripted(), "Cancelled: the script is left out.")

    def opening() -> Work[Scene]:
        if state.talk:
            scene = yield from scenes.in_talk(state.scene, state.talk, stop or 1)
        else:
            scene = yield from scenes.at_start_of(state.scene, state.scenario)
            if stop:
                scene = yield from scene_of(scene.lecture, scene.lecture.slide_numbered(stop))
        if view is not None and not scene.is_page:
            scene = yield from scenes.with_view(scene, view)
        return scene

    return replace(state, job=Job(opening(), started, RUNNING_THE_SCRIPT, Effect.CHANGES, cancelled, if_failed=_end))


def cancel(state: AppState) -> AppState:
    """Cancel long work, or else take away the notice, or else close the panel."""
    job = state.job
    if job is None:
        if state.notice:
            return state.telling("")
        return state if state.scene.is_page else close_panel(state)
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
    state: AppState, scene: Scene, notice: str = "", talk: Talk | None = None, undos: tuple[Undo, ...] = ()
) -> AppState:
    """Switch to the scene's lecture, and reset what belonged to the old one.

    If the new lecture is a part of a talk, that talk is `talk`, or by default the present talk.
    """
    if talk is None and scene.lecture.place:
        talk = state.talk
    scenario = scene.lecture.scenario
    before = state.scenario
    has_new_size = (scenario.settings.n, scenario.settings.mu) != (before.settings.n, before.settings.mu)
    has_new_source = scenario.source is not before.source
    if has_new_size:
        state = replace(state, viewport=Viewport())
    if talk is not state.talk or (talk is None and has_new_source):
        state = replace(state, file_stamps=stamps_of(talk or scenario), is_reload_overdue=False)
    if scenario.source.path != before.source.path:
        state = replace(state, saved_to=None)
    if has_new_source:
        state = replace(state, is_guided=scene.lecture.is_the_tour)
    state = replace(state, talk=talk, saved=(), undos=undos)
    doubts = "" if state.hosted else _doubts(scene)  # they quote the host's file
    return state.showing(scene, f"{notice} {doubts or _caution(scene)}".strip())


def stamps_of(shown: Scenario | Talk) -> Stamps:
    """Return the files to watch, as they were when they were read."""
    if isinstance(shown, Talk):
        return shown.stamps
    if shown.source.path:
        return {shown.source.path: shown.source.stamp}
    return {}


def _doubts(scene: Scene) -> str:
    """Name the first thing that may be wrong with a scenario that has just opened."""
    lecture = scene.lecture
    scenario = lecture.scenario
    doubts = [*lecture.script.unmet, *scenario.warnings, *unshowable_formulas(scenario)]
    if not doubts:
        return ""
    first = doubts[0]
    prefix = f"{first.where}, line" if lecture.place else "Line"
    notice = f"{prefix} {first.line}: {first.message}"
    if len(doubts) > 1 and first.message != WITHHELD:
        notice += f" `binval-tui check` lists all {len(doubts)}."
    return notice


def _caution(scene: Scene) -> str:
    """Say why narration is left out of a scenario that has just opened, if any is."""
    lecture = scene.lecture
    scenario = lecture.scenario
    if lecture.relabelled and lecture.stops:
        return notice_of_blocks(scene)
    if scenario.script != scenario.document.script:
        return "Narration written for other settings is left out."
    return ""


def notice_of_blocks(scene: Scene) -> str:
    lecture = scene.lecture
    notice = f"The same run, in blocks of {lecture.run.settings.block_length}."
    if lecture.relabelled and lecture.stops and not scene.is_trying_blocks:
        notice += f" The narration returns at n′ = {lecture.script.settings.block_length}."
    return notice


def open_scenario(state: AppState, scenario: Scenario, notice: str = "") -> AppState:
    return state.changing(scenes.at_start_of(state.scene, scenario), partial(adopt, notice=notice), RUNNING_THE_SCRIPT)


def stamps_now(state: AppState) -> Stamps:
    """Stamp the watched files as they are. One that has gone counts as unchanged, as an editor may be replacing it."""
    return {path: stamp(path) or known for path, known in state.file_stamps.items()}


def is_reload_due(state: AppState, stamps: Stamps) -> bool:
    """Return whether to reload the watched files now.

    A reload waits for a job, a what-if, a blank screen or a dialog. A list of problems does not hold it up,
    since the changed file may fix them.
    """
    is_editing = isinstance(state.mode, InWhatIf) and not isinstance(state.mode, AtChallenge)
    has_dialog = not all(isinstance(dialog, Problems) for dialog in state.dialogs)
    if state.hosted:  # a problem in the changed file would be quoted to the visitor
        return False
    if state.job or is_editing or has_dialog or isinstance(state.mode, Blanked):
        return False
    # A reload that was declined for the sake of what-ifs comes once they are gone.
    can_catch_up = state.is_reload_overdue and not state.scene.lecture.what_ifs
    return stamps != state.file_stamps or can_catch_up


def reload(state: AppState, stamps: Stamps) -> AppState:
    def reloaded(state: AppState, scene: Scene, talk: Talk | None = None) -> AppState:
        adopted = adopt(state, scene, "Reloaded.", talk)
        if state.is_away:
            return adopted
        return adopted.bookmarking(scene.slide)

    def talk_reloaded(state: AppState, found: tuple[Talk, Scene]) -> AppState:
        talk, scene = found
        return reloaded(state, scene, talk)

    def failed(state: AppState, error: ScenarioError) -> AppState:
        if isinstance(error, TalkError):  # watch any new part's file too, so that a fix to it is noticed
            state = replace(state, file_stamps=error.stamps)
        return state.asking(Problems("That did not work; the talk stays as it was", error.problems))

    def accepted(state: AppState) -> AppState:
        state = replace(state, is_reload_overdue=False)
        place = state.scene.lecture.place
        if not (state.talk and place):
            return state.changing(scenes.reloaded(state.scene), reloaded)
        work = scenes.reloaded_talk(state.scene, state.talk, place)
        job = Job(work, talk_reloaded, effect=Effect.CHANGES, if_failed=failed)
        return replace(state.paused(), job=job)

    noticed = replace(state, file_stamps=stamps, is_reload_overdue=True, dialogs=(), notice="")
    return noticed.unless_unsaved("Reload the changed file", accepted)


def _suggested_name(source: Source, ending: str) -> str:
    if source.path:
        return str(source.path.with_name(source.path.stem + ending))
    return (source.preset or "run") + ending


def ask_where_to_save(state: AppState) -> AppState:
    if state.hosted:
        return state.telling(_NO_FILES_WHEN_HOSTED)
    if state.scene.is_page:
        return state.telling(_why_page_is_not_saved(state.scenario.source))
    suggestion = str(state.saved_to or _suggested_name(state.scenario.source, "-saved.yaml"))
    heading = "Save this part as a scenario" if state.talk else "Save as a scenario"
    read_path = partial(_read_scenario_path, talk=state.talk)
    return state.asking(Prompt(heading, "File", read_path, _save, suggestion))


def _why_page_is_not_saved(talk: Source) -> str:
    if talk.path:
        return f"A page has no run to save. Its words are in {excerpt(talk.path.name)}: edit them there."
    return f"A page has no run to save. To edit it, copy the talk: binval-tui presets {talk.preset} --out talk.yaml"


def _read_scenario_path(text: str, talk: Talk | None) -> Path:
    if not text.strip():
        raise ValueError("Name a file.")
    path = typed_path(text)
    if path.suffix.lower() not in (".yaml", ".yml") and not os.path.isdir(path):
        path = path.with_name(f"{path.name}.yaml")
    if why := why_irreplaceable(path):
        raise ValueError(why)
    if talk and talk.source.path and talk.source.path.resolve() == path.resolve():
        raise ValueError(f"{path} is the talk's own file. Name another for this part.")
    return path


def _save(state: AppState, path: Path) -> AppState:
    lecture = state.scene.lecture
    own_path = state.scenario.source.path
    is_own_file = own_path is not None and own_path.resolve() == path.resolve()

    def saved(state: AppState, _: None) -> AppState:
        # Our own save should not cause a reload, except in a talk, which must count its stops again.
        if own_path and is_own_file and not state.talk:
            state = replace(state, file_stamps={own_path: stamp(path)}, is_reload_overdue=False)
        notice = f"Saved {path}."
        if lecture.relabelled:
            notice += " Its narration, for another block length, is left out."
        return replace(state, saved=lecture.what_ifs, saved_to=path, notice=notice)

    def write(state: AppState) -> AppState:
        from binval_tui.scenario import writer  # on use, to keep the start fast

        return state.changing(writer.save(lecture, path), saved, "Saving")

    if not path.exists():
        return write(state)
    warning = f"{path} exists."
    if is_own_file:
        warning += " It is this lecture's file: its comments, and narration that no longer holds, will be lost."
    return state.confirming("Replace the file?", f"{warning} Replace it?", write)


def ask_what_to_export(state: AppState) -> AppState:
    if state.hosted:
        return state.telling(_NO_FILES_WHEN_HOSTED)
    frames: dict[str, Frames] = {"This moment": None}
    if not state.scene.is_page:
        if state.scene.lecture.stops:
            label = "This part" if state.talk else "The stops"
            frames[label] = Every.STOP
        frames["The events"] = Every.EVENT
    if state.talk:
        frames["Whole talk"] = "talk"
    source = (state.talk or state.scenario).source
    read_path = partial(_read_export_path, load_exporter=state.load_exporter)
    return state.asking(ExportForm(_suggested_name(source, ".pdf"), frames, read_path, _export))


def _read_export_path(text: str, load_exporter: Callable[[], Exporter]) -> Path:
    path = typed_path(text)
    try:
        load_exporter().check_target(path)
    except ExportError as error:
        raise ValueError(str(error)) from None
    return path


def _export(state: AppState, request: ExportRequest) -> AppState:
    def write(state: AppState) -> AppState:
        return state.changing(_exported(state, request), AppState.telling, "Exporting")

    if existing := state.load_exporter().existing_files(request.path):
        return state.confirming("Replace the file?", f"{existing[0]} exists. Replace it?", write)
    return write(state)


def _exported(state: AppState, request: ExportRequest) -> Work[str]:
    exporter = state.load_exporter()
    scene = state.scene
    shows_all_lines = not (state.presenting or scene.is_as_scripted)
    try:
        slides = [scene.slide]
        if shows_all_lines:
            slides = [replace(scene.slide, reveal=None)]
        if isinstance(request.every, Every):
            slides = yield from select(scene.lecture, Selection(every=request.every))
        chapters = [Chapter(scene.lecture, slides)]
        if state.talk and request.every == "talk":
            chapters = yield from chapters_of(state.talk)
        outcome = yield from exporter.export(chapters, request.path, request.theme)
        return str(outcome)
    except Exception as error:  # whatever a library raises, it must not end the lecture
        raise RefusalError(f"Nothing was exported: {error}") from None
