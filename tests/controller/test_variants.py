"""Other fitness functions, crossover and a second run, as a user meets them."""

import json
import random
import re
from pathlib import Path

import pytest

from binval_tui import Crossover, load
from binval_tui.controller.keys import keys_of
from binval_tui.controller.modes import Blanked
from binval_tui.picture.parts import steps_in
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import command, trace_of, written

NO_PHASES = "off BinVal, a fixated prefix need not stay fixated"


def rows_in(lines):
    """Return the cells of each row in a frame, by the row's label."""
    rows = (line.strip("│").split() for line in lines if line.startswith("│"))
    return {words[0]: "".join(words[1:]) for words in rows if words}


def test_off_binval_each_row_shows_its_fitness():
    user = User(n=6, mu=3, seed=2, weights=[5, 1, 700, 1, 1, 20])
    for rank, row in enumerate(user.scene.frame.population.tolist(), 1):
        fitness = 5 * row[0] + row[1] + 700 * row[2] + row[3] + row[4] + 20 * row[5]
        assert f"#{rank} {' '.join(map(str, row))} {fitness} " in user.words
    assert "Only BinVal has blocks and phases." in user.text
    user.size = (160, 48)
    assert NO_PHASES in user.text
    assert not [word for word in ("macro", "block", "spread", "n′") if word in user.text.lower()]


@pytest.mark.parametrize("key", ["m", "i", "d", "b", "]", "["])
def test_keys_that_need_phases_say_so(key):
    user = User(fitness="onemax", seed=1)
    user.press(key)
    assert NO_PHASES in user.app.notice
    assert user.generation == 0


@pytest.mark.parametrize(
    ("settings", "why"), [({"fitness": "onemax"}, NO_PHASES), ({"crossover": 0.5}, "no bound with")]
)
def test_no_page_shows_a_bound_that_is_not_proved(settings, why):
    user = User(n=40, mu=3, seed=1, at=30, **settings)
    user.press("t", "shift+tab")
    while True:
        view = user.scene.slide.view
        steps = steps_in(user.scene.panel)
        if view is View.EVIDENCE and "crossover" in settings:  # it shows the bundled runs, not this one
            assert "runs a point" in user.words
            assert why not in user.words
        elif "fitness" in settings or view not in (View.PROBLEM, View.OPERATOR):
            assert why in user.words, view
            assert not (steps and any(step.value for step in steps.lines)), view
        user.press("tab")
        if user.scene.slide.view is View.THEORY:
            break


def test_a_crossover_shows_both_parents_and_what_comes_from_the_mate():
    user = User("crossover")
    user.press("pagedown")
    rows = rows_in(user.text.split("\n"))
    assert rows["parent"] == "110101010111"
    assert rows["mate"] == "(1)1(0)0(1)1(1)(1)0(1)00"
    assert rows["offspring"] == "(1)1(0)1(1)1(1)(1)0(1)11"


def test_a_crossover_is_made_by_hand_and_saved():
    user = User(n=8, mu=3, seed=4, crossover=0.001, versus="fitness=linear, mu=2")
    user.press("w", "end", "m", "m", *["left"] * 8, "space", "right", "right", "space", "enter")
    assert user.scene.run.by_hand == {1: Crossover(3, 2, (1, 3))}
    user.press("ctrl+s")
    user.enter("saved.yaml")
    saved = load("saved.yaml")
    assert trace_of(saved.run(), 200) == trace_of(user.scene.run, 200)
    assert (saved.versus.fitness, saved.versus.mu, saved.versus.crossover) == ("linear", 2, 0.001)


def test_the_caption_says_why_only_one_run_accepts():
    user = User("onemax")
    user.press("n")
    assert user.generation == 3
    user.change(versus="linear")
    assert "With BinVal, it beats the worst at bit 1" in user.words
    assert "With linear, it has fitness 33, below the worst's 39" in user.words
    user.press("N")
    assert "no earlier move" in user.app.notice


@pytest.mark.parametrize("versus", ["mu=1", "mu=12"])
def test_the_cursor_goes_on_until_both_are_done(versus):
    user = User(n=16, mu=4, seed=1, versus=versus)
    ends = [load(n=16, mu=mu, seed=1).run().summary().to_done for mu in (4, int(versus[3:]))]
    user.press("end")
    assert user.generation == max(ends)
    assert all(f"done at generation {end:,}" in user.text for end in ends)
    user.press("left", "left", "right")
    assert user.generation == max(ends) - 1
    user.press("2")
    assert (user.scene.slide.view, user.generation) == (View.GRID, min(ends[0], max(ends) - 1))


def test_any_run_has_a_second_and_the_settings_change_it():
    user = User(n=12, mu=3, seed=1, at=9)
    user.press("2")
    assert user.scene.second.settings.fitness == "onemax"
    user.change(versus="p=0.5")
    assert (user.scene.second.settings.mutation.p, user.generation) == (0.5, 9)
    user.change(versus="")
    assert user.scene.slide.view is View.GRID
    user.press("u")
    assert "p 0.5" in user.text


def test_exports_show_both_runs_to_the_later_end():
    end = load(n=10, mu=9, seed=1).run().summary().to_done
    flags = ("--n", 10, "--mu", 1, "--seed", 1, "--versus", "mu=9")
    assert command("export", *flags, "--at", end, "--out", "a.svg").code == 0
    picture = Path("a.svg").read_text(encoding="utf-8")
    assert picture.count("done at generation") == 2
    assert "fixated bits" in picture
    assert f"ends at {end:,}" in command("export", *flags, "--at", end + 1, "--out", "b.svg").err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--fitness", "jump"), "onemax"),
        (("--crossover", "1"), "crossover"),
        (("--n", "3", "--weights", "1,2"), "one for each position"),
        (("--weights", "1,0,2"), "weights"),
        (("--weights", "1,2", "--fitness", "onemax"), "linear"),
        (("--versus", "n=5"), "versus"),
        (("--versus", "seed=5"), "versus"),
        (("--n", "4", "--versus", "chi=4"), "below n"),
        (("crossover", "--crossover", "0"), "never has a mate. Mend the move, or the flags"),
    ],
)
def test_bad_values_and_combinations_get_a_clear_error(flags, cause):
    outcome = command("summary", *flags)
    assert outcome.code == 2, outcome.err
    assert cause in outcome.err, outcome.err


def test_only_what_is_unusual_is_added_to_a_trace():
    start = json.loads(command("trace", "--weights", "3,1,2", "--crossover", "0.5", "--generations", 0).out)
    assert (start["mate"], start["settings"]["fitness"], start["settings"]["weights"]) == (None, "linear", [3, 1, 2])
    start = json.loads(command("trace", "--fitness", "binval", "--crossover", "0", "--generations", 0).out)
    assert not {"mate", "fitness", "weights", "crossover"} & {*start, *start["settings"]}


@pytest.mark.parametrize("seed", range(12))
def test_any_keys_on_any_variant_leave_a_screen(seed):
    choose = random.Random(seed).choice
    user = User(
        size=choose([(80, 24), (160, 48), (30, 9)]),
        n=choose([1, 9, 150]),
        mu=choose([1, 3, 40]),
        p=choose([0, 0.5]),
        seed=seed,
        fitness=choose(["binval", "onemax", "linear"]),
        crossover=choose([0, 0.5]),
        versus=choose([None, "mu=2", "crossover=0.3", "fitness=binval"]),
    )
    for _ in range(120):
        names = [key.names[0] for key in keys_of(user.app)]
        user.press(choose([name for name in names if name not in ("q", "end", "y", "n", "N") or user.draft]))
        user.close_dialogs()
        assert bool(user.text.strip()) != isinstance(user.app.mode, Blanked)


def test_a_fitness_is_shown_whole_or_not_at_all():
    user = User(n=12, mu=2, seed=2, weights=[10**9] * 12)
    facts = user.text.split("\n")[1].split()
    assert [word for word in facts[2:] if word[0].isdigit() and not word.endswith(",000,000,000")] == []
    assert "best" in facts


def test_the_second_run_of_the_first_preset_has_digits_on_the_smallest_screen():
    user = User("first-run")
    user.press("2", "n")
    rows = ["".join(map(str, row)) for scene in (user.scene, user.scene.second) for row in scene.frame.population]
    assert all(row in user.text for row in rows)


def test_a_what_if_tells_both_verdicts():
    user = User("onemax")
    user.press("w", "space", *["left"] * 5, "space", "right", "space", "right", "space")
    assert "With BinVal, it beats the worst at bit 1" in user.words
    assert "With OneMax, it has fitness 6, below the worst's 7" in user.words


def test_both_runs_are_in_the_frame_that_comes_before_the_script():
    slow = "chi: 1e-9\nversus: {fitness: onemax}\npopulation: [1111 0000, 1111 0000]\nscript: [run: 2000000]"
    user = User(written(slow), waits=False)
    assert "Running the script" in user.text
    assert user.words.count("1 1 1 1 0 0 0 0") == 4


@pytest.mark.parametrize("name", ["onemax", "first-run"])
def test_the_caption_tells_when_more_than_the_fitness_differs(name):
    user = User(name, size=(160, 48))
    for _ in range(6):
        user.press("n")
        one, other = (run.frame(user.generation - 1).population.tolist() for run in user.scene.runs)
        parent = user.scene.frame.parent - 1
        parents_differ = one[parent] != other[parent]
        assert ("The parents differ." in user.words) == parents_differ
        assert ("The worst strings differ." in user.words) == (one[-1] != other[-1] and not parents_differ)


def test_a_second_run_keeps_its_digits_and_positions_when_not_all_ranks_fit():
    user = User(seed=1, versus="mu=20")
    fittest, *_, worst = ("".join(map(str, row)) for row in user.scene.second.frame.population)
    assert fittest in user.text
    assert worst in user.text
    assert user.words.count("q 5 10 15 20") == 2


def test_a_crossover_shows_both_parents_beside_a_second_run():
    user = User("crossover", versus="crossover=0")
    user.press("pagedown")
    rows = rows_in(line[:39] for line in user.text.split("\n"))
    assert (rows["parent"], rows["mate"]) == ("110101010111", "*11*00*11*1*10*100")


def test_the_charts_of_two_runs_mark_an_end_that_is_not_known_yet():
    user = User(n=300, mu=20, seed=1, at=5, versus="onemax")
    user.press("left")
    assert re.search(r"─ [\d,]+\+ ?│\n.*fixated bits", user.text)
    user.press("end", "home")
    assert re.search(rf"─ {user.scene.end:,} ?│\n.*fixated bits", user.text)


def test_the_grids_of_two_runs_stand_still_in_an_export():
    assert command("export", "onemax", "--to", 6, "--out", "a.svg").code == 0
    pages = [path.read_text(encoding="utf-8") for path in Path().glob("a-*.svg")]
    assert len(pages) == 8
    assert len({tuple(re.findall(r' y="([\d.]+)"[^>]*>offspring<', page)) for page in pages} - {()}) == 1


def test_a_what_if_says_when_the_second_run_cannot_follow():
    user = User(seed=3, versus="mu=3")
    user.press("w", "home")
    assert "first run only" not in user.text
    user.press("end")
    assert "first run only" in user.text


def test_long_names_leave_both_runs_their_positions():
    assert User(seed=3, versus="crossover=0.5").words.count("10 15 20") == 2
