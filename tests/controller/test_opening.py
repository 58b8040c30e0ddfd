"""What `o` offers, and how typing narrows it."""

from pathlib import Path

import pytest

from binval_tui.scenario.presets import BUILT_IN, PARTS
from tests.controller.user import User
from tests.helpers import command, written


def offered(typed=""):
    user = User("rls")
    user.press("o")
    return user.dialog.offer(typed)


def names_in(groups):
    return [option.name for options in groups.values() for option in options]


def test_the_starting_points_come_first_then_this_folder_then_the_examples():
    written("title: My talk\nparts: [rls]", "talk.yaml")
    groups = offered()
    assert list(groups) == ["Start here", "Files in this folder", "Examples"]
    assert names_in(groups)[:5] == ["first-run", "course", "details", "exercises", "talk.yaml"]
    rows = [(option.title, option.aside) for options in groups.values() for option in options]
    assert ("My talk", "talk.yaml") in rows
    assert ("The first way to fail", "interference") in rows


def test_the_presets_command_has_the_same_order_and_then_the_parts():
    names = names_in(offered())
    listed = [line.split()[0] for line in command("presets").out.splitlines() if line[0] != " "]
    assert listed[: len(names)] == names
    assert sorted(listed[len(names) :]) == sorted(PARTS)


def test_each_name_finds_its_preset():
    user = User("rls")
    user.press("o")
    for name in BUILT_IN.names:
        options = [option for options in user.dialog.offer(name).values() for option in options]
        assert [option.read().source.preset for option in options if option.name == name] == [name]


@pytest.mark.parametrize(
    ("typed", "names"),
    [("WAY fail", ["interference", "destruction"]), ("paper-sc", ["paper-scale"]), ("spread lemma", ["spreading"])],
)
def test_typing_filters_by_title_and_name(typed, names):
    assert names_in(offered(typed)) == names


@pytest.mark.parametrize("typed", ["week 7/a.yaml", "'week 7/a.yaml'", "b.txt"])
def test_a_typed_or_dragged_path_comes_first(typed):
    Path("week 7").mkdir()
    written("title: Wanted", "week 7/a.yaml")
    written("title: Wanted", "b.txt")
    first, *_ = next(iter(offered(typed).values()))
    assert first.read().title == "Wanted"


@pytest.mark.parametrize(
    "text",
    [
        "title: [",
        "",
        "- title",
        "title: {a: b}",
        "n: 8",
        "title: \0",
        'title: "Open\nnotes: Secret"',
        "title: >\n  Open\n  notes: Secret",
        pytest.param("title: Large\n" + "# padding\n" * 10_000, id="large"),
    ],
)
def test_a_file_without_a_safe_title_is_listed_by_name(text):
    written(text, "odd.yaml")
    (option,) = offered()["Files in this folder"]
    assert (option.title, option.aside, option.describe()) == ("odd.yaml", "", "")


@pytest.mark.parametrize(("latex", "title"), [("true", "Large μ"), ("false", r"Large $\mu$")])
def test_a_title_has_formulas_only_if_its_file_says_so(latex, title):
    written(f"title: Large $\\mu$\nlatex: {latex}")
    assert offered()["Files in this folder"][0].title == title
