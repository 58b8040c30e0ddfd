"""A sweep's figure, for print."""

import math
from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullFormatter
from matplotlib.transforms import ScaledTranslation

from binval_tui.export.formats.pixels import steady_style
from binval_tui.export.selection import ExportError
from binval_tui.scenario.files import replacing, why_failed
from binval_tui.sweep.curves import Plot

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")  # Okabe and Ito
_MARKERS = "osD^vPX*"
_MANY_DECADES = 3.5
_HARDLY_A_DECADE = 0.5
_AXIS_LABELS = {"μ": "population size μ", "n": "string length n"}
_AXIS_CHARACTERS = 44
_PANEL_WIDTH_INCHES = 4.6
_PANEL_HEIGHT_INCHES = 3.9
_LEGEND_LINE_INCHES = 0.2
_ABOVE_LEGEND_INCHES = 0.45
_LEGEND_CHARACTERS = 54  # in a line
_SAMPLE_CHARACTERS = 5  # the room of a curve's sample before its name
_MOST_LEGEND_COLUMNS = 5
_MOST_LINEAR_INTERVALS = 5  # between the ticks of a very short axis
_DOTS_PER_INCH = 200
_CURVE_WIDTH_POINTS = 1.1
_MARKER_SIZE_POINTS = 3.5
_BAND_OPACITY = 0.22
_BAR_WIDTH_POINTS = 6  # of the bar that stands for the band of a single point
_BAR_OPACITY = 0.3
_GRID_WIDTH_POINTS = 0.4
_GRID_OPACITY = 0.5
_BOTTOM_CENTRE = (0.5, 0)  # of the axes
_METADATA_WITHOUT_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def write_plot(plots: Sequence[Plot], path: Path) -> None:
    file_format = path.suffix.lower().removeprefix(".")
    with steady_style():
        legend_lines = max(math.ceil(len(plot.curves) / _legend_columns(plot)) for plot in plots)
        width = _PANEL_WIDTH_INCHES * len(plots)
        height = _PANEL_HEIGHT_INCHES + _LEGEND_LINE_INCHES * legend_lines
        figure = Figure((width, height), layout="constrained")
        (panels,) = figure.subplots(ncols=len(plots), squeeze=False)
        for index, (plot, axes) in enumerate(zip(plots, panels, strict=True)):
            prefix = f"({ascii_lowercase[index]}) " if len(plots) > 1 else ""
            _draw_curves(plot, axes)
            _draw_axes(plot, axes, prefix)
            _draw_legend(plot, axes)
        try:
            with replacing(path) as draft:
                figure.savefig(
                    draft, format=file_format, dpi=_DOTS_PER_INCH, metadata=_METADATA_WITHOUT_DATE[file_format]
                )
        except OSError as error:
            raise ExportError(f"cannot write {path}: {why_failed(error)}") from None


def _draw_curves(plot: Plot, axes: Axes) -> None:
    for curve in plot.curves:
        colour = _COLOURS[curve.colour % len(_COLOURS)]
        marker = _MARKERS[curve.marker % len(_MARKERS)]
        if len(curve.xs) == 1:  # a band needs two points
            axes.vlines(
                curve.xs, curve.lows, curve.highs, color=colour, alpha=_BAR_OPACITY, linewidth=_BAR_WIDTH_POINTS
            )
        axes.fill_between(curve.xs, curve.lows, curve.highs, color=colour, alpha=_BAND_OPACITY, linewidth=0)
        axes.plot(
            curve.xs,
            curve.means,
            color=colour,
            marker=marker,
            markersize=_MARKER_SIZE_POINTS,
            linewidth=_CURVE_WIDTH_POINTS,
            label=curve.name,
        )


def _draw_axes(plot: Plot, axes: Axes, title_prefix: str) -> None:
    quantity = plot.quantity.replace("e^χ", r"$\mathregular{e^χ}$")
    axes.set(xscale="log", yscale="log", xlabel=_AXIS_LABELS[plot.axis], ylabel=quantity)
    axes.set_title(title_prefix + plot.title, fontsize="medium", loc="left")
    ticks = plot.ticks(_AXIS_CHARACTERS)
    axes.set_xticks(ticks, map(str, ticks))
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_locator(_y_ticks(*axes.get_ylim()))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(linewidth=_GRID_WIDTH_POINTS, alpha=_GRID_OPACITY)
    axes.spines[["top", "right"]].set_visible(False)


def _draw_legend(plot: Plot, axes: Axes) -> None:
    below_axis_label = axes.transAxes + ScaledTranslation(0, -_ABOVE_LEGEND_INCHES, axes.figure.dpi_scale_trans)
    axes.legend(
        frameon=False,
        fontsize="small",
        ncols=_legend_columns(plot),
        columnspacing=1,
        loc="upper center",
        bbox_to_anchor=_BOTTOM_CENTRE,
        bbox_transform=below_axis_label,
    )


def _legend_columns(plot: Plot) -> int:
    longest_name = max(len(curve.name) for curve in plot.curves)
    fitting_columns = _LEGEND_CHARACTERS // (_SAMPLE_CHARACTERS + longest_name)
    return max(1, min(_MOST_LEGEND_COLUMNS, fitting_columns))


def _y_ticks(low: float, high: float) -> Locator:
    """Choose the ticks of a logarithmic axis. A shorter span gets finer ticks, so that there are always several."""
    decades = np.log10(high / low)
    if decades > _MANY_DECADES:
        return LogLocator(subs=(1,))
    if decades > 1:
        return LogLocator(subs=(1, 2, 5))
    if decades > _HARDLY_A_DECADE:
        return LogLocator(subs=range(1, 10))
    return MaxNLocator(nbins=_MOST_LINEAR_INTERVALS)
