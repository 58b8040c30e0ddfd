"""The whole run from left to right: how much is fixated, the phases, and the events."""

from typing import NamedTuple

import numpy as np
from textual import events
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.model.history import flags_of
from binval_tui.model.phases import Event
from binval_tui.model.run import Run
from binval_tui.picture.palette import SIGNS, Role, Tone
from binval_tui.tui import glyphs
from binval_tui.tui.look import Look, Sheet, style
from binval_tui.tui.moment import Moment
from binval_tui.tui.panes.pane import GoTo, Pane

_LEFT = 9


class Column(NamedTuple):
    generation: int
    fixated: int
    spreading: bool
    event: Event | None  # the most striking of those nearest to this column
    event_at: int


def _x_of(generation: int, last: int, count: int) -> int:
    return (2 * generation * (count - 1) + last) // (2 * last) if last else 0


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


class TimelinePane(Pane):
    def __init__(self) -> None:
        super().__init__()
        self._columns: list[Column] = []
        self._drawn_for: tuple[Run, int, int] | None = None
        self._events_y = 0

    def draw(self, moment: Moment, look: Look, size: Size) -> list[Strip]:
        sheet, run, now = Sheet(look, size), moment.run, moment.scene.generation
        last = now if moment.hides_future else run.explored
        # A run whose end is not known yet, or not to be told, is marked as going on.
        total = f"{last:,}{'+' * (moment.hides_future or run.end is None)}"
        roomy = size.height > 3
        count = max(2, size.width - _LEFT - (0 if roomy else len(total) + 1))
        if self._drawn_for != (run, last, count):
            self._drawn_for, self._columns = (run, last, count), columns_of(run, last, count)
        bars, cursor = size.height - 2 - roomy, _x_of(now, last, count)
        self._events_y = bars + 1
        for y, label in ((bars - 1, "fixated"), (bars, "phase"), (bars + 1, "events")):
            sheet.put(0, y, label, Tone.MUTED)
        for x, column in enumerate(self._columns):
            self._draw_column(sheet, _LEFT + x, bars, column, now, x <= cursor, run.settings.n)
        sheet.put_right(size.width, bars + 2 * roomy, total, Tone.MUTED)
        if not roomy:
            sheet.put(_LEFT + cursor, bars, "▲", bold=True)
        elif not sheet.put_if_free(_LEFT + cursor, bars + 2, f"▲ {now:,}", Tone.TEXT, bold=True):
            sheet.put(_LEFT, bars + 2, f"{now:,} ▲".rjust(cursor + 1).ljust(count), bold=True)
        return sheet.strips()

    def _draw_column(self, sheet: Sheet, x: int, bars: int, column: Column, now: int, past: bool, n: int) -> None:
        palette = sheet.look.palette
        ink = palette.roles[Role.FIXATED if past else Role.FINISHED].paper
        for y, glyph in enumerate(glyphs.bar(bars * column.fixated / n, bars)):
            solid = glyph == "█" and not sheet.look.ascii_only  # a coloured space leaves no seams
            sheet.put(x, bars - 1 - y, " " if solid else glyph, style(ink, ink if solid else palette.background))
        tone = Tone.SPREAD if column.spreading else Tone.FLIP
        sheet.put(x, bars, "━" if column.spreading else "─", tone if past else Tone.FAINT)
        if column.event:
            sign = SIGNS[column.event]
            sheet.put(x, bars + 1, sign.glyph, sign.tone if column.event_at <= now else Tone.FAINT)

    def on_click(self, event: events.Click) -> None:
        if self._columns and event.x >= _LEFT:
            column = self._columns[min(event.x - _LEFT, len(self._columns) - 1)]
            self.post_message(
                GoTo(column.event_at if column.event and event.y == self._events_y else column.generation)
            )
