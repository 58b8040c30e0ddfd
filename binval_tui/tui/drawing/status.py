"""The top of the screen: the header with the title and the settings, and the status under it."""

import math
from collections.abc import Mapping, Sequence

from rich.cells import set_cell_size

from binval_tui.picture.captions import settings_line, subject
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.status import FactId, Lamp, Note, Reading, Status, facts_of
from binval_tui.picture.terms import PLAIN_WORDS
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.legend import define_on_click

_LEAST_MIDDLE = 22  # the width that the counters leave for the block's numbers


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


def draw_status(canvas: Canvas, scene: Scene, explains: bool) -> None:
    """From the left: the lamps over the generation, the block's numbers or the runtimes, and two large counters.

    With `explains`, the lamps and the counters say in plain words what they are.
    """
    if not canvas.height:
        return
    status = Status(facts_of(scene))
    if canvas.height == 1:
        _draw_in_one_line(canvas, status)
        return
    if status.note:
        _draw_with_note(canvas.part(0, canvas.height - 3, canvas.width, 2), status, status.note)
        return
    readings, x = status.readings, _draw_lamps(canvas, status.lamps, explains)
    if generation := readings.get(FactId.GENERATION):
        x = max(x, _put_reading(canvas, 0, canvas.height - (1 if explains else 2), generation))
    x += 2 if canvas.width < 100 else 4
    room = canvas.width - x - _LEAST_MIDDLE
    k, steps = readings.get(FactId.K), readings.get(FactId.MACRO_STEPS)
    if explains and k and steps:
        end = _draw_explained_counters(canvas, k, steps, room, scene.settings.block_length)
    else:
        end = _draw_counters(canvas, k, steps, room)
    middle = canvas.part(x, canvas.height - 3, end - x - 2, 2)
    _draw_block_numbers(middle, readings, scene.settings.n)
    for y, fact in enumerate((FactId.TO_OPTIMUM, FactId.TO_DONE)):
        if runtime := readings.get(fact):
            _put_reading(middle, 0, y, runtime._replace(name=runtime.name.ljust(10)))


def _draw_in_one_line(canvas: Canvas, status: Status) -> None:
    """Draw the lit lamp, and as many readings as fit."""
    x = 0
    for lamp in (lamp for lamp in status.lamps if lamp.is_lit):
        canvas.put_chip(0, 0, f"● {lamp.text}".ljust(8), lamp.role)
        define_on_click(canvas.part(0, 0, 10, 1), lamp.term)
        x = 12
    for reading in status.readings.values():
        is_wanted = reading.id not in (FactId.Q, FactId.CARRIERS, FactId.TO_DONE)
        if is_wanted and x + len(f"{reading.name} {reading.text}") <= canvas.width:
            x = _put_reading(canvas, x, 0, reading) + 3


def _draw_with_note(canvas: Canvas, status: Status, note: Note) -> None:
    """Draw the note on one line, and the readings in a row under it."""
    x = 0
    for lamp in status.lamps:
        x = canvas.put_chip(x, 0, f"● {lamp.text}", lamp.role) + 2
    canvas.put(x, 0, note.text, Tone.MUTED)
    x = 0
    for reading in status.readings.values():
        if x + len(f"{reading.name} {reading.text}") <= canvas.width:  # a number that is cut off would read as another
            x = _put_reading(canvas, x, 1, reading) + 4


def _draw_lamps(canvas: Canvas, lamps: Sequence[Lamp], explains: bool) -> int:
    """Draw the lamps, which share one width. Returns where they end."""
    palette, height = canvas.palette, canvas.height - 2
    total = 22 if canvas.width < 100 else 8 * canvas.height + 6
    for index, lamp in enumerate(lamps):
        each = total // len(lamps)
        pen = (
            Pen(*palette.roles[lamp.role], bold=True) if lamp.is_lit else Pen(palette.tones[Tone.MUTED], palette.panel)
        )
        text = f"● {lamp.text}" if lamp.is_lit else lamp.text
        for y in range(height):
            canvas.put(index * each, y, (text if y == height // 2 else "").center(each - 1), pen)
        if explains:
            words = PLAIN_WORDS[lamp.term].center(each - 1)
            canvas.put(index * each, height, words, Tone.TEXT if lamp.is_lit else Tone.MUTED)
        define_on_click(canvas.part(index * each, 0, each - 1, height + 1), lamp.term)
    return total - 1


def _put_reading(canvas: Canvas, x: int, y: int, reading: Reading, text: str = "") -> int:
    """Put a name and its value, or this text for it. Returns where they end."""
    end = canvas.put(canvas.put(x, y, f"{reading.name} ", Tone.MUTED), y, text or reading.text, bold=True)
    define_on_click(canvas.part(x, y, end - x, 1), reading.term)
    return end


def _digit_height(canvas: Canvas, room: int, digits: int) -> int | None:
    """The height of the largest digits of which this many fit, or None for ordinary text."""
    heights = () if canvas.ascii_only else (canvas.height, 3)
    return next((each for each in heights if len(glyphs.large_digit("0", each)[0]) * digits <= room), None)


def _draw_explained_counters(canvas: Canvas, k: Reading, steps: Reading, room: int, largest_k: int) -> int:
    """Draw k and the macro steps at the right edge, each with its plain words. Returns where they begin."""
    gap, y, x = 2 if room < 50 else 5, canvas.height // 2, canvas.width
    labels = len(f"k = {steps.name} ") + gap
    # Room is kept for the largest k, so that the counters do not grow and shrink with it.
    height = _digit_height(canvas, room - labels, len(f"{largest_k}{steps.text}"))
    if height is None:
        words_at = x - max(len(PLAIN_WORDS[counter.term]) for counter in (k, steps))
        values_at = words_at - 1 - max(len(str(largest_k)), len(steps.text))
        x = values_at - len(f"{steps.name} ")
        for line, counter, name, tone in ((y - 1, k, "k =", Tone.FLIP), (y, steps, steps.name, Tone.TEXT)):
            canvas.put_right(values_at - 1, line, name, tone, bold=counter is k)
            canvas.put(values_at, line, counter.text, tone, bold=True)
            canvas.put(words_at, line, PLAIN_WORDS[counter.term], Tone.MUTED)
            define_on_click(canvas.part(x, line, canvas.width, 1), counter.term)
        return x
    for counter, name, tone in ((steps, steps.name, Tone.TEXT), (k, "k =", Tone.FLIP)):
        digits_at = _put_large_number(canvas, x, counter.text, height, tone)
        name_at = canvas.put_right(digits_at - 1, y, name, tone, bold=counter is k)
        words_at = canvas.put_right(digits_at - 1, y + 1, PLAIN_WORDS[counter.term], Tone.MUTED)
        define_on_click(canvas.part(name_at, 0, x - name_at, canvas.height), counter.term)
        define_on_click(canvas.part(words_at, y + 1, x - words_at, 1), counter.term)
        x = min(name_at, words_at) - gap
    return name_at if canvas.height == 3 else words_at  # in a low status, k's words pass under the block's numbers


def _draw_counters(canvas: Canvas, k: Reading | None, steps: Reading | None, room: int) -> int:
    """Draw k and the macro steps at the right edge, as large as there is room for. Returns where they begin."""
    digits = sum(len(counter.text) for counter in (k, steps) if counter)
    height = _digit_height(canvas, room - len("k =  macro "), digits)
    x, y = canvas.width, canvas.height // 2
    if height is None:
        if steps:
            name = "macro steps " if room > len(f"macro steps {steps.text}") else "steps "
            x = canvas.put_right(canvas.put_right(x, y, steps.text, bold=True), y, name, Tone.MUTED)
        return min(x, canvas.put_right(canvas.width, y - 1, f"k = {k.text}", Tone.FLIP, bold=True)) if k else x
    if steps:
        x = _put_large_number(canvas, x, steps.text, height, Tone.TEXT)
        canvas.put_right(x, y - 1, "macro ", Tone.MUTED)
        x = canvas.put_right(x, y, "steps ", Tone.MUTED)
    if k:
        x = _put_large_number(canvas, x - (2 if room < 50 else 5), k.text, height, Tone.FLIP)
        x = canvas.put_right(x, y, "k =", Tone.FLIP, bold=True)
    return x


def _put_large_number(canvas: Canvas, end: int, digits: str, height: int, tone: Tone) -> int:
    """Put digits of this height that end at `end`. Returns where they begin."""
    lines = ["".join(parts) for parts in zip(*(glyphs.large_digit(digit, height) for digit in digits), strict=True)]
    for y, line in enumerate(lines, (canvas.height - height) // 2):
        canvas.put_right(end, y, line, tone, bold=height == 3)
    return end - len(lines[0])


def _draw_block_numbers(canvas: Canvas, readings: Mapping[FactId, Reading], n: int) -> None:
    """Draw the block and q on one line, and the carriers under them."""
    x = 0
    if block := readings.get(FactId.BLOCK):
        texts = (block.text, f"{block.value}/{block.out_of}")
        text = next((text for text in texts if len(f"block {text}  q = {n}") <= canvas.width), str(block.value))
        x = _put_reading(canvas, 0, 0, block, text) + 2
    if (q := readings.get(FactId.Q)) and q.value:
        end = canvas.put(x, 0, f"q = {q.text}", Tone.SPREAD, bold=True)
        define_on_click(canvas.part(x, 0, end - x, 1), q.term)
    if (carriers := readings.get(FactId.CARRIERS)) and (mu := carriers.out_of):
        if carriers.value is None:
            canvas.put(0, 1, "waiting for a new 1", Tone.MUTED)
        else:
            _put_reading(canvas, 0, 1, carriers)
            x = len(f"{carriers.name} {mu} of {mu} ")
            _draw_gauge(canvas.part(x, 1, min(20, canvas.width - x), 1), carriers.value, mu)


def _draw_gauge(canvas: Canvas, carriers: int, mu: int) -> None:
    if (boxes := min(mu, canvas.width)) >= min(mu, 4):
        space = " " if 2 * mu <= canvas.width else ""
        lit = min(boxes - 1, math.ceil(boxes * carriers / mu))
        canvas.put(canvas.put(0, 0, f"■{space}" * lit, Tone.SPREAD), 0, f"□{space}" * (boxes - lit), Tone.MUTED)
