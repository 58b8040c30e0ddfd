import errno
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from binval_tui.sweep import results
from binval_tui.sweep.results import open_results
from tests.helpers import PROGRAM, command
from tests.sweep.helpers import SMALL, sweep


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.EINVAL, errno.EIO])
def test_without_locks_a_sweep_warns_and_goes_on(code, monkeypatch):
    def refuse(*arguments):
        raise OSError(code, "no locks here")

    expected = sweep("a.csv", *SMALL)
    sweep("b.csv", *SMALL, "--trials", 2)
    monkeypatch.setattr("msvcrt.locking" if os.name == "nt" else "fcntl.lockf", refuse)
    outcome = command("sweep", "--out", "b.csv", *SMALL)
    assert outcome.code == 0
    assert "b.csv cannot be locked (no locks here)" in outcome.err
    assert sorted(Path("b.csv").read_text().splitlines()) == expected


def test_a_locked_file_can_be_plotted():
    sweep("a.csv", *SMALL)
    with open_results(Path("a.csv"), 0):
        plotted = subprocess.run([*PROGRAM, "plot", "a.csv", "--out", "a.svg"], capture_output=True, text=True)
    assert plotted.returncode == 0, plotted.stderr


@pytest.mark.parametrize("code", [errno.EACCES, 0])
def test_the_lock_of_windows_lies_past_the_rows_and_keeps_a_second_sweep_out(code, monkeypatch):
    locked = []

    def lock_range(descriptor, mode, length):
        start = os.lseek(descriptor, 0, os.SEEK_CUR)
        if any(start < other.stop and other.start < start + length for other in locked):
            raise OSError(code, "refused")
        locked.append(range(start, start + length))

    monkeypatch.setattr(results, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=lock_range, LK_NBLCK=2))
    with Path("a.csv").open("a+b", buffering=0) as first, Path("a.csv").open("a+b", buffering=0) as second:
        assert results.try_lock(first.fileno())
        assert first.tell() == 0
        first.write(b"a row\n")
        second.seek(0, os.SEEK_END)
        assert not results.try_lock(second.fileno())
    assert locked[0].start > 10**12
    assert Path("a.csv").read_bytes() == b"a row\n"


@pytest.mark.skipif(os.name == "nt", reason="uses POSIX locks")
def test_the_lock_leaves_the_rows_free_where_locks_bind_readers():
    probe = "import fcntl; fcntl.lockf(open('a.csv'), fcntl.LOCK_SH | fcntl.LOCK_NB, {})"
    with open_results(Path("a.csv"), 0):
        on_the_rows, on_everything = (
            subprocess.run([sys.executable, "-c", probe.format(length)], capture_output=True) for length in (10**12, 0)
        )
    assert on_the_rows.returncode == 0
    assert on_everything.returncode == 1
