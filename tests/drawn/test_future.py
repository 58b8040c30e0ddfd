"""No picture is empty: it shows the rest of the run in grey or, where that must stay unseen, says what fills it."""

import math

import numpy as np
import pytest

from binval_tui.picture.charts.layers import Bars, Dots, Shades
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels import history, pending_work
from tests.controller.user import User
from tests.drawn import expected
from tests.drawn.making import exported
from tests.drawn.scenarios import BLOCK_LENGTH, FIRST_BLOCK_DONE, MU, SEED, N
from tests.helpers import written

VIEWS = ("history", "macro-steps", "rain", "drift")
QUESTION = "  - {parent: 1, flip: [1], ask: Is it accepted}\n"


def scenario(view):
    return f"n: {N}\nmu: {MU}\nblock_length: {BLOCK_LENGTH}\nseed: {SEED}\nscript:\n  - {{view: {view}}}\n"


def at_the_start(text):
    user = User(str(written(text)))
    user.until(lambda: pending_work(user.scene) is None)
    assert user.generation == 0
    return user


def layers_of(user, kind):
    return [layer for chart in user.scene.diagram.columns[0] for layer in chart.layers if isinstance(layer, kind)]


@pytest.mark.parametrize("at_once", [0, 10**6], ids=["in the background", "at once"])
def test_history_has_the_front_of_the_whole_run(at_once, monkeypatch):
    monkeypatch.setattr(history, "_LONGEST_AT_ONCE", at_once)
    user = at_the_start(scenario("history"))
    user.until(user.controller.is_at_rest)
    (shades,) = layers_of(user, Shades)
    assert shades.full_run_shares.prefixes.tolist() == [expected.prefix(t) for t in range(len(expected.records()) - 1)]


def test_macro_steps_has_the_rest_of_the_block():
    k, carriers = (bars for bars in layers_of(at_the_start(scenario("macro-steps")), Bars) if bars.is_backdrop)
    records = expected.records()[:FIRST_BLOCK_DONE]
    assert k.heights.tolist() == [record["k"] for record in records]
    assert np.floor(carriers.heights).tolist() == [record["carriers"] or 0 for record in records]


def test_rain_has_the_flips_to_come():
    (grey,) = (dots for dots in layers_of(at_the_start(scenario("rain")), Dots) if dots.tone is Tone.FAINT)
    window = range(1, math.ceil(MU * math.log(MU)) + 1)
    flips = {(position, t) for t in window for position in expected.records()[t]["flips"]}
    assert set(zip(grey.xs, grey.ys, strict=True)) == flips


def test_drift_has_the_changes_of_the_whole_run():
    (grey,) = (bars for bars in layers_of(at_the_start(scenario("drift")), Bars) if bars.is_backdrop)
    changes = np.clip([step.change_of_k for step in expected.macro_steps()], -4, 3)
    assert grey.heights == pytest.approx([np.mean(changes == change) for change in range(-4, 4)])


@pytest.mark.parametrize("view", VIEWS)
def test_before_a_question_there_is_no_grey_and_only_the_terminal_names_the_key(view):
    key = "behind:" if view == "drift" else "grey:"
    assert key in at_the_start(scenario(view)).text
    user = at_the_start(scenario(view) + QUESTION)
    assert key not in user.text
    assert not any(bars.is_backdrop for bars in layers_of(user, Bars))
    assert not any(shades.full_run_shares for shades in layers_of(user, Shades))
    assert not any(dots.tone is Tone.FAINT for dots in layers_of(user, Dots))
    assert "Space plays the run" in user.words
    assert "Space" not in exported(scenario(view) + QUESTION, "--at 0", "svg").read_text(encoding="utf-8")


def test_while_success_measures_it_shows_the_shares_so_far():
    user = User(n=1000, mu=20, seed=1)
    user.press("P", "tab", "tab", "tab")
    user.until(lambda: "grey: so far" in user.text)
    assert "Measuring" in user.words
