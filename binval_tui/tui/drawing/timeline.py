"""The whole run from left to right: how much is fixated, the phases, and the events."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from binval_tui.controller import moving
from binval_tui.model.proof.milestones import flags_of
from binval_tui.model.proof.phases import Event, Phase
from binval_tui.model.replay.run import Run
from binval_tui.picture.palette import SIGNS, Palette, Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs

_LEFT = 9
_PHASE_LINES = {Phase.SPREAD: ("━", Tone.SPREAD), Phase.FLIP: ("─", Tone.FLIP), None: ("─", Tone.MUTED)}


class Column(NamedTuple):
    generation: int
    fixated: int
    phase: Phase | None
    event: Event | None  # the most striking of those nearest to this column
    event_at: int


def columns_of(run: Run, last: int, count: int) -> list[Column]:
    rows = run.history.milestones(last)
    times = rows["generation"].copy()
    generations = np.round(np.linspace(0, last, count)).astype(np.int64)
    spreading = rows["spreading"][np.searchsorted(times, generations, side="right") - 1]
    struck: dict[int, tuple[Event, int]] = {}
    for event in reversed(SIGNS):
        when = times[rows["flags"] & flags_of([event]) != 0] if event is not Event.COLLATERAL else times[:0]
        xs, firsts = np.unique((2 * when * (count - 1) + last) // max(1, 2 * last), return_index=True)
        struck |= {x: (event, at) for x, at in zip(xs.tolist(), when[firsts].tolist(), strict=True)}
    columns = []
    for x, generation in enumerate(generations.tolist()):
        has_phase = run.settings.has_phases and generation <= run.explored
        phase = (Phase.SPREAD if spreading[x] else Phase.FLIP) if has_phase else None
        columns.append(Column(generation, run.fixated_near(generation), phase, *struck.get(x, (None, 0))))
    return columns


def draw_timeline(canvas: Canvas, scene: Scene) -> None:
    """The run is drawn twice, once bright and once faint, and each frame only joins the two at the cursor."""
    if not canvas.height:
        return
    run, now, roomy = scene.run, scene.generation, canvas.height > 2
    bars, events_at = _lines(canvas.height)
    last = now if scene.hides_future else scene.explored
    total = scene.length_up_to(last)
    count = max(2, canvas.width - _LEFT - (0 if roomy else len(total) + 1))
    columns, past, future = _drawn(run, last, count, canvas.height, canvas.palette, canvas.ascii_only)
    cursor = (2 * now * (count - 1) + last) // max(1, 2 * last)
    for y in range(canvas.height):
        if not scene.hides_future:
            canvas.put_cells(_LEFT, y, future.glyphs[y], future.pens[y])
        canvas.put_cells(_LEFT, y, past.glyphs[y][: cursor + 1], past.pens[y])
    for y, label in {
        bars - 1: "fixated",
        bars: "phase" if run.settings.has_phases else "",
        events_at: "events",
    }.items():
        canvas.put(0, y, label, Tone.MUTED)
    if (here := columns[cursor]).event and here.event_at > now:
        canvas.put(_LEFT + cursor, events_at, SIGNS[here.event].glyph, Tone.FAINT)
    canvas.put_right(canvas.width, bars + 2 if roomy else bars, total, Tone.MUTED)
    if not roomy:
        canvas.put(_LEFT + cursor, bars, "▲", bold=True)
    elif not canvas.put_if_free(_LEFT + cursor, bars + 2, f"▲ {now:,}", Tone.TEXT, bold=True):
        canvas.put(_LEFT, bars + 2, f"{now:,} ▲".rjust(cursor + 1).ljust(count), bold=True)
    events = canvas.part(_LEFT, events_at, count, 1)
    events.on("drag", lambda app, x: moving.go_to(app, columns[x].event_at or columns[x].generation))
    canvas.part(_LEFT, 0, count, canvas.height).on("drag", lambda app, x: moving.go_to(app, columns[x].generation))


@lru_cache(maxsize=1)
def _drawn(
    run: Run, last: int, count: int, height: int, palette: Palette, ascii_only: bool
) -> tuple[list[Column], Canvas, Canvas]:
    columns = columns_of(run, last, count)
    past, future = Canvas(count, height, palette, ascii_only), Canvas(count, height, palette, ascii_only)
    _draw_columns(past, columns, run.settings.n, past=True)
    _draw_columns(future, columns, run.settings.n, past=False)
    return columns, past, future


def _draw_columns(canvas: Canvas, columns: list[Column], n: int, past: bool) -> None:
    palette, (bars, events_at) = canvas.palette, _lines(canvas.height)
    ink = palette.roles[Role.FIXATED if past else Role.FINISHED].paper
    if canvas.ascii_only:  # thin glyphs need a stronger colour
        ink = palette.tones[Tone.GOOD if past else Tone.FAINT]
    uncrowded = _uncrowded(columns)
    for x, column in enumerate(columns):
        for y, glyph in enumerate(glyphs.bar(bars * column.fixated / n, bars)):
            solid = glyph == "█" and not canvas.ascii_only  # a coloured space leaves no seams
            canvas.put(x, bars - 1 - y, " " if solid else glyph, Pen(ink, ink if solid else palette.background))
        line, tone = _PHASE_LINES[column.phase]
        canvas.put(x, bars, line, tone if past else Tone.FAINT)
        if column.event and (bars < events_at or x in uncrowded):
            canvas.put(x, events_at, SIGNS[column.event].glyph, SIGNS[column.event].tone if past else Tone.FAINT)


def _uncrowded(columns: list[Column]) -> set[int]:
    """The columns with the most striking events, with space between any two."""
    chosen: set[int] = set()
    for event in SIGNS:
        for x, column in enumerate(columns):
            if column.event is event and not chosen & {x - 2, x - 1, x + 1, x + 2}:
                chosen.add(x)
    return chosen


def _lines(height: int) -> tuple[int, int]:
    """How many the bars take, and which has the events. Short of room, the events stand on the line of the phases."""
    return (height - 3, height - 2) if height > 2 else (height - 1, height - 1)
