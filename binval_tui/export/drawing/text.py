"""Words and formulas as lines of shapes. A line is as tall as what stands in it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.drawing.boxes import Typeset
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.letters import runs_right_to_left
from binval_tui.export.drawing.shapes import Label, Maths, Shape
from binval_tui.export.drawing.typesetting import bracket_height, typeset
from binval_tui.picture.formulas import Formula, Piece
from binval_tui.picture.formulas.tree import Fenced, Kind, Node, NodeRow, Scripts, Symbol, kind_of
from binval_tui.picture.layout.wrapping import wrapped

SMALLEST = 25  # for a lecturer's own text: 9 pt, on a page that is 8 inches wide

# In units of the type's size.
_ASCENT = 1.0
_DESCENT = 0.32
_FORMULA_PADDING = 0.15
_TALLEST_FORMULA = 12

_WIDTH_TOLERANCE = 1  # in units of the page, so that rounding breaks no line


@dataclass(frozen=True)
class Type:
    """How text is set. With `is_display`, sums and fractions are as large as in a formula on a line of its own."""

    size: float
    colour: str = ""
    bold: bool = False
    is_display: bool = False

    def typeset(self, formula: Formula) -> Typeset:
        return typeset(formula.row, is_display=formula.is_display or self.is_display)

    def width(self, *pieces: Piece) -> float:
        return sum(map(self._width_of, pieces))

    def _width_of(self, piece: Piece) -> float:
        if isinstance(piece, str):
            return text_width(piece, self.size, bold=self.bold)
        return self.typeset(piece).width * self.size

    def lines(self, pieces: Iterable[Piece], width: float) -> list["Line"]:
        """Break the pieces into lines of at most this width."""
        parts = [part for piece in pieces for part in self.in_parts(piece, width)]
        return [Line(line, self) for line in wrapped(parts, width + _WIDTH_TOLERANCE, self.width)]

    def lines_or_blank(self, pieces: Iterable[Piece], width: float) -> list["Line"]:
        """Break the pieces into lines. An empty text gives one blank line."""
        return self.lines(pieces, width) or [Line([], self)]

    def in_parts(self, piece: Piece, width: float) -> Iterator[Piece]:
        """Break a formula that is wider than the line after its operators. What is still too large becomes words."""
        if isinstance(piece, str) or self._fits(piece, width):
            yield piece
            return
        for index, row in enumerate(_terms(piece.row)):
            part = piece._replace(row=row)
            if index > 0:
                yield " "
            if self._fits(part, width):
                yield part
                continue
            breakable_part = self._with_breakable_brackets(part)
            if breakable_part == part:
                yield part.text()
            else:
                yield from self.in_parts(breakable_part, width)

    def _with_breakable_brackets(self, formula: Formula) -> Formula:
        r"""Replace each outer \left…\right by two brackets of a fixed height, so that a line can break inside."""
        row: list[Node] = []
        for node in formula.row:
            fenced = node.base if isinstance(node, Scripts) else node
            if not isinstance(fenced, Fenced) or not _can_break_inside(fenced):
                row.append(node)
                continue
            body = formula._replace(row=fenced.body)
            height = bracket_height(self.typeset(body))
            opening = Symbol(fenced.left, Kind.OPENING, height=height)
            closing = Symbol(fenced.right, Kind.CLOSING, height=height)
            row += [opening, *fenced.body]
            if isinstance(node, Scripts):
                row.append(replace(node, base=closing))
            else:
                row.append(closing)
        return formula._replace(row=tuple(row))

    def _fits(self, formula: Formula, width: float) -> bool:
        box = self.typeset(formula)
        return box.width * self.size <= width + _WIDTH_TOLERANCE and box.height + box.depth <= _TALLEST_FORMULA


def _can_break_inside(fenced: Fenced) -> bool:
    has_both_brackets = bool(fenced.left and fenced.right)
    return has_both_brackets and len(fenced.body) != 1


def _terms(row: NodeRow) -> Iterator[NodeRow]:
    """Split a row after each operator or punctuation mark, unless a relation follows it."""
    start = 0
    for next_index, (node, next_node) in enumerate(pairwise(row), start=1):
        is_operator = kind_of(node) in (Kind.RELATION, Kind.BINARY, Kind.PUNCTUATION)
        if is_operator and kind_of(next_node) is not Kind.RELATION:
            yield row[start:next_index]
            start = next_index
    yield row[start:]


class Line(NamedTuple):
    pieces: Sequence[Piece]
    type: Type

    @property
    def width(self) -> float:
        return self.type.width(*self.pieces)

    @property
    def ascent(self) -> float:
        formula_ascents = [box.height + _FORMULA_PADDING for box in self._formulas()]
        return self.type.size * max([_ASCENT, *formula_ascents])

    @property
    def height(self) -> float:
        formula_descents = [box.depth + _FORMULA_PADDING for box in self._formulas()]
        return self.ascent + self.type.size * max([_DESCENT, *formula_descents])

    def _formulas(self) -> Iterator[Typeset]:
        return (self.type.typeset(piece) for piece in self.pieces if isinstance(piece, Formula))

    def shapes(self, x: float, baseline: float) -> Iterator[Shape]:
        words = "".join(piece for piece in self.pieces if isinstance(piece, str))
        is_right_to_left = runs_right_to_left(words)
        pieces_from_left = self.pieces[::-1] if is_right_to_left else self.pieces
        for piece in pieces_from_left:
            if isinstance(piece, Formula):
                yield from self._formula_shapes(piece, x, baseline)
            elif piece.strip():
                yield self._label(piece, x, baseline, is_right_to_left=is_right_to_left)
            x += self.type.width(piece)

    def _formula_shapes(self, formula: Formula, x: float, baseline: float) -> Iterator[Shape]:
        style = self.type
        box = style.typeset(formula)
        maths = Maths(x, baseline, box, style.size, style.colour, formula.text(), formula.row)
        yield maths
        for glyph in box.glyphs:
            if glyph.face is None:  # a browser may have a font for it
                place = maths.on_page((glyph.x, glyph.y))
                yield Label(*place, glyph.character, glyph.y_scale * style.size, style.colour)

    def _label(self, text: str, x: float, baseline: float, *, is_right_to_left: bool) -> Label:
        """Make a label that is indented by the space on the text's left, which a browser would drop."""
        style = self.type
        words = text.strip()
        leading_space, _, trailing_space = text.partition(words)
        indent = style.width(trailing_space if is_right_to_left else leading_space)
        return Label(
            x + indent, baseline, words, style.size, style.colour, bold=style.bold, is_right_to_left=is_right_to_left
        )


def height_of(lines: Iterable[Line]) -> float:
    return sum(line.height for line in lines)


def stacked(lines: Iterable[Line], x: float, top: float) -> Iterator[Shape]:
    """Draw the lines one under the other, flush left."""
    for line in lines:
        yield from line.shapes(x, top + line.ascent)
        top += line.height


def page_starts(heights: Sequence[float], room: float) -> list[int]:
    """Return the index of the first item of each page, when items of these heights fill pages in turn."""
    starts = [0]
    used_height = 0.0
    for index, height in enumerate(heights):
        if used_height and used_height + height > room:
            starts.append(index)
            used_height = 0
        used_height += height
    return starts
