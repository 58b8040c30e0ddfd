"""The main screen's ways of moving through a run and of looking at it. None of them changes the run."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter
from typing import TypeVar

from textual.app import ComposeResult
from textual.geometry import clamp
from textual.screen import Screen
from textual.timer import Timer

from binval_tui.controller.jobs import Task
from binval_tui.controller.navigation import Moment, NowhereError, Place
from binval_tui.controller.playback import SPEEDS, Playback, speed_name
from binval_tui.model import limits
from binval_tui.model.work import Progress, Work
from binval_tui.scenario.document import View
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.reading import spelling
from binval_tui.tui.board import Board
from binval_tui.tui.dialogs.dialog import Prompt
from binval_tui.tui.dialogs.help import Help
from binval_tui.tui.drawing.main import MainPane, pages_of
from binval_tui.tui.drawing.pane import GoTo
from binval_tui.tui.keys import RUN_KEYS
from binval_tui.tui.themes import look_of

T = TypeVar("T")

_TICK = 1 / 60
_AT_ONCE = 0.06  # seconds of work before we turn to showing progress
_BEFORE_THE_FIRST_FRAME = 0.02
_SLICE, _BACKGROUND_SLICE = 0.03, 0.012
_QUIET = 0.25  # the run is explored only once keys have rested this long
_LOOK_AHEAD = 5_000_000  # generations past the cursor, so that a run without end does not burn the battery
_REPAINT_EVERY = 0.2
_NOTICE_SECONDS = 6
_HARMLESS = {"cancel", "help", "present", "zoom", "pan", "follow", "speed", "pause_on_failures"}
_MOVES = {"step", "jump", "page", "home", "end", "play", "go_to"}  # each takes the place of a move under way


class Viewer(Screen[None]):
    def __init__(self, moment: Moment, presenting: bool) -> None:
        super().__init__()
        self.moment = moment
        self.board = Board(RUN_KEYS, presenting)
        self.job: Task | None = None
        self.playback: Playback | None = None
        self._speed, self._stop_at_failure = SPEEDS.index(4), False
        self._notice, self._notice_until = "", 0.0
        self._moved_at = self._painted_at = 0.0
        self.has_painted = False
        self._timer: Timer | None = None

    def compose(self) -> ComposeResult:
        yield self.board

    def on_mount(self) -> None:
        self._timer = self.set_interval(_TICK, self._tick)
        self.app.theme_changed_signal.subscribe(self, lambda _: self.paint())
        self.start()
        self.call_after_refresh(setattr, self, "has_painted", True)

    def start(self) -> None:
        """Called once the screen can paint."""

    def on_resize(self) -> None:
        self.paint()

    def on_screen_resume(self) -> None:
        self.paint()

    def on_screen_suspend(self) -> None:
        self.playback = None

    def on_redraw(self) -> None:
        self.paint()

    def paint(self) -> None:
        if not self._timer:  # not mounted yet
            return
        busy = self.job and self.job.label
        self.board.show(self.moment, look_of(self), str(self.job) if busy else self._notice, self.aside())
        self._painted_at = perf_counter()
        self._timer.resume()

    def aside(self) -> str:
        if self.playback:
            return "PgDn skips ahead" if self.playback.goal is not None else f"▶ {speed_name(self.playback.rate)}"
        viewport = self.board.main.viewport
        return "f follows" if viewport.first or viewport.around else ""

    def tell(self, notice: str) -> None:
        self._notice, self._notice_until = notice, perf_counter() + _NOTICE_SECONDS
        self.paint()

    def show(self, moment: Moment, notice: str = "") -> None:
        self.moment, self._moved_at = moment, perf_counter()
        self.board.rewind()
        self.tell(notice)

    def failed(self, error: ScenarioError) -> None:
        self.tell(str(error))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """While long work shows its progress, a key must neither drop it unseen nor build on what it will replace."""
        if not (self.job and self.job.label) or action in _HARMLESS:
            return True
        return not self.job.insistent and action in _MOVES

    def begin(self, label: str, work: Work[T], then: Callable[[T], object], insistent: bool = False) -> None:
        """Short work is done before this returns. Long work goes on in slices, with its progress on screen."""
        if self.job and self.job.insistent:
            return
        self.job = Task(label, work, then, insistent)
        self._work(self.job, _AT_ONCE if self.has_painted else _BEFORE_THE_FIRST_FRAME)

    def go(self, work: Work[Moment], label: str = "Computing") -> None:
        self.playback = None
        self.begin(label, work, self.show)

    def _work(self, job: Task, seconds: float) -> None:
        try:
            finished = job.work_for(seconds)
        except NowhereError as error:
            self.job = self.playback = None
            self.tell(str(error))
        except ScenarioError as error:
            self.job = None
            self.failed(error)
        else:
            if finished:
                self.job = None
                job.conclude()
            else:
                self._paint_now_and_then()

    def _paint_now_and_then(self) -> None:
        if self._timer:
            self._timer.resume()
        if perf_counter() > self._painted_at + _REPAINT_EVERY:
            self.paint()

    def _tick(self) -> None:
        if not self.has_painted:
            return
        run, now = self.moment.run, perf_counter()
        horizon = self.moment.scene.generation + _LOOK_AHEAD
        if self._notice and now > self._notice_until:
            self.tell("")
        if self.job:
            self._work(self.job, _SLICE)
        elif self.playback:
            if count := self.playback.due():
                self.begin("", self.playback.advance(self.moment, count, self._stop_at_failure), self._played)
        elif run.end is None and run.explored < horizon:
            if now > self._moved_at + _QUIET and self.is_active:
                self._explore(horizon, _BACKGROUND_SLICE)
        elif self._timer and not self._notice:
            self._timer.pause()

    def _explore(self, horizon: int, seconds: float) -> None:
        if Task("", self.moment.run.explore(horizon), lambda _: None).work_for(seconds):
            self.paint()
        else:
            self._paint_now_and_then()

    def _played(self, moment: Moment) -> None:
        notice = self._notice
        if self.playback and self.playback.is_over(moment, self._stop_at_failure):
            at_failure = self.playback.goal is None and not moment.at_end
            self.playback, notice = None, "Paused at a failure. Space plays on." if at_failure else ""
        self.moment = moment
        self.board.rewind()
        self._notice = notice
        self.paint()

    def action_step(self, direction: int) -> None:
        self.go(self.moment.step(direction))

    def action_jump(self, target: str, direction: int) -> None:
        self.go(self.moment.jump(target, direction), f"Seeking the {target}")

    def action_page(self, direction: int) -> None:
        moment, goal = self.moment, self.playback.goal if self.playback else None
        if goal is not None:
            self.go(moment.visit_slide(goal if direction > 0 else goal - 1))
        elif not self.playback and self.board.narration.turn(direction):
            self.paint()
        elif direction < 0:
            self.go(moment.page_back())
        elif (index := moment.next_slide()) is None:
            self.action_jump("event", 1)
        elif moment.slides[index].generation > moment.scene.generation + 1:
            self.job, self.playback = None, Playback.glide(moment, index)
            self.tell("")
        else:
            self.go(moment.visit_slide(index))

    def action_home(self) -> None:
        self.go(self.moment.visit(Place(0)))

    def action_end(self) -> None:
        self.go(_without_total(self.moment.visit(Place(limits.GENERATIONS))), "Running to the end")

    def action_go_to(self) -> None:
        end = None if self.moment.hides_future else self.moment.run.end
        label = "Generation" if end is None else f"Generation, from 0 to {end:,}"
        self.app.push_screen(Prompt("Go to", label, _generation), self.go_to)

    def go_to(self, generation: int | None, notice: str = "") -> None:
        def arrive(moment: Moment) -> None:
            short = moment.scene.generation != generation
            self.show(moment, f"The run ends at generation {moment.scene.generation:,}." if short else notice)

        if generation is not None:
            self.playback = None
            self.begin("Computing", self.moment.visit(Place(generation)), arrive)

    def on_go_to(self, message: GoTo) -> None:
        self.go_to(message.generation)

    def action_cancel(self) -> None:
        if self.job:
            self.job = self.playback = None
            self.tell("Cancelled.")

    def action_play(self) -> None:
        playing, self.job, self.playback = self.playback, None, None
        if not playing and self.moment.at_end:
            self.tell("The run ends here. Home goes back to its start.")
            return
        self.playback = None if playing else Playback(SPEEDS[self._speed])
        self.tell("")

    def action_speed(self, direction: int) -> None:
        self._speed = clamp(self._speed + direction, 0, len(SPEEDS) - 1)
        if playing := self.playback and self.playback.goal is None:
            self.playback = Playback(SPEEDS[self._speed])
        self.tell("" if playing else f"Space plays at {speed_name(SPEEDS[self._speed])}.")

    def action_pause_on_failures(self) -> None:
        self._stop_at_failure = not self._stop_at_failure
        self.tell(f"Playing {'pauses at' if self._stop_at_failure else 'goes on past'} interference and destruction.")

    def action_slow_motion(self) -> None:
        moment = replace(self.moment, slow=not self.moment.slow)
        stays = moment.slow or moment.slide is not None
        notice = "Slow motion: the arrows take a generation in three beats." if moment.slow else "Slow motion is off."
        work = moment.visit(moment.place if stays else Place(moment.scene.generation))
        self.begin("Computing", work, lambda moment: self.show(moment, notice))

    def action_present(self) -> None:
        self.board.presenting = not self.board.presenting
        self.tell("")

    def action_panel(self, name: str) -> None:
        self._turn_to(View.GRID if View(name) in pages_of(self.moment) else View(name))

    def action_tab(self, direction: int) -> None:
        if pages := list(pages_of(self.moment)):
            self._turn_to(pages[(pages.index(self.moment.view) + direction) % len(pages)])

    def on_main_pane_turned(self, message: MainPane.Turned) -> None:
        self._turn_to(message.view)

    def _turn_to(self, view: View) -> None:
        self.begin("Coupling", self.moment.with_view(view), self.show)

    def action_zoom(self, direction: int) -> None:
        self.tell(self.board.main.zoom_by(direction))

    def action_pan(self, right: int, down: int) -> None:
        self.board.main.pan(right, down)
        self.tell("")

    def action_follow(self) -> None:
        self.board.main.follow()
        self.tell("")

    def action_help(self) -> None:
        self.app.push_screen(Help())


def _generation(text: str) -> int:
    if not 0 <= (generation := spelling.whole(text)) <= limits.GENERATIONS:
        raise ValueError(f"Give a generation from 0 to {limits.GENERATIONS:,}.")
    return generation


def _without_total(work: Work[T]) -> Work[T]:
    try:
        while True:
            yield Progress(next(work).done)
    except StopIteration as stop:
        result: T = stop.value
        return result
