"""The frame of a pane, with its title in the top edge."""

from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas

FRAME_LINES = 2
FRAME_COLUMNS = 4  # the edges, and a blank column inside each
_INSET_COLUMNS = 2  # from a corner to the words in an edge


def draw_frame(canvas: Canvas, title: str = "", aside: str = "") -> Canvas:
    """Draw a frame around the whole canvas, with an aside at its top right if that fits. Return the inside."""
    if canvas.width < FRAME_COLUMNS or canvas.height < FRAME_LINES:
        return canvas.part(0, 0, 0, 0)
    canvas.put_box(Tone.DIM)
    title_end = 0
    if title:
        title_end = canvas.put(_INSET_COLUMNS, 0, f" {title} ", bold=True)
    if aside and title_end + canvas.text_width(aside) + FRAME_COLUMNS < canvas.width:
        canvas.put_right(canvas.width - _INSET_COLUMNS, 0, f" {aside} ", Tone.MUTED)
    return canvas.part(FRAME_COLUMNS // 2, 1, canvas.width - FRAME_COLUMNS, canvas.height - FRAME_LINES)


def top_edge(canvas: Canvas) -> Canvas:
    """Return the part of a frame's top edge that words may take."""
    return canvas.part(_INSET_COLUMNS, 0, canvas.width - 2 * _INSET_COLUMNS, 1)


def bottom_edge(canvas: Canvas) -> Canvas:
    """Return the part of a frame's bottom edge that words may take."""
    return canvas.part(_INSET_COLUMNS, canvas.height - 1, canvas.width - 2 * _INSET_COLUMNS, 1)
