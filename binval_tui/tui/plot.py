"""A sweep's plot in the terminal. Choosing a point lists its trials, and choosing a trial ends the app with it."""

import math
from collections.abc import Sequence
from pathlib import PurePath
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.screen import Screen
from textual.widgets import OptionList, Static

from binval_tui.model import limits
from binval_tui.picture.palette import Theme, Tone
from binval_tui.scenario.text import one_line
from binval_tui.sweep.curves import Outcome, Plot, plots_of
from binval_tui.sweep.plan import Trial
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.canvas_widget import CanvasWidget
from binval_tui.tui.drawing.plot import PlotSpot, draw_plot
from binval_tui.tui.plot_lists import PlotLists
from binval_tui.tui.themes import ThemedApp, app_of

_MOST_ALWAYS_SHOWN = 2  # plots
_LEAST_PLOT_COLUMNS = 34  # for the name of the axis, which says what T is divided by


class CurvesWidget(CanvasWidget):
    """One plot. A click chooses the nearest point."""

    def __init__(self, plot: Plot, lists: PlotLists) -> None:
        super().__init__(Canvas(0, 0, app_of(lists).palette), app_of(lists).own_filters)
        self._plot = plot
        self._lists = lists
        self._spots: list[PlotSpot] = []

    def is_of_the_chosen_operator(self) -> bool:
        plotted = self._plot.curves[0].outcomes[0].point.mutation
        return plotted.name == self._lists.chosen.point.mutation.name

    def draw(self) -> None:
        app = app_of(self)
        canvas = Canvas(*self.size, app.palette, ascii_only=app.ascii_only)
        self._spots = draw_plot(canvas, self._plot, self._lists.chosen)
        self.show(canvas)

    def on_resize(self) -> None:
        self.draw()

    def on_click(self, event: events.Click) -> None:
        if self._spots:  # a cell is twice as high as it is wide
            nearest = min(self._spots, key=lambda spot: math.hypot(spot.x - event.x, 2 * (spot.y - event.y)))
            self._lists.choose(nearest.outcome)


class PlotScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q", "app.quit"),
        Binding("right", "app.focus('trials')"),
        Binding("left,escape", "app.focus('points')"),
    ]

    def __init__(self, name: str, outcomes: Sequence[Outcome], last_opened: Trial | None) -> None:
        super().__init__()
        self._file = name
        self._last_opened = last_opened
        self.lists = PlotLists(outcomes)

    def compose(self) -> ComposeResult:
        app = app_of(self)
        heading = f"{one_line(self._file)}: T is to_{self.lists.outcomes[0].time}. The band is at 95%."
        yield Static(Content(app.words(heading)), id="heading")
        yield Horizontal(*(CurvesWidget(plot, self.lists) for plot in plots_of(self.lists.outcomes)), id="plots")
        yield self.lists
        keys = (("↑↓", "choose"), ("Enter", "a point's trials, or open a trial"), ("←", "back"), ("q", "quit"))
        accent = f"bold {app.palette.tones[Tone.SPREAD]}"
        hints = [Content.assemble((key, accent), f" {does}") for key, does in keys]
        yield Static(Content("   ").join(hints), id="keys")

    def on_mount(self) -> None:
        point = self._last_opened and self._last_opened.point
        outcomes = self.lists.outcomes
        at_the_point = (outcome for outcome in outcomes if outcome.point == point)
        self.lists.choose(next(at_the_point, outcomes[0]))
        if point:
            self.lists.trials.focus()
        else:
            self.lists.points.focus()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_list is self.lists.points:
            self.lists.list_trials(self._last_opened)
            self._show_the_plots_that_fit()
            for plot in self.query(CurvesWidget):
                plot.draw()

    def on_resize(self) -> None:
        self._show_the_plots_that_fit()

    def _show_the_plots_that_fit(self) -> None:
        """Show all plots or, if they would be too narrow, only that of the chosen point."""
        plots = list(self.query(CurvesWidget))
        all_fit = len(plots) <= max(_MOST_ALWAYS_SHOWN, self.size.width // _LEAST_PLOT_COLUMNS)
        chosen = [plot for plot in plots if plot.is_of_the_chosen_operator()] or plots[:1]
        for plot in plots:
            plot.display = all_fit or plot in chosen

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_list is self.lists.points:
            self.lists.trials.focus()
        elif self.lists.chosen.point.n * self.lists.chosen.point.mu > limits.BITS:
            self.notify(
                f"Too large to watch: the limit is {limits.BITS:,} bits in all.", severity="error", markup=False
            )
        else:
            self.app.exit(self.lists.chosen.rows[event.option_index].trial)


class PlotApp(ThemedApp[Trial]):
    CSS_PATH: ClassVar[list[str | PurePath]] = ["app.tcss", "plot.tcss"]  # a default screen's own is never read
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        name: str,
        outcomes: Sequence[Outcome],
        last_opened: Trial | None = None,
        theme: Theme = Theme.DARK,
        *,
        ascii_only: bool = False,
    ) -> None:
        super().__init__(theme, ascii_only=ascii_only)
        self._contents = name, outcomes, last_opened

    def get_default_screen(self) -> Screen[None]:
        return PlotScreen(*self._contents)
