"""The controller keeps the app's state, and nothing else can replace it. It also has the clock.

Long work is done in short slices on the app's own loop, since a thread would contend with every frame.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any, TypeAlias

from binval_tui.controller import keys, scenes
from binval_tui.controller.actions import files, run
from binval_tui.controller.dialogs import Dialog, Help, Problems
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.modes import Blanked, Gliding, InWhatIf, Playing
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

Clock: TypeAlias = Callable[[], float]

FILE_POLL_SECONDS = 0.2
_KEYS_OF_THE_TOUR = ("pagedown", "pageup")  # any other lights up the whole screen

_FIRST_WORK_SECONDS = 0.02  # before the first frame
_AT_ONCE_SECONDS = 0.06  # of work, before we turn to showing progress
_SLICE_SECONDS = 0.03  # of work between two frames
_BACKGROUND_SLICE_SECONDS = 0.012
_RESTING_SECONDS = 0.25  # the run is explored only once keys have rested this long
_REPORT_SECONDS = 0.2  # between two reports of progress
_NOTICE_SECONDS = 6
_LOOK_AHEAD_GENERATIONS = 5_000_000  # past the cursor, so that a run without end does not burn the battery

_PLAYING_FRAME_SECONDS = 0.06  # of simulating between two frames, when the simulator is the limit
_FIRST_FRAME_GENERATIONS = 64
_MOST_FRAME_GENERATIONS = 32_768
_MOST_CATCH_UP_SECONDS = 0.5  # after a stall
_LEAST_ELAPSED_SECONDS = 1e-9  # a coarse clock may not have moved
_LEAST_WORK_SECONDS = 1e-6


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
        if isinstance(shown, Talk):
            talk = shown
            scenario = shown.parts[shown.part_with(stop or 1)].scenario
        else:
            talk = None
            scenario = shown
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
        self._acted_at = 0.0
        self._reported_at = 0.0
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
        self._work(_FIRST_WORK_SECONDS)

    def perform(self, action: Action, effect: Effect = Effect.LOOKS) -> None:
        """Act, unless a job is in the way. Short work is done before this returns."""
        job = self._state.job
        if job and not job.gives_way_to(effect):
            return
        self._state = action(self._state)
        self._acted_at = self._clock()
        if self._state.job is not job:
            self._warming_up = None  # the job may take over its run
            self._work(_AT_ONCE_SECONDS)

    def press(self, name: str) -> None:
        mode = self._state.mode
        if isinstance(mode, Blanked):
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
        if dialog not in self._state.dialogs:
            return
        others = tuple(each for each in self._state.dialogs if each is not dialog)
        self._state = replace(self._state, dialogs=others)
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
        self._polled_stamps = files.stamps_now(state)
        has_settled = earlier_stamps and earlier_stamps == self._polled_stamps
        if has_settled and files.is_reload_due(state, earlier_stamps):
            self.perform(partial(files.reload, stamps=earlier_stamps))
        return self._state is not state

    def tick(self) -> bool:
        """Use one slice of time. Returns whether there is something new to paint."""
        before = self._state
        if before.notice and self._clock() > self._acted_at + _NOTICE_SECONDS:
            self._state = before.telling("")
        if before.job:
            self._work(_SLICE_SECONDS)
            job = self._state.job
            if job and job.work is before.job.work:
                return self._is_report_due()
        elif isinstance(before.mode, Playing | Gliding):
            self._play(before.mode)
        elif part := self._part_to_warm_up():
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
        while self._state.job:
            job = self._state.job
            idle = replace(self._state, job=None)
            try:
                progress = self._advance(job.work, deadline)
                self._state = replace(self._state, job=replace(job, progress=progress))
                return
            except StopIteration as finished:
                self._state = job.then(idle, finished.value)
            except RefusalError as refusal:
                self._state = idle.paused().telling(str(refusal))
            except ScenarioError as error:
                self._state = _after_failure(idle, job, error)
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
        """Return the talk and our place in it, if the parts before and after ours are not computed yet."""
        talk = self._state.talk
        place = self._state.scene.lecture.place
        if talk and place and (talk, place) != self._warmed_up:
            return talk, place
        return None

    def _part_to_warm_up(self) -> tuple[Talk, Place] | None:
        """Return the cold part, unless the open panel has work that comes first."""
        part = self._cold_part()
        if part and not pending_work(self._state.scene):
            return part
        return None

    def _warm_up(self, talk: Talk, place: Place) -> None:
        if not self._have_keys_rested():
            return
        self._warming_up = self._warming_up or scenes.warm_up_neighbours(self._state.scene, talk, place)
        try:
            self._advance(self._warming_up, self._clock() + _BACKGROUND_SLICE_SECONDS)
        except StopIteration:
            self._warming_up = None
            self._warmed_up = (talk, place)

    def _work_ahead(self) -> None:
        """Do a slice of background work, and show what is found."""
        scene = self._state.scene
        has_ended = True
        if work := self._background_work():
            with suppress(StopIteration):
                self._advance(work, self._clock() + _BACKGROUND_SLICE_SECONDS)
                has_ended = False
        elif not scene.is_outdated:
            return
        if has_ended or self._is_report_due():
            refreshed = finish(scene_of(scene.lecture, scene.slide, slow=scene.slow))
            self._state = replace(self._state, scene=refreshed)

    def _background_work(self) -> Work[None] | None:
        """Return what the open panel still lacks, or else the run ahead of the cursor."""
        state = self._state
        for_the_panel = None
        if not isinstance(state.mode, InWhatIf):
            for_the_panel = pending_work(state.scene)
        if state.dialogs:
            return None
        if for_the_panel:
            return for_the_panel
        return self._ahead() if self._have_keys_rested() else None

    def _have_keys_rested(self) -> bool:
        return self._clock() > self._acted_at + _RESTING_SECONDS

    def _ahead(self) -> Work[None] | None:
        """Return the work that computes the run ahead of the cursor, or None if enough of the run is known."""
        scene = self._state.scene
        until = scene.generation + _LOOK_AHEAD_GENERATIONS
        if scene.run.end is None and scene.run.explored < until:
            return scene.run.explore(until)
        return None

    def _is_report_due(self) -> bool:
        is_due = self._clock() > self._reported_at + _REPORT_SECONDS
        if is_due:
            self._reported_at = self._clock()
        return is_due


def _after_failure(idle: AppState, job: Job, error: ScenarioError) -> AppState:
    if job.if_failed:
        return job.if_failed(idle, error)
    return idle.asking(Problems("That did not work; the run stays as it was", error.problems))


class _Pace:
    """Turns the time that passes into generations to play, as far as the simulator keeps up."""

    def __init__(self, mode: Playing | Gliding, clock: Clock, began: float) -> None:
        self.mode = mode
        self._clock = clock
        self._asked_at = began
        self._owed = 0.0
        self._most = _FIRST_FRAME_GENERATIONS

    def due(self) -> int:
        """Return how many whole generations to play now. The fraction left over counts towards the next call."""
        now = self._clock()
        elapsed = max(_LEAST_ELAPSED_SECONDS, now - self._asked_at)
        self._asked_at = now
        newly_owed = min(elapsed, _MOST_CATCH_UP_SECONDS) * self.mode.rate
        owed = min(self._owed + newly_owed, self._most)
        count, self._owed = divmod(owed, 1)
        return int(count)

    def took(self, count: int, seconds: float) -> None:
        """Note how long `count` generations took, and adjust the most that one frame may play."""
        in_a_frame = int(count * _PLAYING_FRAME_SECONDS / max(_LEAST_WORK_SECONDS, seconds))
        if seconds >= _AT_ONCE_SECONDS:  # they are not finished yet, so we know only that they were too many
            in_a_frame = count // 2
        self._most = max(1, min(in_a_frame, 2 * self._most, _MOST_FRAME_GENERATIONS))
