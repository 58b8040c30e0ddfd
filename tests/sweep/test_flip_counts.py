"""`sweep --flip-counts`, its column, and its plots."""

import csv
import json
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui.model.algorithm.mutation import Standard, Unbiased
from binval_tui.scenario.scenario import load
from binval_tui.sweep import curves
from binval_tui.sweep.plan import Configuration, Result, Trial
from binval_tui.sweep.results import read_rows
from binval_tui.tui.plot import PlotApp
from tests.helpers import command, written
from tests.sweep.helpers import sweep
from tests.tui.driver import Driver

SIZES = ("--n", 12, "--mu", "2,3", "--trials", 2)
LISTS = ("--flip-counts", "0.4,0.3,0.3", "--flip-counts", "0:0.5,1:0.4,10:0.1")
THIRDS = "0.333333333,0.333333333,0.333333333"  # still a distribution without its last digit
NINE_COLUMNS = "n,mu,mutation,chi,p,trial,seed,to_optimum,to_done"


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


@pytest.mark.parametrize(
    ("flags", "columns"),
    [((), "flip_counts"), (("--crossover", 0.5), "fitness,crossover,to_approximation,flip_counts")],
)
def test_both_engines_write_the_same_rows_and_each_replays(flags, columns):
    flags = (*SIZES, *LISTS, "--flip-counts", "0,1", "--flip-counts", THIRDS, "--chi", 1, *flags)
    assert sweep("a.csv", *flags, "--engine", "compiled") == sweep("b.csv", *flags, "--engine", "stepper")
    assert Path("a.csv").read_text().startswith(f"{NINE_COLUMNS},{columns}\n")
    rows = rows_of("a.csv")
    cells = {"", "0.4 0.3 0.3", "0:0.5 1:0.4 10:0.1", "0 1", THIRDS.replace(",", " ")}
    assert {row["flip_counts"] for row in rows} == cells
    for row in rows:
        keys = ("n", "mu", "mutation", "chi", "flip_counts", "seed", "crossover")
        settings = [f"--{key.replace('_', '-')}={row[key]}" for key in keys if row.get(key)]
        summary = json.loads(command("summary", "--json", *settings).out)
        assert (summary["to_optimum"], summary["to_done"]) == (int(row["to_optimum"]), int(row["to_done"]))


def test_seeds_depend_on_the_list_and_not_on_its_spelling():
    plain = sweep("a.csv", *SIZES, "--flip-counts", "0,0.5,0.5")
    spellings = ("2:0.5,1:0.5", "0.0,.50,5e-1,0", "-0,0.5,0.5")
    for index, spelling in enumerate(spellings):
        assert sweep(f"{index}.csv", *SIZES, f"--flip-counts={spelling}") == plain
    assert sweep("all.csv", *SIZES, *(f"--flip-counts={spelling}" for spelling in spellings)) == plain
    assert set(plain) < set(sweep("more.csv", *SIZES, *LISTS, "--flip-counts", "0,0.5,0.5"))
    assert len({row["seed"] for row in rows_of("more.csv")}) == 12


def test_a_file_with_the_column_takes_any_operator():
    sweep("a.csv", *SIZES, *LISTS[:2])
    before = Path("a.csv").read_text()
    sweep("a.csv", *SIZES, "--p", 0.5)
    assert sweep("a.csv", *SIZES, *LISTS) == sweep("b.csv", *SIZES, *LISTS, "--p", 0.5)
    assert Path("a.csv").read_text().startswith(before)


@pytest.mark.parametrize(
    ("first", "second", "lacking"),
    [
        ((), LISTS, "flip_counts"),
        (("--approximation",), LISTS, "flip_counts"),
        (LISTS, ("--crossover", 0), "crossover"),
    ],
)
def test_a_file_that_lacks_a_column_is_left_untouched(first, second, lacking):
    sweep("a.csv", *SIZES, *first)
    before = Path("a.csv").read_bytes() + b"12,2,sta"
    outcome = command("sweep", "--out", written(before, "a.csv"), *SIZES, *second)
    assert outcome.code == 2
    assert lacking in outcome.err
    assert Path("a.csv").read_bytes() == before


@pytest.mark.parametrize("flags", [("--flip-counts", THIRDS, "--chi", 1), (*LISTS[2:], "--approximation")])
def test_a_file_cut_at_any_byte_resumes(flags):
    flags = ("--n", 12, "--trials", 1, *flags)
    whole = sweep("a.csv", *flags)
    content = Path("a.csv").read_bytes()
    for length in range(len(content)):
        assert sweep(written(content[:length], "b.csv"), *flags) == whole


def test_a_last_row_that_is_cut_anywhere_is_not_plotted():
    sweep("a.csv", "--flip-counts", THIRDS, "--trials", 2)
    rows = read_rows(Path("a.csv"))
    whole = Path("a.csv").read_bytes().rstrip()
    assert read_rows(written(whole, "b.csv"), pytest.fail) == rows
    for length in range(whole.rindex(b"\n") + 2, len(whole)):
        told = []
        assert read_rows(written(whole[:length], "b.csv"), told.append) == rows[:1]
        assert len(told) == 1


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: "sep=;\n" + text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",\n", ",NA\n").replace("flip_counts", "Flip Counts"),
        lambda text: text.replace("0.4 0.3 0.3", '"0.4,0.3,0.3"'),
        lambda text: text.replace("0.4 0.3 0.3", '"[0.4, 0.3, 0.3]"'),
    ],
)
def test_a_spreadsheets_copy_reads_the_same(resave):
    sweep("a.csv", *SIZES, *LISTS, "--chi", 1.5)
    assert read_rows(written(resave(Path("a.csv").read_text()), "b.csv"), pytest.fail) == read_rows(Path("a.csv"))


@pytest.mark.parametrize(
    ("chances", "words"), [("0.5 0.4", "sum to 0.9"), ("0.6 0.5 -0.1", "negative"), ("1:0.5 13:0.5", "13 flips")]
)
def test_a_bad_list_is_refused_as_a_flag_and_as_a_cell(chances, words):
    as_flag = command("sweep", "--out", "a.csv", "--n", "20,12", "--flip-counts", chances)
    assert not Path("a.csv").exists()
    text = f"{NINE_COLUMNS},flip_counts\n12,2,unbiased,,,1,7,94,95,{chances}\n"
    for outcome in (as_flag, command("plot", written(text, "b.csv"), "--out", "a.svg")):
        assert outcome.code == 2
        assert words in outcome.err


def test_a_copy_that_has_lost_the_column_says_so():
    text = f"{NINE_COLUMNS}\n12,2,unbiased,,,1,7,94,95\n"
    assert "line 2: flip_counts is missing" in command("plot", written(text, "a.csv"), "--out", "a.svg").err


def test_a_hopeless_list_gets_a_warning():
    outcome = command("sweep", "--out", "a.csv", *SIZES, "--flip-counts", "1,1e-299", "--budget", 10)
    assert outcome.code == 0
    assert "out of reach" in outcome.err


@pytest.mark.parametrize(
    "mutations",
    [
        [
            Unbiased((0.2, 0.2, 0.2, 0.2, 0.2)),
            Unbiased((0.2, 0.1, 0.4, 0.1, 0.2)),
            Unbiased((0.1, 0.2, 0.4, 0.2, 0.1)),
        ],
        [Unbiased((0.5, 0.5)), Unbiased((0.5, 0.50000001))],
        [Standard(0.5), Standard(0.50000001)],
    ],
)
def test_operators_with_one_label_have_curves_of_their_own(mutations):
    assert len({mutation.label for mutation in mutations}) == 1
    rows = [Result(Trial(Configuration(10, 2, mutation), 1, 0), 100, 100) for mutation in mutations]
    (plot,) = curves.plots_of(curves.outcomes_of(rows))
    assert len({curve.name for curve in plot.curves}) == len(mutations)


def test_a_figure_has_a_panel_for_each_kind_of_operator():
    sweep("a.csv", *SIZES, *LISTS, "--chi", 1, "--p", 0.5)
    assert command("plot", "a.csv", "--out", "a.pdf").code == 0
    text = PdfReader("a.pdf").pages[0].extract_text()
    assert all(words in text for words in ("(c) unbiased", "flips 0.4,0.3,0.3", "flips 0:0.5,1:0.4,10:0.1"))


def test_a_trial_opens_with_its_own_settings():
    sweep("a.csv", *SIZES, *LISTS)
    for row in read_rows(Path("a.csv")):
        assert load(None, **row.trial.settings.record()).settings == row.trial.settings


@pytest.mark.anyio
async def test_a_narrow_terminal_shows_the_plot_of_the_chosen_point_and_a_wide_one_all_three():
    sweep("a.csv", *SIZES, *LISTS, "--chi", 1, "--p", 0.5)
    app = PlotApp("a.csv", curves.outcomes_of(read_rows(Path("a.csv"))))
    async with app.run_test(size=(80, 24)) as pilot:
        screen = Driver(app, pilot)
        await screen.until(lambda: "T / ((e^χ/χ)·μn)" in screen.text)
        await screen.tap("end")
        await screen.until(lambda: "unbiased mutation" in screen.text and "standard mutation" not in screen.text)
        assert all(name in screen.text for name in ("flips 0.4,0.3,0.3", "flips 0:0.5,1:0.4,10:0.1"))
        await screen.resize(120, 30)
        await screen.until(lambda: all(title in screen.text for title in ("standard", "0/1", "unbiased")))
