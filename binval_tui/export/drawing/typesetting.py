"""Setting a formula as TeX does: each part is a box, and boxes are put beside, over and under each other.

Lengths are in units of the type's size, with y upwards from the baseline.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import zip_longest

from binval_tui.export.drawing.boxes import Typeset, accent_box, beside, centred, character_box, rule, together
from binval_tui.export.drawing.fonts import Face
from binval_tui.picture.formulas.statements import is_system, with_binary_end
from binval_tui.picture.formulas.symbols import ACCENTS, in_font
from binval_tui.picture.formulas.tree import (
    Accent,
    Array,
    CellRelation,
    Fenced,
    Font,
    Fraction,
    Group,
    Kind,
    Node,
    Prose,
    Root,
    Row,
    Scripts,
    Space,
    Symbol,
    kind_of,
)

_AXIS = 0.31  # the height of a minus sign, and of a fraction's bar
_RULE_THICKNESS = 0.06
_GAP = 0.14
_SCRIPT_SCALE = 0.72
_SMALLEST_SCRIPT = 0.55
_DISPLAY_OPERATOR = 1.45
_THIN_SPACE = 0.17
_MEDIUM_SPACE = 0.16
_THICK_SPACE = 0.24
_LEAST_STRETCH = 1.15  # below which a bracket keeps its plain size
_FACES = {Font.BOLD: Face.BOLD, Font.BOLD_ITALIC: Face.BOLD_ITALIC}
_ROOM_TO_THE_LEFT = {"l": 0, "c": 0.5, "r": 1}  # as a share of the room to spare, for each alignment
_TOUCHES_OPERATORS = (Kind.OPENING, Kind.SIGN)


@lru_cache(maxsize=1024)
def typeset(row: Row, *, is_display: bool) -> Typeset:
    return _Style(1, is_display=is_display).row(row)


def bracket_height(body: Typeset, size: float = 1) -> float:
    """Return the height of the brackets around a box."""
    return 2 * max(body.height - _AXIS * size, body.depth + _AXIS * size)


@dataclass(frozen=True)
class _Style:
    size: float
    is_display: bool

    @property
    def _script(self) -> "_Style":
        return _Style(max(_SMALLEST_SCRIPT, self.size * _SCRIPT_SCALE), is_display=False)

    def row(self, row: Row) -> Typeset:
        boxes = []
        before = None
        for node in row:
            if not isinstance(node, Space):
                space = self._space(before, kind_of(node)) * self.size if before else 0
                boxes.append(Typeset(space))
                before = kind_of(node)
            boxes.append(self._node(node))
        return beside(*boxes)

    def _space(self, left: Kind, right: Kind) -> float:
        """Return teX's space between two neighbours. In a script, only named operators keep theirs."""
        if left is Kind.OPENING or right in (Kind.CLOSING, Kind.PUNCTUATION):
            return 0
        if Kind.RELATION in (left, right) or Kind.BINARY in (left, right):
            if self.size < 1 or left is right:
                return 0
            if Kind.RELATION in (left, right):
                return _THICK_SPACE
            return _MEDIUM_SPACE
        if left is Kind.PUNCTUATION:
            return _THIN_SPACE if self.size == 1 else 0
        is_after_operator = left is Kind.LARGE or (left is Kind.FUNCTION and right is not Kind.OPENING)
        is_before_operator = right in (Kind.FUNCTION, Kind.LARGE) and left not in _TOUCHES_OPERATORS
        if is_after_operator or is_before_operator:
            return _THIN_SPACE
        return 0

    def _node(self, node: Node) -> Typeset:
        match node:
            case Symbol() | Prose() | Space():
                return self._leaf(node)
            case Group(row, is_display=is_display):
                style = self if is_display is None else replace(self, is_display=is_display)
                return style.row(row)
            case Scripts():
                return self._scripts(node)
            case Fraction():
                return self._fraction(node)
            case Root():
                return self._root(node)
            case Fenced(left, body, right):
                return self._fenced(left, self.row(body), right)
            case Accent():
                return self._accent(node)
            case Array():
                return self._table(node)

    def _leaf(self, node: Symbol | Prose | Space) -> Typeset:
        """Set a node that holds no other."""
        match node:
            case Symbol():
                return self._symbol(node)
            case Prose(text, is_bold):
                return self._letters(text, Face.of_text(bold=is_bold))
            case Space(width):
                return Typeset(width * self.size)

    def _letters(self, text: str, face: Face) -> Typeset:
        return beside(*(character_box(character, face, self.size, self.size) for character in text))

    def _symbol(self, symbol: Symbol) -> Typeset:
        text = symbol.text
        font = symbol.font
        if symbol.height:
            return self._bracket(text, symbol.height * self.size)
        if symbol.kind is Kind.LARGE and len(text) == 1:
            size = self.size
            if self.is_display:
                size *= _DISPLAY_OPERATOR
            return self._on_the_axis(character_box(text, Face.REGULAR, size, size))
        if text.endswith("\N{COMBINING LONG SOLIDUS OVERLAY}"):
            return centred((self._letters(text[:-1], Face.REGULAR), 0), (self._letters("/", Face.REGULAR), 0))
        if font in _FACES:
            return self._letters(text, _FACES[font])
        if font is Font.USUAL:
            is_letter = len(text) == 1 and text.isalpha()
            is_variable = is_letter and not unicodedata.name(text, "").startswith("GREEK CAPITAL")
            return self._letters(text, Face.ITALIC if is_variable else Face.REGULAR)
        return self._letters("".join(in_font(character, font) for character in text), Face.REGULAR)

    def _on_the_axis(self, box: Typeset) -> Typeset:
        return together(box.width, (box, 0, _AXIS * self.size - (box.height - box.depth) / 2))

    def _bracket(self, bracket: str, height: float) -> Typeset:
        if not bracket:
            return Typeset()
        plain = character_box(bracket, Face.REGULAR, self.size, self.size)
        stretch = height / (plain.height + plain.depth)
        if stretch < _LEAST_STRETCH:
            return plain
        return self._on_the_axis(character_box(bracket, Face.REGULAR, self.size * stretch**0.2, self.size * stretch))

    def _fenced(self, left: str, body: Typeset, right: str) -> Typeset:
        height = bracket_height(body, self.size)
        return beside(self._bracket(left, height), body, self._bracket(right, height))

    def _scripts(self, scripts: Scripts) -> Typeset:
        size = self.size
        base = self._node(scripts.base)
        below = self._script.row(scripts.below)
        above = self._script.row(scripts.above)
        primes = self._letters("′" * scripts.primes, Face.REGULAR)
        takes_limits = isinstance(scripts.base, Symbol | Group) and scripts.base.takes_limits
        if scripts.is_stacked or (takes_limits and self.is_display):
            stack = [(beside(base, primes), 0.0)]
            if scripts.below:
                stack.append((below, -base.depth - _GAP * size - below.height))
            if scripts.above:
                stack.append((above, base.height + _GAP * size + above.depth))
            return centred(*stack)
        rise = max(0.42 * size, base.height - 0.4 * size, above.depth + 0.15 * size)
        drop = max(0.18 * size, base.depth - 0.05 * size, below.height - 0.5 * size)
        if scripts.above and scripts.below:
            drop = max(drop, below.height + above.depth + _GAP * size - rise)
        placed = [(base, 0.0, 0.0), (primes, base.width, max(0, base.height - 0.8 * size))]
        if scripts.above:
            placed.append((above, base.width + primes.width, rise))
        if scripts.below:
            placed.append((below, base.width, -drop))
        return together(base.width + max(primes.width + above.width, below.width) + 0.03 * size, *placed)

    def _fraction(self, fraction: Fraction) -> Typeset:
        inner = self._script
        if self.is_display:
            inner = replace(self, is_display=False)
        size = self.size
        top = inner.row(fraction.top)
        bottom = inner.row(fraction.bottom)
        gap = _GAP * inner.size
        spare = max(0, bottom.width - top.width)
        if fraction.alignment != "c":
            top = together(top.width + spare, (top, _ROOM_TO_THE_LEFT[fraction.alignment] * spare, 0))
        placed = [
            (top, (_AXIS + _RULE_THICKNESS / 2) * size + gap + max(top.depth, 0.15 * inner.size)),
            (bottom, (_AXIS - _RULE_THICKNESS / 2) * size - gap - max(bottom.height, 0.7 * inner.size)),
        ]
        if fraction.is_binomial:
            return self._fenced("(", centred(*placed), ")")
        bar = rule(max(top.width, bottom.width) + 0.15 * size, _RULE_THICKNESS * size)
        placed.append((bar, (_AXIS - _RULE_THICKNESS / 2) * size))
        return beside(Typeset(0.1 * size), centred(*placed), Typeset(0.1 * size))

    def _root(self, root: Root) -> Typeset:
        size = self.size
        body = self.row(root.body)
        index = self._script._script.row(root.index)
        top = max(body.height, 0.55 * size) + (_GAP + _RULE_THICKNESS) * size
        bottom = -body.depth - 0.08 * size
        hook = bottom + 0.45 * size
        line = _RULE_THICKNESS * size
        end = 0.75 * size + body.width
        down = [(0, hook - line), (0.17 * size, hook + line), (0.32 * size, bottom + 0.16 * size)]
        up_and_over = [(0.58 * size, top), (end, top), (end, top - line), (0.63 * size, top - line)]
        back = [(0.35 * size, bottom), (0.28 * size, bottom), (0.11 * size, hook - line)]
        sign = Typeset(end, top, -bottom, polygons=((*down, *up_and_over, *back),))
        x = max(0, index.width - 0.35 * size)
        placed = [(sign, x, 0.0), (body, x + 0.68 * size, 0.0)]
        if root.index:
            placed.append((index, x + 0.35 * size - index.width, hook + 0.18 * size + index.depth))
        return together(x + end + 0.08 * size, *placed)

    def _accent(self, accent: Accent) -> Typeset:
        size = self.size
        body = self.row(accent.body)
        kind = ACCENTS[accent.name]
        if accent.name == "boxed":
            return self._boxed(body)
        scale = 0.55 if kind.spacing in "→←↔…" else 1  # the font has these as symbols, not as accents
        width = body.width if kind.stretches else None
        mark = accent_box(kind.spacing, scale * size, width)
        if kind.is_below:
            return centred((body, 0), (mark, -body.depth - _GAP * size - mark.height))
        x = (body.width - mark.width) / 2
        y = body.height + 0.08 * size
        if not kind.stretches:
            x += 0.1 * body.height  # it leans, as over an italic letter
        return together(body.width, (body, 0, 0), (mark, x, y))

    def _boxed(self, body: Typeset) -> Typeset:
        margin = 0.3 * self.size
        line = _RULE_THICKNESS * self.size
        width = body.width + 2 * margin
        bottom = -body.depth - margin
        top = body.height + margin
        across = rule(width, line)
        upright = rule(line, top - bottom)
        sides = (across, 0, bottom), (across, 0, top - line), (upright, 0, bottom), (upright, width - line, bottom)
        return together(width, (body, margin, 0), *sides)

    def _table(self, table: Array) -> Typeset:
        style = replace(self, is_display=self.is_display and table.layout.has_pairs)
        columns_touch = table.layout is CellRelation.TOUCHING_EQUATIONS and is_system(table)
        set_cell = style._term_of_system if columns_touch else style.row
        lines: Sequence[Sequence[Typeset]] = [[set_cell(cell) for cell in cells] for cells in table.cells]
        widths = [max(box.width for box in column) for column in zip_longest(*lines, fillvalue=Typeset())]
        placed = []
        y = 0.0
        right = 0.0
        baselines = []
        for boxes in lines:
            x = 0.1 * self.size
            y -= max(0.8 * self.size, *(box.height for box in boxes))
            baselines.append(y)
            for column, (box, width) in enumerate(zip(boxes, widths, strict=False)):
                share = _ROOM_TO_THE_LEFT[table.alignment[column % len(table.alignment)]]
                placed.append((box, x + share * (width - box.width), y))
                right = max(right, x + width)
                touches_next = columns_touch or (table.layout.has_pairs and column % 2 == 0)
                gap = 0 if touches_next else self.size
                x += width + gap
            y -= max(0.2 * self.size, *(box.depth for box in boxes)) + 0.25 * self.size
        whole = together(right + 0.1 * self.size, *placed)
        if table.position == "c":
            return self._on_the_axis(whole)
        baseline = baselines[0] if table.position == "t" else baselines[-1]
        return together(whole.width, (whole, 0, -baseline))

    def _term_of_system(self, cell: Row) -> Typeset:
        """Set a cell that touches the next one. An operator at its end gets its space on both sides."""
        return self.row((*with_binary_end(cell), Group(())))
