"""The drift bound against the block length."""

import math

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.proof.phases import FAILURES, Event
from binval_tui.picture.numbers import figure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Bar, Chart, Sections, Text, heading
from binval_tui.picture.scene import Scene

_MOST_BARS = 150


def parts(scene: Scene) -> Sections:
    settings, events = scene.settings, scene.state.summary.events
    title = heading("The drift bound against n′")
    failures = Text("So far: " + ", ".join(f"{event} {events[event]:,}" for event in Event if event in FAILURES))
    if why := bounds.why_no_lemmas(settings):
        return [[title, BREAK, Text(why, Tone.DESTRUCTION), BREAK, failures]]
    longest, length = bounds.longest_block_with_drift(settings), settings.block_length
    if not math.isfinite(drift := bounds.terms_of(settings).drift):
        return [[title, BREAK, Text("There is no bound on the drift here.", Tone.DESTRUCTION), BREAK, failures]]
    now = f"▲ now n′ = {length}: drift ≥ {figure(drift)}"
    positive = Text(f"◆ positive up to n′ = {longest}", Tone.GOOD)
    if not longest:
        positive = Text("No n′ gives a positive bound here.", Tone.DESTRUCTION)
    hint = Text("[ and ] change n′.", Tone.MUTED, for_app=True)
    return [[title, _chart(settings, longest), Text(now, Tone.SPREAD, bold=True), positive, failures, hint]]


def _chart(settings: Settings, longest: int) -> Chart:
    last = min(settings.n, max(2 * longest + 2, 8 * math.ceil(settings.block_length / 8)))
    marks = {longest: Text("◆", Tone.GOOD), settings.block_length: Text("▲", Tone.SPREAD)}
    lengths = sorted({*range(1, last + 1, math.ceil(last / _MOST_BARS)), *marks} - {0})
    drifts = {length: max(-1e300, bounds.terms_by_length(settings).drift[length - 1]) for length in lengths}
    return Chart(
        [
            Bar(str(length), drift, Tone.GOOD if drift > 0 else Tone.DESTRUCTION, marks.get(length))
            for length, drift in drifts.items()
        ]
    )
