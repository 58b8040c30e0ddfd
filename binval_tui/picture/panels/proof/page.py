"""What the pages of the proof share."""

import math
from collections.abc import Callable, Generator, Sequence
from typing import NamedTuple, TypeAlias

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import terms_of, why_no_lemmas
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.model.work import Work
from binval_tui.picture.panels.proof import figures
from binval_tui.picture.parts import KnownResult, ProofPage, Sections, Step, Steps
from binval_tui.picture.scene import Scene
from binval_tui.picture.words import lemmas
from binval_tui.picture.words.numbers import figure
from binval_tui.scenario.views import Hideable

DrawFigure: TypeAlias = Callable[[Scene], Sections | Work[Sections]]


class ProofLine(NamedTuple):
    """A step of the proof. The claim, the reason and the value may hold LaTeX between $ signs."""

    claim: str
    reason: str
    words: str  # the narration while this is the latest line shown
    figure: DrawFigure
    value: str = ""  # the claim's value for the run on screen
    so_far: Sequence[KnownResult] = ()  # the results that stand beside the figure


def page(
    scene: Scene,
    headline: str,
    lines: Sequence[ProofLine],
    caveat: str | None = None,
    statement: ProofLine | None = None,
    *,
    needs_lemmas: bool = False,
) -> Work[Sections]:
    """Make a page of the proof. Before its first line, it shows the statement that the lines prove.

    A page does not apply to another function than BinVal nor, with `needs_lemmas`, where the lemmas do not hold.
    It then says why, and shows nothing of the run.
    """
    reveal = scene.slide.reveal
    reason = _why_not_applicable(scene.settings, needs_lemmas=needs_lemmas)
    if reason:
        steps = Steps(_steps_without_values(lines), reveal)
        return [[ProofPage(headline, figure=[], steps=steps, caveat=reason)]]
    if reveal == 0 and statement:
        lines = [statement]
        reveal = 1
    if Hideable.BOUNDS in scene.hidden:
        steps = Steps(_steps_without_values(lines), reveal)
        warning = ""
    else:
        steps = Steps([Step(line.claim, line.reason, line.value, line.words) for line in lines], reveal)
        warning = caveat or ""
    current_line = lines[max(0, steps.shown - 1)]
    sections_or_work = current_line.figure(scene)
    if isinstance(sections_or_work, Generator):
        sections = yield from sections_or_work
    else:
        sections = sections_or_work
    known_results = current_line.so_far if reveal else ()
    figure_view = figures.BACKGROUND_VIEWS.get(current_line.figure)
    return [[ProofPage(headline, sections, steps, warning, known_results, figure_view)]]


def _why_not_applicable(settings: Settings, *, needs_lemmas: bool) -> str | None:
    """Return the reason why a page does not apply to a run with these settings, or None if it does."""
    reason = why_no_phases(settings)
    if reason:
        return f"This page is about BinVal. {reason}"
    if needs_lemmas:
        return why_no_lemmas(settings)
    return None


def _steps_without_values(lines: Sequence[ProofLine]) -> list[Step]:
    return [Step(line.claim, line.reason, words=line.words) for line in lines]


def value_text(number: float | None, name: str = "") -> str:
    """Write a number, or "none" if it is missing or not finite. With a name, write it as an equation."""
    text = "none"
    if number is not None and math.isfinite(number):
        text = figure(number)
    return f"${name}$ = {text}" if name else text


def bound_text(number: float) -> str:
    """Write the value of a line's bound, so that it is not taken for that of the reason beside it."""
    return f"the bound: {value_text(number)}"


def value_text_at(number: float, variable: str, variable_value: int) -> str:
    """Write a value that depends on where the run now is, after the variable that it depends on."""
    return f"at ${variable}$ = {variable_value}: {value_text(number)}"


def drift_caveat(settings: Settings) -> str | None:
    """Return a sentence on what holds if the drift bound is not positive, or None if no such sentence is needed."""
    if why_no_lemmas(settings) or terms_of(settings).drift > 0:
        return None
    if settings.block_length == 1:
        return "At n′ = 1 nothing can fail: each bit takes one macro step, whatever δ is."
    return lemmas.caveat(settings)
