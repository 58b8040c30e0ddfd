"""What is drawn with lines in a formula: bars, brackets that grow, roots, braces and frames."""

from typing import NamedTuple

from binval_tui.picture.formulas.boxes import Box, beside, blank, line, piled, tall

_OVERHANG = 1  # of a fraction's bar at each end, so that it is no minus and is longer than any bar within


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
_ASCII_NAMES = {"⌈": ("ceil", "("), "⌉": ("", ")"), "⌊": ("floor", "("), "⌋": ("", ")")}
# The left end, the filling and the right end of a mark that is as wide as what it marks.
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
    bar = line(("-" if ascii_only else "─") * (width + 2 * _OVERHANG))
    return tall(piled([top.widened(width, alignment), bar, bottom], on=1))


def bracket(text: str, around: Box, *, ascii_only: bool) -> Box | None:
    """The bracket at the height of a tall box, or None if it has no tall form."""
    name = ""
    if ascii_only:
        name, text = _ASCII_NAMES.get(text, ("", text))
    shape = (_ASCII_BRACKETS if ascii_only else _BRACKETS).get(text)
    if shape is None:
        return None
    # It reaches past the axis both ways, so that no script at its end stands where a factor would.
    above = max(around.axis, 1)
    below = max(around.depth, 1)
    lines = (shape.top, *[shape.side] * (above - 1), shape.tip, *[shape.side] * (below - 1), shape.bottom)
    return beside(line(name), Box(lines, above, is_tall=True))


def root(body: Box, index: Box | None, *, ascii_only: bool) -> Box:
    """A root sign whose bar covers the body."""
    if body.height == 1:
        sign = Box(("  ", "\\/") if ascii_only else (" ", "√"), axis=1)
        covered = piled([line("_" * body.width), body], on=1)
        if index:
            sign = piled([index, line(sign.lines[-1])], on=1, alignment="r")
        return beside(sign, covered)
    corner, bar, side, hook = " _|\\" if ascii_only else "┌─│╲"
    stem = Box((corner, *side * body.height), body.axis + 1)
    covered = piled([line(bar * (body.width + 1)), body], on=1, alignment="r")
    foot = piled([index or blank(), line(hook)], on=1, alignment="r")
    foot = foot.extended(above=body.depth, below=0)
    return tall(beside(Box(foot.lines, foot.axis - body.depth), stem, covered))


def wide_mark(name: str, width: int, *, ascii_only: bool) -> Box | None:
    """The mark of an accent at this width, or None if it does not stretch."""
    if name not in _WIDE_MARKS:
        return None
    in_unicode, in_ascii = _WIDE_MARKS[name]
    left, filling, right = tuple(in_ascii if ascii_only else in_unicode)
    if name in _BRACE_TIPS:
        inner = max(width - 2, 1)
        tip = filling if ascii_only else _BRACE_TIPS[name]
        return line(left + tip.center(inner, filling) + right)
    ends = (left + right).replace(filling, "")
    if width <= len(ends) and not ascii_only:
        return line("↔" if len(ends) > width else ends)
    inner = max(width - len(ends), 1)
    return line(left.strip(filling) + filling * inner + right.strip(filling))


def long_arrow(text: str, width: int, *, ascii_only: bool) -> Box | None:
    """The arrow at the width of its label, or None if it is no arrow that stretches."""
    if text not in _LONG_ARROWS:
        return None
    return wide_mark(_LONG_ARROWS[text], width + 2 * _OVERHANG, ascii_only=ascii_only)


def framed(body: Box, *, ascii_only: bool) -> Box:
    bar, side, corners = ("-", "|", "++++") if ascii_only else ("─", "│", "┌┐└┘")
    edge = bar * (body.width + 2)
    inner = (f"{side} {text} {side}" for text in body.lines)
    lines = (edge.join(corners[:2]), *inner, edge.join(corners[2:]))
    return Box(lines, body.axis + 1, is_tall=True)
