"""The graph of the fixated positions against the run's trace."""

import pytest

from binval_tui.picture.palette import Role, Tone
from tests.controller.user import User
from tests.helpers import lecture_of, trace_of
from tests.tui.reading import pane, text_of

RUN = {"n": 24, "mu": 6, "block_length": 6, "seed": 775}
STORMY_RUN = {"n": 48, "mu": 12, "block_length": 24, "chi": 3, "seed": 1}
PHASE_ROLES = {"flip": Role.ONE, "spread": Role.CARRIER, "done": Role.FIXATED}
FAILURES = ("interference", "destruction")
DENSITIES = "▁▂▃▄▅"


def graph_at(generation, size, run):
    """Return the user, the bars' lines and the line of the failures, once the whole run is known."""
    user = User(size=size, at=generation, **run)
    user.until(lambda: user.scene.run.end is not None and user.scene.explored == user.scene.run.end)
    *bars, failures = pane(user, "Fixated positions")
    return user, bars, failures


def bar_at(x, lines, background):
    """Return the height of a bar in eighths of a line, and its colours."""
    eighths = 0
    colours = set()
    for glyph, pen in (line[x] for line in lines):
        if pen.paper != background:
            eighths += 8
            colours.add(pen.paper)
        elif glyph != " ":
            eighths += " ▁▂▃▄▅▆▇".index(glyph)
            colours.add(pen.ink)
    return eighths, colours


def fixated_in(record):
    return sum(set(column) == {"1"} for column in zip(*record["population"], strict=True))


@pytest.mark.parametrize("size", [(120, 36), (200, 60)])
@pytest.mark.parametrize("now", [0, 150, 320])
def test_a_bar_has_the_height_and_the_phase_of_its_generation_and_the_future_is_grey(now, size):
    records = trace_of(lecture_of(**RUN).run)
    user, bars, failures = graph_at(now, size, RUN)
    pitch = (len(records) - 1) / (len(failures) - 1)
    cursor = text_of(failures).index("▲")
    assert abs(cursor - now / pitch) <= 0.5
    for x in range(len(failures)):
        record = records[round(x * pitch)]
        eighths, colours = bar_at(x, bars, user.palette.background)
        assert abs(eighths - 8 * len(bars) * fixated_in(record) / RUN["n"]) <= 0.5
        role = PHASE_ROLES[record["phase"]] if x <= cursor else Role.ZERO
        assert colours == ({user.palette.roles[role].paper} if eighths else set())


def failures_by_column(run, columns, now):
    """Return the failures of each generation up to now, in the column that is nearest to it."""
    records = [frame.record() for frame in lecture_of(**run).run.frames()]
    found = [[] for _ in range(columns)]
    for record in records[: now + 1]:
        if kinds := [event for event in FAILURES if event in record["events"]]:
            found[int(record["generation"] * (columns - 1) / (len(records) - 1) + 0.5)].append(kinds)
    return found


@pytest.mark.parametrize("size", [(120, 36), (200, 60)])
@pytest.mark.parametrize("now", [10, 30, 320])
def test_the_failures_so_far_have_their_letters_where_they_stand_alone(now, size):
    _, _, line = graph_at(now, size, RUN)
    found = failures_by_column(RUN, len(line), now)
    for x, glyph in enumerate(text_of(line).replace("▲", " ")):
        around = sum(map(len, found[max(0, x - 1) : x + 2]))
        if not found[x]:
            assert glyph == " "
        elif around == 1:
            assert glyph == found[x][0][-1][0].upper()
        else:
            assert glyph in DENSITIES


def test_crowded_failures_are_bars_that_grow_with_their_number():
    end = lecture_of(**STORMY_RUN).run.summary().to_done
    user, _, line = graph_at(end, (120, 36), STORMY_RUN)
    counts = map(len, failures_by_column(STORMY_RUN, len(line), end))
    beside_the_cursor = line[:-2]
    heights = [f" {DENSITIES}".index(glyph) for glyph, _ in beside_the_cursor]
    pairs = sorted(zip(counts, heights, strict=False))
    assert all(bool(count) == bool(height) for count, height in pairs)
    assert [height for _, height in pairs] == sorted(heights)
    assert len(set(heights)) > 2
    inks = {pen.ink for glyph, pen in beside_the_cursor if glyph != " "}
    assert inks == {user.palette.tones[Tone.INTERFERENCE], user.palette.tones[Tone.DESTRUCTION]}
