"""The pane of the population: the grid in a frame, with its legend in the bottom edge."""

from binval_tui.controller.display import Display
from binval_tui.controller.viewport import VisibleGrid
from binval_tui.picture.grid.legend import swatches_beside
from binval_tui.picture.overview.status import FactId, is_hidden
from binval_tui.picture.words.terms import PLAIN_WORDS, Term
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.cell_sizes import SPACED_DIGIT_COLUMNS
from binval_tui.tui.drawing.facts import define_on_click
from binval_tui.tui.drawing.frames import bottom_edge, draw_frame, top_edge
from binval_tui.tui.drawing.grid import draw_grid
from binval_tui.tui.drawing.legend import draw_legend
from binval_tui.tui.drawing.timeline import generation_label

_TITLE = "Population"


def draw_population_pane(canvas: Canvas, display: Display, *, shows_generation: bool) -> VisibleGrid:
    """Draw the pane. With `shows_generation`, its top edge has the generation, as no timeline shows that."""
    scene = display.scene
    edge = top_edge(canvas)
    aside = PLAIN_WORDS[Term.POPULATION]
    if shows_generation and not is_hidden(FactId.GENERATION, scene.hidden):
        aside = f"generation {scene.generation:,}" if display.presenting else generation_label(scene)
        right_half = edge.part(canvas.width // 2, 0, canvas.width, 1)
        define_on_click(right_half, Term.GENERATION)
    define_on_click(edge, Term.POPULATION)  # where hotspots overlap, the earlier one wins
    inside = draw_frame(canvas, _TITLE, aside)
    grid, visible = draw_grid(inside, display)
    # A lecture brings in its terms one at a time, and the legend must not be ahead of the lecture.
    swatches = swatches_beside(grid, only_in_use=display.presenting or display.is_guided)
    draw_legend(bottom_edge(canvas), swatches, is_narrow=visible.zoom.width == SPACED_DIGIT_COLUMNS)
    return visible
