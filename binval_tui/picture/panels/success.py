"""The share of this run's macro steps that succeed, against the block length."""

import math
from collections.abc import Iterator

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.replay.success import BUDGET, Successes, successes_of
from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Annotation, Axis, Chart, Curve, Diagram, Dots, Layer, Rule, Side, Tick
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels.future import grey_key
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.numbers import counted, percent
from binval_tui.scenario.views import Hideable

_MOST_LENGTHS = 12
_SHARES = [Tick(1, "100%"), Tick(0, "0"), Tick(0.5, "50%")]
_TITLE = "Short blocks rarely fail"
_UP_RIGHT = (Side.ABOVE_RIGHT, Side.RIGHT, Side.ABOVE, Side.BELOW_LEFT, Side.ABOVE_LEFT, Side.LEFT, Side.BELOW)


def parts(scene: Scene) -> Sections:
    return [[picture(scene)]]


def background(scene: Scene) -> Work[None] | None:
    return successes_of(scene.run).work_for(_lengths(scene.settings)) if scene.settings.has_phases else None


def picture(scene: Scene) -> Diagram:
    return _without_the_run(scene) if scene.has_open_question else _of_the_whole_run(scene)


def _without_the_run(scene: Scene) -> Diagram:
    """The lemma's bound alone, since the run's own shares could answer a question."""
    shares = Axis(0, 1.04, "macro steps that succeed", _SHARES)
    chart = Chart(block_lengths(scene.settings), shares, list(_theory(scene)))
    caption = "This picture is about the whole run, so its dots wait until the question is answered."
    return Diagram.of(chart, _TITLE, caption, "PgDn leads to the answer.")


def _of_the_whole_run(scene: Scene) -> Diagram:
    settings, successes, now = scene.settings, successes_of(scene.run), scene.settings.block_length
    samples = {length: successes.by_length.get(length) for length in sorted(_lengths(settings))}
    shares = {length: sample.mean for length, sample in samples.items() if sample and sample.mean is not None}
    lengths, values = list(shares), list(shares.values())
    layers: list[Layer] = [
        Curve(lengths, values, Tone.GOOD, is_filled=True),
        *_theory(scene),
        Dots(lengths, values, Tone.GOOD, is_measured=True),
    ]
    so_far = _shares_so_far(successes) if not shares else {}
    if so_far:
        points = list(so_far), list(so_far.values())
        layers += [Curve(*points, Tone.FAINT), Dots(*points, Tone.FAINT), grey_key(block_lengths(settings), "so far")]
    if now in shares:
        label = Annotation(now, shares[now], f"n′ = {now:,}: {percent(shares[now])}", Tone.SPREAD, _UP_RIGHT, bold=True)
        layers = [label, *layers, Dots([now], [shares[now]], Tone.SPREAD, "◆")]
    whole = f"the first {BUDGET:,} generations" if successes.is_cut_short else "this whole run"
    chart = Chart(block_lengths(settings), Axis(0, 1.04, f"macro steps that succeed, in {whole}", _SHARES), layers)
    is_waiting = not (shares or so_far or successes.by_length)
    hint = "The run is measured while it is not playing." if is_waiting else ""
    return Diagram.of(chart, _TITLE, _caption(settings, successes, whole), hint)


def _shares_so_far(successes: Successes) -> dict[int, float]:
    return {length: sample.mean for length, sample in successes.so_far.items() if sample.mean is not None}


def block_lengths(settings: Settings) -> Axis:
    """A logarithmic axis of n′, from 1 to n."""
    values = sorted({settings.n, *_round_lengths(settings.n)}, key=lambda value: (1 < value < settings.n, str(value)))
    return Axis(0.93, 1.07 * settings.n, "block length n′", [Tick(value, f"{value:,}") for value in values], True)


def fine_lengths(settings: Settings) -> list[int]:
    """Enough block lengths for a smooth curve."""
    return sorted({round(length) for length in np.geomspace(1, settings.n, 80)})


def _round_lengths(n: int) -> list[int]:
    for units in ((1, 2, 3, 5, 7), (1, 2, 5), (1, 3)):
        lengths = [length for power in range(6) for unit in units if (length := unit * 10**power) * 1.2 < n]
        if len(lengths) < _MOST_LENGTHS:
            break
    return lengths


def _lengths(settings: Settings) -> set[int]:
    """The block lengths to measure."""
    return {settings.block_length, 1, settings.n, *_round_lengths(settings.n)}


def _theory(scene: Scene) -> Iterator[Layer]:
    if bounds.why_no_lemmas(settings := scene.settings):
        return
    if 1 <= (width := settings.n / (settings.mu * math.log(settings.mu))) <= settings.n:
        yield Rule(width, Tone.FLIP)
        for height in (0.55, 0.4, 0.7, 0.25):
            yield Annotation(width, height, "n/(μ ln μ)", Tone.FLIP, (Side.RIGHT, Side.LEFT), True, is_alternative=True)
    if Hideable.BOUNDS in scene.hidden:
        return
    lengths = fine_lengths(settings)
    least = bounds.terms_by_length(settings).spread_success[np.array(lengths) - 1]
    yield Curve(lengths, least, Tone.TEXT, is_dotted=True)
    for index in (np.abs(least - share * least[0]).argmin() for share in (0.4, 0.2, 0.6, 0.05, 0.01)):
        yield Annotation(lengths[index], least[index], "the lemma's bound", Tone.TEXT, _UP_RIGHT, is_alternative=True)


def _caption(settings: Settings, successes: Successes, whole: str) -> str:
    if not _lengths(settings) <= successes.by_length.keys():
        return f"Measuring: generation {successes.generation:,}. Closing the picture stops it."
    sample = successes.by_length[settings.block_length]
    verb = "succeeds" if sample.total == 1 else "succeed"
    counts = f"{sample.total:,.0f} of the {counted(sample.size, 'macro step')} of {whole} {verb}"
    aside = bounds.why_no_lemmas(settings) or "Each dot is the same run, cut into other blocks."
    return f"In blocks of {counted(settings.block_length, 'bit')}, {counts}. {aside}"
