"""A run of any size plays through in about two minutes, unless the user sets the speed."""

import pytest

from tests.controller.user import User
from tests.helpers import written

FRAME_SECONDS = 0.2


def seconds_to_play(user):
    user.tap("space")
    began = user.clock.now
    while user.is_playing:
        user.clock.now += FRAME_SECONDS
        user.controller.tick()
    assert user.scene.at_end
    return user.clock.now - began


def rate_of(user):
    user.tap("space")
    rate = user.app.mode.rate
    user.tap("space")
    return rate


@pytest.mark.parametrize(
    "settings",
    [
        {"n": 60, "mu": 12},
        {"n": 300, "mu": 20},
        {"n": 300, "mu": 20, "fitness": "onemax"},
        {"n": 300, "mu": 20, "crossover": 0.5},
        {"n": 300, "mu": 20, "p": 0.9},
    ],
)
def test_a_run_plays_through_in_about_two_minutes(settings):
    assert 100 < seconds_to_play(User(seed=1, **settings)) < 140


def test_two_runs_play_until_the_longer_one_ends():
    user = User(n=300, mu=20, seed=1, fitness="onemax")
    user.press("2")
    assert 100 < seconds_to_play(user) < 140
    assert user.generation > user.scene.run.end


def test_a_known_end_sets_the_speed():
    user = User(n=300, mu=20, seed=1)
    user.press("end", "home")
    assert rate_of(user) == pytest.approx(user.scene.end / 120, rel=0.05)


def test_a_short_run_and_slow_motion_play_four_steps_a_second():
    assert rate_of(User("first-run")) == 4
    user = User(n=1000, mu=50, seed=1)
    user.press("v")
    assert rate_of(user) == 4


def test_the_speed_does_not_tell_what_a_question_hides():
    rates = set()
    for seed in (1, 2, 3):
        user = User(written(f"n: 60\nmu: 12\nseed: {seed}\nscript: [{{until: done, ask: 'How long?'}}]"))
        user.press("end", "home")
        rates.add(rate_of(user))
    assert len(rates) == 1


@pytest.mark.parametrize("settings", [{"chi": 30}, {"p": 0.9999999}])
def test_a_run_with_no_end_in_sight_plays_like_a_usual_one_of_its_size(settings):
    assert rate_of(User(n=200, mu=10, seed=1, **settings)) == rate_of(User(n=200, mu=10, seed=1))


@pytest.mark.parametrize(("key", "rate"), [("+", 4000), ("-", 1000)])
def test_plus_and_minus_step_from_the_fitting_speed_and_then_it_holds(key, rate):
    user = User(n=1000, mu=50, seed=1)
    user.tap("space")
    assert 1250 < user.app.mode.rate < 2000
    user.tap(key)
    user.until(lambda: user.generation > 1000)
    assert user.app.mode.rate == rate


def test_the_footer_has_plus_and_minus_only_while_playing():
    user = User(n=1000, mu=50, seed=1)
    assert "faster" not in user.words
    user.tap("space")
    assert "space pause + faster - slower" in user.words
