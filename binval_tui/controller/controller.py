"""The controller keeps the app's state, and nothing else can replace it. It also has the clock.

Long work is done in short slices on the app's own loop, since a thread would contend with every frame.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any, TypeAlias

from binval_tui.controller import keys, scenes
from binval_tui.controller.actions import files, run
from binval_tui.controller.dialogs import Dialog, Help, Problems
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.modes import Blanked, Gliding, InWhatIf, Playing
from binval_tui.controller.state import Action, AppState, Effect, RefusalError
from binval_tui.controller.viewport import Visible
from binval_tui.model.work import Progress, Work, finish
from binval_tui.picture.palette import Theme
from binval_tui.picture.panels import pending_work, scene_of
from binval_tui.scenario.lecture import Place, placeholder_lecture
from binval_tui.scenario.problems import ScenarioError, Stamps
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View

Clock: TypeAlias = Callable[[], float]

FILE_POLL_SECONDS = 0.2
_KEYS_OF_THE_TOUR = ("pagedown", "pageup")  # any other lights up the whole screen

# In seconds: the work before the first frame, before we turn to showing progress, and between two frames.
_BEFORE_THE_FIRST_FRAME, _AT_ONCE, _SLICE, _BACKGROUND_SLICE = 0.02, 0.06, 0.03, 0.012
_QUIET = 0.25  # the run is explored only once keys have rested this long
_REPORT_EVERY, _NOTICE_SECONDS = 0.2, 6
_LOOK_AHEAD = 5_000_000  # generations past the cursor, so that a run without end does not burn the battery
_PLAYING_FRAME_SECONDS = 0.06  # of simulating between two frames, when the simulator is the limit
_FIRST_IN_A_FRAME, _MOST_IN_A_FRAME = 64, 32_768  # generations


class Controller:
    def __init__(
        self,
        shown: Scenario | Talk,
        *,
        load_exporter: Callable[[], Exporter],
        presenting: bool = False,
        theme: Theme = Theme.DARK,
        clock: Clock = perf_counter,
        stop: int | None = None,
        arrows_walk_stops: bool = False,
        is_hosted: bool = False,
    ) -> None:
        talk = shown if isinstance(shown, Talk) else None
        scenario = shown.parts[shown.part_with(stop or 1)].scenario if isinstance(shown, Talk) else shown
        lecture = placeholder_lecture(scenario)
        self._state = AppState(
            finish(scene_of(lecture, lecture.slides[0])),
            talk,
            presenting=presenting,
            is_guided=talk is None and lecture.is_the_tour,
            theme=theme,
            arrows_walk_stops=arrows_walk_stops,
            load_exporter=load_exporter,
            hosted=shown if is_hosted else None,
            file_stamps=files.stamps_of(shown),
        )
        self._opening_stop = stop
        self._clock = clock
        self._acted_at = self._reported_at = 0.0
        self._pace: _Pace | None = None
        self._polled_stamps: Stamps = {}
        self._warming_up: Work[None] | None = None
        self._warmed_up: tuple[Talk, Place] | None = None  # the part whose neighbours are ready

    @property
    def state(self) -> AppState:
        return self._state

    def start(self, at: int | None = None, view: View | None = None) -> None:
        """Run the scenario's script, behind the first frame if that takes long."""
        is_guided = self._state.is_guided and at is None and view is None
        self._state = files.start(replace(self._state, is_guided=is_guided), at, view, self._opening_stop)
        self._work(_BEFORE_THE_FIRST_FRAME)

    def perform(self, action: Action, effect: Effect = Effect.LOOKS) -> None:
        """Act, unless a job is in the way. Short work is done before this returns."""
        job = self._state.job
        if job is None or job.gives_way_to(effect):
            self._state, self._acted_at = action(self._state), self._clock()
            if self._state.job is not job:
                self._warming_up = None  # the job may take over its run
                self._work(_AT_ONCE)

    def press(self, name: str) -> None:
        if isinstance(mode := self._state.mode, Blanked):
            self._state = replace(self._state, mode=mode.hidden)
            return
        is_clickers_escape = name == "escape" and self._state.presenting
        if self._state.is_guided and name not in _KEYS_OF_THE_TOUR and not is_clickers_escape:
            self._state = replace(self._state, is_guided=False)
        key = keys.keymap_of(self._state).get(name)
        if key and key.action:
            self.perform(key.action, key.effect)

    def answer(self, dialog: Dialog, answer: Any) -> None:
        """Close a dialog, and act on its answer unless that is None."""
        if dialog in self._state.dialogs:
            self._state = replace(
                self._state, dialogs=tuple(each for each in self._state.dialogs if each is not dialog)
            )
            if answer is not None and not isinstance(dialog, Problems | Help):
                then = dialog.then
                self.perform(lambda state: then(state, answer))

    def note_visible(self, visible: Visible) -> None:
        """Take the screen's word on what it had room for, on which zooming, scrolling and paging depend."""
        self._state = replace(self._state, visible=visible)

    def poll_file(self) -> bool:
        """Reload the scenario or the talk once a change has stood for two polls, so that half a save is never read.

        Returns whether there is something new to paint.
        """
        state, before = self._state, self._polled_stamps
        self._polled_stamps = files.stamps_now(state)
        if before and before == self._polled_stamps and files.is_reload_due(state, before):
            self.perform(partial(files.reload, stamps=before))
        return self._state is not state

    def tick(self) -> bool:
        """Use one slice of time. Returns whether there is something new to paint."""
        before = self._state
        if before.notice and self._clock() > self._acted_at + _NOTICE_SECONDS:
            self._state = before.telling("")
        if before.job:
            self._work(_SLICE)
            if (job := self._state.job) and job.work is before.job.work:
                return self._is_report_due()
        elif isinstance(before.mode, Playing | Gliding):
            self._play(before.mode)
        elif (part := self._cold_part()) and not pending_work(before.scene):
            self._warm_up(*part)
        else:
            self._work_ahead()
        return self._state is not before

    def is_at_rest(self) -> bool:
        """Whether ticks will do nothing until the next key."""
        state = self._state
        is_moving = state.job or isinstance(state.mode, Playing | Gliding)
        has_work = pending_work(state.scene) or self._cold_part() or self._ahead()
        return not (is_moving or state.notice or state.scene.is_outdated or has_work)

    def _work(self, seconds: float) -> None:
        """Work on the job, and on any that follows from it, for about this long."""
        deadline = self._clock() + seconds
        while job := self._state.job:
            idle = replace(self._state, job=None)
            try:
                self._state = replace(self._state, job=replace(job, progress=self._advance(job.work, deadline)))
                return
            except StopIteration as finished:
                self._state = job.then(idle, finished.value)
            except RefusalError as refusal:
                self._state = idle.paused().telling(str(refusal))
            except ScenarioError as error:
                problems = Problems("That did not work; the run stays as it was", error.problems)
                self._state = job.if_failed(idle, error) if job.if_failed else idle.asking(problems)
            self._acted_at = self._clock()

    def _advance(self, work: Work[Any], deadline: float) -> Progress:
        """Do work until the deadline. Raises StopIteration, with the result, if it ends before."""
        progress = next(work)
        while self._clock() < deadline:
            progress = next(work)
        return progress

    def _play(self, mode: Playing | Gliding) -> None:
        if self._pace is None or self._pace.mode is not mode:
            self._pace = _Pace(mode, self._clock, began=self._acted_at)
        if count := self._pace.due():
            began = self._clock()
            self.perform(partial(run.play_on, count=count))
            self._pace.took(count, self._clock() - began)

    def _cold_part(self) -> tuple[Talk, Place] | None:
        """The present part of the talk, unless its neighbours are ready."""
        talk, place = self._state.talk, self._state.scene.lecture.place
        return (talk, place) if talk and place and (talk, place) != self._warmed_up else None

    def _warm_up(self, talk: Talk, place: Place) -> None:
        if self._clock() > self._acted_at + _QUIET:
            self._warming_up = self._warming_up or scenes.warm_up_neighbours(self._state.scene, talk, place)
            try:
                self._advance(self._warming_up, self._clock() + _BACKGROUND_SLICE)
            except StopIteration:
                self._warming_up, self._warmed_up = None, (talk, place)

    def _work_ahead(self) -> None:
        """Compute what the open panel still lacks, or else the run ahead of the cursor, and show what is found."""
        state, has_ended = self._state, True
        work = None if isinstance(state.mode, InWhatIf) else pending_work(state.scene)
        if not state.dialogs and (work or self._clock() > self._acted_at + _QUIET) and (work := work or self._ahead()):
            try:
                self._advance(work, self._clock() + _BACKGROUND_SLICE)
                has_ended = False
            except StopIteration:
                pass
        elif not state.scene.is_outdated:
            return
        if has_ended or self._is_report_due():
            scene = state.scene
            self._state = replace(self._state, scene=finish(scene_of(scene.lecture, scene.slide, slow=scene.slow)))

    def _ahead(self) -> Work[None] | None:
        scene = self._state.scene
        until = scene.generation + _LOOK_AHEAD
        return scene.run.explore(until) if scene.run.end is None and scene.run.explored < until else None

    def _is_report_due(self) -> bool:
        if is_due := self._clock() > self._reported_at + _REPORT_EVERY:
            self._reported_at = self._clock()
        return is_due


class _Pace:
    """Turns the time that passes into generations to play, as far as the simulator keeps up."""

    def __init__(self, mode: Playing | Gliding, clock: Clock, began: float) -> None:
        self.mode, self._clock, self._asked_at = mode, clock, began
        self._owed, self._most = 0.0, _FIRST_IN_A_FRAME

    def due(self) -> int:
        elapsed = max(1e-9, (now := self._clock()) - self._asked_at)
        self._asked_at, self._owed = now, min(self._owed + min(elapsed, 0.5) * self.mode.rate, self._most)
        count, self._owed = divmod(self._owed, 1)
        return int(count)

    def took(self, count: int, seconds: float) -> None:
        in_a_frame = int(count * _PLAYING_FRAME_SECONDS / max(1e-6, seconds))
        if seconds >= _AT_ONCE:  # they are not finished yet, so we know only that they were too many
            in_a_frame = count // 2
        self._most = max(1, min(in_a_frame, 2 * self._most, _MOST_IN_A_FRAME))
