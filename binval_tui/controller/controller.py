"""The state of the app, and the few ways to change it. The other modules of this package build the keys from these."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from binval_tui.controller.dialogs import Confirm, Dialog, Help, Problems
from binval_tui.controller.jobs import Clock, Effect, Job
from binval_tui.controller.modes import opening_move
from binval_tui.controller.playback import SPEEDS, Playback
from binval_tui.controller.scenes import NowhereError
from binval_tui.controller.viewport import LENS, InSight, Viewport
from binval_tui.controller.watcher import Watcher
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.work import Work, finish
from binval_tui.picture.palette import Theme
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture, WhatIf, before_its_script
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Slide

T = TypeVar("T")

_AT_ONCE = 0.06  # seconds of work before we turn to showing progress
_NOTICE_SECONDS = 6
_RUNS_KEPT = 3


@dataclass
class Draft:
    """A what-if in the making."""

    move: Move | Crossover
    pointer: int  # a position
    viewport_before: Viewport
    is_handed_in: bool = False  # at a challenge, its outcome is hidden until then

    @property
    def positions(self) -> tuple[int, ...]:
        """Those that are flipped, or taken from the mate."""
        return self.move.take if isinstance(self.move, Crossover) else self.move.flips


class Undo(NamedTuple):
    """What there was before a change."""

    change: str
    lecture: Lecture
    slide: Slide
    saved: tuple[WhatIf, ...]
    earlier_presets: list[Scene]


class Controller:
    def __init__(
        self, scenario: Scenario, presenting: bool = False, theme: Theme = Theme.DARK, clock: Clock = perf_counter
    ) -> None:
        self.clock = clock
        lecture = before_its_script(scenario)
        # What is shown
        self.scene = finish(scene_of(lecture, lecture.slides[0]))
        self.presenting, self.theme, self.is_blank = presenting, theme, False
        self.viewport, self.in_sight = Viewport(), InSight()
        self.notice, self.notice_until = "", 0.0
        self.dialogs: list[Dialog] = []  # the last is on top
        self.draft: Draft | None = None
        # What is under way
        self.job: Job | None = None
        self.playback: Playback | None = None
        self.speed, self.stops_at_failures = SPEEDS.index(4), False
        self.moved_at = self.reported_at = 0.0
        self.has_quit = False
        self.error: ScenarioError | None = None  # the reason for quitting, if it was not the user's wish
        # What can be gone back to
        self.undos: list[Undo] = []
        self.earlier_presets: list[Scene] = []  # the last stops of those that led here
        self.saved: tuple[WhatIf, ...] = ()
        self.saved_to: Path | None = None
        self.watcher = Watcher(scenario.source.path, scenario.source.stamp)

    @property
    def scenario(self) -> Scenario:
        return self.scene.lecture.scenario

    @property
    def is_changing(self) -> bool:
        return self.job is not None and self.job.effect is Effect.CHANGES

    def tell(self, notice: str) -> None:
        self.notice, self.notice_until = notice, self.clock() + _NOTICE_SECONDS

    def show(self, scene: Scene, notice: str = "") -> None:
        self.scene, self.moved_at = scene, self.clock()
        if self.viewport.zoom == LENS and not scene.settings.has_phases:
            self.viewport.zoom = None
        self.viewport.page = self.viewport.skipped = 0
        self.draft = self.new_draft() if scene.slide.goal and scene.is_as_scripted else None
        self.tell(notice)

    def new_draft(self) -> Draft:
        """It starts from the move that the run makes or, at a challenge, from a plain one that is no solution."""
        scene, front = self.scene, self.scene.state.prefix + 1
        if scene.slide.goal:
            return Draft(opening_move(scene), front, replace(self.viewport))
        move = scene.run.move(scene.generation + 1)
        return Draft(move, move.flips[0] if isinstance(move, Move) and move.flips else front, replace(self.viewport))

    def remember(self, change: str) -> None:
        """For undo. Only the latest few keep what has been computed of their runs."""
        self.undos.append(Undo(change, self.scene.lecture, self.scene.slide, self.saved, self.earlier_presets))
        if len(self.undos) > _RUNS_KEPT:
            old = self.undos[-1 - _RUNS_KEPT]
            self.undos[-1 - _RUNS_KEPT] = old._replace(lecture=old.lecture.without_caches())

    def go(self, work: Work[Scene], label: str = "Computing", then: Callable[[Scene], object] | None = None) -> None:
        """Move within the run."""
        if not self.draft:  # a click on the timeline must not take the ground from under a what-if
            self.playback = None
            self.begin(Job(label, work, then or self.show))

    def look(self, work: Work[Scene], notice: str = "") -> None:
        """See the same place in another way. Playing goes on."""
        self.begin(Job("Computing", work, lambda scene: self.show(scene, notice)))

    def change(self, work: Work[T], then: Callable[[T], object], label: str = "Computing") -> None:
        self.playback = None
        self.begin(Job(label, work, then, Effect.CHANGES))

    def begin(self, job: Job, seconds: float = _AT_ONCE) -> None:
        """Short work is done before this returns. Long work goes on in slices, with its progress on screen."""
        if not self.is_changing:
            self.job = job
            self.work(job, seconds)

    def work(self, job: Job, seconds: float) -> None:
        try:
            if job.work_for(seconds, self.clock):
                self.job = None
                job.then(job.result)
        except NowhereError as error:
            self.job = self.playback = None
            self.tell(str(error))
        except ScenarioError as error:
            self.job = None
            if job.if_failed:
                job.if_failed(error)
            else:
                self.ask(Problems("That did not work; the run stays as it was", error.problems))

    def cancel(self) -> None:
        if job := self.job:
            self.job = self.playback = None
            self.tell("Cancelled.")
            if job.if_cancelled:
                job.if_cancelled()

    def ask(self, dialog: Dialog) -> None:
        self.playback, self.is_blank = None, False
        self.dialogs.append(dialog)

    def answer(self, dialog: Dialog, answer: Any) -> None:
        """None closes the dialog, and does nothing else."""
        if dialog in self.dialogs:
            self.dialogs.remove(dialog)
            if answer is not None and not isinstance(dialog, Problems | Help):
                dialog.then(answer)

    def confirm(self, heading: str, question: str, then: Callable[[], object]) -> None:
        self.ask(Confirm(heading, question, lambda yes: then() if yes else None))

    def unless_unsaved(self, verb: str, then: Callable[[], object]) -> None:
        what_ifs = self.scene.lecture.what_ifs
        if what_ifs == self.saved[: len(what_ifs)]:
            then()
        elif not (self.dialogs and isinstance(self.dialogs[-1], Confirm)):
            keep = "To keep them, answer no, then press ctrl+s."
            self.confirm("Unsaved what-ifs", f"{verb}, and discard the what-ifs that are not saved? {keep}", then)

    def quit(self) -> None:
        self.unless_unsaved("Quit", self.end)

    def end(self, error: ScenarioError | None = None) -> None:
        self.has_quit, self.error = True, error
