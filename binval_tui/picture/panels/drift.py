"""How k has changed in each macro step so far, beside the drift lemma's bound against the block length."""

import math
from collections.abc import Container, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.proof.macro_steps import step_table
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import (
    GREY,
    Annotation,
    Axis,
    Band,
    Bars,
    Chart,
    Curve,
    Diagram,
    Dots,
    Layer,
    Rule,
    Side,
    Tick,
)
from binval_tui.picture.charts.scales import SHARE_TICKS
from binval_tui.picture.palette import Paint, Role, Tint, Tone
from binval_tui.picture.panels.change_bins import ChangeBins
from binval_tui.picture.panels.future import fill_hint
from binval_tui.picture.panels.success import block_length_axis, curve_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import brief, counted, percent, signed
from binval_tui.scenario.views import Hideable

_BINS = ChangeBins(lowest=-4, highest=3)  # fixed, so that the axis keeps still
_INNER_CHANGES = _BINS.changes[1:-1]
_CHANGE_AXIS = _BINS.axis([*sorted(_INNER_CHANGES, key=abs), _BINS.lowest, _BINS.highest])
_PAINTS_BY_SIGN: dict[int, Paint] = {-1: Role.FIXATED, 0: Role.ONE, 1: Role.DESTRUCTION}
_MOSTLY_SHARE = 0.5  # of the macro steps
_SELDOM_SHARE = 0.2
_TOP_SHARE = 1.1
_LOWEST_DRAWN_DRIFT = -1e300  # a lower one is too near the end of the floats to be drawn
_CUT_OFF_FACTOR = 3  # times the bound at n′ = 1
_VERDICT_OFFSET = 0.2  # from 0 to the words on either side, times the height at which the bound is cut off
_HEADROOM = 1.08  # times the height at which the bound is cut off
_LOOK_AHEAD_GENERATIONS = 100_000  # at a time, for the grey bars
_BOUND_CHART_WEIGHT = 0.5  # against the histogram's width
_THOUSANDTHS = 1000  # the caption gives the drift to three decimals
_LENGTH_LABEL_SIDES = (Side.BELOW, Side.BELOW_RIGHT, Side.ABOVE, Side.ABOVE_LEFT, Side.RIGHT, Side.LEFT)


class _Outlook(NamedTuple):
    """The share of each change of k in a run up to `last_generation`."""

    last_generation: int
    shares: NDArray[np.float64]


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    changes = _changes_so_far(scene)
    histogram_diagram = yield from histogram(scene)
    columns = list(histogram_diagram.columns)
    caption = _run_caption(changes)
    if Hideable.BOUNDS not in scene.hidden:
        reason = bounds.why_no_lemmas(settings)
        if reason:
            caption += f" {reason}"
        else:
            caption += f" {_bound_caption(settings)}"
            if bounds.terms_of(settings).drift > _LOWEST_DRAWN_DRIFT:
                columns.append([_bound_chart(settings)])
    return [[Diagram(columns, _title(changes), caption, hint=histogram_diagram.hint)]]


def _changes_so_far(scene: Scene) -> NDArray[np.int64]:
    return np.asarray(scene.macro_steps["k_after"] - scene.macro_steps["k_before"])


def _outlook(scene: Scene) -> Work[_Outlook | None]:
    """Count the changes of k up to the run's end, or up to the next multiple of `_LOOK_AHEAD_GENERATIONS` generations.

    Returns None if the future is hidden, or if there is none to show.
    """
    if scene.hides_future:
        return None
    run = scene.run
    until = (scene.generation // _LOOK_AHEAD_GENERATIONS + 1) * _LOOK_AHEAD_GENERATIONS
    yield from run.explore(until)
    last_generation = min(until, run.explored)
    outlook = run.cache.get("drift")
    if not (isinstance(outlook, _Outlook) and outlook.last_generation == last_generation):
        steps = step_table(run.history.milestones(last_generation), run.settings)
        outlook = _Outlook(last_generation, _BINS.shares(steps["k_after"] - steps["k_before"]))
        run.cache["drift"] = outlook
    if scene.generation < last_generation and outlook.shares.any():
        return outlook
    return None


def histogram(scene: Scene, lit_signs: Container[int] = (-1, 0, 1), *, has_mean: bool = True) -> Work[Diagram]:
    """Draw the share of each change of k so far, in front of grey bars that also count the future.

    A bar is in colour if the sign of its change is in `lit_signs`.
    """
    changes = _changes_so_far(scene)
    shares = _BINS.shares(changes)
    outlook = yield from _outlook(scene)
    unlit_paint = Tone.FAINT if outlook else GREY
    paints = [paint if sign in lit_signs else unlit_paint for sign, paint in _PAINTS_BY_SIGN.items()]
    layers: list[Layer] = [_BINS.bars(shares, paints, is_slim=outlook is not None)]
    if len(changes):
        if has_mean:
            layers += _mean_layers(float(changes.mean()))
        layers += _labels(shares, Tone.TEXT)
    elif outlook:
        layers += _labels(outlook.shares, Tone.MUTED)
    y = Axis(0, _TOP_SHARE, "macro steps so far", SHARE_TICKS)
    if outlook:
        extent = f"up to generation {outlook.last_generation:,}"
        if outlook.last_generation == scene.run.end:
            extent = "the whole run"
        layers = [
            Bars(_BINS.edges, outlook.shares, [GREY], has_gaps=True, is_backdrop=True),
            *layers,
            Annotation(_CHANGE_AXIS.high, 0, f"behind: {extent}", Tone.MUTED, is_heading=True),
        ]
    is_empty = not len(changes) and not outlook
    hint = fill_hint(scene) if is_empty else ""
    return Diagram.of(Chart(_CHANGE_AXIS, y, layers), hint=hint)


def _mean_layers(mean: float) -> Iterator[Layer]:
    yield Rule(mean, Tone.SPREAD)
    yield Annotation(mean, _TOP_SHARE, f"mean {signed(mean, 2)}", Tone.SPREAD, (Side.RIGHT, Side.LEFT), bold=True)


def _labels(shares: NDArray[np.float64], tone: Tone) -> Iterator[Annotation]:
    for change, share in zip(_BINS.changes, shares.tolist(), strict=True):
        if share:
            yield Annotation(change, share, percent(share), tone, (Side.ABOVE,))


@lru_cache(maxsize=1)
def _bound_chart(settings: Settings) -> Chart:
    """Draw the lemma's bound on the mean change against n′. A positive bound proves nothing, so the top is cut off."""
    lengths = np.array(curve_lengths(settings))
    block_length = settings.block_length
    mean_changes = -bounds.terms_by_length(settings).drift
    top = max(1, math.ceil(_CUT_OFF_FACTOR * mean_changes[0]))
    mean_changes = np.minimum(mean_changes, top)
    current_change = mean_changes[block_length - 1]
    middle_length = math.sqrt(settings.n)  # on a logarithmic axis
    verdict_height = _VERDICT_OFFSET * top
    layers: list[Layer] = [
        Band([1, settings.n], [-top, -top], [0, 0], Tint(Tone.GOOD)),
        Curve(lengths, mean_changes[lengths - 1], Tone.FLIP),
        Dots([block_length], [current_change], Tone.SPREAD, "◆"),
        Annotation(block_length, current_change, f"n′ = {block_length:,}", Tone.SPREAD, _LENGTH_LABEL_SIDES, bold=True),
        Annotation(settings.n, -verdict_height, "proves a fall", Tone.GOOD, (Side.BELOW_LEFT, Side.LEFT)),
        Annotation(middle_length, verdict_height, "proves nothing", Tone.MUTED, (Side.ON, Side.ABOVE_RIGHT)),
    ]
    ticks = [Tick(0, "0"), Tick(top, f"≥{brief(top)}"), Tick(-1, "−1")]
    y = Axis(-max(1, top / 2), _HEADROOM * top, "the lemma's bound", ticks)
    return Chart(block_length_axis(settings), y, layers, weight=_BOUND_CHART_WEIGHT)


def _title(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "How k changes in a macro step"
    mostly_falls_by_one = np.mean(changes == -1) >= _MOSTLY_SHARE
    seldom_rises = np.mean(changes > 0) <= _SELDOM_SHARE
    if mostly_falls_by_one and seldom_rises:
        return "k mostly goes down by one, and seldom up"
    if changes.mean() < 0:
        return "k does not always go down, but on average it does"
    return "So far, k has not gone down"


def _run_caption(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "No macro step has ended yet."
    falls = np.count_nonzero(changes < 0)
    rises = np.count_nonzero(changes > 0)
    return f"Of {counted(len(changes), 'macro step')}, {falls:,} lowered k and {rises:,} raised it."


def _bound_caption(settings: Settings) -> str:
    drift = bounds.terms_of(settings).drift
    if drift > 0:
        least_fall = math.floor(_THOUSANDTHS * drift) / _THOUSANDTHS  # downwards, so that the claim stays true
        return f"At n′ = {settings.block_length:,} the lemma proves a mean fall of at least {least_fall:g}."
    longest_block = bounds.longest_block_with_drift(settings)
    if longest_block:
        return f"The lemma proves a fall only up to n′ = {longest_block:,}."
    return "With the proof's constants, the lemma proves no fall at this size."
