"""The lens against the population, read as plain text."""

from itertools import accumulate, chain, pairwise

from hypothesis import given
from hypothesis import strategies as st

from binval_tui.model.replay.run import Run
from binval_tui.picture.grid.cells import Badge, Brackets, Grid
from binval_tui.picture.grid.lens import Lens, LensSize
from binval_tui.picture.grid.ruler import marks
from binval_tui.picture.grid.window import GridSpec
from tests import reference
from tests.helpers import any_settings, scene_of_frame


@st.composite
def lenses(draw):
    settings = draw(any_settings(st.integers(1, 90), most_mu=30))
    *_, frame = Run(settings).frames(draw(st.integers(0, 400)))
    scene = scene_of_frame(frame)
    size = LensSize(draw(st.integers(1, 9)), draw(st.integers(5, 24)), draw(st.integers(1, 9)))
    most_rows = draw(st.integers(4, 35))
    spec = GridSpec.of(scene)
    lens = Lens.of(scene, spec, size, most_rows)
    return frame, lens, Grid.in_lens(scene, spec, lens), most_rows


def cut(row, positions):
    return row[positions.start - 1 : positions[-1]]


@given(lenses())
def test_rows_and_counts(drawn):
    frame, lens, grid, most_rows = drawn
    rows = frame.record(population=True)["population"]
    counts = [int(row.label.removesuffix(" ×")) for row in grid.population]
    assert sum(counts) == len(rows)
    assert len(counts) <= most_rows
    groups = [rows[start:stop] for start, stop in pairwise(accumulate(counts, initial=0))]
    for group, row in zip(groups, grid.population, strict=True):
        if frame.q:
            assert {member[frame.q - 1] for member in group} == {"1" if row.badge is Badge.CARRIER else "0"}
        for column, digit in enumerate(row.digits):
            beneath = {cut(member, lens.columns.positions_under(column)) for member in group}
            is_one_bit = column in lens.block_columns and beneath in ({"0"}, {"1"})
            assert digit == (beneath.pop() if is_one_bit else " ")
    assert [row.note for row in grid.population].count("new") == bool(frame.accepted)
    if len({cut(row, lens.block) for row in rows}) + 2 <= most_rows:
        assert all(len({cut(member, lens.block) for member in group}) == 1 for group in groups)
        for (above, upper), (below, lower) in pairwise(zip(groups, grid.population, strict=True)):
            assert cut(above[0], lens.block) != cut(below[0], lens.block) or "new" in (upper.note, lower.note)


@given(lenses())
def test_columns_and_marks(drawn):
    frame, lens, grid, _ = drawn
    settings = frame.settings
    under = [lens.columns.positions_under(column) for column in range(len(lens.columns))]
    state = reference.state(frame.record(population=True)["population"], settings.block_length)
    assert list(chain(*under)) == list(range(1, settings.n + 1))
    assert list(lens.block) == reference.blocks(settings.n, settings.block_length)[(state["block"] or 0) - 1]
    assert len(lens.block_columns) <= lens.size.block_columns
    alone = {positions.start for positions in under if len(positions) == 1}
    assert state["q"] in alone | {None}
    if len(lens.block) <= lens.size.block_columns:
        assert set(lens.block) <= alone
    elif 2 * len(frame.flips) + 7 <= lens.size.block_columns:
        assert set(frame.flips) & set(lens.block) <= alone

    def columns_over(positions):
        return {column for column, beneath in enumerate(under) if set(beneath) & set(positions)}

    for glyph, positions in (
        ("q", [state["q"]]),
        *((name[0].upper(), frame.events.get(name, ())) for name in ("interference", "destruction", "collateral")),
    ):
        assert {mark.column for mark in marks(grid) if mark.glyph == glyph} == columns_over(positions)
    flipped = {column for column, brackets in grid.offspring.brackets.items() if brackets is Brackets.FLIPPED}
    assert flipped == columns_over(frame.flips)
    if frame.accepted is False:
        assert set(grid.move[-1].brackets) == columns_over([frame.deciding_bit])
