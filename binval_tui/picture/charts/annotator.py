"""Putting the dots, chips and words of a chart where its data leave room for them."""

import math
from collections.abc import Sequence

import numpy as np

from binval_tui.picture.charts import chips
from binval_tui.picture.charts.layers import (
    Annotation,
    Band,
    Bars,
    Curve,
    Dots,
    Reals,
    Side,
)
from binval_tui.picture.charts.lettering import Lettering, Words
from binval_tui.picture.charts.pixels import NO_BAR, bar_pixels
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.layout.area import Area

_NAME_SIDES = (Side.RIGHT, Side.LEFT, Side.ABOVE)  # at a corner, a name could touch another mark and seem to name it
_MOST_NAME_TRIES = 12  # how many dots of a layer are tried for a free place for its name
_PATCHES_TO_A_COLUMN = 10**6  # more than any surface has, so that each patch gets a number of its own

_LARGEST_SHOWN_COUNT = 9  # a terminal cell has room for one digit; more dots in a cell show as their glyph


class Annotator:
    """Adds the dots and words of placed charts to a lettering."""

    def __init__(self, lettering: Lettering) -> None:
        self._lettering = lettering
        self._surface = lettering.surface

    def annotate(self, placed: PlacedChart) -> None:
        """Put the chart's dots, and then its words. The order matters: what comes earlier gets the better places."""
        layers = placed.chart.layers
        for layer in layers:
            if isinstance(layer, Bars | Curve) and _is_kept_clear(layer):
                self._keep_off(layer, placed)
        chip_layers = chips.layers_of(placed.chart)
        glyph_layers = [layer for layer in layers if isinstance(layer, Dots) and layer not in chip_layers]
        self._put_lifted_chips([dots for dots in chip_layers if dots.is_lifted], placed)
        points_by_layer = [self._put_dots(dots, placed) for dots in glyph_layers]
        self._put_chips_on_points([dots for dots in chip_layers if not dots.is_lifted], placed)
        shown_texts: set[str] = set()
        for layer in layers:
            if not isinstance(layer, Annotation):
                continue
            is_repeat = layer.is_alternative and layer.text in shown_texts
            if not is_repeat and self._put_annotation(layer, placed):
                shown_texts.add(layer.text)
        for dots, points in zip(glyph_layers, points_by_layer, strict=True):
            if dots.name and points:
                self._put_name(dots, points, placed.area)

    def _put_name(self, dots: Dots, points: Sequence[tuple[float, float]], frame: Area) -> None:
        """Put the name of these dots beside the first that has room, or else over the frame."""
        for x, y in points[:_MOST_NAME_TRIES]:
            if self._lettering.put_beside(Words(x, y, dots.name, dots.tone), _NAME_SIDES, frame):
                return
        key = Words(frame.x + frame.width, 0, f"{dots.glyph} {dots.name}", dots.tone)
        self._lettering.put_over(key, frame)

    def _points(self, dots: Dots, placed: PlacedChart) -> tuple[Reals, Reals]:
        """Return the x and the y place of each dot on the surface."""
        frame = placed.area
        xs = self._surface.snapped(placed.x.place(dots.xs), frame.x, frame.width)
        ys = self._surface.snapped(placed.y.place(dots.ys), frame.y, frame.height)
        if dots.band and self._surface.has_cells:
            xs = _move_to_side_of_band(xs, np.asarray(dots.xs), dots.band, placed.cells_of(dots.band))
        return xs, ys

    def _marks(self, dots: Dots, placed: PlacedChart) -> list[Words]:
        """Return a glyph for each dot, whose x and y are those of the dot's middle."""
        xs, ys = self._points(dots, placed)
        return [Words(x, y, dots.glyph, dots.tone) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]

    def _put_chips_on_points(self, layers: Sequence[Dots], placed: PlacedChart) -> None:
        marks = [mark for dots in layers for mark in self._marks(dots, placed)]
        chips.put_on_points(self._lettering, marks, placed.area)

    def _put_lifted_chips(self, layers: Sequence[Dots], placed: PlacedChart) -> None:
        frame = placed.area
        chip_count = sum(np.size(dots.xs) for dots in layers)
        is_wide = chips.are_wide(chip_count, frame)
        for dots in layers:
            for mark in self._marks(dots, placed):
                if self._surface.has_cells:
                    x = math.floor(mark.x)
                    y = math.floor(mark.y)
                    chips.put_chip(self._lettering, dots, x, y, frame, is_wide=is_wide)
                else:
                    chips.lift(self._lettering, mark, frame, is_vital=dots.is_vital)

    def _put_annotation(self, note: Annotation, placed: PlacedChart) -> bool:
        """Put an annotation beside its point, or over the chart. Returns whether it found room."""
        frame = placed.area
        x = self._surface.snapped(placed.x.place(note.x), frame.x, frame.width)
        y = self._surface.snapped(placed.y.place(note.y), frame.y, frame.height)
        point = Words(float(x), float(y), note.text, note.ink, note.bold)
        if note.is_heading:
            return self._lettering.put_over(point, frame)
        if note.left_of is not None:
            frame = frame._replace(width=float(placed.x.place(note.left_of)) - frame.x)
        return self._lettering.put_beside(point, note.sides, frame)

    def _put_dots(self, dots: Dots, placed: PlacedChart) -> list[tuple[float, float]]:
        """Put the dots, but only one of those that would hide each other. Returns their middles."""
        surface = self._surface
        xs, ys = self._points(dots, placed)
        # Number the patch under each dot, so that `np.unique` finds the dots that share one.
        patches = xs // surface.grain * _PATCHES_TO_A_COLUMN + ys // surface.grain
        _, first_indices, counts = np.unique(patches, return_index=True, return_counts=True)
        middles = list(zip(xs[first_indices].tolist(), ys[first_indices].tolist(), strict=True))
        half_width = surface.bold_width(dots.glyph) / 2
        glyphs = []
        for (x, y), count in zip(middles, counts.tolist(), strict=True):
            is_number = dots.is_counted and surface.has_cells and 1 < count <= _LARGEST_SHOWN_COUNT
            text = str(count) if is_number else dots.glyph
            is_bold = is_number or not surface.has_cells
            glyphs.append(Words(x - half_width, y - surface.line / 2, text, dots.tone, is_bold))
        self._lettering.put_all(glyphs)
        return middles

    def _keep_off(self, layer: Bars | Curve, placed: PlacedChart) -> None:
        """Mark the patches under these bars or this curve as taken, so that no words are put on them."""
        grain = self._surface.grain
        frame = placed.area
        edges = np.arange(frame.x, frame.x + frame.width + grain / 2, grain)
        if isinstance(layer, Bars):
            heights, kinds = bar_pixels(layer, placed.x.value(edges))
            has_bar = (kinds != NO_BAR) & (heights > placed.chart.y.low)
            tops = np.where(has_bar, placed.y.place(heights), math.inf)
            bottoms = np.full(len(tops), placed.bottom - grain / 2)
        else:
            curve_xs = placed.x.place(layer.xs)
            curve_ys = placed.y.place(layer.ys)
            ys = np.interp(edges, curve_xs, curve_ys, left=math.nan, right=math.nan)  # NaN takes no patch
            tops = np.minimum(ys[:-1], ys[1:])
            bottoms = np.maximum(ys[:-1], ys[1:])
        self._lettering.keep_off(frame.x, tops, bottoms)


def _move_to_side_of_band(places: Reals, values: Reals, band: Band, cells: range) -> Reals:
    """Return the dots' places, moved so that rounding to cells takes no dot across an edge of the band."""
    left_of_band = np.minimum(places, cells.start - 0.5)
    right_of_band = np.maximum(places, cells.stop + 0.5)
    in_band = places.clip(cells.start + 0.5, cells.stop - 0.5)
    return np.select([values < band.xs[0], values > band.xs[-1]], [left_of_band, right_of_band], in_band)


def _is_kept_clear(layer: Bars | Curve) -> bool:
    """Tell whether words must keep off this layer."""
    if isinstance(layer, Bars):
        return not (layer.is_backdrop or layer.is_sideways)
    return np.size(layer.xs) > 0
