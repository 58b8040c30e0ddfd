"""The top line of the ordinary screen: the title and the settings."""

from binval_tui.controller.display import Display
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.captions import settings_line, subject
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas, remembered

_WIDE_HEADER_COLUMNS = 110  # from here on, the settings stand further apart


def draw_header(canvas: Canvas, display: Display) -> None:
    scene = display.scene
    scenario = scene.lecture.scenario
    title = canvas.maths(scenario.title, has_latex=scenario.has_latex)
    settings = tuple(settings_line(scene.settings))
    tone = Tone.DIM if Hideable.SETTINGS in scene.hidden else Tone.MUTED
    topic = ""
    if not display.is_guided:  # the tour has not explained it
        topic = subject(scene.settings)
    _draw_line(canvas, topic, title, settings, tone)


@remembered
def _draw_line(canvas: Canvas, topic: str, title: str, settings: tuple[str, ...], tone: Tone) -> None:
    gap = "   " if canvas.width >= _WIDE_HEADER_COLUMNS else "  "
    room = canvas.put_right(canvas.width - 1, 0, gap.join(settings), tone) - len(gap) - 1
    forms = ("  ·  ".join(filter(None, (topic, title))), title)
    canvas.put(1, 0, canvas.first_that_fits(forms, room) or canvas.shortened(title, room), bold=True)
