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
from binval_tui.picture.panels.future import how_to_fill
from binval_tui.picture.panels.success import block_lengths, fine_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import brief, counted, percent, signed
from binval_tui.scenario.views import Hideable

_BINS = ChangeBins(lowest=-4, highest=3)  # fixed, so that the axis keeps still
_INNER_CHANGES = _BINS.changes[1:-1]
_CHANGE_AXIS = _BINS.axis([*sorted(_INNER_CHANGES, key=abs), _BINS.lowest, _BINS.highest])
_PAINTS: dict[int, Paint] = {-1: Role.FIXATED, 0: Role.ONE, 1: Role.DESTRUCTION}  # by the sign of the change
_MOSTLY = 0.5  # of the macro steps
_SELDOM = 0.2
_TOP_SHARE = 1.1
_LOWEST_DRAWN_DRIFT = -1e300
_CUT_OFF = 3  # times the bound at n′ = 1
_VERDICT_OFFSET = 0.2  # from 0 to the words on either side, times the height at which the bound is cut off
_HEADROOM = 1.08  # times the height at which the bound is cut off
_LOOK_AHEAD = 100_000  # generations at a time, for the grey bars
_AROUND_THE_MARK = (Side.BELOW, Side.BELOW_RIGHT, Side.ABOVE, Side.ABOVE_LEFT, Side.RIGHT, Side.LEFT)


class _Outlook(NamedTuple):
    """The share of each change of k in a run up to generation `last`."""

    last: int
    shares: NDArray[np.float64]


def parts(scene: Scene) -> Work[Sections]:
    settings = scene.settings
    changes = _changes_so_far(scene)
    bars = yield from histogram(scene)
    columns = list(bars.columns)
    caption = _about_the_run(changes)
    if Hideable.BOUNDS not in scene.hidden:
        why = bounds.why_no_lemmas(settings)
        if not why and bounds.terms_of(settings).drift > _LOWEST_DRAWN_DRIFT:
            columns.append([_bound(settings)])
        caption += f" {why or _about_the_bound(settings)}"
    return [[Diagram(columns, _title(changes), caption, hint=bars.hint)]]


def _changes_so_far(scene: Scene) -> NDArray[np.int64]:
    return np.asarray(scene.macro_steps["k_after"] - scene.macro_steps["k_before"])


def _outlook(scene: Scene) -> Work[_Outlook | None]:
    """Count the changes of k up to the run's end, or up to the next multiple of `_LOOK_AHEAD` generations.

    Returns None if the future is hidden, or if there is none to show.
    """
    if scene.hides_future:
        return None
    run = scene.run
    until = (scene.generation // _LOOK_AHEAD + 1) * _LOOK_AHEAD
    yield from run.explore(until)
    last = min(until, run.explored)
    outlook = run.cache.get("drift")
    if not (isinstance(outlook, _Outlook) and outlook.last == last):
        steps = step_table(run.history.milestones(last), run.settings)
        outlook = run.cache["drift"] = _Outlook(last, _BINS.shares(steps["k_after"] - steps["k_before"]))
    if scene.generation < last and outlook.shares.any():
        return outlook
    return None


def histogram(scene: Scene, lit: Container[int] = (-1, 0, 1), *, has_mean: bool = True) -> Work[Diagram]:
    """Draw the share of each change of k so far, in front of grey bars that also count the future.

    A bar is in colour if the sign of its change is in `lit`.
    """
    changes = _changes_so_far(scene)
    shares = _BINS.shares(changes)
    outlook = yield from _outlook(scene)
    unlit = Tone.FAINT if outlook else GREY
    paints = [paint if sign in lit else unlit for sign, paint in _PAINTS.items()]
    layers: list[Layer] = [_BINS.bars(shares, paints, is_slim=outlook is not None)]
    if len(changes):
        if has_mean:
            layers += _mean(float(changes.mean()))
        layers += _labels(shares, Tone.TEXT)
    elif outlook:
        layers += _labels(outlook.shares, Tone.MUTED)
    y = Axis(0, _TOP_SHARE, "macro steps so far", SHARE_TICKS)
    if outlook:
        meaning = f"up to generation {outlook.last:,}"
        if outlook.last == scene.run.end:
            meaning = "the whole run"
        layers = [
            Bars(_BINS.edges, outlook.shares, [GREY], has_gaps=True, is_backdrop=True),
            *layers,
            Annotation(_CHANGE_AXIS.high, 0, f"behind: {meaning}", Tone.MUTED, is_heading=True),
        ]
    is_empty = not len(changes) and not outlook
    hint = how_to_fill(scene) if is_empty else ""
    return Diagram.of(Chart(_CHANGE_AXIS, y, layers), hint=hint)


def _mean(mean: float) -> Iterator[Layer]:
    yield Rule(mean, Tone.SPREAD)
    yield Annotation(mean, _TOP_SHARE, f"mean {signed(mean, 2)}", Tone.SPREAD, (Side.RIGHT, Side.LEFT), bold=True)


def _labels(shares: NDArray[np.float64], tone: Tone) -> Iterator[Annotation]:
    for change, share in zip(_BINS.changes, shares.tolist(), strict=True):
        if share:
            yield Annotation(change, share, percent(share), tone, (Side.ABOVE,))


@lru_cache(maxsize=1)
def _bound(settings: Settings) -> Chart:
    """Draw the lemma's bound on the mean change against n′. A positive bound proves nothing, so the top is cut off."""
    lengths = np.array(fine_lengths(settings))
    now = settings.block_length
    changes = -bounds.terms_by_length(settings).drift
    top = max(1, math.ceil(_CUT_OFF * changes[0]))
    changes = np.minimum(changes, top)
    middle = math.sqrt(settings.n)
    layers: list[Layer] = [
        Band([1, settings.n], [-top, -top], [0, 0], Tint(Tone.GOOD)),
        Curve(lengths, changes[lengths - 1], Tone.FLIP),
        Dots([now], [changes[now - 1]], Tone.SPREAD, "◆"),
        Annotation(now, changes[now - 1], f"n′ = {now:,}", Tone.SPREAD, _AROUND_THE_MARK, bold=True),
        Annotation(settings.n, -_VERDICT_OFFSET * top, "proves a fall", Tone.GOOD, (Side.BELOW_LEFT, Side.LEFT)),
        Annotation(middle, _VERDICT_OFFSET * top, "proves nothing", Tone.MUTED, (Side.ON, Side.ABOVE_RIGHT)),
    ]
    ticks = [Tick(0, "0"), Tick(top, f"≥{brief(top)}"), Tick(-1, "−1")]
    y = Axis(-max(1, top / 2), _HEADROOM * top, "the lemma's bound", ticks)
    return Chart(block_lengths(settings), y, layers, weight=0.5)


def _title(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "How k changes in a macro step"
    mostly_falls_by_one = np.mean(changes == -1) >= _MOSTLY
    seldom_rises = np.mean(changes > 0) <= _SELDOM
    if mostly_falls_by_one and seldom_rises:
        return "k mostly goes down by one, and seldom up"
    if changes.mean() < 0:
        return "k does not always go down, but on average it does"
    return "So far, k has not gone down"


def _about_the_run(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "No macro step has ended yet."
    down = np.count_nonzero(changes < 0)
    up = np.count_nonzero(changes > 0)
    return f"Of {counted(len(changes), 'macro step')}, {down:,} lowered k and {up:,} raised it."


def _about_the_bound(settings: Settings) -> str:
    drift = bounds.terms_of(settings).drift
    if drift > 0:
        least = math.floor(1000 * drift) / 1000  # downwards, so that the claim stays true
        return f"At n′ = {settings.block_length:,} the lemma proves a mean fall of at least {least:g}."
    if longest := bounds.longest_block_with_drift(settings):
        return f"The lemma proves a fall only up to n′ = {longest:,}."
    return "With the proof's constants, the lemma proves no fall at this size."
