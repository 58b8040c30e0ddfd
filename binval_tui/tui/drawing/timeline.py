"""The whole run from left to right: how much is fixated, the phases, and the events."""

from functools import lru_cache

from binval_tui.controller.actions.run import go_to
from binval_tui.controller.state import Effect
from binval_tui.model.proof.phases import Phase
from binval_tui.model.replay.run import Run
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.timeline import Column, columns_of, uncrowded
from binval_tui.tui.canvas import Canvas, Gesture, Pen
from binval_tui.tui.drawing import glyphs

_LEFT = 9
_PHASE_LINES = {Phase.SPREAD: ("━", Tone.SPREAD), Phase.FLIP: ("─", Tone.FLIP), None: ("─", Tone.MUTED)}


def draw_timeline(canvas: Canvas, scene: Scene) -> None:
    """Draw the timeline. The run is drawn once bright and once faint, and each frame joins the two at the cursor."""
    if not canvas.height:
        return
    run, now, roomy = scene.run, scene.generation, canvas.height > 2
    bars, events_at = _bar_and_event_lines(canvas.height)
    last = now if scene.hides_future else scene.explored
    total = scene.length_up_to(last)
    count = max(2, canvas.width - _LEFT - (0 if roomy else len(total) + 1))
    columns, past, future = _past_and_future(run, last, count, canvas.height, canvas.palette, canvas.ascii_only)
    cursor = (2 * now * (count - 1) + last) // max(1, 2 * last)
    for y in range(canvas.height):
        if not scene.hides_future:
            canvas.put_cells(_LEFT, y, future.glyphs[y], future.pens[y])
        canvas.put_cells(_LEFT, y, past.glyphs[y][: cursor + 1], past.pens[y])
    canvas.put(0, bars - 1, "fixated", Tone.MUTED)
    if columns[0].phase and bars != events_at:
        canvas.put(0, bars, "phase", Tone.MUTED)
    canvas.put(0, events_at, "events", Tone.MUTED)
    if (here := columns[cursor]).event and here.event_at > now:
        canvas.put(_LEFT + cursor, events_at, EVENT_STYLES[here.event].glyph, Tone.FAINT)
    canvas.put_right(canvas.width, bars + 2 if roomy else bars, total, Tone.MUTED)
    if not roomy:
        canvas.put(_LEFT + cursor, bars, "▲", bold=True)
    elif not canvas.put_if_free(_LEFT + cursor, bars + 2, f"▲ {now:,}", Tone.TEXT, bold=True):
        canvas.put(_LEFT, bars + 2, f"{now:,} ▲".rjust(cursor + 1).ljust(count), bold=True)
    events = canvas.part(_LEFT, events_at, count, 1)
    events.on(Gesture.DRAG, lambda state, x: go_to(state, columns[x].event_at or columns[x].generation), Effect.MOVES)
    canvas.part(_LEFT, 0, count, canvas.height).on(
        Gesture.DRAG, lambda state, x: go_to(state, columns[x].generation), Effect.MOVES
    )


@lru_cache(maxsize=1)
def _past_and_future(
    run: Run, last: int, count: int, height: int, palette: Palette, ascii_only: bool
) -> tuple[list[Column], Canvas, Canvas]:
    columns = columns_of(run, last, count)
    past, future = Canvas(count, height, palette, ascii_only), Canvas(count, height, palette, ascii_only)
    _draw_columns(past, columns, run.settings.n, past=True)
    _draw_columns(future, columns, run.settings.n, past=False)
    return columns, past, future


def _draw_columns(canvas: Canvas, columns: list[Column], n: int, past: bool) -> None:
    palette, (bars, events_at) = canvas.palette, _bar_and_event_lines(canvas.height)
    ink = palette.roles[Role.FIXATED if past else Role.FINISHED].paper
    if canvas.ascii_only:  # thin glyphs need a stronger colour
        ink = palette.tones[Tone.GOOD if past else Tone.FAINT]
    with_room = uncrowded(columns)
    for x, column in enumerate(columns):
        for y, glyph in enumerate(glyphs.bar(bars * column.fixated / n, bars)):
            solid = glyph == "█" and not canvas.ascii_only  # a coloured space leaves no seams
            canvas.put(x, bars - 1 - y, " " if solid else glyph, Pen(ink, ink if solid else palette.background))
        line, tone = _PHASE_LINES[column.phase]
        canvas.put(x, bars, line, tone if past else Tone.FAINT)
        if column.event and (bars < events_at or x in with_room):
            style = EVENT_STYLES[column.event]
            canvas.put(x, events_at, style.glyph, style.tone if past else Tone.FAINT)


def _bar_and_event_lines(height: int) -> tuple[int, int]:
    """How many lines the bars take, and which line has the events. Short of room, it is that of the phases."""
    return (height - 3, height - 2) if height > 2 else (height - 1, height - 1)
