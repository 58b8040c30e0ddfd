"""The legend of the cells, set into the edge of a frame."""

from collections.abc import Sequence

from binval_tui.picture.grid.legend import LEGEND, SHARE_OF_ONES, Swatch
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Canvas, Pen, cached_drawing


def draw_legend(edge: Canvas, swatches: Sequence[Swatch], *, is_narrow: bool) -> None:
    """Draw as many swatches as fit, in the legend's usual order. Those at the end of `swatches` are dropped first."""
    if edge.width:
        _draw_edge(edge, tuple(swatches), is_narrow=is_narrow)


@cached_drawing
def _draw_edge(edge: Canvas, swatches: Sequence[Swatch], *, is_narrow: bool) -> None:
    faces = {swatch: _face(edge, swatch, is_narrow=is_narrow) for swatch in swatches}
    widths = {swatch: len(f" {faces[swatch]} {swatch.name} ") for swatch in swatches if _is_worth_listing(edge, swatch)}
    while sum(widths.values()) > edge.width:
        widths.popitem()  # drops the last swatch
    edge.put(0, 0, "─" * edge.width, Tone.DIM)
    x = (edge.width - sum(widths.values())) // 2
    for swatch in sorted(widths, key=LEGEND.index):
        colours = edge.palette.cells[swatch.role]
        pen = Pen(*colours) if edge.is_plain else Pen(colours.paper, edge.paper)
        x = edge.put(x, 0, " ")
        x = edge.put(x, 0, faces[swatch], pen)
        x = edge.put(x, 0, f" {swatch.name} ", Tone.MUTED)


def _is_worth_listing(canvas: Canvas, swatch: Swatch) -> bool:
    """Tell whether a swatch is worth listing: it is the plain 1 itself, or it looks different from a plain 1."""
    looks_like_a_one = swatch.face == " 1 " and canvas.palette.cells[swatch.role] == canvas.palette.cells[Role.ONE]
    return swatch.role is Role.ONE or not looks_like_a_one


def _face(canvas: Canvas, swatch: Swatch, *, is_narrow: bool) -> str:
    """Return a patch for the swatch's colour or, where colours say too little, a sample cell."""
    if not canvas.is_plain:
        return "■"
    if swatch is SHARE_OF_ONES and not canvas.palette.has_shades:
        return "░▒▓"
    if is_narrow:
        return swatch.narrow_face
    return swatch.face
