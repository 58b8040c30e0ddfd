"""The spread lemma's chain on a canvas. Over each state stands its population, with the carriers lit."""

from itertools import pairwise

from binval_tui.picture.chain import Chain
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs

_WIDEST, _FAILURE = 110, " failure "
LEAST_LINES = 5


def draw_chain(canvas: Canvas, chain: Chain) -> None:
    """Draw from the top: the populations, the states with their advances, and the ways to failure."""
    roles, half = canvas.palette.roles, max(3, *(len(node.name) // 2 + 1 for node in chain.nodes))
    width = min(canvas.width, _WIDEST)
    left = (canvas.width - width) // 2
    xs = [round(x) for x in chain.places(left + half, left + width - len(_FAILURE) // 2 - 1)]
    stem = 3 if canvas.height >= 10 else 1
    row, rail = canvas.height - stem - 2, canvas.height - 1
    for index, (x, next_x) in enumerate(pairwise(xs)):
        start = x + (half if chain.nodes[index].share else 1) + 1
        tip = next_x - (half if chain.nodes[index + 1].share else 1) - 1
        tone = chain.advance_tone(index)
        canvas.put(start, row, ("─" if tone is Tone.FAINT else "━") * (tip - start) + "▶", tone)
    canvas.put(xs[0], rail, "─" * (xs[-1] - xs[0]), Tone.FAINT)
    if (tone := chain.fail_tone(chain.focus)) is not Tone.FAINT:
        canvas.put(xs[chain.focus], rail, "━" * (xs[-1] - xs[chain.focus]), tone)
    failure = f"[{_FAILURE.strip()}]" if chain.has_failed else _FAILURE
    past_the_tip = canvas.put(xs[-1] - len(failure) // 2 - 1, rail, "▶", tone)
    canvas.put(past_the_tip, rail, failure, Pen(*roles[chain.failure_role]))
    for index, (x, node) in enumerate(zip(xs, chain.nodes, strict=True)):
        if node.share is None:
            canvas.put(x, row, "~" if canvas.ascii_only else node.name, Tone.MUTED)
            continue
        _draw_population(canvas.part(x - half, 0, 2 * half + 1, row - 1), node.share)
        canvas.put(x - half, row, canvas.words(node.name).center(2 * half + 1), Pen(*roles[node.role], bold=True))
        if index < len(xs) - 1:
            is_lit = chain.fail_tone(index) is not Tone.FAINT
            for y, glyph in enumerate("┃" * stem + "┗" if is_lit else "│" * stem + ("┴" if index else "└"), row + 1):
                canvas.put(x, y, glyph, chain.fail_tone(index))
    canvas.put(xs[-1] - 3, row + 1, "success", Tone.GOOD)
    advance, middle = canvas.maths(chain.advance), (xs[chain.focus] + xs[chain.focus + 1]) // 2
    _put_label(canvas, middle - canvas.span(advance) // 2, row - 1, advance, chain.advance_tone(chain.focus))
    _put_label(canvas, xs[chain.focus] + 2, row + (stem + 1) // 2, canvas.maths(chain.fail), tone)


def _put_label(canvas: Canvas, x: int, y: int, text: str, tone: Tone) -> None:
    canvas.put(x, y, text, Tone.MUTED if tone is Tone.FAINT else tone, bold=tone is not Tone.FAINT)


def _draw_population(canvas: Canvas, share: float) -> None:
    roles, has_colours = canvas.palette.roles, canvas.palette.has_shades and not canvas.ascii_only
    colour = roles[Role.FIXATED if share == 1 else Role.CARRIER].paper
    for y, glyph in enumerate(glyphs.bar(share * canvas.height, canvas.height), 1):
        if has_colours:
            pen = Pen(colour, colour if glyph == "█" else roles[Role.ZERO].paper)
            canvas.put(0, canvas.height - y, glyph.replace("█", " ") * canvas.width, pen)
        else:
            canvas.put(0, canvas.height - y, glyph.replace(" ", "░") * canvas.width, Pen(colour, canvas.paper))
