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

_PLOTS_THAT_ALWAYS_FIT = 2
_CELL_HEIGHT_PER_WIDTH = 2
_LEAST_PLOT_COLUMNS = 34  # for the name of the axis, which says what T is divided by


class CurvesWidget(CanvasWidget):
    """One plot. A click chooses the nearest point."""

    def __init__(self, plot: Plot, lists: PlotLists) -> None:
        app = app_of(lists)
        super().__init__(Canvas(0, 0, app.palette), app.terminal_filters)
        self._plot = plot
        self._lists = lists
        self._spots: list[PlotSpot] = []

    def is_of_the_chosen_operator(self) -> bool:
        first_curve = self._plot.curves[0]  # all points of a plot have the same kind of operator
        first_point = first_curve.outcomes[0].point
        return first_point.mutation.name == self._lists.chosen.point.mutation.name

    def draw(self) -> None:
        app = app_of(self)
        canvas = Canvas(*self.size, app.palette, ascii_only=app.ascii_only)
        self._spots = draw_plot(canvas, self._plot, self._lists.chosen)
        self.show(canvas)

    def on_resize(self) -> None:
        self.draw()

    def on_click(self, event: events.Click) -> None:
        def distance_to(spot: PlotSpot) -> float:
            return math.hypot(spot.x - event.x, _CELL_HEIGHT_PER_WIDTH * (spot.y - event.y))

        if self._spots:
            nearest_spot = min(self._spots, key=distance_to)
            self._lists.choose(nearest_spot.outcome)


class PlotScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q", "app.quit"),
        Binding("right", "app.focus('trials')"),
        Binding("left,escape", "app.focus('points')"),
    ]

    def __init__(self, name: str, outcomes: Sequence[Outcome], last_trial: Trial | None) -> None:
        super().__init__()
        self._file_name = name
        self._last_trial = last_trial
        self.lists = PlotLists(outcomes)

    def compose(self) -> ComposeResult:
        app = app_of(self)
        heading = f"{one_line(self._file_name)}: T is to_{self.lists.outcomes[0].time}. The band is at 95%."
        yield Static(Content(app.words(heading)), id="heading")
        widgets = [CurvesWidget(plot, self.lists) for plot in plots_of(self.lists.outcomes)]
        yield Horizontal(*widgets, id="plots")
        yield self.lists
        keys = (("↑↓", "choose"), ("Enter", "a point's trials, or open a trial"), ("←", "back"), ("q", "quit"))
        accent = f"bold {app.palette.tones[Tone.SPREAD]}"
        hints = [Content.assemble((key, accent), f" {meaning}") for key, meaning in keys]
        yield Static(Content("   ").join(hints), id="keys")

    def on_mount(self) -> None:
        outcomes = self.lists.outcomes
        if self._last_trial is None:
            self.lists.choose(outcomes[0])
            self.lists.points.focus()
            return
        last_outcomes = (outcome for outcome in outcomes if outcome.point == self._last_trial.point)
        self.lists.choose(next(last_outcomes, outcomes[0]))
        self.lists.trials.focus()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_list is self.lists.points:
            self.lists.list_trials(self._last_trial)
            self._show_the_plots_that_fit()
            for widget in self.query(CurvesWidget):
                widget.draw()

    def on_resize(self) -> None:
        self._show_the_plots_that_fit()

    def _show_the_plots_that_fit(self) -> None:
        """Show all plots or, if they would be too narrow, only that of the chosen point."""
        widgets = list(self.query(CurvesWidget))
        most_plots = max(_PLOTS_THAT_ALWAYS_FIT, self.size.width // _LEAST_PLOT_COLUMNS)
        all_fit = len(widgets) <= most_plots
        chosen_widgets = [widget for widget in widgets if widget.is_of_the_chosen_operator()]
        if not chosen_widgets:  # no point of the chosen operator can be plotted
            chosen_widgets = widgets[:1]
        for widget in widgets:
            widget.display = all_fit or widget in chosen_widgets

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_list is self.lists.points:
            self.lists.trials.focus()
            return
        outcome = self.lists.chosen
        population_bits = outcome.point.n * outcome.point.mu
        if population_bits > limits.BITS:
            self.notify(
                f"Too large to watch: the limit is {limits.BITS:,} bits in all.", severity="error", markup=False
            )
        else:
            self.app.exit(outcome.rows[event.option_index].trial)


class PlotApp(ThemedApp[Trial]):
    # The plot's stylesheet is named here, because Textual never reads the CSS_PATH of a default screen.
    CSS_PATH: ClassVar[list[str | PurePath]] = ["app.tcss", "plot.tcss"]
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        name: str,
        outcomes: Sequence[Outcome],
        last_trial: Trial | None = None,
        theme: Theme = Theme.DARK,
        *,
        ascii_only: bool = False,
    ) -> None:
        super().__init__(theme, ascii_only=ascii_only)
        self._file_name = name
        self._outcomes = outcomes
        self._last_trial = last_trial

    def get_default_screen(self) -> Screen[None]:
        return PlotScreen(self._file_name, self._outcomes, self._last_trial)
