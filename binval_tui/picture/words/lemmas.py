"""Each lemma in plain words, with its bound beside what was measured, and an honest verdict."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import bounds_of, why_no_lemmas
from binval_tui.model.proof.coupling import needs_splitting
from binval_tui.model.proof.measurement import Measured
from binval_tui.model.proof.statistics import Sample
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.numbers import figure

# The table is read after every step, and the flip bound can be an equality. A 95% interval is then bound to stray
# past its bound now and again, so it takes far more than that to speak against a lemma.
_SURE_Z = 5.0
_SURE_SAMPLES = 30
_FEWEST_SAMPLES = 5  # for any verdict
_NEGLIGIBLE_SHARE = 0.001


class Relation(Enum):
    """On which side of its bound a lemma says that the mean lies."""

    AT_LEAST = "≥"
    AT_MOST = "≤"


# Each lemma's name, relation and words, by the name of its field in `Bounds` and in `Measured`.
_CLAIMS = {
    "spread_success": ("spread success", Relation.AT_LEAST, "q is fixated before any failure, at least this often."),
    "flip_duration": (
        "flip phase × k",
        Relation.AT_MOST,
        "With k zeros left, the mean wait for a 1 is at most n/(c1·k).",
    ),
    "spread_duration": ("spread phase", Relation.AT_MOST, "On average, clones alone spread q to all within this time."),
    "drift": ("drift of k", Relation.AT_LEAST, "A macro step lowers k by at least this much, on average."),
    "runtime": ("runtime", Relation.AT_MOST, "Drift, block after block, bounds the mean time until all are optimal."),
}


class _Verdict(NamedTuple):
    text: str
    tone: Tone


@dataclass(frozen=True)
class Lemma:
    key: str
    name: str
    side: Relation
    words: str
    bound: float | None
    sample: Sample
    verdict: str
    tone: Tone

    @property
    def cells(self) -> tuple[str, ...]:
        """The texts of its row, one under each of HEADINGS."""
        mean = "-" if self.sample.mean is None else figure(self.sample.mean)
        return self.name, self._bound_text, mean, self._interval_text, f"{self.sample.size:,}", self.verdict

    @property
    def _bound_text(self) -> str:
        if self.bound is None or math.isinf(self.bound):
            return "none"
        return f"{self.side.value} {figure(self.bound)}"

    @property
    def _interval_text(self) -> str:
        interval = self.sample.interval()
        if interval is None:
            return "-"
        low, high = interval
        if self.key != "drift":  # only the drift can be negative
            low = max(0, low)
        return f"{figure(low)} to {figure(high)}"

    def record(self) -> dict[str, Any]:
        sample = self.sample
        return {"mean": sample.mean, "interval": sample.interval(), "samples": sample.size, "verdict": self.verdict}


BRIEF_COLUMNS = 3  # in front of a room a proved lemma is not on trial, so it gets no verdict
HEADINGS = ("lemma", "bound", "measured", "95% interval", "samples", "verdict")


def lemmas(settings: Settings, measured: Measured, unfair: str = "") -> list[Lemma]:
    """Return a row for each lemma. If the sample is not fair, `unfair` says why, in place of each verdict."""
    bounds = bounds_of(settings)
    rows = []
    for key, (name, side, words) in _CLAIMS.items():
        bound = getattr(bounds, key)
        sample = getattr(measured, key)
        if key == "runtime" and bound is None and bounds.best_runtime:
            name = f"runtime, n′ {bounds.best_block_length}"
            bound = bounds.best_runtime
        if why_no_lemmas(settings):
            verdict = _Verdict("no lemma", Tone.MUTED)
        elif key == "drift" and settings.block_length == 1 and bound <= 0:
            verdict = _Verdict("not needed", Tone.MUTED)
        elif _is_vacuous(bound, side):
            verdict = _Verdict("vacuous", Tone.DESTRUCTION)
        elif sample.is_share and bound < _NEGLIGIBLE_SHARE:
            verdict = _Verdict("says little", Tone.MUTED)
        elif unfair:
            verdict = _Verdict(unfair, Tone.MUTED)
        else:
            verdict = _judge(sample, bound, side)
        rows.append(Lemma(key, name, side, words, bound, sample, verdict.text, verdict.tone))
    return rows


def _is_vacuous(bound: float | None, side: Relation) -> bool:
    if bound is None or not math.isfinite(bound):
        return True
    return side is Relation.AT_LEAST and bound <= 0


def _judge(sample: Sample, bound: float, side: Relation) -> _Verdict:
    """Judge a bound by where the sample's interval lies."""
    interval = sample.interval()
    wide_interval = sample.interval(_SURE_Z)
    if interval is None or wide_interval is None or sample.size < _FEWEST_SAMPLES:
        return _Verdict("too few yet", Tone.MUTED)
    if all(_margin(end, bound, side) >= 0 for end in interval):
        return _Verdict("holds", Tone.GOOD)
    if any(_margin(end, bound, side) >= 0 for end in interval):
        return _Verdict("consistent", Tone.TEXT)
    wide_low, wide_high = wide_interval
    is_telling = sample.size >= _SURE_SAMPLES and wide_low < wide_high
    if is_telling and all(_margin(end, bound, side) < 0 for end in wide_interval):
        return _Verdict("beyond bound", Tone.DESTRUCTION)
    return _Verdict("within noise", Tone.TEXT)


def _margin(value: float, bound: float, side: Relation) -> float:
    """Return how far a value lies on the side of the bound that the lemma claims. On the other side it is negative."""
    return value - bound if side is Relation.AT_LEAST else bound - value


def operator_lines(settings: Settings) -> tuple[str, str]:
    """Return two lines about the mutation operator: its constants, and whether it is conservative."""
    mutation = settings.mutation
    constants = vars(mutation.constants(settings.n))
    values = "  ".join(_constant_text(name, value, mutation) for name, value in constants.items())
    if settings.crossover:
        return values, "These are for the mutation alone, without the crossover."
    if needs_splitting(settings):
        return values, "Shown conservative only for χ ≤ 1; for more, the paper couples and splits."
    if not mutation.can_clone:
        return values, "Not conservative: it never makes a clone."
    if mutation.wording.family:
        return values, "Conservative as a fixed list. A list for each n needs bounded constants."
    return values, "Conservative: it often clones, and often flips one bit alone."


def _constant_text(name: str, value: float, mutation: Mutation) -> str:
    is_underflow = value == 0 and mutation.can_clone
    if is_underflow:
        return f"{name} < 1e-308"
    return f"{name} = {figure(value)}"


def caveat(settings: Settings) -> str | None:
    """Return why the bounds say nothing for these settings, or None if they are of use."""
    if why := why_no_lemmas(settings):
        return why
    bounds = bounds_of(settings)
    if bounds.spread_duration == math.inf or bounds.flip_duration == math.inf:
        return "The bounds are past 1e308 here, so the proof promises nothing of use."
    if bounds.runtime is None and bounds.best_runtime:
        best_bound = f"{figure(bounds.best_runtime)}, at n′ = {bounds.best_block_length}"
        return f"This n′ gives no runtime bound. The best is {best_bound}."
    return None
