"""The main screen. It passes keys, clicks and time to the controller, and paints what that shows."""

from functools import partial

from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.geometry import Offset
from textual.screen import Screen
from textual.timer import Timer
from textual.widget import Widget

from binval_tui.controller.actions import view
from binval_tui.controller.controller import FILE_POLL_SECONDS, Controller
from binval_tui.controller.dialogs import Dialog
from binval_tui.controller.display import display_of
from binval_tui.controller.state import AppState
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas, Gesture, Hotspot
from binval_tui.tui.canvas_widget import CanvasWidget
from binval_tui.tui.dialogs import screen_for
from binval_tui.tui.drawing.screen import draw_screen
from binval_tui.tui.themes import app_of

_TICK_SECONDS = 1 / 60


class RunScreen(Screen[None]):
    def __init__(self, controller: Controller, at: int | None, view: View | None) -> None:
        super().__init__()
        self.controller = controller
        self._opening_generation = at
        self._opening_view = view
        self.has_painted = False
        self._timer: Timer | None = None
        self._dialog_screens: dict[Dialog, Screen[object]] = {}

    def compose(self) -> ComposeResult:
        app = app_of(self)
        self.widget = CanvasWidget(Canvas(0, 0, app.palette), app.terminal_filters)
        yield self.widget

    def on_mount(self) -> None:
        self._timer = self.set_interval(_TICK_SECONDS, self._tick)
        self.set_interval(FILE_POLL_SECONDS, self._watch_file)
        self.controller.start(self._opening_generation, self._opening_view)
        self.follow_controller()
        self.call_after_refresh(self._note_first_paint)

    def _note_first_paint(self) -> None:
        self.has_painted = True

    def follow_controller(self) -> None:
        """Bring the screen and its dialogs up to the controller's state, or exit if the user has quit."""
        if not self._timer:  # not mounted yet
            return
        app = app_of(self)
        state = self.controller.state
        if state.has_quit:
            app.exit(state.error)
            return
        app.theme = state.theme
        canvas = Canvas(*app.size, app.palette, ascii_only=app.ascii_only)
        visible_part = draw_screen(canvas, display_of(state))
        self.controller.note_visible(visible_part)
        self.widget.show(canvas)
        self._follow_dialogs()
        self._timer.resume()

    def _follow_dialogs(self) -> None:
        """Close the screens of dialogs that have ended, the topmost first. Then open one for each new dialog."""
        for dialog in reversed(list(self._dialog_screens)):
            if dialog in self.controller.state.dialogs:
                continue
            screen = self._dialog_screens.pop(dialog)
            if screen.is_active:
                self.app.pop_screen()
        for dialog in self.controller.state.dialogs:
            if dialog not in self._dialog_screens:
                self._dialog_screens[dialog] = screen_for(dialog, self.controller.state)
                self.app.push_screen(self._dialog_screens[dialog], partial(self._on_answer, dialog))

    def _on_answer(self, dialog: Dialog, answer: object) -> None:
        self._dialog_screens.pop(dialog, None)
        self.controller.answer(dialog, answer)
        self.follow_controller()

    def _tick(self) -> None:
        if self.has_painted and self.controller.tick():
            self.follow_controller()
        elif self._timer and self.controller.is_at_rest():
            self._timer.pause()

    def _watch_file(self) -> None:
        if self.controller.poll_file():
            self.follow_controller()

    def press(self, key: str) -> None:
        self.controller.press(key)
        self.follow_controller()

    def on_key(self, event: events.Key) -> None:
        event.stop()
        self.press(event.key)

    def on_resize(self) -> None:
        self.follow_controller()

    def on_screen_suspend(self) -> None:
        self.controller.perform(AppState.paused)

    def get_style_at(self, x: int, y: int) -> Style:
        """Return no style. The canvas has no links, and Textual would render a line per mouse move to look for one."""
        return Style.null()

    def get_widget_and_offset_at(self, x: int, y: int) -> tuple[Widget | None, Offset | None]:
        """Return no widget. The canvas has no text to select, so Textual need not render a line to look for any."""
        return None, None

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._act_on_hotspot(Gesture.CLICK, event)
        self._act_on_hotspot(Gesture.DRAG, event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._act_on_hotspot(Gesture.DRAG, event)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._turn_wheel(event, direction=1, sideways=event.shift or event.ctrl)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._turn_wheel(event, direction=-1, sideways=event.shift or event.ctrl)

    def on_mouse_scroll_right(self, event: events.MouseScrollRight) -> None:
        self._turn_wheel(event, direction=1, sideways=True)

    def on_mouse_scroll_left(self, event: events.MouseScrollLeft) -> None:
        self._turn_wheel(event, direction=-1, sideways=True)

    def _turn_wheel(self, event: events.MouseEvent, direction: int, *, sideways: bool) -> None:
        if sideways:
            self.controller.perform(partial(view.scroll_right, by=direction))
            self.follow_controller()
        else:
            self._act_on_hotspot(Gesture.WHEEL, event, direction)

    def _act_on_hotspot(self, gesture: Gesture, event: events.MouseEvent, direction: int | None = None) -> None:
        spot = self._hotspot_at(gesture, event.screen_offset)
        if spot is None:
            return
        # The wheel passes its direction to the action. A click or a drag passes its x within the hotspot.
        x_within_spot = event.screen_offset.x - spot.region.x
        argument = x_within_spot if direction is None else direction
        self.controller.perform(lambda state: spot.action(state, argument), spot.effect)
        self.follow_controller()

    def _hotspot_at(self, gesture: Gesture, place: Offset) -> Hotspot | None:
        """Return the hotspot for a gesture at a place. Of several that overlap, the one that was drawn first wins."""
        for spot in self.widget.canvas.hotspots:
            if spot.gesture is gesture and spot.region.contains(place.x, place.y):
                return spot
        return None
