"""The card of words: the banners and the title over the narration or, without any, over the caption."""

import math
from typing import NamedTuple

from binval_tui.controller.display import Display
from binval_tui.picture.overview.headline import stop_title
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.words.captions import Banner, banners, caption_beside, narration
from binval_tui.tui.canvas import Canvas, Pen

_INDENT_COLUMNS = 2  # the coloured edge, and a blank column
_MOST_LINE_COLUMNS = 140  # a longer line is hard to read
_MOST_SLIDE_LINE_COLUMNS = 92
_NO_EVENT_ROLE = Role.ZERO  # the role of a banner that announces no event
_HEADING_LINES = 1
_SHORT_BANNER_CHARACTERS = 7
_AROUND_BANNER_COLUMNS = 3  # the padding of its chip, and a gap


class _CardLine(NamedTuple):
    text: str
    tone: Tone = Tone.TEXT


def card_lines(canvas: Canvas, display: Display, width: int) -> int:
    """Return the height of a card that holds all its words."""
    return _HEADING_LINES + len(_wrap_words(canvas, display, width))


def draw_card(canvas: Canvas, display: Display) -> int:
    """Draw the card, a page at a time if its words are long. Return the number of pages."""
    shown_banners = _banners(display)
    if not display.presenting:
        canvas = canvas.part(0, 0, canvas.width, canvas.height, canvas.palette.panel)
        _draw_edge(canvas, display, shown_banners)
    indent = _indent(display)
    inside = canvas.part(indent, 0, canvas.width - 2 * indent, canvas.height)
    lines = _wrap_words(canvas, display, canvas.width)
    lines_per_page = max(1, canvas.height - _HEADING_LINES)
    page_count = max(1, math.ceil(len(lines) / lines_per_page))
    page = min(display.viewport.page, page_count - 1)
    first_line = page * lines_per_page
    is_question = display.scene.slide.is_question
    for y, line in enumerate(lines[first_line : first_line + lines_per_page], _HEADING_LINES):
        inside.put(0, y, line.text, line.tone, bold=is_question and line.tone is Tone.TEXT)
    heading_width = inside.width
    if page_count > 1:
        pager = f"  page {page + 1} of {page_count}"
        if page + 1 < page_count:
            pager += ", PgDn for more"
        heading_width = inside.put_right(heading_width, 0, pager, Tone.SPREAD)
    _draw_heading(inside.part(0, 0, heading_width, 1), display, shown_banners)
    return page_count


def _indent(display: Display) -> int:
    """Return the indent of the card's words. A slide needs none, since it has margins of its own."""
    return 0 if display.presenting else _INDENT_COLUMNS


def _wrap_words(canvas: Canvas, display: Display, width: int) -> list[_CardLine]:
    """Return the lines of the narration and its hint or, without either, of the caption."""
    scene = display.scene
    most_columns = _MOST_SLIDE_LINE_COLUMNS if display.presenting else _MOST_LINE_COLUMNS
    room = min(width - 2 * _indent(display), most_columns)
    hint = ""
    if scene.is_as_scripted or scene.slide.goal:
        hint = scene.slide.hint
    text = canvas.with_formulas(f"{narration(scene)} {hint}".strip(), has_latex=scene.lecture.scenario.has_latex)
    if scene.is_judged:  # the task stays, and what became of the move stands out under it
        task = [_CardLine(line, Tone.MUTED) for line in canvas.wrap(text, room)]
        verdict = canvas.wrap(caption_beside(scene), room)
        return [*task, *map(_CardLine, verdict)]
    if not text:
        text = caption_beside(scene)
    return [_CardLine(line) for line in canvas.wrap(text, room)]


def _banners(display: Display) -> list[Banner]:
    """Return the banners to show. A stop with a title keeps only the banners of events, except in slow motion."""
    shown_banners = banners(display.scene, presenting=display.presenting or display.is_guided)
    if stop_title(display.scene) and not display.scene.is_slow_motion:
        return [banner for banner in shown_banners if banner.role is not _NO_EVENT_ROLE]
    return shown_banners


def _draw_edge(canvas: Canvas, display: Display, shown_banners: list[Banner]) -> None:
    """Colour the left edge like the banner of a failure or, failing that, of the first event.

    Without an event, the edge is bright if the scene has narration, and faint if not.
    """
    palette = canvas.palette
    event_roles = [banner.role for banner in shown_banners if banner.role is not _NO_EVENT_ROLE]
    if Role.DESTRUCTION in event_roles:
        colour = palette.roles[Role.DESTRUCTION].paper
    elif Role.INTERFERENCE in event_roles:
        colour = palette.roles[Role.INTERFERENCE].paper
    elif event_roles:
        colour = palette.roles[event_roles[0]].paper
    elif narration(display.scene):
        colour = palette.tones[Tone.SPREAD]
    else:
        colour = palette.tones[Tone.FAINT]
    canvas.put_lines(0, 0, ["▌"] * canvas.height, [Pen(colour, canvas.paper)])


def _draw_heading(line: Canvas, display: Display, shown_banners: list[Banner]) -> None:
    """Draw the stop's number and the mark of a what-if from the right, then the banners and the title from the left."""
    scene = display.scene
    end = line.width
    is_at_a_stop = scene.slide.index is not None or scene.slide.goal
    if is_at_a_stop and not display.presenting:
        end = line.put_right(end, 0, f"  {scene.lecture.counter_at(scene.slide)}", Tone.MUTED)
    if scene.lecture.what_ifs:
        end -= len(" edited ")
        line.put_chip(end, 0, "edited", Role.FLIPPED)
    banners_width = sum(line.text_width(banner.text) + _AROUND_BANNER_COLUMNS for banner in shown_banners)
    is_crowded = banners_width > end
    x = 0
    for banner in shown_banners:
        text = banner.text
        if is_crowded and banner.can_be_cut:
            text = text[:_SHORT_BANNER_CHARACTERS]
        x = line.put_chip(x, 0, text, banner.role) + 1
    if not (display.presenting or scene.slide.is_question):  # a slide has its title on top, and a question its banner
        title = line.with_formulas(stop_title(scene), has_latex=scene.lecture.scenario.has_latex)
        tone = Tone.TEXT if shown_banners else Tone.SPREAD
        line.put(x, 0, line.shortened(title, end - x), tone, bold=True)
