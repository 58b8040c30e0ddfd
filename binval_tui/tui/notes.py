"""The speaker's screen in a second terminal. It follows the app, and passes a clicker's keys on to it."""

from typing import ClassVar

from rich.cells import set_cell_size
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from binval_tui.picture.palette import Theme, Tone
from binval_tui.speaker.cue import Cue, Next
from binval_tui.speaker.cue_files import POLL_SECONDS, Follower, Sent
from binval_tui.speaker.presses import CLICKER_KEYS, RESET_CLOCK
from binval_tui.speaker.wording import NO_NOTES, clock_face, title_of, waiting_for
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.canvas_widget import CanvasWidget
from binval_tui.tui.themes import ThemedApp

_MARGIN_COLUMNS = 2
_MOST_COLUMNS = 100  # longer lines are hard to read at a glance
_HEAD_LINES = 4
_HEAD_GAP_COLUMNS = 3
_LEAST_NEXT_LINES = 3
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
        self._sent: Sent | None = None
        self._skipped = 0  # how many lines of the notes are scrolled away
        self._drawn: object = None
        self.widget = CanvasWidget(Canvas(0, 0, self.palette), self.own_filters)

    def compose(self) -> ComposeResult:
        yield self.widget

    def on_mount(self) -> None:
        self._follow()
        self.set_interval(POLL_SECONDS, self._follow)

    def is_busy(self) -> bool:
        return self._follower.is_unsure

    async def deliver(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and event.key in CLICKER_KEYS:
            self._pass_on(event.key)
        await super().deliver(event)

    def action_reset_clock(self) -> None:
        self._pass_on(RESET_CLOCK)

    def _pass_on(self, name: str) -> None:
        try:
            self._follower.press(name)
        except OSError:
            self.bell()

    def on_mouse_scroll_down(self) -> None:
        self.action_scroll_notes(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_scroll_notes(-1)

    def action_scroll_notes(self, by: int) -> None:
        self._skipped = max(0, self._skipped + by)
        self._follow()

    def _follow(self) -> None:
        before = self._sent
        sent = self._follower.poll()
        has_same_notes = before and sent and before.cue.notes == sent.cue.notes
        if not has_same_notes:
            self._skipped = 0
        self._sent = sent
        to_draw = (sent, self._skipped, self.size)
        if to_draw == self._drawn or self._follower.is_unsure:
            return
        self._drawn = to_draw
        canvas = Canvas(*self.size, self.palette, ascii_only=self.ascii_only)
        width = min(_MOST_COLUMNS, canvas.width - 2 * _MARGIN_COLUMNS)
        page = canvas.part((canvas.width - width) // 2, 0, width, canvas.height)
        if sent:
            self._skipped = draw_cue(page, sent.cue, clock_face(sent.seconds), self._skipped)
        else:
            _draw_waiting(page, waiting_for(self._talk, has_followed=self._follower.has_followed))
        self.widget.show(canvas)


def _draw_waiting(canvas: Canvas, text: str) -> None:
    lines = [*canvas.wrap(text), "", "q quits"]
    for y, line in enumerate(lines, max(0, (canvas.height - len(lines)) // 2)):
        canvas.put((canvas.width - canvas.span(line)) // 2, y, line, Tone.MUTED)


def draw_cue(canvas: Canvas, cue: Cue, clock: str, skipped: int) -> int:
    """Draw the place, the notes and what comes next. Returns how many lines of the notes are scrolled away."""
    _draw_head(canvas, cue, clock)
    notes = canvas.wrap(cue.notes.shown(ascii_only=canvas.ascii_only))
    # What comes next keeps its place from stop to stop, and shrinks only for long notes.
    top = _HEAD_LINES
    least_next_height = min(_LEAST_NEXT_LINES, canvas.height // 4)
    under_the_notes = canvas.height - top - len(notes) - 1
    next_height = max(least_next_height, min(canvas.height // 3, under_the_notes))
    room = max(1, canvas.height - top - next_height - 1)
    skipped = max(0, min(skipped, len(notes) - room))
    for y, line in enumerate(notes[skipped : skipped + room] or [NO_NOTES], top):
        canvas.put(0, y, line, Tone.TEXT if notes else Tone.MUTED)
    if skipped:
        canvas.put_right(canvas.width, top - 1, f" ↑ {skipped} more", Tone.SPREAD)
    lines_below = len(notes) - skipped - room
    if lines_below > 0:
        canvas.put_right(canvas.width, top + room, f"↓ {lines_below} more", Tone.SPREAD)
    _draw_next(canvas.part(0, canvas.height - next_height, canvas.width, next_height), cue.next)
    return skipped


def _draw_head(canvas: Canvas, cue: Cue, clock: str) -> None:
    canvas.put_right(canvas.width, 0, f"{_RESET_KEY} resets the clock", Tone.MUTED)
    end = canvas.put_right(canvas.width, 1, clock, bold=True)
    start = canvas.put(0, 1, cue.place.capitalize(), bold=True)
    if cue.place:
        start += _HEAD_GAP_COLUMNS
    title = title_of(cue, ascii_only=canvas.ascii_only)
    canvas.put(start, 1, _cut(canvas, title, end - start - _HEAD_GAP_COLUMNS), Tone.MUTED)
    canvas.put(0, 2, "─" * canvas.width, Tone.FAINT)
    if cue.remark:
        canvas.put(2, 2, f" {cue.remark} ", Tone.SPREAD, bold=True)


def _draw_next(canvas: Canvas, coming: Next) -> None:
    canvas.put(0, 0, "─" * canvas.width, Tone.FAINT)
    x = canvas.put(0, 0, "Next: ", Tone.FLIP, bold=True)
    canvas.put(x, 0, f"{coming.what} ", Tone.FLIP)
    lines: list[str] = []
    for words in coming.words:
        lines += canvas.wrap(words.shown(ascii_only=canvas.ascii_only))
    room = canvas.height - 1
    for y, line in enumerate(lines[:room], 1):
        if y == room and len(lines) > room:
            line = _cut(canvas, f"{line} …", canvas.width)
        canvas.put(0, y, line, Tone.MUTED)


def _cut(canvas: Canvas, text: str, width: int) -> str:
    if canvas.span(text) <= width:
        return text
    if width <= 0:
        return ""
    room = max(0, width - canvas.span("…"))
    return set_cell_size(canvas.words(text), room) + "…"
