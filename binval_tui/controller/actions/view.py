"""Changing how a scene is shown: presenter view, themes, panels, zoom and scrolling."""

from dataclasses import replace

from binval_tui.controller import scenes
from binval_tui.controller.dialogs import Help
from binval_tui.controller.modes import Gliding, InWhatIf
from binval_tui.controller.state import AppState
from binval_tui.picture.grid.pointing import Spot
from binval_tui.picture.palette import Theme
from binval_tui.picture.panels import pages_of, panel_of
from binval_tui.picture.words.terms import TERMS, Term
from binval_tui.scenario.views import PanelGroup, View

_NEXT_THEME = {Theme.DARK: Theme.LIGHT, Theme.LIGHT: Theme.CONTRAST, Theme.CONTRAST: Theme.DARK}
_SCROLLS_IN_A_WIDTH = 4
_SCROLL_OVERLAP_ROWS = 4  # a scroll goes by half of the other rows
_LOG_ENTRIES_IN_A_SCROLL = 3


def toggle_presenting(state: AppState) -> AppState:
    return replace(state, presenting=not state.presenting, notice="")


def next_theme(state: AppState) -> AppState:
    return replace(state, theme=_NEXT_THEME[state.theme])


def define(state: AppState, term: Term) -> AppState:
    """Tell what a term means. In presenter view a stray click must not name anything early."""
    if state.presenting:
        return state
    return state.telling(f"{term}: {TERMS[term]}")


def open_help(state: AppState) -> AppState:
    return state.asking(Help())


def toggle_panel(state: AppState, group: PanelGroup) -> AppState:
    pages = pages_of(group, state.scene)
    if state.scene.slide.view in pages:
        return turn_to(state, View.GRID)
    return turn_to(state, pages[0])


def close_panel(state: AppState) -> AppState:
    """Close the panel. Clickers send Escape, so presenter view keeps a panel that the script has opened."""
    slide = state.scene.slide
    if slide.view is View.GRID or slide.is_closing or isinstance(state.mode, Gliding):
        return state
    behind = _view_behind_the_panel(state)
    if behind is slide.view:
        return state
    return turn_to(state, behind)


def _view_of_the_script(state: AppState) -> View:
    """Return the view of the present stop or, between stops, that of the stop that was left."""
    lecture = state.scene.lecture
    index = state.scene.slide.index
    if index is not None:
        return lecture.slides[index].view
    if state.bookmark and state.bookmark.has_origin_of(lecture):
        return state.bookmark.slide.view
    return lecture.usual_view


def _view_behind_the_panel(state: AppState) -> View:
    if state.presenting:
        return _view_of_the_script(state)
    usual = state.scene.lecture.usual_view
    return View.GRID if state.scene.slide.view is usual else usual


def turn_page(state: AppState, by: int) -> AppState:
    view = state.scene.slide.view
    if view is View.GRID:
        return state
    pages = pages_of(panel_of(view).group, state.scene)
    index = (pages.index(view) + by) % len(pages)
    return turn_to(state, pages[index])


def turn_to(state: AppState, view: View) -> AppState:
    return state.looking(scenes.with_view(state.scene, view))


def zoom_out(state: AppState, by: int) -> AppState:
    grid = state.visible.grid
    if not grid:
        return state.telling("Only the grid zooms. Close this panel first.")
    # Start from the present zoom or, if that is not on offer, from the one nearest in width.
    present_zoom = min(grid.zooms, key=lambda zoom: (zoom != grid.zoom, abs(zoom.width - grid.zoom.width)))
    index = (grid.zooms.index(present_zoom) + by) % len(grid.zooms)
    zoom = grid.zooms[index]
    notice = f"Zoom {index + 1} of {len(grid.zooms)}: {zoom.name}."
    chosen = None if zoom == grid.fitting else zoom
    return state.viewing(zoom=chosen).telling(notice)


def scroll_right(state: AppState, by: int) -> AppState:
    n = state.scene.settings.n
    grid = state.visible.grid
    if grid and len(grid.positions) < n:
        width = len(grid.positions)
        reach = max(1, width // _SCROLLS_IN_A_WIDTH)
        first = grid.positions.start + by * reach
        state = state.viewing(first=_clamped(first, 1, n - width + 1))
    return state.telling("")


def scroll_down(state: AppState, by: int) -> AppState:
    mu = state.scene.settings.mu
    grid = state.visible.grid
    if grid and grid.rows:
        reach = max(1, (grid.rows - _SCROLL_OVERLAP_ROWS) // 2)
        around = state.viewport.around or state.scene.state.carriers or 1
        around = _clamped(around, reach, mu - reach)
        state = state.viewing(around=_clamped(around + by * reach, 1, mu))
    return state.telling("")


def scroll_grid(state: AppState, by: int) -> AppState:
    """Scroll down or, where all rows are in view, to the right."""
    has_hidden_rows = state.visible.grid and state.visible.grid.rows
    return scroll_down(state, by) if has_hidden_rows else scroll_right(state, by)


def scroll_log(state: AppState, by: int) -> AppState:
    skipped = state.viewport.skipped + by * _LOG_ENTRIES_IN_A_SCROLL
    return state.viewing(skipped=_clamped(skipped, 0, state.visible.hidden_entries))


def follow_block(state: AppState) -> AppState:
    return state.viewing(first=None, around=None).telling("")


def point_at(state: AppState, spot: Spot) -> AppState:
    """Frame what was clicked or, if a click has framed it, take that away. Playing pauses, so that it can be seen."""
    if isinstance(state.mode, InWhatIf) or spot == Spot():
        return state
    clicked = state.viewport.clicked
    others = tuple(other for other in clicked if not other.overlaps(spot))
    if others != clicked:
        return state.paused().viewing(clicked=others)
    return state.paused().viewing(clicked=(*clicked, spot))


def _clamped(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))
