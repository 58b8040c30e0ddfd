"""A figure of what a mutation does: a few offspring, each as a row with its flips."""

from collections.abc import Callable
from dataclasses import replace

from binval_tui.model.algorithm.moves import Mating, Moves
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.picture.charts.layers import Annotation, Axis, Band, Chart, Curve, Diagram, Dots, Layer, Side, Tick
from binval_tui.picture.charts.scales import ticks_of
from binval_tui.picture.palette import Role, Tint, Tone
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene

_ROWS = 8
_SEED = 888  # gives none of the run's moves away, and in the presets gives about the expected counts
_NAME_ROOM = 0.2  # right of the positions, as a share of them


def offspring_figure(
    scene: Scene, band: range, band_name: str, name_of: Callable[[Flips], str], finished: int = 0
) -> Sections:
    """Rows to which `name_of` gives a name are lit. A `band` of positions is shaded, and so are the `finished` ones."""
    n, moves = scene.settings.n, Moves(replace(scene.settings, seed=_SEED, crossover=0), {})
    drawn = [moves.after(row, row + 1)[0][1] for row in range(_ROWS)]
    rows = [flips for flips in drawn if not isinstance(flips, Mating)]
    x = Axis(
        0.5, 0.5 + n * (1 + _NAME_ROOM), "position, with a row for each offspring", ticks_of(Axis.of_positions(n), 7)
    )
    y = Axis(0, _ROWS, "● = flip", [Tick(_ROWS - row - 0.5, str(row + 1)) for row in range(_ROWS)])
    layers: list[Layer] = []
    shaded = Band((band.start - 0.5, band.stop - 0.5), [0, 0], [_ROWS] * 2, Tint(Role.CARRIER)) if band else None
    if shaded:
        layers += [shaded, Annotation(sum(shaded.xs) / 2, _ROWS, band_name, Tone.SPREAD, bold=True, is_heading=True)]
    if finished:
        layers.append(Band((0.5, finished + 0.5), [0, 0], [_ROWS] * 2, Tint(Role.FIXATED)))
        layers.append(Annotation(finished / 2, _ROWS, "finished", Tone.GOOD, bold=True, is_heading=True))
    for row, flips in enumerate(rows):
        height, name = _ROWS - row - 0.5, name_of(flips)
        inside = [position for position in flips if position in band]
        outside = [position for position in flips if position not in band]
        layers += [
            Curve([0.5, n + 0.5], [height] * 2, Tone.TEXT if name else Tone.FAINT, is_dotted=not name),
            Dots(outside, [height] * len(outside), Tone.FLIP, avoids=shaded),
            Dots(inside, [height] * len(inside), Tone.FLIP),
            Annotation(n + 0.5 + n / 50, height, name, Tone.TEXT, (Side.RIGHT,), bold=True),
        ]
    return [[Diagram.of(Chart(x, y, layers))]]
