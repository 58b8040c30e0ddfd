"""Charts show their data, in the terminal and in each kind of file. They are judged by colours and places alone."""

import math
from collections import Counter
from functools import lru_cache
from itertools import groupby, pairwise
from statistics import geometric_mean, mean

import pytest
from pytest import approx

from binval_tui.picture.palette import PALETTES, Role, Theme, Tint, Tone
from tests.drawn import expected
from tests.drawn.drawing import runs_of
from tests.drawn.from_cells import drawing_of_cells
from tests.drawn.from_files import drawing_of_pdf, drawing_of_png, drawing_of_svg
from tests.drawn.making import drawn_cells, exported
from tests.drawn.scenarios import BLOCK_LENGTH, FIRST_BLOCK_DONE, IN_THE_LAST_BLOCK, MU, N, seeded

FILES = ("svg", "pdf", "png")
SCREEN = (200, 29)  # wide for fine steps, and too low for the population to stand over a picture
IN_THE_SECOND_BLOCK = 100
SECOND_BLOCK = range(BLOCK_LENGTH + 1, 2 * BLOCK_LENGTH + 1)
MEASURED_LENGTHS = (1, 2, 3, 5, 7, BLOCK_LENGTH, 10, N)
BAR_PAINTS = (Role.FIXATED, Role.ONE, Role.DESTRUCTION)
STRETCH_PAINTS = {
    "flip": Role.ONE,
    "fixation": Role.FIXATED,
    "interference": Role.INTERFERENCE,
    "destruction": Role.DESTRUCTION,
}
MARK_TONES = {"fixation": Tone.GOOD, "interference": Tone.INTERFERENCE, "destruction": Tone.DESTRUCTION}


@pytest.fixture(params=["terminal", *FILES])
def medium(request):
    return request.param


@lru_cache(maxsize=8)
def drawn(medium, view, generation):
    scenario = seeded(view, generation)
    if medium == "terminal":
        return drawing_of_cells(drawn_cells(scenario, "pagedown", SCREEN))
    flags = f"--at {generation}"
    path = exported(scenario, flags, medium)
    if medium == "svg":
        return drawing_of_svg(path)
    if medium == "pdf":
        return drawing_of_pdf(path)
    return drawing_of_png(path, exported(scenario, flags, "svg"))


def plateaus(values):
    """Yield the middle and the value of each level stretch that is wide enough to be found in a terminal."""
    start = 0
    for value, equals in groupby(values):
        length = len(list(equals))
        if length > 1:
            yield start + length / 2, value
        start += length


def is_fixation(record):
    return "fixation" in record["events"]


class TestDrift:
    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "drift", IN_THE_LAST_BLOCK)
        self.x = self.drawing.x_ruler("−3", "+2")
        self.y = self.drawing.y_ruler("100%", "0")
        self.xs = (self.x(-4.25), self.x(3.25))  # clear of the axes
        self.ys = (self.y(0) + self.drawing.y_slack, self.y(1))
        self.changes = [step.change_of_k for step in expected.macro_steps(IN_THE_LAST_BLOCK)]

    def test_there_is_one_bar_for_each_change_that_occurred(self):
        bars = self.drawing.columns(BAR_PAINTS, self.xs, self.ys)
        places = [self.x(change) for change in sorted(set(self.changes))]
        assert [bar.middle for bar in bars] == approx(places, abs=self.drawing.x_slack)

    def test_the_tallest_bar_is_the_commonest_change(self):
        tops = {change: self.drawing.top(BAR_PAINTS, self.x(change), self.ys) for change in self.changes}
        ((commonest, _),) = Counter(self.changes).most_common(1)
        assert None not in tops.values()
        assert min(tops, key=tops.get) == commonest

    def test_each_bar_is_as_tall_as_its_share_and_has_the_colour_of_its_sign(self):
        falls, stays, rises = BAR_PAINTS
        paints = {-2: falls, -1: falls, 0: stays, 1: rises, 2: rises}
        for change, count in Counter(self.changes).items():
            top = self.drawing.top([paints[change]], self.x(change), self.ys)
            assert top == approx(self.y(count / len(self.changes)), abs=self.drawing.y_slack), change

    def test_a_rule_stands_at_the_mean(self):
        rules = self.drawing.columns([Tone.SPREAD], self.xs, (self.y(0.7), self.y(0.9)))
        assert [rule.middle for rule in rules] == approx([self.x(mean(self.changes))], abs=self.drawing.x_slack)


class TestDriftBound:
    CUT_OFF = 5

    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "drift", IN_THE_LAST_BLOCK)
        self.x = self.drawing.x_ruler("1", "10", is_log=True)
        self.y = self.drawing.y_ruler(f"≥{self.CUT_OFF}", "0")

    def height(self, length):
        return self.y(min(self.CUT_OFF, expected.most_change_of_k(length)))

    def test_the_curve_follows_the_lemma(self):
        for length in (1, 2, 3, 5, 16, N):
            assert self.drawing.shows(Tone.FLIP, self.x(length), self.height(length)), length

    def test_the_curve_starts_at_one_bit_and_ends_at_n(self):
        columns = self.drawing.columns([Tone.FLIP], (self.x(0.5), self.x(2 * N)), (self.y(0), self.y(self.CUT_OFF + 1)))
        assert columns
        assert (columns[0].start, columns[-1].stop) == approx((self.x(1), self.x(N)), abs=self.drawing.x_slack)

    def test_a_mark_stands_at_the_block_length_of_the_run(self):
        assert self.drawing.shows(Tone.SPREAD, self.x(BLOCK_LENGTH), self.height(BLOCK_LENGTH))

    def test_the_band_that_proves_a_fall_starts_at_zero(self):
        top = self.drawing.top([Tint(Tone.GOOD)], self.x(2), (self.y(self.CUT_OFF), self.y(-1)))
        assert top == approx(self.y(0), abs=self.drawing.y_slack)


class TestMacroSteps:
    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "macro-steps", FIRST_BLOCK_DONE)
        self.x = self.drawing.x_ruler("10", "80")
        self.y = self.drawing.y_ruler(str(MU), "0")
        self.records = expected.records()[:FIRST_BLOCK_DONE]

    def test_the_upper_bars_are_as_tall_as_k(self):
        y = self.drawing.y_ruler(str(BLOCK_LENGTH), "0")
        ys = (y(BLOCK_LENGTH) - self.drawing.y_slack, y(0) + self.drawing.y_slack)
        for generation, k in plateaus(record["k"] for record in self.records):
            top = self.drawing.top([Role.ONE_AHEAD], self.x(generation), ys)
            assert top == approx(y(k), abs=self.drawing.y_slack), generation

    def test_the_wedges_are_as_tall_as_the_carriers_and_have_the_colour_of_their_ending(self):
        states = [(record["carriers"] or 0, expected.stretch_after(record["generation"])) for record in self.records]
        shown = list(plateaus(states))
        assert {stretch for _, (_, stretch) in shown} == STRETCH_PAINTS.keys()
        for generation, (carriers, stretch) in shown:
            ys = (self.y(MU), self.y(0) + self.drawing.y_slack)
            rows = self.drawing.rows([STRETCH_PAINTS[stretch]], [self.x(generation)] * 2, ys)
            assert rows, generation
            assert rows[-1].start == approx(self.y(carriers), abs=self.drawing.y_slack), generation
            if stretch == "flip":
                assert rows[-1].start >= self.y(0) - 1, "a wait has no carriers"

    def test_each_fixation_reaches_mu(self):
        ends = [record["generation"] for record in expected.records()[: FIRST_BLOCK_DONE + 1] if is_fixation(record)]
        assert ends
        for end in ends:
            ys = (self.y(1.3 * MU), self.y(0))
            rows = self.drawing.rows(STRETCH_PAINTS.values(), self.drawing.around_x(self.x(end)), ys)
            assert rows[-1].start == approx(self.y(MU), abs=self.drawing.y_slack), end
            assert rows[-1].start < self.y(MU - 0.5), end

    def test_the_wedges_reach_from_the_start_of_the_block_to_its_end(self):
        ys = self.drawing.around_y(self.y(0))
        columns = self.drawing.columns(STRETCH_PAINTS.values(), (self.x(-5), self.x(2 * FIRST_BLOCK_DONE)), ys)
        assert columns
        ends = (self.x(0), self.x(FIRST_BLOCK_DONE))
        assert (columns[0].start, columns[-1].stop) == approx(ends, abs=self.drawing.x_slack)

    @pytest.mark.parametrize("ending", MARK_TONES)
    def test_a_mark_floats_over_the_end_of_each_step(self, ending):
        ends = [step.end for step in expected.macro_steps(FIRST_BLOCK_DONE) if step.ending == ending]
        assert ends
        for end in ends:
            xs = self.drawing.around_x(self.x(end - 0.5))
            rows = self.drawing.rows([MARK_TONES[ending]], xs, (self.y(1.3 * MU), self.y(0)))
            # A wedge may have the colour of its mark, but it reaches the floor.
            assert any(row.stop < self.y(0.5) for row in rows), end


class TestRain:
    WINDOW = math.ceil(MU * math.log(MU))

    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "rain", IN_THE_SECOND_BLOCK)
        self.x = self.drawing.x_ruler("10", "20")
        self.y = self.drawing.y_ruler("0", "8")
        self.xs = (self.x(0.5), self.x(N + 0.5))
        self.ys = (self.y(-0.25), self.y(self.WINDOW - 0.75))

    def test_there_is_one_dot_for_each_flip_and_the_harmless_hits_have_the_colour_of_the_misses(self):
        for ago in range(self.WINDOW):
            record = expected.records()[IN_THE_SECOND_BLOCK - ago]
            assert not record["events"].keys() & {"interference", "destruction"}
            dots = self.drawing.columns([Tone.FLIP], self.xs, (self.y(ago - 0.45), self.y(ago + 0.45)))
            places = [self.x(position) for position in record["flips"]]
            assert [dot.middle for dot in dots] == approx(places, abs=self.drawing.x_slack), ago
        assert not self.drawing.columns([Tone.INTERFERENCE, Tone.DESTRUCTION], self.xs, self.ys)

    def test_the_band_covers_the_current_block(self):
        edges = [edge for band in self.drawing.columns([Tint(Role.CARRIER)], self.xs, self.ys) for edge in band]
        boundaries = [self.x(SECOND_BLOCK.start - 0.5), self.x(SECOND_BLOCK.stop - 0.5)]
        assert edges == approx(boundaries, abs=self.drawing.x_slack)


@pytest.mark.parametrize("failure", ["interference", "destruction"])
class TestRainAfterAFailure:
    AGO = 4

    @pytest.fixture(autouse=True)
    def chart(self, medium, failure):
        self.failed = next(step.end for step in expected.macro_steps() if step.ending == failure and step.end > 9)
        self.now = self.failed + self.AGO
        self.drawing = drawn(medium, "rain", self.now)
        self.x = self.drawing.x_ruler("10", "20")
        self.y = self.drawing.y_ruler("0", "8")

    def test_a_large_chip_stands_on_the_hit_that_did_harm(self, failure):
        places = [self.x(position) for position in expected.records()[self.failed]["events"][failure]]
        ys = (self.y(self.AGO - 0.45), self.y(self.AGO + 0.45))
        chips = self.drawing.columns([MARK_TONES[failure]], (self.x(0.5), self.x(N + 0.5)), ys)
        assert [chip.middle for chip in chips] == approx(places, abs=self.drawing.x_slack)
        assert all(chip.stop - chip.start > 2 * self.drawing.x_slack for chip in chips)

    def test_the_wedge_is_as_wide_as_the_carriers_in_the_line_of_each_generation(self):
        paints = {**STRETCH_PAINTS, "under way": Role.CARRIER}
        del paints["flip"]
        xs = (self.x(N + 0.5), self.drawing.pixels.shape[1])
        widths = {}
        for ago in range(TestRain.WINDOW):
            record = expected.records()[self.now - ago]
            carriers = MU if is_fixation(record) else record["carriers"] or 0
            is_over = any(record["generation"] <= step.end for step in expected.macro_steps(self.now))
            is_under_way = not is_over or (ago == self.AGO and carriers < MU)
            ending = expected.stretch_after(record["generation"] - (carriers == MU))
            own = paints.get("under way" if is_under_way else ending)
            bars = self.drawing.columns([own] if carriers else paints.values(), xs, [self.y(ago)] * 2)
            assert len(bars) == (carriers > 0), ago
            if bars:
                widths[ago] = carriers, bars[0]
        left = min(bar.start for _, bar in widths.values())
        right = max(word.right for word in self.drawing.words if word.text.endswith(str(MU)) and word.x > left)
        for ago, (carriers, bar) in widths.items():
            assert bar.stop == approx(left + (right - left) * carriers / MU, abs=self.drawing.x_slack), ago


class TestSuccess:
    CURVE = (Tone.GOOD, Tint(Tone.GOOD))  # its line, and the area under it

    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "success", IN_THE_SECOND_BLOCK)
        self.x = self.drawing.x_ruler("1", "10", is_log=True)
        self.y = self.drawing.y_ruler("100%", "0")
        self.xs = (self.x(0.8), self.x(2 * N))

    def between_the_dots(self):
        for pair in pairwise(MEASURED_LENGTHS):
            yield geometric_mean(pair), mean(map(expected.share_of_successes, pair))

    def test_the_curve_joins_the_measured_shares(self):
        for length, share in self.between_the_dots():
            top = self.drawing.top(self.CURVE, self.x(length), (self.y(1.04), self.y(0)))
            assert top == approx(self.y(share), abs=self.drawing.y_slack), length

    def test_the_curve_starts_at_one_bit_and_ends_at_n(self):
        columns = self.drawing.columns([Tone.GOOD], self.xs, (self.y(1.04), self.y(0)))
        assert (columns[0].start, columns[-1].stop) == approx((self.x(1), self.x(N)), abs=2 * self.drawing.x_slack)

    @pytest.mark.parametrize("medium", FILES)
    def test_in_a_file_the_area_under_the_curve_starts_at_one_bit_and_ends_at_n(self):
        columns = self.drawing.columns([Tint(Tone.GOOD)], self.xs, (self.y(0.25), self.y(0.4)))
        assert columns
        assert (columns[0].start, columns[-1].stop) == approx((self.x(1), self.x(N)), abs=self.drawing.x_slack)

    def test_the_curve_has_a_line_of_its_own(self):
        for length, share in self.between_the_dots():
            assert self.drawing.shows(Tone.GOOD, self.x(length), self.y(share)), length

    def test_a_dot_stands_at_each_share_and_that_of_the_run_stands_out(self):
        for length in MEASURED_LENGTHS:
            tone = Tone.SPREAD if length == BLOCK_LENGTH else Tone.GOOD
            assert self.drawing.shows(tone, self.x(length), self.y(expected.share_of_successes(length))), length

    def test_the_dotted_curve_follows_the_lemma_up_to_n(self):
        for length in (1, 2, 5, 10, N):
            assert self.drawing.shows(Tone.TEXT, self.x(length), self.y(expected.least_success(length))), length

    def test_a_rule_stands_at_n_over_mu_ln_mu(self):
        rules = self.drawing.columns([Tone.FLIP], self.xs, (self.y(0.65), self.y(0.8)))
        place = self.x(N / (MU * math.log(MU)))
        assert [rule.middle for rule in rules] == approx([place], abs=self.drawing.x_slack)


class TestHistory:
    @pytest.fixture(autouse=True)
    def chart(self, medium):
        self.drawing = drawn(medium, "history", IN_THE_LAST_BLOCK)
        self.x = self.drawing.x_ruler("5", "20")
        self.y = self.drawing.y_ruler("0", "300")

    def solid_at(self, generation):
        return self.drawing.painted([Role.FIXATED], (0, self.x(N + 1)), [self.y(generation)] * 2).any(axis=0)

    @pytest.mark.parametrize("generation", [125, 220])
    def test_the_solid_part_is_as_wide_as_the_fixated_prefix(self, generation):
        solid = runs_of(self.solid_at(generation))
        assert solid
        ends = (self.x(0.5), self.x(expected.prefix(generation) + 0.5))
        assert (solid[0].start, solid[-1].stop) == approx(ends, abs=self.drawing.x_slack)

    def test_the_solid_part_ends_at_the_present(self):
        rows = self.drawing.rows([Role.FIXATED], [self.x(1)] * 2, (self.y(0), self.y(320)))
        assert [row.stop for row in rows] == approx([self.y(IN_THE_LAST_BLOCK)], abs=self.drawing.y_slack)

    def test_a_line_stands_after_each_finished_block(self):
        generation = 200
        _, *lines, _ = runs_of(~self.solid_at(generation))
        boundaries = [self.x(last + 0.5) for last in range(BLOCK_LENGTH, expected.prefix(generation), BLOCK_LENGTH)]
        assert len(boundaries) == 2
        assert [line.middle for line in lines] == approx(boundaries, abs=self.drawing.x_slack)


def test_gaps_part_the_blocks_of_the_grid_in_the_terminal():
    lines = drawn_cells(seeded("grid", IN_THE_SECOND_BLOCK), "pagedown", (120, 36))
    row = next(line for line in lines if "worst" in "".join(cell.glyph for cell in line))
    background = PALETTES[Theme.DARK].background
    stretches = (list(cells) for is_cell, cells in groupby(row, lambda cell: cell.paper != background) if is_cell)
    digits = [sum(cell.glyph in "01" for cell in cells) for cells in stretches]
    assert digits[: N // BLOCK_LENGTH] == [BLOCK_LENGTH] * (N // BLOCK_LENGTH)


@pytest.mark.parametrize("medium", ["svg", "pdf", "png"])
def test_lines_stand_on_both_sides_of_the_current_block_of_the_grid(medium):
    drawing = drawn(medium, "grid", IN_THE_SECOND_BLOCK)
    before = drawing.x_ruler("8", "9")
    after = drawing.x_ruler("16", "17")
    y = min(word.y for word in drawing.words if word.text == "worst")
    lines = drawing.columns([Tone.TEXT], (before(2), after(N - 1)), (y, y))
    assert [line.middle for line in lines] == approx([before(8.5), after(16.5)], abs=drawing.x_slack)
