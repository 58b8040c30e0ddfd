"""What is drawn with lines in a formula: bars, brackets that grow, roots, braces and frames."""

from typing import NamedTuple

from binval_tui.picture.formulas.boxes import Box, beside, blank, line, marked_tall, piled

_OVERHANG_COLUMNS = 1  # at each end of a fraction's bar, to tell it from a minus and from the bars within
_FRAME_PADDING = " "  # between a frame and its body, on either side


class _Bracket(NamedTuple):
    top: str
    side: str
    tip: str  # on the axis
    bottom: str


_BRACKETS = {
    "(": _Bracket(*"⎛⎜⎜⎝"),
    ")": _Bracket(*"⎞⎟⎟⎠"),
    "[": _Bracket(*"⎡⎢⎢⎣"),
    "]": _Bracket(*"⎤⎥⎥⎦"),
    "⌈": _Bracket(*"⎡⎢⎢⎢"),
    "⌉": _Bracket(*"⎤⎥⎥⎥"),
    "⌊": _Bracket(*"⎢⎢⎢⎣"),
    "⌋": _Bracket(*"⎥⎥⎥⎦"),
    "{": _Bracket(*"⎧⎪⎨⎩"),
    "}": _Bracket(*"⎫⎪⎬⎭"),
    "|": _Bracket(*"││││"),
    "‖": _Bracket(*"║║║║"),
    "∫": _Bracket(*"⌠⎮⎮⌡"),
}
_ASCII_BRACKETS = {
    "(": _Bracket(*"/||\\"),
    ")": _Bracket(*"\\||/"),
    "[": _Bracket(*"[[[["),
    "]": _Bracket(*"]]]]"),
    "{": _Bracket(*"/|<\\"),
    "}": _Bracket(*"\\|>/"),
    "|": _Bracket(*"||||"),
    "‖": _Bracket("||", "||", "||", "||"),
}
# ASCII writes these brackets as a function's name and a round bracket.
_ASCII_NAMES = {"⌈": ("ceil", "("), "⌉": ("", ")"), "⌊": ("floor", "("), "⌋": ("", ")")}
# The marks that are as wide as what they mark, in Unicode and in ASCII: the left end, the filling and the right end.
_WIDE_MARKS = {
    **dict.fromkeys(("bar", "overline"), ("___", "___")),
    **dict.fromkeys(("tilde", "widetilde"), ("~~~", "~~~")),
    **dict.fromkeys(("vec", "overrightarrow", "underrightarrow"), ("──→", "-->")),
    **dict.fromkeys(("overleftarrow", "underleftarrow"), ("←──", "<--")),
    **dict.fromkeys(("overleftrightarrow", "underleftrightarrow"), ("←─→", "<->")),
    "underline": ("‾‾‾", "---"),
    "overbrace": ("╭─╮", ".-."),
    "underbrace": ("╰─╯", "\\_/"),
}
_LONG_ARROWS = {"⟶": "overrightarrow", "⟵": "overleftarrow"}
_BRACE_TIPS = {"overbrace": "┴", "underbrace": "┬"}


def fraction(top: Box, bottom: Box, alignment: str, *, ascii_only: bool) -> Box:
    width = max(top.width, bottom.width, 1)
    stroke = "-" if ascii_only else "─"
    bar = line(stroke * (width + 2 * _OVERHANG_COLUMNS))
    aligned_top = top.widened(width, alignment)
    return marked_tall(piled([aligned_top, bar, bottom], axis_box=1))


def bracket(text: str, enclosed: Box, *, ascii_only: bool) -> Box | None:
    """Draw the bracket at the height of a tall box. Returns None if the bracket has no tall form."""
    name = ""
    shapes = _BRACKETS
    if ascii_only:
        shapes = _ASCII_BRACKETS
        if text in _ASCII_NAMES:
            name, text = _ASCII_NAMES[text]
    shape = shapes.get(text)
    if shape is None:
        return None
    # The bracket reaches past the axis both ways, so that no script at its end stands where a factor would.
    above = max(enclosed.axis, 1)
    below = max(enclosed.depth, 1)
    upper_side = [shape.side] * (above - 1)
    lower_side = [shape.side] * (below - 1)
    lines = (shape.top, *upper_side, shape.tip, *lower_side, shape.bottom)
    return beside(line(name), Box(lines, above, is_tall=True))


def root(body: Box, index: Box | None, *, ascii_only: bool) -> Box:
    """Draw a root sign whose bar covers the body."""
    if index is None:
        index = blank()
    if body.height == 1:
        return _low_root(body, index, ascii_only=ascii_only)
    return _tall_root(body, index, ascii_only=ascii_only)


def _low_root(body: Box, index: Box, *, ascii_only: bool) -> Box:
    radical = line("\\/" if ascii_only else "√")
    sign = piled([index, radical], axis_box=1, alignment="r")
    bar = line("_" * body.width)
    return beside(sign, piled([bar, body], axis_box=1))


def _tall_root(body: Box, index: Box, *, ascii_only: bool) -> Box:
    corner, stroke, side, hook = " _|\\" if ascii_only else "┌─│╲"
    sides = [side] * body.height
    stem = Box((corner, *sides), axis=body.axis + 1)
    bar = line(stroke * (body.width + 1))
    body_with_bar = piled([bar, body], axis_box=1, alignment="r")
    # The hook stands level with the body's last line, so its axis moves up by the body's depth.
    foot = piled([index, line(hook)], axis_box=1, alignment="r")
    padded_foot = foot.extended(above=body.depth, below=0)
    lowered_foot = Box(padded_foot.lines, axis=padded_foot.axis - body.depth)
    return marked_tall(beside(lowered_foot, stem, body_with_bar))


def wide_mark(name: str, width: int, *, ascii_only: bool) -> Box | None:
    """Draw the mark of an accent at this width. Returns None if the mark does not stretch."""
    if name not in _WIDE_MARKS:
        return None
    unicode_parts, ascii_parts = _WIDE_MARKS[name]
    left, filling, right = tuple(ascii_parts if ascii_only else unicode_parts)
    if name in _BRACE_TIPS:
        filling_width = max(width - len(left + right), 1)
        tip = filling if ascii_only else _BRACE_TIPS[name]
        return line(left + tip.center(filling_width, filling) + right)
    # An end that differs from the filling is an arrowhead.
    left_head = left.strip(filling)
    right_head = right.strip(filling)
    arrowheads = left_head + right_head
    if width <= len(arrowheads) and not ascii_only:
        if width < len(arrowheads):  # there is no room for each head
            return line("↔")
        return line(arrowheads)
    filling_width = max(width - len(arrowheads), 1)
    return line(left_head + filling * filling_width + right_head)


def long_arrow(text: str | None, width: int, *, ascii_only: bool) -> Box | None:
    """Draw the arrow a little wider than its label. Returns None if the text is no arrow that stretches."""
    if text not in _LONG_ARROWS:
        return None
    return wide_mark(_LONG_ARROWS[text], width + 2 * _OVERHANG_COLUMNS, ascii_only=ascii_only)


def framed(body: Box, *, ascii_only: bool) -> Box:
    bar, side = "-|" if ascii_only else "─│"
    top_left, top_right, bottom_left, bottom_right = "++++" if ascii_only else "┌┐└┘"
    edge = bar * (body.width + 2 * len(_FRAME_PADDING))
    body_lines = (side + _FRAME_PADDING + text + _FRAME_PADDING + side for text in body.lines)
    lines = (top_left + edge + top_right, *body_lines, bottom_left + edge + bottom_right)
    return Box(lines, body.axis + 1, is_tall=True)
