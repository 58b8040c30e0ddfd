"""The spread lemma's chain on a canvas."""

from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Chain
from binval_tui.tui.canvas import Canvas, Pen


def draw_chain(canvas: Canvas, chain: Chain) -> None:
    roles, digits = canvas.palette.roles, len(str(chain.mu))
    pad = " " if (8 + digits) * chain.mu - 4 <= canvas.width else ""
    arrow = " ─→ " if (6 + digits) * chain.mu - 4 <= canvas.width else "→"
    x, stems = 0, []
    for state in chain.states((canvas.width + len(arrow)) // (digits + 2 + len(arrow))):
        x = canvas.put(x, 0, arrow, Tone.MUTED) if x else 0
        if state is None:
            x = canvas.put(x, 0, "..", Tone.MUTED)
            continue
        is_lit = state == chain.lit
        text = pad + (f"[{state}]" if is_lit else f" {state} ") + pad
        if state < chain.mu:
            stems.append((x + len(text) // 2, is_lit))
        x = canvas.put(x, 0, text, Pen(*roles[chain.role(state)], bold=is_lit))
    failure = x - 3 - len(pad)
    canvas.put(stems[0][0], 2, "─" * (failure - 1 - stems[0][0]) + "→", Tone.MUTED)
    for index, (stem, is_lit) in enumerate(stems):
        canvas.put(stem, 1, "┃" if is_lit else "│", Tone.SPREAD if is_lit else Tone.MUTED)
        canvas.put(stem, 2, "┴" if index else "└", Tone.MUTED)
    canvas.put(
        failure, 2, "[F]" if chain.failed else " F ", Pen(*roles[Role.DESTRUCTION if chain.failed else Role.ZERO])
    )
