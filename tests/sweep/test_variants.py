import csv
import json
import math
from pathlib import Path

import pytest

from binval_tui.sweep import curves
from binval_tui.sweep.results import read_rows
from tests.helpers import command
from tests.sweep.helpers import sweep

SIZES = ("--n", "12", "--mu", "2,3", "--trials", "3")
VARIANTS = (*SIZES, "--fitness", "binval,onemax,linear", "--crossover", "0,0.5", "--approximation")
TIMES = ("to_optimum", "to_done", "to_approximation")


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


def test_both_engines_write_the_same_rows_and_each_opens_as_its_run():
    assert sweep("a.csv", *VARIANTS, "--engine", "compiled") == sweep("b.csv", *VARIANTS, "--engine", "stepper")
    rows = rows_of("a.csv")
    assert (list(rows[0])[9:], len(rows)) == (["fitness", "crossover", "to_approximation"], 36)
    assert len({row["seed"] for row in rows}) == 6
    for row in rows:
        flags = [f"--{key}={row[key]}" for key in ("n", "mu", "chi", "seed", "fitness", "crossover")]
        summary = json.loads(command("summary", "--json", *flags).out)
        assert [str(summary[time]) for time in TIMES] == [row[time] for time in TIMES]


def test_a_file_of_nine_columns_is_left_untouched_by_the_new_flags():
    before = sweep("old.csv", *SIZES)
    outcome = command("sweep", "--out", "old.csv", *SIZES, "--approximation")
    assert outcome.code == 2
    assert "Name a new file" in outcome.err
    assert sweep("old.csv", *SIZES) == before
    assert "--approximation" in command("plot", "old.csv", "--time", "approximation", "--out", "a.svg").err


def test_a_wide_file_goes_on_without_the_flags_and_gains_a_time_that_it_lacks():
    sweep("wide.csv", *SIZES, "--fitness", "onemax")
    sweep("wide.csv", *SIZES)
    assert [row["fitness"] for row in rows_of("wide.csv")] == ["onemax"] * 6 + ["binval"] * 6
    sweep("wide.csv", *SIZES, "--approximation")
    times = [row.to_approximation for row in read_rows(Path("wide.csv"))]
    assert len(times) == 12
    assert times[:6] == [None] * 6
    assert None not in times[6:]


@pytest.mark.parametrize("time", curves.Time)
@pytest.mark.parametrize(
    ("scale", "divisor"), [("paper", math.e * 36), ("mu-n", 36), ("mu-log-mu-n", 36 * math.log(3)), ("none", 1)]
)
def test_a_plot_has_a_curve_for_each_variant_of_the_chosen_time_and_scale(time, scale, divisor):
    sweep("a.csv", *VARIANTS)
    (plot,) = curves.plots_of(curves.outcomes_of(read_rows(Path("a.csv")), time, curves.Scaling(scale)))
    assert len({curve.name for curve in plot.curves}) == len({curve.colour for curve in plot.curves}) == 6
    curve = next(curve for curve in plot.curves if curve.name == "onemax, χ 1, crossover 0.5")
    own = [row for row in rows_of("a.csv") if (row["mu"], row["fitness"], row["crossover"]) == ("3", "onemax", "0.5")]
    assert curve.means[-1] == pytest.approx(sum(int(row[f"to_{time}"]) for row in own) / 3 / divisor)


@pytest.mark.parametrize("flags", [("--fitness", "binval,leadingones"), ("--crossover", "0,1"), ("--crossover", "")])
def test_a_bad_variant_is_refused_before_any_file_is_made(flags):
    outcome = command("sweep", "--out", "a.csv", *flags)
    assert outcome.code == 2
    assert flags[0][2:] in outcome.err
    assert not Path("a.csv").exists()


def test_a_plot_names_what_it_leaves_out():
    sweep("a.csv", "--n", 20, "--mu", 1, "--trials", 3)
    assert "1 setting with μ = 1" in command("plot", "a.csv", "--scale", "mu-log-mu-n", "--out", "a.svg").err


def test_the_table_has_the_mean_time_to_approximate():
    heading, line, _ = command("sweep", "--out", "a.csv", *SIZES, "--approximation").out.splitlines()
    mean = sum(int(row["to_approximation"]) for row in rows_of("a.csv") if row["mu"] == "2") / 3
    assert heading.endswith("to approximation")
    assert line.split()[-1] == f"{mean:.1f}"
