"""The lines of a proof page or a board on a canvas."""

from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.arrangement import Need
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Steps
from binval_tui.tui.canvas import Canvas

_INDENT = 2


class _Line(NamedTuple):
    claim: Sequence[str]
    reason: Sequence[str]
    value: str

    @property
    def height(self) -> int:
        return max(1, len(self.claim), len(self.reason))


def _laid_out(canvas: Canvas, steps: Steps, width: int) -> tuple[list[_Line], int, int]:
    """With the x of the reasons, and the x at which the values end."""
    claims, reasons, values = ([canvas.maths(step[column]) for step in steps.lines] for column in range(3))
    claim_width, reason_width, value_width = (max(map(canvas.span, texts)) for texts in (claims, reasons, values))
    claim_width = min(claim_width, (width * 3 // 5 if reason_width else width) - _INDENT)
    room = width - _INDENT - claim_width - value_width
    gap = max(2, min(8, (room - reason_width) // 2))
    reason_width = max(8, min(reason_width, room - gap - 1))
    lines = [
        _Line(canvas.wrap(claim, claim_width), canvas.wrap(reason, reason_width), value)
        for claim, reason, value in zip(claims, reasons, values, strict=True)
    ]
    reason_at = _INDENT + claim_width + gap
    return lines, reason_at, min(width, reason_at + reason_width + gap + value_width)


def steps_height(canvas: Canvas, steps: Steps, width: int) -> Need:
    least = sum(line.height for line in _laid_out(canvas, steps, width)[0])
    return Need(least, least + len(steps.lines) if canvas.height >= 24 else least)


def draw_steps(canvas: Canvas, steps: Steps, shows_rest: bool) -> None:
    """With `shows_rest`, the lines to come are faint and not hidden. If all do not fit, the first ones scroll away."""
    lines, reason_at, end = _laid_out(canvas, steps, canvas.width)
    gap = 1 if canvas.height >= sum(line.height + 1 for line in lines) else 0
    overflow = max(0, sum(line.height for line in lines[: steps.shown]) - canvas.height)
    y = gap - overflow
    for index, line in enumerate(lines if shows_rest else lines[: steps.shown]):
        is_latest = index == steps.latest
        tones = (Tone.TEXT, Tone.MUTED, Tone.FLIP) if index < steps.shown else (Tone.FAINT,) * 3
        canvas.put(0, y, "▶" if is_latest else "", Tone.SPREAD)
        for at, texts, tone in ((_INDENT, line.claim, tones[0]), (reason_at, line.reason, tones[1])):
            for below, text in enumerate(texts):
                canvas.put(at, y + below, text, tone, bold=is_latest and tone is Tone.TEXT)
        canvas.put_right(end, y, line.value, tones[2], bold=is_latest)
        y += line.height + gap
    if overflow:
        canvas.put(0, 0, f"↑ {overflow + 1} more lines need a larger window".ljust(canvas.width), Tone.MUTED)
