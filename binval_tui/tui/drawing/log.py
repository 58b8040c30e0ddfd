"""The events up to the present generation, the newest first."""

from collections.abc import Sequence

from binval_tui.controller.actions import run, view
from binval_tui.controller.state import Effect
from binval_tui.model.replay.history import LogEntry
from binval_tui.picture.events import EVENT_STYLES, Lists
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Gesture, remembered


def draw_log(canvas: Canvas, scene: Scene, skipped: int) -> int:
    """Draw the log. Returns how many entries there is no room for."""
    if not (canvas.width and canvas.height):
        return 0
    history, now = scene.run.history, scene.generation
    hidden = max(0, history.log_length(now) - canvas.height + 1)
    entries = history.log(now, canvas.height - 1, min(skipped, hidden))
    is_now = tuple(entry.generation == now for entry in entries)
    _draw_entries(canvas, tuple(entries), is_now, len(str(now)), max(3, len(str(scene.settings.n)) + 1))
    canvas.on(Gesture.WHEEL, view.scroll_log)
    return hidden


@remembered
def _draw_entries(
    canvas: Canvas, entries: Sequence[LogEntry], is_now: Sequence[bool], digits: int, bit_width: int
) -> None:
    has_bits = canvas.width >= 17 + digits + bit_width
    end = canvas.width - (bit_width + 2 if has_bits else 1)
    canvas.put(1, 0, "Events", bold=True)
    canvas.put_right(end, 0, "gen", Tone.MUTED)
    if has_bits:
        canvas.put_right(canvas.width - 1, 0, "bit", Tone.MUTED)
    for index, entry in enumerate(entries):
        _draw_entry(canvas.part(0, index + 1, canvas.width, 1), entry, is_now[index], end, has_bits)
    if not entries:
        canvas.put(1, 1, "none yet", Tone.MUTED)


def _draw_entry(line: Canvas, entry: LogEntry, is_now: bool, end: int, has_bits: bool) -> None:
    style = EVENT_STYLES[entry.event]
    room = line.put_right(end, 0, str(entry.generation), Tone.TEXT if is_now else Tone.MUTED, is_now) - 4
    line.put(1, 0, f"{style.glyph} {_name(entry, room)}", style.tone, is_now)
    if has_bits and style.lists is Lists.POSITIONS:
        line.put_right(line.width - 1, 0, f"{entry.first}+" if entry.listed > 1 else str(entry.first), Tone.MUTED)
    line.on(Gesture.CLICK, lambda state, _: run.go_to(state, entry.generation), Effect.MOVES)


def _name(entry: LogEntry, room: int) -> str:
    if EVENT_STYLES[entry.event].lists is Lists.BLOCKS:
        numbers = f"{entry.first}-{entry.first + entry.listed - 1}" if entry.listed > 1 else str(entry.first)
        return next((name for name in (f"{entry.event} {numbers}", numbers) if len(name) <= room), "")
    return entry.event if len(entry.event) <= room else entry.event[: max(0, min(8, room - 1))] + "."
