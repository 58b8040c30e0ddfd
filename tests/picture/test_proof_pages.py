"""Each page's numbers against the paper's formulas, written here without the package."""

import json
import math
import re
from itertools import pairwise

import pytest

from binval_tui.model.work import finish
from binval_tui.picture.charts.layers import Annotation, Bars
from binval_tui.picture.formulas import readable
from binval_tui.picture.formulas.stacking import stacked
from binval_tui.picture.panels import scene_of
from binval_tui.picture.panels.proof import large_mu, waits
from binval_tui.picture.parts import steps_in
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import command, lecture_of

PAGES = [view for view in View if view.has_lines and view is not View.BOARD]
SETTINGS = [
    {"n": 200, "mu": 4, "p": 0.75, "block_length": 12},
    {"n": 48, "mu": 3, "p": 0.9, "block_length": 5},
    {"n": 1000, "mu": 3, "chi": 0.5, "block_length": 7},
    {"n": 30, "mu": 7, "chi": 2.5, "block_length": 1},
]


def from_the_paper(n, mu, block_length, k, i, chi=None, p=None):
    """For each page, the value of each line; None where it has no number to check."""
    m = block_length
    ln = math.log
    clone = p
    safe = 1
    c1 = 1 - (p or 0)
    c2 = 1 - (p or 0)
    if chi:
        clone = (1 - chi / n) ** n
        safe = (1 - chi / n) ** (n - 1)
        c1 = chi * (1 - chi / n) ** (n - 1)
        c2 = chi
    h = sum(1 / j for j in range(1, mu))
    spread = mu * (ln(mu) + 1) / clone

    def c(m):
        return c2 * m * mu / (n * clone)

    def loss(m):
        return c2 * m / n * (spread + 1)

    def delta(m):
        return (math.e * mu) ** -c(m) * safe - loss(m)

    def runtime(m):
        if m == 1:
            return n * (n / c1 + spread)
        return math.ceil(n / m) * (n / c1 * (ln(m) + 1) + m * spread) / delta(m) if delta(m) > 0 else math.inf

    steps = 1 if m == 1 else 1 / delta(m)
    paper = max(1, math.floor(0.1 * n * clone / (c2 * mu * ln(mu))))
    longest = sum(delta(length) > 0 for length in range(1, n + 1))
    pages = {
        "theorem": [min(map(runtime, range(1, n + 1))), None, None, None, None],
        "operator": [clone, safe, c1, c2],
        "spread-lemma": [
            clone * i / mu,
            c2 * m / n,
            c(m),
            1 / (1 + c(m) / i),
            math.exp(-c(m) * h),
            (math.e * mu) ** -c(m),
        ],
        "durations": [n / (c1 * k), mu / (clone * i), mu * h / clone, spread],
        "drift-lemma": [(math.e * mu) ** -c(m) * safe, c2 * m / n, loss(m), delta(m), None, steps, None],
        "sum": [
            n / (c1 * k) + spread,
            steps * sum(n / (c1 * j) + spread for j in range(1, m + 1)),
            runtime(m) / math.ceil(n / m),
            runtime(m),
        ],
        "block-length": [
            math.ceil(n / m) * n / c1 * (ln(m) + 1) * steps,
            longest,
            paper,
            delta(paper),
            runtime(paper) / math.ceil(n / paper),
            runtime(paper),
        ],
        "large-mu": [None, n / c1 + spread, runtime(1), None],
    }
    if chi:
        pages["large-chi"] = [chi * m / n, None, math.ceil(chi), (1 - chi / n) ** -n, math.exp(chi), None]
    return pages


def last_number(text):
    return float(re.findall(r"-?\d[\d,]*\.?\d*(?:e-?\d+)?", text)[-1].replace(",", ""))


def page_of(lecture, view, generation):
    return finish(scene_of(lecture, Slide(generation, view=View(view))))


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
@pytest.mark.parametrize("generation", [3, 150])
def test_each_value_is_the_papers(settings, generation):
    lecture = lecture_of(seed=1, **settings)
    frame = lecture.run.frame(generation)
    for view, expected in from_the_paper(k=frame.k, i=frame.carriers or 1, **settings).items():
        lines = steps_in(page_of(lecture, view, generation).panel).lines
        for line, number in zip(lines, expected, strict=True):
            assert number is None or last_number(line.value) == pytest.approx(number, rel=0.005), (view, line.claim)


def test_the_rows_values_are_the_runs():
    user = User("first-run", (120, 36), at=9)
    user.press("t")
    rows = user.scene.frame.record(population=True)["population"]
    assert re.findall(r"#\d .* = ([\d,]+) ", user.text)[: len(rows)] == [f"{int(row, 2):,}" for row in rows]


def test_a_bound_in_o_notation_has_no_value():
    lines = steps_in(page_of(lecture_of("theorem"), "theorem", 0).panel).lines
    assert [line.value for line in lines[1:]] == [""] * 4


def test_waiting_dominates_the_bound_of_the_example():
    waiting = steps_in(page_of(lecture_of("adding-up"), "block-length", 0).panel).lines[0]
    assert waiting.value == "the bound: 76,405"


def test_the_curve_of_the_runtime_bound_leaves_its_chart_before_the_first_length_above_it():
    scene = finish(scene_of(lecture_of("adding-up"), Slide(0, view=View.BLOCK_LENGTH, reveal=1)))
    (((chart,),),) = (picture.columns for section in scene.proof_page.figure for picture in section)
    curve = chart.layers[0]
    length = 30
    above = from_the_paper(200, 4, length, k=1, i=1, p=0.75)["sum"][-1]
    assert curve.ys[-1] == chart.y.high < above
    assert length - 1 < curve.xs[-1] < length


def test_the_fit_is_that_of_the_manual():
    assert "(1.02 + 0.515 ln μ)" in readable(
        steps_in(page_of(lecture_of("theorem"), "evidence", 0).panel).lines[2].claim
    )


@pytest.mark.parametrize(
    ("flags", "length", "best", "at_one"),
    [
        ("--n 200 --mu 4 --p 0.75", 12, 80_591, 162_545),
        ("--n 48 --mu 3 --p 0.9", 16, 10_977, 23_376),
        ("--n 1000 --mu 50", 1, 3_384_870, 3_384_870),
        ("--n 100000 --mu 10", 137, 5.89e9, 2.72e10),
    ],
)
def test_the_best_runtime_bound(flags, length, best, at_one):
    bounds = json.loads(command("theory", *flags.split(), "--block-length", 1, "--trials", 0, "--json").out)["bounds"]
    assert bounds["best_block_length"] == length
    assert (bounds["best_runtime"], bounds["runtime"]) == pytest.approx((best, at_one), rel=0.002)


def test_an_interval_holds_its_mean():
    out = command("theory", "--n", 200, "--mu", 4, "--block-length", 1, "--trials", 5, "--seed", 49377).out
    assert re.search(r"spread success .* 1 +0.956 to 1 ", out)


def has_claim(user, claim):
    """Is a claim on the screen in full, either on one line or set in two dimensions?"""
    if user.look().displayable(readable(claim, ascii_only=user.ascii_only)) in user.words:
        return True
    text = user.text
    widths = range(user.size[0], user.size[0] - 16, -1)
    stacks = filter(None, (stacked(claim, width, ascii_only=user.ascii_only) for width in widths))
    return any(all(line.strip() in text for line in stack.lines) for stack in stacks)


@pytest.mark.parametrize(
    ("name", "ascii_only"),
    [
        ("first-run", False),
        ("theorem", True),
        ("paper-scale", False),  # the widest numbers, in both alphabets
        ("paper-scale", True),
        ("high-rate", True),
        ("rls", False),
        ("one-plus-one", True),
    ],
)
def test_t_reaches_every_line_of_every_page_at_80_by_24(name, ascii_only):
    user = User(name)
    user.ascii_only = ascii_only
    user.press("right", "t", "shift+tab")
    for view in PAGES:
        user.press("tab")
        assert user.scene.slide.view is view
        lines = steps_in(user.scene.panel).lines
        for shown, line in enumerate(lines, 1):
            user.press(*["pagedown"] if shown > 1 else [])
            assert steps_in(user.scene.panel).shown == shown
            canvas = user.look()
            words = user.words
            for text in (line.words, readable(line.value, ascii_only=ascii_only)):
                assert canvas.displayable(text) in words
            assert has_claim(user, line.claim), user.text
            assert not re.search(r"\$|\\[a-z]{2}", words)  # in ASCII, a tall bracket has a backslash
        if name in ("rls", "one-plus-one") and view not in (View.PROBLEM, View.OPERATOR, View.EVIDENCE):
            assert re.search("The lemmas need|is about standard", user.words)


def test_presenter_view_hides_the_lines_to_come_and_the_verdicts():
    user = User("proof-regime", presenting=True)
    user.press("t", "shift+tab")
    assert "measured" in user.text
    assert "verdict" not in user.text
    assert "interval" not in user.text
    user.press(*["tab"] * 4)
    claims = [line.claim for line in steps_in(user.scene.panel).lines]
    for key, in_hand in (("pagedown", 1), ("pagedown", 2), ("pageup", 1)):
        user.press(key)
        assert [claim for claim in claims if has_claim(user, claim)] == [claims[in_hand]]


def layers_in(sections, kind):
    ((diagram,),) = sections
    return [layer for layer in diagram.columns[0][0].layers if isinstance(layer, kind)]


@pytest.mark.parametrize("block_length", [12, 100])
def test_the_waits_of_a_block_are_summed_over_all_its_zeros(block_length):
    scene = User(n=200, mu=4, block_length=block_length).scene
    notes = [note.text for note in layers_in(waits.time_for_a_zero(scene), Annotation)]
    together = sum(200 / k for k in range(1, block_length + 1))
    assert notes == [f"as a block: {together:,.0f}", f"bit by bit: {200 * block_length:,}"]


@pytest.mark.parametrize("n", [2, 300])
def test_the_spreads_of_a_large_population_are_stacked_on_the_waits(n):
    totals, waiting = layers_in(large_mu._terms(User(n=n, mu=4).scene), Bars)
    mus = [(low + high) / 2 for low, high in pairwise(totals.edges)]
    assert set(waiting.heights) == {n**2}
    assert totals.heights == pytest.approx([n**2 + n * mu * math.log(mu) for mu in mus])
