import pytest

from binval_tui import load
from tests.controller.user import User
from tests.helpers import trace_of, written

WHAT_IF = ["w", "home", "down", "left", "left", "left", "space"]  # adds a gain of bit 5 to the loss of bit 8


def test_a_what_if_is_previewed_made_and_undone():
    user = User("destruction")
    before = user.picture[:-1]
    original = trace_of(user.scene.run)
    user.press(*WHAT_IF)
    assert "what if: accepted + FLIP D DESTRUCTION" in user.words
    user.press("escape")
    assert user.picture[:-1] == before
    user.press(*WHAT_IF, "enter")
    assert user.scene.frame.move == (2, (5, 8))
    assert "edited" in user.text
    assert "Selection protects" not in user.text
    user.press("left")
    assert "Are they safe?" in user.words
    user.press("u")
    assert (user.picture[:-1], trace_of(user.scene.run)) == (before, original)


def test_a_what_if_by_mouse_keeps_to_the_operator():
    user = User("rls")
    user.press("w", "space")
    assert "always flips one position" in user.text
    user.click(*user.find("worst #3"))
    user.click(user.find(" 11 ")[0] + 2, user.find("offspring ")[1])
    user.press("enter")
    assert user.scene.frame.move == (3, (11,))


def test_a_changed_file_reloads_at_the_same_stop():
    text = "script:\n  - say: One\n  - {run: 1, say: Two}\n  - say: Three\n"
    user = User(written(text))
    user.press("pagedown")
    seed = user.scene.run.settings.seed
    written(text.replace("run: 1, say: Two", "run: 3, say: Second"))
    user.poll_the_file()
    assert "Second" in user.text
    assert (user.generation, user.scene.run.settings.seed) == (3, seed)
    written(text.replace("run", "rnu"))
    user.poll_the_file()
    assert 'line 3: unknown key "rnu"' in str(user.dialog.problems[0])
    assert user.generation == 3
    written(text)
    user.poll_the_file()
    assert "Two" in user.text
    assert not user.app.dialogs


def test_an_edit_while_a_script_runs_is_reloaded():
    user = User("first-run")
    user.press("o")
    scenario = load(written("script: [say: Before]"))
    written("script: [say: Afterwards]")
    user.answer(scenario)
    user.poll_the_file()
    assert "Reloaded" in user.text
    assert "Afterwards" in user.text


def test_an_edit_between_reading_and_the_first_frame_is_reloaded():
    user = User(written("script: [say: Before]"))
    written("script: [say: Afterwards]")
    user.poll_the_file()
    assert "Afterwards" in user.text


def test_a_new_block_length_relabels_the_same_run_in_place():
    user = User("first-run")
    user.press("d")
    before = user.picture[:-1]
    rows = user.scene.state.individuals
    user.change(block_length="5")
    assert (user.generation, user.scene.state.individuals) == (36, rows)
    assert "COLLATERAL" in user.text
    assert "destruction" not in user.text
    user.press("]")
    assert user.picture[:-1] == before


def test_a_declined_reload_comes_after_the_undo():
    user = User(written("seed: 1\nscript: [say: One]"))
    user.press(*WHAT_IF, "enter")
    written("seed: 1\nscript: [say: Changed]")
    user.poll_the_file()
    user.answer(answer=False)
    user.poll_the_file()
    assert not user.app.dialogs
    user.press("u")
    user.poll_the_file()
    assert "Changed" in user.text


def test_the_first_frame_comes_before_a_long_script_and_escape_leaves_it_out():
    user = User(
        written("title: Slow\nchi: 1e-9\npopulation: [1111 0000, 1111 0000]\nscript: [run: 2000000]"), waits=False
    )
    assert "Running the script" in user.text
    assert "━ block 1 ━" in user.text
    user.tap("s", "ctrl+s", "x")
    assert not user.app.dialogs
    user.press("escape")
    assert "Slow" in user.text
    assert user.scene.run.start == (240, 240)
    assert user.scene.lecture.stops == ()


@pytest.mark.parametrize("key", ["q", "r", "o", "s"])
def test_unsaved_what_ifs_need_a_yes(key):
    user = User("destruction")
    user.press(*WHAT_IF, "enter")
    for yes in (False, True):
        user.press(key)
        if key == "o":
            user.answer(load("rls"))
        elif key == "s":
            user.enter({**user.dialog.fields, "seed": "9"})
        assert "discard the what-ifs" in user.dialog.question
        user.answer(yes)
        assert (user.app.has_quit or not user.scene.lecture.what_ifs) == yes


def test_long_work_is_not_dropped_or_built_on():
    user = User(n=1000, mu=1, chi=20, block_length=1000, seed=1)
    user.tap("end")
    work = user.app.job.work
    user.tap("t", "r", "]", "w", "s", "u", "p")
    assert user.app.job.work is work
    assert not user.app.dialogs
    assert not user.draft
    assert user.app.presenting
    user.tap("right")
    assert (user.app.job, user.generation) == (None, 1)
