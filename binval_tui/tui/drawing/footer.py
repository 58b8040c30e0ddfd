"""The keys that fit, or in presenter view the title. A notice takes the place of either."""

from collections.abc import Sequence
from functools import partial

from binval_tui.controller.display import Display, FooterKey
from binval_tui.controller.keys import Key
from binval_tui.controller.state import AppState
from binval_tui.picture.captions import settings_line
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Gesture, remembered


def draw_footer(canvas: Canvas, display: Display, aside: str) -> None:
    if display.notice:
        for y, line in enumerate(canvas.wrap(display.notice, canvas.width - 2)):
            canvas.put(1, y, line, Tone.SPREAD, bold=True)
        return
    end = canvas.put_right(canvas.width - 1, 0, aside, Tone.TEXT if display.keys else Tone.MUTED)
    if display.keys:
        _draw_keys(canvas.part(0, 0, end - 2 if aside else end, 1), display.keys)
        return
    scene = display.scene
    scenario, settings = scene.lecture.scenario, "  ".join(settings_line(scene.settings, scene.hidden)[:-1])
    title = canvas.maths(scenario.title, scenario.has_latex)
    texts = (f"{title}   {settings}".strip(), title, settings)
    canvas.put(1, 0, next((text for text in texts if canvas.span(text) < end - 3), ""), Tone.MUTED)


@remembered
def _draw_keys(canvas: Canvas, wanted: Sequence[FooterKey]) -> None:
    keys, gap, x = list(wanted), 2 if canvas.width < 100 else 3, 1
    while keys and sum(len(each.label) + 1 + len(each.word) + gap for each in keys) - gap >= canvas.width:
        keys.remove(max(keys, key=lambda each: each.rank))
    for label, word, _, key in keys:
        stop = canvas.put(canvas.put(x, 0, label, Tone.SPREAD, bold=True) + 1, 0, word)
        canvas.part(x, 0, stop - x, 1).on(Gesture.CLICK, partial(_click, key), key.effect)
        x = stop + gap


def _click(key: Key, state: AppState, _: int) -> AppState:
    return key.action(state) if key.action else state
