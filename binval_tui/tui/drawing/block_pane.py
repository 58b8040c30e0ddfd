"""The pane of the current block: the lamps of the phases, and under them q, its carriers and k."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.overview.status import Fact, FactId, Readout, Status, all_facts
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.terms import PLAIN_WORDS, Term
from binval_tui.tui.canvas import Canvas, Pen, cached_drawing
from binval_tui.tui.drawing.facts import Lighting, define_on_click, draw_lamp
from binval_tui.tui.drawing.frames import draw_frame

_READING_LINES = 3
_NAME_WIDTH = len("carriers ")
_FEWEST_GAUGE_BOXES = 3
_LAMP_GAP_COLUMNS = 1
_TALL_LAMP_LINES = 3
_LAMP_WORDS_LINES = 2  # the plain words, and a blank line
_PANE_FACTS = (FactId.PHASE, FactId.BLOCK, FactId.Q, FactId.K)


class _Sizes(NamedTuple):
    """What the gauges are measured against."""

    mu: int
    current_block_bits: int
    longest_block_bits: int


def has_block_pane(lighting: Lighting) -> bool:
    return any(map(lighting.draws, _PANE_FACTS))


def draw_block_pane(canvas: Canvas, scene: Scene, lighting: Lighting) -> None:
    facts = tuple(fact for fact in all_facts(scene) if fact.id not in (FactId.GENERATION, FactId.MACRO_STEPS))
    sizes = _Sizes(scene.settings.mu, len(scene.block), scene.settings.block_length)
    _draw_pane(canvas, facts, sizes, lighting)


@cached_drawing
def _draw_pane(canvas: Canvas, facts: Sequence[Fact], sizes: _Sizes, lighting: Lighting) -> None:
    status = Status(facts)
    inside = _draw_frame(canvas, status, lighting)
    lamp_area = inside.part(0, 0, inside.width, inside.height - _READING_LINES)
    _draw_lamps(lighting.canvas_for(FactId.PHASE, lamp_area), status)
    if FactId.TO_DONE in status.readings:
        fact_ids = [FactId.TO_OPTIMUM, FactId.TO_DONE]
    else:
        fact_ids = [FactId.Q, FactId.CARRIERS, FactId.K]
    for y, fact_id in enumerate(fact_ids, lamp_area.height):
        line = lighting.canvas_for(fact_id, inside.part(0, y, inside.width, 1))
        _draw_reading(line, status.readings[fact_id], sizes)


def _draw_frame(canvas: Canvas, status: Status, lighting: Lighting) -> Canvas:
    """Draw the frame, with the block as its title. Return the inside, which is not dimmed with the frame."""
    if not lighting.draws(FactId.BLOCK):
        return draw_frame(canvas)
    block = status.readings.get(FactId.BLOCK)
    title = f"Block {block.text}" if block else "All blocks finished"
    define_on_click(canvas.part(0, 0, canvas.width, 1), Term.BLOCK)
    inside = draw_frame(lighting.canvas_for(FactId.BLOCK, canvas), title)
    return inside.in_palette(canvas.palette)


def _draw_lamps(canvas: Canvas, status: Status) -> None:
    """Draw the lamps side by side and, where there is room, what each means in plain words."""
    has_words = canvas.height >= _TALL_LAMP_LINES + _LAMP_WORDS_LINES
    lamp_height = canvas.height
    if has_words:
        lamp_height -= _LAMP_WORDS_LINES
    if lamp_height % 2 == 0:  # so that the name stands in the middle
        lamp_height -= 1
    pitch = (canvas.width + _LAMP_GAP_COLUMNS) // len(status.lamps)
    for index, lamp in enumerate(status.lamps):
        lamp_canvas = canvas.part(index * pitch, 0, pitch - _LAMP_GAP_COLUMNS, canvas.height)
        draw_lamp(lamp_canvas.part(0, 0, lamp_canvas.width, lamp_height), lamp)
        if has_words:
            tone = Tone.TEXT if lamp.is_lit else Tone.FAINT
            lamp_canvas.put_centred(lamp_height, PLAIN_WORDS[lamp.term], tone)
            define_on_click(lamp_canvas, lamp.term)


def _draw_reading(line: Canvas, reading: Readout, sizes: _Sizes) -> None:
    line.put(0, 0, reading.name, Tone.MUTED)
    line.put_right(line.width, 0, _value_text(reading), bold=True)
    define_on_click(line, reading.term)
    value_width = max(len(f" {sizes.mu} of {sizes.mu}"), len(f" {sizes.longest_block_bits} to go"))
    gauge = line.part(_NAME_WIDTH, 0, line.width - _NAME_WIDTH - value_width, 1)
    value = 0 if reading.value is None else reading.value
    if reading.id is FactId.CARRIERS:
        _draw_gauge(gauge, value, sizes.mu, Role.CARRIER)
    elif reading.id is FactId.K:
        _draw_gauge(gauge, value, sizes.current_block_bits, Role.ONE)


def _value_text(reading: Readout) -> str:
    if reading.value is None:
        return reading.text
    if reading.id is FactId.Q:
        return f"bit {reading.text}"
    if reading.id is FactId.K:
        return f"{reading.text} to go"
    return reading.text


def _draw_gauge(canvas: Canvas, value: int, maximum: int, role: Role) -> None:
    """Draw a gauge of `maximum` boxes, or as many as fit. It is empty only at 0, and full only at `maximum`."""
    box_count = min(maximum, canvas.width)
    if box_count < min(maximum, _FEWEST_GAUGE_BOXES):
        return
    lit_count = math.ceil(box_count * value / maximum)
    if value < maximum:
        lit_count = min(lit_count, box_count - 1)
    has_room_for_spaces = 2 * box_count <= canvas.width
    space = " " if has_room_for_spaces else ""
    if canvas.is_plain:
        pen = canvas.pen(Tone.TEXT)
        empty_box = "□"
    else:
        pen = Pen(canvas.palette.roles[role].paper, canvas.paper)
        empty_box = "■"
    x = canvas.put(0, 0, f"■{space}" * lit_count, pen)
    canvas.put(x, 0, f"{empty_box}{space}" * (box_count - lit_count), Tone.DIM)
