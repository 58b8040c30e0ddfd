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
_SCROLL_OVERLAP_ROWS = 4  # a scroll moves by half of the rows in view, not counting this many
_LOG_ENTRIES_IN_A_SCROLL = 3


def toggle_presenting(state: AppState) -> AppState:
    return replace(state, presenting=not state.presenting, notice="")


def next_theme(state: AppState) -> AppState:
    return replace(state, theme=_NEXT_THEME[state.theme])


def define(state: AppState, term: Term) -> AppState:
    """Tell what a term means. In presenter view a stray click must not name anything early."""
    if state.presenting:
        return state
    return state.with_notice(f"{term}: {TERMS[term]}")


def open_help(state: AppState) -> AppState:
    return state.with_dialog(Help())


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
    next_view = _view_behind_the_panel(state)
    if next_view is slide.view:
        return state
    return turn_to(state, next_view)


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
    """Return the view that closing the panel leads to."""
    if state.presenting:
        return _view_of_the_script(state)
    usual_view = state.scene.lecture.usual_view
    return View.GRID if state.scene.slide.view is usual_view else usual_view


def turn_page(state: AppState, by: int) -> AppState:
    view = state.scene.slide.view
    if view is View.GRID:
        return state
    pages = pages_of(panel_of(view).group, state.scene)
    index = (pages.index(view) + by) % len(pages)
    return turn_to(state, pages[index])


def turn_to(state: AppState, view: View) -> AppState:
    return state.start_look(scenes.with_view(state.scene, view))


def zoom_out(state: AppState, by: int) -> AppState:
    grid = state.visible.grid
    if not grid:
        return state.with_notice("Only the grid zooms. Close this panel first.")
    present_zoom = grid.zoom
    if present_zoom not in grid.zooms:
        present_zoom = min(grid.zooms, key=lambda zoom: abs(zoom.width - grid.zoom.width))
    index = (grid.zooms.index(present_zoom) + by) % len(grid.zooms)
    zoom = grid.zooms[index]
    notice = f"Zoom {index + 1} of {len(grid.zooms)}: {zoom.name}."
    chosen_zoom = None if zoom == grid.default_zoom else zoom  # None lets the zoom follow the scene again
    return state.with_viewport(zoom=chosen_zoom).with_notice(notice)


def scroll_right(state: AppState, by: int) -> AppState:
    n = state.scene.settings.n
    grid = state.visible.grid
    if grid and len(grid.positions) < n:
        width = len(grid.positions)
        step = max(1, width // _SCROLLS_IN_A_WIDTH)
        first_position = grid.positions.start + by * step
        state = state.with_viewport(first_position=_clamped(first_position, 1, n - width + 1))
    return state.with_notice("")


def scroll_down(state: AppState, by: int) -> AppState:
    mu = state.scene.settings.mu
    grid = state.visible.grid
    if grid and grid.rows:
        step = max(1, (grid.rows - _SCROLL_OVERLAP_ROWS) // 2)
        old_rank = _clamped(_central_rank(state), step, mu - step)
        new_rank = _clamped(old_rank + by * step, 1, mu)
        state = state.with_viewport(centre_rank=new_rank)
    return state.with_notice("")


def _central_rank(state: AppState) -> int:
    """Return the rank that the rows in view surround: the user's choice, else the last carrier, else the fittest."""
    if state.viewport.centre_rank:
        return state.viewport.centre_rank
    if state.scene.state.carriers:
        return state.scene.state.carriers
    return 1


def scroll_grid(state: AppState, by: int) -> AppState:
    """Scroll down or, where all rows are in view, to the right."""
    has_hidden_rows = state.visible.grid and state.visible.grid.rows
    return scroll_down(state, by) if has_hidden_rows else scroll_right(state, by)


def scroll_log(state: AppState, by: int) -> AppState:
    skipped_entries = state.viewport.skipped_entries + by * _LOG_ENTRIES_IN_A_SCROLL
    return state.with_viewport(skipped_entries=_clamped(skipped_entries, 0, state.visible.hidden_entries))


def follow_block(state: AppState) -> AppState:
    return state.with_viewport(first_position=None, centre_rank=None).with_notice("")


def point_at(state: AppState, spot: Spot) -> AppState:
    """Frame the clicked spot, or remove the frame that an earlier click put there. Playing pauses, so that it shows."""
    is_empty = spot == Spot()
    if is_empty or isinstance(state.mode, InWhatIf):
        return state
    old_spots = state.viewport.clicked_spots
    if any(old_spot.overlaps(spot) for old_spot in old_spots):
        new_spots = tuple(old_spot for old_spot in old_spots if not old_spot.overlaps(spot))
    else:
        new_spots = (*old_spots, spot)
    return state.paused().with_viewport(clicked_spots=new_spots)


def _clamped(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))
