"""The top line of the ordinary screen: the title and the settings."""

from binval_tui.controller.display import Display
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.captions import settings_line, subject
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas, cached_drawing

_MARGIN_COLUMNS = 1
_WIDE_HEADER_COLUMNS = 110  # from here on, the settings stand further apart


def draw_header(canvas: Canvas, display: Display) -> None:
    scene = display.scene
    scenario = scene.lecture.scenario
    title = canvas.with_formulas(scenario.title, has_latex=scenario.has_latex)
    settings = tuple(settings_line(scene.settings))
    tone = Tone.DIM if Hideable.SETTINGS in scene.hidden else Tone.MUTED
    topic = ""
    if not display.is_guided:  # the tour has not explained the topic
        topic = subject(scene.settings)
    _draw_line(canvas, topic, title, settings, tone)


@cached_drawing
def _draw_line(canvas: Canvas, topic: str, title: str, settings: tuple[str, ...], tone: Tone) -> None:
    gap = "   " if canvas.width >= _WIDE_HEADER_COLUMNS else "  "
    settings_x = canvas.put_right(canvas.width - _MARGIN_COLUMNS, 0, gap.join(settings), tone)
    room = settings_x - len(gap) - _MARGIN_COLUMNS
    heading = "  ·  ".join(text for text in (topic, title) if text)
    if canvas.text_width(heading) > room:
        heading = canvas.shortened(title, room)
    canvas.put(_MARGIN_COLUMNS, 0, heading, bold=True)
