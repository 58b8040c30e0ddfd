"""Each lemma's bound, beside what the run has measured up to the present generation."""

from binval_tui.model.proof.measurement import measure
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Sections, Table, Text
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.lemmas import BRIEF_COLUMNS, HEADINGS, Lemma, caveat, lemmas, operator_lines
from binval_tui.picture.words.numbers import figure
from binval_tui.scenario.views import Hideable


def parts(scene: Scene) -> Sections:
    run, now = scene.run, scene.generation
    by_hand = any(generation <= now for generation in run.by_hand)
    rows = lemmas(run.settings, measure(run.history.milestones(now), run.settings), "not random" if by_hand else "")
    note = caveat(run.settings) or ("Moves made by hand are no random sample." if by_hand else "")
    constants, conservative = operator_lines(run.settings)
    table = Table([_cells(row) for row in rows], HEADINGS, [_words(row, scene.state.k) for row in rows], BRIEF_COLUMNS)
    if Hideable.BOUNDS in scene.hidden:
        return [[Table([[name, measured] for name, _, measured, *_ in table.rows], ("quantity", HEADINGS[2]))]]
    return [[Text(constants), Text(conservative, Tone.MUTED), BREAK, Text(note, Tone.DESTRUCTION)], [table]]


def _cells(row: Lemma) -> list[Text]:
    tones = (Tone.TEXT, Tone.SPREAD, Tone.FLIP, Tone.TEXT, Tone.MUTED, row.tone)
    return [Text(cell, tone, bold=column < 3) for column, (cell, tone) in enumerate(zip(row.cells, tones, strict=True))]


def _words(row: Lemma, k: int) -> str:
    if row.key == "flip_duration" and row.bound and k:
        return f"{row.words} k = {k}: {figure(row.bound / k)}."
    return row.words
