"""The whole main screen."""

from textual.geometry import Size

from binval_tui.controller.display import Display
from binval_tui.controller.viewport import LENS, OVERVIEW, Visible
from binval_tui.picture.legend import swatches_of
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing import layout
from binval_tui.tui.drawing.footer import draw_footer
from binval_tui.tui.drawing.grid import draw_grid
from binval_tui.tui.drawing.legend import draw_legend
from binval_tui.tui.drawing.log import draw_log
from binval_tui.tui.drawing.narration import draw_narration, text_needs
from binval_tui.tui.drawing.status import draw_header, draw_status
from binval_tui.tui.drawing.timeline import draw_timeline


def draw_screen(canvas: Canvas, display: Display) -> Visible:
    if display.is_blank:
        canvas.part(0, 0, canvas.width, canvas.height, "#000000")
        return Visible()
    scene, presenting, panel_paper = display.scene, display.presenting, canvas.palette.panel
    has_panel, size = scene.slide.view is not View.GRID, Size(canvas.width, canvas.height)
    needs = text_needs(canvas, display, canvas.width - 2 * layout.margin(size))
    footer_lines = max(1, len(canvas.wrap(display.notice, canvas.width - 2)))
    places = layout.arrange(size, scene, needs, footer_lines, presenting)

    draw_header(canvas.part(*places.header, panel_paper), scene)
    draw_status(canvas.part(*places.status), scene, explains=not presenting)
    grid = None
    if has_panel:
        from binval_tui.tui.drawing.panel import draw_panel  # on use, like the panels themselves

        draw_panel(canvas.part(*places.main), display)
    else:
        grid = draw_grid(canvas.part(*places.main), display, places.steady_height)
        has_shades = grid.zoom in (LENS, OVERVIEW)
        is_narrow = not has_shades and grid.zoom.width == 2
        draw_legend(canvas.part(*places.legend), swatches_of(scene), has_shades, is_narrow, tuple(scene.events))
    hidden_entries = draw_log(canvas.part(*places.log, panel_paper), scene, display.viewport.skipped)
    pages = draw_narration(canvas.part(*places.narration), display)
    draw_timeline(canvas.part(*places.timeline), scene)
    is_small = canvas.width < 80 or canvas.height < 24
    footer = canvas.part(*places.footer, panel_paper if display.keys or display.notice else canvas.paper)
    draw_footer(footer, display, "needs 80×24" if is_small else display.aside)
    return Visible(grid, pages, hidden_entries)
