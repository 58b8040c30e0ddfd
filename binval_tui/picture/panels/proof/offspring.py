"""A figure of what a mutation does: a few offspring, each as a row with its flips."""

from collections.abc import Callable
from dataclasses import replace

from binval_tui.model.algorithm.moves import Mating, Moves
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Curve, Diagram, Dots, Layer, Side, Tick
from binval_tui.picture.charts.scales import ticks_of
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_ROWS = 8
_SEED = 888  # its flips give none of the run's moves away, and in the presets have about the expected counts
_NAME_ROOM = 0.2  # right of the positions, as a share of them
_NAME_GAPS_PER_STRING = 50  # a row is this many times as long as the gap before its name
_POSITION_TICKS = 7


def offspring_figure(
    scene: Scene, band: range, band_name: str, name_of: Callable[[Flips], str], finished_bits: int = 0
) -> Sections:
    """Draw a few offspring, and light those to which `name_of` gives a name.

    A `band` of positions is shaded, and so are the first `finished_bits` positions.
    """
    n = scene.settings.n
    rows = _sample_flips(scene.settings)
    ticks = ticks_of(Axis.of_positions(n), _POSITION_TICKS)
    x = Axis(0.5, 0.5 + n * (1 + _NAME_ROOM), "position, with a row for each offspring", ticks)
    y = Axis(0, _ROWS, "● = flip", [Tick(_ROWS - row - 0.5, str(row + 1)) for row in range(_ROWS)])
    layers: list[Layer] = []
    shaded_band = None
    if band:
        shaded_band = Band((band.start - 0.5, band.stop - 0.5), [0, 0], [_ROWS, _ROWS], Tint(Role.CARRIER))
        layers += [
            shaded_band,
            Annotation(sum(shaded_band.xs) / 2, _ROWS, band_name, Tone.SPREAD, bold=True, is_heading=True),
        ]
    if finished_bits:
        layers.append(Band((0.5, finished_bits + 0.5), [0, 0], [_ROWS, _ROWS], Tint(Role.FIXATED)))
        layers.append(Annotation(finished_bits / 2, _ROWS, "finished", Tone.GOOD, bold=True, is_heading=True))
    for row, flips in enumerate(rows):
        height = _ROWS - row - 0.5
        name = name_of(flips)
        tone = Tone.TEXT if name else Tone.FAINT
        layers += [
            Curve([0.5, n + 0.5], [height, height], tone, is_dotted=not name),
            Dots(flips, [height] * len(flips), Tone.FLIP, band=shaded_band),
            Annotation(n + 0.5 + n / _NAME_GAPS_PER_STRING, height, name, Tone.TEXT, (Side.RIGHT,), bold=True),
        ]
    return [[Diagram.of(Chart(x, y, layers))]]


def _sample_flips(settings: Settings) -> list[Flips]:
    """Return the flips of a few mutations, which are drawn with a seed of their own."""
    moves = Moves(replace(settings, seed=_SEED, crossover=0), by_hand={})
    rows = []
    for row in range(_ROWS):
        move, *_ = moves.after(row, row + 1)
        _, flips = move
        if not isinstance(flips, Mating):
            rows.append(flips)
    return rows
