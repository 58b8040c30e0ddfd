"""A talk's page of words: the cover, or a slide with a title and a board."""

from textual.geometry import Size

from binval_tui.controller.display import Display
from binval_tui.picture.overview.headline import headline_of
from binval_tui.picture.parts import Step, Steps
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing import layouts, slide
from binval_tui.tui.drawing.cover import draw_cover, fits_cover
from binval_tui.tui.drawing.layouts import Layout
from binval_tui.tui.drawing.steps import draw_steps


def draw_page(canvas: Canvas, display: Display) -> Layout:
    """Draw all of a page but its footer. A cover whose words do not fit is drawn like any other page."""
    size = Size(canvas.width, canvas.height)
    margin = layouts.slide_margin(size)
    headline = headline_of(display.scene)
    if display.scene.is_cover:
        layout = layouts.cover(size, presenting=display.presenting)
        stage = canvas.part(*layout.stage)
        if fits_cover(stage, headline, display.scene.slide.board):
            draw_cover(stage, headline, display.scene.slide.board)
            return layout
    title = slide.title_lines(canvas, headline, size.width - 2 * margin)
    layout = layouts.page(size, len(title), presenting=display.presenting)
    slide.draw_title(canvas.part(*layout.header), headline, margin)
    board = Steps([Step(line) for line in display.scene.slide.board], reveal=None)
    draw_steps(canvas.part(*layout.stage), board, shows_rest=False)
    slide.draw_progress(canvas.part(*layout.progress), headline)
    return layout
