"""The frame of a panel, with a tab for each of its pages in the top edge."""

from functools import partial

from binval_tui.controller.actions.view import turn_to
from binval_tui.controller.state import AppState, Effect
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels import pages_of, panel_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas, Gesture, cached_drawing
from binval_tui.tui.drawing.frames import bottom_edge, draw_frame, top_edge

_MORE_TABS = " … "


def draw_tabbed_frame(canvas: Canvas, scene: Scene, key: str) -> Canvas:
    """Draw the frame, and return its inside. A lecturer's own page is no page of the proof, so it gets no tabs."""
    inside = draw_frame(canvas)
    is_lecturers_page = scene.slide.view is View.BOARD and (scene.is_as_scripted or scene.slide.is_closing)
    if is_lecturers_page or not inside.width:
        return inside
    group = panel_of(scene.slide.view).group
    pages = tuple(pages_of(group, scene))
    _draw_tabs(top_edge(canvas), pages, scene.slide.view)
    hint = f"{key} closes"
    if len(pages) > 1:
        page_number = pages.index(scene.slide.view) + 1
        hint = f"{page_number} of {len(pages)} · Tab turns · {hint}"
    edge = bottom_edge(canvas)
    edge.put_right(edge.width, 0, edge.first_that_fits([f" {hint} "]), Tone.MUTED)
    return inside


@cached_drawing
def _draw_tabs(edge: Canvas, pages: tuple[View, ...], open_view: View) -> None:
    """Draw as many tabs as fit, with the open one and, if possible, the one after it."""
    edge.put(0, 0, "─" * edge.width, Tone.DIM)
    open_index = pages.index(open_view)
    widths = [edge.text_width(f" {panel_of(view).name} ") for view in pages]
    room = edge.width - 2 * edge.text_width(_MORE_TABS)
    first_index = 0
    # Drop tabs from the left until the open tab and the one after it fit.
    next_index = open_index + 1
    while first_index < open_index and sum(widths[first_index : next_index + 1]) > room:
        first_index += 1
    x = 0
    if first_index > 0:
        x = edge.put(0, 0, _MORE_TABS, Tone.FAINT)
    for view, width in zip(pages[first_index:], widths[first_index:], strict=True):
        if view is not open_view and x + width > edge.width - edge.text_width(_MORE_TABS):
            edge.put(x, 0, _MORE_TABS, Tone.FAINT)
            return
        if view is open_view:
            edge.put_chip(x, 0, panel_of(view).name, Role.FLIPPED)
        else:
            edge.put(x, 0, f" {panel_of(view).name} ", Tone.MUTED)
        edge.part(x, 0, width, 1).add_hotspot(Gesture.CLICK, partial(_on_tab_click, view), Effect.CHANGES)
        x += width


def _on_tab_click(view: View, state: AppState, _: int) -> AppState:
    return turn_to(state, view)
