"""What every slide has in the same places: its title and section on top, and the progress at the bottom."""

from binval_tui.picture.overview.headline import Headline
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Pen, cached_drawing

_MOST_TITLE_LINES = 3
_GAP_COLUMNS = 3
_SCREEN_COLUMNS_PER_SECTION_COLUMN = 3


def title_lines(canvas: Canvas, headline: Headline, width: int) -> tuple[str, ...]:
    """Return the title, wrapped beside its section. A title that needs too many lines ends in dots."""
    room = width - canvas.text_width(_section(canvas, headline, width)) - _GAP_COLUMNS
    lines = canvas.wrap(canvas.with_formulas(headline.title, has_latex=headline.has_latex), room)
    if not lines:
        return ("",)  # an empty title still takes a line
    if len(lines) <= _MOST_TITLE_LINES:
        return lines
    *whole_lines, last_line = lines[:_MOST_TITLE_LINES]
    overlong_line = f"{last_line} {lines[_MOST_TITLE_LINES]}"
    return (*whole_lines, canvas.shortened(overlong_line, room))


def _section(canvas: Canvas, headline: Headline, width: int) -> str:
    return canvas.shortened(headline.section, width // _SCREEN_COLUMNS_PER_SECTION_COLUMN)


@cached_drawing
def draw_title(canvas: Canvas, headline: Headline, margin: int) -> None:
    """Draw the title and the section on a band across the screen. A tall band has half a line free at each edge."""
    width = canvas.width - 2 * margin
    lines = title_lines(canvas, headline, width)
    top = (canvas.height - len(lines)) // 2
    ink, paper = canvas.palette.band
    band = canvas.part(0, top, canvas.width, len(lines), paper)
    if top > 0 and not canvas.ascii_only:
        canvas.put(0, top - 1, "▄" * canvas.width, Pen(paper, canvas.paper))
        canvas.put(0, top + len(lines), "▀" * canvas.width, Pen(paper, canvas.paper))
    for y, line in enumerate(lines):
        band.put(margin, y, line, Pen(ink, paper, bold=True))
    band.put_right(margin + width, 0, _section(canvas, headline, width), Pen(ink, paper))


def draw_progress(canvas: Canvas, headline: Headline) -> None:
    if not headline.total:
        return
    canvas.put_right(canvas.width, 0, f"{headline.number} / {headline.total}", Tone.MUTED)
    bar_width = canvas.width - len(f"  {headline.total} / {headline.total}")
    filled_width = bar_width * headline.number // headline.total
    x = canvas.put(0, 0, "━" * filled_width, Tone.SPREAD)
    canvas.put(x, 0, "─" * (bar_width - x), Tone.DIM)
