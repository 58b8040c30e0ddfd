"""The pane of the current block: the lamps of the phases, and under them q, its carriers and k."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.overview.status import Fact, FactId, Readout, Status, all_facts
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.terms import PLAIN_WORDS, Term
from binval_tui.tui.canvas import Canvas, Pen, remembered
from binval_tui.tui.drawing.facts import Lighting, define_on_click, draw_lamp
from binval_tui.tui.drawing.frames import draw_frame

_ROWS = 3
_NAME_WIDTH = len("carriers ")
_NARROWEST_GAUGE = 3
_TALL_LAMP_LINES = 3
_LAMP_WORDS_LINES = 2  # the plain words, and a blank line
_FACTS = (FactId.PHASE, FactId.BLOCK, FactId.Q, FactId.K)


class _Sizes(NamedTuple):
    """What the gauges are measured against."""

    mu: int
    block: int  # the bits of the current one
    longest_block: int


def has_block_pane(lighting: Lighting) -> bool:
    return any(map(lighting.draws, _FACTS))


def draw_block_pane(canvas: Canvas, scene: Scene, lighting: Lighting) -> None:
    facts = tuple(fact for fact in all_facts(scene) if fact.id not in (FactId.GENERATION, FactId.MACRO_STEPS))
    sizes = _Sizes(scene.settings.mu, len(scene.block), scene.settings.block_length)
    _draw_pane(canvas, facts, sizes, lighting)


@remembered
def _draw_pane(canvas: Canvas, facts: Sequence[Fact], sizes: _Sizes, lighting: Lighting) -> None:
    status = Status(facts)
    inside = _draw_frame(canvas, status, lighting)
    above_rows = inside.part(0, 0, inside.width, inside.height - _ROWS)
    _draw_lamps(lighting.canvas_for(FactId.PHASE, above_rows), status)
    rows = [FactId.Q, FactId.CARRIERS, FactId.K]
    if FactId.TO_DONE in status.readings:
        rows = [FactId.TO_OPTIMUM, FactId.TO_DONE]
    for y, fact in enumerate(rows, above_rows.height):
        line = lighting.canvas_for(fact, inside.part(0, y, inside.width, 1))
        _draw_row(line, status.readings[fact], sizes)


def _draw_frame(canvas: Canvas, status: Status, lighting: Lighting) -> Canvas:
    if not lighting.draws(FactId.BLOCK):
        return draw_frame(canvas)
    block = status.readings.get(FactId.BLOCK)
    title = f"Block {block.text}" if block else "All blocks finished"
    define_on_click(canvas.part(0, 0, canvas.width, 1), Term.BLOCK)
    return draw_frame(lighting.canvas_for(FactId.BLOCK, canvas), title).in_palette(canvas.palette)


def _draw_lamps(canvas: Canvas, status: Status) -> None:
    """Draw the lamps side by side and, where there is room, what each means in plain words."""
    has_words = canvas.height >= _TALL_LAMP_LINES + _LAMP_WORDS_LINES
    lines = canvas.height
    if has_words:
        lines -= _LAMP_WORDS_LINES
    if lines % 2 == 0:  # so that the name stands in the middle
        lines -= 1
    pitch = (canvas.width + 1) // len(status.lamps)
    for index, lamp in enumerate(status.lamps):
        place = canvas.part(index * pitch, 0, pitch - 1, canvas.height)
        draw_lamp(place.part(0, 0, place.width, lines), lamp)
        if has_words:
            place.put_centred(lines, PLAIN_WORDS[lamp.term], Tone.TEXT if lamp.is_lit else Tone.FAINT)
            define_on_click(place, lamp.term)


def _draw_row(line: Canvas, reading: Readout, sizes: _Sizes) -> None:
    line.put(0, 0, reading.name, Tone.MUTED)
    line.put_right(line.width, 0, _value(reading), bold=True)
    define_on_click(line, reading.term)
    widest_value = max(len(f"{sizes.mu} of {sizes.mu}"), len(f"{sizes.longest_block} to go"))
    gauge = line.part(_NAME_WIDTH, 0, line.width - _NAME_WIDTH - widest_value - 1, 1)
    if reading.id is FactId.CARRIERS:
        _draw_gauge(gauge, reading.value or 0, sizes.mu, Role.CARRIER)
    elif reading.id is FactId.K:
        _draw_gauge(gauge, reading.value or 0, sizes.block, Role.ONE)


def _value(reading: Readout) -> str:
    if reading.value is None:
        return reading.text
    forms = {FactId.Q: f"bit {reading.text}", FactId.K: f"{reading.text} to go"}
    return forms.get(reading.id, reading.text)


def _draw_gauge(canvas: Canvas, value: int, most: int, role: Role) -> None:
    """Draw a gauge of `most` boxes, or as many as fit. It is empty only at 0, and full only at `most`."""
    boxes = min(most, canvas.width)
    if boxes < min(most, _NARROWEST_GAUGE):
        return
    lit = math.ceil(boxes * value / most)
    if value < most:
        lit = min(lit, boxes - 1)
    space = " " if 2 * boxes <= canvas.width else ""
    if canvas.is_plain:
        pen = canvas.pen(Tone.TEXT)
        empty = "□"
    else:
        pen = Pen(canvas.palette.roles[role].paper, canvas.paper)
        empty = "■"
    x = canvas.put(0, 0, f"■{space}" * lit, pen)
    canvas.put(x, 0, f"{empty}{space}" * (boxes - lit), Tone.DIM)
