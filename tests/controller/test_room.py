"""Exercises, and questions from the room."""

import json
from functools import partial

import pytest

from binval_tui import Move, load
from binval_tui.controller.actions.view import turn_to
from binval_tui.model.replay.trials import derived_seed
from binval_tui.model.work import finish
from binval_tui.picture.captions import caption_beside
from binval_tui.picture.panels import finished_scene_of, pending_work, scene_of
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import lecture_of, written


def test_each_challenge_hides_its_outcome_judges_a_move_and_has_a_solution():
    user, challenges = User("exercises"), [entry for entry in load("exercises").script if entry.challenge]
    for entry in challenges:
        while not user.draft:
            user.press("pagedown")
        assert entry.challenge in user.words
        assert user.draft.move.flips == ()
        user.press("enter")
        assert "not yet" in user.text
        assert entry.challenge in user.words
        user.press("home", *["down"] * (entry.parent - 1))
        for position in set(entry.flip) ^ set(user.draft.move.flips):
            user.press(*["left"] * 18, *["right"] * (position - 1), "space")
        assert "CHALLENGE" in user.text
        assert "goal met" not in user.text
        user.press("enter")
        assert "goal met" in user.text
        assert "Enter go on" in user.text
        assert "solution" not in user.text
        user.press("enter")
        assert entry.say in user.words
    assert (len(challenges), user.scene.lecture.what_ifs) == (8, ())


def test_a_tie_solves_a_challenge_whose_own_solution_is_a_tie():
    user = User(written("population: ['10', '10']\nscript: [{challenge: Tie., parent: 1, expect: rejected}]"))
    user.press("pagedown", "enter")
    assert "goal met" in user.text


def test_the_exercises_end_on_a_page_that_says_so():
    user = User("exercises", flags={"stop": 14})
    user.press("pagedown")
    last = user.scene.slide
    for _ in range(2):
        user.press("pagedown")
        assert "That was the last exercise." in user.text
    user.press("pageup")
    assert user.scene.slide == last
    user.press("pagedown", "left")
    assert user.scene.slide.view is View.GRID


@pytest.mark.parametrize("name", ["lecture.yaml", "talk.yaml"])
def test_the_last_stop_says_that_it_is_the_end(name):
    written("seed: 1\nscript: [say: One, say: Two]")
    written("parts: [lecture.yaml]", "talk.yaml")
    user = User(name, presenting=True)
    assert "The end" not in user.text
    user.press("pagedown")
    assert "The end" in user.text


def test_a_wrong_move_is_told_what_happened_instead():
    user = User("exercises")
    user.press(*["pagedown"] * 7, *["right"] * 5, "space", "enter")
    assert all(text in user.words for text in ("not yet", "There is no interference yet.", "loses the fixated bit 12"))
    user.press("space")
    assert "Cause an interference" in user.text


def test_the_hint_of_a_challenge_comes_with_the_task():
    stop = "{challenge: Lose., hint: Look left., parent: 1, expect: rejected, say: A tie.}"
    user = User(written(f"population: ['10', '10']\nscript:\n  - {stop}"))
    user.press("pagedown")
    assert "Lose. Look left." in user.text
    user.press("pagedown")
    assert "A tie." in user.text
    assert "Look left." not in user.text


def test_a_what_if_starts_from_the_runs_own_move():
    user = User("first-run", at=35)
    user.press("w")
    assert user.draft.move == load("first-run").run().frame(36).move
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
    user = User(size=(120, 36), n=24, mu=6, seed=775)
    user.tap("y", "right")
    assert user.generation == 1
    assert "so far" in user.text
    user.until(lambda: "200 other seeds" in user.text and "so far" not in user.text)
    seeds = (derived_seed(775, trial) for trial in range(1, 201))
    quicker = sum(load(n=24, mu=6, seed=seed).run().summary().to_done < 320 for seed in seeds)
    assert f"This run takes 320. {quicker} of the 200 are quicker." in user.text


def test_narration_that_invites_other_blocks_survives_them():
    user = User("proof-regime", presenting=True)
    while "Try [ and ]" not in user.words:
        user.press("pagedown")
    user.press("]", "]")
    assert "Try [ and ]" in user.words
    assert "n′ = 6" in user.text
    user.press("pagedown")
    assert "The runtime bound weighs that" in user.words
    assert user.scene.settings.block_length == 4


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


@pytest.mark.parametrize(
    ("scenario", "stop", "opening"),
    [
        ("population: ['0110', '0110']", "flip: 1, expect: flip", Move(1)),
        ("population: ['0110', '0100']", "expect: accepted", Move(2)),
        ("population: ['0110', '0110']", "flip: 2, expect: rejected", Move(1)),
        ("population: ['1111', '1110']\np: 0", "flip: 1, expect: rejected", Move(1, (4,))),
        ("population: ['0110', '0110']\np: 0", "flip: 1, expect: accepted", Move(1, (3,))),
    ],
)
def test_a_challenge_opens_on_the_plainest_move_that_is_no_solution(scenario, stop, opening):
    user = User(written(f"{scenario}\nscript: [{{challenge: Do it., parent: 1, {stop}}}]"))
    user.press("pagedown")
    assert user.draft.move == opening
    assert user.draft.move.flips in ((), (user.draft.pointer,))
    user.press("enter")
    assert "not yet" in user.text


@pytest.mark.parametrize("presenting", [False, True])
def test_a_wrong_answer_stands_under_its_task_and_enter_does_not_go_on(presenting):
    user = User("exercises", presenting=presenting)
    user.press(*["pagedown"] * 5, "enter", "enter")
    assert "right of the block. Rank 1 is cloned." in user.words
    assert "There is no collateral damage yet." in user.words
    assert "PgDn solution" in user.text


def test_a_long_task_is_paged_through_before_its_solution():
    task = f"{'Read on. ' * 100}Now do it."
    user = User(written(f"n: 8\nscript: [{{challenge: {task}, parent: 6, expect: rejected, say: Solved.}}]"))
    user.press("pagedown")
    while "Now do it." not in user.words:
        user.press("pagedown")
        assert user.draft
    user.press("pagedown")
    assert "Solved." in user.text


def test_a_task_stands_over_the_population_alone():
    lecture = lecture_of("exercises")
    tasks = [finish(scene_of(lecture, slide)) for slide in lecture.slides if slide.goal]
    assert len(tasks) == 8
    for scene in tasks:
        assert scene.frame.offspring is None
        assert caption_beside(scene) == ""
        assert scene.state.individuals == lecture.run.frame(scene.generation).after.individuals


@pytest.mark.parametrize("view", [view for view in View if view is not View.BOARD])
@pytest.mark.parametrize("kind", ["ask", "challenge"])
def test_at_a_question_no_view_depends_on_what_follows(view, kind):
    pictures = []
    for later in ([1, 2, 3, 4, 5, 6], [8]):
        asked = {kind: "Well?", "parent": 1, "flip": [7] if kind == "ask" else later, "expect": "accepted"}
        script = [{"parent": 1, "flip": [5]}, asked, {"parent": 1, "flip": later}]
        user = User(written(json.dumps({"seed": 1, "population": ["00000000"] * 2, "script": script})), (120, 40))
        user.press("pagedown", "pagedown", "escape")
        user.controller.perform(partial(turn_to, view=view))
        user.until(lambda user=user: not (user.app.job or pending_work(user.scene)))
        user.controller.perform(partial(turn_to, view=view))
        user.wait()
        assert user.scene.slide.asking
        pictures.append(user.picture)
    assert pictures[0] == pictures[1]


def test_the_chart_of_two_runs_stops_at_the_present_until_the_question_is_answered():
    lecture = lecture_of("onemax")
    *earlier, answer = (finish(finished_scene_of(lecture, slide)) for slide in lecture.slides[:5])
    for scene in earlier:
        bars = scene.panel[-1][0].columns[0][0].layers[0]
        assert bars.heights == [7] * scene.generation
    assert answer.panel[-1][0].columns[0][0].layers[0].edges[-1] == answer.end


def test_a_question_hides_the_fitness_of_the_offspring():
    user = User("onemax")
    user.press(*["pagedown"] * 3)
    assert next(line for line in user.text.split("\n") if line.startswith(" offspring")).endswith("?")


@pytest.mark.parametrize("blank", ["b", "B", "full_stop"])
@pytest.mark.parametrize("wake", ["b", "pagedown", "escape", "f5", "q", "enter"])
@pytest.mark.parametrize("preset", ["interference", "exercises"])
def test_any_key_brings_a_blanked_stop_back_and_does_nothing_else(preset, blank, wake):
    user = User(preset, presenting=True)
    user.press("pagedown")
    before = user.picture
    user.press(blank)
    assert {(glyph, pen.paper) for line in user.picture for glyph, pen in line} == {(" ", "#000000")}
    user.press(wake)
    assert user.picture == before
    assert not user.app.has_quit


def test_blanking_pauses_playing_and_lets_a_glide_reach_its_stop():
    user = User(written("n: 200\nseed: 1\nscript: [{run: 2000, say: There}]"), presenting=True)
    user.tap("pagedown")
    user.press("b", "b")
    assert "There" in user.text
    user.tap("space", "b")
    assert not user.is_playing


def test_in_presenter_view_other_keys_go_from_block_to_block():
    ordinary, presenting = User("first-run"), User("first-run", presenting=True)
    for usual, key in (("b", "greater_than_sign"), ("b", "greater_than_sign"), ("B", "less_than_sign")):
        ordinary.press(usual)
        presenting.press(key)
        assert presenting.generation == ordinary.generation > 0
