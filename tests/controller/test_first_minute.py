"""What a newcomer meets: the ordinary screen, the first tour and the help."""

import re

import pytest

from binval_tui.controller import help as listed
from binval_tui.controller.help import help_lines
from binval_tui.controller.keys import HELP_GROUPS
from binval_tui.picture.words.captions import narration
from binval_tui.picture.words.terms import TERMS, Term, terms_of
from binval_tui.scenario.views import View
from tests.controller.user import User

SIZES = [(80, 24), (120, 36), (160, 48)]
RUNS = [{"name": "first-run"}, {"n": 24, "seed": 1}, {"n": 30, "seed": 1}, {"n": 1000, "mu": 100, "seed": 1}]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("ascii_only", [False, True])
@pytest.mark.parametrize("run", RUNS)
def test_the_screen_has_a_legend_and_its_panes_have_plain_words(run, ascii_only, size):
    user = User(size=size, at=0, **run)
    user.ascii_only = ascii_only
    expected = [" one ", " fixated ", " carrier of q "]
    if size != (80, 24):
        expected += ["best first", "find a 1", "pass it on", "to go", "succeeded"]
    assert [words for words in expected if words not in user.words] == []


def test_a_click_in_presenter_view_names_nothing():
    user = User("first-run", presenting=True, at=0)
    user.click(*user.find("carriers"))
    assert user.app.notice == ""


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("ascii_only", [False, True])
@pytest.mark.parametrize(
    ("in_the_line", "in_a_pane", "term"),
    [
        ("Population", "Population", Term.POPULATION),
        ("flip", "flip", Term.FLIP_PHASE),
        ("SPREAD", "SPREAD", Term.SPREAD_PHASE),
        ("generation", "generation", Term.GENERATION),
        ("q 1", "bit 1", Term.Q),
        ("carriers", "carriers", Term.CARRIERS),
        ("k 6", "6 to go", Term.K),
        ("macro steps", "Macro steps", Term.MACRO_STEP),
    ],
)
def test_a_click_gives_the_definition(in_the_line, in_a_pane, term, ascii_only, size):
    user = User("first-run", size, at=0)
    user.ascii_only = ascii_only
    user.click(*user.find(in_the_line if size == (80, 24) else in_a_pane))
    assert user.app.notice == f"{term}: {TERMS[term]}"


@pytest.mark.parametrize(
    ("words", "term"),
    [("Block 1 of", Term.BLOCK), ("pass it on", Term.SPREAD_PHASE), ("Fixated positions", Term.FIXATED)],
)
def test_a_click_on_what_only_the_panes_say_gives_the_definition(words, term):
    user = User("first-run", (120, 36), at=0)
    user.click(*user.find(words))
    assert user.app.notice == f"{term}: {TERMS[term]}"


def test_escape_takes_a_definition_away():
    user = User("first-run", at=0)
    before = user.text
    user.click(*user.find("carriers"))
    assert user.text != before
    user.press("escape")
    assert user.text == before


def test_the_tour_explains_every_term_in_12_presses_and_leads_from_history_into_the_course():
    user = User("first-run")
    said = narration(user.scene)
    for _ in range(12):
        user.press("pagedown")
        assert "PgDn for more" not in user.text
        said += f" {narration(user.scene)}"
    terms = ["random parent", "offspring", "bit fixated", "into blocks", "we call q", "The carriers", "a spread phase"]
    terms += ["fixation", "a macro step", "a flip phase", "k counts", "an interference", "a destruction"]
    assert [words for words in terms if words not in said] == []
    assert user.scene.slide.view is View.HISTORY
    user.press("pagedown")
    assert user.app.talk.source.preset == "course"
    assert user.scene.lecture.place.part == 0
    assert "Belder" in user.text


def help_of(user):
    user.look()
    keys = [does for lines in listed.key_sections(user.app).values() for _, does in lines]
    legend = [swatch.meaning for swatch in listed.swatches(user.app)]
    terms = [f"{term} {meaning}" for term, meaning in terms_of(user.scene.settings).items()]
    return " ".join([*terms, *keys, *legend, *listed.events(user.app), *listed.signs(user.app).values()])


@pytest.mark.parametrize("flags", [{}, {"arrows_walk_stops": True}])
def test_the_help_has_eight_main_keys(flags):
    main = listed.main_keys(User("first-run", flags=flags).app)
    assert len(main) == 8
    assert ("shift+→ shift+←" if flags else "→ ←", "Next or previous generation") in main


def test_the_help_keeps_every_key_for_moving_that_applies():
    shown = [line for lines in listed.key_sections(User("first-run").app).values() for line in lines]
    assert [label for label, does in help_lines(HELP_GROUPS["Move"]) if (label, does) not in shown] == ["n N"]


@pytest.mark.parametrize(
    ("words", "where", "not_where"),
    [
        ("phase|block|macro|interference|carrier", {"name": "first-run"}, {"n": 24, "seed": 1, "fitness": "onemax"}),
        (r"crossover|\bmate\b", {"name": "crossover"}, {"name": "first-run"}),
        ("the goal", {"name": "exercises"}, {"name": "first-run"}),
        ("neighbours in rank|share of ones", {"n": 1000, "mu": 100, "seed": 1}, {"name": "first-run"}),
        ("Jump to a stop", {"name": "first-run"}, {"n": 24, "seed": 1}),
        ("χ", {"name": "first-run"}, {"name": "zero-one"}),
    ],
)
def test_the_help_leaves_out_what_does_not_apply(words, where, not_where):
    assert re.search(words, help_of(User(**where)))
    assert not re.search(words, help_of(User(**not_where)))
