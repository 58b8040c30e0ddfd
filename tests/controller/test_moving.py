import pytest

from binval_tui import load
from binval_tui.controller.actions import run
from binval_tui.controller.help import markdown_tables
from tests.controller.user import User
from tests.helpers import ROOT


def test_a_generation_looks_the_same_however_it_is_reached():
    user = User("first-run", (118, 31))
    user.press(*["right"] * 21)
    forwards = user.picture
    for keys in (
        ["right", "left"],
        ["home", "i"],
        ["end", "home", "i"],
        ["d", "E"],
        ["d", "pageup"],
    ):
        user.press(*keys)
        assert user.picture == forwards, keys


@pytest.mark.parametrize(
    ("key", "counts"),
    [
        ("e", lambda frame: frame.events.keys() - {"collateral"}),
        ("m", lambda frame: frame.macro_steps > frame.before.summary.macro_steps),
        ("i", lambda frame: "interference" in frame.events),
        ("d", lambda frame: "destruction" in frame.events),
        ("b", lambda frame: "block" in frame.events),
    ],
)
def test_jumps_visit_exactly_their_generations(key, counts):
    expected = [frame.generation for frame in load("first-run").run().frames() if counts(frame)]
    user = User("first-run")
    for press, generations, refusal in (
        (key, expected, "no further"),
        (key.upper(), expected[-2::-1], "no earlier"),
    ):
        for generation in generations:
            user.press(press)
            assert user.generation == generation
        user.press(press)
        assert refusal in user.text


@pytest.mark.parametrize("preset", [None, "first-run"])
def test_the_end_shows_both_runtimes_and_the_counts(preset):
    summary = load(preset, seed=775).run().summary()
    user = User(preset, seed=775)
    user.press("end", "right")
    assert f"optimum at {summary.to_optimum} " in user.words
    assert f"done at {summary.to_done} " in user.words
    assert f"macro steps {summary.macro_steps} " in user.words
    if preset is None:  # a script's words take the place of the caption
        assert all(f"{event} {count}" in user.words for event, count in summary.events.items() if event != "optimum")


def test_playing_can_pause_on_failures():
    user = User("first-run")
    user.press("!", *"+" * 20)
    for generation in (21, 36):
        user.press("space")
        user.until(lambda: not user.is_playing)
        assert user.generation == generation
    user.press("!", "space")
    user.until(lambda: not user.is_playing)
    assert "DONE" in user.text


def test_a_run_without_end_can_be_paused_cancelled_and_left(monkeypatch):
    monkeypatch.setattr(run, "SEARCH_REACH", 3000)
    user = User(n=1000, mu=1, chi=20, block_length=1000, seed=1)
    user.tap(*"+" * 20, "space")
    user.until(lambda: user.generation > 5000)
    user.tap("space")
    assert not user.is_playing
    paused = user.generation
    user.tap("end")
    user.until(lambda: "generations. Escape cancels" in user.text)
    user.tap("escape")
    assert (user.app.job, user.generation) == (None, paused)
    user.press("b")
    assert "No finished block up to generation" in user.text
    user.press("i")
    assert "No interference can occur: with μ = 1" in user.text
    user.tap("end", "q")
    assert user.app.has_quit


def test_slow_motion_takes_three_beats_each_way():
    user = User("flip-and-spread")
    user.press("v", "v", "v", "right", "right", "right")
    seen = []
    for _ in range(3):
        user.press("right")
        seen.append(user.text.replace("[1] flipped", ""))
    parent, mutation, result = seen
    assert "3 parent" in parent
    assert "[1]" not in parent
    assert "[1]" in mutation
    assert "accepted" not in mutation
    assert "3/3 accepted" in result
    assert ">0<" in result
    for expected in (mutation, parent):
        user.press("left")
        assert user.text.replace("[1] flipped", "") == expected


def test_the_manual_lists_the_keys_as_they_are():
    assert markdown_tables() in (ROOT / "docs" / "keys.md").read_text(encoding="utf-8")
