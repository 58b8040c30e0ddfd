"""What every page of presenter view has, and what becomes of a title or a formula that does not fit."""

import json
import re

import pytest

from binval_tui.picture.formulas import readable
from binval_tui.picture.overview.headline import headline_of
from tests.controller.user import User
from tests.helpers import written
from tests.tui.reading import SIZES


def test_every_page_of_the_course_has_its_title_section_and_progress_in_the_same_places():
    user = User("course", presenting=True)
    user.press("pagedown")  # past the cover
    places = {(80, 24): (1, 0), (120, 36): (2, 1)}  # the margin, and the line of the title
    numbers = []
    while True:
        headline = headline_of(user.scene)
        assert headline.title
        title = readable(headline.title, has_latex=headline.has_latex)
        for user.size, (margin, top) in places.items():
            lines = user.text.split("\n")
            width = user.size[0] - margin
            start = lines[top].removesuffix(headline.section).rstrip()
            assert start.startswith(" " * margin + title.split()[0])
            assert " ".join([start, *lines[top + 1 :]]).split()[: len(title.split())] == title.split()
            assert not headline.section or (lines[top].endswith(headline.section) and len(lines[top]) == width)
            done, to_come, number, total = re.fullmatch(r" +(━*)(─*) +(\d+) / (\d+)", lines[-1]).groups()
            assert len(lines[-1]) == width
            assert abs(len(done) - len(done + to_come) * int(number) / int(total)) < 1
        numbers.append(int(number))
        if "The end" in user.text:
            break
        user.press("pagedown")
    assert numbers == sorted(numbers)
    assert set(numbers) == set(range(2, int(total) + 1))


def slide(size, **stop):
    scenario = {"title": "A section", "n": 12, "mu": 3, "seed": 1, "script": [{"say": "Look.", **stop}]}
    return User(written(json.dumps(scenario)), size, presenting=True)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("count", [3, 12, 24, 120])
def test_a_long_title_is_whole_or_ends_in_dots(count, size):
    words = [f"w{number}x" for number in range(count)]
    text = slide(size, title=" ".join(words)).text
    shown = re.findall(r"w\d+x", text)
    assert shown == words[: len(shown)]
    assert "A section" in text
    assert ("…" in text) == (shown != words)
    assert len(shown) >= min(count, 24)


FRACTION = r"$\frac{a + 1}{b + 2}$"


@pytest.mark.parametrize("size", SIZES)
def test_a_fraction_on_a_board_is_stacked_in_the_middle(size):
    user = slide(size, board=FRACTION)
    x, y = user.find("a + 1")
    assert user.find("b + 2") == (x, y + 2)
    assert user.text.split("\n")[y + 1][x : x + 5] == "─────"
    assert abs(x - size[0] / 2) <= 5


def fractions(count):
    return "\n".join(rf"$\frac{{a + {number}}}{{b + {number}}}$" for number in range(count))


def with_all_lines(user):
    while "The end" not in user.text:
        user.press("pagedown")
    return user


def test_formulas_that_are_too_tall_fall_back_to_one_line_each():
    user = with_all_lines(slide((80, 24), board=fractions(8)))
    assert re.findall(r"\(a \+ (\d)\)/\(b \+ \1\)", user.text) == list("01234567")
    user.size = (200, 60)
    assert re.findall(r"[ab] \+ (\d)$", user.text, re.MULTILINE) == sorted("01234567" * 2)


def test_a_formula_that_is_too_wide_keeps_every_term():
    terms = [f"{number}x" for number in range(10, 40)]
    user = slide((80, 24), board=rf"$\frac{{{' + '.join(terms)}}}{{2}}$")
    assert re.findall(r"\d\dx", user.text) == terms


def test_lines_for_which_there_is_no_room_are_counted():
    user = with_all_lines(slide((80, 24), board=fractions(20)))
    missing = int(re.search(r"↑ (\d+) more lines", user.text)[1])
    assert re.findall(r"a \+ (\d+)", user.text) == [str(number) for number in range(missing, 20)]


@pytest.mark.parametrize(("size", "name"), [((80, 24), "1 I"), ((120, 36), "1 interfered")])
def test_a_slides_counter_names_no_failure_before_it_has_happened(size, name):
    failures = r"\d+ (?:I|D|interfered|destroyed)\b"
    run = {"n": 24, "mu": 6, "block_length": 6, "seed": 775, "at": 20}  # just before the first interference
    user = User(size=size, presenting=True, **run)
    assert re.findall(failures, user.text) == []
    user.press("right")
    assert re.findall(failures, user.text) == [name]
