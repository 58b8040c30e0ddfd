"""The top of the screen: the header with the title and the settings, and the status under it."""

import math

from rich.cells import set_cell_size

from binval_tui.model.proof.phases import Phase, why_no_phases
from binval_tui.picture.captions import settings_line, subject
from binval_tui.picture.fitness import fitness_facts
from binval_tui.picture.palette import Role, Tone, lamps_in
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs


def draw_header(canvas: Canvas, scene: Scene) -> None:
    scenario = scene.lecture.scenario
    title, topic = canvas.maths(scenario.title, scenario.has_latex), subject(scene.settings)
    settings = ("   " if canvas.width >= 110 else "  ").join(settings_line(scene.settings))
    room = canvas.put_right(canvas.width - 1, 0, settings, Tone.MUTED) - 3
    x = 1
    if canvas.span(f"{topic}  {title}" if title else topic) <= room:
        x = canvas.put(x, 0, topic, bold=True) + 2
    if canvas.span(title) > room:
        title = set_cell_size(canvas.words(title), room - 3) + "..." if room > 3 else ""
    canvas.put(x, 0, title, bold=x == 1)


_FACTS = 22  # the least width of the block's numbers


def draw_status(canvas: Canvas, scene: Scene) -> None:
    if why := why_no_phases(scene.settings):
        _without_phases(canvas.part(0, canvas.height - 3, canvas.width, 2), scene, why)
        return
    x = _lamps(canvas, scene) + (2 if canvas.width < 100 else 4)
    end = _counters(canvas, scene, canvas.width - x - _FACTS)
    _facts(canvas.part(x, canvas.height - 3, end - x - 2, 2), scene)


def _without_phases(canvas: Canvas, scene: Scene, why: str) -> None:
    x = canvas.put_chip(0, 0, "● DONE", Role.FIXATED) + 2 if scene.state.phase is Phase.DONE else 0
    canvas.put(x, 0, why, Tone.MUTED)
    x = 0
    for name, value in ({"generation": f"{scene.generation:,}"} | fitness_facts(scene)).items():
        if x + len(f"{name} {value}") <= canvas.width:  # a number that is cut off would read as another
            x = _fact(canvas, x, 1, name, value) + 4


def _lamps(canvas: Canvas, scene: Scene) -> int:
    """With the generation under them. Returns where they end."""
    palette, phase, x, height = canvas.palette, scene.state.phase, 0, canvas.height - 2
    width, lamps = 10 if canvas.width < 100 else 4 * canvas.height + 2, lamps_in(phase)
    for lamp, role in lamps.items():
        lit, span = lamp is phase, width if len(lamps) == 2 else 2 * width + 1
        colours = Pen(*palette.roles[role], bold=True) if lit else Pen(palette.tones[Tone.MUTED], palette.panel)
        name = f"● {lamp.upper()}" if lit else lamp.value
        for y in range(height):
            canvas.put(x, y, (name if y == height // 2 else "").center(span), colours)
        x += span + 1
    return max(x - 1, _fact(canvas, 0, height, "generation", f"{scene.generation:,}"))


def _fact(canvas: Canvas, x: int, y: int, name: str, value: str, tone: Tone = Tone.TEXT) -> int:
    return canvas.put(canvas.put(x, y, f"{name} ", Tone.MUTED), y, value, tone, bold=True)


def _counters(canvas: Canvas, scene: Scene, room: int) -> int:
    """From the right, as large as there is room for. Returns where they begin."""
    k, steps = str(scene.state.k), str(scene.state.summary.macro_steps)
    heights = () if canvas.ascii_only else (canvas.height, 3)
    room_for_each = (room - len("k =  macro ")) // len(k + steps)
    height = next((each for each in heights if len(glyphs.large_digit("0", each)[0]) <= room_for_each), None)
    y = canvas.height // 2
    if height is None:
        x = canvas.put_right(canvas.width, y, steps, bold=True)
        x = canvas.put_right(x, y, "macro steps " if room > len(f"macro steps {steps}") else "steps ", Tone.MUTED)
        return min(x, canvas.put_right(canvas.width, y - 1, f"k = {k}", Tone.FLIP, bold=True))
    x = _number(canvas, canvas.width, steps, height, Tone.TEXT)
    canvas.put_right(x, y - 1, "macro ", Tone.MUTED)
    x = canvas.put_right(x, y, "steps ", Tone.MUTED)
    x = _number(canvas, x - (2 if room < 50 else 5), k, height, Tone.FLIP)
    return canvas.put_right(x, y, "k =", Tone.FLIP, bold=True)


def _number(canvas: Canvas, end: int, digits: str, height: int, tone: Tone) -> int:
    """Returns where it begins."""
    lines = ["".join(parts) for parts in zip(*(glyphs.large_digit(digit, height) for digit in digits), strict=True)]
    for y, line in enumerate(lines, (canvas.height - height) // 2):
        canvas.put_right(end, y, line, tone, bold=height == 3)
    return end - len(lines[0])


def _facts(canvas: Canvas, scene: Scene) -> None:
    settings, state = scene.settings, scene.state
    if state.block is None:
        _fact(canvas, 0, 0, "to optimum", f"{state.summary.to_optimum:,}")
        _fact(canvas, 0, 1, "to done   ", f"{state.summary.to_done:,}")
        return
    block, q = f"{state.block} of {settings.blocks}", f"q = {state.q}"
    shorter = (block, block.replace(" of ", "/"))
    block = next((text for text in shorter if len(f"block {text}  q = {settings.n}") <= canvas.width), str(state.block))
    x = _fact(canvas, 0, 0, "block", block)
    if state.carriers is None:
        canvas.put(0, 1, "waiting for a new 1", Tone.MUTED)
        return
    canvas.put(x + 2, 0, q, Tone.SPREAD, bold=True)
    x = _fact(canvas, 0, 1, "carriers", f"{state.carriers} of {settings.mu}")
    x = max(x, len(f"carriers {settings.mu} of {settings.mu}")) + 1
    _gauge(canvas.part(x, 1, min(20, canvas.width - x), 1), state.carriers, settings.mu)


def _gauge(canvas: Canvas, carriers: int, mu: int) -> None:
    if (boxes := min(mu, canvas.width)) >= min(mu, 4):
        space = " " if 2 * mu <= canvas.width else ""
        lit = min(boxes - 1, math.ceil(boxes * carriers / mu))
        canvas.put(canvas.put(0, 0, f"■{space}" * lit, Tone.SPREAD), 0, f"□{space}" * (boxes - lit), Tone.MUTED)
