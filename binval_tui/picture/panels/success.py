"""The share of this run's macro steps that succeed, against the block length."""

import math
from collections.abc import Iterator

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.replay.success import BUDGET, Successes, successes_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Chart, Curve, Diagram, Dots, Layer, Rule, Side, Tick
from binval_tui.picture.charts.scales import SHARE_TICKS
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.future import grey_key
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, percent
from binval_tui.scenario.views import Hideable

_MOST_LENGTHS = 12
_CURVE_POINTS = 80
_MOST_DIGITS = 6  # of a round length
_LEAST_RATIO_TO_N = 1.2  # a round length nearer to n would crowd it
_LENGTH_AXIS_START = 0.93  # a little before 1
_LENGTH_AXIS_END = 1.07  # times n
_TOP_SHARE = 1.04
# Where a name may stand, the best place first.
_RULE_NAME_HEIGHTS = (0.55, 0.4, 0.7, 0.25)
_BOUND_NAME_SHARES = (0.4, 0.2, 0.6, 0.05, 0.01)  # of the bound at n′ = 1
_TITLE = "Short blocks rarely fail"
_UP_RIGHT = (Side.ABOVE_RIGHT, Side.RIGHT, Side.ABOVE, Side.BELOW_LEFT, Side.ABOVE_LEFT, Side.LEFT, Side.BELOW)


def parts(scene: Scene) -> Sections:
    return [[picture(scene)]]


def background(scene: Scene) -> Work[None] | None:
    if not scene.settings.has_phases:
        return None
    return successes_of(scene.run).work_for(_lengths(scene.settings))


def picture(scene: Scene) -> Diagram:
    if scene.has_open_question:
        return _without_the_run(scene)
    return _of_the_whole_run(scene)


def _without_the_run(scene: Scene) -> Diagram:
    """Draw the lemma's bound alone, since the run's own shares could give away the answer to an open question."""
    y = Axis(0, _TOP_SHARE, "macro steps that succeed", SHARE_TICKS)
    chart = Chart(block_lengths(scene.settings), y, list(_theory(scene)))
    caption = "This picture is about the whole run, so its dots wait until the question is answered."
    return Diagram.of(chart, _TITLE, caption, "PgDn leads to the answer.")


def _of_the_whole_run(scene: Scene) -> Diagram:
    settings = scene.settings
    successes = successes_of(scene.run)
    now = settings.block_length
    shares = {}
    for length in sorted(_lengths(settings)):
        sample = successes.by_length.get(length)
        if sample and sample.mean is not None:
            shares[length] = sample.mean
    lengths = list(shares)
    values = list(shares.values())
    layers: list[Layer] = [
        Curve(lengths, values, Tone.GOOD, is_filled=True),
        *_theory(scene),
        Dots(lengths, values, Tone.GOOD, is_measured=True),
    ]
    so_far = {} if shares else _shares_so_far(successes)
    if so_far:
        points = list(so_far), list(so_far.values())
        layers += [Curve(*points, Tone.FAINT), Dots(*points, Tone.FAINT), grey_key(block_lengths(settings), "so far")]
    if now in shares:
        label = Annotation(now, shares[now], f"n′ = {now:,}: {percent(shares[now])}", Tone.SPREAD, _UP_RIGHT, bold=True)
        layers = [label, *layers, Dots([now], [shares[now]], Tone.SPREAD, "◆")]
    whole = "this whole run"
    if successes.is_cut_short:
        whole = f"the first {BUDGET:,} generations"
    y = Axis(0, _TOP_SHARE, f"macro steps that succeed, in {whole}", SHARE_TICKS)
    chart = Chart(block_lengths(settings), y, layers)
    hint = ""
    if not (shares or so_far or successes.by_length):
        hint = "The run is measured while it is not playing."
    return Diagram.of(chart, _TITLE, _caption(settings, successes, whole), hint)


def _shares_so_far(successes: Successes) -> dict[int, float]:
    return {length: sample.mean for length, sample in successes.so_far.items() if sample.mean is not None}


def block_lengths(settings: Settings) -> Axis:
    """Return a logarithmic axis of n′, from 1 to n."""
    n = settings.n
    # The two ends come first, and then the lengths by their first digit: 10 and 100 before 20.
    values = sorted({n, *_round_lengths(n)}, key=lambda value: (1 < value < n, str(value)))
    ticks = [Tick(value, f"{value:,}") for value in values]
    return Axis(_LENGTH_AXIS_START, _LENGTH_AXIS_END * n, "block length n′", ticks, is_log=True)


def fine_lengths(settings: Settings) -> list[int]:
    """Return enough block lengths for a smooth curve on a logarithmic axis."""
    return sorted({round(length) for length in np.geomspace(1, settings.n, _CURVE_POINTS)})


def _round_lengths(n: int) -> list[int]:
    """Return round lengths below n, thinned out towards fewer than `_MOST_LENGTHS`."""
    for units in ((1, 2, 3, 5, 7), (1, 2, 5), (1, 3)):
        candidates = [unit * 10**power for power in range(_MOST_DIGITS) for unit in units]
        lengths = [length for length in candidates if length * _LEAST_RATIO_TO_N < n]
        if len(lengths) < _MOST_LENGTHS:
            break
    return lengths


def _lengths(settings: Settings) -> set[int]:
    """Return the block lengths to measure."""
    return {settings.block_length, 1, settings.n, *_round_lengths(settings.n)}


def _theory(scene: Scene) -> Iterator[Layer]:
    settings = scene.settings
    if bounds.why_no_lemmas(settings):
        return
    width = settings.n / (settings.mu * math.log(settings.mu))
    if 1 <= width <= settings.n:
        yield Rule(width, Tone.FLIP)
        sides = (Side.RIGHT, Side.LEFT)
        for height in _RULE_NAME_HEIGHTS:
            yield Annotation(width, height, "n/(μ ln μ)", Tone.FLIP, sides, bold=True, is_alternative=True)
    if Hideable.BOUNDS in scene.hidden:
        return
    lengths = fine_lengths(settings)
    least = bounds.terms_by_length(settings).spread_success[np.array(lengths) - 1]
    yield Curve(lengths, least, Tone.TEXT, is_dotted=True)
    for share in _BOUND_NAME_SHARES:
        index = np.abs(least - share * least[0]).argmin()
        yield Annotation(lengths[index], least[index], "the lemma's bound", Tone.TEXT, _UP_RIGHT, is_alternative=True)


def _caption(settings: Settings, successes: Successes, whole: str) -> str:
    if not _lengths(settings) <= successes.by_length.keys():
        return f"Measuring: generation {successes.generation:,}. Closing the picture stops it."
    sample = successes.by_length[settings.block_length]
    verb = "succeeds" if sample.total == 1 else "succeed"
    counts = f"{sample.total:,.0f} of the {counted(sample.size, 'macro step')} of {whole} {verb}"
    aside = bounds.why_no_lemmas(settings) or "Each dot is the same run, cut into other blocks."
    return f"In blocks of {counted(settings.block_length, 'bit')}, {counts}. {aside}"
