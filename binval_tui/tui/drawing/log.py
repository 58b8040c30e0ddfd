"""The pane of the events up to the present generation, the newest first."""

from collections.abc import Sequence

from binval_tui.controller.actions import run, view
from binval_tui.controller.state import Effect
from binval_tui.model.replay.history import LogEntry
from binval_tui.picture.events import EVENT_STYLES, NumberKind
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Gesture, cached_drawing
from binval_tui.tui.drawing.frames import FRAME_COLUMNS, FRAME_LINES, draw_frame

_NAME_WIDTH = len(" interference ")


def draw_log(canvas: Canvas, scene: Scene, skipped_count: int) -> int:
    """Draw the log. Return how many entries there is no room for."""
    history = scene.run.history
    generation = scene.generation
    line_count = max(0, canvas.height - FRAME_LINES)
    hidden_count = max(0, history.log_length(generation) - line_count)
    skipped_count = min(skipped_count, hidden_count)
    entries = tuple(history.log(generation, line_count, skipped_count))
    has_event_now = entries and entries[0].generation == generation
    # With None, the cached pane serves all generations between two events.
    bold_generation = generation if has_event_now else None
    room_for_bits = canvas.width - FRAME_COLUMNS - len(f"{generation:,}") - _NAME_WIDTH
    has_bit_prefix = room_for_bits >= len(f"bit {scene.settings.n}")
    _draw_pane(canvas, entries, bold_generation, has_bit_prefix=has_bit_prefix)
    canvas.add_hotspot(Gesture.WHEEL, view.scroll_log)
    return hidden_count


@cached_drawing
def _draw_pane(
    canvas: Canvas, entries: Sequence[LogEntry], bold_generation: int | None, *, has_bit_prefix: bool
) -> None:
    column_heading = "" if has_bit_prefix else "bit"
    inside = draw_frame(canvas, "Events", aside=column_heading)
    if not entries:
        inside.put(0, 0, "none yet", Tone.FAINT)
        return
    number_width = len(f"{entries[0].generation:,}")
    for y, entry in enumerate(entries):
        line = inside.part(0, y, inside.width, 1)
        is_now = entry.generation == bold_generation
        _draw_entry(line, entry, number_width, is_now=is_now, has_bit_prefix=has_bit_prefix)


def _draw_entry(line: Canvas, entry: LogEntry, number_width: int, *, is_now: bool, has_bit_prefix: bool) -> None:
    style = EVENT_STYLES[entry.event]
    tone = Tone.TEXT if is_now else Tone.MUTED
    line.put_right(number_width, 0, f"{entry.generation:,}", tone, bold=is_now)
    end = line.put(number_width + 1, 0, _entry_name(entry), style.tone, bold=is_now)
    if style.lists is NumberKind.POSITIONS:
        bits = str(entry.first)
        if entry.listed_count > 1:
            bits += "+"
        forms = [bits]
        if has_bit_prefix:
            forms.insert(0, f"bit {bits}")
        text = line.first_that_fits(forms, line.width - end - 1)
        line.put_right(line.width, 0, text, Tone.MUTED)
    line.add_hotspot(Gesture.CLICK, lambda state, _: run.go_to(state, entry.generation), Effect.MOVES)


def _entry_name(entry: LogEntry) -> str:
    if EVENT_STYLES[entry.event].lists is not NumberKind.BLOCKS:
        return entry.event
    if entry.listed_count > 1:
        last_block = entry.first + entry.listed_count - 1
        return f"blocks {entry.first}-{last_block}"
    return f"block {entry.first}"
