"""The main screen: a Viewer that can also change its run, and open, reload and save scenarios."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from textual.binding import BindingType

from binval_tui.controller import changes
from binval_tui.controller.navigation import Moment, Place
from binval_tui.controller.watcher import Watcher
from binval_tui.model.proof.phases import Phase
from binval_tui.model.work import Work
from binval_tui.scenario import writer
from binval_tui.scenario.files import stamp, typed_path, why_irreplaceable
from binval_tui.scenario.lecture import Lecture, WhatIf, before_its_script
from binval_tui.scenario.presets import next_preset
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario, load_preset, new_seed
from binval_tui.tui.dialogs.dialog import Confirm, Problems, Prompt, confirm
from binval_tui.tui.dialogs.export import ExportDialog
from binval_tui.tui.dialogs.picker import Picker
from binval_tui.tui.dialogs.settings import SettingsDialog
from binval_tui.tui.dialogs.what_if import WhatIfScreen
from binval_tui.tui.drawing.grid import Viewport
from binval_tui.tui.keys import RUN_KEYS, bindings
from binval_tui.tui.viewer import Viewer


class RunScreen(Viewer):
    BINDINGS: ClassVar[list[BindingType]] = bindings(RUN_KEYS)

    def __init__(self, scenario: Scenario, at: int | None, presenting: bool) -> None:
        super().__init__(Moment.opening(before_its_script(scenario)), presenting)
        self._at, self._starting = at, True
        self._watcher = Watcher(scenario.source.path, scenario.source.stamp)
        self._reload_waits = False
        self._saved: tuple[WhatIf, ...] = ()
        self._saved_to: Path | None = None
        self._what_if_places: list[Place] = []  # where each of the lecture's what-ifs was made
        self._earlier_presets: list[Moment] = []

    @property
    def scenario(self) -> Scenario:
        return self.moment.lecture.scenario

    def start(self) -> None:
        self.set_interval(Watcher.INTERVAL, self._reload_if_changed)
        self.begin("Running the script", changes.opened(self.moment, self.scenario), self._started, insistent=True)

    def _started(self, moment: Moment) -> None:
        self._starting = False
        self._adopt(moment)
        self.go_to(self._at, changes.caution(moment.lecture))

    def action_cancel(self) -> None:
        if self._starting:  # without its script, the run on screen would not be the scenario's
            self._starting, self.job = False, None
            self._open(self.scenario.unscripted(), "Cancelled: the script is left out.")
        else:
            super().action_cancel()

    def failed(self, error: ScenarioError) -> None:
        if self._starting:
            self.app.exit(error)
        else:
            self.paint()
            self.app.push_screen(Problems("That did not work; the run stays as it was", error.problems))

    def _change(self, work: Work[Moment], then: Callable[[Moment], object], label: str = "Computing") -> None:
        self.playback = None
        self.begin(label, work, then, insistent=True)

    def unless_unsaved(self, verb: str, then: Callable[[], object]) -> None:
        what_ifs = self.moment.lecture.what_ifs
        if what_ifs == self._saved[: len(what_ifs)]:
            then()
        elif not isinstance(self.app.screen, Confirm):
            question = (
                f"{verb}, and discard the what-ifs that are not saved? To keep them, answer no, then press ctrl+s."
            )
            confirm(self, "Unsaved what-ifs", question, then)

    # Opening

    def _open(self, scenario: Scenario, notice: str = "") -> None:
        self._change(
            changes.opened(self.moment, scenario), lambda moment: self._adopt(moment, notice), "Running the script"
        )

    def _adopt(self, moment: Moment, notice: str = "", earlier: Sequence[Moment] = ()) -> None:
        """`earlier` are the last stops of the presets that led here, for PageUp to go back to."""
        scenario, before = moment.lecture.scenario, self.scenario
        if (scenario.settings.n, scenario.settings.mu) != (before.settings.n, before.settings.mu):
            self.board.main.viewport = Viewport()
        if scenario.source.path != before.source.path:
            self._watcher = Watcher(scenario.source.path, scenario.source.stamp)
            self._reload_waits, self._saved_to = False, None
        self._saved, self._what_if_places, self._earlier_presets = (), [], list(earlier)
        self.show(moment, " ".join(filter(None, [notice, changes.caution(moment.lecture)])))

    def action_open(self) -> None:
        def chosen(scenario: Scenario | None) -> None:
            if scenario:
                self.unless_unsaved("Open it", lambda: self._open(scenario))

        self.app.push_screen(Picker(self.scenario.source.preset), chosen)

    def _leads_on_to(self) -> str | None:
        moment = self.moment
        whole_script = self.scenario.script == self.scenario.document.script and not moment.lecture.what_ifs
        at_last_stop = moment.lecture.stops and whole_script and moment.slide == len(moment.slides) - 1
        is_over = at_last_stop or (moment.at_end and moment.next_slide() is None)
        return next_preset(self.scenario.source.preset) if is_over else None

    def aside(self) -> str:
        following = self._leads_on_to()
        return super().aside() or (f"PgDn goes on to {following}" if following else "")

    def action_page(self, direction: int) -> None:
        idle = not (self.job or self.playback or self.board.narration.can_turn(direction))
        if idle and direction > 0 and (following := self._leads_on_to()):
            self.unless_unsaved("Go on", lambda: self._go_on_to(following))
        elif idle and direction < 0 and self.moment.slide == 0 and self._earlier_presets:
            *earlier, previous = self._earlier_presets
            self.unless_unsaved("Go back", lambda: self._adopt(previous, earlier=earlier))
        else:
            super().action_page(direction)

    def _go_on_to(self, preset: str) -> None:
        earlier = [] if self.moment.lecture.what_ifs else [*self._earlier_presets, self.moment]
        self._change(changes.opened(self.moment, load_preset(preset)), lambda new: self._adopt(new, earlier=earlier))

    def _reload_if_changed(self) -> None:
        covered_by = self.app.screen
        if self.job or not (covered_by is self or isinstance(covered_by, Problems)):
            return
        # A reload that was declined for the sake of what-ifs comes once they are gone.
        if self._watcher.has_changed() or (self._reload_waits and not self.moment.lecture.what_ifs):
            if covered_by is not self:
                self.app.pop_screen()
            self._reload_waits = True
            self.unless_unsaved("Reload the changed file", self._reload)

    def _reload(self) -> None:
        self._reload_waits = False
        self._change(changes.reloaded(self.moment), lambda moment: self._adopt(moment, "Reloaded."))

    # Settings

    def action_settings(self) -> None:
        self.app.push_screen(SettingsDialog(self.scenario), self._override)

    def action_reseed(self) -> None:
        self._override({**self.scenario.overrides, "seed": str(new_seed())})

    def action_lengthen(self, by: int) -> None:
        settings = self.moment.run.settings
        if 1 <= settings.block_length + by <= settings.n:
            self._override({**self.scenario.overrides, "block_length": str(settings.block_length + by)})
        else:
            self.tell(f"The block length goes from 1 to n = {settings.n}.")

    def _override(self, overrides: Mapping[str, str] | None) -> None:
        if overrides is None:
            return
        scenario = changes.with_overrides(self.scenario, overrides)
        if self.moment.lecture.is_same_run(scenario):
            self._change(
                changes.relabelled(self.moment, scenario), lambda m: self.show(m, changes.labelling(m.lecture))
            )
        else:
            work, untied = changes.restarted(self.moment, scenario), scenario.document is not self.scenario.document
            notice = "A new run, without the scenario's rows and script; o opens it again." if untied else "A new run."
            self.unless_unsaved("Start a new run", lambda: self._change(work, lambda m: self._adopt(m, notice)))

    # What if

    def action_what_if(self) -> None:
        def made(moment: Moment) -> None:
            if edited := moment.lecture is not self.moment.lecture:
                self._what_if_places.append(self.moment.place)
            self.show(moment, "The run goes on from here. u undoes this." if edited else "That is the run's own move.")

        def chosen(what_if: WhatIf | None) -> None:
            if what_if:
                lecture = self.moment.lecture.with_what_if(what_if)
                self._change(changes.at_same_place(self.moment, lecture, Place(what_if.generation)), made)

        if self.moment.scene.state.phase is Phase.DONE:
            self.tell("The run is done: step back to ask what if.")
        else:
            self.job = None  # a step of playing, at most
            self.app.push_screen(WhatIfScreen(self.moment, self.board), chosen)

    def action_undo(self) -> None:
        def undone(moment: Moment) -> None:
            self._what_if_places.pop()
            self.show(moment, "What-if undone.")

        if self._what_if_places:
            lecture = self.moment.lecture.without_last_what_if()
            self._change(changes.at_same_place(self.moment, lecture, self._what_if_places[-1]), undone)
        else:
            self.tell("There is no what-if to undo.")

    # Saving

    def action_save(self) -> None:
        def chosen(path: Path | None) -> None:
            if path and path.exists():
                own = self._is_own_file(path)
                loss = " It is this lecture's file: its comments, and narration that no longer holds, will be lost."
                confirm(
                    self,
                    "Replace the file?",
                    f"{path} exists.{loss if own else ''} Replace it?",
                    lambda: self._save(path),
                )
            elif path:
                self._save(path)

        suggestion = self._saved_to or changes.suggested_name(self.moment.lecture, "-saved.yaml")
        self.app.push_screen(Prompt("Save as a scenario", "File", _scenario_path, str(suggestion)), chosen)

    def _is_own_file(self, path: Path) -> bool:
        return self.scenario.source.path is not None and self.scenario.source.path.resolve() == path.resolve()

    def _save(self, path: Path) -> None:
        lecture: Lecture = self.moment.lecture

        def saved(_: None) -> None:
            self._saved, self._saved_to = lecture.what_ifs, path
            if self._is_own_file(path):  # our own save is no change to reload
                self._watcher, self._reload_waits = Watcher(path, stamp(path)), False
            self.tell(f"Saved {path}." + " Its narration, for another block length, is left out." * lecture.relabelled)

        self.begin("Saving", writer.save(lecture, path), saved, insistent=True)

    def action_export(self) -> None:
        self.app.push_screen(ExportDialog(self.moment), lambda notice: self.tell(notice or ""))


def _scenario_path(text: str) -> Path:
    if not text.strip():
        raise ValueError("Name a file.")
    path = typed_path(text)
    if path.suffix.lower() not in (".yaml", ".yml") and not os.path.isdir(path):
        path = path.with_name(f"{path.name}.yaml")
    if why := why_irreplaceable(path):
        raise ValueError(why)
    return path
