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
_AXES = {"μ": "population size μ", "n": "string length n"}
_AXIS_CHARACTERS = 44
_PANEL_WIDTH_INCHES = 4.6
_PANEL_HEIGHT_INCHES = 3.9
_LEGEND_LINE_INCHES = 0.2
_ABOVE_LEGEND_INCHES = 0.45
_LEGEND_CHARACTERS = 54  # in a line
_SAMPLE_CHARACTERS = 5  # the room of a curve's sample before its name
_MOST_LEGEND_COLUMNS = 5
_UNDATED = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def write_plot(plots: Sequence[Plot], path: Path) -> None:
    kind = path.suffix.lower()[1:]
    with steady_style():
        legend_lines = max(math.ceil(len(plot.curves) / _legend_columns(plot)) for plot in plots)
        width = _PANEL_WIDTH_INCHES * len(plots)
        height = _PANEL_HEIGHT_INCHES + _LEGEND_LINE_INCHES * legend_lines
        figure = Figure((width, height), layout="constrained")
        (panels,) = figure.subplots(1, len(plots), squeeze=False)
        for index, (plot, axes) in enumerate(zip(plots, panels, strict=True)):
            prefix = f"({ascii_lowercase[index]}) " if len(plots) > 1 else ""
            _draw(plot, axes, prefix)
        try:
            with replacing(path) as draft:
                figure.savefig(draft, format=kind, dpi=200, metadata=_UNDATED[kind])
        except OSError as error:
            raise ExportError(f"cannot write {path}: {why_failed(error)}") from None


def _draw(plot: Plot, axes: Axes, prefix: str) -> None:
    for curve in plot.curves:
        colour = _COLOURS[curve.colour % len(_COLOURS)]
        marker = _MARKERS[curve.marker % len(_MARKERS)]
        if len(curve.xs) == 1:  # a band needs two points
            axes.vlines(curve.xs, curve.lows, curve.highs, color=colour, alpha=0.3, linewidth=6)
        axes.fill_between(curve.xs, curve.lows, curve.highs, color=colour, alpha=0.22, linewidth=0)
        axes.plot(curve.xs, curve.means, color=colour, marker=marker, markersize=3.5, linewidth=1.1, label=curve.name)
    quantity = plot.quantity.replace("e^χ", r"$\mathregular{e^χ}$")
    axes.set(xscale="log", yscale="log", xlabel=_AXES[plot.axis], ylabel=quantity)
    axes.set_title(prefix + plot.title, fontsize="medium", loc="left")
    ticks = plot.ticks(_AXIS_CHARACTERS)
    axes.set_xticks(ticks, map(str, ticks))
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_locator(_y_ticks(*axes.get_ylim()))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(linewidth=0.4, alpha=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    below_the_label = axes.transAxes + ScaledTranslation(0, -_ABOVE_LEGEND_INCHES, axes.figure.dpi_scale_trans)
    axes.legend(
        frameon=False,
        fontsize="small",
        ncols=_legend_columns(plot),
        columnspacing=1,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below_the_label,
    )


def _legend_columns(plot: Plot) -> int:
    longest_name = max(len(curve.name) for curve in plot.curves)
    fitting = _LEGEND_CHARACTERS // (_SAMPLE_CHARACTERS + longest_name)
    return max(1, min(_MOST_LEGEND_COLUMNS, fitting))


def _y_ticks(low: float, high: float) -> Locator:
    """Choose the ticks of a logarithmic axis. A shorter span gets finer ticks, so that there are always several."""
    decades = np.log10(high / low)
    if decades > _MANY_DECADES:
        return LogLocator(subs=(1,))
    if decades > 1:
        return LogLocator(subs=(1, 2, 5))
    if decades > _HARDLY_A_DECADE:
        return LogLocator(subs=range(1, 10))
    return MaxNLocator(nbins=5)
