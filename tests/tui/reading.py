"""Reads a drawn screen as a viewer would: by its frames, its labels and its colours."""

import re

from binval_tui.controller.actions.run import go_to
from binval_tui.controller.state import Effect

SIZES = [(80, 24), (100, 30), (120, 36), (200, 60)]


def jump(user, generation):
    user.controller.perform(lambda state: go_to(state, generation), Effect.MOVES)
    user.wait()
    assert user.generation == generation


def text_of(line):
    return "".join(glyph for glyph, _ in line)


def pane(user, title):
    """Return the lines of cells inside the frame whose title starts like this, or None if there is no such frame."""
    lines = user.picture
    texts = [text_of(line) for line in lines]
    top = next((y for y, text in enumerate(texts) if f"╭─ {title}" in text), None)
    if top is None:
        return None
    left = texts[top].index(f"╭─ {title}")
    right = texts[top].index("╮", left)
    bottom = next(y for y in range(top, len(texts)) if texts[y][left] == "╰")
    return [line[left + 2 : right - 1] for line in lines[top + 1 : bottom]]


def ruler(user):
    """Return the lines of the population's pane over its cells, as text. The first has the blocks."""
    lines = pane(user, "Population")
    top = next(y for y, line in enumerate(lines) if has_cells(user, line))
    texts = [text_of(line) for line in lines[:top]]
    first = next(y for y, text in enumerate(texts) if text.strip())
    return texts[first:]


def is_chip(user, pen):
    return pen.bold and pen.ink == user.palette.background


def has_cells(user, line):
    cells = [(glyph, pen) for glyph, pen in line if not is_chip(user, pen)]
    return any(pen.paper != user.palette.background or glyph == "▀" for glyph, pen in cells)


def row(user, label):
    """Return the cells to the right of a row's label and badge, as (x, glyph, pen)."""
    for line in pane(user, "Population"):
        if found := re.search(f"{label}(?= )", text_of(line)):
            return [(x, *line[x]) for x in range(found.end() + 3, len(line))]
    raise AssertionError(f"no row has the label {label}:\n{user.text}")


def digits_of(user, label):
    """Return a row's bits, as (x, digit, pen). Through its middle, a large 0 has two strokes and a 1 has one."""
    cells = row(user, label)
    digits = []
    for found in re.finditer("[01]|█ █|█", "".join(glyph for _, glyph, _ in cells)):
        x, _, pen = cells[(found.start() + found.end()) // 2]
        digits.append((x, {"█ █": "0", "█": "1"}.get(found[0], found[0]), pen))
    return digits


def pixels_of(texts):
    """Return what lines of half blocks show, as rows of # and blanks."""
    halves = ("▀█", "▄█")
    return ["".join("#" if glyph in half else " " for glyph in text) for text in texts for half in halves]


def cropped(pixels):
    """Without the blank rows and columns around them."""
    inked = [y for y, line in enumerate(pixels) if "#" in line]
    left = min(pixels[y].index("#") for y in inked)
    return [line[left:].rstrip() for line in pixels[inked[0] : inked[-1] + 1]]
