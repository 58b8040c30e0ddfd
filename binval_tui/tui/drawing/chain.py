"""The spread lemma's chain on a canvas. Over each state stands its population, with the carriers lit."""

from itertools import pairwise
from typing import NamedTuple

from binval_tui.picture.charts.chain import KEY_ENTRIES, KEY_TITLE, Chain, ChainNode
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.steps import typeset_claim, width_of

LEAST_CHAIN_LINES = 5
_MOST_COLUMNS = 110
_MOST_BAR_LINES = 10
_LINES_FOR_A_KEY = 9
_LINES_FOR_LONG_STEMS = 12
_LINES_FOR_BOXES = 15
_STATE_LINES = 2  # a gap or a border, and the name
_RAIL_LINES = 1
_LONG_STEM_LINES = 3
_LEAST_HALF_WIDTH = 3  # columns on either side of a state's middle
_FAILURE_LABEL = "failure"
_SUCCESS_LABEL = "success"
_FAILURE_BRACKET_COLUMNS = 2
_STEM_LABEL_OFFSET_COLUMNS = 2
_KEY_GAP_COLUMNS = 3


class _Plan(NamedTuple):
    """Where the parts of a chain stand."""

    xs: list[int]  # the middle of each node
    half_width: int  # columns on either side of a state's middle
    border_lines: int  # lines over and under a state's name
    has_key: bool
    bar_lines: range  # the lines of the populations
    state_y: int
    rail_y: int  # the line that leads to failure


def draw_chain(canvas: Canvas, chain: Chain) -> None:
    """Draw from the top: the populations, the states with their advances, and the ways to failure."""
    plan = _plan(canvas, chain)
    if plan.has_key:
        _draw_key(canvas, plan)
    _draw_advances(canvas, chain, plan)
    for x, node in zip(plan.xs, chain.nodes, strict=True):
        _draw_node(canvas, node, x, plan)
    _draw_ways_to_failure(canvas, chain, plan)
    success_x = plan.xs[-1] - len(_SUCCESS_LABEL) // 2
    canvas.put(success_x, plan.state_y + plan.border_lines + 1, _SUCCESS_LABEL, Tone.GOOD, bold=True)


def _plan(canvas: Canvas, chain: Chain) -> _Plan:
    name_width = max(len(node.name) for node in chain.nodes)
    half_width = max(_LEAST_HALF_WIDTH, name_width // 2 + 1)
    width = min(canvas.width, _MOST_COLUMNS)
    left = (canvas.width - width) // 2
    last_middle = left + width - len(_FAILURE_LABEL) // 2 - _FAILURE_BRACKET_COLUMNS
    xs = [round(x) for x in chain.places(left + half_width, last_middle)]
    has_key = canvas.height >= _LINES_FOR_A_KEY
    key_lines = 1 if has_key else 0
    border_lines = 1 if canvas.height >= _LINES_FOR_BOXES else 0
    stem_lines = _LONG_STEM_LINES if canvas.height >= _LINES_FOR_LONG_STEMS else 1
    lines_above_bars = key_lines + border_lines
    lines_below_bars = _STATE_LINES + border_lines + stem_lines + _RAIL_LINES
    room = canvas.height - lines_above_bars - lines_below_bars
    bar_height = min(room, _MOST_BAR_LINES)
    top = lines_above_bars + (room - bar_height) // 2
    state_y = top + bar_height + 1
    rail_y = state_y + border_lines + stem_lines + 1
    return _Plan(xs, half_width, border_lines, has_key, range(top, top + bar_height), state_y, rail_y)


def _draw_key(canvas: Canvas, plan: _Plan) -> None:
    y = plan.bar_lines.start - plan.border_lines - 1
    x = canvas.put(plan.xs[0] - plan.half_width, y, KEY_TITLE, Tone.MUTED)
    for words, share in KEY_ENTRIES:
        glyph, pen = _bar_cell(canvas, "█" if share else " ", Role.CARRIER)
        if not canvas.is_plain:  # a whole cell would touch the bar under it
            glyph = "■"
            pen = Pen(pen.paper, canvas.paper)
        x = canvas.put(x + _KEY_GAP_COLUMNS, y, glyph, pen)
        x = canvas.put(x + 1, y, words, Tone.MUTED)


def _draw_advances(canvas: Canvas, chain: Chain, plan: _Plan) -> None:
    """Draw the arrow from each node to the next, and the label over the arrow in focus."""
    # A node without a share is the mark for states that are left out, which is narrower than a state.
    half_widths = [plan.half_width if node.share else 1 for node in chain.nodes]
    for index, (x, next_x) in enumerate(pairwise(plan.xs)):
        start = x + half_widths[index] + 1
        tip_x = next_x - half_widths[index + 1] - 1
        tone = chain.advance_tone(index)
        canvas.put(start, plan.state_y, _stroke(tone) * (tip_x - start) + "▶", tone)
    label = typeset_claim(canvas, chain.advance, canvas.width, is_tall=plan.has_key)
    middle = (plan.xs[chain.focus] + plan.xs[chain.focus + 1]) // 2
    label_x = middle - width_of(canvas, label) // 2
    label_tone = chain.advance_tone(chain.focus)
    for y, line in enumerate(label.lines, plan.state_y - len(label.lines)):
        _put_label(canvas, label_x, y, line.rstrip(), label_tone)


def _draw_node(canvas: Canvas, node: ChainNode, x: int, plan: _Plan) -> None:
    if node.share is None:  # the mark for states that are left out
        canvas.put(x, plan.state_y, "~" if canvas.ascii_only else node.name, Tone.MUTED)
        return
    left = x - plan.half_width
    width = 2 * plan.half_width + 1
    bar = canvas.part(left, plan.bar_lines.start, width, len(plan.bar_lines))
    role = Role.FIXATED if node.share == 1 else Role.CARRIER
    _draw_population(bar, node.share, role)
    name = canvas.displayable(node.name).center(width)
    pen = Pen(*canvas.palette.roles[node.role], bold=True)
    if not plan.border_lines:
        canvas.put(left, plan.state_y, name, pen)
        return
    inner_width = width - 2
    box = [f"╭{'─' * inner_width}╮", f"│{' ' * inner_width}│", f"╰{'─' * inner_width}╯"]
    if node.role is Role.ZERO:  # not the current state
        ink = canvas.palette.tones[Tone.MUTED]
        pen = canvas.pen(Tone.TEXT, bold=True)
    else:
        ink = pen.paper
    canvas.put_lines(left, plan.state_y - 1, box, [Pen(ink, canvas.paper)] * width)
    canvas.put(left + 1, plan.state_y, name[1:-1], pen)  # between the sides of the box


def _draw_ways_to_failure(canvas: Canvas, chain: Chain, plan: _Plan) -> None:
    """Draw the rail that leads to failure, lit from the state in focus on, and each state's stem down to it."""
    xs = plan.xs
    focus_x = xs[chain.focus]
    tone = chain.fail_tone(chain.focus)
    failure = f"[{_FAILURE_LABEL}]" if chain.has_failed else f" {_FAILURE_LABEL} "
    tip_x = xs[-1] - len(failure) // 2 - 1
    canvas.put(xs[0], plan.rail_y, "─" * (tip_x - xs[0]), Tone.FAINT)
    canvas.put(focus_x, plan.rail_y, _stroke(tone) * (tip_x - focus_x) + "▶", tone)
    canvas.put(tip_x + 1, plan.rail_y, failure, Pen(*canvas.palette.roles[chain.failure_role]))
    stem_lines = range(plan.state_y + plan.border_lines + 1, plan.rail_y)
    for index, node in enumerate(chain.nodes[:-1]):  # the last state is the success
        if node.share is None:
            continue
        stem_tone = chain.fail_tone(index)
        stem = "│" if stem_tone is Tone.FAINT else "┃"
        canvas.put_lines(xs[index], stem_lines.start, stem * len(stem_lines), [canvas.pen(stem_tone)])
        canvas.put(xs[index], plan.rail_y, *_junction(chain, index))
    label_y = stem_lines[len(stem_lines) // 2]
    _put_label(canvas, focus_x + _STEM_LABEL_OFFSET_COLUMNS, label_y, canvas.with_formulas(chain.fail), tone)


def _junction(chain: Chain, index: int) -> tuple[str, Tone]:
    """Return the glyph where a state's stem meets the rail, and its tone. A lit rail stays unbroken."""
    tone = chain.fail_tone(chain.focus)
    if tone is Tone.FAINT or index < chain.focus:
        glyph = "└" if index == 0 else "┴"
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
    for line, bar_glyph in enumerate(glyphs.bar(share * canvas.height, canvas.height)):
        glyph, pen = _bar_cell(canvas, bar_glyph, role)
        canvas.put(0, canvas.height - 1 - line, glyph * canvas.width, pen)


def _bar_cell(canvas: Canvas, glyph: str, role: Role) -> tuple[str, Pen]:
    colour = canvas.palette.colour(role)
    if canvas.is_plain:
        if glyph == " ":
            return "░", canvas.pen(Tone.FAINT)
        return glyph, Pen(colour, canvas.paper)
    if glyph == "█":
        return " ", Pen(colour, colour)  # a coloured space leaves no seams
    return glyph, Pen(colour, canvas.palette.colour(Role.ZERO))
