"""Words and formulas as lines of shapes. A line is as tall as what stands in it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from binval_tui.export.drawing.boxes import Typeset
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.letters import runs_right_to_left
from binval_tui.export.drawing.shapes import Label, Maths, Shape
from binval_tui.export.drawing.typesetting import bracket_height, typeset
from binval_tui.picture.formulas import Formula, Piece
from binval_tui.picture.formulas.tree import Fenced, Kind, Node, Row, Scripts, Symbol, kind_of
from binval_tui.picture.layout.wrapping import wrapped

SMALLEST = 25  # for a lecturer's own text: 9 pt, on a page that is 8 inches wide

# In units of the type's size.
_ASCENT = 1.0
_DESCENT = 0.32
_AIR = 0.15
_TALLEST_FORMULA = 12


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
        fitting = [part for piece in pieces for part in self.in_parts(piece, width)]
        return [Line(line, self) for line in wrapped(fitting, width + 1, self.width)]

    def in_parts(self, piece: Piece, width: float) -> Iterator[Piece]:
        """Break a formula that is wider than the line after its operators. What is still too large becomes words."""
        if isinstance(piece, str) or self._fits(piece, width):
            yield piece
            return
        for index, row in enumerate(_terms(piece.row)):
            part = piece._replace(row=row)
            if index:
                yield " "
            if self._fits(part, width):
                yield part
                continue
            opened = self._opened(part)
            if opened == part:
                yield part.text()
            else:
                yield from self.in_parts(opened, width)

    def _opened(self, formula: Formula) -> Formula:
        r"""Replace each outer \left…\right by two brackets of a fixed height, so that a line can break inside."""
        row: list[Node] = []
        for node in formula.row:
            fenced = node.base if isinstance(node, Scripts) else node
            if not isinstance(fenced, Fenced) or not (fenced.left and fenced.right) or len(fenced.body) == 1:
                row.append(node)
                continue
            height = bracket_height(self.typeset(formula._replace(row=fenced.body)))
            closing = Symbol(fenced.right, Kind.CLOSING, height=height)
            row += [Symbol(fenced.left, Kind.OPENING, height=height), *fenced.body]
            if isinstance(node, Scripts):
                row.append(replace(node, base=closing))
            else:
                row.append(closing)
        return formula._replace(row=tuple(row))

    def _fits(self, formula: Formula, width: float) -> bool:
        box = self.typeset(formula)
        return box.width * self.size <= width + 1 and box.height + box.depth <= _TALLEST_FORMULA


def _terms(row: Row) -> Iterator[Row]:
    """Split a row after each operator or punctuation mark, unless a relation follows it."""
    start = 0
    # `index` is that of the node after `node`.
    for index, node in enumerate(row[:-1], 1):
        is_operator = kind_of(node) in (Kind.RELATION, Kind.BINARY, Kind.PUNCTUATION)
        if is_operator and kind_of(row[index]) is not Kind.RELATION:
            yield row[start:index]
            start = index
    yield row[start:]


class Line(NamedTuple):
    pieces: Sequence[Piece]
    type: Type

    @property
    def width(self) -> float:
        return self.type.width(*self.pieces)

    @property
    def ascent(self) -> float:
        return self.type.size * max([_ASCENT, *(box.height + _AIR for box in self._formulas())])

    @property
    def height(self) -> float:
        return self.ascent + self.type.size * max([_DESCENT, *(box.depth + _AIR for box in self._formulas())])

    def _formulas(self) -> Iterator[Typeset]:
        return (self.type.typeset(piece) for piece in self.pieces if isinstance(piece, Formula))

    def shapes(self, x: float, baseline: float) -> Iterator[Shape]:
        size = self.type.size
        colour = self.type.colour
        bold = self.type.bold
        is_backwards = runs_right_to_left("".join(piece for piece in self.pieces if isinstance(piece, str)))
        from_the_left = self.pieces[::-1] if is_backwards else self.pieces
        for piece in from_the_left:
            if isinstance(piece, Formula):
                box = self.type.typeset(piece)
                maths = Maths(x, baseline, box, size, colour, piece.text(), piece.row)
                yield maths
                for glyph in box.glyphs:
                    if glyph.face is None:  # a browser may have a font for it
                        yield Label(*maths.on_page((glyph.x, glyph.y)), glyph.character, glyph.y_scale * size, colour)
            elif words := piece.strip():
                # Browsers drop a space at the start of a text, so it goes into the position.
                before, _, after = piece.partition(words)
                indent = self.type.width(after if is_backwards else before)
                yield Label(x + indent, baseline, words, size, colour, bold=bold, is_right_to_left=is_backwards)
            x += self.type.width(piece)


def height_of(lines: Iterable[Line]) -> float:
    return sum(line.height for line in lines)


def stacked(lines: Iterable[Line], x: float, top: float) -> Iterator[Shape]:
    for line in lines:
        yield from line.shapes(x, top + line.ascent)
        top += line.height


def page_starts(heights: Sequence[float], room: float) -> list[int]:
    """Return the index of the first item of each page, when items of these heights fill pages in turn."""
    starts = [0]
    used = 0.0
    for index, height in enumerate(heights):
        if used and used + height > room:
            starts.append(index)
            used = 0
        used += height
    return starts
