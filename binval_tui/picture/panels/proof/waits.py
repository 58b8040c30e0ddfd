"""Figures of waiting and spreading without the proof's constants, to show how the times grow."""

from dataclasses import replace

import numpy as np

from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Bars, Chart, Curve, Diagram, Dots, Layer, Side, Tick
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.panels import macro_steps
from binval_tui.picture.panels.success import block_length_axis, curve_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import figure

_MOST_BARS = 24
_COPY_HEADROOM = 1.05  # times μ
_WAITING_HEADROOM = 1.1  # times the waiting in blocks of one bit


def carriers_over_time(scene: Scene) -> Work[Sections]:
    """Draw the carriers in the life of the current block, without the chart of k."""
    diagram = yield from macro_steps.diagram(scene)
    if diagram is None:
        return []
    (column,) = diagram.columns
    _, carriers_chart = column
    return [[replace(diagram, title="", columns=[[carriers_chart]])]]


def time_for_a_copy(scene: Scene) -> Sections:
    """Draw the time μ/i until a carrier is the parent, for each number i of carriers."""
    mu = scene.settings.mu
    carriers = np.arange(1, mu)
    bars = Bars(np.arange(0.5, mu), mu / carriers, [Role.CARRIER], has_gaps=True)
    total_time = (mu / carriers).sum()
    total_label = Annotation(mu, mu, f"in all: {figure(total_time)}", Tone.SPREAD, bold=True, is_heading=True)
    x = Axis(0.5, mu - 0.5, "carriers i; times without constants")
    y = Axis(0, _COPY_HEADROOM * mu, "generations until a carrier is the parent: μ/i")
    return [[Diagram.of(Chart(x, y, [bars, total_label]))]]


def time_for_a_zero(scene: Scene) -> Sections:
    """Draw the wait n/k for each number k of zeros, in front of the wait n for one given bit."""
    n = scene.settings.n
    all_zeros = np.arange(1, scene.settings.block_length + 1)
    bit_by_bit_label = f"bit by bit: {n * len(all_zeros):,}"
    block_label = f"as a block: {(n / all_zeros).sum():,.0f}"
    zeros = all_zeros[:_MOST_BARS]
    edges = np.arange(0.5, len(zeros) + 1)
    layers: list[Layer] = [
        Bars(edges, np.full(len(zeros), n), [Role.ZERO], has_gaps=True, is_backdrop=True),
        Bars(edges, n / zeros, [Role.ONE], has_gaps=True),
        Annotation(edges[0], n, block_label, Tone.FLIP, bold=True, is_heading=True),
        Annotation(edges[-1], n, bit_by_bit_label, Tone.MUTED, is_heading=True),
    ]
    ticks = [Tick(k, str(k)) for k in zeros.tolist()]
    name = "zeros left, k"
    if len(zeros) < len(all_zeros):
        name += f", the last {len(zeros)} of {len(all_zeros):,}"
    x = Axis(edges[0], edges[-1], f"{name}; times without constants", ticks)
    return [[Diagram.of(Chart(x, Axis(0, n, "wait"), layers))]]


def all_waiting(scene: Scene) -> Sections:
    """Draw the sum of the waits n/k of all blocks, against the block length."""
    settings = scene.settings
    lengths = np.array(curve_lengths(settings))
    harmonic_sums = np.cumsum(1 / np.arange(1, settings.n + 1))
    totals = settings.n / lengths * settings.n * harmonic_sums[lengths - 1]
    name = f"blocks of 1 bit: n² = {settings.n**2:,}"
    layers: list[Layer] = [
        Curve(lengths, totals, Tone.FLIP),
        Dots([1], totals[:1], Tone.FLIP),
        Annotation(1, totals[0], name, Tone.FLIP, (Side.RIGHT, Side.ABOVE_RIGHT), bold=True),
    ]
    y = Axis(0, _WAITING_HEADROOM * totals[0], "generations that we allow for waiting, in all blocks")
    return [[Diagram.of(Chart(block_length_axis(settings), y, layers))]]
