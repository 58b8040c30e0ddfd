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
    NodeRow,
    Prose,
    Root,
    Scripts,
    Space,
    Symbol,
    kind_of,
)

_AXIS_HEIGHT = 0.31  # the height of a minus sign, and of a fraction's bar
_RULE_THICKNESS = 0.06
_GAP = 0.14  # between parts that stand over each other
_SCRIPT_SCALE = 0.72
_SMALLEST_SCRIPT_SIZE = 0.55
_DISPLAY_OPERATOR_SCALE = 1.45
_THIN_SPACE = 0.17
_MEDIUM_SPACE = 0.16
_THICK_SPACE = 0.24
_LEAST_STRETCH = 1.15  # below which a bracket keeps its plain size
_BRACKET_WIDTH_EXPONENT = 0.2  # a bracket widens by this power of its stretch
_CACHED_FORMULAS = 1024
_BOLD_FACES = {Font.BOLD: Face.BOLD, Font.BOLD_ITALIC: Face.BOLD_ITALIC}
_LEFT_SHARES = {"l": 0, "c": 0.5, "r": 1}  # as a share of the room to spare, for each alignment
_KINDS_THAT_TOUCH_OPERATORS = (Kind.OPENING, Kind.SIGN)
_NEGATION_STROKE = "\N{COMBINING LONG SOLIDUS OVERLAY}"

_SUPERSCRIPT_LEAST_RISE = 0.42
_SUPERSCRIPT_UNDER_BASE_TOP = 0.4  # at most, for its baseline
_SUPERSCRIPT_LOWEST_INK = 0.15
_SUBSCRIPT_LEAST_DROP = 0.18
_SUBSCRIPT_OVER_BASE_BOTTOM = 0.05  # at most, for its baseline
_SUBSCRIPT_HIGHEST_INK = 0.5
_PRIME_HEIGHT = 0.8  # primes rise only beside a base that is taller
_SPACE_AFTER_SCRIPTS = 0.03

_NUMERATOR_LEAST_DEPTH = 0.15
_DENOMINATOR_LEAST_HEIGHT = 0.7
_BAR_OVERHANG = 0.15  # on both sides together
_FRACTION_MARGIN = 0.1

_RADICAND_LEAST_HEIGHT = 0.55
_RADICAND_X = 0.68
_ROOT_MARGIN = 0.08  # below the radicand, and right of the sign
_ROOT_SIGN_WIDTH = 0.75  # without the radicand
_ROOT_HOOK_HEIGHT = 0.45  # over the sign's bottom
_ROOT_INDEX_RIGHT = 0.35  # from the sign's left end
_ROOT_INDEX_RISE = 0.18  # over the hook

_SYMBOL_ACCENTS = "→←↔…"  # the font has these as symbols, which are too large for accents
_SYMBOL_ACCENT_SCALE = 0.55
_ACCENT_GAP = 0.08
_ACCENT_SLANT = 0.1  # the shift to the right for each unit of height, as over an italic letter
_BOX_PADDING = 0.3

_TABLE_MARGIN = 0.1
_TABLE_LINE_LEAST_HEIGHT = 0.8
_TABLE_LINE_LEAST_DEPTH = 0.2
_TABLE_LINE_GAP = 0.25


@lru_cache(maxsize=_CACHED_FORMULAS)
def typeset(row: NodeRow, *, is_display: bool) -> Typeset:
    return _Style(size=1, is_display=is_display).row(row)


def bracket_height(body: Typeset, size: float = 1) -> float:
    """Return the height of the brackets around a box."""
    return 2 * max(body.height - _AXIS_HEIGHT * size, body.depth + _AXIS_HEIGHT * size)


@dataclass(frozen=True)
class _Style:
    """Sets nodes at one size. Its methods are named after the node that they set."""

    size: float
    is_display: bool

    @property
    def _script_style(self) -> "_Style":
        return _Style(max(_SMALLEST_SCRIPT_SIZE, self.size * _SCRIPT_SCALE), is_display=False)

    def row(self, row: NodeRow) -> Typeset:
        boxes = []
        previous_kind = None
        for node in row:
            if not isinstance(node, Space):
                kind = kind_of(node)
                space = self._space(previous_kind, kind) * self.size if previous_kind else 0
                boxes.append(Typeset(space))
                previous_kind = kind
            boxes.append(self._node(node))
        return beside(*boxes)

    def _space(self, left: Kind, right: Kind) -> float:
        """Return TeX's space between two neighbours. In a script, only named operators have space around them."""
        is_script = self.size < 1
        if left is Kind.OPENING or right in (Kind.CLOSING, Kind.PUNCTUATION):
            return 0
        if Kind.RELATION in (left, right) or Kind.BINARY in (left, right):
            if is_script or left is right:
                return 0
            if Kind.RELATION in (left, right):
                return _THICK_SPACE
            return _MEDIUM_SPACE
        if left is Kind.PUNCTUATION:
            return 0 if is_script else _THIN_SPACE
        is_after_operator = left is Kind.LARGE or (left is Kind.FUNCTION and right is not Kind.OPENING)
        is_before_operator = right in (Kind.FUNCTION, Kind.LARGE) and left not in _KINDS_THAT_TOUCH_OPERATORS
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
                size *= _DISPLAY_OPERATOR_SCALE
            return self._on_the_axis(character_box(text, Face.REGULAR, size, size))
        if text.endswith(_NEGATION_STROKE):
            base = self._letters(text.removesuffix(_NEGATION_STROKE), Face.REGULAR)
            stroke = self._letters("/", Face.REGULAR)
            return centred((base, 0), (stroke, 0))
        if font in _BOLD_FACES:
            return self._letters(text, _BOLD_FACES[font])
        if font is Font.USUAL:
            is_letter = len(text) == 1 and text.isalpha()
            is_variable = is_letter and not unicodedata.name(text, "").startswith("GREEK CAPITAL")
            return self._letters(text, Face.ITALIC if is_variable else Face.REGULAR)
        return self._letters("".join(in_font(character, font) for character in text), Face.REGULAR)

    def _on_the_axis(self, box: Typeset) -> Typeset:
        """Move a box up or down, so that its middle is as high as a minus sign."""
        middle = (box.height - box.depth) / 2
        return together(box.width, (box, 0, _AXIS_HEIGHT * self.size - middle))

    def _bracket(self, bracket: str, height: float) -> Typeset:
        if not bracket:
            return Typeset()
        plain_box = character_box(bracket, Face.REGULAR, self.size, self.size)
        stretch = height / (plain_box.height + plain_box.depth)
        if stretch < _LEAST_STRETCH:
            return plain_box
        x_scale = self.size * stretch**_BRACKET_WIDTH_EXPONENT
        y_scale = self.size * stretch
        return self._on_the_axis(character_box(bracket, Face.REGULAR, x_scale, y_scale))

    def _fenced(self, left: str, body: Typeset, right: str) -> Typeset:
        height = bracket_height(body, self.size)
        return beside(self._bracket(left, height), body, self._bracket(right, height))

    def _scripts(self, scripts: Scripts) -> Typeset:
        takes_limits = isinstance(scripts.base, Symbol | Group) and scripts.base.takes_limits
        base = self._node(scripts.base)
        primes = self._letters("′" * scripts.primes, Face.REGULAR)
        if scripts.is_stacked or (takes_limits and self.is_display):
            return self._stacked_scripts(scripts, base, primes)
        return self._side_scripts(scripts, base, primes)

    def _stacked_scripts(self, scripts: Scripts, base: Typeset, primes: Typeset) -> Typeset:
        gap = _GAP * self.size
        stack = [(beside(base, primes), 0.0)]
        if scripts.below:
            subscript = self._script_style.row(scripts.below)
            stack.append((subscript, -base.depth - gap - subscript.height))
        if scripts.above:
            superscript = self._script_style.row(scripts.above)
            stack.append((superscript, base.height + gap + superscript.depth))
        return centred(*stack)

    def _side_scripts(self, scripts: Scripts, base: Typeset, primes: Typeset) -> Typeset:
        size = self.size
        subscript = self._script_style.row(scripts.below)
        superscript = self._script_style.row(scripts.above)
        rise = max(
            _SUPERSCRIPT_LEAST_RISE * size,
            base.height - _SUPERSCRIPT_UNDER_BASE_TOP * size,
            superscript.depth + _SUPERSCRIPT_LOWEST_INK * size,
        )
        drop = max(
            _SUBSCRIPT_LEAST_DROP * size,
            base.depth - _SUBSCRIPT_OVER_BASE_BOTTOM * size,
            subscript.height - _SUBSCRIPT_HIGHEST_INK * size,
        )
        if scripts.above and scripts.below:  # the two must not touch
            drop = max(drop, subscript.height + superscript.depth + _GAP * size - rise)
        primes_rise = max(0, base.height - _PRIME_HEIGHT * size)
        placements = [(base, 0.0, 0.0), (primes, base.width, primes_rise)]
        if scripts.above:
            placements.append((superscript, base.width + primes.width, rise))
        if scripts.below:
            placements.append((subscript, base.width, -drop))
        scripts_width = max(primes.width + superscript.width, subscript.width)
        return together(base.width + scripts_width + _SPACE_AFTER_SCRIPTS * size, *placements)

    def _fraction(self, fraction: Fraction) -> Typeset:
        inner_style = self._script_style
        if self.is_display:
            inner_style = replace(self, is_display=False)
        size = self.size
        numerator = inner_style.row(fraction.top)
        denominator = inner_style.row(fraction.bottom)
        if fraction.alignment != "c":
            spare_width = max(0, denominator.width - numerator.width)
            indent = _LEFT_SHARES[fraction.alignment] * spare_width
            numerator = together(numerator.width + spare_width, (numerator, indent, 0))
        gap = _GAP * inner_style.size
        bar_top = (_AXIS_HEIGHT + _RULE_THICKNESS / 2) * size
        bar_bottom = (_AXIS_HEIGHT - _RULE_THICKNESS / 2) * size
        numerator_depth = max(numerator.depth, _NUMERATOR_LEAST_DEPTH * inner_style.size)
        denominator_height = max(denominator.height, _DENOMINATOR_LEAST_HEIGHT * inner_style.size)
        stack = [(numerator, bar_top + gap + numerator_depth), (denominator, bar_bottom - gap - denominator_height)]
        if fraction.is_binomial:
            return self._fenced("(", centred(*stack), ")")
        bar_width = max(numerator.width, denominator.width) + _BAR_OVERHANG * size
        stack.append((rule(bar_width, _RULE_THICKNESS * size), bar_bottom))
        margin = Typeset(_FRACTION_MARGIN * size)
        return beside(margin, centred(*stack), margin)

    def _root(self, root: Root) -> Typeset:
        size = self.size
        radicand = self.row(root.body)
        index = self._script_style._script_style.row(root.index)
        sign = self._root_sign(radicand)
        sign_x = max(0, index.width - _ROOT_INDEX_RIGHT * size)
        placements = [(sign, sign_x, 0.0), (radicand, sign_x + _RADICAND_X * size, 0.0)]
        if root.index:
            hook_y = -sign.depth + _ROOT_HOOK_HEIGHT * size
            index_x = sign_x + _ROOT_INDEX_RIGHT * size - index.width
            index_y = hook_y + _ROOT_INDEX_RISE * size + index.depth
            placements.append((index, index_x, index_y))
        return together(sign_x + sign.width + _ROOT_MARGIN * size, *placements)

    def _root_sign(self, radicand: Typeset) -> Typeset:
        size = self.size
        top = max(radicand.height, _RADICAND_LEAST_HEIGHT * size) + (_GAP + _RULE_THICKNESS) * size
        bottom = -radicand.depth - _ROOT_MARGIN * size
        right = _ROOT_SIGN_WIDTH * size + radicand.width
        hook_y = bottom + _ROOT_HOOK_HEIGHT * size
        thickness = _RULE_THICKNESS * size
        corners = (  # clockwise
            (0, hook_y - thickness),  # the hook's tip
            (0.17 * size, hook_y + thickness),  # the hook's top
            (0.32 * size, bottom + 0.16 * size),  # the inside of the V
            (0.58 * size, top),  # the four corners of the bar
            (right, top),
            (right, top - thickness),
            (0.63 * size, top - thickness),
            (0.35 * size, bottom),  # the two corners of the V's foot
            (0.28 * size, bottom),
            (0.11 * size, hook_y - thickness),  # the hook's underside
        )
        return Typeset(right, top, -bottom, polygons=(corners,))

    def _accent(self, accent: Accent) -> Typeset:
        size = self.size
        body = self.row(accent.body)
        look = ACCENTS[accent.name]
        if accent.name == "boxed":
            return self._boxed(body)
        scale = _SYMBOL_ACCENT_SCALE if look.spacing in _SYMBOL_ACCENTS else 1
        width = body.width if look.stretches else None
        mark = accent_box(look.spacing, scale * size, width)
        if look.is_below:
            return centred((body, 0), (mark, -body.depth - _GAP * size - mark.height))
        x = (body.width - mark.width) / 2
        y = body.height + _ACCENT_GAP * size
        if not look.stretches:
            x += _ACCENT_SLANT * body.height
        return together(body.width, (body, 0, 0), (mark, x, y))

    def _boxed(self, body: Typeset) -> Typeset:
        padding = _BOX_PADDING * self.size
        thickness = _RULE_THICKNESS * self.size
        width = body.width + 2 * padding
        bottom = -body.depth - padding
        top = body.height + padding
        horizontal_side = rule(width, thickness)
        vertical_side = rule(thickness, top - bottom)
        return together(
            width,
            (body, padding, 0),
            (horizontal_side, 0, bottom),
            (horizontal_side, 0, top - thickness),
            (vertical_side, 0, bottom),
            (vertical_side, width - thickness, bottom),
        )

    def _table(self, table: Array) -> Typeset:
        style = replace(self, is_display=self.is_display and table.cell_relation.has_pairs)
        columns_touch = table.cell_relation is CellRelation.TOUCHING_EQUATIONS and is_system(table)
        set_cell = style._term_of_system if columns_touch else style.row
        lines: Sequence[Sequence[Typeset]] = [[set_cell(cell) for cell in cells] for cells in table.cells]
        columns = zip_longest(*lines, fillvalue=Typeset())
        widths = [max(box.width for box in column) for column in columns]
        baselines = self._baselines(lines)
        margin = _TABLE_MARGIN * self.size
        placements = []
        right = 0.0
        for boxes, baseline in zip(lines, baselines, strict=True):
            x = margin
            for column, (box, width) in enumerate(zip(boxes, widths, strict=False)):
                alignment = table.alignment[column % len(table.alignment)]
                indent = _LEFT_SHARES[alignment] * (width - box.width)
                placements.append((box, x + indent, baseline))
                right = max(right, x + width)
                starts_pair = table.cell_relation.has_pairs and column % 2 == 0
                gap = 0 if columns_touch or starts_pair else self.size
                x += width + gap
        table_box = together(right + margin, *placements)
        if table.position == "c":
            return self._on_the_axis(table_box)
        outer_baseline = baselines[0] if table.position == "t" else baselines[-1]
        return together(table_box.width, (table_box, 0, -outer_baseline))

    def _baselines(self, lines: Sequence[Sequence[Typeset]]) -> list[float]:
        """Return the y of each line of a table whose top is at y = 0."""
        baselines = []
        y = 0.0
        for boxes in lines:
            height = max(_TABLE_LINE_LEAST_HEIGHT * self.size, *(box.height for box in boxes))
            depth = max(_TABLE_LINE_LEAST_DEPTH * self.size, *(box.depth for box in boxes))
            y -= height
            baselines.append(y)
            y -= depth + _TABLE_LINE_GAP * self.size
        return baselines

    def _term_of_system(self, cell: NodeRow) -> Typeset:
        """Set a cell that touches the next one. An operator at its end gets its space on both sides."""
        empty_operand = Group(())
        return self.row((*with_binary_end(cell), empty_operand))
