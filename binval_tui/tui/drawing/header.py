"""The title and the settings."""

from rich.cells import set_cell_size

from binval_tui.picture.captions import settings_line, subject
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas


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
