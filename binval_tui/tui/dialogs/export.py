"""Exporting from inside the app. A thread does it, on a run of its own, since one figure outlasts many frames."""

import threading
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Input, Static

from binval_tui.controller.dialogs import ExportForm
from binval_tui.export.selection import Chapter, Every, ExportError, Selection, select
from binval_tui.export.targets import ENDINGS, check_target, existing_files, export
from binval_tui.model.work import Progress, Work, finish
from binval_tui.picture.palette import Theme
from binval_tui.scenario.files import typed_path
from binval_tui.tui.dialogs.choice import Choice
from binval_tui.tui.dialogs.dialog import FIELD_KEYS, ConfirmScreen, DialogScreen

_THEMES = (Theme.LIGHT, Theme.DARK, Theme.CONTRAST)


class _CancelledError(Exception):
    pass


class ExportScreen(DialogScreen[str]):
    BINDINGS: ClassVar[list[BindingType]] = [*FIELD_KEYS, Binding("enter", "export", priority=True)]
    HINT = "Arrows choose, Enter exports, Escape closes"

    def __init__(self, form: ExportForm) -> None:
        super().__init__("Export")
        self._scene, self._suggestion = form.scene, form.suggestion
        self._thread: threading.Thread | None = None
        self._cancelled = threading.Event()
        self._progress = Progress(0, None, "frames")
        self._outcome: str | Exception = ""

    def contents(self) -> ComposeResult:
        with Horizontal(classes="field"):
            yield Static("File", classes="label")
            yield Input(self.plain(str(self._suggestion)).plain, compact=True)
        yield Static(f"Ending in {', '.join(ENDINGS)}.", classes="note")
        frames = ["This moment", "The stops", "The events"]
        if not self._scene.lecture.stops:
            frames.remove("The stops")
        for label, choices in (("Frames", frames), ("Theme", [theme.value for theme in _THEMES])):
            with Horizontal(classes="field"):
                yield Static(label, classes="label")
                yield Choice(choices)
        yield Static(id="progress", classes="note")

    def on_mount(self) -> None:
        self.set_interval(0.1, self._poll)

    def on_unmount(self) -> None:
        self._cancelled.set()

    def action_export(self) -> None:
        if self._thread:
            return
        path = typed_path(self.query_one(Input).value)
        try:
            check_target(path)
        except ExportError as error:
            self.object_to(str(error))
            return
        if existing := existing_files(path):
            question = ConfirmScreen("Replace the file?", f"{existing[0]} exists. Replace it?")
            self.app.push_screen(question, lambda yes: self._start(path) if yes else None)
        else:
            self._start(path)

    def _start(self, path: Path) -> None:
        frames, theme = (choice.value for choice in self.query(Choice))
        self.object_to("")
        work = self._work(path, frames, Theme(theme))
        self._thread = threading.Thread(target=self._export, args=[work])
        self._thread.start()

    def _work(self, path: Path, frames: str, theme: Theme) -> Work[str]:
        lecture = self._scene.lecture.without_caches()
        if frames == "This moment":
            slides = [self._scene.slide]
        else:
            slides = yield from select(lecture, Selection(every=Every.STOP if frames == "The stops" else Every.EVENT))
        written = yield from export([Chapter(lecture, slides)], path, theme)
        return str(written)

    def _export(self, work: Work[str]) -> None:
        def report(progress: Progress) -> None:
            self._progress = progress
            if self._cancelled.is_set():
                raise _CancelledError

        try:
            self._outcome = finish(work, report)
        except Exception as error:  # whatever it is, it must reach the screen, and not end the lecture
            self._outcome = error

    def _poll(self) -> None:
        if self._thread is None:
            return
        running = self._thread.is_alive()
        self.query_one("#progress", Static).update(f"{self._progress}. Escape cancels." if running else "")
        if not running:
            self._thread = None
            if isinstance(self._outcome, str):
                self.finish(self._outcome)
            else:
                self.object_to(str(self._outcome))
