"""The frames around what is pointed at. They take the padding beside the cells, and never cover a digit or a mark."""

from collections.abc import Sequence
from itertools import accumulate

from binval_tui.picture.palette import Tone
from binval_tui.picture.pointing import Outline, labelled_rows
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.placing import Placement

_PADDING = frozenset(" │┃▁║═╔╗╚╝.░▒▓")  # what a frame may cover; the last are shades


def pointing_pen(canvas: Canvas) -> Pen:
    """Inverted, so that it stands out with no colour too."""
    return Pen(canvas.paper, canvas.palette.tones[Tone.POINTED], bold=True)


def draw_outlines(canvas: Canvas, place: Placement, framed: Sequence[Outline], top: int, move: range) -> None:
    """Draw the frames over the finished rows. The population starts at the line `top`, and `move` has its lines."""
    tops = list(accumulate(place.heights, initial=top))
    for outline in framed:
        first, last = place.spans[outline.columns[0]], place.spans[outline.columns[-1]]
        lines = range(tops[outline.rows.start] + place.straddles, tops[outline.rows.stop])
        has_move = outline.includes_move and bool(move)
        frame = _Frame(
            canvas, place, range(first.start, last.stop), range(lines.start, move.stop) if has_move else lines
        )
        # A cell two wide has its padding on the left.
        left = first.start - (len(first) != 2 or outline.columns[0] == 0)
        has_sides = [frame.side(left), frame.side(last.stop)]
        across, ends_at_seam = range(left, last.stop + 1), place.move_height == 2 if has_move else place.straddles
        has_top = frame.edge(across, "╔╗", -1, place.straddles, is_among_marks=outline.rows.start == 0)
        has_bottom = frame.edge(across, "╚╝", +1, ends_at_seam)
        if not has_bottom:
            frame.underline()
        is_of_cells = outline.spot.bits and outline.spot.ranks
        if (outline.spot.bits and not all(has_sides)) or (is_of_cells and not (has_top and has_bottom)):
            frame.light_up()
    for row in labelled_rows(framed):
        y = tops[row] + (1 if place.straddles else (place.heights[row] - 1) // 2)
        xs = [x for x in range(place.left, place.cells.start - 2) if canvas.cell(x, y)[0] != " "]
        for x in range(xs[0], xs[-1] + 1) if xs else ():
            canvas.put_cells(x, y, [canvas.cell(x, y)[0]], [pointing_pen(canvas)])


class _Frame:
    """A frame around these xs and lines."""

    def __init__(self, canvas: Canvas, place: Placement, xs: range, lines: range) -> None:
        self.canvas, self.place, self.xs, self.lines = canvas, place, xs, lines
        self.pen = canvas.pen(Tone.POINTED, bold=True)

    def _is_free(self, x: int, y: int) -> bool:
        return self.canvas.cell(x, y)[0] in _PADDING

    def side(self, x: int) -> bool:
        """Draw a side where there is padding. Returns whether most of it found room."""
        free = [y for y in self.lines if self._is_free(x, y) or self._is_seam(x, y)]
        for y in free:
            self.canvas.put_cells(x, y, "║", [self.pen])
        return 2 * len(free) > len(self.lines)

    def _is_seam(self, x: int, y: int) -> bool:
        return self.place.straddles and self.canvas.cell(x, y)[0] == "▀"

    def edge(self, xs: range, corners: str, outward: int, is_seam: bool, is_among_marks: bool = False) -> bool:
        """Draw the top or the bottom beside the cells, or on the outer line of tall ones. Returns whether it could."""
        own = self.lines[0] if outward < 0 else self.lines[-1]
        y = own + outward
        has_room = is_seam or is_among_marks or all(self._is_free(x, y) for x in xs)
        if not (has_room and y < self.canvas.height):
            if min(len(self.lines), *self.place.heights) < 3:
                return False
            y, is_seam = own, False
        for x, glyph in zip(xs, corners[0] + "═" * (len(xs) - 2) + corners[1], strict=True):
            if is_seam or self._is_free(x, y):
                self.canvas.put_cells(x, y, glyph, [self.pen])
        return True

    def underline(self) -> None:
        for x in self.xs:
            glyph, pen = self.canvas.cell(x, self.lines[-1])
            self.canvas.put_cells(x, self.lines[-1], [glyph], [pen._replace(underline=True)])

    def light_up(self) -> None:
        """Mark the digits themselves, where their neighbours leave no room to close the frame."""
        for y in self.lines:
            for x in self.xs:
                glyph, pen = self.canvas.cell(x, y)
                if glyph in ("0", "1"):
                    pen = pointing_pen(self.canvas) if self.canvas.palette.has_shades else pen
                    self.canvas.put_cells(x, y, glyph, [pen._replace(bold=True, underline=True)])
