"""Sweeps where numba is absent or broken, or its cache is. Most need a process that has not yet imported numba."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from binval_tui.sweep.engines import why_no_numba
from tests.helpers import ROOT, command, written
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
# It is cached as the real loops are, but compiles in a small part of their time.
SHORT_LOOP = """
from binval_tui.sweep.compiled.compiler import Compiled, U
from binval_tui.sweep.compiled.draws import word

@Compiled
def first_word():
    return word(U(0), 0, 1)

print(first_word())
"""
FIRST_WORD = 0xE220A8397B1DCDAF  # of SplitMix64 with the seed 0


def run_python(program, *arguments):
    return subprocess.run(
        [sys.executable, "-c", f"import gc; gc.disable()\n{program}", *arguments],  # collecting slows the imports
        env=os.environ | {"NUMBA_CACHE_DIR": str(Path("cache").resolve())},
        capture_output=True,
        encoding="utf-8",
    )


def sweep_after(preparation, out, *flags):
    program = f"{preparation}\nfrom binval_tui import cli\ncli.main()"
    return run_python(program, "sweep", "--out", out, *SMALL, "--workers", "1", *flags)


def first_word_after(preparation=""):
    """Run SHORT_LOOP in a new process."""
    if not Path("loop.py").exists():  # numba drops the cache of a file that was written again
        written(SHORT_LOOP, "loop.py")
    program = f"import os, sys; sys.path.insert(0, os.getcwd())\n{preparation}\nimport loop"
    finished = run_python(program)
    assert finished.returncode == 0, finished.stderr
    return int(finished.stdout)


def test_a_sweep_compiles_where_no_cache_can_be_written():
    finished = sweep_after(NOTHING_IS_WRITABLE, "a.csv", "--engine", "compiled")
    assert finished.returncode == 0, finished.stderr
    assert sorted(Path("a.csv").read_text().splitlines()) == sweep("expected.csv", *SMALL)
    assert not list(Path("cache").rglob("*.nbc"))


def test_a_cache_on_a_full_disk():
    assert first_word_after(THE_DISK_IS_FULL) == FIRST_WORD
    assert not list(Path("cache").rglob("*.nbc"))


def test_a_cache_that_cannot_be_read():
    assert first_word_after() == FIRST_WORD
    for ending in ("nbc", "nbi"):
        (file,) = Path("cache").rglob(f"*.{ending}")
        file.write_bytes(file.read_bytes()[:40])
        assert first_word_after() == FIRST_WORD


def test_a_cache_is_not_used_after_a_change_to_what_the_loops_share():
    caches = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "binval_tui", "binval_tui", ignore=caches, copy_function=shutil.copyfile)  # Wine lacks copy2
    assert first_word_after() == FIRST_WORD
    assert list(Path("cache").rglob("*.nbc"))
    draws = Path("binval_tui/sweep/compiled/draws.py")
    draws.write_bytes(draws.read_bytes().replace(b"U(31)", b"U(7)"))
    assert first_word_after() != FIRST_WORD


@pytest.mark.parametrize(
    ("numba", "why"),
    [
        ("raise ImportError('Numba needs NumPy 2.2 or less.')", "ImportError: Numba needs NumPy 2.2 or less"),
        ("raise OSError('no library\\nllvmlite.so')", "OSError: no library llvmlite.so"),
        ("import llvmheavy", "ModuleNotFoundError: No module named 'llvmheavy'"),
        ("raise SystemExit", "SystemExit"),
    ],
)
def test_a_numba_that_fails_to_import(numba, why, monkeypatch):
    written(numba, "numba.py")
    monkeypatch.syspath_prepend(Path.cwd())
    monkeypatch.delitem(sys.modules, "numba", raising=False)
    why_no_numba.cache_clear()
    try:
        automatic = command("sweep", "--out", "a.csv", *SMALL, "--workers", 1)
        compiled = command("sweep", "--out", "b.csv", *SMALL, "--engine", "compiled")
    finally:
        why_no_numba.cache_clear()
    assert automatic.code == 0, automatic.err
    assert f"Using the stepper, which is slower, as numba fails to import ({why})." in automatic.err
    assert Path("a.csv").read_text().count("\n") == 21
    assert compiled.code == 2
    assert not Path("b.csv").exists()
    assert f"--engine compiled cannot run, as numba fails to import ({why})." in compiled.err


def test_without_numba_a_long_sweep_says_how_to_get_it():
    preparation = """
import sys
sys.modules["numba"] = None
from binval_tui.cli import experiments
experiments._LONG_SWEEP_GENERATIONS = 100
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
