"""The course, page by page: it is short, and it shows nothing before the page that explains it."""

import math
import re
from functools import cache
from typing import NamedTuple

import pytest

from binval_tui.export.figure import figures_of
from binval_tui.export.shapes import Label, Maths
from binval_tui.picture.ascii import lookalike
from binval_tui.picture.captions import narration
from binval_tui.picture.palette import PALETTES, Role, Theme
from binval_tui.picture.panels import pending_work
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import lecture_of

PALETTE = PALETTES[Theme.DARK]
# What a term looks like on a page, and words of the page that introduces it.
TERMS = {
    "μ": "keeps μ = 4 strings",
    "BinVal": "BinVal reads a string",
    "fitter|fitness": "Larger is fitter",
    "generation|parent|offspring|flip": "One generation copies a random parent",
    "accepted|removed": "It is accepted, and the worst string is removed",
    "rejected|✗": "marked ✗",
    r"\bT\b|runtime": "is the runtime T",
    "fixated": "A position is fixated",
    "front": "We call its edge the front",
    "OneMax": "whose fitness just counts the ones",
    r"O\(|E\[": "O(…) means at most",
    "Ω": "Ω(…) means at least",
    "block|n′": "cut the string into blocks of n′ bits",
    r"\bk\b": "k counts the bits",
    "phase|FLIP|SPREAD|spread": "we are in a flip phase",
    r"\bq\b|carrier|●(?! [A-Z=])": "q is the leftmost bit",
    "clone": "the offspring is a clone",
    r"\btie\b": "is a tie",
    "(?i)fixation": "a fixation, marked ✓",
    "macro": "is a macro step",
    r"(?i:interference)|(?<!\w)I(?!\w)": "That is an interference",
    r"(?i:destruction)|\bD\b": "is a destruction",
    "[Ww]edge": "Wedges show the carriers growing",
    r"\bi carriers": "With i carriers, another takes",
    r"p_clone|\bp\b": "must make a clone with constant probability",
    r"p_safe|\bS\b": "A flip in S is safe if",
    "c₁": "the constant c₁",
    "c₂": "the constant c₂",
    "advance": "Count the carriers of q, and call that i",
    r"\bC\b": "Their ratio defines C",
    "δ": "Call the difference δ",
    r"\bX\b|X₀": "Let X",
    r"\bc\b": "for a small constant c",
    "χ": "With χ flips on average",
    "idle": "but idles whenever",
    "Θ": "written Θ",
}
NEVER_EXPLAINED = r"(?i:collateral|conservative|seed|standard|to optimum|to done)|★|!|\bo\(|\bH\b"
COLOURS = {
    Role.FLIPPED: "here the framed one",
    Role.DECIDING: "Does this offspring beat",  # the question's own banner
    Role.FIXATED: "fixated, and green",
    Role.FINISHED: "cut the string into blocks",
    Role.INTERFERENCE: "That is an interference",
    Role.DESTRUCTION: "is a destruction",
}


class Page(NamedTuple):
    scene: Scene
    on_screen: str
    in_print: str
    papers: set


@cache
def course():
    user, pages = User("course", presenting=True), []
    while not pages or pages[-1].scene.slide != user.scene.slide or pages[-1].scene.lecture is not user.scene.lecture:
        user.until(lambda: not pending_work(user.scene))
        scene = user.scene.for_the_room
        (figure,) = figures_of(scene, PALETTE)
        printed = " ".join(shape.text for shape in figure.shapes if isinstance(shape, Label | Maths))
        pages.append(Page(scene, user.words, printed, {pen.paper for line in user.picture for _, pen in line}))
        place = scene.lecture.place
        if place.part == place.parts - 1 and scene.slide.index == len(scene.lecture.slides) - 1:
            return pages
        user.press("pagedown")
    raise AssertionError(f"PageDown is stuck at:\n{user.text}")


def first(condition):
    return next(number for number, page in enumerate(course(), 1) if condition(page))


def test_it_has_at_most_70_pages_of_at_most_25_words_with_notes():
    assert 60 <= len(course()) <= 70
    for page in course():
        words = [word for word in narration(page.scene).split() if re.search(r"\w", word)]
        assert 0 < len(words) <= 25, page.on_screen
        assert len(page.scene.slide.notes.split()) >= 8, page.on_screen
        assert page.scene.slide.notes[:40] not in page.on_screen + page.in_print


@pytest.mark.parametrize("term", TERMS)
def test_no_term_symbol_or_counter_comes_before_its_page(term):
    introduced = first(lambda page: TERMS[term] in page.on_screen)
    assert first(lambda page: re.search(term, page.on_screen)) == introduced
    assert first(lambda page: re.search(term, page.in_print)) == introduced


def test_it_shows_nothing_that_it_never_explains():
    assert [
        found[0] for page in course() if (found := re.search(NEVER_EXPLAINED, page.on_screen + page.in_print))
    ] == []


@pytest.mark.parametrize("role", COLOURS)
def test_no_colour_comes_before_its_page(role):
    assert first(lambda page: PALETTE.roles[role].paper in page.papers) == first(
        lambda page: COLOURS[role] in page.on_screen
    )


def test_a_page_has_one_counter_and_no_caption_or_column_of_bounds():
    for page in course():
        assert len(re.findall(r"\d+ / \d+|stop \d+ of|\d+ of \d+ · Tab|page \d", page.on_screen)) == 1, page.on_screen
        assert "PgDn for more" not in page.on_screen
        if proof := page.scene.proof_page:
            assert proof.figure
            assert {step.value for step in proof.steps.lines} == {""}


@pytest.mark.parametrize("talk", ["course", "details"])
def test_every_glyph_has_a_lookalike_in_ascii(talk):
    user, before = User(talk, presenting=True), None
    user.ascii_only = True
    while (place := (user.scene.lecture.place.part, user.scene.slide.index)) != before:
        user.until(lambda: not pending_work(user.scene))
        assert {glyph for glyph in user.text if lookalike(glyph) == "?"} <= {"?"}, user.text
        before = place
        user.press("pagedown")
    assert place[0] == user.scene.lecture.place.parts - 1


@pytest.mark.parametrize("name", ["long-blocks", "the-idea", "short-blocks", "adding-up"])
def test_the_rain_is_shown_on_a_block_that_was_current_throughout(name):
    lecture = lecture_of(name)
    (slide,) = (s for s in lecture.slides if (s.view, s.reveal) in ((View.RAIN, None), (View.BLOCK_LENGTH, 3)))
    mu, now = lecture.run.settings.mu, slide.generation
    assert lecture.run.frame(now - math.ceil(mu * math.log(mu))).block == lecture.run.frame(now).block
