import math
import re
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from binval_tui.export.plot import write_plot
from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.picture.palette import PALETTES, Theme
from binval_tui.sweep import curves
from binval_tui.sweep.plan import Configuration, Result, Trial
from binval_tui.sweep.results import read_rows
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.plot import draw_plot
from binval_tui.tui.plot import PlotApp
from tests.helpers import command, written
from tests.sweep.helpers import SMALL, sweep
from tests.tui.driver import Driver


def test_the_table_and_the_figures_scales():
    point = Configuration(10, 2, Standard(2.0))
    (outcome,) = curves.outcomes_of(
        Result(Trial(point, number, 0), time, time) for number, time in enumerate((90, 100, 110))
    )
    assert outcome.cells == ("10", "2", "χ 2", "3", "100.0", "75.2 to 124.8", "5.00")
    assert curves.plots_of([outcome])[0].curves[0].means == pytest.approx([100 / (math.exp(2) / 2 * 20)])


def test_n_takes_the_axis_if_only_it_varies():
    rows = [Result(Trial(Configuration(n, 2, ZeroOne(0.5)), 1, 0), 100, 100) for n in (10, 20)]
    (panel,) = curves.plots_of(curves.outcomes_of(rows))
    assert (panel.axis, panel.curves[0].xs, panel.curves[0].means) == ("n", [10, 20], [5, 2.5])


def test_plot_files_and_errors():
    sweep("a.csv", *SMALL)
    assert [command("plot", "a.csv", "--out", f"f.{ending}").code for ending in ("pdf", "svg", "png")] == [0, 0, 0]
    assert all(text in PdfReader("f.pdf").pages[0].extract_text() for text in ("(a) standard", "(b) 0/1", "p 0.5"))
    assert Path("f.svg").read_text(encoding="utf-8").count("opacity: 0.22") == 2
    assert Image.open("f.png").width > 1500
    broken = written(Path("a.csv").read_text() + "20,1,standard,1,,9,1.2E+10,5,5\n", "b.csv")
    for arguments, words in (
        (["a.csv"], "--out"),
        (["none.csv"], "cannot read"),
        ([written("x")], "lacks the header"),
        ([broken], "line 22"),
    ):
        outcome = command("plot", *arguments)
        assert outcome.code == 2
        assert words in outcome.err


@pytest.mark.anyio
async def test_the_terminal_plot_leads_from_a_point_to_a_trial():
    sweep("a.csv", *SMALL)
    outcomes = curves.outcomes_of(read_rows(Path("a.csv")))
    app = PlotApp("x[i].csv", outcomes, ascii_only=True)
    async with app.run_test(size=(80, 24)) as pilot:
        screen = Driver(app, pilot)
        for size in ((1, 1), (9, 9), (100, 30)):
            await screen.resize(*size)
        await screen.until(lambda: "@" in screen.text)
        assert screen.text.isascii()
        assert all(text in screen.text for text in ("x[i].csv", "standard mutation", "0/1 mutation"))
        await pilot.click(offset=(95, 12))
        await screen.until(lambda: str(outcomes[3].rows[0].trial.seed) in screen.text)
        await screen.tap("up", "enter", "down", "enter")
    assert app.return_value == outcomes[2].rows[1].trial


@pytest.mark.anyio
async def test_the_terminal_plot_has_unbroken_thin_lines_even_without_colour(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    sweep("a.csv", *SMALL)
    app = PlotApp("a.csv", curves.outcomes_of(read_rows(Path("a.csv"))))
    async with app.run_test(size=(120, 36)) as pilot:
        screen = Driver(app, pilot)
        await screen.until(lambda: re.search("[⠁-⣿]", screen.text) and "░" in screen.text)
        chart = screen.text.split("Points")[0].split("\n")
        columns = {x for line in chart for x, glyph in enumerate(line[:55]) if re.match("[⠁-⣿●◆]", glyph)}
    assert len(columns) > 40
    assert columns == set(range(min(columns), max(columns) + 1))


@pytest.mark.anyio
async def test_the_terminal_plot_of_many_curves_names_the_chosen_one_and_cuts_no_mean():
    variants = ("--fitness", "binval,onemax,linear", "--crossover", "0,0.5", "--chi", "1,2", "--p", "0.5")
    sweep("a.csv", "--n", "10,100", "--mu", "1,2", *variants, "--trials", "1")
    outcomes = curves.outcomes_of(read_rows(Path("a.csv")))
    app = PlotApp("a.csv", outcomes)
    async with app.run_test(size=(80, 24)) as pilot:
        screen = Driver(app, pilot)
        await screen.until(lambda: " more" in screen.text)
        counts = [int(count) for count in re.findall(r"and (\d+) more", screen.words)]
        assert sum(counts) + len(re.findall(r", n \d+", screen.text)) == 36
        await screen.tap("end")
        await screen.until(lambda: "linear, p 0.5, crossover 0.5, n 100" in screen.text)
        assert f"T {outcomes[-1].rows[0].to_optimum:,}" in screen.text.split("Points")[1].split("│")[-3]


def test_the_table_names_the_scale_that_shows_its_numbers():
    outcome = command("sweep", "--out", "a.csv", *SMALL)
    scale = curves.Scaling(re.search(r"--scale (\S+)` draws T/\(μn\)", outcome.err)[1])
    plots = curves.plots_of(curves.outcomes_of(read_rows(Path("a.csv")), scale=scale))
    plotted = [f"{mean:.2f}" for plot in plots for mean in plot.curves[0].means]
    assert plotted == [line.split()[-1] for line in outcome.out.splitlines()[1:]]


@pytest.mark.anyio
@pytest.mark.parametrize("mus", [(2, 4, 8, 16), (7,), (101, 102, 103), (1, 2, 9999, 10000), range(3, 124)])
async def test_both_ends_of_the_axis_have_ticks(mus):
    points = [Configuration(20, mu, mutation) for mu in mus for mutation in (Standard(1.0), ZeroOne(0.5))]
    outcomes = curves.outcomes_of(Result(Trial(point, 1, 0), 500, 500) for point in points)
    write_plot(curves.plots_of(outcomes)[:1], Path("a.pdf"))
    labels = [int(label) for label in PdfReader("a.pdf").pages[0].extract_text().split("population")[0].split()]
    assert [labels[0], labels[-1]] == [mus[0], mus[-1]]
    app = PlotApp("a.csv", outcomes)
    async with app.run_test(size=(80, 24)) as pilot:
        screen = Driver(app, pilot)
        await screen.until(lambda: "◆" in screen.text and screen.text.count("└") == 2)
        lines = screen.text.splitlines()
        axis = next(y for y, line in enumerate(lines) if "└" in line)
    labels = [int(label) for label in re.findall(r"\d+", lines[axis + 1])]
    assert set(labels) <= set(mus)
    assert labels.count(mus[0]) == labels.count(mus[-1]) == 2


def drawn(times_by_chi, width, height):
    """Return the lines and the spots of a plot with a level curve for each χ."""
    points = {Configuration(20, mu, Standard(chi)): time for chi, time in times_by_chi.items() for mu in (2, 4, 8)}
    rows = [Result(Trial(point, 1, 0), time, time) for point, time in points.items()]
    outcomes = curves.outcomes_of(rows, scale=curves.Scaling.NONE)
    canvas = Canvas(width, height, PALETTES[Theme.DARK])
    spots = draw_plot(canvas, curves.plots_of(outcomes)[0], outcomes[0])
    return ["".join(line) for line in canvas.glyphs], spots


def test_a_curve_is_named_beside_its_markers():
    lines, spots = drawn({1.0: 100, 2.0: 200}, 78, 24)
    assert "".join(lines[spot.y][spot.x] for spot in spots) == "◆●●■■■"
    assert "χ 1 (●)" in "".join(lines[spots[0].y : spots[0].y + 2])
    assert "χ 2 (■)" in "".join(lines[spots[-1].y - 1 : spots[-1].y + 1])


def test_curves_without_room_for_their_names_get_a_legend():
    lines, _ = drawn(dict.fromkeys((1.0, 2.0, 3.0, 4.0), 100), 30, 5)
    assert lines[-1].rstrip() == "● χ 1   ■ χ 2   ▲ χ 3   ▼ χ 4"
    assert "(●)" not in "".join(lines)
