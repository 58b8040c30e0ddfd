"""The controller keeps the app's state, and nothing else can replace it. It also has the clock.

Long work is done in short slices on the app's own loop, since a thread would contend with every frame.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any

from binval_tui.controller import keys, scenes
from binval_tui.controller.actions import files, run
from binval_tui.controller.dialogs import Dialog, Help, Problems
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.modes import Blanked, Gliding, InWhatIf, Playing
from binval_tui.controller.pace import Clock, Pace
from binval_tui.controller.state import Action, AppState, Effect, Job, RefusalError
from binval_tui.controller.viewport import Visible
from binval_tui.model.work import Progress, Work, finish
from binval_tui.picture.palette import Theme
from binval_tui.picture.panels import pending_work, scene_of
from binval_tui.scenario.lecture import Place, placeholder_lecture
from binval_tui.scenario.problems import ScenarioError, Stamps
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View

FILE_POLL_SECONDS = 0.2
_KEYS_OF_THE_TOUR = ("pagedown", "pageup")  # any other key ends the dimming of the guided tour

_FIRST_WORK_SECONDS = 0.02  # before the first frame
_AT_ONCE_SECONDS = 0.06  # a job that takes longer goes on in slices, and shows its progress
_SLICE_SECONDS = 0.03  # of work between two frames
_BACKGROUND_SLICE_SECONDS = 0.012
_RESTING_SECONDS = 0.25  # background work on the run starts only once keys have rested this long
_REPORT_SECONDS = 0.2  # between two reports of progress
_NOTICE_SECONDS = 6
_LOOK_AHEAD_GENERATIONS = 5_000_000  # past the cursor, so that a run without end does not burn the battery


class Controller:
    def __init__(
        self,
        content: Scenario | Talk,
        *,
        load_exporter: Callable[[], Exporter],
        presenting: bool = False,
        theme: Theme = Theme.DARK,
        clock: Clock = perf_counter,
        stop: int | None = None,
        arrows_walk_stops: bool = False,
        is_hosted: bool = False,
    ) -> None:
        if isinstance(content, Talk):
            talk = content
            part_index = talk.part_with(stop or files.FIRST_STOP)
            scenario = talk.parts[part_index].scenario
        else:
            talk = None
            scenario = content
        lecture = placeholder_lecture(scenario)
        first_scene = finish(scene_of(lecture, lecture.slides[0]))
        self._state = AppState(
            first_scene,
            talk,
            presenting=presenting,
            is_guided=talk is None and lecture.is_the_tour,
            theme=theme,
            arrows_walk_stops=arrows_walk_stops,
            load_exporter=load_exporter,
            hosted=content if is_hosted else None,
            file_stamps=files.stamps_of(content),
        )
        self._opening_stop = stop
        self._clock = clock
        self._acted_at = 0.0
        self._reported_at = 0.0
        self._pace: Pace | None = None
        self._polled_stamps: Stamps = {}
        self._warm_up_work: Work[None] | None = None
        self._warm_part: tuple[Talk, Place] | None = None  # the part whose neighbouring slides are computed

    @property
    def state(self) -> AppState:
        return self._state

    def start(self, at: int | None = None, view: View | None = None) -> None:
        """Run the scenario's script, behind the first frame if that takes long."""
        is_guided = self._state.is_guided and at is None and view is None
        state = replace(self._state, is_guided=is_guided)
        self._state = files.start(state, at, view, self._opening_stop)
        self._work_on_job(_FIRST_WORK_SECONDS)

    def perform(self, action: Action, effect: Effect = Effect.LOOKS) -> None:
        """Act, unless a job is in the way. Short work is done before this returns."""
        job = self._state.job
        if job and not job.gives_way_to(effect):
            return
        self._state = action(self._state)
        self._acted_at = self._clock()
        if self._state.job is not job:
            self._warm_up_work = None  # the new job may use the run that was being warmed up
            self._work_on_job(_AT_ONCE_SECONDS)

    def press(self, name: str) -> None:
        """Do what the key of this name does. On a blank screen, any key only brings the picture back."""
        mode = self._state.mode
        if isinstance(mode, Blanked):
            self._state = replace(self._state, mode=mode.previous_mode)
            return
        is_clickers_escape = name == "escape" and self._state.presenting
        if self._state.is_guided and name not in _KEYS_OF_THE_TOUR and not is_clickers_escape:
            self._state = replace(self._state, is_guided=False)
        key = keys.keymap_of(self._state).get(name)
        if key and key.action:
            self.perform(key.action, key.effect)

    def answer(self, dialog: Dialog, answer: Any) -> None:
        """Close a dialog, and act on its answer unless that is None."""
        if dialog not in self._state.dialogs:
            return
        other_dialogs = tuple(other for other in self._state.dialogs if other is not dialog)
        self._state = replace(self._state, dialogs=other_dialogs)
        if answer is not None and not isinstance(dialog, Problems | Help):
            then = dialog.then
            self.perform(lambda state: then(state, answer))

    def note_visible(self, visible: Visible) -> None:
        """Record what the screen had room for. Zooming, scrolling and paging depend on that."""
        self._state = replace(self._state, visible=visible)

    def poll_file(self) -> bool:
        """Reload the scenario or the talk once a change has stood for two polls, so that half a save is never read.

        Returns whether there is something new to paint.
        """
        state = self._state
        earlier_stamps = self._polled_stamps
        self._polled_stamps = files.current_stamps(state)
        has_settled = earlier_stamps and earlier_stamps == self._polled_stamps
        if has_settled and files.is_reload_due(state, earlier_stamps):
            self.perform(partial(files.reload, stamps=earlier_stamps))
        return self._state is not state

    def tick(self) -> bool:
        """Use one slice of time. Returns whether there is something new to paint."""
        old_state = self._state
        if old_state.notice and self._clock() > self._acted_at + _NOTICE_SECONDS:
            self._state = old_state.with_notice("")
        if old_state.job:
            self._work_on_job(_SLICE_SECONDS)
            job = self._state.job
            is_unfinished = job and job.work is old_state.job.work
            if is_unfinished:
                return self._claim_report()
        elif isinstance(old_state.mode, Playing | Gliding):
            self._play(old_state.mode)
        elif part := self._part_to_warm_up():
            talk, place = part
            self._warm_up(talk, place)
        else:
            self._work_in_background()
        return self._state is not old_state

    def is_at_rest(self) -> bool:
        """Return whether ticks will do nothing until the next key."""
        state = self._state
        is_moving = state.job or isinstance(state.mode, Playing | Gliding)
        has_work = pending_work(state.scene) or self._cold_part() or self._look_ahead_work()
        return not (is_moving or state.notice or state.scene.is_outdated or has_work)

    def _work_on_job(self, seconds: float) -> None:
        """Work on the job, and on any that follows from it, for about this long."""
        deadline = self._clock() + seconds
        while self._state.job:
            job = self._state.job
            idle_state = replace(self._state, job=None)
            try:
                progress = self._advance(job.work, deadline)
                self._state = replace(self._state, job=replace(job, progress=progress))
                return
            except StopIteration as finished:
                self._state = job.then(idle_state, finished.value)
            except RefusalError as refusal:
                self._state = idle_state.paused().with_notice(str(refusal))
            except ScenarioError as error:
                self._state = _state_after_failure(idle_state, job, error)
            self._acted_at = self._clock()

    def _advance(self, work: Work[Any], deadline: float) -> Progress:
        """Do work until the deadline. Raises StopIteration, with the result, if the work ends first."""
        progress = next(work)
        while self._clock() < deadline:
            progress = next(work)
        return progress

    def _play(self, mode: Playing | Gliding) -> None:
        if self._pace is None or self._pace.mode is not mode:
            self._pace = Pace(mode, self._clock, started_at=self._acted_at)
        count = self._pace.take_due_generations()
        if count == 0:
            return
        started_at = self._clock()
        self.perform(partial(run.play_on, count=count))
        seconds = self._clock() - started_at
        self._pace.adjust_limit(count, seconds, is_finished=seconds < _AT_ONCE_SECONDS)

    def _cold_part(self) -> tuple[Talk, Place] | None:
        """Return the talk and our place in it, if the parts before and after ours are not computed yet."""
        talk = self._state.talk
        place = self._state.scene.lecture.place
        if talk and place and (talk, place) != self._warm_part:
            return talk, place
        return None

    def _part_to_warm_up(self) -> tuple[Talk, Place] | None:
        """Return the cold part, unless the open panel has work that comes first."""
        part = self._cold_part()
        if part and not pending_work(self._state.scene):
            return part
        return None

    def _warm_up(self, talk: Talk, place: Place) -> None:
        """Do a slice of the work on the slides before and after this part, once the keys have rested."""
        if not self._have_keys_rested():
            return
        if self._warm_up_work is None:
            self._warm_up_work = scenes.warm_up_neighbours(self._state.scene, talk, place)
        try:
            self._advance(self._warm_up_work, self._clock() + _BACKGROUND_SLICE_SECONDS)
        except StopIteration:
            self._warm_up_work = None
            self._warm_part = (talk, place)

    def _work_in_background(self) -> None:
        """Do a slice of background work, and show what is found."""
        work = self._background_work()
        if work is None:
            if self._state.scene.is_outdated:
                self._refresh_scene()
            return
        try:
            self._advance(work, self._clock() + _BACKGROUND_SLICE_SECONDS)
        except StopIteration:
            self._refresh_scene()
            return
        if self._claim_report():
            self._refresh_scene()

    def _refresh_scene(self) -> None:
        """Rebuild the scene, so that it shows what has been computed since it was made."""
        scene = self._state.scene
        new_scene = finish(scene_of(scene.lecture, scene.slide, slow=scene.is_slow_motion))
        self._state = replace(self._state, scene=new_scene)

    def _background_work(self) -> Work[None] | None:
        """Return what the open panel still lacks, or else the run ahead of the cursor."""
        state = self._state
        panel_work = None
        if not isinstance(state.mode, InWhatIf):
            panel_work = pending_work(state.scene)
        if state.dialogs:
            return None
        if panel_work:
            return panel_work
        if self._have_keys_rested():
            return self._look_ahead_work()
        return None

    def _have_keys_rested(self) -> bool:
        return self._clock() > self._acted_at + _RESTING_SECONDS

    def _look_ahead_work(self) -> Work[None] | None:
        """Return the work that computes the run ahead of the cursor, or None if enough of the run is known."""
        scene = self._state.scene
        until = scene.generation + _LOOK_AHEAD_GENERATIONS
        if scene.run.end is None and scene.run.explored < until:
            return scene.run.explore(until)
        return None

    def _claim_report(self) -> bool:
        """Return whether a report of progress is due. If so, start the wait for the next one."""
        is_due = self._clock() > self._reported_at + _REPORT_SECONDS
        if is_due:
            self._reported_at = self._clock()
        return is_due


def _state_after_failure(idle_state: AppState, job: Job, error: ScenarioError) -> AppState:
    if job.on_failed:
        return job.on_failed(idle_state, error)
    return idle_state.with_dialog(Problems("That did not work; the run stays as it was", error.problems))
