"""The whole main screen: it chooses a layout, and lets each part draw itself in its region."""

from textual.geometry import Size, Spacing

from binval_tui.controller.display import Display
from binval_tui.controller.viewport import Visible, VisibleGrid
from binval_tui.picture.overview.headline import headline_of
from binval_tui.picture.overview.status import FactId
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing import layouts, slide
from binval_tui.tui.drawing.card import card_lines, draw_card
from binval_tui.tui.drawing.facts import Lighting
from binval_tui.tui.drawing.footer import draw_footer, draw_notice
from binval_tui.tui.drawing.header import draw_header
from binval_tui.tui.drawing.layouts import Layout
from binval_tui.tui.drawing.population_pane import draw_population_pane
from binval_tui.tui.drawing.side import draw_side
from binval_tui.tui.drawing.status_line import draw_status_line
from binval_tui.tui.drawing.timeline import draw_timeline, is_framed

_SMALLEST_SCREEN = Size(80, 24)
_STATUS_LINE_MARGINS = Spacing(left=1, right=1)
_BLACK = "#000000"


def draw_screen(canvas: Canvas, display: Display) -> Visible:
    """Draw the screen. Return what it had room for."""
    if display.is_blank:
        canvas.part(0, 0, canvas.width, canvas.height, paper=_BLACK)  # a part is filled with its paper
        return Visible()
    if display.scene.is_page:
        from binval_tui.tui.drawing.page import draw_page  # imported late, for a quick start

        layout = draw_page(canvas, display)
        _draw_notice_or_footer(canvas, display, layout)
        return Visible()
    if display.presenting:
        layout = _lay_out_and_draw_slide_edges(canvas, display)
        status_line = layout.status_line
    else:
        layout = _lay_out_and_draw_header(canvas, display)
        status_line = layout.status_line.shrink(_STATUS_LINE_MARGINS)
    draw_status_line(canvas.part(*status_line), display)
    visible_grid = _draw_stage(canvas.part(*layout.stage), display, layout)
    hidden_entry_count = draw_side(canvas.part(*layout.side), display)
    page_count = draw_card(canvas.part(*layout.card), display)
    timeline = Lighting.of(display).canvas_for(FactId.GENERATION, canvas.part(*layout.timeline))
    draw_timeline(timeline, display.scene)
    _draw_notice_or_footer(canvas, display, layout)
    return Visible(visible_grid, page_count, hidden_entry_count)


def _draw_notice_or_footer(canvas: Canvas, display: Display, layout: Layout) -> None:
    if display.notice:
        draw_notice(canvas.part(0, 0, canvas.width, layout.footer.bottom), display.notice)
    else:
        draw_footer(canvas.part(*layout.footer), display, _aside(canvas, display))


def _lay_out_and_draw_header(canvas: Canvas, display: Display) -> Layout:
    size = Size(canvas.width, canvas.height)
    layout = layouts.ordinary(size, display.scene, card_lines(canvas, display, size.width))
    draw_header(canvas.part(*layout.header, canvas.palette.panel), display)
    return layout


def _lay_out_and_draw_slide_edges(canvas: Canvas, display: Display) -> Layout:
    size = Size(canvas.width, canvas.height)
    margin = layouts.slide_margin(size)
    width = size.width - 2 * margin
    headline = headline_of(display.scene)
    title = slide.title_lines(canvas, headline, width)
    layout = layouts.presenting(size, display.scene, card_lines(canvas, display, width), len(title))
    slide.draw_title(canvas.part(*layout.header), headline, margin)
    slide.draw_progress(canvas.part(*layout.progress), headline)
    return layout


def _draw_stage(canvas: Canvas, display: Display, layout: Layout) -> VisibleGrid | None:
    shows_generation = not is_framed(layout.timeline.height)
    if display.scene.slide.view is View.GRID:
        return draw_population_pane(canvas, display, shows_generation=shows_generation)
    from binval_tui.tui.drawing.panel import draw_panel  # imported late, for a quick start

    draw_panel(canvas, display)
    return None


def _aside(canvas: Canvas, display: Display) -> str:
    """Return the words at the right end of the footer, which warn of a screen that is too small."""
    if canvas.width < _SMALLEST_SCREEN.width or canvas.height < _SMALLEST_SCREEN.height:
        return f"needs {_SMALLEST_SCREEN.width}×{_SMALLEST_SCREEN.height}"
    return display.aside
