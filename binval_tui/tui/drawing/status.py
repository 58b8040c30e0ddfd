"""The phase lamps, the block's numbers, and the macro-step counter."""

import math

from binval_tui.model.proof.phases import Phase
from binval_tui.picture.palette import Tone, lamps_in
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs

_FACTS = 25  # the least width of the block's numbers


def draw_status(canvas: Canvas, scene: Scene) -> None:
    x = _lamps(canvas, scene.state.phase) + (1 if canvas.width < 100 else 2)
    if (room := _counters(canvas, scene, x + _FACTS) - x) >= _FACTS - 4:
        _facts(canvas, scene, x, room)


def _lamps(canvas: Canvas, phase: Phase) -> int:
    palette, x = canvas.palette, 0
    width = 10 if canvas.width < 100 else 4 * canvas.height + 2
    lamps = lamps_in(phase)
    for lamp, role in lamps.items():
        lit, span = lamp is phase, width if len(lamps) == 2 else 2 * width + 1
        colours = Pen(*palette.roles[role], bold=True) if lit else Pen(palette.tones[Tone.MUTED], palette.panel)
        for y in range(canvas.height):
            name = (f"● {lamp.upper()}" if lit else lamp.value) if y == canvas.height // 2 else ""
            canvas.put(x, y, name.center(span), colours)
        x += span + 1
    return x


def _counters(canvas: Canvas, scene: Scene, leftmost: int) -> int:
    """From the right. Returns where they begin."""
    y, generation, steps = canvas.height // 2 - 1, f"{scene.generation:,}", str(scene.state.summary.macro_steps)
    x = canvas.width - max(10, len(generation))
    canvas.put(x, y, "generation", Tone.MUTED)
    canvas.put(x, y + 1, generation, bold=True)
    scale = 1 if canvas.ascii_only else 2 * canvas.height // 5
    each, end = 4 * scale, x - 1 - scale
    if end - len(steps) * each - 6 < leftmost:
        x = canvas.put_right(end, y + 1, f" {steps}", bold=True)
    else:
        x = end - each * len(steps)
        for index, digit in enumerate(steps):
            large = not canvas.ascii_only
            lines = glyphs.large_digit(digit, each, canvas.height, scale) if large else glyphs.segment_digit(digit)
            for line, text in enumerate(lines, 0 if large else y):
                canvas.put(x + each * index, line, text, bold=not large)
    canvas.put_right(x, y, "macro ", Tone.MUTED)
    return canvas.put_right(x, y + 1, "steps ", Tone.MUTED)


def _facts(canvas: Canvas, scene: Scene, x: int, width: int) -> None:
    settings, state, y = scene.settings, scene.state, canvas.height // 2 - 1
    roomy = width >= 46
    if state.block is None:
        canvas.put(canvas.put(x, y, "to optimum ", Tone.MUTED), y, f"{state.summary.to_optimum:,}", bold=True)
        canvas.put(canvas.put(x, y + 1, "to done    ", Tone.MUTED), y + 1, f"{state.summary.to_done:,}", bold=True)
        return
    for line, label in enumerate(("block", "mutation", "carriers"), y):
        canvas.put(x, line, label, Tone.MUTED)
    block, k = f"{state.block} of {settings.blocks}", f"k = {state.k}"
    if 9 + len(block) + 2 + len(k) >= width:
        block, k = block.replace(" of ", "/"), k.replace(" ", "")
    x += 9
    after = canvas.put(canvas.put(x, y, block, bold=True) + 2, y, k, bold=True)
    if roomy:
        canvas.put(after, y, " not fixated", Tone.MUTED)
    if state.carriers is None:
        canvas.put(x, y + 1, "waiting for one", Tone.MUTED)
        canvas.put(x, y + 2, "-", Tone.MUTED)
        return
    canvas.put(x, y + 1, f"q = {state.q}", Tone.SPREAD, bold=True)
    count = f"{state.carriers} of {settings.mu}"
    room = max(2, min(24, width - 12 - len(f"{settings.mu} of {settings.mu}")))
    boxes, space = min(settings.mu, room), " " * (2 * settings.mu <= room)
    lit = min(boxes - 1, math.ceil(boxes * state.carriers / settings.mu))
    x = canvas.put(x, y + 2, f"■{space}" * lit, Tone.SPREAD)
    canvas.put(canvas.put(x, y + 2, f"□{space}" * (boxes - lit), Tone.MUTED) + 1, y + 2, count)
