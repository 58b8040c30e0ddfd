"""The title and the settings."""

from rich.cells import set_cell_size
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.picture.captions import SUBJECT, settings_line
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Look, Sheet


def draw_header(moment: Moment, look: Look, size: Size) -> list[Strip]:
    sheet, title = Sheet(look, size, look.palette.panel), moment.lecture.scenario.title
    settings = ("   " if size.width >= 110 else "  ").join(settings_line(moment.run.settings))
    room = sheet.put_right(size.width - 1, 0, settings, Tone.MUTED) - 3
    x = 1
    if sheet.span(f"{SUBJECT}  {title}" if title else SUBJECT) <= room:
        x = sheet.put(x, 0, SUBJECT, bold=True) + 2
    if sheet.span(title) > room:
        title = set_cell_size(look.words(title), room - 3) + "..." if room > 3 else ""
    sheet.put(x, 0, title, bold=x == 1)
    return sheet.strips()


def brief_headers(moment: Moment) -> list[str]:
    """For presenter view, the fullest first."""
    title, settings = moment.lecture.scenario.title, "  ".join(settings_line(moment.run.settings)[:4])
    return [f"{title}   {settings}".strip(), title, settings]
