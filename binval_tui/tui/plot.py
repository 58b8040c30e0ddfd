"""A sweep's plot in the terminal. Choosing a point lists its trials, and choosing a trial ends the app with it."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import ClassVar

import numpy as np
from textual import events
from textual.app import ComposeResult, RenderResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.filter import LineFilter, Monochrome
from textual.screen import Screen
from textual.widgets import OptionList, Static
from textual_hires_canvas import Canvas as PlotCanvas
from textual_plot import AxisFormatter, PlotWidget

from binval_tui.model import limits
from binval_tui.picture.palette import Theme, Tone, blend
from binval_tui.scenario.text import one_line
from binval_tui.sweep.curves import MeanCurve, Outcome, Plot, plots_of
from binval_tui.sweep.plan import Trial
from binval_tui.tui.drawing.glyphs import thin_line
from binval_tui.tui.plot_lists import Lists
from binval_tui.tui.themes import ThemedApp, app_of

_TONES = (Tone.FLIP, Tone.DESTRUCTION, Tone.GOOD, Tone.INTERFERENCE, Tone.COLLATERAL, Tone.DECIDING, Tone.MUTED)
_MARKERS = "o+x*#%&="
_BESIDE_TICKS = 16  # columns: the other axis, the borders and the margins


def _tone(curve: MeanCurve) -> Tone:
    return _TONES[curve.colour % len(_TONES)]


def _marker(curve: MeanCurve) -> str:
    return _MARKERS[curve.marker % len(_MARKERS)]


def _legend_entry(curve: MeanCurve, app: ThemedApp[Trial]) -> Content:
    """Without spaces, so that it never breaks across lines."""
    name = f"{_marker(curve)}─{curve.name}".replace(", ", ",").replace(" ", "=")
    return Content.styled(app.words(name), app.palette.tones[_tone(curve)])


class CurveNames(Static):
    """Of more curves than fit, it names the chosen one first, and counts the rest."""

    _LINES, _MOST = 3, 30

    def __init__(self, plot: Plot) -> None:
        super().__init__(classes="caption")
        self._curves = plot.curves

    def show(self, chosen: Outcome, width: int) -> None:
        whole = self._text(self._curves)
        chosen_first = sorted(self._curves, key=lambda curve: chosen not in curve.outcomes)
        shorter = (self._text(chosen_first[:count]) for count in range(min(self._MOST, len(chosen_first)), 0, -1))
        fitting = (text for text in chain([whole], shorter) if len(textwrap.wrap(text.plain, width)) <= self._LINES)
        self.update(next(fitting, self._text(chosen_first[:1])))

    def _text(self, curves: Sequence[MeanCurve]) -> Content:
        entries = [_legend_entry(curve, app_of(self)) for curve in curves]
        if left_out := len(self._curves) - len(curves):
            entries.append(Content(f"and {left_out} more"))
        return Content("  ").join(entries)


class LogTicks(AxisFormatter):
    """textual-plot has no logarithmic axis, so we plot logarithms and label them."""

    def __init__(self, most: int) -> None:
        self._most = max(2, most)

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        max_ticks = min(max_ticks, self._most)
        decades = range(math.floor(min_), math.ceil(max_) + 1)
        for units in (range(1, 10), (1, 2, 5), (1,)):
            ticks = [tick for power in decades for unit in units if min_ <= (tick := power + math.log10(unit)) <= max_]
            if len(ticks) <= max_ticks:
                break
        return ticks[:: 1 + len(ticks) // (max_ticks + 1)] or [min_, max_]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [f"{10**tick:.0f}" if 2 <= tick <= 5 else f"{10**tick:.2g}" for tick in ticks]


class CurvesWidget(PlotWidget, can_focus=False):
    def __init__(self, plot: Plot) -> None:
        super().__init__(allow_pan_and_zoom=False)
        for margin, cells in ((PlotWidget.margin_top, 0), (PlotWidget.margin_bottom, 1), (PlotWidget.margin_left, 6)):
            self.set_reactive(margin, cells)
        self.shown = plot
        self._chosen: Outcome | None = None
        self.spots = [
            (outcome, math.log10(x), math.log10(mean))
            for curve in plot.curves
            for outcome, x, mean in zip(curve.outcomes, curve.xs, curve.means, strict=True)
        ]

    def draw(self, chosen: Outcome) -> None:
        app = app_of(self)
        tones = app.palette.tones
        self._chosen = chosen
        self.clear()
        self.set_x_formatter(ticks := LogTicks(self.app.size.height // 4))
        self.set_y_formatter(ticks)
        ends = np.log10([end for curve in self.shown.curves for end in (*curve.lows, *curve.highs)])
        room = max(1, self.app.size.width // len(self.screen.query(CurvesWidget)) - _BESIDE_TICKS)
        xs = np.log10(self.shown.ticks(room)).tolist()
        margin = 3 * (xs[-1] - xs[0]) / room or 1  # for the half of a label that juts out
        self.set_xticks(xs)
        self.set_xlimits(xs[0] - margin, xs[-1] + margin)
        self.set_ylimits(ends.min() - 0.08, ends.max() + 0.08)
        for curve in self.shown.curves:
            self.scatter(np.log10(curve.xs), np.log10(curve.means), _marker(curve), f"bold {tones[_tone(curve)]}")
        for outcome, x, y in self.spots:
            if outcome is chosen:
                self.scatter([x], [y], "@", f"bold reverse {tones[Tone.SPREAD]}")

    def render(self) -> RenderResult:
        """textual-plot draws axes and markers. Its lines are thick, or in braille, which many fonts lack."""
        rendered = super().render()
        for canvas in self.query(PlotCanvas):
            if canvas.id != "plot" or self._chosen is None or not canvas.size.area:
                continue
            for x, y, glyph, style in self._lines_and_band():
                if canvas.size.contains(x, y) and canvas.get_pixel(x, y)[0] == " ":
                    canvas.set_pixel(x, y, glyph, style)
        return rendered

    def _lines_and_band(self) -> Iterator[tuple[int, int, str, str]]:
        """What comes first lies on top: the chosen curve, the others, and then the chosen one's band."""
        palette = app_of(self).palette
        chosen = [curve for curve in self.shown.curves if self._chosen in curve.outcomes]
        for curve in [*chosen, *self.shown.curves]:
            colour = palette.tones[_tone(curve)]
            xs, ys = zip(*self._cells(curve, curve.means), strict=True)
            rows = [round(np.interp(x - 0.5, xs, ys)) for x in range(xs[0], xs[-1] + 2)]
            yield from ((xs[0] + x, y, glyph, colour) for x, y, glyph in thin_line(rows))
        for curve in chosen:
            colour = blend(palette.tones[_tone(curve)], palette.background, 0.4 if palette.has_shades else 0)
            (xs, tops), (_, bottoms) = (
                zip(*self._cells(curve, edge), strict=True) for edge in (curve.highs, curve.lows)
            )
            for x in range(xs[0], xs[-1] + 1):
                top, bottom = (round(np.interp(x + 0.5, xs, edge)) for edge in (tops, bottoms))
                yield from ((x, y, "░", colour) for y in range(top, bottom + 1))

    def _cells(self, curve: MeanCurve, values: Sequence[float]) -> list[tuple[int, int]]:
        return [
            self.get_pixel_from_coordinate(math.log10(x), math.log10(y)) for x, y in zip(curve.xs, values, strict=True)
        ]

    def on_click(self, event: events.Click) -> None:
        clicked = event.screen_offset - self.query_one("#plot").region.offset

        def distance(spot: tuple[Outcome, float, float]) -> float:
            x, y = self.get_pixel_from_coordinate(*spot[1:])
            return math.hypot(x - clicked.x, 2 * (y - clicked.y))

        self.screen.query_exactly_one(Lists).choose(min(self.spots, key=distance)[0])


class PlotScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q", "app.quit"),
        Binding("right", "app.focus('trials')"),
        Binding("left,escape", "app.focus('points')"),
    ]

    def __init__(self, name: str, outcomes: Sequence[Outcome], last_opened: Trial | None) -> None:
        super().__init__()
        self._file, self._last_opened, self.lists = name, last_opened, Lists(outcomes)

    def compose(self) -> ComposeResult:
        app = app_of(self)
        yield Static(
            Content(app.words(f"{one_line(self._file)}: T is to_{self.lists.outcomes[0].time}. The band is at 95%.")),
            id="heading",
        )
        with Horizontal(id="plots"):
            for plot in plots_of(self.lists.outcomes):
                with Vertical(classes="plot"):
                    yield Static(
                        Content(app.words(f"{plot.title}\n{plot.quantity} against {plot.axis}")).stylize("bold"),
                        classes="caption",
                    )
                    yield CurvesWidget(plot)
                    yield CurveNames(plot)
        yield self.lists
        keys = (("↑↓", "choose"), ("Enter", "a point's trials, or open a trial"), ("←", "back"), ("q", "quit"))
        accent = f"bold {app.palette.tones[Tone.SPREAD]}"
        yield Static(Content("   ").join(Content.assemble((key, accent), f" {does}") for key, does in keys), id="keys")

    def on_mount(self) -> None:
        point = self._last_opened and self._last_opened.point
        self.lists.choose(next((each for each in self.lists.outcomes if each.point == point), self.lists.outcomes[0]))
        (self.lists.trials if point else self.lists.points).focus()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_list is self.lists.points:
            self.lists.list_trials(self._last_opened)
            self._show_plots()

    def on_resize(self) -> None:
        self._show_plots()

    def _show_plots(self) -> None:
        for plot in self.query(CurvesWidget):
            plot.draw(self.lists.chosen)
        legends = self.query(CurveNames)
        for legend in legends:
            legend.show(self.lists.chosen, max(1, self.app.size.width // len(legends) - 2))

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
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        name: str,
        outcomes: Sequence[Outcome],
        last_opened: Trial | None = None,
        theme: Theme = Theme.DARK,
        ascii_only: bool = False,
    ) -> None:
        super().__init__(theme, ascii_only)
        self._contents = name, outcomes, last_opened

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Under NO_COLOR, Textual's own filter fails on the plot. Our palette has no colour then anyway."""
        return [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]

    def get_default_screen(self) -> Screen[None]:
        return PlotScreen(*self._contents)
