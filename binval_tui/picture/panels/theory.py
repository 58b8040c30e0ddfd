"""Each lemma's bound, beside what the run has measured up to the present generation."""

from binval_tui.model.proof.measurement import measure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Sections, Table, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.lemmas import BRIEF_COLUMNS, HEADINGS, Lemma, caveat, lemmas, operator_lines
from binval_tui.picture.words.numbers import figure
from binval_tui.scenario.views import Hideable

_MEASURED_COLUMN = 2
_BOLD_COLUMNS = 3  # the quantity, its bound and what was measured


def parts(scene: Scene) -> Sections:
    run = scene.run
    now = scene.generation
    has_moves_by_hand = any(generation <= now for generation in run.by_hand)
    measurements = measure(run.history.milestones(now), run.settings)
    unfair_reason = "not random" if has_moves_by_hand else ""
    rows = lemmas(run.settings, measurements, unfair_reason)
    note = caveat(run.settings) or ""
    if has_moves_by_hand and not note:
        note = "Moves made by hand are no random sample."
    constants, conservative = operator_lines(run.settings)
    cells = [_cells(row) for row in rows]
    if Hideable.BOUNDS in scene.hidden:
        cells_without_bounds = [[name, measurement] for name, _, measurement, *_ in cells]
        return [[Table(cells_without_bounds, ("quantity", HEADINGS[_MEASURED_COLUMN]))]]
    explanations = [_explanation(row, scene.state.k) for row in rows]
    table = Table(cells, HEADINGS, explanations, BRIEF_COLUMNS)
    return [[Text(constants), Text(conservative, Tone.MUTED), BREAK, Text(note, Tone.DESTRUCTION)], [table]]


def _cells(row: Lemma) -> list[Text]:
    tones = (Tone.TEXT, Tone.SPREAD, Tone.FLIP, Tone.TEXT, Tone.MUTED, row.tone)
    cells_and_tones = zip(row.cells, tones, strict=True)
    return [Text(cell, tone, bold=column < _BOLD_COLUMNS) for column, (cell, tone) in enumerate(cells_and_tones)]


def _explanation(row: Lemma, k: int) -> str:
    """Return the words on a lemma. Those on the flip phase also give its bound at the present k."""
    if row.key == "flip_duration" and row.bound and k:
        return f"{row.words} k = {k}: {figure(row.bound / k)}."
    return row.words
