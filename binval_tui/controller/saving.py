"""The keys that write files."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from binval_tui.controller.controller import Controller
from binval_tui.controller.dialogs import ExportForm, Prompt
from binval_tui.controller.watcher import Watcher
from binval_tui.scenario import writer
from binval_tui.scenario.files import stamp, typed_path, why_irreplaceable


def save(app: Controller) -> None:
    suggestion = app.saved_to or _suggested_name(app, "-saved.yaml")
    app.ask(Prompt("Save as a scenario", "File", _read_path, partial(_save_as, app), str(suggestion)))


def export(app: Controller) -> None:
    scene = app.scene
    if not (app.presenting or scene.is_as_scripted):  # the lines to come are in sight
        scene = replace(scene, slide=replace(scene.slide, reveal=None))
    app.ask(ExportForm(scene, _suggested_name(app, ".pdf"), app.tell))


def _suggested_name(app: Controller, ending: str) -> Path:
    source = app.scenario.source
    return source.path.with_name(source.path.stem + ending) if source.path else Path((source.preset or "run") + ending)


def _read_path(text: str) -> Path:
    if not text.strip():
        raise ValueError("Name a file.")
    path = typed_path(text)
    if path.suffix.lower() not in (".yaml", ".yml") and not os.path.isdir(path):
        path = path.with_name(f"{path.name}.yaml")
    if why := why_irreplaceable(path):
        raise ValueError(why)
    return path


def _save_as(app: Controller, path: Path) -> None:
    lecture, own_path = app.scene.lecture, app.scenario.source.path
    is_own_file = own_path is not None and own_path.resolve() == path.resolve()

    def saved(_: None) -> None:
        app.saved, app.saved_to = lecture.what_ifs, path
        if is_own_file:  # our own save is no change to reload
            app.watcher = Watcher(path, stamp(path))
        left_out = " Its narration, for another block length, is left out." if lecture.relabelled else ""
        app.tell(f"Saved {path}.{left_out}")

    write = partial(app.change, writer.save(lecture, path), saved, "Saving")
    if path.exists():
        loss = " It is this lecture's file: its comments, and narration that no longer holds, will be lost."
        app.confirm("Replace the file?", f"{path} exists.{loss if is_own_file else ''} Replace it?", write)
    else:
        write()
