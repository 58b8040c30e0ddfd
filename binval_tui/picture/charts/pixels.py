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
CODES = IN_GREY + SOLID + 1
_GREY_LEVELS = (0.04, 0.24)  # of the faint tone, for no ones and for all
_GREY_SOLID = 0.42
_DARK_XTERM_BLUES = "#1c1c1c #00005f #00005f #000087 #005f87 #005f87 #005faf #005faf"
_LIGHT_XTERM_BLUES = "#eeeeee #d7d7ff #d7d7ff #afd7ff #afd7ff #87afff #87afff #5fafff"
_ROUNDING = 1e-9  # of a share or a generation
_STRONGEST = 0.48  # of the grid's shades, so that the solid prefix stands out
_ROWS_TO_AN_END_ROW = 30  # a finished run's solid end grows by a row for this many of the chart
_BORDER_BLACKNESS = 0.4


class Cover(NamedTuple):
    """For each pixel, the items from `first` up to `stop` that it shows: at least one."""

    first: Indices
    stop: Indices

    @classmethod
    def of(cls, item_edges: Reals, pixel_edges: Reals) -> "Cover":
        """Give each pixel the items whose middles lie in it or, if there are none, the item at its own middle."""
        within = np.searchsorted(_middles(item_edges), pixel_edges)
        at_middle = np.searchsorted(item_edges, _middles(pixel_edges), "right") - 1
        at_middle = np.clip(at_middle, 0, len(item_edges) - 2)
        is_empty = within[:-1] == within[1:]
        first = np.where(is_empty, at_middle, within[:-1])
        stop = np.where(is_empty, at_middle + 1, within[1:])
        return cls(first, stop)

    def means(self, items: Reals) -> Reals:
        """Each pixel's mean, along the last axis."""
        sums = np.cumsum(items, axis=-1, dtype=np.float64)
        totals = sums[..., self.stop - 1] - sums[..., self.first] + items[..., self.first]
        return np.asarray(totals / (self.stop - self.first))

    def peaks(self, items: Reals) -> Indices:
        """The index of each pixel's highest item."""
        widest = int((self.stop - self.first).max(initial=1))
        # A pixel with fewer items than the widest repeats its last, so that all rows have one length.
        covered = np.minimum(self.first[:, None] + np.arange(widest), self.stop[:, None] - 1)
        return np.asarray(self.first + items[covered].argmax(axis=1))


def _middles(edges: Reals) -> Reals:
    return (edges[:-1] + edges[1:]) / 2


def bar_pixels(bars: Bars, x_edges: Reals) -> tuple[Reals, Indices]:
    """Return a height and a kind for each pixel between these edges. The kind is −1 where no bar stands.

    A pixel takes the commonest kind among its bars and that kind's mean height or, with `keeps_peaks`, its highest bar.
    """
    edges = np.asarray(bars.edges, np.float64)
    heights = np.asarray(bars.heights, np.float64)
    if not len(heights):
        return np.zeros(len(x_edges) - 1), np.full(len(x_edges) - 1, -1)
    kinds = np.broadcast_to(bars.kinds, len(heights))
    cover = Cover.of(edges, x_edges)
    middles = _middles(x_edges)
    is_covered = (edges[0] <= middles) & (middles < edges[-1])
    if not is_covered.any():  # bars narrower than one pixel still show
        is_covered = (x_edges[:-1] <= edges[0]) & (edges[0] < x_edges[1:])
    if bars.keeps_peaks:
        highest = cover.peaks(heights)
        return heights[highest], np.where(is_covered, kinds[highest], -1)
    is_of_kind = 1.0 * (np.arange(len(bars.paints))[:, None] == kinds)
    shares = cover.means(is_of_kind)
    commonest = shares.argmax(axis=0)
    pixels = np.arange(len(middles))
    mean_heights = cover.means(is_of_kind * heights)[commonest, pixels] / shares[commonest, pixels]
    return mean_heights, np.where(is_covered, commonest, -1)


def shade_pixels(shades: Shades, x_edges: Reals, y_edges: Reals) -> Indices:
    """The code of each pixel between these positions and these generations."""
    codes = np.full((len(y_edges) - 1, len(x_edges) - 1), EMPTY)
    past = _rows_of_codes(shades.shares, shades.n, x_edges, y_edges)
    count = len(past)
    codes[:count] = past
    if shades.whole:
        rest = _rows_of_codes(shades.whole, shades.n, x_edges, y_edges[count:])
        codes[count : count + len(rest)] = IN_GREY + rest
    if shades.is_done:  # a single row of pixels would hardly show
        codes[count - 1 : count + len(codes) // _ROWS_TO_AN_END_ROW] = SOLID
    is_before_the_start = y_edges[1:] < _ROUNDING
    codes[is_before_the_start] = EMPTY
    return codes


def _rows_of_codes(shares: Shares, n: int, x_edges: Reals, y_edges: Reals) -> Indices:
    """The codes of those rows of pixels that the shares reach."""
    count = np.count_nonzero(y_edges[:-1] < shares.generation + 1)
    if not count:
        return np.zeros((0, len(x_edges) - 1), np.int64)
    earlier = shares.earlier
    columns = shares.now.shape[1]
    row_edges = np.append(np.arange(len(earlier) + 1.0) * shares.stride, shares.generation + 1)
    down = Cover.of(row_edges, y_edges[: count + 1])
    rows = np.array([earlier[first:stop].sum(axis=0) for first, stop in zip(*down, strict=True)])
    # `shares.now` counts as one more row after the earlier ones.
    includes_now = down.stop > len(earlier)
    rows[includes_now] += shares.now
    across = Cover.of(0.5 + n * np.arange(columns + 1) // columns, x_edges)
    means = across.means(rows) / (down.stop - down.first)[:, None]
    mixed_levels = np.minimum(np.rint(FIXATED * means), FIXATED - 1)
    levels = np.where(means > 1 - _ROUNDING, FIXATED, mixed_levels)
    # A pixel is solid only if it is so from its first generation on. The last row shows the front as it is now.
    prefixes = np.where(includes_now, shares.prefixes[-1], shares.prefixes[down.first])
    is_in_prefix = _middles(x_edges) < prefixes[:, None] + 0.5
    return np.where(is_in_prefix, SOLID, levels).astype(np.int64)


def pixel_colours(palette: Palette) -> list[str]:
    """The colour of each code."""
    strengths = [*np.linspace(*_GREY_LEVELS, LEVELS), _GREY_SOLID]
    greys = [blend(palette.background, palette.tones[Tone.FAINT], strength) for strength in strengths]
    greens = [palette.roles[role].paper for role in (Role.FINISHED, Role.FIXATED)]
    return [*_blues(palette), *greens, palette.background, *greys]


def _blues(palette: Palette) -> list[str]:
    """The colours of the levels at which some string has a 0."""
    if palette.shade_ends:  # with 256 colours the grid's shades are grey, which here means the future
        blues = _DARK_XTERM_BLUES if palette.is_dark else _LIGHT_XTERM_BLUES
        return blues.split()
    return [palette.shade(_STRONGEST * level / FIXATED) for level in range(FIXATED)]


def border_colour(palette: Palette) -> str:
    """The colour of the line between two blocks in the solid prefix."""
    return blend(palette.roles[Role.FIXATED].paper, "#000000", _BORDER_BLACKNESS)
