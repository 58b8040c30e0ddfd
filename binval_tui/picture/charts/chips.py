"""Marks as inverted chips, which keep clear of each other."""

from collections.abc import Sequence
from itertools import chain, product

import numpy as np

from binval_tui.picture.charts.layers import Chart, Dots
from binval_tui.picture.charts.lettering import Lettering, Words
from binval_tui.picture.layout.area import Area

_COLUMNS_FOR_A_WIDE_CHIP = 9  # chips are wide if the chart has this many columns for each mark
_KEY_GAP_CHARACTERS = 2
_LARGE_CHIP_LINES = 1.35  # the side of a chip on its point, in a file
_PITCH_LINES = 1.05  # from a lifted chip to the one over it
_SIDE_SHIFTS_LINES = (0, -0.3, 0.3)  # how far beside its point a lifted chip may stand
_MOST_OVERSHOOT_LINES = 1.5  # a lifted chip's top stays less than this far over the frame
_LEAST_DISTANCE_PER_SIDE = 0.9  # between the middles of two chips


def layers_of(chart: Chart) -> list[Dots]:
    """Return the layers whose dots are drawn as chips, except those without a dot."""
    marks = (layer for layer in chart.layers if isinstance(layer, Dots) and (layer.is_lifted or layer.is_chip))
    return [dots for dots in marks if np.size(dots.xs)]


def are_wide(count: int, frame: Area) -> bool:
    """Tell whether this many chips have room for a space on either side of their glyphs."""
    return _COLUMNS_FOR_A_WIDE_CHIP * count <= frame.width


def put_key(lettering: Lettering, layers: Sequence[Dots], line: Area) -> float:
    """Name each kind of chip in this line, from the right, as far as there is room. Returns where the key starts."""
    surface = lettering.surface
    end = line.x + line.width
    for dots in layers:
        chip = Words(0, line.y, f" {dots.glyph} ", dots.tone, is_chip=True)
        name = Words(end - surface.text_width(dots.name), line.y, dots.name, dots.tone)
        start = name.x - surface.digit_width - surface.width_of(chip)
        if start >= line.x:
            lettering.put_anyway(chip._replace(x=start))
            lettering.put_anyway(name)
            end = start - _KEY_GAP_CHARACTERS * surface.digit_width
    return end


def put_on_points(lettering: Lettering, marks: Sequence[Words], frame: Area) -> None:
    """Put a large chip on the point of each mark, or else beside the chip that is there already."""
    surface = lettering.surface
    side = 1 if surface.has_cells else _LARGE_CHIP_LINES * surface.line
    chips: list[Words] = []
    for mark in marks:
        chip = mark._replace(
            x=mark.x - side / 2, y=mark.y - surface.line / 2, is_chip=True, chip_lines=_LARGE_CHIP_LINES
        )
        row_xs = [other.x for other in chips if abs(other.y - chip.y) < side]
        overlapped_xs = [x for x in row_xs if abs(x - chip.x) < side]
        candidate_xs = [chip.x]
        for x in overlapped_xs:
            candidate_xs += [x - side, x + side]
        free_xs = [x for x in candidate_xs if all(abs(x - other) > _LEAST_DISTANCE_PER_SIDE * side for other in row_xs)]
        if free_xs:
            nearest = min(free_xs, key=lambda x: abs(x - chip.x))
            chips.append(chip._replace(x=nearest))
    for chip in chips:
        lettering.put_anyway(chip)
    if surface.has_cells:
        for chip in chips:
            _widen(lettering, chip, frame)


def _widen(lettering: Lettering, chip: Words, frame: Area) -> None:
    """Give a chip the cells on both its sides, if they hold nothing."""
    paddings = [chip._replace(x=chip.x + step, text=" ") for step in (-1, 1)]
    are_inside = all(frame.x <= padding.x < frame.x + frame.width for padding in paddings)
    if are_inside and all(lettering.is_free(padding, margin=0) for padding in paddings):
        for padding in paddings:
            lettering.put_anyway(padding)


def put_chip(lettering: Lettering, dots: Dots, x: int, y: int, frame: Area, *, is_wide: bool) -> None:
    """Put a chip above this terminal cell, with free cells all round. Short of room, it is narrow and may touch."""
    line_over_frame = round(frame.y) - 1
    ys = range(y - 1, line_over_frame - 1, -1)
    texts = [dots.glyph]
    if is_wide:
        texts.insert(0, f" {dots.glyph} ")
    candidates = [
        Words(max(frame.x, x - len(text) // 2), chip_y, text, dots.tone, is_chip=True)
        for text, chip_y in product(texts, ys)
    ]
    lone_chips = (chip for chip in candidates if _stands_alone(lettering, chip, frame))
    spaced_chips = (chip for chip in candidates if lettering.is_free(chip, margin=1))
    touching_chips = (chip for chip in candidates if chip.text == dots.glyph and lettering.is_free(chip, margin=0))
    best_chip = next(chain(lone_chips, spaced_chips, touching_chips), None)
    if best_chip:
        lettering.put_anyway(best_chip)
    elif dots.is_vital:
        lettering.put_anyway(Words(x, y, dots.glyph, dots.tone, is_chip=True))


def lift(lettering: Lettering, mark: Words, frame: Area, *, is_vital: bool) -> None:
    """In a file, put a chip in the first free line over the point of this mark."""
    line = lettering.surface.line
    chip = mark._replace(x=mark.x - line / 2, y=mark.y - line / 2, is_chip=True)
    lowest = chip.y - line / 2 - lettering.surface.axis_gap
    highest = frame.y - _MOST_OVERSHOOT_LINES * line
    for y in np.arange(lowest, highest, -_PITCH_LINES * line).tolist():
        for shift in _SIDE_SHIFTS_LINES:
            if lettering.put(chip._replace(x=chip.x + shift * line, y=y), margin=0):
                return
    if is_vital:
        lettering.put_anyway(chip)


def _stands_alone(lettering: Lettering, chip: Words, frame: Area) -> bool:
    """Tell whether all four sides of a chip are free. A chip that touches a bar or chip would seem part of it."""
    if chip.y < frame.y or not lettering.is_free(chip, margin=1):
        return False
    return all(lettering.is_free(chip._replace(y=y), margin=0) for y in (chip.y - 1, chip.y + 1))
