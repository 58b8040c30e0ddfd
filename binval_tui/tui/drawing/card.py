"""The card of words: the banners and the title over the narration or, without any, over the caption."""

import math
from typing import NamedTuple

from binval_tui.controller.display import Display
from binval_tui.picture.overview.headline import stop_title
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.words.captions import Banner, banners, caption_beside, narration
from binval_tui.tui.canvas import Canvas, Pen

_INDENT = 2  # the coloured edge, and a blank column
_LONGEST_LINE = 140  # a longer one is hard to read
_LONGEST_LINE_OF_A_SLIDE = 92
_SHORT_BANNER = 7  # characters
_AROUND_BANNER_COLUMNS = 3  # the padding of its chip, and a gap


class _CardLine(NamedTuple):
    text: str
    tone: Tone = Tone.TEXT


def card_lines(canvas: Canvas, display: Display, width: int) -> int:
    """The height of a card that holds all its words."""
    return 1 + len(_lines(canvas, display, width))


def draw_card(canvas: Canvas, display: Display) -> int:
    """Draw the card, a page at a time if its words are long. Returns the number of pages."""
    shown = _banners(display)
    if not display.presenting:
        canvas = canvas.part(0, 0, canvas.width, canvas.height, canvas.palette.panel)
        _draw_edge(canvas, display, shown)
    inside = canvas.part(_indent(display), 0, canvas.width - 2 * _indent(display), canvas.height)
    lines = _lines(canvas, display, canvas.width)
    room = max(1, canvas.height - 1)
    pages = max(1, math.ceil(len(lines) / room))
    page = min(display.viewport.page, pages - 1)
    is_bold = display.scene.slide.asking
    for y, line in enumerate(lines[page * room :][:room], 1):
        inside.put(0, y, line.text, line.tone, bold=is_bold and line.tone is Tone.TEXT)
    end = inside.width
    if pages > 1:
        pager = f"  page {page + 1} of {pages}"
        if page + 1 < pages:
            pager += ", PgDn for more"
        end = inside.put_right(end, 0, pager, Tone.SPREAD)
    _draw_heading(inside.part(0, 0, end, 1), display, shown)
    return pages


def _indent(display: Display) -> int:
    """Return the indent of the card's words. A slide needs none, since it has margins of its own."""
    return 0 if display.presenting else _INDENT


def _lines(canvas: Canvas, display: Display, width: int) -> list[_CardLine]:
    scene = display.scene
    longest = _LONGEST_LINE_OF_A_SLIDE if display.presenting else _LONGEST_LINE
    room = min(width - 2 * _indent(display), longest)
    hint = ""
    if scene.is_as_scripted or scene.slide.goal:
        hint = scene.slide.hint
    said = canvas.maths(f"{narration(scene)} {hint}".strip(), has_latex=scene.lecture.scenario.has_latex)
    if scene.is_judged:  # the task stays, and what became of the move stands out under it
        task = [_CardLine(line, Tone.MUTED) for line in canvas.wrap(said, room)]
        return [*task, *map(_CardLine, canvas.wrap(caption_beside(scene), room))]
    return [_CardLine(line) for line in canvas.wrap(said or caption_beside(scene), room)]


def _banners(display: Display) -> list[Banner]:
    """Return the banners to show. A stop with a title keeps only the banners of events, except in slow motion."""
    shown = banners(display.scene, presenting=display.presenting or display.is_guided)
    if stop_title(display.scene) and not display.scene.slow:
        return [banner for banner in shown if banner.role is not Role.ZERO]
    return shown


def _draw_edge(canvas: Canvas, display: Display, shown: list[Banner]) -> None:
    """Colour the left edge like the banner of a failure or, failing that, of the first event.

    Without an event, the edge is bright if the scene has narration, and faint if not.
    """
    palette = canvas.palette
    roles = [banner.role for banner in shown if banner.role is not Role.ZERO]
    failures = [role for role in (Role.DESTRUCTION, Role.INTERFERENCE) if role in roles]
    if roles:
        colour = palette.roles[(failures or roles)[0]].paper
    elif narration(display.scene):
        colour = palette.tones[Tone.SPREAD]
    else:
        colour = palette.tones[Tone.FAINT]
    canvas.put_lines(0, 0, ["▌"] * canvas.height, [Pen(colour, canvas.paper)])


def _draw_heading(line: Canvas, display: Display, shown: list[Banner]) -> None:
    scene = display.scene
    end = line.width
    is_at_a_stop = scene.slide.index is not None or scene.slide.goal
    if is_at_a_stop and not display.presenting:
        end = line.put_right(end, 0, f"  {scene.lecture.counter_at(scene.slide)}", Tone.MUTED)
    if scene.lecture.what_ifs:
        end -= len(" edited ")
        line.put_chip(end, 0, "edited", Role.FLIPPED)
    is_crowded = sum(line.span(banner.text) + _AROUND_BANNER_COLUMNS for banner in shown) > end
    x = 0
    for banner in shown:
        text = banner.text
        if is_crowded and banner.can_be_cut:
            text = text[:_SHORT_BANNER]
        x = line.put_chip(x, 0, text, banner.role) + 1
    if not (display.presenting or scene.slide.asking):  # a slide has its title on top, and a question its banner
        title = line.maths(stop_title(scene), has_latex=scene.lecture.scenario.has_latex)
        tone = Tone.TEXT if shown else Tone.SPREAD
        line.put(x, 0, line.shortened(title, end - x), tone, bold=True)
