"""Bar charts, curves and the spread chain on a canvas."""

import math

from binval_tui.picture.numbers import brief
from binval_tui.picture.palette import Role, Tone, blend
from binval_tui.picture.parts import Chain, Chart, Curves
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs

_WIDEST_BAR = 7


def draw_chart(canvas: Canvas, chart: Chart) -> None:
    """Draw from the top: the bars above 0, the axis with its marks, the bars below 0, and the labels."""
    lines, high, low = max(2, canvas.height - 2), chart.high, chart.low
    above = lines if not low else max(int(high > 0), min(lines - 1, round(lines * high / (high - low))))
    unit = max(high / max(1, above), -low / max(1, lines - above)) or 1 / above
    scale = {0: brief(above * unit), lines: brief((above - lines) * unit), above: "0"}
    left = max(map(len, scale.values())) + 1
    bars = chart.thinned(canvas.width - left)
    widest = max([_WIDEST_BAR, *(canvas.span(bar.label) + 2 for bar in bars)])
    each = max(1, min(widest, (canvas.width - left) // max(chart.slots, len(bars))))
    width = max(1, each - 1)
    for y, text in scale.items():
        canvas.put_right(left - 1, y, text, Tone.MUTED)
    canvas.put(left, above, "─" * (each * max(chart.slots, len(bars)) - (each > 1)), Tone.FAINT)
    for index, bar in enumerate(bars):
        x = left + index * each
        for y, glyph in enumerate(glyphs.bar(max(0, bar.value) / unit, above)):
            canvas.put(x, above - 1 - y, glyph * width, bar.tone)
        halves = math.ceil(2 * max(0, -bar.value) / unit)
        for y in range(min(lines - above, (halves + 1) // 2)):
            canvas.put(x, above + 1 + y, ("█" if halves > 2 * y + 1 else "▀") * width, bar.tone)
        if bar.mark:
            canvas.put(x + (width - 1) // 2, above, bar.mark.text, bar.mark.tone, bold=True)
    is_crowded = any(canvas.span(bar.label) >= each for bar in bars)
    for index in sorted(range(len(bars)), key=lambda index: (not bars[index].mark, 0 < index < len(bars) - 1)):
        label, mark = bars[index].label, bars[index].mark
        x = min(left + index * each + (width - canvas.span(label)) // 2, canvas.width - canvas.span(label))
        canvas.put_if_free(x, lines + 1, label, mark.tone if mark else Tone.MUTED, margin=3 if is_crowded else 0)


def draw_curves(canvas: Canvas, curves: Curves) -> None:
    """Draw each curve as a band of bars, since lines would hide each other. A line that is left over is the axis."""
    lines = max(1, (canvas.height - (canvas.height > 4)) // len(curves.curves))
    names = (curves.title, *(curve.name for curve in curves.curves))
    left = 1 + min(canvas.width // 3, max(map(canvas.span, names)))
    count, axis = max(2, canvas.width - left), lines * len(curves.curves)
    cursor = round((count - 1) * curves.now / max(1, curves.last))
    for index, curve in enumerate(curves.curves, 1):
        bottom, ink = index * lines - 1, canvas.palette.tones[curve.tone]
        canvas.part(0, bottom, left - 1, 1).put(0, 0, curve.name, curve.tone)
        future = Pen(blend(canvas.paper, ink, 0.4) if canvas.palette.has_shades else ink, canvas.paper)
        for x, share in enumerate(curves.shares(curve, count)):
            for y, glyph in enumerate(glyphs.bar(share * (lines - 1 / 8), lines)):
                canvas.put(left + x, bottom - y, glyph, curve.tone if x <= cursor else future)
    canvas.put(0, 0 if lines > 1 else axis, curves.title, Tone.MUTED)
    canvas.put(left + cursor, axis, "▲", bold=True)
    canvas.put_if_free(canvas.width - len(curves.length), axis, curves.length, Tone.MUTED)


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
