"""Exercises, and questions from the room."""

import pytest

from binval_tui import load
from binval_tui.model.replay.trials import derived_seed
from tests.controller.user import User
from tests.helpers import written


def test_each_challenge_hides_its_outcome_judges_a_move_and_has_a_solution():
    user, challenges = User("exercises"), [entry for entry in load("exercises").script if entry.challenge]
    for entry in challenges:
        while not user.app.draft:
            user.press("pagedown")
        assert entry.challenge in user.words
        user.press("enter")
        assert "not yet" in user.text
        user.press("home", *["down"] * (entry.parent - 1))
        for position in set(entry.flip) ^ set(user.app.draft.positions):
            user.press(*["left"] * 18, *["right"] * (position - 1), "space")
        assert ("CHALLENGE" in user.text, "goal met" in user.text) == (True, False)
        user.press("enter")
        assert "goal met" in user.text
        user.press("pagedown")
        assert entry.say in user.words
    assert (len(challenges), user.scene.lecture.what_ifs) == (8, ())


def test_a_wrong_move_is_told_what_happened_instead():
    user = User("exercises")
    user.press(*["pagedown"] * 7, *["right"] * 5, "space", "enter")
    assert all(text in user.words for text in ("not yet", "Missing: interference", "loses the fixated bit 12"))
    user.press("space")
    assert "Cause an interference" in user.text


def test_the_hint_of_a_challenge_comes_with_the_task():
    stop = "{challenge: Lose., hint: Look left., parent: 1, expect: rejected, say: A tie.}"
    user = User(written(f"population: ['10', '10']\nscript:\n  - {stop}"))
    user.press("pagedown")
    assert "Lose. Look left." in user.text
    user.press("pagedown")
    assert ("A tie." in user.text, "Look left." in user.text) == (True, False)


def test_a_what_if_starts_from_the_runs_own_move():
    user = User("first-run", at=35)
    user.press("w")
    assert user.app.draft.move == load("first-run").run().frame(36).move
    user.press("enter")
    assert (user.generation, user.scene.lecture.what_ifs) == (36, ())


def test_undo_goes_back_through_seeds_settings_and_what_ifs():
    user, pictures = User("first-run", at=36), []
    for change in (
        lambda: user.press("r"),
        lambda: user.change(mu="3"),
        lambda: user.press("]"),
        lambda: user.change(n="9", block_length="3"),
        lambda: user.press("w", "right", "space", "enter"),
    ):
        user.press("right")
        user.until(lambda: user.scene.run.end is not None)
        pictures.append(user.picture[:-1])
        change()
    for picture in reversed(pictures):
        user.press("u")
        user.until(lambda: user.scene.run.end is not None)
        assert user.picture[:-1] == picture
    user.press("u")
    assert "nothing to undo" in user.text


def test_luck_places_the_run_among_others_while_keys_still_work():
    user = User("first-run", (120, 36))
    user.tap("y", "right")
    assert (user.generation, "so far" in user.text) == (1, True)
    user.until(lambda: "200 other seeds" in user.text and "so far" not in user.text)
    seeds = (derived_seed(775, trial) for trial in range(1, 201))
    quicker = sum(load(n=24, mu=6, seed=seed).run().summary().to_done < 320 for seed in seeds)
    assert f"This run takes 320. {quicker} of the 200 are quicker." in user.text


def test_narration_that_invites_other_blocks_survives_them():
    user = User("proof-regime", presenting=True)
    while "Try [ and ]" not in user.words:
        user.press("pagedown")
    user.press("]", "]")
    assert ("Try [ and ]" in user.words, "now n′ = 6" in user.text) == (True, True)
    user.press("pagedown")
    assert ("The runtime bound weighs that" in user.words, user.scene.settings.block_length) == (True, 4)


@pytest.mark.parametrize(
    ("keys", "stays"),
    [
        ("say: 'Words […] here'", False),
        ("say: 'Words x[] or [ / ]'", False),
        ("say: 'Words. Try [ and ].'", True),
        ("say: Words, hint: 'Try [ and ].'", True),
        ("say: Words, any_block_length: Yes", True),
        ("say: 'Words between [ and ]', any_block_length: false", False),
    ],
)
def test_only_a_stop_that_says_so_keeps_its_words_in_other_blocks(keys, stays):
    user = User(written(f"n: 12\nblock_length: 4\nscript: [{{{keys}}}]"))
    user.press("]")
    assert ("Words" in user.text) == stays
