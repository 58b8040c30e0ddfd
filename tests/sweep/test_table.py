"""Results as R, pandas and others save them."""

from pathlib import Path

import pytest

from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.sweep.plan import Configuration, Result, Trial
from binval_tui.sweep.results import read_rows
from tests.helpers import command, written
from tests.sweep.helpers import sweep

ROWS = [
    Result(Trial(Configuration(20, 2, Standard(1.5)), 1, 44325239440), 94, 100_000),
    Result(Trial(Configuration(20, 2, ZeroOne(0.0)), 2, 64138431003), 213, None),
]
HEADER = "n,mu,mutation,chi,p,trial,seed,to_optimum,to_done"
COPIES = {
    "write.csv": """\
"","n","mu","mutation","chi","p","trial","seed","to_optimum","to_done"
"1",20,2,"standard",1.5,NA,1,44325239440,94,1e+05
"2",20,2,"zero-one",NA,0,2,64138431003,213,NA
"3",NA,NA,NA,NA,NA,NA,NA,NA,NA
""",
    "write.csv2": """\
"";"n";"mu";"mutation";"chi";"p";"trial";"seed";"to_optimum";"to_done"
"1";20;2;"standard";1,5;NA;1;44325239440;94;1e+05
"2";20;2;"zero-one";NA;0;2;64138431003;213;NA
""",
    "write.table": """\
"n" "mu" "mutation" "chi" "p" "trial" "seed" "to_optimum" "to_done"
"1" 20 2 "standard" 1.5 NA 1 44325239440 94 1e+05
"2" 20 2 "zero-one" NA 0 2 64138431003 213 NA
""",
    "to_csv": f"""\
,Unnamed: 0,"time, in s",{HEADER}
0,0,0.1,20.0,2.0,standard,1.5,,1.0,44325239440.0,94.0,100000.0
1,1,0.2,20.0,2.0,zero-one,,0.0,2.0,64138431003.0,213.0,
""",
    "scientific": f"""\
{HEADER}
2.0e+01,2.0e+00,standard,1.5e+00,nan,1.0e+00,4.4325239440e+10,9.4e+01,1.0e+05
2.0e+01,2.0e+00,zero-one,nan,0.0e+00,2.0e+00,6.4138431003e+10,2.13e+02,nan
""",
}


@pytest.mark.parametrize("writer", COPIES)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_copy_reads_the_same(writer, line_end):
    assert read_rows(written(COPIES[writer].replace("\n", line_end), "a.csv")) == ROWS


def test_a_copy_from_r_is_plotted():
    assert command("plot", written(COPIES["write.csv"], "a.csv"), "--out", "a.svg").code == 0


@pytest.mark.parametrize(
    "missing",
    ["N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "<NA>", "missing", "-", ".", "—", "\\N", ' "NA" '],
)
def test_a_missing_value_is_an_empty_cell(missing):
    assert read_rows(written(COPIES["write.csv"].replace("NA", missing), "a.csv")) == ROWS


@pytest.mark.parametrize("missing", ["", "NA"])
@pytest.mark.parametrize("column", ["n", "mu", "mutation", "chi", "p", "trial", "seed"])
def test_a_missing_value_that_is_required_is_named(column, missing):
    line = "20,2,zero-one,,0,1,7,94,95" if column == "p" else "20,2,standard,1,,1,7,94,95"
    cells = dict(zip(HEADER.split(","), line.split(","), strict=True)) | {column: missing}
    outcome = command("plot", written(f"{HEADER}\n{','.join(cells.values())}\n", "a.csv"), "--out", "a.svg")
    assert outcome.code == 2
    assert f"a.csv, line 2: {column} is missing" in outcome.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("20,2,standard,1,,1,7,soon,95", "not a number"),
        ("20,2,standard,1,,1,7,94.5,95", "not a whole number"),
        ("20,2,standard,1,,1,7,94,95,96", "it has 10 cells"),
        ("20,2,standard,20,,1,7,94,95", "must be below n"),
        ("20,2,standard,1,,1,4.432523944E+10,94,95", "lost digits"),
    ],
)
def test_other_odd_cells_are_refused(line, words):
    outcome = command("plot", written(f"{HEADER}\n{line}\n", "a.csv"), "--out", "a.svg")
    assert outcome.code == 2
    assert words in outcome.err


@pytest.mark.parametrize(
    "flags",
    [
        "--n 40 --mu 4",
        "--n 4 --mu 40",  # to_done has more digits than to_optimum
        "--n 40 --mu 4 --fitness onemax",
        "--n 40 --mu 2 --crossover 0.25 --approximation",
    ],
)
def test_a_last_row_that_is_cut_anywhere_is_left_out_with_a_warning(flags):
    sweep("a.csv", *flags.split(), "--trials", 3)
    rows = read_rows(Path("a.csv"))
    whole = Path("a.csv").read_bytes().rstrip()
    for length in range(whole.rindex(b"\n") + 2, len(whole) + 1):
        for zeros in (b"", b"\0" * 9):
            told = []
            read = read_rows(written(whole[:length] + zeros, "b.csv"), told.append)
            assert read == (rows if length == len(whole) else rows[:-1])
            assert len(told) == (0 if length == len(whole) else 1)
            assert all("line 4 is left out" in warning for warning in told)


def test_a_cut_row_is_left_out_even_after_an_editor_has_ended_its_line():
    text = f"{HEADER}\n20,2,standard,1,,1,7,94,95\n20,2,standard,1,,2,8,510,51\n"
    outcome = command("plot", written(text, "a.csv"), "--out", "a.svg")
    assert outcome.code == 0
    assert "line 3 is left out, as it is cut short: its to_done is below its to_optimum" in outcome.err


@pytest.mark.parametrize("times", ["510,514", ",", "510,NA"])
def test_a_whole_row_counts_without_its_line_end(times):
    text = f"{HEADER}\n20,2,standard,1,,1,7,94,95\n20,2,standard,1,,2,8,{times}"
    assert len(read_rows(written(text, "a.csv"), pytest.fail)) == 2


@pytest.mark.parametrize("note", ['"two\nlines"', '"a ""b""\r\n\r\n1,2"', '"never closed'])
def test_a_quoted_cell_may_hold_line_breaks(note):
    text = f'{HEADER},"my\nnotes"\n20,2,standard,1.5,,1,44325239440,94,100000,{note}\n'
    text += "20,2,zero-one,,0,2,64138431003,213,,\n"
    assert read_rows(written(text, "a.csv")) == ROWS
    line = text.count("\n") + 1
    assert f"line {line}: it has 1 cell," in command("plot", written(text + "20\n", "a.csv"), "--out", "a.svg").err


def test_a_copy_that_has_lost_its_fitness_column_gets_a_warning():
    text = f"{HEADER}\n20,2,standard,1,,1,7,94,95\n20,2,standard,1,,1,7,60,61\n"
    assert "gives one trial different times" in command("plot", written(text, "a.csv"), "--out", "a.svg").err
