"""The keys that fit, or in presenter view the title. A notice takes the place of either."""

from collections.abc import Sequence
from functools import partial

from binval_tui.controller.controller import Controller
from binval_tui.controller.display import Display
from binval_tui.controller.keys import Key, press
from binval_tui.picture.captions import settings_line
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, remembered


def draw_footer(canvas: Canvas, display: Display, aside: str) -> None:
    if display.notice:
        for y, line in enumerate(canvas.wrap(display.notice, canvas.width - 2)):
            canvas.put(1, y, line, Tone.SPREAD, bold=True)
        return
    end = canvas.put_right(canvas.width - 1, 0, aside, Tone.TEXT if display.keys else Tone.MUTED)
    if display.keys:
        _draw_keys(canvas.part(0, 0, end - 2 if aside else end, 1), display.keys)
        return
    scenario, settings = display.scene.lecture.scenario, "  ".join(settings_line(display.scene.settings)[:-1])
    title = canvas.maths(scenario.title, scenario.has_latex)
    texts = (f"{title}   {settings}".strip(), title, settings)
    canvas.put(1, 0, next((text for text in texts if canvas.span(text) < end - 3), ""), Tone.MUTED)


@remembered
def _draw_keys(canvas: Canvas, in_force: Sequence[Key]) -> None:
    keys = [key for key in in_force if key.hint]
    gap, x = 2 if canvas.width < 100 else 3, 1
    while keys and sum(len(_brief(key)) + 1 + len(key.hint) + gap for key in keys) - gap >= canvas.width:
        keys.remove(max(keys, key=lambda key: key.rank))
    for key in keys:
        stop = canvas.put(canvas.put(x, 0, _brief(key), Tone.SPREAD, bold=True) + 1, 0, key.hint)
        canvas.part(x, 0, stop - x, 1).on("click", partial(_click, key))
        x = stop + gap


def _click(key: Key, app: Controller, _: int) -> None:
    press(app, next(key.ways())[2])


def _brief(key: Key) -> str:
    """Arrows come in pairs; other keys need only their forward half."""
    halves = key.shown.split()
    return halves[0] if key.shown.isascii() else "".join(reversed(halves))
