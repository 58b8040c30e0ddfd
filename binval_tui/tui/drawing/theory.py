"""The theory panel: each lemma beside what the run has measured up to the present generation."""

from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.model.proof.measurement import measure
from binval_tui.picture.lemmas import HEADINGS, caveat, lemmas, operator_lines
from binval_tui.picture.numbers import figure
from binval_tui.picture.palette import Tone
from binval_tui.scenario.document import View
from binval_tui.tui.canvas import Look, Sheet, side_by_side
from binval_tui.tui.drawing.charts import draw_chain, draw_drift, draw_k

_TABLE_LINES = 14
_TABLE = Size(86, _TABLE_LINES + 1)  # its size among the other pages


def shows_all_pages(size: Size) -> bool:
    return size.width >= _TABLE.width + 50 and size.height >= _TABLE.height + 11


def draw_theory(moment: Moment, look: Look, size: Size) -> list[Strip]:
    if shows_all_pages(size):
        beside, below = size.width - _TABLE.width - 3, size.height - _TABLE.height
        left = _draw_lemmas(moment, look, _TABLE) + draw_chain(moment, look, Size(_TABLE.width, below))
        right = draw_drift(moment, look, Size(beside, _TABLE.height - 1))
        right += [Strip.blank(beside, look.blank), *draw_k(moment, look, Size(beside, below))]
        return side_by_side(look, left, right, gap=3)
    if moment.view is View.CHAIN:
        half = Size((size.width - 2) // 2, size.height)
        return side_by_side(look, draw_chain(moment, look, half), draw_k(moment, look, half))
    return (draw_drift if moment.view is View.DRIFT else _draw_lemmas)(moment, look, size)


def _draw_lemmas(moment: Moment, look: Look, size: Size) -> list[Strip]:
    sheet, run, now = Sheet(look, size), moment.run, moment.scene.generation
    by_hand = any(generation <= now for generation in run.by_hand)
    rows = lemmas(run.settings, measure(run.history.milestones(now)), "not random" * by_hand)
    note = caveat(run.settings) or ("Moves made by hand are no random sample, so nothing is judged." if by_hand else "")
    constants, conservative = operator_lines(run.settings)
    sheet.put(0, 0, constants)
    sheet.put(0, 1, conservative, Tone.MUTED)

    table = [HEADINGS, *(row.cells for row in rows)]
    widths = [max(map(sheet.span, column)) for column in zip(*table, strict=True)]
    gap = max(1, min(5, (size.width - sum(widths)) // len(widths)))
    xs = [sum(widths[:column]) + gap * column for column in range(len(widths))]
    each = 3 if size.height >= _TABLE_LINES + 6 else 2 if size.height >= _TABLE_LINES - 1 + bool(note) else 1
    y = 2 + (each == 3)
    sheet.put(0, y, "─" * size.width, Tone.FAINT)
    for x, heading in zip(xs, HEADINGS, strict=True):
        sheet.put(x - 1, y, f" {heading} ", Tone.MUTED)
    for index, row in enumerate(rows):
        tones = (Tone.TEXT, Tone.SPREAD, Tone.FLIP, Tone.TEXT, Tone.MUTED, row.tone)
        line = y + 1 + index * each
        for column, (x, cell, tone) in enumerate(zip(xs, row.cells, tones, strict=True)):
            sheet.put(x, line, cell, tone, bold=column < 3)
        if each > 1:
            end = sheet.put(2, line + 1, row.words, Tone.MUTED)
            k = moment.scene.state.k
            if row.key == "flip_duration" and row.bound and k:
                sheet.put(end + 1, line + 1, f"k = {k}: {figure(row.bound / k)}.", Tone.MUTED)
    sheet.put_wrapped(0, y + 1 + len(rows) * each, note, Tone.DESTRUCTION)
    return sheet.strips()
