import subprocess
from pathlib import Path

import pytest

from binval_tui.sweep.results import open_results, read_rows
from tests.helpers import PROGRAM, command, written
from tests.sweep.helpers import SMALL, sweep


def test_more_trials_and_sizes_extend_the_file():
    sweep("a.csv", *SMALL)
    before = Path("a.csv").read_text()
    more = (*SMALL, "--trials", 8, "--mu", "3,1,2")
    assert sweep("a.csv", *more) == sweep("b.csv", *more)
    assert Path("a.csv").read_text().startswith(before)


def test_a_whole_last_row_without_its_line_end_is_kept():
    first = sweep("a.csv", "--mu", 2, "--trials", 2)
    written(Path("a.csv").read_text().rstrip(), "a.csv")
    assert set(first) < set(sweep("a.csv", "--mu", 3, "--trials", 1))


@pytest.mark.parametrize("wide", [(), ("--approximation",), ("--fitness", "onemax")])
def test_a_file_cut_at_any_byte_resumes(wide):
    flags = ("--n", 8, "--chi", "1e-1", "--p", 0.25, "--trials", 1, *wide)
    whole = sweep("a.csv", *flags)
    content = Path("a.csv").read_bytes()
    for length in range(len(content)):
        assert sweep(written(content[:length], "b.csv"), *flags) == whole


def test_foreign_files_other_seeds_and_second_sweeps_are_refused():
    sweep("a.csv", *SMALL)
    ours = Path("a.csv").read_bytes()
    for content, flags, words in (
        (b"name,grade\nx,1", (), "left untouched"),
        (b"notes", (), "left untouched"),
        (ours + b"my notes", (), "left untouched"),
        (ours + b"20,1,sta", ("--seed", 1), "another seed"),
    ):
        outcome = command("sweep", "--out", written(content, "b.csv"), *SMALL, *flags)
        assert outcome.code == 2
        assert words in outcome.err
        assert Path("b.csv").read_bytes() == content
    with open_results(Path("a.csv"), 0):
        second = subprocess.run([*PROGRAM, "sweep", "--out", "a.csv"], capture_output=True, text=True)
    assert second.returncode == 2
    assert "another sweep" in second.stderr
    assert Path("a.csv").read_bytes() == ours


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: ("sep=;\n" + text.replace(",", ";").replace(".", ",")).encode("cp1252"),
        lambda text: text.replace("0.5", '"0,5"').rstrip().encode(),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: (text + ",,,,,,,,\n20,1,stand").encode(),
    ],
)
def test_a_spreadsheets_copy_reads_the_same(resave):
    sweep("a.csv", *SMALL)
    assert read_rows(written(resave(Path("a.csv").read_text()), "b.csv"), print) == read_rows(Path("a.csv"))
