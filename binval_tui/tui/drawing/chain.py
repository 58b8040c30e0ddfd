"""The spread lemma's chain on a canvas. Over each state stands its population, with the carriers lit."""

from itertools import pairwise
from typing import NamedTuple

from binval_tui.picture.charts.chain import KEY, KEY_TITLE, Chain, Node
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.areas import EIGHTHS, lacks_shades
from binval_tui.tui.drawing.steps import set_claim, width_of

LEAST_LINES = 5
_WIDEST = 110  # columns
_TALLEST_BAR = 10  # lines
_LINES_FOR_A_KEY = 9
_LINES_FOR_LONG_STEMS = 12
_LINES_FOR_BOXES = 15
_LONG_STEM = 3  # lines
_LEAST_HALF = 3  # columns on either side of a state's middle
_FAILURE = "failure"
_KEY_GAP = 3  # columns


class _Plan(NamedTuple):
    """Where the parts of a chain stand."""

    xs: list[int]  # the middle of each node
    half: int  # columns on either side of a state's middle
    border: int  # lines over and under a state's name
    has_key: bool
    bars: range  # the lines of the populations
    row: int  # the line of the states
    rail: int  # the line that leads to failure


def draw_chain(canvas: Canvas, chain: Chain) -> None:
    """Draw from the top: the populations, the states with their advances, and the ways to failure."""
    plan = _plan(canvas, chain)
    if plan.has_key:
        _draw_key(canvas, plan)
    _draw_advances(canvas, chain, plan)
    for x, node in zip(plan.xs, chain.nodes, strict=True):
        _draw_node(canvas, node, x, plan)
    _draw_ways_to_failure(canvas, chain, plan)
    canvas.put(plan.xs[-1] - len("success") // 2, plan.row + plan.border + 1, "success", Tone.GOOD, bold=True)


def _plan(canvas: Canvas, chain: Chain) -> _Plan:
    half = max(_LEAST_HALF, *(len(node.name) // 2 + 1 for node in chain.nodes))
    width = min(canvas.width, _WIDEST)
    left = (canvas.width - width) // 2
    last_middle = left + width - len(_FAILURE) // 2 - 2
    xs = [round(x) for x in chain.places(left + half, last_middle)]
    has_key = canvas.height >= _LINES_FOR_A_KEY
    border = int(canvas.height >= _LINES_FOR_BOXES)
    stem = _LONG_STEM if canvas.height >= _LINES_FOR_LONG_STEMS else 1
    over_the_bars = has_key + border
    under_the_bars = 1 + 1 + border + stem + 1  # a gap or a border, the name, a border, the stem and the rail
    room = canvas.height - over_the_bars - under_the_bars
    bar_height = min(room, _TALLEST_BAR)
    top = over_the_bars + (room - bar_height) // 2
    row = top + bar_height + 1
    return _Plan(xs, half, border, has_key, range(top, top + bar_height), row, rail=row + border + stem + 1)


def _draw_key(canvas: Canvas, plan: _Plan) -> None:
    y = plan.bars.start - plan.border - 1
    x = canvas.put(plan.xs[0] - plan.half, y, KEY_TITLE, Tone.MUTED)
    for words, share in KEY:
        glyph, pen = _bar_cell(canvas, "█" if share else " ", Role.CARRIER)
        if not lacks_shades(canvas):  # a whole cell would touch the bar under it
            glyph = "■"
            pen = Pen(pen.paper, canvas.paper)
        x = canvas.put(x + _KEY_GAP, y, glyph, pen)
        x = canvas.put(x + 1, y, words, Tone.MUTED)


def _draw_advances(canvas: Canvas, chain: Chain, plan: _Plan) -> None:
    reaches = [plan.half if node.share else 1 for node in chain.nodes]
    for index, (x, next_x) in enumerate(pairwise(plan.xs)):
        start = x + reaches[index] + 1
        tip = next_x - reaches[index + 1] - 1
        tone = chain.advance_tone(index)
        canvas.put(start, plan.row, _stroke(tone) * (tip - start) + "▶", tone)
    label = set_claim(canvas, chain.advance, canvas.width, is_tall=plan.has_key)
    middle = (plan.xs[chain.focus] + plan.xs[chain.focus + 1]) // 2
    for y, line in enumerate(label.lines, plan.row - len(label.lines)):
        _put_label(canvas, middle - width_of(canvas, label) // 2, y, line.rstrip(), chain.advance_tone(chain.focus))


def _draw_node(canvas: Canvas, node: Node, x: int, plan: _Plan) -> None:
    if node.share is None:
        canvas.put(x, plan.row, "~" if canvas.ascii_only else node.name, Tone.MUTED)
        return
    left = x - plan.half
    width = 2 * plan.half + 1
    bar = canvas.part(left, plan.bars.start, width, len(plan.bars))
    role = Role.FIXATED if node.share == 1 else Role.CARRIER
    _draw_population(bar, node.share, role)
    name = canvas.words(node.name).center(width)
    pen = Pen(*canvas.palette.roles[node.role], bold=True)
    if not plan.border:
        canvas.put(left, plan.row, name, pen)
        return
    inside = width - 2
    lines = [f"╭{'─' * inside}╮", f"│{' ' * inside}│", f"╰{'─' * inside}╯"]
    if node.role is Role.ZERO:  # not the current state
        ink = canvas.palette.tones[Tone.MUTED]
        pen = canvas.pen(Tone.TEXT, bold=True)
    else:
        ink = pen.paper
    canvas.put_lines(left, plan.row - 1, lines, [Pen(ink, canvas.paper)] * width)
    canvas.put(left + 1, plan.row, name[1:-1], pen)


def _draw_ways_to_failure(canvas: Canvas, chain: Chain, plan: _Plan) -> None:
    xs = plan.xs
    tone = chain.fail_tone(chain.focus)
    failure = f"[{_FAILURE}]" if chain.has_failed else f" {_FAILURE} "
    tip = xs[-1] - len(failure) // 2 - 1
    canvas.put(xs[0], plan.rail, "─" * (tip - xs[0]), Tone.FAINT)
    canvas.put(xs[chain.focus], plan.rail, _stroke(tone) * (tip - xs[chain.focus]) + "▶", tone)
    canvas.put(tip + 1, plan.rail, failure, Pen(*canvas.palette.roles[chain.failure_role]))
    lines = range(plan.row + plan.border + 1, plan.rail)
    for index, node in enumerate(chain.nodes[:-1]):
        if node.share is None:
            continue
        own_tone = chain.fail_tone(index)
        stem = "│" if own_tone is Tone.FAINT else "┃"
        canvas.put_lines(xs[index], lines.start, stem * len(lines), [canvas.pen(own_tone)])
        canvas.put(xs[index], plan.rail, *_junction(chain, index))
    _put_label(canvas, xs[chain.focus] + 2, lines[len(lines) // 2], canvas.maths(chain.fail), tone)


def _junction(chain: Chain, index: int) -> tuple[str, Tone]:
    """Return the glyph where a state's stem meets the rail, and its tone. A lit rail stays unbroken."""
    tone = chain.fail_tone(chain.focus)
    if tone is Tone.FAINT or index < chain.focus:
        glyph = "┴" if index else "└"
        return glyph, Tone.FAINT
    if index == chain.focus:
        return "┗", tone
    return "┷", tone


def _stroke(tone: Tone) -> str:
    return "─" if tone is Tone.FAINT else "━"


def _put_label(canvas: Canvas, x: int, y: int, text: str, tone: Tone) -> None:
    if tone is Tone.FAINT:
        canvas.put(x, y, text, Tone.MUTED)
    else:
        canvas.put(x, y, text, tone, bold=True)


def _draw_population(canvas: Canvas, share: float, role: Role) -> None:
    """Fill the canvas as a bar, lit from the bottom up to this share. Any share above 0 shows."""
    full = len(EIGHTHS) - 1
    eighths = max(round(share * canvas.height * full), share > 0)
    for line in range(canvas.height):
        filled = max(0, min(full, eighths - full * line))
        glyph, pen = _bar_cell(canvas, EIGHTHS[filled], role)
        canvas.put(0, canvas.height - 1 - line, glyph * canvas.width, pen)


def _bar_cell(canvas: Canvas, glyph: str, role: Role) -> tuple[str, Pen]:
    lit = canvas.palette.colour(role)
    if lacks_shades(canvas):
        if glyph == " ":
            return "░", canvas.pen(Tone.FAINT)
        return glyph, Pen(lit, canvas.paper)
    if glyph == "█":
        return " ", Pen(lit, lit)  # a coloured space leaves no seams
    return glyph, Pen(lit, canvas.palette.colour(Role.ZERO))
