"""A talk's cover: its title over a rule, its text under that, and a run's front along the bottom."""

from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.charts.cover import front_pixels
from binval_tui.picture.overview.headline import Headline
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, cached_drawing
from binval_tui.tui.drawing.glyphs import PIXELS_PER_LINE
from binval_tui.tui.drawing.shades import draw_pixels
from binval_tui.tui.drawing.steps import typeset_claim, width_of

_MARGIN_COLUMNS = 4
_MOST_LINE_COLUMNS = 92
_RULE_OVERHANG_COLUMNS = 2  # at either end
_FRONT_SHARE = 0.42  # of the height, at most
_LEAST_FRONT_LINES = 4
_WORDS_PADDING_LINES = 4  # above and below together


class _CoverLine(NamedTuple):
    text: str
    width: int  # the width by which the line is centred; the lines of one formula share it
    tone: Tone = Tone.TEXT
    is_bold: bool = False


def fits_cover(canvas: Canvas, headline: Headline, text: Sequence[str]) -> bool:
    return len(_cover_lines(canvas, headline, text)) <= canvas.height - 1  # the first line is the section's


@cached_drawing
def draw_cover(canvas: Canvas, headline: Headline, text: tuple[str, ...]) -> None:
    """Draw the cover. Long words take their room from the picture."""
    lines = _cover_lines(canvas, headline, text)
    spare_lines = canvas.height - len(lines) - _WORDS_PADDING_LINES
    front_height = min(round(_FRONT_SHARE * canvas.height), spare_lines)
    if front_height < _LEAST_FRONT_LINES:
        front_height = 0
    top = (canvas.height - front_height - len(lines) + 1) // 2
    for y, line in enumerate(lines, top):
        canvas.put((canvas.width - line.width) // 2, y, line.text, line.tone, bold=line.is_bold)
    section = canvas.shortened(headline.section, canvas.width // 2)
    canvas.put_right(canvas.width - 1, 0, section, Tone.MUTED)
    if front_height:
        pixels_per_line = 1 if canvas.is_plain else PIXELS_PER_LINE
        front_area = canvas.part(0, canvas.height - front_height, canvas.width, front_height)
        draw_pixels(front_area, front_pixels(canvas.width, pixels_per_line * front_height))


def _cover_lines(canvas: Canvas, headline: Headline, text: Sequence[str]) -> list[_CoverLine]:
    """Return the lines of the title, the rule and the text, which is muted after its first blank line."""
    room = min(_MOST_LINE_COLUMNS, canvas.width - 2 * _MARGIN_COLUMNS)
    title = canvas.wrap(canvas.with_formulas(headline.title, has_latex=headline.has_latex), room)
    lines = [_CoverLine(line, canvas.text_width(line), is_bold=True) for line in title]
    title_width = max((line.width for line in lines), default=0)
    rule_width = title_width + 2 * _RULE_OVERHANG_COLUMNS
    lines.append(_CoverLine("━" * rule_width, rule_width, Tone.SPREAD))
    if not any(text):
        return lines
    lines.append(_CoverLine("", 0))
    tone = Tone.TEXT
    for paragraph in text:
        if not paragraph:
            tone = Tone.MUTED
        stack = typeset_claim(canvas, paragraph.strip(), room, is_tall=True)
        # Wrapped prose is centred line by line. A formula in two dimensions is centred as one block.
        prose_lines = canvas.wrap(canvas.with_formulas(paragraph.strip()), room)
        is_wrapped = stack.lines == prose_lines
        for line in map(str.rstrip, stack.lines):
            width = canvas.text_width(line) if is_wrapped else width_of(canvas, stack)
            lines.append(_CoverLine(line, width, tone))
    return lines
