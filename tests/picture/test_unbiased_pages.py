"""An unbiased operator on screen: its own constants and words, its what-ifs, and the manual's recipe."""

import re

import pytest

from binval_tui import load
from binval_tui.picture.panels import pending_work
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import ROOT, written

SETTINGS = "n: 12\nmu: 3\nseed: 1\nblock_length: 4\n"
LARGE_SCREEN = (160, 60)


def page(view, counts="[0.4, 0.3, 0.3]", reveal=""):
    user = User(written(f"{SETTINGS}flip_counts: {counts}\nscript: [{{run: 9, view: {view}, {reveal}}}]"), LARGE_SCREEN)
    user.press("pagedown")
    user.until(lambda: not pending_work(user.scene))
    return user


@pytest.mark.parametrize("view", [view for view in View if view not in (View.BOARD, View.EVIDENCE)])
@pytest.mark.parametrize("counts", ["[0.4, 0.3, 0.3]", "[0, 0.5, 0.5]"])
def test_no_page_shows_the_parameter_of_another_operator(view, counts):
    user = page(view, counts)
    lines = user.scene.proof_page.steps.lines if user.scene.proof_page else ()
    words = " ".join([user.words, *(step.words for step in lines)])
    assert not re.search(r"χ|zero-one|\bp (= )?\d|1 − p\b", words)


def test_the_bundled_runs_say_that_they_are_not_of_this_operator():
    assert "These runs all use standard mutation" in page(View.EVIDENCE).words


def test_the_operators_page_has_its_constants_its_distribution_and_a_word_on_families():
    # By hand: the mean is 0.9, so p_safe is 0.3/0.9. With s = 11, c2 is 0.6/(0.3·11/12 + 0.3).
    values = [step.value for step in page("operator").scene.proof_page.steps.lines]
    assert [value.rpartition(" ")[2] for value in values[:4]] == ["0.4", "0.333", "0.3", "1.04"]
    last = page("operator", reveal="reveal: 5")
    assert last.scene.proof_page.figure[0][0].columns[0][0].layers[0].heights == pytest.approx([0.4, 0.3, 0.3])
    assert "only if its four constants stay bounded as n grows" in last.words


@pytest.mark.parametrize("view", ["spread-lemma", "durations", "drift-lemma", "sum", "theory"])
def test_without_clones_a_page_says_why_its_lemma_does_not_apply(view):
    assert "this mutation makes none" in page(view, "[0, 0.5, 0.5]").words


def test_a_what_if_may_pass_through_an_impossible_number_of_flips_but_not_make_it():
    user = User(written(f"{SETTINGS}flip_counts: [0.98, 0.01, 0, 0.01]"))
    user.press("w")
    assert user.draft.move.flips == ()
    user.press("space", "right", "space", "enter")
    assert "no chance to 2 flips" in user.words
    assert user.draft
    user.press("right", "space", "enter")
    assert len(user.scene.frame.flips) == 3


def test_the_preset_compares_two_operators_with_one_mean():
    scenario = load("same-mean")
    first = scenario.settings.mutation
    second = scenario.versus.mutation
    assert first.mean_flips == pytest.approx(second.mean_flips) == 1
    assert (round(first.constants(20).c2, 1), second.constants(20).c2) == (8.5, pytest.approx(1))


def test_the_manuals_recipe_gives_the_constants_of_heavy_tailed_mutation(capsys):
    manual = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8")
    exec(re.search("## An operator of your own.*?```python\n(.*?)```", manual, re.DOTALL)[1], {})
    printed = [float(line.split()[2]) for line in capsys.readouterr().out.splitlines()]
    assert printed == pytest.approx([18.7, 70.5, 1.74, 1.84], rel=3e-3)


def test_a_list_has_no_constants_for_a_string_that_is_too_short_for_it():
    mutation = load(n=12, flip_counts=[0.2, 0.3, 0, 0.5]).settings.mutation
    with pytest.raises(ValueError, match="only n = 2 bits"):
        mutation.constants(2)
