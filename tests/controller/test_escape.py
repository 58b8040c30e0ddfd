"""Opening the theory, and closing any panel with Escape."""

import pytest

from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import written

SCRIPT = """
n: 24
seed: 1
script:
  - {say: Grid}
  - {run: 10, view: history}
  - {run: 10, view: sum, reveal: 2}
  - {board: [One, Two], reveal: 1}
  - {view: theory}
"""
STOPS = range(1, 6)


def test_t_opens_on_the_problem():
    user = User("first-run")
    user.press("t")
    assert user.scene.slide.view is View.PROBLEM


@pytest.mark.parametrize("key", ["P", "t", "c", "2", "y"])
def test_escape_closes_any_panel(key):
    user = User("interference")
    before = user.text
    user.press(key, "tab", "escape")
    assert user.text == before


def test_escape_returns_to_both_runs_of_a_scenario_that_has_two():
    user = User(written("n: 24\nseed: 1\nversus: {fitness: onemax}"))
    user.press("t", "escape")
    assert user.scene.slide.view is View.VERSUS


def test_escape_first_cancels_work_and_then_clears_the_notice():
    user = User(n=1000, mu=100, seed=1)
    user.press("t")
    user.tap("end", "escape")
    assert user.app.notice == "Cancelled."
    user.press("escape")
    assert (user.app.notice, user.scene.slide.view) == ("", View.PROBLEM)
    user.press("escape")
    assert user.scene.slide.view is View.GRID


@pytest.mark.parametrize("stop", STOPS)
@pytest.mark.parametrize("by_hand", [[], ["c"], ["y"], ["tab"]])
def test_in_presenter_view_escape_leaves_a_stop_as_it_is_scripted(stop, by_hand):
    user = User(written(SCRIPT), presenting=True, flags={"stop": stop})
    scripted = user.scene.slide
    user.press(*by_hand, "escape")
    assert user.scene.slide == scripted
    user.press("escape")
    assert user.scene.slide == scripted


def test_in_presenter_view_escape_changes_no_cell_of_the_tour():
    user = User("first-run", presenting=True)
    for _ in range(3):
        before = user.picture
        user.press("escape")
        assert user.picture == before
        user.press("pagedown")


def test_in_presenter_view_a_stops_panel_also_stays_on_the_way_from_it():
    user = User(written(SCRIPT), presenting=True, flags={"stop": 2})
    user.press("right", "escape")
    assert user.scene.slide.view is View.HISTORY
    user.press("t", "escape")
    assert user.scene.slide.view is View.HISTORY
    user.tap("pagedown", "escape")
    assert user.scene.slide.view is View.HISTORY
    user.wait()
    assert user.scene.slide.view is View.SUM


@pytest.mark.parametrize("stop", STOPS)
def test_outside_presenter_view_escape_also_closes_a_stops_panel(stop):
    user = User(written(SCRIPT), flags={"stop": stop})
    user.press("escape")
    assert user.scene.slide.view is View.GRID
