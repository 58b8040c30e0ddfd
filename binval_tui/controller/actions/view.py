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


def toggle_presenting(state: AppState) -> AppState:
    return replace(state, presenting=not state.presenting, notice="")


def next_theme(state: AppState) -> AppState:
    return replace(state, theme=_NEXT_THEME[state.theme])


def define(state: AppState, term: Term) -> AppState:
    """Tell what a term means. In presenter view a stray click must not name anything early."""
    return state if state.presenting else state.telling(f"{term}: {TERMS[term]}")


def open_help(state: AppState) -> AppState:
    return state.asking(Help())


def toggle_panel(state: AppState, group: PanelGroup) -> AppState:
    pages = pages_of(group, state.scene)
    return turn_to(state, View.GRID if state.scene.slide.view in pages else pages[0])


def close_panel(state: AppState) -> AppState:
    """Close the panel. Clickers send Escape, so presenter view keeps a panel that the script has opened."""
    slide = state.scene.slide
    if slide.view is View.GRID or slide.is_closing or isinstance(state.mode, Gliding):
        return state
    behind = _view_of_the_script(state) if state.presenting else _view_behind_the_panel(state)
    return state if behind is slide.view else turn_to(state, behind)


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
    usual = state.scene.lecture.usual_view
    return View.GRID if state.scene.slide.view is usual else usual


def turn_page(state: AppState, by: int) -> AppState:
    if (view := state.scene.slide.view) is View.GRID:
        return state
    pages = pages_of(panel_of(view).group, state.scene)
    return turn_to(state, pages[(pages.index(view) + by) % len(pages)])


def turn_to(state: AppState, view: View) -> AppState:
    return state.looking(scenes.with_view(state.scene, view))


def zoom_out(state: AppState, by: int) -> AppState:
    if not (grid := state.visible.grid):
        return state.telling("Only the grid zooms. Close this panel first.")
    here = min(grid.zooms, key=lambda zoom: (zoom != grid.zoom, abs(zoom.width - grid.zoom.width)))
    index = (grid.zooms.index(here) + by) % len(grid.zooms)
    zoom = grid.zooms[index]
    notice = f"Zoom {index + 1} of {len(grid.zooms)}: {zoom.name}."
    return state.viewing(zoom=None if zoom == grid.fitting else zoom).telling(notice)


def scroll_right(state: AppState, by: int) -> AppState:
    n = state.scene.settings.n
    if (grid := state.visible.grid) and len(shown := grid.positions) < n:
        state = state.viewing(first=_clamped(shown.start + by * max(1, len(shown) // 4), 1, n - len(shown) + 1))
    return state.telling("")


def scroll_down(state: AppState, by: int) -> AppState:
    mu = state.scene.settings.mu
    if (grid := state.visible.grid) and grid.rows:
        reach = max(1, (grid.rows - 4) // 2)
        around = _clamped(state.viewport.around or state.scene.state.carriers or 1, reach, mu - reach)
        state = state.viewing(around=_clamped(around + by * reach, 1, mu))
    return state.telling("")


def scroll_grid(state: AppState, by: int) -> AppState:
    """Scroll down or, where all rows are in view, to the right."""
    has_hidden_rows = state.visible.grid and state.visible.grid.rows
    return scroll_down(state, by) if has_hidden_rows else scroll_right(state, by)


def scroll_log(state: AppState, by: int) -> AppState:
    return state.viewing(skipped=_clamped(state.viewport.skipped + 3 * by, 0, state.visible.hidden_entries))


def follow_block(state: AppState) -> AppState:
    return state.viewing(first=None, around=None).telling("")


def point_at(state: AppState, spot: Spot) -> AppState:
    """Frame what was clicked or, if a click has framed it, take that away. Playing pauses, so that it can be seen."""
    if isinstance(state.mode, InWhatIf) or spot == Spot():
        return state
    clicked = state.viewport.clicked
    others = tuple(other for other in clicked if not other.overlaps(spot))
    return state.paused().viewing(clicked=others if others != clicked else (*clicked, spot))


def _clamped(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))
