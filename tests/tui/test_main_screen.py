"""The five things that a room must see at every size: the blocks, the phase, both failures and the macro steps."""

import re
from collections import Counter

import pytest

from binval_tui.picture.palette import Role
from binval_tui.tui.drawing.glyphs import large_number
from tests.controller.user import User
from tests.helpers import lecture_of, trace_of
from tests.tui.reading import SIZES, cropped, digits_of, jump, pane, pixels_of, ruler, text_of

RUN = {"n": 24, "mu": 6, "block_length": 6, "seed": 775}
STORMY_RUN = {"n": 24, "mu": 6, "block_length": 12, "chi": 3, "seed": 4}  # has steps that end in both failures

pytestmark = pytest.mark.parametrize("size", SIZES)


@pytest.fixture(scope="module")
def records():
    return trace_of(lecture_of(**RUN).run)


def first_with(event, records):
    return next(record for record in records if event in record["events"])


def runs_of(glyphs, text):
    return [range(*found.span()) for found in re.finditer(glyphs, text)]


def test_the_grid_has_every_bit_and_the_current_block_stands_over_its_own(size, records):
    user = User(size=size, **RUN)
    for record in records[:-1:45]:
        jump(user, record["generation"])
        for rank, string in enumerate(record["population"], 1):
            assert "".join(digit for _, digit, _ in digits_of(user, f"#{rank}")) == string
        blocks = ruler(user)[0]
        assert re.findall(r"\d", blocks) == list("1234")
        (current,) = runs_of(f"━+ block {record['block']} ━+", blocks)
        under = [position for position, (x, _, _) in enumerate(digits_of(user, "#1"), 1) if x in current]
        assert under == list(range(6 * record["block"] - 5, 6 * record["block"] + 1))


def test_one_lamp_is_lit_in_the_colour_of_its_phase(size, records):
    user = User(size=size, **RUN)
    for phase, role in (("flip", Role.ONE), ("spread", Role.CARRIER), ("done", Role.FIXATED)):
        jump(user, next(record["generation"] for record in records if record["phase"] == phase))
        assert re.findall("● ([A-Z]+)", user.text) == [phase.upper()]
        x, y = user.find(f"● {phase.upper()}")
        assert user.look().pens[y][x].paper == user.palette.roles[role].paper


@pytest.mark.parametrize(
    ("event", "role", "bit"), [("interference", Role.INTERFERENCE, "1"), ("destruction", Role.DESTRUCTION, "0")]
)
def test_a_failure_has_its_cell_its_mark_its_banner_and_the_cards_edge(size, records, event, role, bit):
    record = first_with(event, records)
    (position,) = record["events"][event]
    user = User(size=size, at=record["generation"], **RUN)
    colour = user.palette.roles[role].paper
    x, digit, pen = digits_of(user, "offspring")[position - 1]
    assert (digit, pen.paper) == (bit, colour)
    assert [pen.paper for _, _, pen in digits_of(user, "offspring")].count(colour) == 1
    assert ruler(user)[-1][x] == event[0].upper()
    _, y = user.find(event.upper())
    edge, pen = user.picture[y][0]
    assert (edge, pen.ink) == ("▌", colour)


def ending_of(step):
    if step.interference and step.destruction:
        return "both"
    if step.interference:
        return "interfered"
    return "destroyed" if step.destruction else "succeeded"


def check_the_counters_line(user, endings):
    names = {"✓": "succeeded", "I": "interfered", "D": "destroyed", "ID": "both"}
    total, rest = re.search(r"macro steps +(\d+) (.*)", user.text).groups()
    assert int(total) == endings.total()
    assert Counter({names[glyph]: int(count) for count, glyph in re.findall(r"(\d+) (\S+)", rest)}) == endings


def check_the_counters_pane(lines, endings):
    texts = [text_of(line) for line in lines]
    listed = re.findall(r"(\d+) ([a-z]+)", " ".join(texts))
    assert Counter({name: int(count) for count, name in listed}) == endings
    forms = [cropped(pixels_of(large_number(str(endings.total()), scale))) for scale in (1, 2)]
    assert cropped(pixels_of(texts)) in forms


@pytest.mark.parametrize("presenting", [False, True])
def test_the_counter_tells_how_the_macro_steps_ended(size, presenting):
    steps = list(lecture_of(**STORMY_RUN).run.macro_steps())
    assert set(map(ending_of, steps)) == {"succeeded", "interfered", "destroyed", "both"}
    first_of_each = {ending_of(step): step for step in reversed(steps)}.values()
    user = User(size=size, presenting=presenting, **STORMY_RUN)
    for generation in (step.end - before for step in (*first_of_each, steps[-1]) for before in (1, 0)):
        jump(user, generation)
        endings = Counter(ending_of(step) for step in steps if step.end <= generation)
        if size == (80, 24):
            check_the_counters_line(user, endings)
        else:
            check_the_counters_pane(pane(user, "Macro steps"), endings)
