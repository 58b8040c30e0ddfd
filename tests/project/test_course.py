"""The two lectures, page by page: they are short, their numbers are true, and nothing comes before its explanation."""

import csv
import math
import re
from collections import Counter
from functools import cache
from typing import NamedTuple

import pytest

import binval_tui
from binval_tui.export.drawing.shapes import Label, Maths
from binval_tui.export.pages.figure import figures_of
from binval_tui.model.proof.bounds import terms_of
from binval_tui.picture.palette import PALETTES, Role, Theme
from binval_tui.picture.panels import pending_work
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.ascii import lookalike
from binval_tui.picture.words.captions import narration
from binval_tui.scenario.presets import PARTS_FOLDER
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import lecture_of

PALETTE = PALETTES[Theme.DARK]
MOST_PAGES = {"course": 42, "details": 45}
MOST_WORDS = 25
# What a term looks like on a page of the course, and words of the page that introduces it.
TERMS = {
    "fitter|fitness": "Larger is fitter",
    "parent|offspring": "One generation copies a random parent",
    "accepted|removed": "It is accepted, and the worst string is removed",
    "fixated": "are fixated: 1 in all strings",
    "χ": "At rate χ/n",
    "front": "the front, never",
    "OneMax": "OneMax just counts the ones",
    r"\bT\b": "T counts the generations",
    "phase|FLIP|SPREAD": "In this flip phase",
    r"\bq\b|carrier": "We call the new bit q",
    "clone": "the offspring is a clone",
    "block|n′": "Cut into blocks of n′ bits",
    r"\bk\b": "k counts its unfixated bits",
    r"(?i:interference)|(?<!\w)I(?!\w)": "That is an interference",
    r"(?i:destruction)|\bD\b": "That is a destruction",
    "macro": "A try, or macro step",
    "conservative": "A mutation is conservative if",
    "idle": "leave generations idle",
}
NEVER_EXPLAINED = r"(?i:collateral|seed|to optimum|to done|drift)|★|!|\bo\(|\bH\b|δ"
COLOURS = {
    Role.FLIPPED: "here the framed one",
    Role.INTERFERENCE: "That is an interference",
    Role.DESTRUCTION: "That is a destruction",
}


class Page(NamedTuple):
    scene: Scene
    on_screen: str
    in_print: str
    papers: set


@cache
def pages_of(talk):
    user = User(talk, presenting=True)
    pages = []
    while not pages or pages[-1].scene.slide != user.scene.slide or pages[-1].scene.lecture is not user.scene.lecture:
        user.until(lambda: not pending_work(user.scene))
        scene = user.scene.for_the_room
        (figure,) = figures_of(scene, PALETTE)
        printed = " ".join(shape.text for shape in figure.shapes if isinstance(shape, Label | Maths))
        pages.append(Page(scene, user.words, printed, {pen.paper for line in user.picture for _, pen in line}))
        place = scene.lecture.place
        if place.part == place.part_count - 1 and scene.slide.index == len(scene.lecture.slides) - 1:
            return pages
        user.press("pagedown")
    raise AssertionError(f"PageDown is stuck at:\n{user.text}")


def first(talk, condition):
    return next(number for number, page in enumerate(pages_of(talk), 1) if condition(page))


def page_with(talk, words):
    return pages_of(talk)[first(talk, lambda page: words in page.on_screen) - 1]


def rows_of(name):
    with (PARTS_FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("talk", MOST_PAGES)
def test_a_lecture_has_few_pages_of_few_words_with_notes(talk):
    assert len(pages_of(talk)) <= MOST_PAGES[talk]
    for page in pages_of(talk):
        words = [word for word in narration(page.scene).split() if re.search(r"\w", word)]
        assert len(words) <= MOST_WORDS, page.on_screen
        assert len(page.scene.slide.notes.split()) >= 8, page.on_screen
        assert page.scene.slide.notes[:40] not in page.on_screen + page.in_print


@pytest.mark.parametrize("talk", MOST_PAGES)
def test_each_stop_has_a_title_of_its_own(talk):
    titles = [page.scene.slide.title for page in pages_of(talk) if "QUESTION" not in page.on_screen]
    assert all(titles)
    assert len(set(titles)) == len(titles)


@pytest.mark.parametrize("term", TERMS)
def test_no_term_of_the_course_comes_before_its_page(term):
    introduced = first("course", lambda page: TERMS[term] in page.on_screen)
    assert first("course", lambda page: re.search(term, page.on_screen)) == introduced
    assert first("course", lambda page: re.search(term, page.in_print)) == introduced


def test_the_course_shows_nothing_that_it_never_explains():
    shown = " ".join(page.on_screen + page.in_print for page in pages_of("course"))
    assert re.findall(NEVER_EXPLAINED, shown) == []


@pytest.mark.parametrize("role", COLOURS)
def test_no_colour_of_the_course_comes_before_its_page(role):
    introduced = first("course", lambda page: COLOURS[role] in page.on_screen)
    assert first("course", lambda page: PALETTE.roles[role].paper in page.papers) == introduced


@pytest.mark.parametrize("talk", MOST_PAGES)
def test_a_page_has_one_counter_and_no_caption_or_column_of_bounds(talk):
    for page in pages_of(talk)[1:]:
        assert len(re.findall(r"\d+ / \d+|stop \d+ of|\d+ of \d+ · Tab|page \d", page.on_screen)) == 1, page.on_screen
        assert "PgDn for more" not in page.on_screen
        if proof := page.scene.proof_page:
            assert proof.figure
            assert {step.value for step in proof.steps.lines} == {""}


@pytest.mark.parametrize("view", [View.OPERATOR, View.SPREAD_LEMMA, View.DURATIONS, View.DRIFT_LEMMA, View.SUM])
def test_the_details_state_each_lemma_before_its_proof(view):
    reveals = [page.scene.slide.reveal for page in pages_of("details") if page.scene.slide.view == view]
    assert reveals[0] == 0
    assert len(reveals) > 1


def test_the_results_so_far_stay_in_sight_and_those_in_use_are_lit():
    page = page_with("details", "A safe gain that spreads lowers k")
    used = [result.name for result in page.scene.proof_page.known_results if result.is_used]
    assert used == ["Flips are often safe", "A spread succeeds"]
    for name in [*used, "A flip phase takes"]:
        assert name in page.on_screen
        assert name in page.in_print


@pytest.mark.parametrize("talk", MOST_PAGES)
def test_every_glyph_has_a_lookalike_in_ascii(talk):
    user = User(talk, presenting=True)
    user.ascii_only = True
    before = None
    while (place := (user.scene.lecture.place.part, user.scene.slide.index)) != before:
        user.until(lambda: not pending_work(user.scene))
        assert {glyph for glyph in user.text if lookalike(glyph) == "?"} <= {"?"}, user.text
        before = place
        user.press("pagedown")
    assert place[0] == user.scene.lecture.place.part_count - 1


@pytest.mark.parametrize(
    "name", ["long-blocks", "the-idea", "short-blocks", "adding-up", "wide-band", "narrow-band", "the-choice"]
)
def test_the_rain_is_shown_on_a_block_that_was_current_throughout(name):
    lecture = lecture_of(name)
    rain = ((View.RAIN, None), (View.BLOCK_LENGTH, 3))
    (slide,) = (slide for slide in lecture.slides if (slide.view, slide.reveal) in rain)
    mu = lecture.run.settings.mu
    start = slide.generation - math.ceil(mu * math.log(mu))
    assert lecture.run.frame(start).block == lecture.run.frame(slide.generation).block


def test_the_examples_blocks_are_six_times_too_long_and_give_no_drift():
    settings = page_with("details", "bound δ is −23").scene.settings
    assert round(settings.block_length * settings.mu * math.log(settings.mu) / settings.n) == 6
    assert round(terms_of(settings).drift) == -23


@pytest.mark.parametrize(("length", "steps", "successes"), [(5, 79, 70), (60, 362, 164)])
def test_the_notes_count_the_tries_of_their_run(length, steps, successes):
    run = binval_tui.load("narrow-band", block_length=length).run()
    assert Counter(step.succeeded for step in run.macro_steps()) == {1: successes, 0: steps - successes}


def test_the_bundled_macro_steps_are_those_of_their_seed():
    stored = {int(row["change"]): int(row["steps"]) for row in rows_of("drift.csv") if row["seed"] == "1"}
    steps = binval_tui.load(n=3000, mu=12, block_length=4, seed=1).run().macro_steps()
    assert Counter(step.k_after - step.k_before for step in steps) == stored


def test_the_bundled_experiment_has_the_runtime_of_its_seed():
    row = next(row for row in rows_of("paper.csv") if row["mutation"] == "standard" and row["mu"] == "2")
    run = binval_tui.load(n=int(row["n"]), mu=2, chi=float(row["chi"]), seed=int(row["seed"])).run()
    assert run.summary().to_optimum == int(row["to_optimum"])


def test_a_run_of_the_bundled_size_skips_most_of_its_blocks():
    run = binval_tui.load(n=3000, mu=12, block_length=4, seed=1).run()
    steps = list(run.macro_steps())
    assert steps[-1].end == run.summary().to_done
    assert len({step.block for step in steps}) < run.settings.blocks / 2


def test_a_chart_of_k_lists_its_few_values():
    run = binval_tui.load("many-tries").run()
    steps = [step for step in run.macro_steps() if step.block == 4]
    assert [steps[0].k_before, *(step.k_after for step in steps)] == [3, 2, 3, 2, 2, 1, 0]
    assert "block 4: 3, 2, 3, 2, 1, 0" in page_with("details", "Lemma: both phases are short").on_screen
