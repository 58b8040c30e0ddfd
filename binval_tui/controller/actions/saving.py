"""Writing files: saving the run as a scenario, and exporting figures."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller.dialogs import ExportForm, ExportRequest, Frames, Prompt
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.state import AppState, RefusalError
from binval_tui.export.selection import Chapter, Every, ExportError, Selection, chapters_of, select
from binval_tui.model.work import Work
from binval_tui.scenario.files import stamp, typed_path, why_irreplaceable
from binval_tui.scenario.problems import Source
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.text import excerpt

_NO_FILES_WHEN_HOSTED = "This page writes no files. Install binval-tui to save and to export."


def _suggested_name(source: Source, ending: str) -> str:
    if source.path:
        return str(source.path.with_name(source.path.stem + ending))
    return (source.preset or "run") + ending


def ask_where_to_save(state: AppState) -> AppState:
    if state.hosted:
        return state.with_notice(_NO_FILES_WHEN_HOSTED)
    if state.scene.is_page:
        return state.with_notice(_why_page_is_not_saved(state.scenario.source))
    suggestion = str(state.saved_to or _suggested_name(state.scenario.source, "-saved.yaml"))
    heading = "Save this part as a scenario" if state.talk else "Save as a scenario"
    read_path = partial(_read_scenario_path, talk=state.talk)
    return state.with_dialog(Prompt(heading, "File", read_path, _save, suggestion))


def _why_page_is_not_saved(talk_source: Source) -> str:
    if talk_source.path:
        return f"A page has no run to save. Its words are in {excerpt(talk_source.path.name)}: edit them there."
    return (
        f"A page has no run to save. To edit it, copy the talk: binval-tui presets {talk_source.preset} --out talk.yaml"
    )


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

    def on_saved(state: AppState, _: None) -> AppState:
        # Our own save should not cause a reload, except in a talk, which must count its stops again.
        if own_path and is_own_file and not state.talk:
            state = replace(state, file_stamps={own_path: stamp(path)}, is_reload_overdue=False)
        notice = f"Saved {path}."
        if lecture.is_relabelled:
            notice += " Its narration, for another block length, is left out."
        return replace(state, saved_what_ifs=lecture.what_ifs, saved_to=path, notice=notice)

    def write(state: AppState) -> AppState:
        from binval_tui.scenario import writer  # on use, to keep the start fast

        return state.start_change(writer.save(lecture, path), on_saved, "Saving")

    if not path.exists():
        return write(state)
    warning = f"{path} exists."
    if is_own_file:
        warning += " It is this lecture's file: its comments, and narration that no longer holds, will be lost."
    return state.with_confirmation("Replace the file?", f"{warning} Replace it?", write)


def ask_what_to_export(state: AppState) -> AppState:
    if state.hosted:
        return state.with_notice(_NO_FILES_WHEN_HOSTED)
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
    return state.with_dialog(ExportForm(_suggested_name(source, ".pdf"), frames, read_path, _export))


def _read_export_path(text: str, load_exporter: Callable[[], Exporter]) -> Path:
    path = typed_path(text)
    try:
        load_exporter().check_target(path)
    except ExportError as error:
        raise ValueError(str(error)) from None
    return path


def _export(state: AppState, request: ExportRequest) -> AppState:
    def write(state: AppState) -> AppState:
        return state.start_change(_write_export(state, request), AppState.with_notice, "Exporting")

    existing_files = state.load_exporter().existing_files(request.path)
    if existing_files:
        return state.with_confirmation("Replace the file?", f"{existing_files[0]} exists. Replace it?", write)
    return write(state)


def _write_export(state: AppState, request: ExportRequest) -> Work[str]:
    """Write the export, and return the notice that says what was written."""
    exporter = state.load_exporter()
    try:
        chapters = yield from _chapters_to_export(state, request.every)
        outcome = yield from exporter.export(chapters, request.path, request.theme)
        return str(outcome)
    except Exception as error:  # whatever a library raises, it must not end the lecture
        raise RefusalError(f"Nothing was exported: {error}") from None


def _chapters_to_export(state: AppState, frames: Frames) -> Work[list[Chapter]]:
    scene = state.scene
    if state.talk and frames == "talk":
        return (yield from chapters_of(state.talk))
    if isinstance(frames, Every):
        slides = yield from select(scene.lecture, Selection(every=frames))
    elif state.presenting or scene.is_as_scripted:
        slides = [scene.slide]
    else:  # a page that the user has opened is exported with all its lines
        slides = [replace(scene.slide, reveal=None)]
    return [Chapter(scene.lecture, slides)]
