import re
import runpy
from dataclasses import replace
from enum import StrEnum
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.color import Color, ColorSystem

from binval_tui import load
from binval_tui.model.proof import phases
from binval_tui.model.replay.run import Run
from binval_tui.picture import events
from binval_tui.picture.grid.cells import Badge, Grid
from binval_tui.picture.grid.window import Columns, GridSpec, every_rank_in_bands, ranks_to_show
from binval_tui.picture.overview.status import facts_of
from binval_tui.picture.palette import PALETTES, SHADES, Role, Tone, in_256_colours, in_sixteen_colours, without_colour
from binval_tui.picture.words.captions import caption
from binval_tui.scenario.views import Hideable
from tests.helpers import ROOT, any_settings, scene_of_frame, written

AHEAD = {Role.ZERO_AHEAD, Role.ONE_AHEAD, Role.FIXATED_AHEAD, Role.FINISHED}


def linear(colour):
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def contrast(*colours):
    """As WCAG 2 defines it."""
    darker, lighter = sorted(linear(colour) @ [0.2126, 0.7152, 0.0722] for colour in colours)
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("theme", PALETTES)
@pytest.mark.parametrize("adapt", [lambda palette: palette, in_256_colours, in_sixteen_colours, without_colour])
def test_digits_and_text_are_readable(theme, adapt):
    palette = adapt(PALETTES[theme])
    for role in set(Role) - set(SHADES):
        assert contrast(*palette.cells[role]) >= (3 if role in AHEAD else 4.5), role
    for tone in set(Tone) - {Tone.FAINT, Tone.DIM}:
        assert contrast(palette.tones[tone], palette.background) >= 4.5, tone


@pytest.mark.parametrize("theme", PALETTES)
def test_sixteen_colours_keep_the_states_apart(theme):
    palette = in_sixteen_colours(PALETTES[theme])
    roles = [Role.ZERO, Role.ONE, Role.FIXATED, Role.CARRIER, Role.INTERFERENCE, Role.DESTRUCTION, Role.DECIDING]
    assert len(
        {Color.parse(palette.cells[role].paper).downgrade(ColorSystem.STANDARD).number for role in roles}
    ) == len(roles)


# Viénot, Brettel and Mollon's projections for protanopia and deuteranopia, on linear RGB.
DICHROMATS = [
    [[0.11238, 0.88762, 0], [0.11238, 0.88762, 0], [0.00401, -0.00401, 1]],
    [[0.29275, 0.70725, 0], [0.29275, 0.70725, 0], [-0.02234, 0.02234, 1]],
]


@pytest.mark.parametrize("theme", PALETTES)
@pytest.mark.parametrize("eye", DICHROMATS)
def test_the_main_colours_differ_for_colour_blind_viewers(theme, eye):
    roles = [Role.ZERO, Role.ONE, Role.FIXATED, Role.CARRIER, Role.INTERFERENCE, Role.DESTRUCTION]
    seen = {role: 255 * np.clip(eye @ linear(PALETTES[theme].cells[role].paper), 0, 1) ** (1 / 2.2) for role in roles}
    for one, other in combinations(roles, 2):
        assert np.linalg.norm(seen[one] - seen[other]) > 35, (one, other)


@given(any_settings(), st.integers(0, 60))
def test_cells_show_the_population(settings, generation):
    *_, frame = Run(settings).frames(generation)
    scene = scene_of_frame(frame)
    matrix = frame.population
    grid = Grid(
        scene, GridSpec.of(scene), Columns.over(range(1, settings.n + 1)), every_rank_in_bands(scene, settings.mu)
    )
    assert [row.digits for row in grid.population] == frame.record(population=True)["population"]
    assert sum(row.badge is Badge.CARRIER for row in grid.population) == (frame.carriers or 0)
    for rank, row in enumerate(grid.population):
        for column, role in enumerate(row.roles):
            if column not in row.brackets:
                assert (role in (Role.FIXATED, Role.FIXATED_AHEAD, Role.FINISHED)) == matrix[:, column].all()
                assert (role == Role.CARRIER) == (column + 1 == frame.q and matrix[rank, column] == 1)


def test_a_removed_string_with_a_one_at_the_new_q_is_not_shown_as_a_carrier():
    scene = scene_of_frame(load("destruction").run().frame(4))
    grid = Grid(scene, GridSpec.of(scene), Columns.over(range(1, 13)), every_rank_in_bands(scene, 3))
    removed = grid.move[-1]
    assert (scene.state.q, removed.digits) == (7, "111100110110")
    assert Role.CARRIER not in removed.roles


def test_a_shade_is_the_share_of_ones():
    frame = load(n=160, mu=9, seed=3).run().frame(0)
    spec = GridSpec.of(scene_of_frame(frame))
    bands = [range(2, 3), range(3, 7)]
    grid = Grid(scene_of_frame(frame), spec, Columns.over(spec.positions, 20), bands, is_overview=True)
    one_rank, four_ranks = ([SHADES.index(role) for role in row.roles[1:]] for row in grid.population)
    assert one_rank == frame.population[1].reshape(20, 8).sum(axis=1)[1:].tolist()
    shares = frame.population[2:6].reshape(4, 20, 8).mean(axis=(0, 2))
    assert np.abs(four_ranks - 8 * shares[1:]).max() <= 0.5


@given(st.integers(2, 300), st.integers(4, 30), st.integers(0, 200))
def test_top_border_and_worst_are_seen_together(mu, lines, generation):
    *_, frame = load(n=12, mu=mu, seed=1).run().frames(generation)
    border = {frame.carriers, frame.carriers + 1} if frame.carriers else set()
    ranks = ranks_to_show(scene_of_frame(frame), lines)
    bands = every_rank_in_bands(scene_of_frame(frame), lines)
    assert max(len(ranks), len(bands)) <= lines
    assert {1, mu} | border <= {band.start for band in ranks}
    assert [rank for band in bands for rank in band] == list(range(1, mu + 1))
    assert not any(border and border <= set(band) for band in bands)


@pytest.mark.parametrize(
    ("case", "generation", "words"),
    [
        ("rejected-and-tied", 1, "first differs from the worst at bit 2, where it has the 0, so it is rejected"),
        ("rejected-and-tied", 2, "a tie"),
        ("clean-spread", 0, "All agree on block 2: a flip phase"),
        ("clean-spread", 2, "gains bit 6 .* spread phase starts"),
        ("clean-spread", 3, "Rank 1 is cloned. It beats the worst at bit 6, and takes rank 2. Now 2 of 3 carry q = 6"),
        ("clean-spread", 4, "bit 6 .* fixated. Macro step 1 succeeds. All agree on block 2"),
        ("collateral", 1, "loses the fixated bit 10. That is right of the block, and ends nothing"),
        ("destruction-on-entering", 1, "loses the fixated bit 7. No macro step ends"),
        ("fixation-and-destruction", 2, "Macro step 1 fails"),
        (
            "interference-and-destruction",
            1,
            "gains bit 5, left of q = 6.* loses the fixated bits 7 and 8.* fails.* q = 5",
        ),
        ("single-individual", 4, "fixated at once.* finishes block 1"),
        ("blocks-at-once", 1, "finishes blocks 1 and 2"),
        ("blocks-at-once", 2, "first optimum"),
        (
            "blocks-at-once",
            3,
            "optimum came at generation 2, and all were optimal at 3, after 2 macro steps.* fixation 2",
        ),
    ],
)
def test_captions(case, generation, words):
    assert re.search(
        words, caption(scene_of_frame(load(ROOT / "tests" / "cases" / f"{case}.yaml").run().frame(generation)))
    )


def test_an_event_without_a_style_is_an_error_on_import(monkeypatch):
    more = StrEnum("Event", {**{event.name: event.value for event in phases.Event}, "CLONE": "clone"})
    monkeypatch.setattr(phases, "Event", more)
    with pytest.raises(NotImplementedError, match="no row for clone"):
        runpy.run_path(events.__file__)


@pytest.mark.parametrize(
    ("fitness", "generation", "expected"),
    [
        ("binval", 0, "phase generation block q carriers k macro_steps"),
        ("binval", None, "phase generation to_optimum to_done k macro_steps"),
        ("onemax", 0, "no_phases generation best_fitness worst_fitness"),
        ("onemax", None, "no_phases phase generation to_optimum to_done"),
    ],
)
def test_the_facts_of_the_status(fitness, generation, expected):
    *_, frame = load(n=8, mu=3, seed=1, fitness=fitness).run().frames(generation)
    assert {fact.id for fact in facts_of(scene_of_frame(frame))} == set(expected.split())


def test_without_blocks_only_the_fixated_bits_behind_the_front_are_lit():
    frame = load(written("population: [1101, 1101]\n")).run().frame(0)
    scene = replace(scene_of_frame(frame), hidden=frozenset({Hideable.BLOCKS}))
    grid = Grid(scene, GridSpec.of(scene), Columns.over(range(1, 5)), every_rank_in_bands(scene, 2))
    assert grid.population[0].roles == [Role.FIXATED, Role.FIXATED, Role.ZERO, Role.FIXATED_AHEAD]
