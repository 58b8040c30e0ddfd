"""A figure of how many bits a mutation flips: a bar for each count."""

import numpy as np

from binval_tui.picture.charts.layers import Annotation, Axis, Bars, Chart, Diagram, Layer, Side, Tick
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import percent

_MOST_BARS = 20  # the last holds all larger counts too
_FEWEST_BARS = 5
_HEADROOM = 1.2  # times the highest bar
_PAINTS = (Role.CARRIER, Role.FIXATED, Role.ONE)  # of clones, single flips, and more


def flip_counts_figure(scene: Scene) -> Sections:
    mutation = scene.settings.mutation
    chances, names = _heights_and_names(mutation.count_chances(scene.settings.n))
    counts = np.arange(len(chances))
    kinds = np.minimum(counts, len(_PAINTS) - 1)
    layers: list[Layer] = [Bars(np.arange(-0.5, len(chances)), chances, _PAINTS, kinds, has_gaps=True)]
    for count, chance in enumerate(chances):
        if chance:
            layers.append(Annotation(count, chance, percent(chance), Tone.TEXT, (Side.ABOVE, Side.ABOVE_RIGHT)))
    axis_name = f"flipped bits, {mutation.mean_flips:.3g} on average"
    likeliest_first = sorted(range(len(chances)), key=lambda count: -chances[count])
    ticks = [Tick(count, names[count]) for count in likeliest_first]
    highest_chance = max(chances)
    x = Axis(-0.5, max(_FEWEST_BARS, len(chances)) - 0.5, axis_name, ticks)
    y = Axis(0, _HEADROOM * highest_chance, "chance", [Tick(highest_chance, percent(highest_chance)), Tick(0, "0")])
    return [[Diagram.of(Chart(x, y, layers))]]


def _heights_and_names(chances: list[float]) -> tuple[list[float], list[str]]:
    """Return the heights and the names of the bars. Counts from `_MOST_BARS` on share the last bar."""
    names = [str(count) for count in range(min(len(chances), _MOST_BARS + 1))]
    if len(chances) <= _MOST_BARS + 1:
        return chances, names
    tail_chances = chances[_MOST_BARS:]
    # If only the largest of these counts can occur, the last bar is named after that count.
    is_one_count = not any(tail_chances[:-1])
    if is_one_count:
        names[-1] = f"{len(chances) - 1:,}"
    else:
        names[-1] = f"≥{_MOST_BARS}"
    return [*chances[:_MOST_BARS], sum(tail_chances)], names
