"""A scene as a figure for a paper: the grid or the panel with its legend, cropped."""

from collections.abc import Iterator
from dataclasses import replace

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.grid import GridFigure
from binval_tui.export.drawing.legend import legend_shapes
from binval_tui.export.drawing.panel import panel_pages
from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, Rect, Shape
from binval_tui.export.pages.cover import cover_words
from binval_tui.export.pages.figure import MIDDLE, Figure
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette
from binval_tui.picture.scene import Scene

_PANEL_AREA = MIDDLE._replace(y=100, height=640)
_MARGIN = 6
_ABOVE_LEGEND = 28


def bare_figures(scene: Scene, palette: Palette, common_box: Area | None = None) -> Iterator[Figure]:
    """Yield the pages of a scene, each cropped to its own ink or else to a common box."""
    for shapes in _pages(scene, palette):
        box = box_around(shapes, _MARGIN) if common_box is None else common_box
        yield Figure(scene, [Rect(*box, palette.background), *shapes], words=(), crop=box)


def _pages(scene: Scene, palette: Palette) -> list[list[Shape]]:
    is_title_alone = scene.is_page and not any(scene.slide.board)
    if scene.is_cover or is_title_alone:
        words = cover_words(scene, HEIGHT, palette)
        if words:
            return [list(words.shapes(middle=WIDTH / 2, top=0, palette=palette))]
    if scene.diagram:
        scene = replace(scene, panel=[[replace(scene.diagram, title="")]])
    if scene.panel:
        return panel_pages(scene, _PANEL_AREA, palette)
    grid = GridFigure(scene, palette, MIDDLE)
    shapes = list(grid.shapes(with_empty_rows=False))
    box = box_around(shapes)
    shapes += legend_shapes(grid, box.x, box.y + box.height + _ABOVE_LEGEND, box.width)
    return [shapes]
