"""The events up to the present generation, the newest first."""

from textual import events
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.history import LogEntry
from binval_tui.picture.palette import SIGNS, Tone
from binval_tui.tui.canvas import Look, Sheet
from binval_tui.tui.drawing.pane import GoTo, Pane, Redraw


class LogPane(Pane):
    def __init__(self) -> None:
        super().__init__()
        self.skipped = 0
        self._entries: list[LogEntry] = []

    def draw(self, moment: Moment, look: Look, size: Size) -> list[Strip]:
        sheet, history, now = Sheet(look, size, look.palette.panel), moment.run.history, moment.scene.generation
        self.skipped = max(0, min(self.skipped, history.log_length(now) - size.height + 1))
        self._entries = history.log(now, size.height - 1, self.skipped)
        bit_width = max(3, len(str(moment.run.settings.n)) + 1)
        with_bits = size.width >= 16 + len(str(now)) + bit_width
        end = size.width - (size.width > 16) - (bit_width + 1) * with_bits
        sheet.put(1, 0, "Events", bold=True)
        sheet.put_right(end, 0, "gen", Tone.MUTED)
        if with_bits:
            sheet.put_right(size.width - 1, 0, "bit", Tone.MUTED)
        for y, entry in enumerate(self._entries, 1):
            sign, is_now = SIGNS[entry.event], entry.generation == now
            room = sheet.put_right(end, y, str(entry.generation), Tone.TEXT if is_now else Tone.MUTED, is_now) - 4
            sheet.put(1, y, f"{sign.glyph} {_name(entry, room)}", sign.tone, is_now)
            if with_bits and entry.event not in (Event.BLOCK, Event.OPTIMUM):
                sheet.put_right(size.width - 1, y, f"{entry.first}{'+' * (entry.listed > 1)}", Tone.MUTED)
        if not self._entries:
            sheet.put(1, 1, "none yet", Tone.MUTED)
        return sheet.strips()

    def on_click(self, event: events.Click) -> None:
        if 1 <= event.y <= len(self._entries):
            self.post_message(GoTo(self._entries[event.y - 1].generation))

    def on_mouse_scroll_down(self) -> None:
        self.skipped += 3
        self.post_message(Redraw())

    def on_mouse_scroll_up(self) -> None:
        self.skipped -= 3
        self.post_message(Redraw())


def _name(entry: LogEntry, room: int) -> str:
    if entry.event is Event.BLOCK:
        numbers = str(entry.first) + f"-{entry.first + entry.listed - 1}" * (entry.listed > 1)
        return next((name for name in (f"block {numbers}", numbers) if len(name) <= room), "")
    return entry.event if len(entry.event) <= room else entry.event[: max(0, min(8, room - 1))] + "."
