"""How k has changed in each macro step so far, beside the drift lemma's bound against the block length."""

import math
from collections.abc import Container, Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.picture.charts.layers import (
    Annotation,
    Axis,
    Band,
    Bars,
    Chart,
    Curve,
    Dots,
    Layer,
    Picture,
    Rule,
    Side,
    Tick,
)
from binval_tui.picture.numbers import brief, counted, percent, signed
from binval_tui.picture.palette import Paint, Role, Tint, Tone
from binval_tui.picture.panels.success import block_lengths, fine_lengths
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable

_LOWEST, _HIGHEST = -4, 3  # the outer bars also hold all changes beyond them, so that the axis keeps still
_CHANGES = np.arange(_LOWEST, _HIGHEST + 1)
_TICKS = [
    *(Tick(change, signed(change)) for change in sorted(range(_LOWEST + 1, _HIGHEST), key=abs)),
    Tick(_LOWEST, f"≤{signed(_LOWEST)}"),
    Tick(_HIGHEST, f"≥{signed(_HIGHEST)}"),
]
_PAINTS: dict[int, Paint] = {-1: Role.FIXATED, 0: Tone.FAINT, 1: Role.DESTRUCTION}  # by the sign of the change
_SELDOM = 0.2


def parts(scene: Scene) -> Sections:
    with_bound = Hideable.BOUNDS not in scene.hidden
    settings, steps = scene.settings, scene.macro_steps
    changes = steps["k_after"] - steps["k_before"]
    why = bounds.why_no_lemmas(settings)
    has_bound = with_bound and not why and bounds.terms_of(settings).drift > -1e300
    columns = [[histogram(changes)], *([[_bound(settings)]] if has_bound else [])]
    proved = (why or _about_the_bound(settings)) if with_bound else ""
    return [[Picture(columns, _title(changes), f"{_about_the_run(changes)} {proved}".strip())]]


def histogram(changes: NDArray[np.int64], lit: Container[int] = (-1, 0, 1), has_mean: bool = True) -> Chart:
    """The share of each change of k. Bars are in colour if their sign is lit."""
    counts = np.bincount(np.clip(changes, _LOWEST, _HIGHEST) - _LOWEST, minlength=len(_CHANGES))
    shares = counts / max(1, len(changes))
    edges = np.append(_CHANGES, _HIGHEST + 1) - 0.5
    paints = [paint if sign in lit else Role.ZERO for sign, paint in _PAINTS.items()]
    layers: list[Layer] = [Bars(edges, shares, paints, np.sign(_CHANGES) + 1, has_gaps=True)]
    if len(changes):
        layers += [*(_mean(float(changes.mean())) if has_mean else ()), *_shares(shares)]
    x = Axis(edges[0], edges[-1], "change of k in one macro step", _TICKS)
    y = Axis(0, 1.1, "macro steps so far", [Tick(1, "100%"), Tick(0, "0"), Tick(0.5, "50%")])
    return Chart(x, y, layers)


def _mean(mean: float) -> Iterator[Layer]:
    yield Rule(mean, Tone.SPREAD)
    yield Annotation(mean, 1.1, f"mean {signed(mean, 2)}", Tone.SPREAD, (Side.RIGHT, Side.LEFT), bold=True)


def _shares(shares: NDArray[np.float64]) -> Iterator[Annotation]:
    for change, share in zip(_CHANGES.tolist(), shares.tolist(), strict=True):
        if share:
            yield Annotation(change, share, percent(share), Tone.TEXT, (Side.ABOVE,))


@lru_cache(maxsize=1)
def _bound(settings: Settings) -> Chart:
    """The lemma's bound on the mean change, against n′. It is cut off above, where it has long since said nothing."""
    lengths, now = np.array(fine_lengths(settings)), settings.block_length
    changes = -bounds.terms_by_length(settings).drift
    top = max(1, math.ceil(3 * changes[0]))
    middle = math.sqrt(settings.n)
    layers: list[Layer] = [
        Band([1, settings.n], [-top, -top], [0, 0], Tint(Tone.GOOD)),
        Curve(lengths, changes[lengths - 1], Tone.FLIP),
        Dots([now], [changes[now - 1]], Tone.SPREAD, "◆", name=f"n′ = {now:,}"),
        Annotation(settings.n, -0.2 * top, "proves a fall", Tone.GOOD, (Side.BELOW_LEFT, Side.LEFT)),
        Annotation(middle, 0.2 * top, "proves nothing", Tone.MUTED, (Side.ON, Side.ABOVE_RIGHT)),
    ]
    ticks = [Tick(0, "0"), Tick(top, f"≥{brief(top)}"), Tick(-1, "−1")]
    y = Axis(-max(1, top / 2), top, "the lemma's bound", ticks)
    return Chart(block_lengths(settings), y, layers, weight=0.5)


def _title(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "How k changes in a macro step"
    if np.mean(changes == -1) >= 0.5 and np.mean(changes > 0) <= _SELDOM:
        return "k mostly goes down by one, and seldom up"
    return "k does not always go down, but on average it does" if changes.mean() < 0 else "So far, k has not gone down"


def _about_the_run(changes: NDArray[np.int64]) -> str:
    if not len(changes):
        return "No macro step has ended yet."
    down, up = np.count_nonzero(changes < 0), np.count_nonzero(changes > 0)
    return f"Of {counted(len(changes), 'macro step')}, {down:,} lowered k and {up:,} raised it."


def _about_the_bound(settings: Settings) -> str:
    if (drift := bounds.terms_of(settings).drift) > 0:
        least = math.floor(1000 * drift) / 1000
        return f"At n′ = {settings.block_length:,} the lemma proves a mean fall of at least {least:g}."
    if longest := bounds.longest_block_with_drift(settings):
        return f"The lemma proves a fall only up to n′ = {longest:,}."
    return "With the proof's constants, the lemma proves no fall at this size."
