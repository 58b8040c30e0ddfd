"""Layers of many items as a row or a field of pixels. A pixel that covers many items shows their mean."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.replay.shares import Shares
from binval_tui.picture.charts.layers import Bars, Reals, Shades
from binval_tui.picture.palette import Palette, Role, Tone, blend

Indices: TypeAlias = NDArray[np.int64]
# A pixel's code is an index into `pixel_colours`.
LEVELS = 9  # the first codes stand for the share of ones, from none to all
FIXATED = LEVELS - 1  # the top level, used only where every string has a 1
SOLID = LEVELS  # the fixated prefix
EMPTY = SOLID + 1
IN_GREY = EMPTY + 1  # added to the code of a level or of SOLID, in what is still to come
CODES = IN_GREY + SOLID + 1  # how many codes there are
NO_BAR = -1  # the kind of a pixel where no bar stands
_GREY_LEVEL_STRENGTHS = (0.04, 0.24)  # of the faint tone, for no ones and for all
_GREY_SOLID_STRENGTH = 0.42
_DARK_XTERM_BLUES = ("#1c1c1c", "#00005f", "#00005f", "#000087", "#005f87", "#005f87", "#005faf", "#005faf")
_LIGHT_XTERM_BLUES = ("#eeeeee", "#d7d7ff", "#d7d7ff", "#afd7ff", "#afd7ff", "#87afff", "#87afff", "#5fafff")
_ROUNDING = 1e-9  # of a share or a generation
_STRONGEST_SHADE = 0.48  # of the grid's shades, so that the solid prefix stands out
_ROWS_TO_AN_END_ROW = 30  # a finished run's solid end grows by a row for this many of the chart
_BORDER_BLACKNESS = 0.4


class _Coverage(NamedTuple):
    """For each pixel, the items from `first` up to `stop` that it shows: at least one."""

    first: Indices
    stop: Indices

    @classmethod
    def of(cls, item_edges: Reals, pixel_edges: Reals) -> "_Coverage":
        """Give each pixel the items whose middles lie in it or, if there are none, the item at its own middle."""
        item_bounds = np.searchsorted(_middles(item_edges), pixel_edges)
        middle_items = np.searchsorted(item_edges, _middles(pixel_edges), "right") - 1
        item_count = len(item_edges) - 1
        middle_items = np.clip(middle_items, 0, item_count - 1)
        is_empty = item_bounds[:-1] == item_bounds[1:]
        first = np.where(is_empty, middle_items, item_bounds[:-1])
        stop = np.where(is_empty, middle_items + 1, item_bounds[1:])
        return cls(first, stop)

    def means(self, items: Reals) -> Reals:
        """Return each pixel's mean, along the last axis."""
        sums = np.cumsum(items, axis=-1, dtype=np.float64)
        totals = sums[..., self.stop - 1] - sums[..., self.first] + items[..., self.first]
        return np.asarray(totals / (self.stop - self.first))

    def peaks(self, items: Reals) -> Indices:
        """Return the index of each pixel's highest item."""
        most_items = int((self.stop - self.first).max(initial=1))
        # A pixel with fewer items than the widest repeats its last, so that all rows have one length.
        item_indices = np.minimum(self.first[:, None] + np.arange(most_items), self.stop[:, None] - 1)
        return np.asarray(self.first + items[item_indices].argmax(axis=1))


def _middles(edges: Reals) -> Reals:
    return (edges[:-1] + edges[1:]) / 2


def bar_pixels(bars: Bars, x_edges: Reals) -> tuple[Reals, Indices]:
    """Return a height and a kind for each pixel between these edges. The kind is `NO_BAR` where none stands.

    A pixel takes the commonest kind among its bars and that kind's mean height or, with `keeps_peaks`, its highest bar.
    """
    edges = np.asarray(bars.edges, np.float64)
    heights = np.asarray(bars.heights, np.float64)
    if not len(heights):
        pixel_count = len(x_edges) - 1
        return np.zeros(pixel_count), np.full(pixel_count, NO_BAR)
    kinds = np.broadcast_to(bars.kinds, len(heights))
    coverage = _Coverage.of(edges, x_edges)
    middles = _middles(x_edges)
    is_covered = (edges[0] <= middles) & (middles < edges[-1])
    if not is_covered.any():  # bars narrower than one pixel still show
        is_covered = (x_edges[:-1] <= edges[0]) & (edges[0] < x_edges[1:])
    if bars.keeps_peaks:
        highest_bars = coverage.peaks(heights)
        return heights[highest_bars], np.where(is_covered, kinds[highest_bars], NO_BAR)
    # A row for each kind and a column for each bar, with a 1 where the bar is of that kind.
    kind_indicators = (np.arange(len(bars.paints))[:, None] == kinds).astype(np.float64)
    kind_shares = coverage.means(kind_indicators)
    commonest_kinds = kind_shares.argmax(axis=0)
    pixels = np.arange(len(middles))
    weighted_heights = coverage.means(kind_indicators * heights)
    mean_heights = weighted_heights[commonest_kinds, pixels] / kind_shares[commonest_kinds, pixels]
    return mean_heights, np.where(is_covered, commonest_kinds, NO_BAR)


def shade_pixels(shades: Shades, x_edges: Reals, y_edges: Reals) -> Indices:
    """Return the code of each pixel between these positions and these generations."""
    codes = np.full((len(y_edges) - 1, len(x_edges) - 1), EMPTY)
    past_codes = _rows_of_codes(shades.shares, shades.n, x_edges, y_edges)
    past_rows = len(past_codes)
    codes[:past_rows] = past_codes
    if shades.full_run_shares:
        future_codes = _rows_of_codes(shades.full_run_shares, shades.n, x_edges, y_edges[past_rows:])
        codes[past_rows : past_rows + len(future_codes)] = IN_GREY + future_codes
    if shades.is_done:  # a single row of pixels would hardly show
        extra_rows = len(codes) // _ROWS_TO_AN_END_ROW
        codes[past_rows - 1 : past_rows + extra_rows] = SOLID
    is_before_the_start = y_edges[1:] < _ROUNDING
    codes[is_before_the_start] = EMPTY
    return codes


def _rows_of_codes(shares: Shares, n: int, x_edges: Reals, y_edges: Reals) -> Indices:
    """Return the codes of those rows of pixels that the shares reach."""
    row_count = np.count_nonzero(y_edges[:-1] < shares.generation + 1)
    if not row_count:
        return np.zeros((0, len(x_edges) - 1), np.int64)
    earlier_rows = shares.past_rows
    column_count = shares.current_row.shape[1]
    row_edges = np.append(np.arange(len(earlier_rows) + 1.0) * shares.stride, shares.generation + 1)
    row_coverage = _Coverage.of(row_edges, y_edges[: row_count + 1])
    row_sums = np.array([earlier_rows[first:stop].sum(axis=0) for first, stop in zip(*row_coverage, strict=True)])
    # `shares.current_row` counts as one more row after the earlier ones.
    includes_now = row_coverage.stop > len(earlier_rows)
    row_sums[includes_now] += shares.current_row
    column_edges = 0.5 + n * np.arange(column_count + 1) // column_count
    column_coverage = _Coverage.of(column_edges, x_edges)
    rows_per_pixel = row_coverage.stop - row_coverage.first
    means = column_coverage.means(row_sums) / rows_per_pixel[:, None]
    mixed_levels = np.minimum(np.rint(FIXATED * means), FIXATED - 1)
    levels = np.where(means > 1 - _ROUNDING, FIXATED, mixed_levels)
    # A pixel is solid only if it is so from its first generation on. The last row shows the front as it is now.
    prefixes = np.where(includes_now, shares.prefixes[-1], shares.prefixes[row_coverage.first])
    is_in_prefix = _middles(x_edges) < prefixes[:, None] + 0.5
    return np.where(is_in_prefix, SOLID, levels).astype(np.int64)


def pixel_colours(palette: Palette) -> list[str]:
    """Return the colour of each code."""
    strengths = [*np.linspace(*_GREY_LEVEL_STRENGTHS, LEVELS), _GREY_SOLID_STRENGTH]
    greys = [blend(palette.background, palette.tones[Tone.FAINT], strength) for strength in strengths]
    greens = [palette.roles[role].paper for role in (Role.FINISHED, Role.FIXATED)]
    return [*_blues(palette), *greens, palette.background, *greys]


def _blues(palette: Palette) -> list[str]:
    """Return the colours of the levels at which some string has a 0."""
    if palette.shade_ends:  # with 256 colours the grid's shades are grey, which here means the future
        blues = _DARK_XTERM_BLUES if palette.is_dark else _LIGHT_XTERM_BLUES
        return list(blues)
    return [palette.shade(_STRONGEST_SHADE * level / FIXATED) for level in range(FIXATED)]


def border_colour(palette: Palette) -> str:
    """Return the colour of the line between two blocks in the solid prefix."""
    return blend(palette.roles[Role.FIXATED].paper, "#000000", _BORDER_BLACKNESS)
