"""The theory panel's pictures: the spread chain, k over a block's macro steps, and the drift bound against n′."""

import math
from itertools import pairwise

from textual.geometry import Size
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.model.proof import bounds
from binval_tui.model.proof.measurement import k_over_macro_steps
from binval_tui.model.proof.phases import FAILURES, Event
from binval_tui.picture.numbers import counted, figure
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Look, Sheet, style
from binval_tui.tui.drawing import glyphs


def draw_chain(moment: Moment, look: Look, size: Size) -> list[Strip]:
    sheet, scene, settings = Sheet(look, size), moment.scene, moment.run.settings
    sheet.put(0, 0, "The spread chain: carriers of q", bold=True)
    if why := bounds.why_no_lemmas(settings):
        sheet.put_wrapped(0, 2, why, Tone.DESTRUCTION)
        return sheet.strips()
    carriers, x, stems = scene.state.carriers, 0, []
    pad = " " * (9 * settings.mu - 4 <= size.width)
    arrow = " ─→ " if 7 * settings.mu - 4 <= size.width else "→"
    for state in _states(settings.mu, carriers or 1, size.width):
        x = sheet.put(x, 2, arrow, Tone.MUTED) if x else 0
        if state is None:
            x = sheet.put(x, 2, "..", Tone.MUTED)
            continue
        reached = state == carriers or (state == settings.mu and Event.FIXATION in scene.events)
        role = (Role.FIXATED if state == settings.mu else Role.CARRIER) if reached else Role.ZERO
        text = pad + (f"[{state}]" if reached else f" {state} ") + pad
        if state < settings.mu:
            stems.append((x + len(text) // 2, reached))
        x = sheet.put(x, 2, text, style(*look.palette.roles[role], bold=reached))
    sheet.put(stems[0][0], 4, "─" * (x - 4 - len(pad) - stems[0][0]) + "→", Tone.MUTED)
    for index, (stem, lit) in enumerate(stems):
        sheet.put(stem, 3, "┃" if lit else "│", Tone.SPREAD if lit else Tone.MUTED)
        sheet.put(stem, 4, "┴" if index else "└", Tone.MUTED)
    failed = scene.frame.ends_macro_step and not FAILURES.isdisjoint(scene.events)
    sheet.put(
        x - 3 - len(pad),
        4,
        "[F]" if failed else " F ",
        style(*look.palette.roles[Role.DESTRUCTION if failed else Role.ZERO]),
    )
    sheet.put(0, 5, f"{settings.mu} is fixation, F a failure.", Tone.MUTED)
    start = f"From {counted(carriers, 'carrier')}" if carriers else "No q now. From 1 carrier"
    sheet.put(0, 7, f"{start}, each step:")
    advance, failure = bounds.advance_bound(settings, carriers or 1), bounds.failure_bound(settings)
    for y, name, formula, value in ((8, "advance", "≥ p_clone·i/μ", advance), (9, "fail", "≤ c2·n′/n", failure)):
        sheet.put(1, y, name, Tone.GOOD if y == 8 else Tone.DESTRUCTION)
        sheet.put(sheet.put(9, y, f"{formula} = ", Tone.MUTED), y, figure(value), bold=True)
    if failure >= 1:
        sheet.put(1, 10, "A bound of 1 or more is vacuous.", Tone.MUTED)
    return sheet.strips()


def _states(mu: int, current: int, width: int) -> list[int | None]:
    """As many as fit, around the current one. None stands for those left out."""
    fitting: list[int | None] = [1, None, mu] if mu > 2 else [1, 2]
    for reach in range(min(mu, width)):
        shown = sorted({1, mu, *range(max(1, current - reach), min(mu, current + reach) + 1)})
        states: list[int | None] = [1]
        for before, state in pairwise(shown):
            states += [state] if state == before + 1 else [None, state]
        if reach and sum(len(str(state or "")) + 3 for state in states) > width:
            break
        fitting = states
    return fitting


def draw_k(moment: Moment, look: Look, size: Size) -> list[Strip]:
    sheet, scene, settings = Sheet(look, size), moment.scene, moment.run.settings
    block = scene.frame.before.block or settings.blocks
    ks = k_over_macro_steps(moment.run.history.milestones(scene.generation), settings.positions_of(block))
    sheet.put(0, 0, f"k over the macro steps of block {block}", bold=True)
    top, lines = max(1, *ks), max(1, min(12, size.height - 5))
    left = len(str(top)) + 1
    room = max(1, size.width - left)
    each = max(1, min(4, room // max(8, len(ks))))
    skipped = max(0, len(ks) - room // each)
    sheet.put(0, 2, str(top), Tone.MUTED)
    sheet.put(left - 2, lines + 2, "0 " + "▔" * room, Tone.FAINT)
    for step, k in enumerate(ks[skipped:], skipped):
        rose, x = step > 0 and k > ks[step - 1], left + (step - skipped) * each
        for y, glyph in enumerate(glyphs.bar(lines * k / top, lines)):
            sheet.put(x, lines + 1 - y, glyph * max(1, each - 1), Tone.DESTRUCTION if rose else Tone.FLIP)
        if len(str(k)) < each:
            sheet.put(x, lines + 2, str(k).center(each - 1).ljust(each), Tone.DESTRUCTION if rose else Tone.TEXT)
    steps = counted(len(ks) - 1, "macro step")
    sheet.put(0, lines + 3, f"{ks[0]} to {ks[-1]} in {steps}" + ", latest shown" * bool(skipped), Tone.MUTED)
    return sheet.strips()


def draw_drift(moment: Moment, look: Look, size: Size) -> list[Strip]:
    sheet, settings, summary = Sheet(look, size), moment.run.settings, moment.scene.state.summary
    sheet.put(0, 0, "The drift bound against n′", bold=True)
    sheet.put_if_free(size.width - 19, 0, "[ and ] change n′", Tone.MUTED)
    failures = ", ".join(f"{event} {summary.events[event]:,}" for event in Event if event in FAILURES)
    if why := bounds.why_no_lemmas(settings):
        sheet.put(0, sheet.put_wrapped(0, 2, why, Tone.DESTRUCTION) + 1, f"So far: {failures}")
        return sheet.strips()
    longest, length = bounds.longest_block_with_drift(settings), settings.block_length
    lines = max(2, min(16, size.height - 6))
    if math.isfinite(now := bounds.drift_bound(settings, length) or 0):
        _drift_bars(sheet, moment, longest, lines)
    bound = f"drift ≥ {figure(now)}{', vacuous' * (now <= 0)}" if math.isfinite(now) else "no bound on the drift"
    sheet.put(0, lines + 3, f"▲ now n′ = {length}: {bound}", Tone.SPREAD, bold=True)
    positive = f"◆ positive up to n′ = {longest}" if longest else "No n′ gives a positive bound here."
    sheet.put(0, lines + 4, positive, Tone.GOOD if longest else Tone.DESTRUCTION)
    sheet.put(0, lines + 5, f"So far: {failures}")
    return sheet.strips()


def _drift_bars(sheet: Sheet, moment: Moment, longest: int, lines: int) -> None:
    settings, left = moment.run.settings, 7
    room = max(2, sheet.width - left)
    last = min(settings.n, max(2 * longest + 2, 8 * math.ceil(settings.block_length / 8)))
    count = min(last, room)
    each = min(5, room // count)
    lengths = [1 + (last - 1) * index // max(1, count - 1) for index in range(count)]
    drifts = [max(-1e300, bounds.drift_bound(settings, length) or 0) for length in lengths]
    high, low = max(0, drifts[0]), min(0, drifts[-1])
    above = lines if not low else max(int(high > 0), min(lines - 1, round(lines * high / (high - low))))
    unit = max(high / max(1, above), -low / max(1, lines - above)) or 1
    axis = 1 + above
    sheet.put(left - 2, axis, "0 " + "─" * (count * each), Tone.MUTED)
    for y, value in ((1, above * unit), (lines + 1, (above - lines) * unit)):
        if value:
            sheet.put_right(
                left - 1, y, f"{value:.2g}" if abs(value) < 100 else f"{value:.0e}".replace("+", ""), Tone.MUTED
            )
    for index, drift in enumerate(drifts):
        x, width = left + index * each, max(1, each - 1)
        for y, glyph in enumerate(glyphs.bar(max(0, drift) / unit, above)):
            sheet.put(x, axis - 1 - y, glyph * width, Tone.GOOD)
        halves = math.ceil(2 * max(0, -drift) / unit)
        for y in range(min(lines - above, (halves + 1) // 2)):
            sheet.put(x, axis + 1 + y, ("█" if halves > 2 * y + 1 else "▀") * width, Tone.DESTRUCTION)

    def x_of(length: int) -> int:
        return left + round((length - 1) * (count - 1) / max(1, last - 1)) * each + (each - 1) // 2

    if longest:
        sheet.put(x_of(longest), axis, "◆", Tone.GOOD, bold=True)
    sheet.put(
        x_of(settings.block_length) - (x_of(settings.block_length) == x_of(longest)), axis, "▲", Tone.SPREAD, True
    )
    for length in (settings.block_length, longest or 1, 1, last, *(lengths if each > 2 else ())):
        tone = Tone.SPREAD if length == settings.block_length else Tone.MUTED
        x = min(x_of(length) - len(str(length)) // 2, sheet.width - len(str(length)))
        sheet.put_if_free(x, lines + 2, str(length), tone)
