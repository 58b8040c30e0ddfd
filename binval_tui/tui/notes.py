"""The speaker's screen in a second terminal. It follows the app, and passes a clicker's keys on to it."""

from collections.abc import Sequence
from typing import ClassVar

from rich.cells import set_cell_size
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from binval_tui.picture.palette import Theme, Tone
from binval_tui.speaker.cue import Cue, Next
from binval_tui.speaker.cue_files import POLL_SECONDS, Follower, Message
from binval_tui.speaker.presses import CLICKER_KEYS, RESET_CLOCK
from binval_tui.speaker.wording import NO_NOTES, clock_face, title_of, waiting_text
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.canvas_widget import CanvasWidget
from binval_tui.tui.themes import ThemedApp

_MARGIN_COLUMNS = 2
_MOST_COLUMNS = 100  # longer lines are hard to read at a glance
_HINT_Y = 0
_TITLE_Y = 1
_RULE_Y = 2
_HEAD_LINES = 4  # those three, and a blank one
_REMARK_X = 2
_HEAD_GAP_COLUMNS = 3
# What comes next usually gets a share of the screen's height. Long notes shrink it to the smaller of the two minimums.
_USUAL_NEXT_SHARE = 1 / 3
_LEAST_NEXT_SHARE = 1 / 4
_LEAST_NEXT_LINES = 3
_GAP_LINES = 1  # between the notes and what comes next
_RESET_KEY = "r"


class NotesApp(ThemedApp[None]):
    TITLE = "binval-tui notes"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q", "quit"),
        Binding(_RESET_KEY, "reset_clock"),
        Binding("down", "scroll_notes(1)"),
        Binding("up", "scroll_notes(-1)"),
    ]

    def __init__(self, follower: Follower, talk: str, theme: Theme = Theme.DARK, *, ascii_only: bool = False) -> None:
        super().__init__(theme, ascii_only=ascii_only)
        self._follower = follower
        self._talk = talk
        self._message: Message | None = None
        self._scroll_offset = 0  # how many lines of the notes are scrolled away
        self._drawn_state: object = None
        self.widget = CanvasWidget(Canvas(0, 0, self.palette), self.terminal_filters)

    def compose(self) -> ComposeResult:
        yield self.widget

    def on_mount(self) -> None:
        self._follow()
        self.set_interval(POLL_SECONDS, self._follow)

    def is_busy(self) -> bool:
        return self._follower.is_unsure

    async def deliver(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and event.key in CLICKER_KEYS:
            self._send_to_app(event.key)
        await super().deliver(event)

    def action_reset_clock(self) -> None:
        self._send_to_app(RESET_CLOCK)

    def _send_to_app(self, name: str) -> None:
        try:
            self._follower.press(name)
        except OSError:
            self.bell()

    def on_mouse_scroll_down(self) -> None:
        self.action_scroll_notes(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_scroll_notes(-1)

    def action_scroll_notes(self, by: int) -> None:
        self._scroll_offset = max(0, self._scroll_offset + by)
        self._follow()

    def _follow(self) -> None:
        """Take the app's latest message, and draw the screen again if anything has changed."""
        previous = self._message
        message = self._follower.poll()
        has_same_notes = previous and message and previous.cue.notes == message.cue.notes
        if not has_same_notes:
            self._scroll_offset = 0
        self._message = message
        state = (message, self._scroll_offset, self.size)
        if state == self._drawn_state or self._follower.is_unsure:
            return
        self._drawn_state = state
        self._draw(message)

    def _draw(self, message: Message | None) -> None:
        canvas = Canvas(*self.size, self.palette, ascii_only=self.ascii_only)
        width = min(_MOST_COLUMNS, canvas.width - 2 * _MARGIN_COLUMNS)
        left = (canvas.width - width) // 2
        page = canvas.part(left, 0, width, canvas.height)
        if message:
            self._scroll_offset = draw_cue(page, message.cue, clock_face(message.seconds), self._scroll_offset)
        else:
            _draw_waiting(page, waiting_text(self._talk, has_followed=self._follower.has_followed))
        self.widget.show(canvas)


def _draw_waiting(canvas: Canvas, text: str) -> None:
    lines = [*canvas.wrap(text), "", "q quits"]
    top = max(0, (canvas.height - len(lines)) // 2)
    for y, line in enumerate(lines, top):
        canvas.put_centred(y, line, Tone.MUTED)


def draw_cue(canvas: Canvas, cue: Cue, clock: str, scroll_offset: int) -> int:
    """Draw the place, the notes and what comes next. Return the scroll offset, limited to what the notes allow."""
    _draw_head(canvas, cue, clock)
    notes = canvas.wrap(cue.notes.shown(ascii_only=canvas.ascii_only))
    next_height = _next_height(canvas.height, len(notes))
    notes_height = max(1, canvas.height - _HEAD_LINES - _GAP_LINES - next_height)
    scroll_offset = max(0, min(scroll_offset, len(notes) - notes_height))
    _draw_notes(canvas, notes, notes_height, scroll_offset)
    next_area = canvas.part(0, canvas.height - next_height, canvas.width, next_height)
    _draw_next(next_area, cue.next)
    return scroll_offset


def _next_height(screen_height: int, note_lines: int) -> int:
    """Return the height of what comes next. It keeps its place from stop to stop, and shrinks only for long notes."""
    least_height = min(_LEAST_NEXT_LINES, int(screen_height * _LEAST_NEXT_SHARE))
    usual_height = int(screen_height * _USUAL_NEXT_SHARE)
    free_height = screen_height - _HEAD_LINES - note_lines - _GAP_LINES
    return max(least_height, min(usual_height, free_height))


def _draw_notes(canvas: Canvas, lines: Sequence[str], height: int, scroll_offset: int) -> None:
    """Draw the visible lines of the notes under the head, and say how many more lie above and below."""
    top = _HEAD_LINES
    if not lines:
        canvas.put(0, top, NO_NOTES, Tone.MUTED)
        return
    for y, line in enumerate(lines[scroll_offset : scroll_offset + height], top):
        canvas.put(0, y, line)
    if scroll_offset:
        canvas.put_right(canvas.width, top - 1, f" ↑ {scroll_offset} more", Tone.SPREAD)
    lines_below = len(lines) - scroll_offset - height
    if lines_below > 0:
        canvas.put_right(canvas.width, top + height, f"↓ {lines_below} more", Tone.SPREAD)


def _draw_head(canvas: Canvas, cue: Cue, clock: str) -> None:
    canvas.put_right(canvas.width, _HINT_Y, f"{_RESET_KEY} resets the clock", Tone.MUTED)
    clock_x = canvas.put_right(canvas.width, _TITLE_Y, clock, bold=True)
    title_x = canvas.put(0, _TITLE_Y, cue.place.capitalize(), bold=True)
    if cue.place:
        title_x += _HEAD_GAP_COLUMNS
    title = title_of(cue, ascii_only=canvas.ascii_only)
    title_width = clock_x - title_x - _HEAD_GAP_COLUMNS
    canvas.put(title_x, _TITLE_Y, _truncated(canvas, title, title_width), Tone.MUTED)
    canvas.put(0, _RULE_Y, "─" * canvas.width, Tone.FAINT)
    if cue.remark:
        canvas.put(_REMARK_X, _RULE_Y, f" {cue.remark} ", Tone.SPREAD, bold=True)


def _draw_next(canvas: Canvas, next_press: Next) -> None:
    canvas.put(0, 0, "─" * canvas.width, Tone.FAINT)
    x = canvas.put(0, 0, "Next: ", Tone.FLIP, bold=True)
    canvas.put(x, 0, f"{next_press.what} ", Tone.FLIP)
    lines: list[str] = []
    for words in next_press.words:
        lines += canvas.wrap(words.shown(ascii_only=canvas.ascii_only))
    room = canvas.height - 1
    for y, line in enumerate(lines[:room], 1):
        is_last_before_the_cut = y == room and len(lines) > room
        if is_last_before_the_cut:
            line = _truncated(canvas, f"{line} …", canvas.width)
        canvas.put(0, y, line, Tone.MUTED)


def _truncated(canvas: Canvas, text: str, width: int) -> str:
    """Return the text cut to a width, with dots at its end. Unlike `Canvas.shortened`, keep a space before them."""
    if canvas.text_width(text) <= width:
        return text
    if width <= 0:
        return ""
    room = max(0, width - canvas.text_width("…"))
    return set_cell_size(canvas.displayable(text), room) + "…"
