"""The phase lamps, the block's numbers, and the macro-step counter."""

import math

from textual.geometry import Size
from textual.strip import Strip

from binval_tui.model.proof.phases import Phase
from binval_tui.picture.palette import Tone, lamps_in
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Look, Sheet, style
from binval_tui.tui.drawing import glyphs

_FACTS = 25  # the least width of the block's numbers


def draw_status(scene: Scene, look: Look, size: Size) -> list[Strip]:
    sheet = Sheet(look, size)
    x = _lamps(sheet, scene.state.phase) + (1 if size.width < 100 else 2)
    if (room := _counters(sheet, scene, x + _FACTS) - x) >= _FACTS - 4:
        _facts(sheet, scene, x, room)
    return sheet.strips()


def _lamps(sheet: Sheet, phase: Phase) -> int:
    palette, x = sheet.look.palette, 0
    width = 10 if sheet.width < 100 else 4 * sheet.height + 2
    lamps = lamps_in(phase)
    for lamp, role in lamps.items():
        lit, span = lamp is phase, width if len(lamps) == 2 else 2 * width + 1
        colours = style(*palette.roles[role], bold=True) if lit else style(palette.tones[Tone.MUTED], palette.panel)
        for y in range(sheet.height):
            name = (f"● {lamp.upper()}" if lit else lamp.value) if y == sheet.height // 2 else ""
            sheet.put(x, y, name.center(span), colours)
        x += span + 1
    return x


def _counters(sheet: Sheet, scene: Scene, leftmost: int) -> int:
    """From the right. Returns where they begin."""
    y, generation, steps = sheet.height // 2 - 1, f"{scene.generation:,}", str(scene.state.summary.macro_steps)
    x = sheet.width - max(10, len(generation))
    sheet.put(x, y, "generation", Tone.MUTED)
    sheet.put(x, y + 1, generation, bold=True)
    scale = 1 if sheet.look.ascii_only else 2 * sheet.height // 5
    each, end = 4 * scale, x - 1 - scale
    if end - len(steps) * each - 6 < leftmost:
        x = sheet.put_right(end, y + 1, f" {steps}", bold=True)
    else:
        x = end - each * len(steps)
        for index, digit in enumerate(steps):
            large = not sheet.look.ascii_only
            lines = glyphs.large_digit(digit, each, sheet.height, scale) if large else glyphs.segment_digit(digit)
            for line, text in enumerate(lines, 0 if large else y):
                sheet.put(x + each * index, line, text, bold=not large)
    sheet.put_right(x, y, "macro ", Tone.MUTED)
    return sheet.put_right(x, y + 1, "steps ", Tone.MUTED)


def _facts(sheet: Sheet, scene: Scene, x: int, width: int) -> None:
    settings, state, y = scene.frame.settings, scene.state, sheet.height // 2 - 1
    stage, roomy = state, width >= 46
    if stage.block is None:
        sheet.put(sheet.put(x, y, "to optimum ", Tone.MUTED), y, f"{state.summary.to_optimum:,}", bold=True)
        sheet.put(sheet.put(x, y + 1, "to done    ", Tone.MUTED), y + 1, f"{state.summary.to_done:,}", bold=True)
        return
    for line, label in enumerate(("block", "mutation", "carriers"), y):
        sheet.put(x, line, label, Tone.MUTED)
    block, k = f"{stage.block} of {settings.blocks}", f"k = {state.k}"
    if 9 + len(block) + 2 + len(k) >= width:
        block, k = block.replace(" of ", "/"), k.replace(" ", "")
    x += 9
    after = sheet.put(sheet.put(x, y, block, bold=True) + 2, y, k, bold=True)
    if roomy:
        sheet.put(after, y, " not fixated", Tone.MUTED)
    if state.carriers is None:
        sheet.put(x, y + 1, "waiting for one", Tone.MUTED)
        sheet.put(x, y + 2, "-", Tone.MUTED)
        return
    sheet.put(x, y + 1, f"q = {stage.q}", Tone.SPREAD, bold=True)
    count = f"{state.carriers} of {settings.mu}"
    room = max(2, min(24, width - 12 - len(f"{settings.mu} of {settings.mu}")))
    boxes, space = min(settings.mu, room), " " * (2 * settings.mu <= room)
    lit = min(boxes - 1, math.ceil(boxes * state.carriers / settings.mu))
    x = sheet.put(x, y + 2, f"■{space}" * lit, Tone.SPREAD)
    sheet.put(sheet.put(x, y + 2, f"□{space}" * (boxes - lit), Tone.MUTED) + 1, y + 2, count)
