"""The whole run from left to right: how much is fixated, the phases, and the events."""

from typing import NamedTuple

import numpy as np
from textual import events
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.model.proof.milestones import flags_of
from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.run import Run
from binval_tui.picture.palette import SIGNS, Role, Tone
from binval_tui.tui.canvas import Look, Sheet, style
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.pane import GoTo, Pane

_LEFT = 9


class Column(NamedTuple):
    generation: int
    fixated: int
    spreading: bool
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
    return [
        Column(generation, run.history.fixated_near(generation), bool(spreading[x]), *struck.get(x, (None, 0)))
        for x, generation in enumerate(generations.tolist())
    ]


def _draw_columns(columns: list[Column], n: int, look: Look, size: Size, past: bool) -> Sheet:
    """All of them as the past, or all as the future."""
    sheet, palette, bars = Sheet(look, size), look.palette, _bar_lines(size)
    ink = palette.roles[Role.FIXATED if past else Role.FINISHED].paper
    if look.ascii_only:  # thin glyphs need a stronger colour
        ink = palette.tones[Tone.GOOD if past else Tone.FAINT]
    for y, label in ((bars - 1, "fixated"), (bars, "phase"), (bars + 1, "events")):
        sheet.put(0, y, label, Tone.MUTED)
    for x, column in enumerate(columns, _LEFT):
        for y, glyph in enumerate(glyphs.bar(bars * column.fixated / n, bars)):
            solid = glyph == "█" and not look.ascii_only  # a coloured space leaves no seams
            sheet.put(x, bars - 1 - y, " " if solid else glyph, style(ink, ink if solid else palette.background))
        tone = Tone.SPREAD if column.spreading else Tone.FLIP
        sheet.put(x, bars, "━" if column.spreading else "─", tone if past else Tone.FAINT)
        if column.event:
            sheet.put(x, bars + 1, SIGNS[column.event].glyph, SIGNS[column.event].tone if past else Tone.FAINT)
    return sheet


def _bar_lines(size: Size) -> int:
    return size.height - 2 - (size.height > 3)


class TimelinePane(Pane):
    """The run is drawn twice, once bright and once faint, and each frame only joins the two at the cursor."""

    def __init__(self) -> None:
        super().__init__()
        self._columns: list[Column] = []
        self._drawn_for: tuple[object, ...] = ()
        self._events_y = 0

    def draw(self, moment: Moment, look: Look, size: Size) -> list[Strip]:
        run, now, bars, roomy = moment.run, moment.scene.generation, _bar_lines(size), size.height > 3
        last = now if moment.hides_future else run.explored
        # A run whose end is not known yet, or not to be told, is marked as going on.
        total = f"{last:,}{'+' * (moment.hides_future or run.end is None)}"
        count = max(2, size.width - _LEFT - (0 if roomy else len(total) + 1))
        if self._drawn_for != (wanted := (run, total, look, size)):
            self._drawn_for, self._columns, self._events_y = wanted, columns_of(run, last, count), bars + 1
            self._past, self._future = (
                _draw_columns(self._columns, run.settings.n, look, size, past) for past in (True, False)
            )
        cursor = (2 * now * (count - 1) + last) // max(1, 2 * last)
        sheet, here = self._past.continued_by(self._future, _LEFT + cursor + 1), self._columns[cursor]
        if here.event and here.event_at > now:
            sheet.put(_LEFT + cursor, bars + 1, SIGNS[here.event].glyph, Tone.FAINT)
        sheet.put_right(size.width, bars + 2 * roomy, total, Tone.MUTED)
        if not roomy:
            sheet.put(_LEFT + cursor, bars, "▲", bold=True)
        elif not sheet.put_if_free(_LEFT + cursor, bars + 2, f"▲ {now:,}", Tone.TEXT, bold=True):
            sheet.put(_LEFT, bars + 2, f"{now:,} ▲".rjust(cursor + 1).ljust(count), bold=True)
        return sheet.strips()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:  # dragging scrubs
            self.on_mouse_down(event)

    def on_mouse_down(self, event: events.MouseEvent) -> None:
        if self._columns and event.x >= _LEFT:
            column = self._columns[min(event.x - _LEFT, len(self._columns) - 1)]
            self.post_message(
                GoTo(column.event_at if column.event and event.y == self._events_y else column.generation)
            )
