"""Sweeps where numba is absent or broken, or its cache is. Each needs a process that has not yet imported numba."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT, written
from tests.sweep.helpers import SMALL, sweep

# Root may write anywhere, so the refusals are made by hand.
NOTHING_IS_WRITABLE = """
import tempfile
def refuse(*arguments, **options):
    raise PermissionError(13, "Permission denied")
tempfile.TemporaryFile = refuse
"""
THE_DISK_IS_FULL = """
import os
replace = os.replace
def refuse(source, target):
    if str(target).endswith((".nbi", ".nbc")):
        raise OSError(28, "No space left on device")
    replace(source, target)
os.replace = refuse
"""


def sweep_after(preparation, out, *flags):
    program = f"{preparation}\nfrom binval_tui import cli\ncli.main()"
    return subprocess.run(
        [sys.executable, "-c", program, "sweep", "--out", out, *SMALL, "--workers", "2", *flags],
        env=os.environ | {"NUMBA_CACHE_DIR": str(Path("cache").resolve())},
        capture_output=True,
        encoding="utf-8",
    )


def assert_compiles(preparation, out):
    finished = sweep_after(preparation, out, "--engine", "compiled")
    assert finished.returncode == 0, finished.stderr
    assert sorted(Path(out).read_text().splitlines()) == sweep("expected.csv", *SMALL)


@pytest.mark.parametrize("preparation", [NOTHING_IS_WRITABLE, THE_DISK_IS_FULL], ids=["read-only", "full"])
def test_a_cache_that_cannot_be_written(preparation):
    assert_compiles(preparation, "a.csv")
    assert not list(Path("cache").rglob("*.nbc"))


def test_a_cache_that_cannot_be_read():
    assert_compiles("", "a.csv")
    for ending in ("nbc", "nbi"):
        (file,) = Path("cache").rglob(f"*.{ending}")
        file.write_bytes(file.read_bytes()[:40])
        assert_compiles("", f"{ending}.csv")


def test_a_cache_is_not_used_after_a_change_to_what_the_loops_share():
    caches = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "binval_tui", "binval_tui", ignore=caches, copy_function=shutil.copyfile)  # Wine lacks copy2
    use_the_copy = "import os, sys; sys.path.insert(0, os.getcwd())"
    assert_compiles(use_the_copy, "a.csv")
    draws = Path("binval_tui/sweep/compiled/draws.py")
    draws.write_bytes(draws.read_bytes().replace(b"U(31)", b"U(7)"))
    assert sweep_after(use_the_copy, "b.csv", "--engine", "compiled").returncode == 0
    assert sorted(Path("b.csv").read_text().splitlines()) != sorted(Path("a.csv").read_text().splitlines())


@pytest.mark.parametrize(
    ("numba", "why"),
    [
        ("raise ImportError('Numba needs NumPy 2.2 or less.')", "ImportError: Numba needs NumPy 2.2 or less"),
        ("raise OSError('no library\\nllvmlite.so')", "OSError: no library llvmlite.so"),
        ("import llvmheavy", "ModuleNotFoundError: No module named 'llvmheavy'"),
        ("raise SystemExit", "SystemExit"),
    ],
)
def test_a_numba_that_fails_to_import(numba, why):
    written(numba, "numba.py")
    preparation = "import os, sys; sys.path.insert(0, os.getcwd())"
    automatic = sweep_after(preparation, "a.csv")
    assert automatic.returncode == 0, automatic.stderr
    assert f"Using the stepper, which is slower, as numba fails to import ({why})." in automatic.stderr
    assert Path("a.csv").read_text().count("\n") == 21
    compiled = sweep_after(preparation, "b.csv", "--engine", "compiled")
    assert compiled.returncode == 2
    assert not Path("b.csv").exists()
    assert f"--engine compiled cannot run, as numba fails to import ({why})." in compiled.stderr


def test_without_numba_a_long_sweep_says_how_to_get_it():
    preparation = """
import sys
sys.modules["numba"] = None
from binval_tui.cli import experiments
experiments._LONG_SWEEP = 100
"""
    assert "[fast]" in sweep_after(preparation, "a.csv").stderr
    compiled = sweep_after(preparation, "b.csv", "--engine", "compiled")
    assert compiled.returncode == 2
    assert "needs the fast extra" in compiled.stderr


@pytest.mark.parametrize(
    ("preparation", "why"),
    [
        ("import os; os.environ['NUMBA_DISABLE_JIT'] = '1'", "NUMBA_DISABLE_JIT turns numba's compiler off"),
        ("import numba.extending; del numba.extending.intrinsic", "numba fails to import (ImportError"),
        (
            "from binval_tui.sweep.compiled import differences; differences.draw_flips = None",
            "numba cannot compile the loop (TypingError",
        ),
    ],
    ids=["switched off", "a name is gone", "a typing error"],
)
def test_a_loop_that_cannot_be_compiled(preparation, why):
    automatic = sweep_after(preparation, "a.csv")
    assert automatic.returncode == 0, automatic.stderr
    assert f"Using the stepper, which is slower, as {why}" in automatic.stderr
    assert sorted(Path("a.csv").read_text().splitlines()) == sweep("expected.csv", *SMALL)
    compiled = sweep_after(preparation, "b.csv", "--engine", "compiled")
    assert compiled.returncode == 2
    assert f"--engine compiled cannot run, as {why}" in compiled.stderr
