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
from binval_tui.picture.charts.pixels import bar_pixels
from binval_tui.picture.charts.placed import PlacedChart
from binval_tui.picture.layout.area import Area

_NAME_SIDES = (Side.RIGHT, Side.LEFT, Side.ABOVE)  # at a corner, a name could touch another mark and seem to name it
_MOST_TRIES = 12  # how many dots of a layer are tried for a free place for its name
_PATCHES_TO_A_COLUMN = 10**6  # more than any surface has, so that each patch gets a number of its own


class Annotator:
    """Adds the dots and words of placed charts to a lettering."""

    def __init__(self, lettering: Lettering) -> None:
        self._lettering = lettering
        self._surface = lettering.surface

    def annotate(self, placed: PlacedChart) -> None:
        """Put the dots, and then the words where the data leave room for them."""
        layers = placed.chart.layers
        for layer in layers:
            if isinstance(layer, Bars | Curve) and _is_kept_clear(layer):
                self._keep_off(layer, placed)
        as_chips = chips.layers_of(placed.chart)
        self._lifted_chips([dots for dots in as_chips if dots.is_lifted], placed)
        as_glyphs = [layer for layer in layers if isinstance(layer, Dots) and layer not in as_chips]
        named = [(dots, self._dots(dots, placed)) for dots in as_glyphs]
        self._chips_on_points([dots for dots in as_chips if not dots.is_lifted], placed)
        shown: set[str] = set()
        for note in (layer for layer in layers if isinstance(layer, Annotation)):
            is_said = note.is_alternative and note.text in shown
            if not is_said and self._annotation(note, placed):
                shown.add(note.text)
        for dots, points in named:
            if dots.name and points:
                self._name(dots, points, placed.area)

    def _name(self, dots: Dots, points: Sequence[tuple[float, float]], frame: Area) -> None:
        """Put the name of these dots beside the first that has room, or else over the frame."""
        for x, y in points[:_MOST_TRIES]:
            if self._lettering.put_beside(Words(x, y, dots.name, dots.tone), _NAME_SIDES, frame):
                return
        key = Words(frame.x + frame.width, 0, f"{dots.glyph} {dots.name}", dots.tone)
        self._lettering.put_over(key, frame)

    def _points(self, dots: Dots, placed: PlacedChart) -> tuple[Reals, Reals]:
        frame = placed.area
        xs = self._surface.snapped(placed.x.place(dots.xs), frame.x, frame.width)
        ys = self._surface.snapped(placed.y.place(dots.ys), frame.y, frame.height)
        if dots.band and self._surface.has_cells:
            xs = _on_their_side(xs, np.asarray(dots.xs), dots.band, placed.cells_of(dots.band))
        return xs, ys

    def _marks(self, dots: Dots, placed: PlacedChart) -> list[Words]:
        xs, ys = self._points(dots, placed)
        return [Words(x, y, dots.glyph, dots.tone) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]

    def _chips_on_points(self, kinds: Sequence[Dots], placed: PlacedChart) -> None:
        marks = [mark for dots in kinds for mark in self._marks(dots, placed)]
        chips.put_on_points(self._lettering, marks, placed.area)

    def _lifted_chips(self, kinds: Sequence[Dots], placed: PlacedChart) -> None:
        frame = placed.area
        is_wide = chips.are_wide(sum(np.size(dots.xs) for dots in kinds), frame)
        for dots in kinds:
            for mark in self._marks(dots, placed):
                if self._surface.has_cells:
                    x, y = math.floor(mark.x), math.floor(mark.y)
                    chips.put_chip(self._lettering, dots, x, y, frame, is_wide=is_wide)
                else:
                    chips.lift(self._lettering, mark, frame, is_vital=dots.is_vital)

    def _annotation(self, note: Annotation, placed: PlacedChart) -> bool:
        frame = placed.area
        x = self._surface.snapped(placed.x.place(note.x), frame.x, frame.width)
        y = self._surface.snapped(placed.y.place(note.y), frame.y, frame.height)
        point = Words(float(x), float(y), note.text, note.ink, note.bold)
        if note.is_heading:
            return self._lettering.put_over(point, frame)
        if note.left_of is not None:
            frame = frame._replace(width=float(placed.x.place(note.left_of)) - frame.x)
        return self._lettering.put_beside(point, note.sides, frame)

    def _dots(self, dots: Dots, placed: PlacedChart) -> list[tuple[float, float]]:
        """Put the dots, but only one of those that would hide each other. Returns their middles."""
        surface = self._surface
        xs, ys = self._points(dots, placed)
        # Number the patch under each dot, so that `np.unique` finds the dots that share one.
        patches = xs // surface.grain * _PATCHES_TO_A_COLUMN + ys // surface.grain
        _, firsts, counts = np.unique(patches, return_index=True, return_counts=True)
        middles = list(zip(xs[firsts].tolist(), ys[firsts].tolist(), strict=True))
        half = surface.bold_width(dots.glyph) / 2
        glyphs = []
        for (x, y), count in zip(middles, counts.tolist(), strict=True):
            # A terminal cell has room for one digit, so ten or more dots show as the glyph.
            is_number = dots.is_counted and surface.has_cells and 1 < count < 10
            text = str(count) if is_number else dots.glyph
            bold = is_number or not surface.has_cells
            glyphs.append(Words(x - half, y - surface.line / 2, text, dots.tone, bold))
        self._lettering.put_all(glyphs)
        return middles

    def _keep_off(self, layer: Bars | Curve, placed: PlacedChart) -> None:
        """Mark the patches under these bars or this curve as taken, so that no words are put on them."""
        grain = self._surface.grain
        frame = placed.area
        edges = np.arange(frame.x, frame.x + frame.width + grain / 2, grain)
        if isinstance(layer, Bars):
            heights, kinds = bar_pixels(layer, placed.x.value(edges))
            has_bar = (kinds >= 0) & (heights > placed.chart.y.low)
            tops = np.where(has_bar, placed.y.place(heights), math.inf)
            bottoms = np.full(len(tops), placed.bottom - grain / 2)
            self._lettering.keep_off(frame.x, tops, bottoms)
        else:
            ys = np.interp(edges, placed.x.place(layer.xs), placed.y.place(layer.ys), left=math.nan, right=math.nan)
            self._lettering.keep_off(frame.x, np.minimum(ys[:-1], ys[1:]), np.maximum(ys[:-1], ys[1:]))


def _on_their_side(places: Reals, values: Reals, band: Band, cells: range) -> Reals:
    """Move each dot to the nearest cell that is left of the band, in it or right of it, as its value is."""
    left_of_it = np.minimum(places, cells.start - 0.5)
    right_of_it = np.maximum(places, cells.stop + 0.5)
    in_it = places.clip(cells.start + 0.5, cells.stop - 0.5)
    return np.select([values < band.xs[0], values > band.xs[-1]], [left_of_it, right_of_it], in_it)


def _is_kept_clear(layer: Bars | Curve) -> bool:
    """Tell whether words must keep off this layer."""
    if isinstance(layer, Bars):
        return not (layer.is_backdrop or layer.is_sideways)
    return np.size(layer.xs) > 0
