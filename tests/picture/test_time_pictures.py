"""The five pictures of a run over time. Their data is held against the reference model."""

import math
import re
from dataclasses import replace
from itertools import pairwise, product, takewhile

import numpy as np
import pytest

from binval_tui import load
from binval_tui.export.selection import Chapter
from binval_tui.export.targets import export
from binval_tui.model.replay import drawn_flips, shares
from binval_tui.model.replay.block_life import life_of
from binval_tui.model.work import finish
from binval_tui.picture.charts.layers import GREY, Bars, Dots, Shades
from binval_tui.picture.charts.pixels import FIXATED, SOLID, bar_pixels, shade_pixels
from binval_tui.picture.palette import Role, Theme, Tint, without_colour
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import View
from tests import reference
from tests.controller.user import User
from tests.helpers import lecture_of

VIEWS = ("history", "macro-steps", "rain", "success", "drift")
FRONT = {"n": 60, "mu": 12, "block_length": 12, "seed": 3}
WIDE = {"n": 300, "mu": 20, "seed": 1}


def reference_trace(n, mu, block_length, seed, weights=None, crossover=0):
    moves = (reference.move(seed, n, mu, "standard", 1, t, crossover) for t in range(1, 10**6))
    return list(reference.trace(reference.start(seed, n, mu), block_length, moves, weights))


def looking_at(view, name=None, **options):
    user = User(name, **options)
    user.press("P", *["tab"] * VIEWS.index(view))
    user.until(user.controller.is_at_rest)
    return user


def layers_of(user, kind):
    charts = (chart for column in user.scene.diagram.columns for chart in column)
    return [layer for chart in charts for layer in chart.layers if isinstance(layer, kind)]


@pytest.mark.parametrize(("fitness", "crossover"), [("binval", 0), ("onemax", 0), ("binval", 0.4)])
def test_each_row_of_the_history_is_the_mean_of_its_generations(fitness, crossover, monkeypatch):
    monkeypatch.setattr(shares, "_MOST_ROWS", 16)
    monkeypatch.setattr(shares, "_MOST_COLUMNS", 6)
    monkeypatch.setattr(shares, "_BITS_AT_ONCE", 4)
    records = reference_trace(12, 3, 4, 5, [1] * 12 if fitness == "onemax" else None, crossover)
    ones = np.array([[list(map(int, row)) for row in record["population"]] for record in records]).mean(axis=1)
    ones = ones.reshape(-1, 6, 2).mean(axis=2)
    run = load(n=12, mu=3, block_length=4, seed=5, fitness=fitness, crossover=crossover).run()
    now = len(records) - 3
    finish(shares.shares_of(run, run.frame(len(records) - 1).after, len(records)))  # it must not keep the future
    found = finish(shares.shares_of(run, run.frame(now).after, len(records)))
    rows = now // found.stride
    assert found.stride > 2
    assert found.past_rows == pytest.approx(ones[: rows * found.stride].reshape(rows, -1, 6).mean(axis=1), abs=1e-6)
    assert found.current_row[0] == pytest.approx(ones[now])


@pytest.mark.parametrize("fitness", ["binval", "onemax"])
def test_the_history_is_green_exactly_where_all_strings_have_a_one(fitness):
    n, mu = 12, 20  # so that one 0 among the strings is less than half a level
    records = reference_trace(n, mu, 4, 5, [1] * n if fitness == "onemax" else None)[:400]
    run = load(n=n, mu=mu, block_length=4, seed=5, fitness=fitness).run()
    found = finish(shares.shares_of(run, run.frame(len(records) - 1).after, len(records)))
    codes = shade_pixels(Shades(found, n, 4, is_done=False), np.arange(n + 1) + 0.5, np.arange(len(records) + 1.0))
    is_fixated = [["0" not in column for column in zip(*record["population"], strict=True)] for record in records]
    assert np.array_equal(codes == FIXATED, is_fixated & (codes != SOLID))
    assert FIXATED in codes
    assert (SOLID in codes) == (fitness == "binval")


@pytest.mark.parametrize("generations_to_a_pixel", [1, 7, 40])
def test_the_historys_front_never_runs_ahead_of_the_time_axis(generations_to_a_pixel):
    n = 12
    records = reference_trace(n, 20, 4, 5)[:400]
    run = load(n=n, mu=20, block_length=4, seed=5).run()
    found = finish(shares.shares_of(run, run.frame(len(records) - 1).after, len(records)))
    starts = np.arange(0, len(records), generations_to_a_pixel)
    y_edges = np.append(starts, len(records)).astype(float)
    codes = shade_pixels(Shades(found, n, 4, is_done=False), np.arange(n + 1) + 0.5, y_edges)
    fronts = [min((row + "0").index("0") for row in record["population"]) for record in records]
    solid = (codes == SOLID).sum(axis=1).tolist()
    assert solid[:-1] == [fronts[start] for start in starts[:-1]]
    assert solid[-1] == fronts[-1]


@pytest.mark.parametrize(("n", "blends"), [(60, False), (300, True)])
def test_the_history_says_when_a_pixel_blends_several_positions(n, blends):
    user = looking_at("history", n=n, mu=4, seed=1, size=(100, 30))
    assert ("position (a pixel blends several)" in user.text) == blends


def test_a_blocks_life_has_k_and_the_carriers_of_each_generation():
    own = [record for record in reference_trace(18, 4, 6, 2) if record["block"] == 2]
    life = finish(life_of(load(n=18, mu=4, block_length=6, seed=2).run(), 2, 10**6))
    assert (life.start, life.end) == (own[0]["generation"], own[-1]["generation"] + 1)
    assert life.k.tolist() == [record["k"] for record in own]
    assert life.carriers.tolist() == [record["carriers"] or 0 for record in own]


@pytest.mark.parametrize("crossover", [0, 0.5])
def test_the_rain_is_every_drawn_flip_and_only_the_band_follows_the_block_length(crossover):
    user = looking_at("rain", at=700, crossover=crossover, **FRONT)
    window = math.ceil(12 * math.log(12))
    moves = {ago: reference.move(3, 60, 12, "standard", 1, 700 - ago, crossover) for ago in range(window)}
    drawn = {(position, ago) for ago, move in moves.items() if len(move) == 2 for position in move[1]}
    for _ in range(2):
        outside, *hits = (set(zip(dots.xs, dots.ys, strict=True)) for dots in layers_of(user, Dots))
        inside = set().union(*hits)
        assert outside | inside == drawn
        assert inside == {dot for dot in drawn if dot[0] in user.scene.block}
        assert f"{len(inside)} of {len(drawn)} flips hit" in user.words
        user.press("right_curly_bracket")
    assert user.scene.settings.block_length == 48


def carriers_left_by(record, mu):
    return mu if "fixation" in record["events"] else record["carriers"] or 0


@pytest.mark.parametrize("key", ["right", "left"])
def test_the_rain_has_the_carriers_and_the_harmful_hits_of_each_generation(key):
    records = reference_trace(24, 5, 8, 13)
    window = math.ceil(5 * math.log(5))
    user = looking_at("rain", at=window if key == "right" else len(records) - 1, n=24, mu=5, block_length=8, seed=13)
    harms_seen = set()
    for _ in range(len(records) - 1 - window):
        now = user.generation
        shown = [(ago, records[now - ago]) for ago in range(window)]
        own = [(ago, record) for ago, record in shown if records[now - ago - 1]["block"] == records[now - 1]["block"]]
        (wedge,) = layers_of(user, Bars)
        assert wedge.heights.tolist() == [carriers_left_by(record, 5) for _, record in shown]
        assert [wedge.paints[kind] is GREY for kind in wedge.kinds] == [each not in own for each in shown]
        _, harmless, *harmful = layers_of(user, Dots)
        for dots in harmful:
            hits = {(position, ago) for ago, record in own for position in record["events"].get(dots.name, ())}
            assert set(zip(dots.xs, dots.ys, strict=True)) == hits
            assert hits.isdisjoint(zip(harmless.xs, harmless.ys, strict=True))
            harms_seen |= {dots.glyph for _ in hits}
        user.press(key)
    assert harms_seen == {"I", "D"}


def test_no_flip_outside_the_block_is_drawn_in_its_band():
    user = looking_at("rain", n=1000, mu=50, seed=1, at=9000)
    band = user.palette.colour(Tint(Role.CARRIER))
    for _ in range(10):
        user.press("b")
        wedge, _ = user.find("carriers of q")
        in_band = {glyph for line in user.picture for glyph, pen in line[:wedge] if pen.paper == band}
        assert in_band - {"●", "2"} == {" "}


def test_a_downpour_is_thinned_but_counted_exactly(monkeypatch):
    run = load(n=50, mu=3, chi=20, seed=1).run()
    whole = finish(drawn_flips.flips_between(run, 0, 2000, range(1, 11)))
    monkeypatch.setattr(drawn_flips, "_MOST_LISTED", 3000)
    for thinned, full in zip(finish(drawn_flips.flips_between(run, 0, 2000, range(1, 11))), whole, strict=True):
        assert thinned.total == len(full.positions)
        assert thinned.stride > 1
        assert thinned.positions.tolist() == full.positions[:: thinned.stride].tolist()


@pytest.mark.parametrize(("length", "steps", "share"), [(5, 79, "89%"), (60, 362, "45%")])
def test_success_gives_the_reference_figures_for_the_whole_run(length, steps, share):
    words = looking_at("success", block_length=length, **WIDE).words
    assert f"n′ = {length}: {share}" in words
    assert f"of the {steps} macro steps of this whole run" in words


def test_drift_counts_each_change_of_k_so_far():
    records = reference_trace(18, 4, 6, 2)[:150]
    ends = [after for before, after in pairwise(records) if after["macro_steps"] > before["macro_steps"]]
    steps = pairwise([records[0], *ends])
    changes = [(0 if "block" in end["events"] else end["k"]) - start["k"] for start, end in steps]
    user = looking_at("drift", at=149, n=18, mu=4, block_length=6, seed=2)
    expected = [sum(max(-4, min(3, change)) == bar for change in changes) / len(changes) for bar in range(-4, 4)]
    assert next(bars for bars in layers_of(user, Bars) if not bars.is_backdrop).heights == pytest.approx(expected)
    assert f"mean −{-np.mean(changes):.2f}" in user.words


@pytest.mark.parametrize("view", VIEWS)
def test_a_picture_is_the_same_however_its_generation_is_reached(view):
    direct = looking_at(view, at=400, **FRONT)
    back = looking_at(view, at=2000, **FRONT)
    back.press("g")
    back.enter("401")
    back.press("left")
    assert back.picture == direct.picture


@pytest.mark.parametrize("view", ["history", "macro-steps", "rain", "drift"])
def test_a_picture_marks_nothing_in_the_future_and_its_axes_keep_still(view):
    user = looking_at(view, at=300, **FRONT)
    before = user.picture
    axes = [(chart.x, chart.y) for chart in user.scene.diagram.columns[0]]
    user.press("g")
    user.enter("570")
    assert user.picture != before
    assert [(chart.x, chart.y) for chart in user.scene.diagram.columns[0]] == axes
    marks = [x for dots in layers_of(user, Dots) for x in dots.xs] if view == "macro-steps" else []
    assert max(marks, default=0) < 570


def test_a_picture_follows_a_what_if():
    user = looking_at("rain", at=300, **FRONT)
    user.press("w", "right", "right", "space", "enter")
    newest = {x for dots in layers_of(user, Dots) for x, ago in zip(dots.xs, dots.ys, strict=True) if ago == 0}
    assert user.scene.lecture.what_ifs
    assert newest == set(user.scene.lecture.what_ifs[0].move.flips)


def test_a_pixel_shows_the_mean_of_its_most_common_kind_of_bar():
    bars = Bars(range(7), [1, 3, 9, 4, 4, 7], ["low", "high"], [0, 0, 1, 1, 1, 1])
    heights, kinds = bar_pixels(bars, np.array([0.0, 3, 6, 9]))
    assert heights[:2].tolist() == [2, 5]
    assert kinds.tolist() == [0, 1, -1]


def test_each_destruction_of_the_block_has_its_mark_though_it_ends_a_flip_phase():
    own = [record for record in reference_trace(**FRONT)[251:580] if "destruction" in record["events"]]
    assert any("flip" in record["events"] for record in own)
    marks = next(dots for dots in layers_of(looking_at("macro-steps", at=579, **FRONT), Dots) if dots.glyph == "D")
    assert sorted(marks.xs + 0.5) == [record["generation"] for record in own]


def test_the_title_says_that_k_sinks_only_once_it_has():
    records = reference_trace(24, 5, 8, 13)
    user = looking_at("macro-steps", n=24, mu=5, block_length=8, seed=13)
    claims = set()
    for record in takewhile(lambda record: record["block"] == 1, records):
        claims.add(("k sinks" in user.scene.diagram.title, record["k"] < records[0]["k"]))
        user.press("right")
    assert claims == {(False, False), (True, True)}


def test_a_rare_failure_keeps_its_mark_among_hundreds_of_steps():
    user = looking_at("macro-steps", n=2000, mu=3, p=0.9, block_length=2000, seed=1, at=10**7)
    steps = list(user.scene.run.macro_steps())
    assert len(steps) > 500
    for event, glyph in (("interference", "I"), ("destruction", "D")):
        assert any(getattr(step, event) for step in steps)
        assert glyph in next(line for line in user.text.split("\n") if event in line)


def test_a_click_goes_to_that_generation():
    user = looking_at("history", **FRONT)
    _, y = user.find("1,000┤")
    user.click(40, y)
    assert abs(user.generation - 1000) <= 1
    user = looking_at("macro-steps", at=300, **FRONT)
    x, y = user.find(" 450 ")
    user.click(x + 2, y - 2)
    assert abs(user.generation - 450) < 6


def test_one_key_in_the_footer_opens_them_and_each_has_the_room():
    user = User("first-run")
    assert "P pictures" in user.text
    user.press("P")
    for view in VIEWS:
        assert user.scene.slide.view == view
        below_title = user.text.split(user.scene.diagram.title)[1].split("\n")
        assert max(y for y, line in enumerate(below_title) if "──" in line) >= 13
        user.press("tab")


def test_on_a_large_screen_the_history_stands_under_the_columns_of_the_grid():
    user = looking_at("history", size=(160, 48), at=1000, **FRONT)
    assert user.scene.state.prefix == 32
    front_x, _ = user.find("▲ the front")
    first_row = next(line for line in user.text.split("\n") if "#1 " in line)
    assert abs([x for x, glyph in enumerate(first_row) if glyph in "01"][1 + 32] - front_x) <= 1


def test_a_second_run_stands_beside_the_first():
    words = looking_at("history", at=2000, versus="fitness=onemax", **FRONT).words
    assert "On BinVal a front moves right. On OneMax there is none" in words
    assert "done at 1,303" in words


def test_without_colour_the_history_still_has_its_front():
    user = looking_at("history", size=(80, 28), at=1500, **FRONT)
    user.palette = without_colour(user.palette)
    solid = [line.count("█") + line.count("│") for line in user.text.split("\n") if "█" in line and "good" not in line]
    assert solid == sorted(solid)
    assert solid[-1] > 4 * solid[0]


@pytest.mark.parametrize(
    "settings",
    [
        {"n": 1, "mu": 1, "chi": 0.5},
        {"n": 2, "mu": 2, "seed": 4},
        {"n": 9, "mu": 40, "p": 0},
        {"n": 12, "mu": 3, "chi": 3, "block_length": 1},
        {"n": 12, "mu": 3, "fitness": "linear", "versus": "mu=1"},
        {"n": 12, "mu": 3, "crossover": 0.5, "block_length": 12},
    ],
    ids=str,
)
def test_every_picture_can_be_drawn_for_any_run_at_any_size(settings):
    user = User(**{"seed": 1} | settings)
    user.press("P")
    for key, view in product(("home", "right", "end"), VIEWS):
        user.press(key)
        user.until(user.controller.is_at_rest)
        for user.size in ((1, 1), (20, 9), (200, 60), (80, 24)):
            text = user.text
        assert user.scene.slide.view == view
        assert (user.scene.diagram.title if user.scene.diagram else user.scene.panel[0][0].text[:60]) in text
        user.press("tab")


def test_opening_a_long_history_shows_its_progress_and_can_be_cancelled():
    user = User(n=5000, mu=100, seed=1)
    user.tap("P")
    assert "generations. Escape cancels." in user.words
    user.press("escape")
    assert user.scene.slide.view is View.GRID


@pytest.mark.parametrize("ending", ["svg", "html", "pdf", "png", "gif"])
def test_every_picture_is_exported_and_the_history_is_one_image(ending, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "{n: 30, mu: 6, seed: 3, script: [{run: 300, view: history}, "
        + ", ".join(f"{{view: {view}}}" for view in VIEWS[1:])
        + "]}"
    )
    lecture = User(tmp_path / "own.yaml").scene.lecture
    written = finish(export([Chapter(lecture, lecture.slides[1:])], tmp_path / f"out.{ending}", Theme.LIGHT))
    assert (written.frames, written.warnings) == (5, [])
    if ending == "svg":
        history = written.paths[0].read_text(encoding="utf-8")
        assert history.count("<image") == 1
        assert history.count("<rect") < 60
        assert "Short blocks rarely fail" in written.paths[3].read_text(encoding="utf-8")


def test_an_exported_history_names_its_front(tmp_path):
    scene = User(n=60, mu=12, seed=3, at=900).scene
    slides = [replace(scene.slide, view=View.HISTORY)]
    finish(export([Chapter(scene.lecture, slides)], tmp_path / "history.svg", Theme.LIGHT))
    assert re.search(r">\s*the front\s*<", (tmp_path / "history.svg").read_text(encoding="utf-8"))


def test_fixations_in_successive_generations_each_get_a_mark_in_an_export(tmp_path):
    lecture = lecture_of("adding-up")
    fixations = [t for t in range(475, 2288) if "fixation" in lecture.run.frame(t).events]
    assert fixations[-2:] == [2286, 2287]
    finish(export([Chapter(lecture, [Slide(2287, view=View.MACRO_STEPS)])], tmp_path / "life.svg", Theme.LIGHT))
    assert (tmp_path / "life.svg").read_text(encoding="utf-8").count("✓") == len(fixations) + 1  # one is in the key


def test_the_name_of_a_failure_touches_no_other_mark():
    text = User("course", presenting=True, flags={"stop": 22}).text
    assert "destruction" in text
    assert not re.search(r"✓(destruction|interference)|(destruction|interference)✓", text)
