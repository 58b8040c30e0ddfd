"""The keys that change how a scene is shown."""

from binval_tui.controller import scenes as navigation
from binval_tui.controller.controller import Controller
from binval_tui.controller.dialogs import Help
from binval_tui.picture.palette import Theme
from binval_tui.picture.panels import pages_of, panel_of
from binval_tui.scenario.views import View


def present(app: Controller) -> None:
    app.presenting = not app.presenting
    app.tell("")


def blank(app: Controller) -> None:
    """Playing pauses, so that the same picture comes back. A glide goes on to its stop."""
    app.is_blank = True
    if app.playback and not app.playback.goal:
        app.job = app.playback = None


def next_theme(app: Controller) -> None:
    themes = list(Theme)
    app.theme = themes[(themes.index(app.theme) + 1) % len(themes)]


def open_help(app: Controller) -> None:
    app.ask(Help())


def toggle_panel(app: Controller, key: str) -> None:
    pages = pages_of(key, app.scene)
    turn_to(app, View.GRID if app.scene.slide.view in pages else pages[0])


def turn_page(app: Controller, direction: int) -> None:
    if (view := app.scene.slide.view) is not View.GRID:
        pages = pages_of(panel_of(view).key, app.scene)
        turn_to(app, pages[(pages.index(view) + direction) % len(pages)])


def turn_to(app: Controller, view: View) -> None:
    app.look(navigation.with_view(app.scene, view))


def zoom(app: Controller, direction: int) -> None:
    if not (grid := app.in_sight.grid):
        app.tell("Only the grid zooms. Close this panel first.")
        return
    here = min(grid.zooms, key=lambda zoom: (zoom != grid.zoom, abs(zoom.width - grid.zoom.width)))
    index = (grid.zooms.index(here) + direction) % len(grid.zooms)
    app.viewport.zoom = None if grid.zooms[index] == grid.fitting else grid.zooms[index]
    app.tell(f"Zoom {index + 1} of {len(grid.zooms)}: {grid.zooms[index].name}.")


def scroll_sideways(app: Controller, direction: int) -> None:
    n = app.scene.settings.n
    if (grid := app.in_sight.grid) and len(shown := grid.positions) < n:
        app.viewport.first = _clamped(shown.start + direction * max(1, len(shown) // 4), 1, n - len(shown) + 1)
    app.tell("")


def scroll_down(app: Controller, direction: int) -> None:
    mu = app.scene.settings.mu
    if (grid := app.in_sight.grid) and grid.rows:
        reach = max(1, (grid.rows - 4) // 2)
        around = _clamped(app.viewport.around or app.scene.state.carriers or 1, reach, mu - reach)
        app.viewport.around = _clamped(around + direction * reach, 1, mu)
    app.tell("")


def wheel_over_grid(app: Controller, direction: int) -> None:
    """It goes sideways where there are no rows to scroll through."""
    has_rows = app.in_sight.grid and app.in_sight.grid.rows
    (scroll_down if has_rows else scroll_sideways)(app, direction)


def wheel_over_log(app: Controller, direction: int) -> None:
    app.viewport.skipped = _clamped(app.viewport.skipped + 3 * direction, 0, app.in_sight.hidden_entries)


def follow(app: Controller) -> None:
    app.viewport.first = app.viewport.around = None
    app.tell("")


def _clamped(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))
