"""What the pages of the proof share."""

import math
from collections.abc import Sequence

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import terms_of, why_no_lemmas
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.picture import lemmas
from binval_tui.picture.numbers import figure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Section, Sections, Step, Steps, Text, heading
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable


def page(scene: Scene, headline: str, steps: Sequence[Step], *beside: Section, caveat: str | None = None) -> Sections:
    """Make a page of the proof. On another function than BinVal it says so, and shows nothing of the run."""
    if why := why_no_phases(scene.settings):
        steps, beside, caveat = [step.without_the_run() for step in steps], (), f"This page is about BinVal. {why}"
    if Hideable.BOUNDS in scene.hidden:
        steps, caveat = [step.without_the_run() for step in steps], None
    warning = [Text(caveat, Tone.DESTRUCTION)] if caveat else []
    return [*beside, [*warning, heading(headline), Steps(steps, scene.slide.reveal)]]


def page_of_lemma(
    scene: Scene, headline: str, steps: Sequence[Step], *beside: Section, caveat: str | None = None
) -> Sections:
    """Make a page that rests on the lemmas. Where they do not apply, it says why and has no values."""
    if why := why_no_lemmas(scene.settings):
        return page(scene, headline, [step.without_the_run() for step in steps], caveat=why)
    return page(scene, headline, steps, *beside, caveat=caveat)


def value(number: float | None, name: str = "") -> str:
    text = figure(number) if number is not None and math.isfinite(number) else "none"
    return f"${name}$ = {text}" if name else text


def at(number: float, name: str, given: int) -> str:
    """Write a value that depends on where the run now is, after the variable that it depends on."""
    return f"${name}$ = {given}: {value(number)}"


def without_drift(settings: Settings) -> str | None:
    """If the drift bound is not positive, a sentence on what holds in its place."""
    if why_no_lemmas(settings) or terms_of(settings).drift > 0:
        return None
    if settings.block_length == 1:
        return "At n′ = 1 nothing can fail: each bit takes one macro step, whatever δ is."
    return lemmas.caveat(settings)
