import time
from pathlib import Path

from tests.helpers import command

SMALL = ("--n", "20", "--mu", "1,3", "--chi", "1", "--p", "0.5", "--trials", "5")
SLOW = ("--n", "150", "--mu", "20", "--trials", "120")


def sweep(out, *flags):
    outcome = command("sweep", "--out", out, *flags)
    assert outcome.code == 0, outcome.err
    return sorted(Path(out).read_text().splitlines())


def wait_until(condition):
    for _ in range(6000):  # a guard against hanging, not a measure of speed
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it never happened")


def has_rows(path, count=3):
    return lambda: Path(path).exists() and Path(path).read_bytes().count(b"\n") > count
