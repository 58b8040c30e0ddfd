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
_LEADING_DIGITS = ((1, 2, 3, 5, 7), (1, 2, 5), (1, 3))  # choices for the round lengths, the densest first
_LEAST_RATIO_TO_N = 1.2  # a round length nearer to n would crowd it
_LENGTH_AXIS_START = 0.93  # a little before 1
_LENGTH_AXIS_END = 1.07  # times n
_TOP_SHARE = 1.04
# Where a name may stand, the best place first.
_RULE_NAME_HEIGHTS = (0.55, 0.4, 0.7, 0.25)
_BOUND_NAME_SHARES = (0.4, 0.2, 0.6, 0.05, 0.01)  # of the bound at n′ = 1
_TITLE = "Short blocks rarely fail"
_LABEL_SIDES = (Side.ABOVE_RIGHT, Side.RIGHT, Side.ABOVE, Side.BELOW_LEFT, Side.ABOVE_LEFT, Side.LEFT, Side.BELOW)


def parts(scene: Scene) -> Sections:
    return [[diagram(scene)]]


def background(scene: Scene) -> Work[None] | None:
    if not scene.settings.has_phases:
        return None
    return successes_of(scene.run).work_for(_measured_lengths(scene.settings))


def diagram(scene: Scene) -> Diagram:
    if scene.has_open_question:
        return _diagram_without_run(scene)
    return _diagram_of_run(scene)


def _diagram_without_run(scene: Scene) -> Diagram:
    """Draw the lemma's bound alone, since the run's own shares could give away the answer to an open question."""
    y = Axis(0, _TOP_SHARE, "macro steps that succeed", SHARE_TICKS)
    chart = Chart(block_length_axis(scene.settings), y, list(_theory_layers(scene)))
    caption = "This picture is about the whole run, so its dots wait until the question is answered."
    return Diagram.of(chart, _TITLE, caption, "PgDn leads to the answer.")


def _diagram_of_run(scene: Scene) -> Diagram:
    settings = scene.settings
    successes = successes_of(scene.run)
    block_length = settings.block_length
    shares = {}
    for length in sorted(_measured_lengths(settings)):
        sample = successes.by_length.get(length)
        if sample and sample.mean is not None:
            shares[length] = sample.mean
    lengths = list(shares)
    values = list(shares.values())
    layers: list[Layer] = [
        Curve(lengths, values, Tone.GOOD, is_filled=True),
        *_theory_layers(scene),
        Dots(lengths, values, Tone.GOOD, is_measured=True),
    ]
    partial_shares = {} if shares else _shares_so_far(successes)  # shown only until a first length is measured
    if partial_shares:
        xs = list(partial_shares)
        ys = list(partial_shares.values())
        layers += [Curve(xs, ys, Tone.FAINT), Dots(xs, ys, Tone.FAINT), grey_key(block_length_axis(settings), "so far")]
    if block_length in shares:
        share = shares[block_length]
        label = Annotation(
            block_length, share, f"n′ = {block_length:,}: {percent(share)}", Tone.SPREAD, _LABEL_SIDES, bold=True
        )
        # The label comes first, so that it gets its place before the other words.
        layers = [label, *layers, Dots([block_length], [share], Tone.SPREAD, "◆")]
    extent = "this whole run"
    if successes.is_cut_short:
        extent = f"the first {BUDGET:,} generations"
    y = Axis(0, _TOP_SHARE, f"macro steps that succeed, in {extent}", SHARE_TICKS)
    chart = Chart(block_length_axis(settings), y, layers)
    hint = ""
    if not (shares or partial_shares or successes.by_length):
        hint = "The run is measured while it is not playing."
    return Diagram.of(chart, _TITLE, _caption(settings, successes, extent), hint)


def _shares_so_far(successes: Successes) -> dict[int, float]:
    return {length: sample.mean for length, sample in successes.partial_samples.items() if sample.mean is not None}


def block_length_axis(settings: Settings) -> Axis:
    """Return a logarithmic axis of n′, from 1 to n."""
    n = settings.n
    # The two ends come first, and then the lengths by their first digit: 10 and 100 before 20.
    values = sorted({n, *_round_lengths(n)}, key=lambda value: (1 < value < n, str(value)))
    ticks = [Tick(value, f"{value:,}") for value in values]
    return Axis(_LENGTH_AXIS_START, _LENGTH_AXIS_END * n, "block length n′", ticks, is_log=True)


def curve_lengths(settings: Settings) -> list[int]:
    """Return enough block lengths for a smooth curve on a logarithmic axis."""
    return sorted({round(length) for length in np.geomspace(1, settings.n, _CURVE_POINTS)})


def _round_lengths(n: int) -> list[int]:
    """Return the densest choice of round lengths below n that has fewer than `_MOST_LENGTHS`, or else the sparsest."""
    for digits in _LEADING_DIGITS:
        candidates = [digit * 10**power for power in range(_MOST_DIGITS) for digit in digits]
        lengths = [length for length in candidates if length * _LEAST_RATIO_TO_N < n]
        if len(lengths) < _MOST_LENGTHS:
            break
    return lengths


def _measured_lengths(settings: Settings) -> set[int]:
    """Return the block lengths to measure."""
    return {settings.block_length, 1, settings.n, *_round_lengths(settings.n)}


def _theory_layers(scene: Scene) -> Iterator[Layer]:
    """Yield a rule at n/(μ ln μ) and, unless bounds are hidden, the spread lemma's bound, each with its name."""
    settings = scene.settings
    if bounds.why_no_lemmas(settings):
        return
    critical_length = settings.n / (settings.mu * math.log(settings.mu))
    if 1 <= critical_length <= settings.n:
        yield Rule(critical_length, Tone.FLIP)
        sides = (Side.RIGHT, Side.LEFT)
        for height in _RULE_NAME_HEIGHTS:
            yield Annotation(critical_length, height, "n/(μ ln μ)", Tone.FLIP, sides, bold=True, is_alternative=True)
    if Hideable.BOUNDS in scene.hidden:
        return
    lengths = curve_lengths(settings)
    least_shares = bounds.terms_by_length(settings).spread_success[np.array(lengths) - 1]
    yield Curve(lengths, least_shares, Tone.TEXT, is_dotted=True)
    for share in _BOUND_NAME_SHARES:
        index = np.abs(least_shares - share * least_shares[0]).argmin()
        yield Annotation(
            lengths[index], least_shares[index], "the lemma's bound", Tone.TEXT, _LABEL_SIDES, is_alternative=True
        )


def _caption(settings: Settings, successes: Successes, extent: str) -> str:
    are_all_measured = _measured_lengths(settings) <= successes.by_length.keys()
    if not are_all_measured:
        return f"Measuring: generation {successes.generation:,}. Closing the picture stops it."
    sample = successes.by_length[settings.block_length]
    verb = "succeeds" if sample.total == 1 else "succeed"
    counts_text = f"{sample.total:,.0f} of the {counted(sample.size, 'macro step')} of {extent} {verb}"
    remark = bounds.why_no_lemmas(settings) or "Each dot is the same run, cut into other blocks."
    return f"In blocks of {counted(settings.block_length, 'bit')}, {counts_text}. {remark}"
